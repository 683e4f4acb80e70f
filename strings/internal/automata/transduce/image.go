package transduce

// This file gives images as regular expressions, for the refinement that runs during the search.

import (
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

type imageKey struct {
	function *term.Term
	inputs   *regex.Regex
}

// maxSpelledStates bounds the automata that are spelled exactly, since an expression can be exponentially larger.
const maxSpelledStates = 8

// Image returns a language that holds the value of t whenever t.Arg(0) is among
// inputs. It returns nil if t has no automaton, or that takes more than the given
// steps. The same question always gets the same answer.
func (c *Compiler) Image(t *term.Term, inputs *regex.Regex, steps int64) *regex.Regex {
	key := imageKey{c.withoutInput(t), inputs}
	image, known := c.images[key]
	if !known {
		c.meter.Try(steps, func() {
			if a := c.Function(t); a != nil {
				pool := c.regexes.Automata()
				image = c.spell(a.Restrict(c.meter, []*nfa.NFA{c.regexes.Automaton(inputs)}).Language(pool, 1))
			}
		})
		c.images[key] = image
	}
	return image
}

// spell returns an expression for a small automaton. Of a large one it keeps the letters and the least length.
func (c *Compiler) spell(a *nfa.NFA) *regex.Regex {
	p := c.regexes
	if word, ok := a.OnlyWord(); ok {
		return p.Word(word)
	}
	if a.Size() > maxSpelledStates {
		return p.Loop(p.Class(a.Letters()), int64(a.MinLen()), regex.Infinite)
	}
	// paths[q][r] leads from q to r, or to acceptance for r = n, through the states eliminated so far.
	n := a.Size()
	paths := make([][]*regex.Regex, n)
	for q := range paths {
		for range n + 1 {
			paths[q] = append(paths[q], p.None)
		}
		for _, e := range a.Edges(nfa.State(q)) {
			paths[q][e.To] = p.Union(paths[q][e.To], p.Class(charset.Set{e.Label}))
		}
		if a.Final(nfa.State(q)) {
			paths[q][n] = p.Epsilon
		}
	}
	for last := n - 1; last > 0; last-- {
		loop := p.Star(paths[last][last])
		for q := range last {
			for r := range n + 1 {
				if r < last || r == n {
					paths[q][r] = p.Union(paths[q][r], p.Concat(paths[q][last], loop, paths[last][r]))
				}
			}
		}
	}
	return p.Concat(p.Star(paths[0][0]), paths[0][n])
}
