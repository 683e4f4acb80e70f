package invariant

// This file states a run as Horn clauses, with a predicate for the head of each loop.

import (
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// mostHeads bounds the loops of a system. A formula gives a rule for each set of heads that it may pass.
const mostHeads = 4

// A head is the predicate of a loop. Its arguments are the state, and the variables that the loop reads and keeps.
type head struct {
	*execute.Loop
	predicate bridge.Predicate
	context   []*term.Term
}

type system struct {
	*Proof
	*query.Lowering
	heads []head
	rules bridge.Rules
}

// ByRules proves all open checks or none, with invariants that may speak of what the texts hold.
func (p *Proof) ByRules(budget *query.Budget) {
	if len(p.Open) > 0 && len(p.Loops) > 0 && len(p.Loops) <= mostHeads {
		budget.Run(p.Store, func() { p.byRules(budget) })
	}
}

func (p *Proof) byRules(budget *query.Budget) {
	s := p.system()
	result, err := budget.Prove(s.rules)
	if err != nil || !result.IsSafe {
		return
	}
	p.Open, p.solutions = nil, map[*execute.Loop]string{}
	for _, h := range s.heads {
		var named []bridge.Term
		for _, x := range slices.Concat(h.State, h.context) {
			named = append(named, query.Variable(x.Sort, x.Text))
		}
		p.solutions[h.Loop] = result.Invariant(h.predicate.Apply(named...)).String()
	}
}

func (p *Proof) system() *system {
	s := &system{Proof: p, Lowering: query.NewLowering(query.Exact)}
	for i, loop := range p.Loops {
		h := head{Loop: loop}
		term.Walk(func(t *term.Term) {
			standsFor := func(other *execute.Loop) bool { return other.Holds == t }
			if t.Op == term.OpVar && t.Epoch < loop.Holds.Epoch && !slices.ContainsFunc(p.Loops, standsFor) {
				h.context = append(h.context, t)
			}
		}, append(slices.Concat(loop.Entry.Values, loop.Back.Values), loop.Back.Taken)...)
		h.predicate = bridge.NewPredicate(fmt.Sprint("loop", i), s.lowered(slices.Concat(loop.State, h.context))...)
		s.heads = append(s.heads, h)
	}
	for _, h := range s.heads {
		for _, edge := range []execute.Edge{h.Entry, h.Back} {
			s.addRules(edge.Taken, s.applied(h, edge.Values), slices.Concat(edge.Values, h.context))
		}
	}
	for _, check := range p.Open {
		s.addRules(check.Fails, bridge.BoolOf(false), nil)
	}
	return s
}

func (s *system) lowered(terms []*term.Term) []bridge.Term {
	all := make([]bridge.Term, len(terms))
	for i, t := range terms {
		all[i] = s.Term(t)
	}
	return all
}

func (s *system) applied(h head, state []*term.Term) bridge.Bool {
	return h.predicate.Apply(s.lowered(slices.Concat(state, h.context))...)
}

// addRules says that a formula implies a conclusion, which is about some terms.
func (s *system) addRules(formula *term.Term, conclusion bridge.Bool, about []*term.Term) {
	for passed := range 1 << len(s.heads) {
		substitution := term.Substitution{}
		conditions, premises := []*term.Term{formula}, []bridge.Bool{}
		isPossible := true
		for i, h := range s.heads {
			isPassed := passed>>i&1 == 1
			substitution[h.Holds] = s.Store.Bool(isPassed)
			if isPassed {
				isPossible = isPossible && term.Mentions(h.Holds, formula)
				conditions = append(conditions, s.lemmas[h.Loop]...)
				premises = append(premises, s.applied(h, h.State))
			}
		}
		if condition := substitution.Apply(s.Store.All(conditions)); isPossible && !condition.Is(false) {
			premises = append(premises, s.Bool(condition))
			premises = append(premises, s.Axioms(append(slices.Clip(about), condition)...)...)
			s.rules = append(s.rules, bridge.And(premises...).Implies(conclusion))
		}
	}
}
