package simplify

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A pass applies the bindings, and the proposals that form no cycle, all at once.
type pass struct {
	*Eliminator
	proposals map[*term.Term]*proposal
	accepted  map[*term.Term]bool // the facts that became bindings
	replaced  map[*term.Term]*term.Term
	chain     int // the depth of the proposals being resolved
}

// maxChain keeps a long chain of equations from becoming a term too deep for the stack.
const maxChain = 10_000

// maxDepth bounds what many passes make of such a chain, far from Go's limit on the stack.
const maxDepth = 1 << 18

type proposal struct {
	fact, by  *term.Term
	resolving bool
	cites     int // when recording, no fewer than the other equations that the binding rests on
}

func (e *Eliminator) newPass() *pass {
	return &pass{
		Eliminator: e, proposals: map[*term.Term]*proposal{}, accepted: map[*term.Term]bool{},
		replaced: map[*term.Term]*term.Term{},
	}
}

func (p *pass) propose(facts []*term.Term) bool {
	equations := map[*term.Term]int{}
	for _, f := range facts {
		if f.Op() == term.OpEq {
			equations[f.Arg(0)]++
			equations[f.Arg(1)]++
		}
	}
	for _, f := range facts {
		for x, by := range p.solutions(f) {
			// Copying a concatenation into other equations would tie their variables into cycles.
			if x.Op() == term.OpVar && !p.frozen[x] && p.proposals[x] == nil && (by.Op() != term.OpConcat || equations[x] == 1) {
				p.proposals[x] = &proposal{fact: f, by: by}
				break
			}
		}
	}
	return len(p.proposals) > 0
}

// solutions yields the ways to read f as x = by.
func (p *pass) solutions(f *term.Term) func(func(x, by *term.Term) bool) {
	return func(yield func(x, by *term.Term) bool) {
		atom, positive := formula.Atom(f)
		switch {
		case atom.Op() == term.OpVar:
			yield(atom, p.Bool(positive))
		case f.Op() == term.OpLe && f.Arg(0).Op() == term.OpLen && f.Arg(1) == p.Int(0):
			yield(f.Arg(0).Arg(0), p.Empty(f.Arg(0).Arg(0).Sort()))
		case atom.Op() != term.OpEq:
		case atom.Arg(0).Sort() == term.Bool:
			_ = yield(atom.Arg(1), p.Signed(atom.Arg(0), positive)) && yield(atom.Arg(0), p.Signed(atom.Arg(1), positive))
		case !positive:
		case atom.Arg(0).Sort().IsNumeric():
			p.solveLinear(linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1))), atom.Arg(0).Sort(), yield)
		default:
			_ = yield(atom.Arg(1), atom.Arg(0)) && yield(atom.Arg(0), atom.Arg(1))
		}
	}
}

func (p *pass) solveLinear(zero linear.Expr, sort term.Sort, yield func(x, by *term.Term) bool) {
	for _, m := range slices.Backward(zero.Monomials) {
		x := m.Leaf
		if x.Op() != term.OpVar || x.Sort() != sort || p.frozen[x] || p.proposals[x] != nil || sort == term.Int && !m.Coef.Abs().Is(1) {
			continue
		}
		if !yield(x, linear.Leaf(x).AddScaled(m.Coef.Inv().Neg(), zero).Term(p.Store, sort)) {
			return
		}
	}
}

func (p *pass) apply(formulas []*term.Term) []*term.Term {
	out := make([]*term.Term, len(formulas))
	for i, f := range formulas {
		out[i] = f
		if len(p.bound)+len(p.proposals) > 0 {
			out[i] = p.replace(f)
		}
	}
	for i, f := range formulas {
		if p.accepted[f] {
			out[i] = p.Bool(true)
			continue
		}
		out[i] = p.Simplify(out[i])
		if out[i] != f && p.Record != nil {
			p.recordStep(f, out[i])
		}
	}
	return out
}

func (p *pass) replace(t *term.Term) *term.Term {
	if t.IsGround() {
		return t
	}
	done := p.replaced[t]
	if done != nil {
		return done
	}
	p.Meter.Tick(rebuildSteps + len(t.Args()))
	var result *term.Term
	if t.Op() == term.OpVar {
		result = p.resolve(t)
	} else {
		args := make([]*term.Term, len(t.Args()))
		for i, arg := range t.Args() {
			args[i] = p.replace(arg)
		}
		result = p.With(t, args)
		if result.Depth() > maxDepth {
			p.Meter.Stop(term.ErrTooLarge)
		}
		if formula.IsRecursiveCall(t) {
			p.bodies = append(p.bodies, t.Func().Body)
		}
	}
	p.replaced[t] = result
	return result
}

func (p *pass) resolve(x *term.Term) *term.Term {
	accepted := p.bound[x]
	if accepted != nil {
		return p.replace(accepted.by)
	}
	proposed := p.proposals[x]
	if proposed == nil {
		return x
	}
	if proposed.resolving || p.chain > maxChain { // resolving: x occurs in its own definition
		delete(p.proposals, x)
		return x
	}
	proposed.resolving = true
	p.chain += 1 + proposed.by.Depth()
	by := p.replace(proposed.by)
	p.chain -= 1 + proposed.by.Depth()
	// A recursive definition may speak of x, and a quantifier may have no value that the model can give x.
	if p.proposals[x] == nil || proposed.by.IsHard() || by.Depth() > maxChain && by != proposed.by {
		delete(p.proposals, x)
		return x
	}
	if p.bound == nil {
		p.bound = map[*term.Term]*proposal{}
	}
	p.bound[x] = proposed
	p.bindings = append(p.bindings, Binding{x, by})
	p.accepted[proposed.fact] = true
	if p.Record != nil {
		p.Hints.Cite(proposed.fact, hint.Solves, x, proposed.by)
		p.summarise(x, by)
	}
	return by
}
