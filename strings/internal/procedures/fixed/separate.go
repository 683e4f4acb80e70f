package fixed

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// A separator makes words differ where they must, in the manner of Moser and
// Tardos: while a constraint is violated, draw one of its free letters anew.
type separator struct {
	*Layout
	texts  map[*term.Term][]rune // until the next change
	random uint64
	sweep  int
}

// maxSweeps bounds the passes over all constraints before the rest is left to the search.
const maxSweeps = 400

// separate satisfies the disequations and absences, or states what those that resist entail.
func (l *Layout) separate() bool {
	if len(l.set.Disequations)+len(l.set.Absences) == 0 {
		return true
	}
	s := &separator{Layout: l, texts: map[*term.Term][]rune{}}
	sweeps := min(maxSweeps, 16+len(l.set.Disequations))
	for violated := true; violated && !l.failed; s.sweep++ {
		violated = false
		l.Meter.Tick(2 * len(l.set.Disequations))
		lastSweep := s.sweep >= sweeps
		for _, d := range l.set.Disequations {
			if a, b := s.textOf(d.A), s.textOf(d.B); len(a) == len(b) && firstDifference(a, b) < 0 {
				violated = true
				if lastSweep || !s.redraw(d, 0) {
					s.differ(d)
				}
			}
		}
		for _, d := range l.set.Absences {
			l.Meter.Tick(len(s.textOf(d.A)))
			if at := word.Index(s.textOf(d.A), s.textOf(d.B), 0); at >= 0 {
				violated = true
				if lastSweep || !s.redraw(d, int64(at)) {
					s.exclude(d, int64(at))
				}
			}
		}
	}
	return !l.failed
}

func (s *separator) textOf(t *term.Term) []rune {
	if t.IsConst() {
		return t.Runes()
	}
	s.Meter.Tick(2)
	text, ok := s.texts[t]
	if !ok {
		text = s.text(s.index[t])
		s.texts[t] = text
	}
	return text
}

func (s *separator) draw(n int) int {
	s.random++
	return int(scramble(s.random) % uint64(n))
}

// A cell is one position of a class; that of a constant has no class.
type cell struct {
	class *class
	at    int64
}

func (l *Layout) cellAt(t *term.Term, at int64) cell {
	if t.IsConst() {
		return cell{}
	}
	b := l.blocks[l.blockAt(l.index[t], at)]
	return cell{&l.classes[b.class], at - b.start}
}

// redraw changes a letter where p.B matches p.A from the given offset, if one is free to change.
func (s *separator) redraw(p constraint.Pair, offset int64) bool {
	n := len(s.textOf(p.B))
	if n == 0 {
		return false
	}
	first, side := s.draw(n), s.draw(2)
	for i := range n {
		s.Meter.Tick(8)
		at := int64((first + i) % n)
		cells := [2]cell{s.cellAt(p.A, offset+at), s.cellAt(p.B, at)}
		if cells[0] != cells[1] && (s.change(cells[side]) || s.change(cells[1-side])) {
			s.texts = map[*term.Term][]rune{}
			return true
		}
	}
	return false
}

func (s *separator) change(c cell) bool {
	if c.class == nil || c.class.forced {
		return false
	}
	domain := c.class.allowed
	if c.class.cells != nil {
		domain = c.class.cells[c.at]
	}
	var options []rune
	for letter := range domain.Each {
		if len(options) >= 25<<min(s.sweep/2, 10) {
			break
		}
		if letter != c.class.text[c.at] {
			options = append(options, letter)
		}
	}
	s.Meter.Tick(len(options) / 4)
	if len(options) == 0 {
		return false
	}
	c.class.text[c.at] = options[s.draw(len(options))]
	return true
}

// manyDisequations is the number from which empty words are dealt with all at once.
const manyDisequations = 8

// preferLetters asks for no empty word in any disequation, since arithmetic starts with all empty.
func (s *separator) preferLetters() bool {
	var claims []*term.Term
	seen := map[*term.Term]bool{}
	for _, d := range s.set.Disequations {
		for _, side := range []*term.Term{d.A, d.B} {
			if !seen[side] && side.Op() == term.OpVar {
				seen[side] = true
				claims = append(claims, s.Lt(linear.Int(0), s.expr(side)))
			}
		}
	}
	return s.out.Prefer(s.And(claims...), 16)
}

func (s *separator) differ(d constraint.Pair) {
	if !s.failed && len(s.set.Disequations) >= manyDisequations && len(s.textOf(d.A)) == 0 && s.preferLetters() {
		s.lemmas = maxLemmas
	}
	if !s.tooFar(0) {
		axiom := s.Difference(d.A, d.B)
		s.learn(axiom.Rule, axiom.Formula, d.Lit)
	}
}

// exclude instantiates an absence at the offset where it is violated, named as generally as possible.
func (s *separator) exclude(d constraint.Pair, at int64) {
	if s.tooFar(0) {
		return
	}
	offset := linear.Int(at)
	if len(s.textOf(d.B)) > 0 {
		offset, _ = s.Position(d.A, at)
		if inNeedle, _ := s.Position(d.B, 0); s.cellAt(d.A, at) == s.cellAt(d.B, 0) {
			offset = offset.Sub(inNeedle)
		}
	}
	axiom := s.NoOccurrence(d.A, d.B, offset)
	s.learn(axiom.Rule, axiom.Formula, d.Lit)
}
