// Package outcome holds what is found out about one Go function, as plain data.
package outcome

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// Verdict says whether a function can fail.
type Verdict string

// The verdicts, spelled as in the report.
const (
	Proved  Verdict = "proved"
	Fails   Verdict = "fails"
	Unknown Verdict = "unknown"
)

// Kind is a way to fail.
type Kind string

// The ways to fail.
const (
	Index    Kind = "index out of range"
	Bounds   Kind = "slice bounds out of range"
	Division Kind = "division by zero"
	Size     Kind = "negative size"
	// Property is any other failure of a fuzz target, such as a call of t.Error.
	Property Kind = "failed property"
)

// Outcome is the verdict on a function, with what it rests on.
type Outcome struct {
	Verdict Verdict
	// Reason is a short phrase. After Unknown it names the construct that stood in the way.
	Reason string
	// Place is where Reason applies, if anywhere.
	Place token.Pos
	// Invariants are those behind a proof.
	Invariants []Invariant
	// Checks are the places in the function's own code that are proved not to panic, whatever the verdict.
	// Each is the Pos of an instruction.
	Checks []token.Pos
	// Failure is set after Fails.
	Failure *Failure
}

// Invariant is what holds whenever a loop starts a round.
type Invariant struct {
	Loop token.Pos
	Text string
}

// Failure is an input on which a function is expected to fail.
type Failure struct {
	Kind Kind
	// Place may lie in a function that is called.
	Place token.Pos
	// Before are calls to make first, which set variables of the package.
	Before []Call
	// Call is the failing call. For a fuzz target, its arguments are those of the function given to
	// f.Fuzz, without the *testing.T.
	Call Call
	// Called lists the functions that are called on the way to the failure, each once. What a listed function
	// calls in turn is listed only if its source was followed.
	Called []*ssa.Function
}

// Call is a function with its arguments.
type Call struct {
	Function *ssa.Function
	// TypeArguments stand for the type parameters of a generic function, or of a method's receiver.
	TypeArguments []types.Type
	// Arguments start with the receiver, if there is one. That of a variadic parameter is a slice.
	Arguments []Value
}
