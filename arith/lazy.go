package arith

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A lazyTerm is a product x*y or an atom x | y. It has no linear definition, and
// gets lemmas only while it is needed and the candidate model is wrong about it.
type lazyTerm struct {
	term     *term.Term
	x, y     linear.Expr
	rounds   int // in which it got lemmas
	residues int // lemmas about its residues
	derived  bool
}

// These bound the effort on one term, since its lemmas need never end.
const (
	maxProductRounds = 160
	maxDividesRounds = 1000
	maxLazyWords     = 64
)

func (p *plugin) addLazy(t *term.Term) {
	if p.lazy == nil {
		p.lazy = map[*term.Term]*lazyTerm{}
	}
	p.lazy[t] = &lazyTerm{term: t, x: linear.Of(t.Arg(0)), y: linear.Of(t.Arg(1))}
}

func (p *plugin) checkLazyTerms() theory.Outcome {
	if len(p.lazy) == 0 {
		return theory.Accepted
	}
	var needed, wrong []*lazyTerm
	p.host.Tick(len(p.host.Needed()) / 2)
	for _, t := range p.host.Needed() {
		if op := t.Op(); op != term.OpMul && op != term.OpDivides {
			continue
		}
		if l := p.lazy[t]; l != nil {
			needed = append(needed, l)
			if !p.isRight(l) {
				wrong = append(wrong, l)
			}
		}
	}
	if len(wrong) == 0 {
		return theory.Accepted
	}
	refined := false
	for _, l := range wrong {
		refined = p.refine(l, needed) || refined
	}
	switch {
	case refined:
		p.steer(wrong, needed)
		return theory.Refined
	case wrong[0].term.Op() == term.OpDivides:
		return p.host.GiveUp("divisibility by a term that is not constant")
	}
	return p.host.GiveUp("nonlinear arithmetic")
}

func (p *plugin) isRight(l *lazyTerm) bool {
	p.host.Tick(8 + 2*len(l.x.Monomials) + 2*len(l.y.Monomials))
	x, y := p.host.Number(l.x), p.host.Number(l.y)
	if l.term.Op() == term.OpDivides {
		return divides(x, y) == p.isTrue(l.term)
	}
	product := x.Mul(y)
	simplex.Pay(p.host.Meter(), product)
	return product.Cmp(p.host.Number(linear.Leaf(l.term))) == 0
}

func (p *plugin) isTrue(atom *term.Term) bool { return p.host.TrueLiteral(atom).Positive() }

// lemmaCost pays for building the few formulas of one round.
const lemmaCost = 300

// refine states lemmas that the candidate model breaks, unless the effort on l is spent.
func (p *plugin) refine(l *lazyTerm, needed []*lazyTerm) bool {
	p.host.Tick(lemmaCost)
	x, y := p.host.Number(l.x), p.host.Number(l.y)
	if x.Words()+y.Words() > maxLazyWords {
		return false
	}
	l.rounds++
	if l.term.Op() == term.OpDivides {
		return l.rounds <= maxDividesRounds && p.refineDivides(l, x, y, needed)
	}
	if l.rounds > maxProductRounds {
		return false
	}
	isCompared := l.rounds >= compareAfter && (p.compareProducts(l, needed) || p.factorOut(l, needed))
	return p.refineProduct(l, x, y) || isCompared
}

func constant(c num.Rat) linear.Expr { return linear.Expr{Const: c} }
