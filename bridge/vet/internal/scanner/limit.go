package scanner

// This file finds where a scanner stops reading, and states its tests by the bytes that remain.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// likelyLimits returns the bound of the first test of the cursor, that bound if the test follows the step, and the
// end of the text. Any choice is sound: a test that does not fit it stays open.
func (r *reader) likelyLimits() (limits []*term.Term) {
	term.Walk(func(t *term.Term) {
		if limits != nil || t.Op != term.OpAtMost0 {
			return
		}
		if bound := r.boundIn(t.Args[0]); bound != nil {
			limits = []*term.Term{bound, bound.Plus(1)}
		}
	}, r.exits...)
	if !slices.Contains(limits, r.text.Len()) {
		limits = append(limits, r.text.Len())
	}
	return limits
}

// boundIn returns the n for which "difference <= 0" or its negation says that the position is below n.
// It returns nil unless n is unknown, and the same in all rounds.
func (r *reader) boundIn(difference *term.Term) *term.Term {
	if !slices.Contains(difference.Linear().Atoms, r.position) {
		return nil
	}
	for _, bound := range []*term.Term{difference.Add(r.position), r.position.Plus(1).Sub(difference)} {
		if !bound.IsConst() && bound.Epoch < r.Epoch {
			return bound
		}
	}
	return nil
}

// upTo returns the reader that stops at a limit, which must not lie beyond the end of the text.
func (r reader) upTo(limit *term.Term) *reader {
	s := limit.Store
	r.limit = limit
	r.remaining = s.Var("remaining", term.Int, term.Lengths.Join(term.Between(-lookahead, 0)), 0)
	unread := r.text.Len().Sub(limit)
	if !unread.IsConst() {
		unread = s.Var("unread", term.Int, term.Lengths, 0)
	}
	byRemaining := term.Substitution{r.text.Len(): r.position.Add(r.remaining).Add(unread)}
	distance := limit.Sub(r.position)
	isInDistance := func(atom *term.Term) bool { return slices.Contains(distance.Linear().Atoms, atom) }
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpSum {
			return
		}
		for _, sign := range []int64{1, -1} {
			if rest := t.Sub(distance.Times(sign)); !slices.ContainsFunc(rest.Linear().Atoms, isInDistance) {
				byRemaining[t] = byRemaining.Apply(rest).Add(r.remaining.Times(sign))
			}
		}
	}, r.terms()...)
	r.round = r.after(byRemaining)
	r.atBottom = r.unrotate()
	return &r
}

// unrotate moves a test for the end of the text from the bottom of a round to the top of the next, where it needs
// no lookahead. It returns that exit, or none.
func (r *reader) unrotate() int {
	s := r.text.Store
	isLast := r.remaining.AtMost(1)
	last := r.after(term.Substitution{isLast: s.Bool(true)})
	notLast := r.after(term.Substitution{isLast: s.Bool(false)})
	exit := slices.Index(last.exits, notLast.continues)
	if exit < 0 || r.advance != s.Int(1) || !last.continues.Is(false) {
		return none
	}
	last.continues, last.exits[exit] = last.exits[exit], last.continues
	if !slices.Equal(last.terms(), notLast.terms()) {
		return none
	}
	r.round = notLast
	hasByte := r.remaining.AtLeast(1)
	r.continues = hasByte.And(r.continues)
	for i, f := range r.exits {
		r.exits[i] = hasByte.And(f)
	}
	r.exits[exit] = hasByte.Not()
	return exit
}
