package transduce

// This file gives the image of a replacement whose pattern or new text is a variable, of which
// only a language is known. A first automaton puts a marker in place of each match, and a
// second any word of the new text's language in place of each marker.

import (
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// marker stands for a match. The input may hold this letter too, which only makes the image larger.
const marker = charset.Max

// outside is the state of both automata between matches. The others are those of a language.
const outside nfa.State = -1

// LooseImage returns the values that a replacement may have, and an expression
// that holds them. It asks for the language of each argument that is not a constant pattern.
func (c *Compiler) LooseImage(t *term.Term, languageOf func(*term.Term) *regex.Regex) (*nfa.NFA, *regex.Regex) {
	p := c.regexes
	marking := c.Function(c.store.With(t, []*term.Term{t.Arg(0), t.Arg(1), c.store.Str([]rune{marker})}))
	if marking == nil {
		pattern := p.All
		if t.Arg(1).Sort() == term.String {
			pattern = languageOf(t.Arg(1))
		}
		marking = c.markSome(p.Automaton(pattern))
	}
	inputs := p.Automaton(languageOf(t.Arg(0)))
	marked := marking.Restrict(c.meter, []*nfa.NFA{inputs}).Language(p.Automata(), 1)
	filling := c.fill(p.Automaton(languageOf(t.Arg(2))), inputs.Letters().Has(marker))
	image := filling.Restrict(c.meter, []*nfa.NFA{marked}).Language(p.Automata(), 1)
	return image, c.spell(image)
}

// markSome puts a marker in place of any factors that lie in a language.
func (c *Compiler) markSome(pattern *nfa.NFA) *fst.Automaton {
	return c.alternate(pattern, 0, fst.Letters(1).Within(1, marker, marker), fst.Copy(0, charset.Max, 0))
}

// fill puts a word of a language in place of each marker, unless it is to be kept as a letter of the input.
func (c *Compiler) fill(words *nfa.NFA, mayKeep bool) *fst.Automaton {
	copied := fst.Copy(0, marker-1, 0)
	if mayKeep {
		copied = fst.Copy(0, marker, 0)
	}
	return c.alternate(words, 1, fst.Letters(0).Within(0, marker, marker), copied)
}

// alternate returns the automaton that repeats two things in any order: copied, and start followed by a word of a language on one tape.
func (c *Compiler) alternate(language *nfa.NFA, tape int, start, copied *fst.Label) *fst.Automaton {
	return fst.Explore(c.meter, 2, outside, func(x *fst.Explorer[nfa.State], at nfa.State) bool {
		if at != outside {
			for _, e := range language.Edges(at) {
				x.Edge(fst.Letters(tape).Within(tape, e.Label.Lo, e.Label.Hi), e.To)
			}
			if !language.Final(at) {
				return false
			}
		}
		x.Edge(copied, outside)
		x.Edge(start, 0)
		return true
	})
}
