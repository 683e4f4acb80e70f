package quantifiers

// Triggers match terms, but a list can be spelled in many ways: as a slice of a slice, or as a slice of a
// concatenation. Once a model has proved wrong, this file states the identities that bring such terms to
// the lists they are made of. They are theorems of sequences, and only serve to give triggers and calls their terms.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleMember = &theory.Rule{Name: "member", Why: "a sequence contains each of its elements"}
	ruleRead   = &theory.Rule{Name: "read-through", Why: "an element of a slice or a concatenation is one of the sequence that it comes from"}
	ruleSlice  = &theory.Rule{Name: "slice-through", Why: "a slice of a slice or a concatenation is made of slices of the parts"}
)

// maxListGeneration keeps the identities to the terms that lie near the assertions.
const maxListGeneration = 2

// relateLists reports whether it has stated any identity that is news.
func (p *plugin) relateLists() bool {
	before := p.host.Progress()
	searched := p.searchedLists()
	var arguments []*term.Term
	p.Meter.Tick(len(p.host.Relevant()))
	for _, t := range p.host.Relevant() {
		switch {
		case p.generations.of(t) > maxListGeneration:
		case t.Op() == term.OpNth:
			p.relateElement(t, searched)
		case isUnfoldable(t) && !isCodec(t):
			arguments = append(arguments, filter(t.Args(), isSlice)...)
		}
	}
	p.relateSlices(arguments)
	return p.host.Progress() != before
}

// isCodec picks the calls from strings to a string. They may get a transducer, which more slices would only hinder.
func isCodec(call *term.Term) bool {
	return call.Sort() == term.String && slices.ContainsFunc(call.Args(), func(arg *term.Term) bool { return arg.Sort() == term.String })
}

func isSlice(t *term.Term) bool { return t.Op() == term.OpSubstr }

// searchedLists returns the roots of the sequences in which a true quantifier looks for its variable.
func (p *plugin) searchedLists() map[*term.Term]bool {
	searched := map[*term.Term]bool{}
	for _, q := range p.universals {
		for _, t := range p.openTermsOf(q) {
			if t.Op() == term.OpContains && isClosed(t.Arg(0)) && t.Arg(1).Op() == term.OpUnit {
				searched[p.host.Equalities().Root(t.Arg(0))] = true
			}
		}
	}
	return searched
}

// identity states an implication, and returns it as it was stated.
func (p *plugin) identity(rule *theory.Rule, owner, condition, conclusion *term.Term) *term.Term {
	stated := p.Simplify(p.Implies(condition, conclusion))
	p.define(rule, owner, stated, p.generations.of(owner))
	return stated
}

// joined returns the concatenation of any number of words of one sort.
func (p *plugin) joined(sort term.Sort, parts ...*term.Term) *term.Term {
	if len(parts) == 0 {
		return p.Empty(sort)
	}
	return p.App(term.OpConcat, parts...)
}

func (p *plugin) isIndex(position linear.Expr, word *term.Term) *term.Term {
	return p.Between(linear.Int(0), position, p.length(word).Plus(-1))
}

func (p *plugin) relateElement(element *term.Term, searched map[*term.Term]bool) {
	list, position := element.Arg(0), linear.Of(element.Arg(1))
	isAt := func(part *term.Term, position linear.Expr) *term.Term {
		return p.App(term.OpEq, element, p.App(term.OpNth, part, p.Integer(position)))
	}
	if searched[p.host.Equalities().Root(list)] {
		stated := p.identity(ruleMember, element, p.isIndex(position, list), p.App(term.OpContains, list, p.App(term.OpUnit, element)))
		p.Hints.Cite(stated, "nth-is-member", list, element.Arg(1))
	}
	switch list.Op() {
	case term.OpSubstr:
		stated := p.identity(ruleRead, element, p.isIndex(position, list), isAt(list.Arg(0), position.Add(linear.Of(list.Arg(1)))))
		p.Hints.Cite(stated, "nth-of-slice", list.Arg(0), list.Arg(1), list.Arg(2), element.Arg(1))
	case term.OpConcat:
		for i, part := range list.Args() {
			if part.Op() != term.OpUnit {
				stated := p.identity(ruleRead, element, p.isIndex(position, part), isAt(part, position))
				before, after := p.joined(list.Sort(), list.Args()[:i]...), p.joined(list.Sort(), list.Args()[i+1:]...)
				p.Hints.Cite(stated, "nth-of-middle-part", before, part, after, p.Integer(position))
			}
			position = position.Sub(p.length(part))
		}
	}
}

