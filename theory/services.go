package theory

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// Search lets a plugin watch and steer the search. Nothing here changes a verdict.
type Search interface {
	// Prefer steers the next final checks, up to the given number, to assignments
	// that satisfy a formula. It reports false if that was tried before in this solve.
	// It may also be called while propagating, and then interrupts the search.
	Prefer(formula *term.Term, checks int) bool
	// Foresee tells a core without hooks that premise entails lit, which it would
	// otherwise spend a whole solve to learn. Other cores hear it from [Host.Imply].
	Foresee(rule *Rule, lit, premise sat.Lit)
	// Progress returns a number that grows with everything that changes the search.
	Progress() int
	// Assertions returns the simplified formulas that the current solve must satisfy, with its assumptions.
	Assertions() []*term.Term
	// Needs reports, in a final check, whether t is relevant or auxiliary.
	Needs(t *term.Term) bool
	// Disjunctions returns, in a final check, the true disjunctions that the assertions
	// rest on. Of each, only one true argument need be relevant.
	Disjunctions() []*term.Term
}

// Effort bounds and counts the work of a solve.
type Effort struct {
	Meter *Meter
	Stats *Stats
}

// A Meter counts the steps that [Host.Tick] reports. Used() returns their number.
// Try(steps, f) runs f for at most that many and reports whether it finished;
// within f, Abandon() ends it at once.
type Meter = budget.Meter

// Stats holds the solver's statistics. Add(name, n) raises a counter, and
// Since(name, start) counts one timed run.
type Stats = stats.Table

// A Narrator takes the details of an argument, for explanations.
type Narrator interface {
	// Recording reports whether clauses are kept for an explanation.
	Recording() bool
	// Narrate attaches steps to the clause reported last. Call it only while recording.
	Narrate(steps []Step)
}

// A Logic says which theories a [Subsolver] knows.
type Logic uint8

const (
	// AllTheories are those of the host.
	AllTheories Logic = iota
	// NumbersOnly is arithmetic, with lengths and all other numeric terms as variables.
	NumbersOnly
)

// A Subsolver answers a side question of a plugin. It shares the host's store and
// meter, but none of its assertions. Its formulas must be simplified.
type Subsolver interface {
	// Assert adds a formula for good.
	Assert(formula *term.Term)
	// Solve decides the assertions together with the assumptions.
	Solve(assumptions ...*term.Term) sat.Verdict
	// Value returns, after Sat, the value of a term that the formulas hold.
	Value(t *term.Term) term.Value
	// Failed returns, after Unsat, the indices of assumptions that suffice for it.
	Failed() []int
}
