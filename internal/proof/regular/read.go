package regular

// This file reads terms as languages.

import (
	"math/big"

	"github.com/weftsolver/weft/internal/proof/kernel"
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
