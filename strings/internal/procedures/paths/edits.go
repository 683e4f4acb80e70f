package paths

// This file reads s[:i]·x·s[i+k:] as one move, which keeps all of s but k letters. That is how
// queries insert, delete and overwrite. As two substrings, the parts would be independent.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// edits returns the moves of a concatenation that edits a word at one place, or nil.
func (s *survey) edits(concat *term.Term, when []*term.Term) []move {
	parts := concat.Args()
	head, tail := parts[0], parts[len(parts)-1]
	if head.Op() != term.OpSubstr || tail.Op() != term.OpSubstr || head.Arg(0) != tail.Arg(0) {
		return nil
	}
	source := head.Arg(0)
	place, resumption := linear.Of(head.Arg(2)), linear.Of(tail.Arg(1))
	gap, hasGap := small(resumption.Sub(place))
	excess, hasExcess := resumption.Add(linear.Of(tail.Arg(2))).Sub(s.Length(source)).Int64()
	if !linear.Of(head.Arg(1)).Is(0) || !hasGap || !hasExcess || excess < 0 {
		return nil
	}
	var why grounds
	var inserted []piece
	for _, part := range parts[1 : len(parts)-1] {
		inserted = append(inserted, piece{added, s.operand(part, when, &why), part})
	}
	before := piece{kept, s.pool.All(), head}
	after := piece{kept, s.pool.All(), tail}
	wholeGap := piece{role: dropped, language: s.ofLength(gap, gap)}
	partOfGap := piece{role: dropped, language: s.ofLength(0, gap)}
	rows := [][]piece{
		slices.Concat([]piece{before, wholeGap}, inserted, []piece{after}),
		slices.Concat([]piece{before, partOfGap}, inserted), // at the end of the word
	}
	if !s.isShown(s.Le(linear.Int(0), place), when, &why) {
		rows = append(rows,
			slices.Concat([]piece{partOfGap}, inserted, []piece{after}),
			slices.Concat([]piece{{role: dropped, language: s.pool.All()}}, inserted))
	}
	return bySplices(source, why, rows...)
}

// isShown reports whether a formula follows from the conditions of a way or from the facts, and adds those to why.
func (s *survey) isShown(f *term.Term, when []*term.Term, why *grounds) bool {
	if f == s.Bool(true) || s.follows(f, when, why) {
		return true
	}
	found := s.prove(f)
	why.facts = append(why.facts, found.facts...)
	return found.holds
}
