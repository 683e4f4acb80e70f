package bitvector

// This file proves what the numbers of vectors are, operator by operator, each by a small problem over the integers.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A view says which of the rewriter's numbers is meant.
type view bool

const (
	asUnsigned view = false
	asCounter  view = true
)

type numbering struct {
	vector *term.Term
	view   view
}

func (p *proofs) nat(x *term.Term) *term.Term { return p.App(term.OpBVToNat, x) }

// valueOf returns the integer that the rewriter takes for (bv2nat x).
func (p *proofs) valueOf(x *term.Term, v view) *term.Term {
	r := p.plugin
	if v == asCounter {
		return p.App(term.OpMod, r.Integer(r.counterOf(x).value), r.Integer(linear.Expr{Const: modulus(widthOf(x))}))
	}
	return r.Integer(r.unsigned(x))
}

// number proves that the number of x is [proofs.valueOf]. It returns nil if there is nothing to prove, or if it fails.
func (p *proofs) number(x *term.Term, v view) *certify.Fact {
	f, ok := p.numbers[numbering{x, v}]
	if ok {
		return f
	}
	if value := p.valueOf(x, v); !p.Same(p.nat(x), value) {
		parts := slices.DeleteFunc(slices.Clone(x.Args()), func(arg *term.Term) bool { return !arg.Sort().IsBitVec() })
		facts := slices.Concat(p.meaning(x), p.numbersOf(v, parts...), p.Bounds(value))
		f = p.Derive([]*term.Term{p.Eq(p.nat(x), value)}, facts...)
	}
	p.numbers[numbering{x, v}] = f
	return f
}

// numbersOf returns the numbers of some vectors, and the bounds that those rest on.
func (p *proofs) numbersOf(v view, vectors ...*term.Term) (facts []*certify.Fact) {
	for _, x := range vectors {
		facts = append(facts, p.number(x, v))
		facts = append(facts, p.Bounds(p.valueOf(x, v))...)
	}
	return facts
}

// meaning returns what the table says of the number of x, for an operator that arithmetic can spell.
func (p *proofs) meaning(x *term.Term) []*certify.Fact {
	switch x.Op() {
	case term.OpBVFromInt:
		return append(p.Bounds(x.Arg(0)), p.Step("nat-int2bv", x.Arg(0), x))
	case term.OpBVSignExtend:
		return []*certify.Fact{p.Step("nat-sign_extend", x.Args()...), p.Step("nat-signed", x), p.Step("nat-signed", x.Arg(0))}
	}
	return []*certify.Fact{p.Step("nat-"+x.Op().String(), x.Args()...)}
}

// comparing ties an atom to the numbers of its sides.
func (p *proofs) comparing(atom *term.Term) []*certify.Fact {
	x, y := atom.Arg(0), atom.Arg(1)
	switch atom.Op() {
	case term.OpEq:
		return []*certify.Fact{p.Step("nat-equal", x, y)}
	case term.OpBVULt:
		return []*certify.Fact{p.Step("nat-bvult", x, y)}
	}
	return []*certify.Fact{p.Step("nat-bvslt", x, y), p.Step("nat-signed", x), p.Step("nat-signed", y)}
}

// comparison proves that an atom says what the rewriter makes of it in numbers.
func (p *proofs) comparison(atom *term.Term, v view) *certify.Fact {
	compare := p.plugin.compareNumbers
	if v == asCounter {
		compare = p.plugin.compareCounters
	}
	numeric := compare(atom)
	facts := slices.Concat(p.comparing(atom), p.numbersOf(v, atom.Args()...), p.Bounds(numeric.Args()...))
	if v == asUnsigned {
		facts = append(facts, p.signExtensions(atom.Args()...)...)
	}
	return p.Derive([]*term.Term{p.Eq(atom, numeric)}, facts...)
}

// signExtensions gives the signed numbers of those vectors that are extended, which [rewriter.signed] looks through.
func (p *proofs) signExtensions(vectors ...*term.Term) (facts []*certify.Fact) {
	for _, x := range vectors {
		if x.Op() == term.OpBVSignExtend {
			facts = slices.Concat(facts, p.meaning(x), p.numbersOf(asUnsigned, x.Arg(0)))
		}
	}
	return facts
}

