package vet

import (
	"flag"
	"fmt"
	"go/ast"
	"go/token"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/survey"
)

var measured = flag.String("measure", "", "the packages, separated by spaces, on which TestMeasure counts verdicts and bounds checks")

var keptCheck = regexp.MustCompile(`(?m)^(.*\.go):(\d+:\d+): Found Is(Slice)?InBounds$`)

// A tally counts the functions that index or slice, and the bounds checks that the compiler keeps in them.
type tally struct{ functions, proved, fails, kept, needless int }

func (t tally) String() string {
	return fmt.Sprintf("%4d functions index or slice: %4d proved, %3d fail, %3d%% decided; %4d of %4d kept checks are needless",
		t.functions, t.proved, t.fails, 100*(t.proved+t.fails)/max(t.functions, 1), t.needless, t.kept)
}

// TestMeasure gives the figures of docs/benchmarks.md. It decides every function, as weftvet does.
func TestMeasure(t *testing.T) {
	if *measured == "" {
		t.Skip("it needs -measure")
	}
	start := time.Now()
	s, err := new(options).prepare(t.Context(), "", strings.Fields(*measured))
	require.NoError(t, err)
	require.Empty(t, s.Program.Errors)
	var packages [][]survey.Result
	s.Decided = func(survey.Result) {}
	s.Finished = func(results []survey.Result) { packages = append(packages, results) }
	require.NoError(t, s.Run(t.Context()))
	t.Logf("%d functions in %v", s.Size(), time.Since(start).Round(time.Second))

	var total tally
	for i, results := range packages {
		var own tally
		path := s.Program.Packages[i].PkgPath
		kept := keptChecks(t, path)
		for _, r := range results {
			if r.SSA != nil && !r.IsFuzz {
				own.add(r, kept)
				total.add(r, kept)
			}
		}
		t.Logf("%-14s %v", path, own)
	}
	t.Logf("%-14s %v", "total", total)
}

// keptChecks returns the places of the bounds checks that the compiler cannot remove.
// Inlining is off, since it would repeat the checks of a function at each of its calls.
func keptChecks(t *testing.T, path string) map[string]bool {
	output, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-gcflags=-l -d=ssa/check_bce", path).CombinedOutput()
	require.NoError(t, err, "%s", output)
	kept := map[string]bool{}
	for _, match := range keptCheck.FindAllStringSubmatch(string(output), -1) {
		kept[filepath.Base(match[1])+":"+match[2]] = true
	}
	return kept
}

func (t *tally) add(r survey.Result, kept map[string]bool) {
	if !indexes(r.SSA) {
		return
	}
	t.functions++
	switch r.Verdict {
	case outcome.Proved:
		t.proved++
	case outcome.Fails:
		t.fails++
	}
	for _, bracket := range brackets(r.SSA) {
		place := r.SSA.Prog.Fset.Position(bracket)
		if !kept[fmt.Sprintf("%s:%d:%d", filepath.Base(place.Filename), place.Line, place.Column)] {
			continue
		}
		t.kept++
		if r.Verdict == outcome.Proved || slices.Contains(r.Checks, place) {
			t.needless++
		}
	}
}

// brackets returns the opening brackets of the index and slice expressions in a function's source.
func brackets(f *ssa.Function) []token.Pos {
	var list []token.Pos
	for node := range ast.Preorder(f.Syntax()) {
		switch node := node.(type) {
		case *ast.IndexExpr:
			list = append(list, node.Lbrack)
		case *ast.SliceExpr:
			list = append(list, node.Lbrack)
		}
	}
	return list
}

// indexes reports whether a function's source has an index or a slice expression, other than on a map or a generic name.
func indexes(f *ssa.Function) bool {
	written := brackets(f)
	for _, block := range f.Blocks {
		for _, instruction := range block.Instrs {
			switch instruction.(type) {
			case *ssa.Index, *ssa.IndexAddr, *ssa.Slice:
				if slices.Contains(written, instruction.Pos()) {
					return true
				}
			}
		}
	}
	return slices.ContainsFunc(f.AnonFuncs, indexes)
}
