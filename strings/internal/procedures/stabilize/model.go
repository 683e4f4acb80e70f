package stabilize

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A definition says how variables that are gone get their words: by matching
// pattern against the text of source, whose variables were still there.
type definition struct {
	source, pattern problem.Word
	langs           []*nfa.NFA // by position in pattern
	earlier         *definition
}

// define removes the variables of pattern.
func (n *node) define(source, pattern problem.Word) {
	n.tick(4 + len(pattern))
	n.trail = &definition{source, pattern, make([]*nfa.NFA, len(pattern)), n.trail}
	for i, s := range pattern {
		if s.IsVar() {
			x := &n.vars[s.Var()]
			n.trail.langs[i], x.gone = x.lang, true
		}
	}
}

// finish decides a node in which only the languages of single variables are left.
func (n *node) finish() problem.Result {
	if result := n.checkArithmetic(false); result.Verdict != sat.Sat {
		return result
	}
	words := make([][]rune, len(n.vars))
	for v, x := range n.vars {
		switch {
		case x.gone:
		case x.code != nil:
			words[v] = []rune{rune(n.numbers.Int(linear.Of(x.code)))}
		case x.counted:
			words[v], _ = n.pool.WordOfLength(x.lang, n.numbers.Int(x.length))
		default:
			words[v] = x.lang.ShortestWord()
		}
	}
	for d := n.trail; d != nil; d = d.earlier {
		size := len(d.source)
		for v := range variables(d.source) {
			size += len(words[v]) - 1
		}
		if size > term.MaxWordLen {
			n.env.Meter.Abandon()
		}
		n.tick(1 + size/4)
		n.match(d, d.source.Eval(words), words)
	}
	return problem.Solved(words[:len(n.problem.Vars)])
}

// A span is a stretch of a text.
type span struct{ start, end int }

// Keeping all ends of each variable is quadratic in a list of fields. So a match keeps the first few, and more only if that fails.
const (
	firstWidth = 64
	widening   = 8
)

// match splits a text in the language of d.pattern among its variables.
func (s *search) match(d *definition, text []rune, words [][]rune) {
	if len(d.pattern) == 1 && d.pattern[0].IsVar() {
		words[d.pattern[0].Var()] = text
		return
	}
	width := firstWidth
	spans, isWhole := s.spansOf(d, text, width)
	for !isWhole && width <= len(text) {
		width *= widening
		spans, isWhole = s.spansOf(d, text, width)
	}
	end := len(text)
	for i, symbol := range slices.Backward(d.pattern) {
		j, _ := slices.BinarySearchFunc(spans[i], end, func(p span, end int) int { return p.end - end })
		start := spans[i][j].start
		if symbol.IsVar() {
			words[symbol.Var()] = text[start:end:end]
		}
		end = start
	}
}

// spansOf returns where each symbol can end, in order, with one start for each end, and whether the last can end the text.
// All variables but the last get at most width ends.
func (s *search) spansOf(d *definition, text []rune, width int) (spans [][]span, isWhole bool) {
	spans = make([][]span, len(d.pattern))
	last := len(d.pattern) - 1
	for last >= 0 && !d.pattern[last].IsVar() {
		last--
	}
	previous := []span{{}}
	for i, symbol := range d.pattern {
		s.tick(1 + len(previous))
		if i == last {
			width = len(text) + 1
		}
		if symbol.IsVar() {
			spans[i] = s.extend(previous, d.langs[i], text, width)
		}
		for _, p := range previous {
			if p.end < len(text) && symbol == problem.Symbol(text[p.end]) {
				spans[i] = append(spans[i], span{p.end, p.end + 1})
			}
		}
		previous = spans[i]
		if len(previous) == 0 {
			return spans, false
		}
	}
	return spans, previous[len(previous)-1].end == len(text)
}

// extend returns the first words of lang in text that start where one of the spans ends.
func (s *search) extend(previous []span, lang *nfa.NFA, text []rune, most int) []span {
	type run struct {
		state nfa.State
		start int
	}
	var spans []span
	var now, next []run
	enteredAt := make([]int, lang.Size()) // 1 + position
	enter := func(runs []run, r run, position int) []run {
		if enteredAt[r.state] == position+1 {
			return runs
		}
		enteredAt[r.state] = position + 1
		return append(runs, r)
	}
	for at := previous[0].end; at <= len(text) && len(spans) < most && len(now)+len(previous) > 0; at++ {
		if len(previous) > 0 && previous[0].end == at {
			now, previous = enter(now, run{0, at}, at), previous[1:]
		}
		s.tick(1 + len(now))
		if i := slices.IndexFunc(now, func(r run) bool { return lang.Final(r.state) }); i >= 0 {
			spans = append(spans, span{now[i].start, at})
		}
		for _, r := range now {
			for _, e := range lang.Edges(r.state) {
				if at < len(text) && e.Label.Lo <= text[at] && text[at] <= e.Label.Hi {
					next = enter(next, run{e.To, r.start}, at+1)
				}
			}
		}
		now, next = next, now[:0]
	}
	return spans
}
