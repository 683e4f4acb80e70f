// Symexec decides whether one Go function can panic. It shows how a program drives weftvet's analyser.
//
//	symexec [-bound N] FILE FUNCTION
//
// FILE may also be a path below GOROOT/src, such as net/ipsock.go, and FUNCTION may be Type.Method.
// Without arguments it examines the functions in testdata/targets.go.
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/weftsolver/weft/bridge/vet"
)

func main() {
	log.SetFlags(0)
	bound := flag.Int("bound", 0, "has no effect: a proof holds for any number of rounds")
	flag.Parse()
	var err error
	switch {
	case *bound < 0:
		err = errors.New("the bound must not be negative")
	case flag.NArg() == 0:
		err = demonstrate(os.Stdout)
	case flag.NArg() == 2:
		err = examine(os.Stdout, flag.Arg(0), "^"+regexp.QuoteMeta(flag.Arg(1))+"$")
	default:
		err = errors.New("usage: symexec [-bound N] FILE FUNCTION")
	}
	if err != nil {
		log.Fatal(err)
	}
}

// examine prints the verdicts on the functions whose names match, in the package of a file.
func examine(w io.Writer, file, names string) error {
	loaded, err := loadAround(file)
	if err != nil {
		return err
	}
	flags := &vet.Analyzer.Flags
	if err := errors.Join(flags.Set("func", names), flags.Set("all", "true")); err != nil {
		return err
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{vet.Analyzer}, loaded, nil)
	if err != nil {
		return err
	}
	pass := graph.Roots[0]
	if pass.Err == nil && len(pass.Diagnostics) == 0 {
		return fmt.Errorf("the package of %s has no function %s", file, names)
	}
	for _, diagnostic := range pass.Diagnostics {
		place := pass.Package.Fset.Position(diagnostic.Pos)
		fmt.Fprintf(w, "%s:%d: %s\n", filepath.Base(place.Filename), place.Line, diagnostic.Message)
	}
	return pass.Err
}

func loadAround(file string) ([]*packages.Package, error) {
	if _, err := os.Stat(file); err != nil {
		root, _ := exec.Command("go", "env", "GOROOT").Output() // without it, the first error stands
		file = filepath.Join(strings.TrimSpace(string(root)), "src", file)
		if _, again := os.Stat(file); again != nil {
			return nil, err
		}
	}
	// The file may lie in no module.
	if err := os.Setenv("GO111MODULE", "auto"); err != nil {
		return nil, err
	}
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadSyntax, Dir: filepath.Dir(file)}, ".")
	if err == nil && packages.PrintErrors(loaded) > 0 {
		err = fmt.Errorf("the package of %s does not compile", file)
	}
	return loaded, err
}

//go:embed testdata/targets.go
var targets []byte

func demonstrate(w io.Writer) error {
	dir, err := os.MkdirTemp("", "symexec")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "targets.go")
	if err := os.WriteFile(file, targets, 0o600); err != nil {
		return err
	}
	return examine(w, file, "")
}
