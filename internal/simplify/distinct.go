package simplify

// A short "distinct" becomes a disequation for each pair, which every theory can reason with.
// A long one stays an atom, and package functions states only the pairs that a model gets wrong.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// maxPairwise is the most arguments that are paired at once. That makes 2,000 atoms.
const maxPairwise = 64

func (s *Simplifier) distinct(args []*term.Term) *term.Term {
	sort := args[0].Sort()
	if len(args) <= maxPairwise || sort == term.RegLan {
		return s.pairwise(args)
	}
	seen := make(map[*term.Term]bool, len(args))
	for _, x := range args {
		seen[x] = true
	}
	size, isFinite := sort.Size()
	switch {
	case len(seen) < len(args), isFinite && size < len(args):
		return s.Bool(false)
	case !slices.ContainsFunc(args, func(x *term.Term) bool { return !x.IsConst() }):
		return s.Bool(true)
	}
	return s.App(term.OpDistinct, args...)
}

func (s *Simplifier) pairwise(args []*term.Term) *term.Term {
	var pairs []*term.Term
	for i, x := range args {
		for _, y := range args[:i] {
			pairs = append(pairs, s.Not(s.Make(term.OpEq, y, x)))
		}
	}
	return s.And(pairs...)
}
