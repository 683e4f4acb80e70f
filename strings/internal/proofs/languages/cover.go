package languages

// This file shows that a word matches a pattern with variables. It cuts the word into
// parts whose languages are known, and gives each factor of the pattern a run of them.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// proveInclusion cuts up the matches that the clause supposes. [Refinement.cover] does the rest.
func (p *Prover) proveInclusion(clause []*term.Term) *certify.Fact {
	if f := p.aboutOneWord(clause); f != nil {
		return f
	}
	g := p.Goal(clause...)
	for _, atom := range p.atoms(clause...) {
		if atom.Op() == term.OpInRe && p.subject(atom) == nil && atom.Arg(1).Op() == term.OpReConcat {
			p.cutConcatenation(g, atom.Arg(0), atom.Arg(1))
		}
	}
	return g.Prove()
}

// cover objects to a denied match of a pattern with variables.
func (r *Refinement) cover() []*certify.Fact {
	for _, literal := range r.assignment.Literals {
		atom, isPositive := formula.Atom(literal)
		if isPositive || atom.Op() != term.OpInRe || r.subject(atom) != nil {
			continue
		}
		for _, whole := range append(slices.Clip(r.classOf(atom.Arg(0)).compounds), atom.Arg(0)) {
			c := covering{Refinement: r, parts: r.letters(whole), found: map[stretch]*Bound{}}
			b := c.match(atom.Arg(1), 0, len(c.parts))
			if b == nil {
				continue
			}
			if steps := r.Steps(r.moved(b, atom.Arg(0))); !slices.Contains(steps, nil) {
				return []*certify.Fact{r.assignment.Conclude([]*term.Term{atom}, steps...)}
			}
		}
	}
	return nil
}

// letters returns the parts of a word, with each letter of a constant as one.
func (p *Prover) letters(word *term.Term) (parts []*term.Term) {
	for _, part := range rewrite.Parts(p.Normal.Of(word)) {
		if !part.IsConst() {
			parts = append(parts, part)
			continue
		}
		p.Tick(len(part.Runes()))
		for _, c := range part.Runes() {
			parts = append(parts, p.Store.Str([]rune{c}))
		}
	}
	return parts
}

type covering struct {
	*Refinement
	parts []*term.Term
	found map[stretch]*Bound
}

// A stretch asks whether some of the parts, together, match an expression.
type stretch struct {
	expression *term.Term
	from, to   int
}

func (c *covering) word(from, to int) *term.Term {
	c.Tick(to - from)
	return c.Normal.Of(c.App(term.OpConcat, append([]*term.Term{c.Store.Empty(term.String)}, c.parts[from:to]...)...))
}

// match returns why the parts match, or nil.
func (c *covering) match(expression *term.Term, from, to int) *Bound {
	b, isKnown := c.found[stretch{expression, from, to}]
	if !isKnown {
		c.Tick(20)
		b = c.matchOperator(expression, from, to)
		c.found[stretch{expression, from, to}] = b
	}
	return b
}

func (c *covering) matchOperator(e *term.Term, from, to int) *Bound {
	word := c.word(from, to)
	by := func(premise *Bound, rule string, args ...*term.Term) *Bound {
		if premise == nil {
			return nil
		}
		return &Bound{Word: word, Language: e, from: []*Bound{premise}, steps: func() []*certify.Fact {
			return []*certify.Fact{c.Step(rule, append([]*term.Term{word}, args...)...)}
		}}
	}
	if language := c.regexes.FromTerm(e); language != nil {
		known := c.Of(word)
		if !c.regexes.Subset(c.regexes.FromTerm(known.Language), language) {
			return nil
		}
		return by(known, "regular", c.Not(c.member(word, known.Language)), c.member(word, e))
	}
	switch args := e.Args(); e.Op() {
	case term.OpToRe:
		if c.Same(word, args[0]) {
			return by(&Bound{}, "in-own-word")
		}
	case term.OpReConcat:
		first := 1
		for first < len(args)-1 && c.regexes.FromTerm(c.App(term.OpReConcat, args[:first+1]...)) != nil {
			first++
		}
		return c.matchInTurn(c.App(term.OpReConcat, args[:first]...), c.App(term.OpReConcat, args[first:]...), from, from, to)
	case term.OpReUnion:
		first, others := args[0], c.App(term.OpReUnion, args[1:]...)
		if b := c.match(first, from, to); b != nil {
			return by(b, "in-first-case", first, others)
		}
		return by(c.match(others, from, to), "in-second-case", first, others)
	case term.OpReOpt:
		if from == to {
			return by(&Bound{}, "no-option", args[0])
		}
		return by(c.match(args[0], from, to), "one-option", args[0])
	case term.OpReStar, term.OpRePlus:
		if from == to && e.Op() == term.OpReStar {
			return by(&Bound{}, "no-round", args[0])
		}
		entry := "star-rounds"
		if e.Op() == term.OpRePlus {
			entry = "plus-rounds"
		}
		return by(c.matchInTurn(args[0], c.App(term.OpReStar, args[0]), from, min(from+1, to), to), entry, args[0])
	}
	return nil
}

// matchInTurn gives the first expression the parts up to some cut, from the least one on, and the second the rest.
func (c *covering) matchInTurn(first, second *term.Term, from, least, to int) *Bound {
	for cut := least; cut <= to; cut++ {
		head := c.match(first, from, cut)
		if head == nil {
			continue
		}
		if tail := c.match(second, cut, to); tail != nil {
			return c.joined(head, tail)
		}
	}
	return nil
}
