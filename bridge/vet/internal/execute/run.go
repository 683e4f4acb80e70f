// Package execute runs a Go function on symbolic values, along all its paths at once.
//
// The result is a formula for each way in which the function can fail. A loop is either cut at its head, where an
// unknown invariant stands for all earlier rounds, or unrolled for some rounds.
package execute

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A Subject is a function to run.
type Subject struct {
	facts.Property
	// IsProperty says that it is given to f.Fuzz, so that every panic counts, and the failure of its test.
	IsProperty bool
}

// Options say how to run.
type Options struct {
	// Follows reports whether to run the source of a function that is called so deep, and has so many instructions.
	Follows func(fn *ssa.Function, depth, size int) bool
	// IsHopeless, if it is set, reports whether a proof that needs a function must fail. The run then ends as if out of fuel.
	IsHopeless func(*ssa.Function) bool
	// Fuel bounds the work on terms.
	Fuel int
	// UnrollsShortLoops says that a loop which is seen to end within a few rounds is not cut.
	UnrollsShortLoops bool
	// BoundsElements gives invariants the least and the greatest element of the arrays that a function keeps to itself.
	BoundsElements bool
	// SumsUpScanners says that what follows a loop knows its exact results, if package scanner can tell them.
	SumsUpScanners bool

	// IsSearch says that the run need not cover every behaviour, but its inputs must be such as can be built.
	IsSearch bool
	// Rounds is how far a search unrolls loops.
	Rounds int
	// SharesArguments makes a search pass the same pointer or slice for parameters of one type.
	SharesArguments bool
	// StartsFresh makes a search leave unexported numbers at zero, as most constructors do.
	StartsFresh bool
	// Setter is called before the subject in a search, if it is set.
	Setter *ssa.Function
}

// A Run is the result of running a function.
type Run struct {
	Store  *term.Store
	Checks []Check
	// Loops are those that were cut, each after the loops in it.
	Loops []*Loop
	// Needs are the functions that may be called and were not followed. A proof needs them safe for all arguments.
	Needs []facts.Use
	// Entered are the functions that were followed, and Indirect their calls whose targets were not all known.
	Entered  []*ssa.Function
	Indirect []ssa.CallInstruction
	// Setters are the exported functions that assign to package variables which the run has used.
	Setters []*ssa.Function
	// Inputs are the variables that the arguments are made of, if those can be built.
	Inputs []*term.Term
	// HasScanners says that some loop was summed up.
	HasScanners bool
	// IsCutShort says that paths were dropped at the bound on rounds.
	IsCutShort bool
	// IsOutOfFuel says that paths were dropped for lack of fuel. Outside a search, that is an obstacle.
	IsOutOfFuel bool

	calls  []madeCall
	inputs *inputs
}

// A Check is a place where the function may fail.
type Check struct {
	// Kind is empty for an obstacle: a construct that is not modelled, which a proof must show is never reached.
	Kind     outcome.Kind
	Obstacle string
	Pos      token.Pos
	// Function holds the instruction.
	Function *ssa.Function
	// Fails is the formula that the run gets here and fails.
	Fails *term.Term
}

// A Loop has been cut at its head. What follows the head holds for any state of which Holds is true.
type Loop struct {
	Pos token.Pos
	// Holds is a variable that stands for the invariant.
	Holds *term.Term
	// State are the variables that a round changes. Terms of an earlier epoch than that of Holds stay the same.
	State []*term.Term
	// Entry leads to the first round, and Back from a round to the next.
	Entry, Back Edge
}

// An Edge leads to the head of a loop.
type Edge struct {
	// Taken is the formula that the run gets there.
	Taken *term.Term
	// Values has one for each variable of the state.
	Values []*term.Term
}

type madeCall struct {
	function *ssa.Function
	reached  *term.Term
}

// Failure returns the input on which a check of a search fails, where the variables have some values.
func (r *Run) Failure(check Check, values *term.Assignment) outcome.Failure {
	failure := outcome.Failure{Kind: check.Kind, Place: check.Pos}
	failure.Before, failure.Call = r.inputs.calls(values)
	isListed := map[*ssa.Function]bool{}
	for _, call := range r.calls {
		if !isListed[call.function] && values.Holds(call.reached) {
			isListed[call.function] = true
			failure.Called = append(failure.Called, call.function)
		}
	}
	return failure
}
