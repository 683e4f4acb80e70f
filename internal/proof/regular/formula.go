package regular

// This file reads a formula about one word as the language of the values that make it true.

import (
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// Satisfying returns the values of a string that make a formula true. It rejects a formula that speaks of anything else.
func (p *Pool) Satisfying(word, formula *term.Term) *Expr {
	r := reader{Pool: p, word: p.Normal.Of(word), done: map[valued]*Expr{}}
	return r.making(p.Normal.Of(formula), true)
}

// A reader works on normal forms. It takes negations down to the atoms, since complements are costly.
type reader struct {
	*Pool
	word *term.Term
	done map[valued]*Expr
}

type valued struct {
	formula *term.Term
	value   bool
}

// making returns the words that give a formula the value.
func (r *reader) making(f *term.Term, value bool) *Expr {
	if r.done[valued{f, value}] == nil {
		r.done[valued{f, value}] = r.connective(f, value)
	}
	return r.done[valued{f, value}]
}

func (r *reader) connective(f *term.Term, value bool) *Expr {
	cases := func(then, otherwise *Expr) *Expr {
		return r.Union(r.Inter(r.making(f.Arg(0), true), then), r.Inter(r.making(f.Arg(0), false), otherwise))
	}
	switch op := f.Op(); {
	case op == term.OpConst && f.Value().Bool() == value:
		return r.All
	case op == term.OpConst:
		return r.None
	case op == term.OpNot:
		return r.making(f.Arg(0), !value)
	case op == term.OpAnd || op == term.OpOr:
		parts := make([]*Expr, len(f.Args()))
		for i, arg := range f.Args() {
			parts[i] = r.making(arg, value)
		}
		if value == (op == term.OpAnd) {
			return r.Inter(parts...)
		}
		return r.Union(parts...)
	case op == term.OpIte:
		return cases(r.making(f.Arg(1), value), r.making(f.Arg(2), value))
	case op == term.OpEq && f.Arg(0).Sort() == term.Bool:
		if !value && r.making(f.Arg(0), true) == r.making(f.Arg(1), true) {
			return r.None
		}
		return cases(r.making(f.Arg(1), value), r.making(f.Arg(1), !value))
	case !value:
		return r.Comp(r.making(f, true))
	}
	kernel.Require(len(f.Args()) == 2, notRegular)
	return r.atom(f.Op(), f.Arg(0), f.Arg(1))
}

const notRegular = "a formula is not about the word and constants"

func (r *reader) atom(op term.Op, x, y *term.Term) *Expr {
	switch {
	case x.Sort() == term.Int && (op == term.OpEq || op == term.OpLe):
		return r.comparison(op, r.Normal.Difference(x, y))
	case op == term.OpDivides:
		return r.comparison(term.OpEq, r.Normal.Difference(r.App(term.OpMod, y, x), r.Store.Int(0)))
	case op == term.OpInRe:
		return r.within(x, r.FromTerm(y))
	}
	kernel.Require(x.Sort() == term.String && y.Sort() == term.String, notRegular)
	if x.IsConst() {
		return r.within(y, r.rightOf(op, x.Runes()))
	}
	return r.within(x, r.leftOf(op, r.text(y)))
}

// leftOf returns the words w for which (op w text) holds.
func (p *Pool) leftOf(op term.Op, text []rune) *Expr {
	switch op {
	case term.OpLexLt:
		return p.below(text)
	case term.OpContains:
		return p.Concat(p.All, p.Word(text), p.All)
	case term.OpPrefixOf:
		return p.prefixes(text)
	case term.OpSuffixOf:
		return p.overSuffixes(text, p.Word)
	}
	kernel.Require(op == term.OpEq, notRegular)
	return p.Word(text)
}

// rightOf returns the words w for which (op text w) holds.
func (p *Pool) rightOf(op term.Op, text []rune) *Expr {
	switch op {
	case term.OpLexLt:
		return p.Comp(p.Union(p.below(text), p.Word(text)))
	case term.OpContains:
		return p.overSuffixes(text, p.prefixes)
	case term.OpPrefixOf:
		return p.Concat(p.Word(text), p.All)
	case term.OpSuffixOf:
		return p.Concat(p.All, p.Word(text))
	}
	return p.leftOf(op, text)
}

func (p *Pool) prefixes(text []rune) *Expr {
	e := p.Epsilon
	for _, c := range slices.Backward(text) {
		e = p.Loop(p.Concat(p.Range(c, c), e), 0, 1)
	}
	return e
}

func (p *Pool) overSuffixes(text []rune, each func([]rune) *Expr) *Expr {
	cases := make([]*Expr, len(text)+1)
	for i := range cases {
		cases[i] = each(text[i:])
	}
	return p.Union(cases...)
}

// within returns the values for which a term is in a language. The term is the word, perhaps reversed or between constants.
func (r *reader) within(t *term.Term, language *Expr) *Expr {
	if t == r.word {
		return language
	}
	if t.Op() == term.OpRev {
		return r.within(t.Arg(0), r.Reverse(language))
	}
	kernel.Require(t.Op() == term.OpConcat, notRegular)
	parts, last := t.Args(), len(t.Args())-1
	r.Tick(len(parts))
	if parts[0].IsConst() {
		return r.within(r.App(term.OpConcat, parts[1:]...), r.After(language, parts[0].Runes()))
	}
	backwards := slices.Clone(r.text(parts[last]))
	slices.Reverse(backwards)
	return r.within(r.App(term.OpConcat, parts[:last]...), r.Reverse(r.After(r.Reverse(language), backwards)))
}

// below returns the words that sort before text.
func (p *Pool) below(text []rune) *Expr {
	e := p.None
	for _, c := range slices.Backward(text) {
		e = p.Union(p.Epsilon, p.Concat(p.Range(0, c-1), p.All), p.Concat(p.Range(c, c), e))
	}
	return e
}
