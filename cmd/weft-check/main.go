// Weft-check checks the certificates that weft --proof has written for a script. It shares nothing with weft's search.
//
// Usage:
//
//	weft-check [--trust=RULE,...] SCRIPT FILE
//
// See docs/certificates.md.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/proof/script"
	"github.com/weftsolver/weft/internal/version"
)

const usage = `Usage: weft-check [flags] SCRIPT FILE

Checks the certificates that "weft --proof=FILE SCRIPT" has written.

  --trust=LIST  accept holes of these rules, such as those of your own plugin
  --version, --help

Exit status: 0 if each certificate refutes its check, 1 if not, 2 for bad arguments.
`

// The exit statuses.
const (
	exitValid   = 0
	exitInvalid = 1
	exitUsage   = 2
)

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("weft-check", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	trust := flags.String("trust", "", "")
	wantsVersion := flags.Bool("version", false, "")
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(stdout, usage)
		return exitValid
	case err == nil && *wantsVersion:
		fmt.Fprintln(stdout, "weft-check", version.Number)
		return exitValid
	case err == nil && flags.NArg() != 2:
		err = errors.New("want a script and a file of certificates")
	}
	if err != nil {
		fmt.Fprintf(stderr, "weft-check: %v\nRun weft-check --help for the flags.\n", err)
		return exitUsage
	}
	reports, err := checkFiles(flags.Arg(0), flags.Arg(1))
	status := exitValid
	for _, report := range reports {
		verdict, isValid := judge(report, strings.FieldsFunc(*trust, func(r rune) bool { return r == ',' }))
		fmt.Fprintf(stdout, "%s:%d: check %d: %s\n", flags.Arg(0), report.Line, report.Check, verdict)
		if !isValid {
			status = exitInvalid
		}
	}
	if err != nil {
		fmt.Fprintln(stderr, "weft-check:", err)
		return exitInvalid
	}
	return status
}

func checkFiles(scriptPath, certificatePath string) ([]script.Report, error) {
	source, err := os.Open(scriptPath)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	certificates, err := os.Open(certificatePath)
	if err != nil {
		return nil, err
	}
	defer certificates.Close()
	reports, err := script.Check(source, certificates)
	if err != nil {
		return reports, fmt.Errorf("%s:%w", certificatePath, err)
	}
	return reports, nil
}

func judge(report script.Report, trusted []string) (verdict string, isValid bool) {
	open := slices.DeleteFunc(slices.Clone(report.Holes), func(rule string) bool { return slices.Contains(trusted, rule) })
	switch {
	case len(open) > 0:
		return fmt.Sprintf("not proved: it takes %q on trust", open), false
	case len(report.Holes) > 0:
		return fmt.Sprintf("unsat, trusting %q", report.Holes), true
	}
	return "unsat is proved", true
}
