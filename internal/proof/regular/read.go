package regular

// This file reads terms as languages.

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/normal"
	"github.com/weftsolver/weft/theory/term"
)

// FromTerm reads a term of sort RegLan. It rejects one that holds anything but regular operators and constants.
func (p *Pool) FromTerm(t *term.Term) *Expr {
	e := p.terms[t]
	if e == nil {
		e = p.translate(t)
		p.terms[t] = e
	}
	return e
}

func (p *Pool) translate(t *term.Term) *Expr {
	kernel.Require(t.Op().Theory() == term.TheoryRegexes, "a language is no regular expression")
	var parts []*Expr
	for _, arg := range t.Args() {
		if arg.Sort() == term.RegLan {
			parts = append(parts, p.FromTerm(arg))
		}
	}
	switch t.Op() {
	case term.OpToRe:
		return p.Word(p.text(t.Arg(0)))
	case term.OpReNone:
		return p.None
	case term.OpReAll:
		return p.All
	case term.OpReAllChar:
		return p.Any
	case term.OpReRange:
		lo, hi := p.text(t.Arg(0)), p.text(t.Arg(1))
		if len(lo) != 1 || len(hi) != 1 {
			return p.None
		}
		return p.Range(lo[0], hi[0])
	case term.OpReConcat:
		return p.Concat(parts...)
	case term.OpReUnion:
		return p.Union(parts...)
	case term.OpReInter:
		return p.Inter(parts...)
	case term.OpReComp:
		return p.Comp(parts[0])
	case term.OpReDiff:
		return p.Inter(parts[0], p.Comp(parts[1]))
	case term.OpReStar:
		return p.Loop(parts[0], 0, Unbounded)
	case term.OpRePlus:
		return p.Loop(parts[0], 1, Unbounded)
	case term.OpReOpt:
		return p.Loop(parts[0], 0, 1)
	}
	kernel.Require(t.Op() == term.OpReLoop, "a regular operator is not known")
	bounds := [2]int64{0, Unbounded}
	for i, bound := range t.Args()[1:] {
		bounds[i] = count(bound.Value().Rat().Num())
	}
	return p.Loop(parts[0], bounds[0], bounds[1])
}

func (p *Pool) text(t *term.Term) []rune {
	t = p.Normal.Of(t)
	kernel.Require(t.IsConst(), "a word is no constant")
	return t.Runes()
}

func count(n *big.Int) int64 {
	kernel.Require(n.IsInt64() && 0 <= n.Int64() && n.Int64() < Unbounded, "a count is out of range")
	return n.Int64()
}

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
	case x.Sort() != term.String:
	case op == term.OpInRe:
		return r.within(x, r.FromTerm(y))
	case op == term.OpEq && x.IsConst():
		return r.within(y, r.Word(x.Runes()))
	case op == term.OpEq:
		return r.within(x, r.Word(r.text(y)))
	case op == term.OpLexLt && x.IsConst():
		return r.within(y, r.Comp(r.Union(r.below(x.Runes()), r.Word(x.Runes()))))
	case op == term.OpLexLt:
		return r.within(x, r.below(r.text(y)))
	}
	kernel.Reject(notRegular)
	return nil
}

// within returns the values for which a term is in a language. The term is the word, perhaps between constants.
func (r *reader) within(t *term.Term, language *Expr) *Expr {
	if t == r.word {
		return language
	}
	kernel.Require(t.Op() == term.OpConcat, notRegular)
	parts := t.Args()
	if first := parts[0]; first.IsConst() {
		language = r.After(language, first.Runes())
		parts = parts[1:]
	}
	if last := parts[len(parts)-1]; last.IsConst() {
		backwards := slices.Clone(last.Runes())
		slices.Reverse(backwards)
		language = r.Reverse(r.After(r.Reverse(language), backwards))
		parts = parts[:len(parts)-1]
	}
	kernel.Require(r.App(term.OpConcat, parts...) == r.word, notRegular)
	return language
}

