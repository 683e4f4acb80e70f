package languages

// This file tells arithmetic of the lengths that a language has.

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// lengthSteps bounds the look at all lengths of one language.
const lengthSteps = 200_000

// lengthFacts rules out the lengths of the assignment that their words cannot have.
func (r *Refinement) lengthFacts() (facts []*certify.Fact) {
	for _, t := range r.assignment.Terms() {
		if t.Op() != term.OpLen || t.Arg(0).Sort() != term.String || r.classOf(t.Arg(0)).bound == nil {
			continue
		}
		n, fits := r.assignment.Number(t).Int64()
		if !fits || n < 0 || n >= regex.Infinite {
			continue
		}
		b := r.Of(t.Arg(0))
		var lengths *term.Term
		r.Meter.Try(lengthSteps, func() { lengths = r.excluding(r.regexes.FromTerm(b.Language), linear.Leaf(t), n) })
		if lengths != nil {
			facts = append(facts, r.Conclude(b, lengths)...)
		}
	}
	return facts
}

// excluding returns a formula that the length of every word of the language meets, and n does not. It returns nil if n is such a length.
func (p *Prover) excluding(language *regex.Regex, length linear.Expr, n int64) *term.Term {
	pool, build := p.regexes, p.rewriter.Builder
	least, most := language.Bounds()
	switch stride := language.Stride(); {
	case n < least:
		return build.Le(linear.Int(least), length)
	case n > most:
		return build.Le(length, linear.Int(most))
	case stride > 1 && (n-least)%stride != 0:
		return build.Divides(linear.Int(stride), length.Plus(-least%stride))
	case !pool.IsEmpty(pool.Inter(language, pool.Loop(pool.Any, n, n))):
		return nil
	}
	return pool.Automata().Lengths(pool.Automaton(language)).Formula(build, length)
}