func (p *proofs) estimate(x *term.Term) []*certify.Fact {
	switch x.Op() {
	case term.OpBVAnd, term.OpBVOr, term.OpBVXor, term.OpBVLShr, term.OpBVUDiv, term.OpBVURem:
		return append(p.numbersOf(asUnsigned, x.Args()...), p.Step("bound-"+x.Op().String(), x.Args()...))
	}
	return nil
}

// digits proves [plugin.digits] bit by bit: first of the slice, and then of its circuit.
func (p *proofs) digits(x *term.Term) (facts []*certify.Fact) {
	r := p.plugin
	for i, bit := range newCircuits(r.Builder, p.Meter).of(x) {
		index := r.Int(int64(i))
		slice := p.App(term.OpBVExtract, x, index, index)
		isSet := p.Eq(slice, r.ones(1))
		g := p.Goal(r.digit(x, i, bit))
		g.Use(p.Derive([]*term.Term{r.digit(x, i, isSet)}, append(p.meaning(slice), p.comparing(isSet)...)...))
		if !p.Same(isSet, bit) {
			g.Use(p.circuitOf(isSet))
		}
		facts = append(facts, g.ProveBoolean())
	}
	return facts
}

// byNumbers proves a clause from all that arithmetic is told of some atoms, or returns nil.
func (p *proofs) byNumbers(clause, atoms []*term.Term) *certify.Fact {
	var facts []*certify.Fact
	var sides []*term.Term
	for _, atom := range atoms {
		facts = append(facts, p.comparing(atom)...)
		sides = append(sides, atom.Args()...)
	}
	facts = append(facts, p.numbersOf(asUnsigned, sides...)...)
	p.walk(sides, func(x *term.Term) {
		if x.Op() == term.OpBVFromInt {
			facts = append(facts, p.conversionsIn(x.Arg(0))...)
		}
		if !isLinear(x) {
			facts = append(facts, p.estimate(x)...)
		}
	})
	return p.Derive(clause, facts...)
}

// conversionsIn returns the numbers of the vectors that an integer is made of, by sums, remainders and choices.
func (p *proofs) conversionsIn(n *term.Term) (facts []*certify.Fact) {
	seen := map[*term.Term]bool{}
	for pending := []*term.Term{n}; len(pending) > 0; pending = pending[1:] {
		p.Tick(4)
		switch t := pending[0]; {
		case seen[t] || t.Sort() != term.Int:
		case t.Op() == term.OpBVToNat:
			facts = append(facts, p.numbersOf(asUnsigned, t.Arg(0))...)
		default:
			pending = append(pending, t.Args()...)
		}
		seen[pending[0]] = true
	}
	return facts
}

func (p *proofs) rewriteRemainder(from, to *term.Term) *certify.Fact {
	dividend, divisor, _ := linear.Division(from)
	unsigned, _ := p.plugin.withoutSigns(dividend, divisor.Big().Num().BitLen()-1)
	next := p.App(term.OpMod, p.plugin.Integer(unsigned), from.Arg(1))
	return p.via(from, next, to, p.Derive([]*term.Term{p.Eq(from, next)}, p.conversionsIn(from)...))
}

// rewriteConversion follows [rewriter.toNat] and [rewriter.signed].
func (p *proofs) rewriteConversion(from, to *term.Term) *certify.Fact {
	x, r := from.Arg(0), p.plugin
	var facts []*certify.Fact
	switch {
	case from.Op() == term.OpBVToInt:
		facts = append(slices.Concat(p.numbersOf(asUnsigned, x), p.signExtensions(x)), p.Step("nat-signed", x))
	case r.originOf(x) == fromIntegers:
		return p.number(x, asUnsigned)
	case r.isCounting(x):
		facts = p.numbersOf(asCounter, x)
		facts = append(facts, p.Simplified(p.App(term.OpLt, r.Integer(r.counterOf(x).value), r.Int(0))))
	default:
		return p.Via(from, p.nat(x.Arg(1)), to, p.Step("nat-concat", x.Args()...))
	}
	return p.Derive([]*term.Term{p.Eq(from, to)}, append(facts, p.Bounds(to)...)...)
}