// below returns the words that sort before text.
func (p *Pool) below(text []rune) *Expr {
	e := p.None
	for _, c := range slices.Backward(text) {
		e = p.Union(p.Epsilon, p.Concat(p.Range(0, c-1), p.All), p.Concat(p.Range(c, c), e))
	}
	return e
}

// comparison reads "sum op 0", where the sum is k·m + c for a measure m of the word.
func (r *reader) comparison(op term.Op, sum normal.Sum) *Expr {
	measure, atLeast := r.measureIn(sum)
	parts := r.Normal.Difference(measure, r.Store.Int(0))
	k := new(big.Rat)
	for leaf, coefficient := range parts.Coefficients {
		kernel.Require(sum.Coefficients[leaf] != nil, notRegular)
		k.Quo(sum.Coefficients[leaf], coefficient)
	}
	kernel.Require(k.Sign() > 0, notRegular)
	r.Normal.Add(&sum, new(big.Rat).Neg(k), parts)
	kernel.Require(len(sum.Coefficients) == 0, notRegular)
	bound := new(big.Rat).Quo(new(big.Rat).Neg(sum.Constant), k)
	floor := normal.Floor(bound).Num()
	atMost := r.Comp(atLeast(new(big.Int).Add(floor, big.NewInt(1))))
	switch {
	case op == term.OpLe:
		return atMost
	case bound.IsInt():
		return r.Inter(atLeast(floor), atMost)
	}
	return r.None
}

// measureIn returns the number that a sum may be about, and the words for which that is at least n.
func (r *reader) measureIn(sum normal.Sum) (measure *term.Term, atLeast func(n *big.Int) *Expr) {
	length := r.Normal.Of(r.App(term.OpLen, r.word))
	for leaf := range sum.Coefficients {
		switch {
		case leaf.Op() == term.OpToCode && leaf.Arg(0) == r.word:
			return leaf, r.from(-1, r.codesFrom)
		case leaf.Op() == term.OpToInt && leaf.Arg(0) == r.word:
			return leaf, r.from(-1, r.numeralsFrom)
		case leaf.Op() == term.OpMod && leaf.Arg(0) == length && leaf.Arg(1).IsConst():
			period := count(leaf.Arg(1).Value().Rat().Num())
			kernel.Require(period > 0, notRegular)
			rounds := r.Loop(r.Loop(r.Any, period, period), 0, Unbounded)
			return leaf, r.from(0, func(n *big.Int) *Expr { return r.Concat(rounds, r.Loop(r.Any, count(n), period-1)) })
		}
	}
	return length, r.from(0, func(n *big.Int) *Expr { return r.Loop(r.Any, count(n), Unbounded) })
}

// from extends atLeast to the bounds that all words meet, given the least value of a measure.
func (p *Pool) from(least int64, atLeast func(n *big.Int) *Expr) func(n *big.Int) *Expr {
	return func(n *big.Int) *Expr {
		if n.Cmp(big.NewInt(least)) <= 0 {
			return p.All
		}
		return atLeast(n)
	}
}

func (p *Pool) codesFrom(n *big.Int) *Expr {
	if n.Cmp(big.NewInt(term.MaxChar)) > 0 {
		return p.None
	}
	return p.Range(rune(n.Int64()), term.MaxChar)
}

// numeralsFrom has, after any zeros, more digits than n, or as many that do not sort before those of n.
func (p *Pool) numeralsFrom(n *big.Int) *Expr {
	p.Tick(n.BitLen() * (1 + n.BitLen()/1024))
	digit, text := p.Range('0', '9'), []rune(n.String())
	asLong := p.Epsilon
	for i, c := range slices.Backward(text) {
		rest := int64(len(text) - 1 - i)
		asLong = p.Union(p.Concat(p.Range(c+1, '9'), p.Loop(digit, rest, rest)), p.Concat(p.Range(c, c), asLong))
	}
	longer := p.Concat(p.Range('1', '9'), p.Loop(digit, int64(len(text)), Unbounded))
	return p.Concat(p.Loop(p.Range('0', '0'), 0, Unbounded), p.Union(asLong, longer))
}
