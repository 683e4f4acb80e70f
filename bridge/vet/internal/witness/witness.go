// Package witness turns a confirmed failure into one worth showing: a call that another package can make, with a short input.
//
// It only guesses. Each guess is run, and kept if it fails at the same place in the same way.
package witness

import (
	"context"
	"errors"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/run"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

// spareRoom is the capacity that the compiler gives to a short []byte("text") on the stack.
const spareRoom = 32

// Witness is a failure as it is shown.
type Witness struct {
	run.Failure
	// IsPublic is set if code outside the package can make the calls, and for a fuzz target.
	IsPublic bool
	// Source is the calls in Go.
	Source string
	// HasHung says that some guess did. The guesses for another failure of the function would too.
	HasHung bool
}

// Finder works on the failures of one package. It is safe for concurrent use.
type Finder struct {
	pkg    *load.Package
	runner *run.Runner
	// callers is built on first use.
	callers func() map[*ssa.Function][]*ssa.Function
}

// New returns a finder that runs its guesses with runner.
func New(pkg *load.Package, runner *run.Runner) *Finder {
	f := &Finder{pkg: pkg, runner: runner}
	f.callers = sync.OnceValue(f.findCallers)
	return f
}

// Improve returns the best witness that it finds for a failure.
func (f *Finder) Improve(ctx context.Context, want run.Expected, failure run.Failure) Witness {
	s := search{Finder: f, want: want, best: failure}
	s.shrink(ctx)
	if !f.isPublic(s.best.Script) && s.try(ctx, f.fromOutside(s.best.Script)) {
		s.shrink(ctx)
	}
	w := Witness{Failure: s.best, IsPublic: f.isPublic(s.best.Script), HasHung: s.hasHung}
	style := script.Style{IsRoomy: s.bearsRoom(ctx)}
	if !w.IsPublic {
		style.Inside = w.Script.Last().Function.Pkg.Pkg
	}
	w.Source = w.Script.Source(style)
	return w
}

type search struct {
	*Finder
	want    run.Expected
	best    run.Failure
	hasHung bool
}

// try takes the first guess that fails. It must do so alone too, without what the earlier guesses have left behind.
func (s *search) try(ctx context.Context, guesses []script.Script) bool {
	found, err := s.runner.First(ctx, s.want, guesses...)
	if err == nil && &found.Script[0] != &guesses[0][0] {
		found, err = s.runner.First(ctx, s.want, found.Script)
	}
	if err == nil {
		s.best = found
	}
	s.hasHung = s.hasHung || errors.Is(err, run.ErrExhausted)
	return err == nil
}

// bearsRoom reports whether the failure stays when its slices of bytes have spare capacity.
func (s *search) bearsRoom(ctx context.Context) bool {
	roomy := s.best.Script.Clone()
	hasBytes := false
	for _, slot := range roomy.Slots() {
		slice, isSlice := slot.Value.(outcome.Slice)
		if isSlice && script.IsText(slot.Type) && slice.Len > 0 && slice.Len == slice.Cap {
			slot.Set(script.Text(slot.Type, script.TextOf(slice), spareRoom))
			hasBytes = true
		}
	}
	if !hasBytes {
		return true
	}
	_, err := s.runner.First(ctx, s.want, roomy)
	return err == nil
}

// isPublic reports whether another package can write a script.
func (f *Finder) isPublic(s script.Script) bool {
	if script.IsFuzz(s.Last()) {
		return true
	}
	isPrivate := func(call outcome.Call) bool {
		isMadeReceiver := len(call.Arguments) > 0 && isMade(call.Arguments[0])
		receiver := load.Receiver(script.Object(call))
		return !f.isExported(call.Function) || receiver != nil && !isNameable(receiver) && !isMadeReceiver
	}
	return !slices.ContainsFunc(s.Calls(), isPrivate) && f.areWritable(s.Slots())
}

func (f *Finder) isExported(function *ssa.Function) bool {
	return function.Object().Exported() && f.pkg.Name != "main"
}

func isMade(v outcome.Value) bool {
	if pointer, isPointer := v.(*outcome.Pointer); isPointer {
		v = pointer.Target
	}
	_, isMade := v.(script.Made)
	return isMade
}

// areWritable reports whether another package can write the values as literals.
//
// A struct that hides fields and has a constructor must come from it. Its zero value can be written,
// but the package never promised that it works.
func (f *Finder) areWritable(slots []script.Slot) bool {
	return !slices.ContainsFunc(slots, func(slot script.Slot) bool {
		_, isStruct := slot.Type.Underlying().(*types.Struct)
		switch {
		case slot.IsHidden:
			return !script.IsZero(slot.Value)
		case isMade(slot.Value), slot.Value == nil && !isStruct:
			return false
		}
		return !isNameable(slot.Type) || hidesFields(slot.Type) && len(f.constructors(slot.Type)) > 0
	})
}

func hidesFields(t types.Type) bool {
	structure, isStruct := t.Underlying().(*types.Struct)
	return isStruct && slices.ContainsFunc(slices.Collect(structure.Fields()), func(v *types.Var) bool { return !v.Exported() })
}

func isNameable(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return t.Obj().Exported() || t.Obj().Pkg() == nil
	case interface{ Elem() types.Type }:
		return isNameable(t.Elem())
	}
	return true
}
