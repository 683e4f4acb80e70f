package arith

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// Lemmas alone let the search slip away to ever new values. Preferences hold it,
// for a while, where the lemmas are exact. They take no part in a refutation.

const (
	pinEvery  = 4 // rounds
	pinChecks = 3
	boxEvery  = 16
)

func (p *plugin) steer(wrong, needed []*lazyTerm) {
	rounds := 0
	for _, l := range wrong {
		rounds = max(rounds, l.rounds)
	}
	switch {
	case rounds%boxEvery == 0 && rounds <= maxProductRounds:
		p.preferBox(needed, num.Int(2<<(rounds/boxEvery)))
	case rounds%pinEvery == 2:
		p.preferPinned(needed, rounds/pinEvery%2 == 1)
	}
}

// preferPinned keeps one factor of every product at its value, which makes all of them linear.
func (p *plugin) preferPinned(needed []*lazyTerm, second bool) {
	var pins []*term.Term
	for _, l := range needed {
		if l.term.Op() != term.OpMul {
			continue
		}
		factor := l.x
		if second {
			factor = l.y
		}
		p.host.Tick(lemmaCost)
		if !p.holdsProduct(factor) {
			pins = append(pins, p.build.Equal(factor, constant(coarse(p.host.Number(factor)))))
		}
	}
	p.host.Prefer(p.build.And(pins...), pinChecks+len(pins))
}

func (p *plugin) holdsProduct(e linear.Expr) bool {
	for _, m := range e.Monomials {
		if p.lazy[m.Leaf] != nil {
			return true
		}
	}
	return false
}

// preferBox keeps divisors and factors small.
func (p *plugin) preferBox(needed []*lazyTerm, size num.Rat) {
	var limits []*term.Term
	confine := func(e linear.Expr) {
		p.host.Tick(lemmaCost)
		if !p.holdsProduct(e) {
			limits = append(limits, p.build.Between(constant(size.Neg()), e, constant(size)))
		}
	}
	for _, l := range needed {
		confine(l.x)
		if l.term.Op() == term.OpMul {
			confine(l.y)
		}
	}
	p.host.Prefer(p.build.And(limits...), boxEvery)
}
