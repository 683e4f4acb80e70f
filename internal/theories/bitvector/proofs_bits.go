package bitvector

// This file proves by the checker's circuits and polynomials. A rewrite looks only at the top of
// a term, so its proof cuts the term off at some depth, and takes what lies below for unknowns.

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// deeperCuts are tried in turn where the top operator does not explain a rewrite. The last lies below what a slice sinks through.
var deeperCuts = []int{2, 3, 2 * maxSinkDepth}

// circuitOf equates an atom with the circuit that the search has for it.
func (p *proofs) circuitOf(atom *term.Term) *certify.Fact {
	if p.circuits[atom] == nil {
		args := []*term.Term{atom}
		p.walk(atom.Args(), func(x *term.Term) {
			if x.Op() == term.OpIte {
				args = append(args, x)
			}
		})
		p.circuits[atom] = p.Step("circuit", args...)
	}
	return p.circuits[atom]
}

// walk visits the vectors that some are computed from, down to their leaves.
func (p *proofs) walk(vectors []*term.Term, visit func(*term.Term)) {
	seen := map[*term.Term]bool{}
	for pending := slices.Clone(vectors); len(pending) > 0; pending = pending[1:] {
		p.Tick(4)
		x := pending[0]
		if seen[x] || x.IsConst() {
			continue
		}
		seen[x] = true
		visit(x)
		if !isLeaf(x) {
			pending = append(pending, operands(x)...)
		}
	}
}

// isWiring reports whether an operand adds nothing to the depth: it needs no gate, or goes on with a chain.
func isWiring(operand, of *term.Term) bool {
	switch operand.Op() {
	case term.OpBVConcat, term.OpBVExtract, term.OpBVSignExtend, term.OpBVNot:
		return true
	case term.OpIte:
		return operand.Arg(1).IsConst() && operand.Arg(2).IsConst()
	}
	return operand.Op() == of.Op()
}

// cut returns the vectors at a depth below t that are not also found above it.
func (p *proofs) cut(t *term.Term, depth int) (leaves []*term.Term) {
	room := map[*term.Term]int{} // the most that any path has left
	var visit func(t *term.Term, left int)
	visit = func(t *term.Term, left int) {
		p.Tick(4)
		known, isMet := room[t]
		if isMet && known >= left || t.IsConst() {
			return
		}
		room[t] = left
		if left == 0 {
			leaves = append(leaves, t)
			return
		}
		for _, arg := range t.Args() {
			switch {
			case !arg.Sort().IsBitVec():
			case isWiring(arg, t):
				visit(arg, left)
			default:
				visit(arg, left-1)
			}
		}
	}
	visit(t, depth)
	return slices.DeleteFunc(leaves, func(x *term.Term) bool { return room[x] > 0 })
}

// equate proves that two vectors or two formulas are equal, whatever lies at a depth below the first. It may return nil.
func (p *proofs) equate(from, to *term.Term, depth int) *certify.Fact {
	leaves := p.cut(from, depth)
	claim := p.Eq(from, to)
	if from.Sort().IsBitVec() {
		if f := p.ring(from, to, leaves...); f != nil {
			return f
		}
	}
	return p.Attempt(firstTrySteps, func() *certify.Fact {
		g := p.Goal(claim)
		for _, atom := range atomsOf(claim) {
			g.Use(p.Step("circuit", append([]*term.Term{atom}, leaves...)...))
		}
		return g.ProveBoolean()
	})
}

// ring returns nil unless two vectors are the same polynomial.
func (p *proofs) ring(x, y *term.Term, leaves ...*term.Term) (f *certify.Fact) {
	p.Meter.Try(firstTrySteps, func() {
		_ = kernel.Catch(func() { f = p.Step("ring", append([]*term.Term{x, y}, leaves...)...) }) // it is a guess
	})
	return f
}

// rewriteEquation follows [rewriter.equation] where that takes the difference of the sides.
func (p *proofs) rewriteEquation(from, to *term.Term) *certify.Fact {
	r := p.plugin
	x, y := from.Arg(0), from.Arg(1)
	width := widthOf(x)
	switch to {
	case r.Bool(true):
		return p.ring(x, y)
	case r.Bool(false):
		if difference := reduced(r.expand(x).Sub(r.expand(y)), width); difference.IsConst() {
			return p.scaled(from, p.Eq(r.constant(difference.Const, width), r.zeros(width)), big.NewInt(1))
		}
	}
	zero := reduced(sumOf(x).Sub(sumOf(y)), width)
	sides := r.solve(zero, width)
	if sides == nil || p.Same(from, p.Eq(sides[0], sides[1])) {
		return nil
	}
	solved, k := p.Eq(sides[0], sides[1]), zero.Monomials[0].Coef.Big().Num()
	g := p.Goal(p.Eq(from, solved))
	g.Use(p.scaled(solved, from, k), p.scaled(from, solved, new(big.Int).ModInverse(k, powerOfTwo(width))))
	return p.via(from, solved, to, g.ProveBoolean())
}

// scaled proves that one equation entails another, whose sides differ k times as much.
func (p *proofs) scaled(given, entailed *term.Term, k *big.Int) *certify.Fact {
	x, y, right := given.Arg(0), given.Arg(1), entailed.Arg(1)
	factor := p.Store.BitVec(widthOf(x), k)
	offset := p.App(term.OpBVSub, right, p.App(term.OpBVMul, factor, y))
	multiples := []*term.Term{p.App(term.OpBVMul, factor, x), p.App(term.OpBVMul, factor, y)}
	sums := []*term.Term{p.App(term.OpBVAdd, offset, multiples[0]), p.App(term.OpBVAdd, offset, multiples[1])}
	g := p.Goal(p.Not(given), entailed)
	g.Use(p.Step("congruence", multiples...), p.Step("congruence", sums...))
	g.Use(p.ring(entailed.Arg(0), sums[0]), p.ring(sums[1], right))
	g.Use(p.Step("transitivity", entailed.Arg(0), sums[0], sums[1], right))
	return g.ProveBoolean()
}
