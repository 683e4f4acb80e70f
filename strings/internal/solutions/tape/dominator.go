package tape

// A fact that sees its variables through one word is a language of that word. It is read on a tape
// of its own, so a long chain of steps needs no more marks than one step.

import (
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/theory/term"
)

// Dominator returns the largest string within t outside which t holds no variable, or nil.
func (c *Compiler) Dominator(t *term.Term) *term.Term {
	d := c.dominator(t)
	for d != nil && d.Sort() != term.String {
		d = c.dominator(d)
	}
	return d
}

// dominator is [Compiler.Dominator] for subterms of any sort.
func (c *Compiler) dominator(t *term.Term) *term.Term {
	common, isKnown := c.dominators[t]
	if isKnown || t.IsBinder() || t.Op() == term.OpApply && !t.IsTransducerCall() {
		return common
	}
	isFirst := true
	for _, arg := range t.Args() {
		if arg.IsGround() {
			continue
		}
		if isFirst {
			common = arg
			isFirst = false
		}
		common = c.commonDominator(common, arg)
	}
	c.dominators[t] = common
	return common
}

func (c *Compiler) commonDominator(a, b *term.Term) *term.Term {
	for a != b && a != nil && b != nil {
		c.Meter.Tick(2)
		if a.Depth() < b.Depth() {
			a, b = b, a
		}
		a = c.dominator(a)
	}
	if a != b {
		return nil
	}
	return a
}

// throughDominator reads a fact as a membership of its dominator, unless it has none or this tape is better for it.
func (t *tape) throughDominator(f Fact) (marked.Relation, bool) {
	word := t.Dominator(f.Term)
	if word == nil || word.Op() == term.OpVar && t.isPlain() {
		return marked.Relation{}, false
	}
	f.Term = t.Substitute(f.Term, map[*term.Term]*term.Term{word: t.hole})
	bound := t.languageOfHole(f)
	if !bound.IsExact && t.known != nil {
		return marked.Relation{}, false
	}
	t.isRelaxed = t.isRelaxed || !bound.IsExact
	return t.member(word, bound.Words), true
}

func (c *Compiler) languageOfHole(f Fact) Bound {
	bound, isKnown := c.languages[f]
	if !isKnown {
		bound = c.Language(c.hole, []Fact{f})
		c.languages[f] = bound
	}
	return bound
}
