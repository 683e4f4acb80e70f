package image

// This file gives the relation of each function on strings.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// Languages gives a language that holds the value of a word. It is also asked about constants.
type Languages func(word *term.Term) *nfa.NFA

// HasRelation reports whether [Engine.Relation] takes a term.
func HasRelation(t *term.Term) bool {
	switch t.Op() {
	case term.OpConcat, term.OpSubstr, term.OpRev, term.OpToLower, term.OpToUpper,
		term.OpReplace, term.OpReplaceAll, term.OpReplaceRe, term.OpReplaceReAll:
		return t.Sort() == term.String
	}
	return false
}

// Identity returns the relation of each word to itself.
func (e *Engine) Identity() Relation {
	return exactly([]Piece{{Role: Kept, Language: e.pool.All()}})
}

// Relation relates the argument with the index source to the value of t. Only
// a concatenation may have another source than its first argument.
func (e *Engine) Relation(t *term.Term, source int, others Languages) Relation {
	switch t.Op() {
	case term.OpConcat:
		return e.concatenation(t, source, others)
	case term.OpSubstr:
		return e.substring(t)
	case term.OpRev:
		return Relation{reverses: true, IsExact: true}
	}
	if machine := e.machines.Function(t); machine != nil {
		return Relation{machine: machine, IsExact: true}
	}
	return e.replacement(t, others)
}

// atMost returns the union of some splices that may relate too much.
func atMost(rows ...[]Piece) (r Relation) {
	for _, row := range rows {
		r.Splices = append(r.Splices, Splice{Pieces: row})
	}
	return r
}

func exactly(rows ...[]Piece) Relation {
	r := atMost(rows...)
	r.IsExact = true
	return r
}

func (e *Engine) concatenation(t *term.Term, source int, others Languages) Relation {
	row := make([]Piece, len(t.Args()))
	for i, part := range t.Args() {
		if i == source {
			row[i] = Piece{Role: Kept, Language: e.pool.All()}
		} else {
			row[i] = Piece{Added, others(part), part}
		}
	}
	return exactly(row)
}

// maxOffset is the largest offset or length of a substring that becomes states of an automaton.
const maxOffset = 24

func small(x linear.Expr) (int64, bool) {
	n, isConstant := x.Int64()
	return n, isConstant && 0 <= n && n <= maxOffset
}

// substring is exact if both ends lie near those of the word.
func (e *Engine) substring(t *term.Term) Relation {
	start, count := linear.Of(t.Arg(1)), linear.Of(t.Arg(2))
	length := e.length(t.Arg(0))
	letters := func(least, most int64) *nfa.NFA {
		return e.regexes.Automaton(e.regexes.Loop(e.regexes.Any, least, most))
	}
	drop := func(least, most int64) Piece { return Piece{Role: Dropped, Language: letters(least, most)} }
	keep := func(least, most int64) Piece { return Piece{Role: Kept, Language: letters(least, most)} }
	dropAny, keepAny := Piece{Role: Dropped, Language: e.pool.All()}, Piece{Role: Kept, Language: e.pool.All()}

	head, hasHead := small(start)
	size, hasSize := small(count)
	last, hasLast := small(length.Sub(start))
	tail, hasTail := length.Sub(start).Sub(count).Int64()
	tail = max(tail, 0)
	switch {
	case hasHead && hasSize:
		return exactly(
			[]Piece{drop(head, head), keep(size, size), dropAny},
			[]Piece{drop(head, head), keep(0, size)},
			[]Piece{drop(0, head)})
	case hasHead && hasTail && tail <= maxOffset:
		return exactly([]Piece{drop(head, head), keepAny, drop(tail, tail)}, []Piece{drop(0, head+tail)})
	case hasLast && hasSize && last > 0:
		return exactly([]Piece{dropAny, keep(last-tail, last-tail), drop(tail, tail)}, []Piece{drop(0, last-1)})
	case hasHead:
		return atMost([]Piece{drop(head, head), keepAny, dropAny}, []Piece{dropAny})
	case hasTail && tail == 0:
		return atMost([]Piece{dropAny, keepAny})
	case hasSize:
		return atMost([]Piece{dropAny, keep(0, size), dropAny})
	}
	return atMost([]Piece{dropAny, keepAny, dropAny})
}

// replacement serves where no transducer does. It does not insist on the leftmost
// match, and takes each match and each copy of the new text by itself.
func (e *Engine) replacement(t *term.Term, others Languages) Relation {
	matches, gaps := e.matchesAndGaps(t.Arg(1), others)
	row := []Piece{{Role: Kept, Language: gaps}, {Role: Dropped, Language: matches}, {Added, others(t.Arg(2)), t.Arg(2)}}
	if t.Op() == term.OpReplaceAll || t.Op() == term.OpReplaceReAll {
		return Relation{Splices: []Splice{{Pieces: row, Repeats: true}}}
	}
	return atMost(row[:1], append(row, Piece{Role: Kept, Language: e.pool.All()}))
}

// matchesAndGaps returns what a pattern may match, and what may lie before a match.
func (e *Engine) matchesAndGaps(pattern *term.Term, others Languages) (matches, gaps *nfa.NFA) {
	all := e.pool.All()
	matches = all
	isFixed := false
	if pattern.Sort() == term.String {
		matches = others(pattern)
		isFixed = pattern.IsConst() && matches == e.pool.Word(pattern.Runes())
	} else if language := e.regexes.FromTerm(pattern); language != nil {
		matches = e.regexes.Automaton(language)
		isFixed = true
	}
	if !isFixed || matches.Final(0) {
		return matches, all
	}
	return matches, e.pool.Complement(e.pool.Concat(all, matches, all))
}