// maxSlices bounds the arguments of calls that one round looks at.
const maxSlices = 8

// relateSlices is for the arguments of calls. It brings them to the form that other calls may have.
func (p *plugin) relateSlices(arguments []*term.Term) {
	for _, slice := range arguments[:min(len(arguments), maxSlices)] {
		switch slice.Arg(0).Op() {
		case term.OpSubstr:
			p.flatten(slice)
		case term.OpConcat:
			p.dropFromFirst(slice)
			p.dropFromLast(slice)
		}
	}
}

// flatten says that a slice of a slice is one of the whole word, as long as it ends within that.
func (p *plugin) flatten(outer *term.Term) {
	inner, zero := outer.Arg(0), linear.Int(0)
	start, offset, length := linear.Of(inner.Arg(1)), linear.Of(outer.Arg(1)), linear.Of(outer.Arg(2))
	flat := p.Make(term.OpSubstr, inner.Arg(0), p.Integer(start.Add(offset)), outer.Arg(2))
	isWithin := p.And(p.Le(zero, start), p.Le(zero, offset), p.Le(offset.Add(length), linear.Of(inner.Arg(2))))
	stated := p.identity(ruleSlice, outer, isWithin, p.Eq(outer, flat))
	p.Hints.Cite(stated, "substr-within-inner", inner.Arg(0), inner.Arg(1), inner.Arg(2), outer.Arg(1), outer.Arg(2))
}

// dropFromFirst is for a suffix of a concatenation that starts within the first part.
func (p *plugin) dropFromFirst(slice *term.Term) {
	whole, offset := slice.Arg(0), linear.Of(slice.Arg(1))
	first, others := whole.Arg(0), whole.Args()[1:]
	if !offset.Add(linear.Of(slice.Arg(2))).Sub(p.length(whole)).Is(0) {
		return
	}
	rest := p.App(term.OpSubstr, first, slice.Arg(1), p.Integer(p.length(first).Sub(offset)))
	joined := p.App(term.OpConcat, slices.Concat([]*term.Term{rest}, others)...)
	stated := p.identity(ruleSlice, slice, p.Between(linear.Int(0), offset, p.length(first)), p.App(term.OpEq, slice, joined))
	p.Hints.Cite(stated, "suffix-from-first-part", first, p.joined(whole.Sort(), others...), slice.Arg(1))
}

// dropFromLast is for a prefix of a concatenation that ends within the last part.
func (p *plugin) dropFromLast(slice *term.Term) {
	whole := slice.Arg(0)
	others, last := whole.Args()[:len(whole.Args())-1], whole.Arg(len(whole.Args())-1)
	if slice.Arg(1) != p.Int(0) {
		return
	}
	taken := linear.Of(slice.Arg(2)).Sub(p.length(whole)).Add(p.length(last))
	joined := p.App(term.OpConcat, append(slices.Clone(others), p.App(term.OpSubstr, last, p.Int(0), p.Integer(taken)))...)
	stated := p.identity(ruleSlice, slice, p.Le(linear.Int(0), taken), p.App(term.OpEq, slice, joined))
	p.Hints.Cite(stated, "prefix-into-last-part", p.joined(whole.Sort(), others...), last, p.Integer(taken))
}
