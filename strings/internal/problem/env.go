package problem

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An Env is what a procedure works with.
type Env struct {
	Meter    *budget.Meter
	Stats    *stats.Table
	Automata *nfa.Pool
	Build    formula.Builder
	// Context holds the arithmetic literals that the search has made true: bounds,
	// equations and divisibility atoms in normal form, and their negations.
	Context []*term.Term

	host Host
	used Reasons
}

// A Host has the tools that an environment is made of.
type Host interface {
	Meter() *budget.Meter
	Stats() *stats.Table
	Build() formula.Builder
	Nested(logic theory.Logic) theory.Subsolver
}

// NewEnv returns an environment whose arithmetic is that of host.
func NewEnv(host Host, automata *nfa.Pool, context []*term.Term) *Env {
	return &Env{Meter: host.Meter(), Stats: host.Stats(), Automata: automata, Build: host.Build(), Context: context, host: host}
}

// Numbers is a model of arithmetic formulas.
type Numbers struct {
	model theory.Subsolver
	meter *budget.Meter
}

// Int returns the value of x. It abandons the procedure if that does not fit.
func (n Numbers) Int(x linear.Expr) int64 {
	value, ok := hosting.Number(n.model, x).Int64()
	if !ok {
		n.meter.Abandon()
	}
	return value
}

// Of returns the value of an integer term.
func (n Numbers) Of(t *term.Term) int64 { return n.Int(linear.Of(t)) }

// Solve decides Context, p.Side and the formulas together. Lengths count as
// variables that are not negative. On Unsat it notes the part of Context that it used.
func (e *Env) Solve(p *Problem, formulas ...*term.Term) (Numbers, sat.Verdict) {
	nested := e.Nested(p)
	for _, f := range formulas {
		nested.Assert(f)
	}
	verdict := nested.Solve(e.Context...)
	if verdict == sat.Unsat {
		for _, i := range nested.Failed() {
			e.Use(i)
		}
	}
	return Numbers{nested, e.Meter}, verdict
}

// Nested returns a solver for arithmetic that holds p.Side. Whoever assumes Context there must call Use.
func (e *Env) Nested(p *Problem) theory.Subsolver {
	e.Stats.Add("nested-arithmetic", 1)
	nested := e.host.Nested(theory.NumbersOnly)
	for _, f := range p.Side {
		nested.Assert(f)
	}
	return nested
}

// Use notes that a refutation rests on Context[i]. Solve does so by itself.
func (e *Env) Use(i int) { e.used = e.used.Union(Reason(i)) }

// Used returns the indices into Context that refutations have rested on.
func (e *Env) Used() Reasons { return e.used }
