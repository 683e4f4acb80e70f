package arith

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An atom x | y is linear once the divisor or the quotient is known, so each
// round settles it for the divisor and the quotient of the candidate model.
// The other lemmas rule out infinitely many of those cases at once.

var (
	ruleSize     = &theory.Rule{Name: "divides-size", Why: "zero is a multiple of everything, and no other multiple is smaller than its divisor"}
	ruleEuclid   = &theory.Rule{Name: "divides-euclid", Why: "taking away a multiple of the divisor does not change divisibility"}
	ruleResidue  = &theory.Rule{Name: "divides-residue", Why: "what divides a number divides its multiples"}
	ruleDivisor  = &theory.Rule{Name: "divides-divisor", Why: "a known divisor divides exactly the numbers that leave no remainder"}
	ruleCofactor = &theory.Rule{Name: "divides-quotient", Why: "q times x is a multiple of x, and the next is q + 1 times x"}
	ruleFactors  = &theory.Rule{Name: "divides-factors", Why: "the dividend has no divisor between these two"}
)

const (
	// maxResidues is per atom: each residue brings two quotients for the integer solver.
	maxResidues = 6
	// maxTrialDivisor ends the search for a prime factor.
	maxTrialDivisor = 1 << 10
	// maxFactored is the largest dividend whose divisors are listed.
	maxFactored = 1 << 40
	// maxPartners is the number of atoms with the same divisor that an atom is reduced by.
	maxPartners = 4
)

func divides(x, y num.Rat) bool { return y.IsZero() || !x.IsZero() && y.Quo(x).IsInt() }

func (p *plugin) registerDivides(t *term.Term) bool {
	if x := linear.Of(t.Arg(0)); x.IsConst() {
		y := linear.Of(t.Arg(1))
		meaning := p.build.Eq(t, p.isMultiple(x.Const, y))
		p.host.Define(ruleMultiple, t, p.becauseMultiple(meaning, x.Const, y))
	} else {
		p.addLazy(t)
	}
	return true
}

func (p *plugin) dividesPhase(t *term.Term) sat.Truth {
	value := func(leaf *term.Term) num.Rat {
		if v, ok := p.varOf[leaf]; ok {
			return p.simplex.Value(v).Floor()
		}
		return num.Rat{}
	}
	return truth(divides(linear.Of(t.Arg(0)).Eval(value), linear.Of(t.Arg(1)).Eval(value)))
}

func (p *plugin) refineDivides(l *lazyTerm, x, y num.Rat, needed []*lazyTerm) bool {
	if l.rounds == 1 {
		p.reduce(l, l.x, p.build.Bool(true))
		if p.host.Define(ruleSize, l.term, p.sizes(l)) {
			return true
		}
	}
	if l.rounds&(l.rounds-1) == 0 && !l.derived {
		p.reduceByPartners(l, needed)
	}
	b, news := p.build, false
	state := func(rule *theory.Rule, f *term.Term) { news = p.host.Define(rule, l.term, f) || news }
	if !x.IsZero() {
		q := y.Quo(x).Floor()
		state(ruleCofactor, p.all(p.exactQuotient(l, q), p.noQuotientAfter(l, q)))
		if p.isTrue(l.term) {
			state(ruleResidue, p.residue(l, x, y))
			state(ruleFactors, p.factorGap(l, x, y))
		}
	}
	if !l.y.IsConst() || !news {
		known := b.Implies(b.Equal(l.x, constant(x)), b.Eq(l.term, p.isMultiple(x, l.y)))
		p.becauseMultiple(known, x, l.y)
		state(ruleDivisor, p.because(known, "divides-equal", l.x, constant(x), l.y))
	}
	return news
}

func (p *plugin) sizes(l *lazyTerm) *term.Term {
	b, zero := p.build, linear.Expr{}
	return p.all(
		p.exactQuotient(l, num.Rat{}), p.noQuotientAfter(l, num.Rat{}), p.noQuotientAfter(l, num.Int(-1)),
		b.Or(b.Not(l.term), b.Not(b.Equal(l.x, zero)), b.Equal(l.y, zero)))
}

// exactQuotient says that y = q*x makes the atom true.
func (p *plugin) exactQuotient(l *lazyTerm, q num.Rat) *term.Term {
	return p.because(p.build.Implies(p.build.Equal(l.y, l.x.Scale(q)), l.term), "divides-multiple", l.x, constant(q), l.y)
}

