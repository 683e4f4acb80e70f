// Package arith is the plugin for integer and real arithmetic.
//
// Linear atoms are bounds in a simplex tableau, and every other numeric term is
// a variable to it. Division, rounding and divisibility by constants are defined
// by linear formulas. Products and divisibility by a term get lemmas when a
// candidate model is wrong about them. Linear problems are decided; on the rest
// the plugin may give up. docs/theories/arithmetic.md says exactly where.
package arith

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type plugin struct {
	host    *hosting.Host
	build   formula.Builder
	simplex *simplex.Solver

	varOf   map[*term.Term]simplex.Var // of leaves and sums
	vars    []variable                 // by simplex.Var
	atoms   []atom
	atomOf  []int32 // by sat.Var: 1 + the index in atoms, or 0
	hasReal bool

	propagator
	tightener
	integers integerEffort
	tables   tables
	focus    focus
	lazy     map[*term.Term]*lazyTerm
	lits     []sat.Lit // a buffer
}

type variable struct {
	term    *term.Term
	atoms   []int32 // by rising limit
	visited int64   // the last propagation that looked at this sum
}

// New returns the plugin for a host.
func New(h theory.Host) theory.Plugin {
	host := hosting.Of(h)
	return &plugin{
		host: host, build: host.Build(), simplex: simplex.New(host.Meter()), varOf: map[*term.Term]simplex.Var{},
		integers: integerEffort{scheduler: schedule.New(host.Meter())},
	}
}

var _ theory.Phaser = (*plugin)(nil)

var (
	ruleBounds = &theory.Rule{Name: "arith-bounds", Why: "a number cannot lie below a bound and above a larger one"}
	ruleRow    = &theory.Rule{Name: "arith-farkas", Why: "a weighted sum of these inequalities is false for all values"}
)

func (p *plugin) Register(t *term.Term, lit sat.Lit) bool {
	switch t.Op() {
	case term.OpLe, term.OpLt:
		return p.registerAtom(t, lit)
	case term.OpDivides:
		return p.registerDivides(t)
	case term.OpDiv:
		p.defineQuotient(t)
	case term.OpMod:
		p.defineRemainder(t)
	case term.OpRealDiv:
		p.defineRatio(t)
	case term.OpFloor:
		p.defineFloor(t)
	case term.OpMul:
		p.registerProduct(t)
	}
	return false
}

func (p *plugin) Assign(lit sat.Lit) {
	a := p.atom(lit)
	if a == nil {
		return
	}
	side, limit := p.boundOf(a, lit)
	if !p.simplex.Assert(a.v, side, limit, simplex.Reason(lit)) {
		p.conflict(ruleBounds, p.simplex.Conflict())
	}
}

// boundOf returns the bound that lit, the literal of an atom or its negation, states.
func (p *plugin) boundOf(a *atom, lit sat.Lit) (simplex.Side, simplex.Value) {
	if lit == a.lit {
		return simplex.Upper, a.limit
	}
	return simplex.Lower, p.above(a)
}

func (p *plugin) conflict(rule *theory.Rule, reasons []simplex.Reason) {
	if (rule == ruleBounds || rule == ruleRow) && slices.ContainsFunc(reasons, isTightening) {
		rule = ruleRounding
	}
	p.host.Conflict(rule, p.literals(reasons)...)
}

func (p *plugin) Push() { p.simplex.Push() }

func (p *plugin) Pop(levels int) {
	p.simplex.Pop(levels)
	p.propagated = min(p.propagated, len(p.simplex.Trail()))
	p.dropTightenings()
}

func (p *plugin) Propagate() {
	if !p.feasible() {
		return
	}
	p.hasClashed = false
	known := p.propagated
	for round := 1; ; round++ {
		p.mayTighten = p.divides && round < maxTighteningRounds
		p.propagateBounds()
		if p.hasClashed {
			return
		}
		if p.propagated == len(p.simplex.Trail()) {
			break
		}
	}
	if p.feasible() {
		p.checkResidues(p.simplex.Trail()[known:])
	}
}

func (p *plugin) feasible() bool {
	ok := p.simplex.Check()
	if !ok {
		p.conflict(ruleRow, p.simplex.Conflict())
	}
	return ok
}

func (p *plugin) FinalCheck() theory.Outcome {
	if !p.feasible() {
		return theory.Refined
	}
	if p.isFocused() && len(p.simplex.Fractional()) > 0 {
		switch p.decideNeeded() {
		case sat.Sat:
			return theory.Accepted
		case sat.Unsat:
			return theory.Refined
		}
	}
	if !p.makeIntegral() {
		return theory.Refined
	}
	p.publishValues()
	return p.checkLazyTerms()
}

func (p *plugin) publishValues() {
	var delta num.Rat
	if p.hasReal {
		delta = p.simplex.Infinitesimal()
	}
	p.host.Tick(len(p.vars))
	for i := range p.vars {
		if v := simplex.Var(i); p.simplex.Sum(v) == nil {
			leaf, value := p.vars[i].term, p.simplex.Value(v).At(delta)
			if p.simplex.IsInt(v) {
				value = value.Floor() // of an excused leaf
			}
			p.host.SetValue(leaf, linear.Value(leaf.Sort(), value))
		}
	}
}
