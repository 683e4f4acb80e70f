// Package state derives states of predicates with the evaluator alone, at a small part of the cost of a check.
package state

import (
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// MaxSize bounds the values that a run goes on with, since a loop may double one in each round.
	MaxSize = 1 << 12
	// maxAssumed bounds those of any state. A counterexample must be larger than the buffers of the clauses.
	maxAssumed = 1 << 17
)

// A State gives a value to each parameter of a predicate. That of a goal has no predicate.
type State struct {
	Predicate *clause.Predicate
	// Rule has derived it from the Premises, with the Values for its variables. All are nil if the state was only assumed.
	Rule     *clause.Clause
	Values   *term.Model
	Premises []*State

	meter   *budget.Meter
	params  *term.Model
	numbers map[*term.Term]num.Rat
	isLarge bool
	steps   int // of its derivation
}

// Holds reports whether a formula is known to be true in a model.
func Holds(model *term.Model, f *term.Term) bool {
	value, err := model.Eval(f)
	return err == nil && value.Bool()
}

// Assumed returns the state that a model gives to an atom, or nil if that cannot be computed or is too large.
func Assumed(meter *budget.Meter, a clause.Atom, model *term.Model) *State {
	s := &State{Predicate: a.Predicate, meter: meter, params: term.NewModel(), numbers: map[*term.Term]num.Rat{}}
	s.params.Tick = meter.Tick
	meter.Tick(20 + 4*len(a.Args))
	for i, arg := range a.Args {
		value, err := model.Eval(arg)
		if err != nil || value.Size() > maxAssumed {
			return nil
		}
		s.isLarge = s.isLarge || value.Size() > MaxSize
		s.params.Set(a.Params[i], value)
	}
	return s
}

// Derived returns the state that a model of its body and constraints gives to the head of a rule, or nil as [Assumed] does.
func Derived(meter *budget.Meter, rule *clause.Clause, model *term.Model, premises []*State) *State {
	s := &State{}
	if rule.Head != nil {
		s = Assumed(meter, *rule.Head, model)
	}
	if s == nil {
		return nil
	}
	s.Rule = rule
	s.Values = model
	s.Premises = premises
	s.steps = 1
	for _, premise := range premises {
		s.steps += premise.steps
	}
	return s
}

// Eval returns the value of a term over the parameters.
func (s *State) Eval(t *term.Term) (term.Value, error) { return s.params.Eval(t) }

// Holds reports whether a formula over the parameters is known to be true.
func (s *State) Holds(f *term.Term) bool {
	s.meter.Tick(2)
	return Holds(s.params, f)
}

// Breaks reports whether it is known to be false.
func (s *State) Breaks(f *term.Term) bool {
	s.meter.Tick(2)
	value, err := s.params.Eval(f)
	return err == nil && !value.Bool()
}

// Number returns the value of a sum. A leaf that cannot be computed counts as 0.
func (s *State) Number(sum linear.Expr) num.Rat {
	s.meter.Tick(1 + 2*len(sum.Monomials))
	return sum.Eval(func(leaf *term.Term) num.Rat {
		n, isKnown := s.numbers[leaf]
		if isKnown {
			return n
		}
		if value, err := s.params.Eval(leaf); err == nil {
			n = linear.Number(value)
		}
		s.numbers[leaf] = n
		return n
	})
}

// Derivation returns the instances that derive s, each after its premises.
func (s *State) Derivation(system *clause.System) (instances []clause.Instance) {
	isListed := map[*State]bool{}
	var visit func(*State)
	visit = func(s *State) {
		if isListed[s] { // the premises of a rule may share theirs
			return
		}
		isListed[s] = true
		for _, premise := range s.Premises {
			visit(premise)
		}
		instances = append(instances, system.Instances(s.Rule, s.Values)...)
	}
	visit(s)
	return instances
}
