package paths

// This file turns a way into moves. A move follows one operand, its source, and knows
// the others only by their languages. Together the moves allow all that the way does.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A move computes a result from its source by a splice, by a transducer, or else by reversal.
type move struct {
	source  *term.Term
	splice  *splice
	machine *fst.Automaton
	why     grounds // for the languages of the other operands
}

// image returns the words that a move relates to those of the given language.
func (s *survey) image(m move, given *nfa.NFA, d direction) *nfa.NFA {
	switch {
	case given.IsEmpty():
		return given
	case m.splice != nil:
		return s.spliceImage(m.splice, given, d)
	case m.machine == nil:
		return s.pool.Reverse(given)
	}
	key := transduction{m.machine, given, d}
	if s.transduced[key] == nil {
		tapes, wanted := []*nfa.NFA{given, s.pool.All()}, 1
		if d == backwards {
			slices.Reverse(tapes)
			wanted = 0
		}
		s.transduced[key] = m.machine.Restrict(s.Meter, tapes).Language(s.pool, wanted)
	}
	return s.transduced[key]
}

// A transduction is the key of one image under a transducer.
type transduction struct {
	machine   *fst.Automaton
	given     *nfa.NFA
	direction direction
}

// movesOf returns the moves of a way to a result.
func (s *survey) movesOf(result *term.Term, w *way) []move {
	if s.moves[w] == nil {
		s.moves[w] = s.findMoves(result, w)
	}
	return s.moves[w]
}

func (s *survey) findMoves(result *term.Term, w *way) []move {
	t := w.value
	if subject, parts := s.pattern(w, result); subject != nil {
		return []move{s.rearrangement(subject, result, rewrite.Parts(parts), rewrite.Parts(t), w.when)}
	}
	switch {
	case !isComputed(t):
		return bySplices(t, grounds{}, []piece{{role: kept, language: s.pool.All()}})
	case t.Op() == term.OpConcat:
		if moves := s.edits(t, w.when); moves != nil {
			return moves
		}
		source := t.Arg(s.spine(t))
		return []move{s.rearrangement(source, result, []*term.Term{source}, t.Args(), w.when)}
	case t.Op() == term.OpSubstr:
		return bySplices(t.Arg(0), grounds{}, s.windows(t)...)
	case t.Op() == term.OpRev:
		return []move{{source: t.Arg(0)}}
	}
	if machine := s.machines.Function(t); machine != nil {
		return []move{{source: t.Arg(0), machine: machine}}
	}
	return s.replacements(t, w.when)
}

func bySplices(source *term.Term, why grounds, rows ...[]piece) []move {
	moves := make([]move, len(rows))
	for i, row := range rows {
		moves[i] = move{source: source, splice: &splice{pieces: row}, why: why}
	}
	return moves
}

// spine returns the index of the part of a concatenation that has the longest past.
func (s *survey) spine(concat *term.Term) (best int) {
	for i, part := range concat.Args() {
		old := concat.Arg(best)
		if s.past(part) > s.past(old) || old.IsConst() && !part.IsConst() {
			best = i
		}
	}
	return best
}

// past returns the height of a word without that of the offsets at which it was cut.
func (s *survey) past(word *term.Term) int {
	for word.Op() == term.OpSubstr {
		word = word.Arg(0)
	}
	return s.height(word)
}

// rearrangement keeps the parts that the source and the result have in the same order.
func (s *survey) rearrangement(source, result *term.Term, before, after, when []*term.Term) move {
	m := move{source: source, splice: &splice{}}
	put := func(r role, parts ...*term.Term) {
		for _, part := range parts {
			p := piece{role: r, language: s.pool.All()}
			if part != result && (part != source || r != kept) {
				p = piece{r, s.operand(part, when, &m.why), part}
			}
			m.splice.pieces = append(m.splice.pieces, p)
		}
	}
	for _, part := range before {
		i := slices.Index(after, part)
		if i < 0 || part.IsConst() && part != source {
			put(dropped, part)
			continue
		}
		put(added, after[:i]...)
		put(kept, part)
		after = after[i+1:]
	}
	put(added, after...)
	return m
}

// windows returns the rows for a substring. They are exact if its ends lie near those of the word.
func (s *survey) windows(t *term.Term) [][]piece {
	start, count, length := linear.Of(t.Arg(1)), linear.Of(t.Arg(2)), s.Length(t.Arg(0))
	drop := func(least, most int64) piece { return piece{role: dropped, language: s.ofLength(least, most)} }
	keep := func(least, most int64) piece { return piece{role: kept, language: s.ofLength(least, most)} }
	dropAny, keepAny := piece{role: dropped, language: s.pool.All()}, piece{role: kept, language: s.pool.All()}

	head, hasHead := small(start)
	size, hasSize := small(count)
	last, hasLast := small(length.Sub(start))
	tail, hasTail := length.Sub(start).Sub(count).Int64()
	tail = max(tail, 0)
	switch {
	case hasHead && hasSize:
		return [][]piece{{drop(head, head), keep(size, size), dropAny}, {drop(head, head), keep(0, size)}, {drop(0, head)}}
	case hasHead && hasTail && tail <= maxCounted:
		return [][]piece{{drop(head, head), keepAny, drop(tail, tail)}, {drop(0, head+tail)}}
	case hasLast && hasSize && last > 0:
		return [][]piece{{dropAny, keep(last-tail, last-tail), drop(tail, tail)}, {drop(0, last-1)}}
	case hasHead:
		return [][]piece{{drop(head, head), keepAny, dropAny}, {dropAny}}
	case hasTail && tail == 0:
		return [][]piece{{dropAny, keepAny}}
	case hasSize:
		return [][]piece{{dropAny, keep(0, size), dropAny}}
	}
	return [][]piece{{dropAny, keepAny, dropAny}}
}

func small(x linear.Expr) (int64, bool) {
	n, isConstant := x.Int64()
	return n, isConstant && 0 <= n && n <= maxCounted
}

// replacements returns the moves for a replacement that no transducer computes.
func (s *survey) replacements(t *term.Term, when []*term.Term) []move {
	var why grounds
	matches, gaps := s.pool.All(), s.pool.All()
	pattern := t.Arg(1)
	if pattern.Sort() == term.String {
		matches = s.operand(pattern, when, &why)
		pattern = s.App(term.OpToRe, pattern)
	}
	if fixed := s.Regexes.FromTerm(pattern); fixed != nil && !fixed.Nullable() {
		matches = s.automaton(fixed)
		gaps = s.automaton(s.Regexes.Comp(s.Regexes.Containing(fixed)))
	}
	row := []piece{
		{role: kept, language: gaps},
		{role: dropped, language: matches},
		{added, s.operand(t.Arg(2), when, &why), t.Arg(2)},
	}
	if t.Op() == term.OpReplaceAll || t.Op() == term.OpReplaceReAll {
		return []move{{source: t.Arg(0), splice: &splice{pieces: row, repeats: true}, why: why}}
	}
	return bySplices(t.Arg(0), why, row[:1], append(row, piece{role: kept, language: s.pool.All()}))
}
