// Package decide finds out whether one Go function can fail.
package decide

import (
	"context"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// Mode is how the program's SSA must be built.
const Mode = ssa.InstantiateGenerics

// Options limit the work on one function.
type Options struct {
	// Steps is the budget, in the solver's steps. Zero means the default.
	Steps int64
	// Confirm reports whether a failure happens when it is run. Without it, the first one found counts.
	Confirm func(outcome.Failure) bool
}

// Program holds what is known of a whole program. It is safe for concurrent use.
type Program struct{ program *ssa.Program }

// NewProgram prepares to decide functions of a program, whose packages are built when they are needed.
func NewProgram(program *ssa.Program) *Program { return &Program{program: program} }

// Function decides a declared function or method, together with the function literals in it.
// A fuzz target is read as a property.
func (p *Program) Function(_ context.Context, fn *ssa.Function, _ Options) outcome.Outcome {
	return outcome.Outcome{Verdict: outcome.Unknown, Reason: "not modelled", Place: fn.Pos()}
}
