package strings

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/word"
	"github.com/weftsolver/weft/theory/term"
)

// A witness gives values to the words of a set. It is a model of the set once
// arithmetic agrees on lengths, offsets and elements.
type witness map[*term.Term]term.Value

// reader returns a function that spells words under w, or under the candidate model where w is silent.
func (p *plugin) reader(w witness, alphabet *constraint.Alphabet) func(*term.Term) []rune {
	texts := map[*term.Term][]rune{}
	var text func(*term.Term) []rune
	text = func(t *term.Term) []rune {
		out, ok := texts[t]
		if ok {
			return out
		}
		if value, ok := w[t]; ok {
			out = alphabet.Text(value)
		} else if t.Op() != term.OpConcat {
			out = alphabet.Text(p.host.Value(t))
		} else {
			for _, arg := range t.Args() {
				if out = append(out, text(arg)...); len(out) > term.MaxWordLen {
					p.Meter.Stop(term.ErrTooLarge)
				}
			}
		}
		p.Meter.Tick(4 + len(out)/4)
		texts[t] = out
		return out
	}
	return text
}

// adopt makes w part of the candidate model if it fits there. The languages are
// not checked again: w was found for the same literals.
func (p *plugin) adopt(set *constraint.Set, w witness) bool {
	alphabet := constraint.NewAlphabet(set.Sort)
	text := p.reader(w, alphabet)
	equal := func(e constraint.Pair) bool { return slices.Equal(text(e.A), text(e.B)) }
	switch {
	case slices.ContainsFunc(set.Lengths, func(t *term.Term) bool { return p.position(p.Length(t)) != len(text(t)) }),
		slices.ContainsFunc(set.Words, func(t *term.Term) bool { return !p.windowFits(t, text) }),
		slices.ContainsFunc(set.Readings, func(t *term.Term) bool { return !p.readingFits(t, text(t.Arg(0)), alphabet) }),
		slices.ContainsFunc(set.Equations, func(e constraint.Pair) bool { return !equal(e) }),
		slices.ContainsFunc(set.Disequations, equal),
		slices.ContainsFunc(set.Absences, func(e constraint.Pair) bool { return word.Index(text(e.A), text(e.B), 0) >= 0 }):
		return false
	}
	for _, t := range set.Words {
		if value, ok := w[t]; ok {
			p.host.SetValue(t, value)
		}
	}
	return true
}

func (p *plugin) windowFits(t *term.Term, text func(*term.Term) []rune) bool {
	if t.Op() != term.OpSubstr || len(text(t)) == 0 {
		return true
	}
	whole, at := text(t.Arg(0)), p.position(linear.Of(t.Arg(1)))
	return at >= 0 && at+len(text(t)) <= len(whole) && slices.Equal(whole[at:at+len(text(t))], text(t))
}

func (p *plugin) readingFits(t *term.Term, text []rune, alphabet *constraint.Alphabet) bool {
	at := 0
	if t.Op() == term.OpNth {
		at = p.position(linear.Of(t.Arg(1)))
	} else if len(text) != 1 {
		return true
	}
	return at < 0 || at >= len(text) || text[at] == alphabet.Letter(p.host.Value(t))
}