// noQuotientAfter says that the atom is false if y lies strictly between q*x and (q+1)*x.
func (p *plugin) noQuotientAfter(l *lazyTerm, q num.Rat) *term.Term {
	b, from := p.build, l.x.Scale(q)
	to, fails := from.Add(l.x), b.Not(l.term)
	gap := b.And(b.Or(fails, b.Le(l.y, from), b.Le(to, l.y)), b.Or(fails, b.Le(l.y, to), b.Le(from, l.y)))
	return p.because(gap, "divides-gap", l.x, constant(q), l.y)
}

// reduce takes from the dividend a multiple of by, which x divides under the
// given condition, so as to shrink the coefficient of by's first leaf.
func (p *plugin) reduce(l *lazyTerm, by linear.Expr, condition *term.Term) {
	if by.IsConst() {
		return
	}
	lead := by.Monomials[0]
	for _, m := range l.y.Monomials {
		if m.Leaf != lead.Leaf {
			continue
		}
		k := m.Coef.Sub(nearestResidue(m.Coef, lead.Coef.Abs())).Quo(lead.Coef)
		if k.IsZero() {
			return
		}
		reduced := p.build.Divides(l.x, l.y.AddScaled(k.Neg(), by))
		_, known := p.lazy[reduced]
		same := p.build.Implies(condition, p.build.Eq(l.term, reduced))
		p.because(same, "divides-multiple", l.x, linear.Int(1), l.x)
		p.because(same, "divides-difference", l.x, l.y, constant(k), by)
		p.host.Define(ruleEuclid, l.term, same)
		if made := p.lazy[reduced]; made != nil && !known {
			made.derived = true
		}
	}
}

// reduceByPartners reduces l by other multiples of its divisor.
func (p *plugin) reduceByPartners(l *lazyTerm, needed []*lazyTerm) {
	p.host.Tick(len(needed))
	partners := 0
	for _, other := range needed {
		t := other.term
		if other != l && !other.derived && t.Op() == term.OpDivides && t.Arg(0) == l.term.Arg(0) && p.isTrue(t) {
			p.reduce(l, other.y, t)
			if partners == maxPartners-1 {
				return
			}
			partners++
		}
	}
}

// residue returns a lemma about a modulus that divides the value of x and not that of y.
func (p *plugin) residue(l *lazyTerm, x, y num.Rat) *term.Term {
	if l.residues == maxResidues || l.y.IsConst() {
		return p.build.Bool(true)
	}
	l.residues++
	modulus := x.Abs()
	if surplus, ok := modulus.Quo(num.GCD(x, y)).Int64(); ok {
		p.host.Tick(int(min(surplus, maxTrialDivisor)))
		for prime := int64(2); prime <= min(surplus, maxTrialDivisor); prime++ {
			if surplus%prime == 0 {
				for modulus = num.Int(prime); divides(modulus, y); {
					modulus = modulus.Mul(num.Int(prime))
				}
				break
			}
		}
	}
	inherited := p.build.Or(p.build.Not(l.term), p.build.Not(p.isMultiple(modulus, l.x)), p.isMultiple(modulus, l.y))
	p.becauseMultiple(inherited, modulus, l.x)
	p.becauseMultiple(inherited, modulus, l.y)
	return p.because(inherited, "divides-transitive", constant(modulus), l.x, l.y)
}

// factorGap says that, while y keeps its value, x is not between the two divisors around its own.
func (p *plugin) factorGap(l *lazyTerm, x, y num.Rat) *term.Term {
	b := p.build
	n, fits := y.Abs().Int64()
	if !fits || n > maxFactored || x.Abs().Cmp(y.Abs()) > 0 || !l.y.IsConst() && l.rounds%8 != 0 {
		return b.Bool(true)
	}
	size, _ := x.Abs().Int64()
	below, above := int64(1), n
	for d := int64(2); d*d <= n; d++ {
		p.host.Tick(1)
		if n%d != 0 {
			continue
		}
		for _, factor := range [2]int64{d, n / d} {
			if factor < size {
				below = max(below, factor)
			} else {
				above = min(above, factor)
			}
		}
	}
	magnitude := l.x.Scale(num.Int(int64(x.Sign())))
	return b.Or(b.Not(l.term), b.Not(b.Equal(l.y, constant(y))), b.Le(magnitude, linear.Int(below)), b.Le(linear.Int(above), magnitude))
}
