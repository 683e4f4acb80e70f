package arith

import (
	"slices"
	"sort"

	"github.com/weftsolver/weft/internal/grow"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An atom says that lit holds exactly when v <= limit.
type atom struct {
	limit simplex.Value
	v     simplex.Var
	lit   sat.Lit
	cause cause            // of its last implication
	why   func() []sat.Lit // explains cause; made once, when first needed
}

var ruleConstant = &theory.Rule{Name: "arith-constant", Why: "the two sides differ by a constant"}

func (p *plugin) atom(lit sat.Lit) *atom {
	if v := int(lit.Var()); v < len(p.atomOf) && p.atomOf[v] > 0 {
		return &p.atoms[p.atomOf[v]-1]
	}
	return nil
}

// above returns the least value that makes an atom false.
func (p *plugin) above(a *atom) simplex.Value {
	if p.simplex.IsInt(a.v) {
		return simplex.Value{Real: a.limit.Real.Add(num.Int(1))}
	}
	return simplex.Value{Real: a.limit.Real, Delta: a.limit.Delta.Add(num.Int(1))}
}

func (p *plugin) registerAtom(t *term.Term, lit sat.Lit) bool {
	lhs, rhs, strict := t.Arg(0), t.Arg(1), t.Op() == term.OpLt
	if v, ok := p.varOf[lhs]; ok && rhs.IsConst() {
		p.addAtom(v, linear.Number(rhs.Value()), strict, lit)
		return true
	}
	left := linear.Of(lhs)
	e := left.Sub(linear.Of(rhs))
	if e.IsConst() {
		p.host.Define(ruleConstant, t, p.build.Signed(t, e.Const.Sign() < 0 || !strict && e.Const.IsZero()))
		return false
	}
	terms := make([]simplex.Term, len(e.Monomials))
	for i, m := range e.Monomials {
		terms[i] = simplex.Term{Leaf: p.leafVar(m.Leaf), Coef: m.Coef}
	}
	k, name := simplex.Primitive(p.host.Meter(), terms), lhs
	if terms[0].Coef.Sign() < 0 {
		k = k.Neg()
		strict = !strict
		lit = lit.Not()
	}
	e = e.Scale(k)
	if !k.Is(1) || !rhs.IsConst() || !left.Const.IsZero() {
		name = p.spell(linear.Expr{Monomials: e.Monomials})
		for i, m := range e.Monomials {
			terms[i].Coef = m.Coef
		}
	}
	p.addAtom(p.sumVar(terms, name), e.Const.Neg(), strict, lit)
	return true
}

// spell returns e as a term, of sort Int if it can be.
func (p *plugin) spell(e linear.Expr) *term.Term {
	if isIntegral(e) {
		return p.build.Integer(e)
	}
	return e.Term(p.build.Store, term.Real)
}

func isIntegral(e linear.Expr) bool {
	return e.Const.IsInt() && e.HasIntLeaves() &&
		!slices.ContainsFunc(e.Monomials, func(m linear.Monomial) bool { return !m.Coef.IsInt() })
}

// sumVar returns the variable of a sum with coprime coefficients, the first positive, which name spells.
func (p *plugin) sumVar(sum []simplex.Term, name *term.Term) simplex.Var {
	if len(sum) == 1 {
		return sum[0].Leaf
	}
	if v, ok := p.varOf[name]; ok {
		return v
	}
	return p.remember(name, p.simplex.NewSum(sum))
}

func (p *plugin) leafVar(leaf *term.Term) simplex.Var {
	if v, ok := p.varOf[leaf]; ok {
		return v
	}
	domain := simplex.Integers
	if leaf.Op() == term.OpLen {
		domain = simplex.Naturals
	} else if leaf.Sort() == term.Real {
		domain = simplex.Reals
		p.hasReal = true
	}
	v := p.simplex.NewLeaf(domain)
	if op := leaf.Op(); op == term.OpDiv || op == term.OpMod || op == term.OpMul {
		p.integers.defined = append(p.integers.defined, v)
	}
	return p.remember(leaf, v)
}

func (p *plugin) remember(t *term.Term, v simplex.Var) simplex.Var {
	p.varOf[t] = v
	p.vars = grow.Append(p.vars, variable{term: t})
	return v
}

// addAtom makes lit stand for v <= c, or for v < c if strict.
func (p *plugin) addAtom(v simplex.Var, c num.Rat, strict bool, lit sat.Lit) {
	limit := simplex.Value{Real: c}
	if strict {
		limit.Delta = num.Int(-1)
	}
	if p.simplex.IsInt(v) {
		limit = limit.Inward(simplex.Upper)
	}
	x, at := &p.vars[v], p.firstAtLeast(v, limit)
	p.host.Tick(8 + len(x.atoms)/32)
	if at > 0 {
		p.host.Foresee(ruleWeaker, lit, p.atoms[x.atoms[at-1]].lit)
	}
	if at < len(x.atoms) {
		p.host.Foresee(ruleWeaker, p.atoms[x.atoms[at]].lit, lit)
	}
	x.atoms = slices.Insert(x.atoms, at, int32(len(p.atoms)))
	p.atoms = grow.Append(p.atoms, atom{limit: limit, v: v, lit: lit})
	for len(p.atomOf) <= int(lit.Var()) {
		p.atomOf = append(p.atomOf, 0)
	}
	p.atomOf[lit.Var()] = int32(len(p.atoms))
}

// firstAtLeast returns the place, among the atoms of v, of the first whose limit is at least value.
func (p *plugin) firstAtLeast(v simplex.Var, value simplex.Value) int {
	atoms := p.vars[v].atoms
	return sort.Search(len(atoms), func(i int) bool { return p.atoms[atoms[i]].limit.Cmp(value) >= 0 })
}

// Phase follows the present values, so that a decision needs no pivot.
func (p *plugin) Phase(lit sat.Lit) sat.Truth {
	a := p.atom(lit)
	if a == nil {
		return p.dividesPhase(p.host.Formula(lit))
	}
	value := p.simplex.Value(a.v)
	below := value.Cmp(a.limit) <= 0
	if !below && value.Cmp(p.above(a)) < 0 { // a fraction between the two branches: go toward zero
		below = a.limit.Real.Sign() >= 0
	}
	return truth(below == (lit == a.lit))
}

func truth(b bool) sat.Truth {
	if b {
		return sat.True
	}
	return sat.False
}
