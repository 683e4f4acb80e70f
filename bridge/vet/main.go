package vet

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"go/token"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/weftsolver/weft/bridge/vet/internal/report"
	"github.com/weftsolver/weft/bridge/vet/internal/survey"
)

const usage = `Usage: weftvet [flags] PACKAGES
       go vet -vettool=$(which weftvet) PACKAGES

Proves that no index, slice, division or size can panic, and that fuzz targets hold.
Prints the failures that it has confirmed, and that a caller outside the package can cause.

%s
Exit status: 0 without findings, 1 with some, 2 for bad arguments or code that does not compile, 130 if interrupted.
`

// The exit statuses.
const (
	exitClean       = 0
	exitFindings    = 1
	exitError       = 2
	exitInterrupted = 130
)

// Main is the command weftvet, which is also a tool for go vet -vettool. It adds its flags to [flag.CommandLine],
// and does not return. It reads all packages at once, and so is quicker than another driver of [Analyzer].
func Main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A later interrupt ends the process at once. The first often comes twice, as the process group gets it too.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	if isFromGoVet(os.Args[1:]) {
		unitchecker.Main(newAnalyzer(ctx))
	}
	dir, _ := os.Getwd() // without one, the go command says what is wrong
	c := command{stdout: os.Stdout, stderr: os.Stderr, showsProgress: isTerminal(os.Stderr), dir: dir}
	os.Exit(c.run(ctx, flag.CommandLine, os.Args[1:]))
}

// isFromGoVet knows the three requests of go vet: for the version, for the flags, and to analyse the unit of a file.
func isFromGoVet(arguments []string) bool {
	if len(arguments) == 0 {
		return false
	}
	last := arguments[len(arguments)-1]
	return last == "-V=full" || last == "-flags" || filepath.Base(last) == "vet.cfg"
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

type command struct {
	options
	stdout, stderr io.Writer
	showsProgress  bool
	// dir is the working directory, below which places are relative.
	dir        string
	reportFile string
	totals     report.Totals
	hasErred   bool
}

func (c *command) run(ctx context.Context, flags *flag.FlagSet, arguments []string) int {
	patterns, err := c.parse(flags, arguments)
	switch {
	case errors.Is(err, flag.ErrHelp):
		var list strings.Builder
		flags.SetOutput(&list)
		flags.PrintDefaults()
		fmt.Fprintf(c.stdout, usage, &list)
		return exitClean
	case err != nil:
		fmt.Fprintf(c.stderr, "weftvet: %v\nRun weftvet -help for the flags.\n", err)
		return exitError
	}
	err = c.examine(ctx, patterns)
	c.progress("")
	if ctx.Err() != nil {
		fmt.Fprintln(c.stderr, "weftvet: interrupted")
		return exitInterrupted
	}
	c.complain(err)
	switch {
	case c.hasErred:
		return exitError
	case c.totals.Findings > 0:
		return exitFindings
	}
	return exitClean
}

func (c *command) parse(flags *flag.FlagSet, arguments []string) (patterns []string, err error) {
	flags.Init("weftvet", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Usage = func() {}
	c.declare(flags)
	flags.StringVar(&c.reportFile, "report", "", "write a line of JSON for each function to a `file`")
	if err := flags.Parse(arguments); err != nil {
		return nil, err
	}
	late := slices.IndexFunc(flags.Args(), func(word string) bool { return strings.HasPrefix(word, "-") })
	if late >= 0 {
		return nil, fmt.Errorf("%s must come before the packages", flags.Arg(late))
	}
	if flags.NArg() == 0 {
		return []string{"."}, nil
	}
	return flags.Args(), nil
}

func (c *command) examine(ctx context.Context, patterns []string) error {
	records := io.Discard
	if c.reportFile != "" {
		file, err := os.Create(c.reportFile)
		if err != nil {
			return err
		}
		defer func() { c.complain(file.Close()) }()
		records = file
	}
	c.progress("loading")
	s, err := c.prepare(ctx, c.dir, patterns)
	if err != nil {
		return err
	}
	c.progress("")
	for _, message := range s.Program.Errors {
		c.hasErred = true
		fmt.Fprintln(c.stderr, strings.TrimPrefix(message, c.dir+string(filepath.Separator)))
	}
	size := s.Size()
	switch {
	case len(s.Program.Packages) == 0:
		return nil
	case size == 0 && c.only != nil:
		return fmt.Errorf("no function matches %s", c.only)
	}
	s.Finished = c.print
	s.Decided = func(r survey.Result) {
		c.totals.Add(r)
		if err := report.WriteJSON(records, r); err != nil {
			c.complain(err)
			records = io.Discard
		}
		if c.save {
			c.complain(report.Save(r))
		}
		c.progress(fmt.Sprintf("%d of %d functions", c.totals.Functions(), size))
	}
	err = s.Run(ctx)
	c.progress("")
	fmt.Fprintln(c.stdout, c.totals)
	return err
}

func (c *command) print(results []survey.Result) {
	for _, line := range report.Lines(results, c.Detail) {
		c.progress("")
		fmt.Fprintf(c.stdout, "%v: %s\n", c.shorten(line.Place), line.Text)
		if line.IsFinding {
			c.totals.Findings++
		}
	}
}

func (c *command) shorten(place token.Position) token.Position {
	relative, err := filepath.Rel(c.dir, place.Filename)
	if err == nil && filepath.IsLocal(relative) {
		place.Filename = relative
	}
	return place
}

// complain prints an error, if there is one, and lets the work go on.
func (c *command) complain(err error) {
	if err != nil {
		c.hasErred = true
		c.progress("")
		fmt.Fprintln(c.stderr, "weftvet:", err)
	}
}

// progress replaces the terminal's last line.
func (c *command) progress(text string) {
	const eraseLine = "\r\x1b[K"
	if c.showsProgress {
		fmt.Fprint(c.stderr, eraseLine+text)
	}
}
