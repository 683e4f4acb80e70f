package scans

// This file does the induction for a scan that relates each element to the next, as "sorted" does.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// transitivitySteps, some milliseconds, bounds the question whether a relation is transitive.
const transitivitySteps = 200_000

// neighbours returns the two letters of a scan that compares each element of a word with the next.
func (s *scan) neighbours() (this, next letter, ok bool) {
	if len(s.letters) != 2 || s.letters[0].word != s.letters[1].word {
		return this, next, false
	}
	this, next = s.letters[0], s.letters[1]
	if this.distance.Sub(next.distance).Is(1) {
		this, next = next, this
	}
	return this, next, next.distance.Sub(this.distance).Is(1)
}

// related returns the formula that the scan allows a to come just before b.
func (s *scan) related(a, b *term.Term) *term.Term {
	this, next, _ := s.neighbours()
	return s.Not(s.Simplify(s.Substitute(s.bad, map[*term.Term]*term.Term{this.stand: a, next.stand: b})))
}

// isTransitive has a subsolver look for three elements that show otherwise.
func (s *scan) isTransitive() bool {
	this, _, ok := s.neighbours()
	if !ok || s.isChain != sat.Unassigned {
		return s.isChain == sat.True
	}
	s.isChain = sat.False
	var elems [3]*term.Term
	s.Meter.Try(transitivitySteps, func() {
		side := s.host.Nested(theory.AllTheories)
		for i := range elems {
			elems[i] = s.Fresh("elem", this.stand.Sort())
			if this.word.Sort() == term.String {
				side.Assert(s.Simplify(s.Equal(s.length(elems[i]), linear.Int(1))))
			}
		}
		side.Assert(s.And(s.related(elems[0], elems[1]), s.related(elems[1], elems[2]), s.Not(s.related(elems[0], elems[2]))))
		if side.Solve() == sat.Unsat {
			s.isChain = sat.True
		}
	})
	return s.isChain == sat.True
}

// maxChainMarks bounds the positions whose pairs are looked at.
const maxChainMarks = 12

// Links implements [lifting.Scan].
func (s *scan) Links(marks []*term.Term) (links []*term.Term) {
	if !s.isTransitive() {
		return nil
	}
	this, next, _ := s.neighbours()
	ends := []linear.Expr{s.length(this.word).Plus(-1)}
	for _, bound := range s.until {
		ends = append(ends, bound.Plus(-1).Add(next.distance))
	}
	first := s.greatest(s.from).Add(this.distance)
	last := s.least(ends)
	marks = slices.DeleteFunc(slices.Clone(marks), func(mark *term.Term) bool { return mark.Sort() != term.Int })
	marks = append([]*term.Term{s.Integer(first), s.Integer(last)}, marks[:min(len(marks), maxChainMarks)]...)
	for _, a := range marks {
		for _, b := range marks {
			inOrder := s.And(s.Le(first, linear.Of(a)), s.Lt(linear.Of(a), linear.Of(b)), s.Le(linear.Of(b), last))
			links = append(links, s.Simplify(s.Implies(inOrder, s.related(s.ElementAt(this.word, a), s.ElementAt(this.word, b)))))
		}
	}
	return links
}
