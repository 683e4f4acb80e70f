package invariant

// This file proves checks from what the texts hold.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// ByContents proves what it can from the invariants so far, and from what the texts hold.
func (p *Proof) ByContents(budget *query.Budget) {
	if len(p.Open) == 0 || p.IsOutOfFuel {
		return
	}
	budget.Run(p.Store, func() {
		p.learnElements(budget)
		for len(p.Open) > 0 && p.excludes(p.Open[0].Fails, budget) {
			p.Open = p.Open[1:]
		}
	})
}

// excludes reports whether a failure cannot happen. After a scanner it first does without the last round, whose cursor
// would turn a question about languages into one about positions.
func (p *Proof) excludes(failure *term.Term, budget *query.Budget) bool {
	if p.HasScanners && refuteByCases(budget.Most(), p.withoutRounds(failure), mostSplits) {
		return true
	}
	return refuteByCases(budget, p.assumed().And(failure), mostSplits)
}

// mostSplits in a row give eight cases, each of which repeats some work.
const mostSplits = 3

// refuteByCases refutes a formula for each outcome of its first choices between texts. In each case lengths and slices
// cancel, where the solver would have to find that out.
func refuteByCases(budget *query.Budget, f *term.Term, splits int) bool {
	if f.Is(false) {
		return true
	}
	condition := firstChoice(f.WithoutHints())
	if condition == nil || splits == 0 {
		return query.Refute(budget, query.Exact, f)
	}
	ifTrue := term.Substitution{condition: f.Store.Bool(true)}.Apply(f).And(condition)
	ifFalse := term.Substitution{condition: f.Store.Bool(false)}.Apply(f).And(condition.Not())
	return refuteByCases(budget, ifTrue, splits-1) && refuteByCases(budget, ifFalse, splits-1)
}

// firstChoice returns the condition of the innermost choice between texts in a formula, or nil.
func firstChoice(f *term.Term) (condition *term.Term) {
	term.Walk(func(t *term.Term) {
		if condition == nil && t.Op == term.OpIte && t.Sort == term.Text {
			condition = t.Args[0]
		}
	}, f)
	return condition
}

// withoutRounds returns f with a variable for each comparison that rests on the state of a loop.
func (p *Proof) withoutRounds(f *term.Term) *term.Term {
	return f.Without(func(t *term.Term) bool {
		return t.Op == term.OpVar && slices.ContainsFunc(p.Loops, func(loop *execute.Loop) bool { return slices.Contains(loop.State, t) })
	})
}
