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
	if p.HasScanners && query.Refute(budget.Part(budget.Left()/2), query.Exact, p.withoutRounds(failure)) {
		return true
	}
	return query.Refute(budget, query.Exact, p.assumed(), failure)
}

// withoutRounds returns f with a variable for each comparison that rests on the state of a loop.
func (p *Proof) withoutRounds(f *term.Term) *term.Term {
	return f.Without(func(t *term.Term) bool {
		return t.Op == term.OpVar && slices.ContainsFunc(p.Loops, func(loop *execute.Loop) bool { return slices.Contains(loop.State, t) })
	})
}
