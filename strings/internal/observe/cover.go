package observe

// This file holds the languages that grow by widened images.

import (
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// maxRounds bounds how often one path is taken in a row. Each round that is saved would cost a check.
const maxRounds = 8

// Tools are those of the string theory.
type Tools struct {
	formula.Builder
	Regexes  *regex.Pool
	Images   *image.Engine
	Simplify func(*term.Term) *term.Term
}

type cover struct {
	Tools
	pool      *nfa.Pool
	lookahead int
	language  *nfa.NFA
	spellings map[*term.Term]*term.Term // of the language, by word
}

// NewCover implements [observer.Source].
func NewCover(tools Tools, lookahead int) observer.Cover {
	pool := tools.Regexes.Automata()
	return &cover{Tools: tools, pool: pool, lookahead: lookahead, language: pool.Empty(), spellings: map[*term.Term]*term.Term{}}
}

func (c *cover) Has(word []rune) bool {
	c.pool.Meter().Tick(1 + 4*len(word))
	return c.language.Accepts(word)
}

// Grow gives up on a language that has become costly, and takes all words.
func (c *cover) Grow(way observer.Path) {
	clear(c.spellings)
	if !c.pool.Meter().Try(buildSteps, func() { c.repeat(way) }) {
		c.language = c.pool.All()
	}
}

// repeat takes a path until it adds nothing. That is more than once only if c is among its sources.
func (c *cover) repeat(way observer.Path) {
	for range maxRounds {
		made := newPath(c.Tools, way).image()
		if c.pool.Subset(made, c.language) {
			return
		}
		joined := c.pool.Determinize(c.pool.Union(c.language, made))
		c.language = c.Images.Widen(c.pool.Determinize(c.Images.MergeAlike(joined, c.lookahead)))
	}
}

func (c *cover) Holds(word *term.Term) *term.Term {
	if c.spellings[word] == nil {
		f := c.Bool(true)
		c.pool.Meter().Try(buildSteps, func() { f = spelled(c.Builder, c.Regexes, word, c.language) })
		c.spellings[word] = f
	}
	return c.spellings[word]
}
