package solver

// This file refutes a formula with checked certificates, in pieces that are quicker to certify than the whole.

import (
	"errors"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/aid"
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// pieceSteps, some 40 ms, is what a piece gets that can still be split, and what a helping fact gets.
const pieceSteps = 1_500_000

// refute returns nil if f has been refuted within the given steps.
func (s *Solver) refute(f *term.Term, steps int64) error {
	err := errNotConfirmed
	s.meter.Try(steps, func() { err = s.refuteWithAids(f) })
	return err
}

// refuteWithAids uses only those that it has proved.
func (s *Solver) refuteWithAids(f *term.Term) error {
	build := formula.Builder{Store: s.store}
	isDoubtful := func(fact *term.Term) bool {
		return s.nested(CheckProofs, pieceSteps, build.Not(fact)).Verdict != sat.Unsat
	}
	aids := aid.For(build, f)
	f = build.And(append(slices.DeleteFunc(aids.Facts, isDoubtful), f)...)
	cut := aids.Cut
	if cut == nil || isDoubtful(build.Implies(cut.IsInside, cut.Fact)) {
		return s.refuteByCases(f)
	}
	if err := s.refuteByCases(build.And(f, build.Not(cut.IsInside))); err != nil {
		return err
	}
	return s.refuteByCases(build.And(f, cut.IsInside, clause.Generalized(s.store, cut.Fact, cut.Parts)))
}

// refuteByCases splits a formula that is too hard as a whole: it is false if it is so both where a condition holds and where that fails.
func (s *Solver) refuteByCases(f *term.Term) error {
	condition, steps := wordCondition(f), s.meter.Left()
	if condition != nil {
		steps = pieceSteps
	}
	result := s.nested(CheckProofs, steps, f)
	switch {
	case result.Verdict == sat.Unsat:
		return nil
	case condition == nil && errors.Is(result.Cause, ErrHole):
		return result.Cause
	case condition == nil || result.Verdict == sat.Sat:
		return errNotConfirmed
	}
	build := formula.Builder{Store: s.store}
	for _, holds := range []bool{true, false} {
		inCase := s.store.Substitute(f, map[*term.Term]*term.Term{condition: s.store.Bool(holds)})
		if err := s.refuteByCases(build.And(build.Signed(condition, holds), inCase)); err != nil {
			return err
		}
	}
	return nil
}

// wordCondition returns the condition of an innermost choice between words, or nil.
func wordCondition(f *term.Term) (condition *term.Term) {
	term.Walk(func(t *term.Term) {
		if condition == nil && t.Op() == term.OpIte && t.Sort().IsWord() && !t.Arg(0).IsConst() && len(t.Arg(0).Loose()) == 0 {
			condition = t.Arg(0)
		}
	}, f)
	return condition
}
