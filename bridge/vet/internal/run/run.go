// Package run confirms that a call fails, by running it.
//
// A package gets one binary for all its functions, and one for its fuzz targets. Each is built when it is
// first needed, through an overlay, so no file of the package is touched. Nothing runs that could have an effect
// outside its process: the sandbox sees to that, and where there is none, a static check refuses the run.
package run

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/weftsolver/weft/bridge/vet/internal/effects"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/run/harness"
	"github.com/weftsolver/weft/bridge/vet/internal/sandbox"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

const (
	// maxElements is the longest array of an input that is worth printing and building.
	maxElements = 1 << 20
	// maxRestarts is how often a batch goes on after a script that has ended the process at once.
	maxRestarts = 3
)

// ErrNotConfirmed says that the calls ran, and did not fail as expected.
var ErrNotConfirmed = errors.New("it did not fail as predicted")

// ErrExhausted says that a call hung. Each such run takes seconds, and so its batch ends there.
var ErrExhausted = errors.New("it ran out of time or memory")

// messages holds the starts of the run-time errors of each kind.
var messages = map[outcome.Kind][]string{
	outcome.Index:    {"index out of range"},
	outcome.Bounds:   {"slice bounds out of range", "cannot convert slice"},
	outcome.Division: {"integer divide by zero"},
	outcome.Size:     {"makeslice: ", "makechan: ", "unsafe.Slice: len", "unsafe.String: len"},
}

// Runner runs calls of one package. It is safe for concurrent use.
type Runner struct {
	program *load.Program
	pkg     *load.Package

	mutex   sync.Mutex // guards the rest, and is held during a build
	scratch string
	// harnesses are filed by the calls that they have beyond the package's plain functions.
	harnesses map[string]*binary
	tests     *binary
}

// New returns a runner, which must be closed.
func New(program *load.Program, pkg *load.Package) *Runner {
	return &Runner{program: program, pkg: pkg, harnesses: map[string]*binary{}}
}

// Close removes the binaries.
func (r *Runner) Close() error { return os.RemoveAll(r.scratch) }

// Expected is how and where a call is to fail.
type Expected struct {
	Kind  outcome.Kind
	Place token.Position
}

// Failure is a failure that has been seen.
type Failure struct {
	Script script.Script
	// Message is the run-time error, or what a fuzz target says.
	Message string
	// Place is the expected one, or else the innermost call on the way there that lies in the package.
	Place token.Position
}

// First returns the first of the scripts that fails as expected. If none does, the error says why.
// They run in one process, so each may see what the earlier ones did to the package's variables.
func (r *Runner) First(ctx context.Context, want Expected, scripts ...script.Script) (Failure, error) {
	reason := ErrNotConfirmed
	scripts = slices.DeleteFunc(slices.Clone(scripts), func(s script.Script) bool {
		err := r.admit(s)
		if err != nil {
			reason = err
		}
		return err != nil
	})
	switch {
	case len(scripts) == 0:
		return Failure{}, reason
	case script.IsFuzz(scripts[0].Last()):
		return r.replay(ctx, want, scripts)
	}
	return r.call(ctx, want, scripts)
}

func (r *Runner) admit(s script.Script) error {
	for _, slot := range s.Slots() {
		slice, isSlice := slot.Value.(outcome.Slice)
		if isSlice && slice.Array != nil && slice.Array.Len > maxElements {
			return errors.New("the input is too large to run")
		}
	}
	if sandbox.Confines() {
		return nil
	}
	return effects.Check(r.program, s.Calls())
}

func (r *Runner) call(ctx context.Context, want Expected, scripts []script.Script) (Failure, error) {
	built, err := r.harness(ctx, scripts)
	if err != nil {
		return Failure{}, err
	}
	for range maxRestarts + 1 {
		var input strings.Builder
		for _, s := range scripts {
			input.WriteString(s.Encode(built.number) + "\n")
		}
		result, err := sandbox.Run(ctx, sandbox.Command{Path: built.path, Dir: r.pkg.Dir, Input: input.String()})
		if err != nil {
			return Failure{}, err
		}
		answers := strings.Split(result.Stdout, "\n"+harness.Marker)[1:]
		for i, answer := range answers {
			line, _, _ := strings.Cut(answer, "\n")
			if failure, isExpected := r.judge(want, line); isExpected {
				failure.Script = scripts[i]
				return failure, nil
			}
		}
		if len(answers)+1 >= len(scripts) || result.Exhausted {
			return Failure{}, whyNot(result)
		}
		scripts = scripts[len(answers)+1:]
	}
	return Failure{}, ErrNotConfirmed
}

func whyNot(result sandbox.Result) error {
	switch {
	case result.Stopped:
		return fmt.Errorf("it was stopped before %s could have an effect outside the process", culprit(result.Stderr))
	case result.Exhausted:
		return ErrExhausted
	}
	return ErrNotConfirmed
}

// culprit names the outermost exported function among the frames of os, net and syscall at the top of a stack trace.
func culprit(trace string) string {
	name := "a system call"
	_, frames, _ := strings.Cut(trace, "]:\n")
	for line := range strings.Lines(frames) {
		end := strings.LastIndexByte(line, '(')
		if strings.HasPrefix(line, "\t") || end < 0 {
			continue
		}
		function := line[:end]
		root := function[:max(0, strings.IndexAny(function, "./"))]
		isSystem := slices.Contains([]string{"internal", "net", "os", "runtime", "syscall"}, root)
		if !isSystem || strings.HasPrefix(function, "runtime.doInit") {
			break
		}
		if root != "internal" && token.IsExported(strings.TrimPrefix(path.Ext(function), ".")) {
			name = function
		}
	}
	return name
}

// judge reads an answer of the harness.
func (r *Runner) judge(want Expected, answer string) (Failure, bool) {
	fields := strings.Split(answer, "\t")
	if len(fields) < 2 {
		return Failure{}, false
	}
	failure := Failure{Message: strings.TrimPrefix(fields[1], "runtime error: ")}
	if !slices.ContainsFunc(messages[want.Kind], func(start string) bool { return strings.HasPrefix(failure.Message, start) }) {
		return Failure{}, false
	}
	if slices.Contains(r.pkg.GoFiles, want.Place.Filename) {
		failure.Place = want.Place
	}
	isReached := false
	for frame := range slices.Chunk(fields[2:], 3) {
		// The directory may be trimmed, or a link.
		function, file := frame[0], path.Base(frame[1])
		line, _ := strconv.Atoi(frame[2])
		isReached = isReached || file == filepath.Base(want.Place.Filename) && line == want.Place.Line
		file = filepath.Join(r.pkg.Dir, file)
		isOurs := strings.HasPrefix(strings.ReplaceAll(function, "%2e", "."), r.pkg.PkgPath+".") && slices.Contains(r.pkg.GoFiles, file)
		if isOurs && !failure.Place.IsValid() {
			failure.Place = token.Position{Filename: file, Line: line}
		}
	}
	return failure, isReached
}
