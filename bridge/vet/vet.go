// Package vet proves Go functions free of panics from an index, a slice, a division or a negative size,
// and proves fuzz targets. It reports a failure only after it has run it. See docs/weftvet.md.
package vet

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"go/token"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/weftsolver/weft/bridge/vet/internal/decide"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/report"
	"github.com/weftsolver/weft/bridge/vet/internal/survey"
)

// Analyzer reports the confirmed failures that a caller outside a package can cause, and those of fuzz targets.
// Its flags are all, func, invariants, save, steps and tags, as for weftvet.
//
// A driver gives it no source of other packages, so it reads the package and its imports again, with the go command.
// It thus sees files as they are saved.
var Analyzer = newAnalyzer(context.Background())

func newAnalyzer(ctx context.Context) *analysis.Analyzer {
	var o options
	analyzer := &analysis.Analyzer{
		Name: "weftvet",
		Doc:  "find inputs on which an index, a slice, a division or a size panics, or a fuzz target fails",
		Run:  func(pass *analysis.Pass) (any, error) { return nil, o.analyse(ctx, pass) },
	}
	o.declare(&analyzer.Flags)
	return analyzer
}

// options are what the analyser and the command share.
type options struct {
	report.Detail
	only  *regexp.Regexp
	save  bool
	steps int64
	tags  string
}

func (o *options) declare(flags *flag.FlagSet) {
	flags.BoolVar(&o.All, "all", false, "print the verdict on every function")
	flags.BoolVar(&o.Invariants, "invariants", false, "print the loop invariants behind each proof")
	flags.BoolVar(&o.save, "save", false, "save the failing inputs of fuzz targets under testdata/fuzz")
	flags.StringVar(&o.tags, "tags", "", "build tags, as a `list` with commas")
	flags.Func("func", "decide only the functions whose Name or Type.Method matches a `regexp`", func(text string) (err error) {
		o.only, err = regexp.Compile(text)
		return err
	})
	flags.Func("steps", "give each function a budget of `N` steps", func(text string) (err error) {
		o.steps, err = strconv.ParseInt(text, 10, 64)
		if err != nil || o.steps <= 0 {
			return errors.New("want a positive number")
		}
		return nil
	})
}

// prepare loads packages, and plans a survey of the functions that were asked for.
func (o *options) prepare(ctx context.Context, dir string, patterns []string) (*survey.Survey, error) {
	config := load.Config{Dir: dir, Patterns: patterns, Mode: decide.Mode}
	if o.tags != "" {
		config.BuildFlags = []string{"-tags=" + o.tags}
	}
	program, err := load.Load(ctx, config)
	if err != nil {
		return nil, err
	}
	wants := func(f load.Function) bool { return o.only == nil || o.only.MatchString(f.Name) }
	limits := decide.Options{Steps: o.steps, ShortensInvariants: o.Invariants}
	return &survey.Survey{Program: program, Decider: decide.NewProgram(o.steps), Options: limits, Wants: wants}, nil
}

func (o *options) analyse(ctx context.Context, pass *analysis.Pass) error {
	files := sourceFiles(pass)
	if len(files) == 0 {
		return nil
	}
	patterns := []string{"."}
	if strings.TrimSuffix(pass.Pkg.Path(), "_test") == load.LooseFiles {
		patterns = files.names()
	}
	s, err := o.prepare(ctx, filepath.Dir(files.names()[0]), patterns)
	if err != nil {
		return err
	}
	if err := files.match(s.Program); err != nil {
		return err
	}
	// A driver makes one pass for the package with its internal tests, and one for the external tests.
	isNamed := s.Wants
	s.Wants = func(f load.Function) bool { return isNamed(f) && files[f.Place.Filename] != nil }
	var errs []error
	s.Decided = func(r survey.Result) {
		if o.save {
			errs = append(errs, report.Save(r))
		}
	}
	s.Finished = func(results []survey.Result) {
		for _, line := range report.Lines(results, o.Detail) {
			pass.Report(files.diagnostic(line))
		}
	}
	err = s.Run(ctx)
	return errors.Join(err, errors.Join(errs...))
}

// passFiles are the files of a pass, by their names.
type passFiles map[string]*token.File

// sourceFiles leaves out what the go command has generated: the main function of tests, and the glue of cgo.
// The files that cgo has rewritten are named by their line directives.
func sourceFiles(pass *analysis.Pass) passFiles {
	files := passFiles{}
	for _, file := range pass.Files {
		name, err := filepath.Abs(pass.Fset.Position(file.Package).Filename)
		if err == nil && filepath.Ext(name) == ".go" && !strings.HasPrefix(filepath.Base(name), "_") {
			files[name] = pass.Fset.File(file.Package)
		}
	}
	return files
}

func (files passFiles) names() []string { return slices.Sorted(maps.Keys(files)) }

// match makes sure that the driver and the go command mean the same package.
func (files passFiles) match(program *load.Program) error {
	if len(program.Errors) > 0 {
		return errors.New(strings.Join(program.Errors, "\n"))
	}
	for _, name := range files.names() {
		if slices.Contains(program.Packages[0].IgnoredFiles, name) {
			return fmt.Errorf("%s needs build tags; give them in GOFLAGS, or in the analyser's flag tags", name)
		}
	}
	return nil
}

// diagnostic moves a line into the pass. One about another file stands at the start of the package, and names its place.
func (files passFiles) diagnostic(line report.Line) analysis.Diagnostic {
	file := files[line.Place.Filename]
	if file == nil || file.Name() != line.Place.Filename || line.Place.Line > file.LineCount() {
		first := files[files.names()[0]]
		return analysis.Diagnostic{Pos: first.Pos(0), Message: fmt.Sprintf("%v: %s", line.Place, line.Text)}
	}
	return analysis.Diagnostic{Pos: file.LineStart(line.Place.Line) + token.Pos(max(line.Place.Column-1, 0)), Message: line.Text}
}
