package smtlib

// This file holds the commands that say why a check gave unsat.

import (
	"slices"

	"github.com/weftsolver/weft/internal/solver"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

func (s *session) getUnsatCore() {
	last := s.lastWith(sat.Unsat, "unsat core")
	var named []assertion
	fixed := formulasOf(last.assumptions)
	for _, a := range s.assertions {
		if a.name != "" {
			named = append(named, a)
		} else {
			fixed = append(fixed, a.formula)
		}
	}
	var names []string
	for _, a := range s.shrink(fixed, named) {
		names = append(names, a.name)
	}
	s.reply(list(names))
}

func (s *session) getUnsatAssumptions() {
	last := s.lastWith(sat.Unsat, "set of unsat assumptions")
	var texts []string
	for _, a := range s.shrink(formulasOf(s.assertions), last.assumptions) {
		texts = append(texts, a.text())
	}
	s.reply(list(texts))
}

// shrink drops each candidate without which a fresh solver still finds a
// contradiction, for about as long as the last check took a few dozen times.
func (s *session) shrink(fixed []*term.Term, candidates []assertion) []assertion {
	const spareSteps = 200_000
	ctx, each := s.limits(), 2*s.last.Steps+spareSteps
	core := slices.Clone(candidates)
	for i, left := len(core)-1, 50*each; i >= 0 && left > 0 && ctx.Err() == nil; i-- {
		rest := slices.Delete(slices.Clone(core), i, i+1)
		trial := solver.New(s.store, s.backend.Options())
		for _, f := range slices.Concat(fixed, formulasOf(rest)) {
			trial.Assert(f)
		}
		result := trial.Check(ctx, each)
		if left -= result.Steps + int64(len(fixed)+len(rest)); result.Verdict == sat.Unsat {
			core = rest
		}
	}
	return core
}
