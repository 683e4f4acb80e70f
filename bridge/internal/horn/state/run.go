package state

// This file runs the clauses as a program. A variable that the premises do not fix gets a random value.

import (
	"math/rand/v2"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxTries is how often new values are drawn for a rule whose constraints fail, and maxChanges how many are varied once they hold.
	maxTries   = 3
	maxChanges = 12
	// maxSamples bounds the states that are kept of one predicate, since each stage of guesses reads them all.
	maxSamples = 64
	// maxSteps bounds a derivation, which may double in each round if a body has two atoms.
	maxSteps = 4096
)

// A Runner is seeded, so a search repeats exactly.
type Runner struct {
	*clause.System
	// Samples are some of the states that the facts lead to.
	Samples map[*clause.Predicate][]*State

	draws   *draws
	choices map[*clause.Clause]*choices
	rules   map[*clause.Predicate][]*clause.Clause // by an atom of their body; the facts under nil
	reached map[*clause.Predicate]int
}

// choices are the variables of a clause that its body does not hold, with the values that last met its constraints.
type choices struct {
	variables []*term.Term
	values    []term.Value
	guard     *term.Term
}

// NewRunner returns one without samples.
func NewRunner(system *clause.System) *Runner {
	r := &Runner{
		System: system, Samples: map[*clause.Predicate][]*State{}, draws: newDraws(system, rand.New(rand.NewPCG(1, 1))),
		choices: map[*clause.Clause]*choices{}, rules: map[*clause.Predicate][]*clause.Clause{}, reached: map[*clause.Predicate]int{},
	}
	for _, c := range system.Clauses {
		free := &choices{variables: c.Locals(), guard: system.And(c.Constraints...)}
		for _, x := range free.variables {
			free.values = append(free.values, term.Zero(x.Sort()))
		}
		r.choices[c] = free
		if c.Head == nil {
			continue
		}
		if len(c.Body) == 0 {
			r.rules[nil] = append(r.rules[nil], c)
		}
		for _, a := range c.Body {
			r.rules[a.Predicate] = append(r.rules[a.Predicate], c)
		}
	}
	return r
}

// Lengthen lets later draws take inputs that are long enough for so many rounds.
func (r *Runner) Lengthen(rounds int) { r.draws.rounds = rounds }

// Remember takes the values of a model of c as the start of later draws.
func (r *Runner) Remember(c *clause.Clause, model *term.Model) {
	free := r.choices[c]
	for i, x := range free.variables {
		if value, err := model.Eval(x); err == nil && value.Size() <= MaxSize {
			free.values[i] = value
		}
	}
}

// Keep offers a state that the facts lead to. Each that is offered has the same chance to be among the samples.
func (r *Runner) Keep(s *State) {
	if s.isLarge {
		return
	}
	p := s.Predicate
	r.reached[p]++
	if len(r.Samples[p]) < maxSamples {
		r.Samples[p] = append(r.Samples[p], s)
	} else if at := r.draws.IntN(r.reached[p]); at < maxSamples {
		r.Samples[p][at] = s
	}
}

// Successor returns a state that follows from s by some rule, or from a fact if s is nil. It may find none.
func (r *Runner) Successor(s *State) *State {
	rules := r.rules[nil]
	if s != nil {
		rules = r.rules[s.Predicate]
	}
	for _, i := range r.draws.Perm(len(rules)) {
		if next := r.Apply(rules[i], s); next != nil {
			return next
		}
	}
	return nil
}

// Apply returns what c derives from s and from samples, or nil.
func (r *Runner) Apply(c *clause.Clause, s *State) *State {
	premises := r.premises(c, s)
	if len(premises) < len(c.Body) {
		return nil
	}
	free := r.choices[c]
	values := free.values
	model := r.satisfied(c, premises, values)
	for try := 0; model == nil && len(values) > 0 && try < maxTries; try++ {
		values = r.draws.varied(free.values, 1+r.draws.IntN(len(values)))
		model = r.satisfied(c, premises, values)
	}
	if model == nil {
		return nil
	}
	for range min(len(values), maxChanges) {
		varied := r.draws.varied(values, 1)
		if other := r.satisfied(c, premises, varied); other != nil {
			model, values = other, varied
		}
	}
	free.values = values
	next := Derived(r.Meter, c, model, premises)
	if next == nil || next.isLarge || next.steps > maxSteps {
		return nil
	}
	return next
}

// premises puts s at one atom of the body that it fits, and samples at the others. It returns too few if it has none for some.
func (r *Runner) premises(c *clause.Clause, s *State) (premises []*State) {
	at := slices.IndexFunc(c.Body, func(a clause.Atom) bool { return a.Predicate == s.Predicate })
	for i, a := range c.Body {
		samples := r.Samples[a.Predicate]
		earlier := slices.IndexFunc(s.Premises, func(premise *State) bool { return premise.Predicate == a.Predicate })
		switch {
		case i == at:
			premises = append(premises, s)
		case earlier >= 0 && a.Predicate != s.Predicate: // an outer loop, which agrees with s on what they share
			premises = append(premises, s.Premises[earlier])
		case len(samples) > 0:
			premises = append(premises, samples[r.draws.IntN(len(samples))])
		}
	}
	return premises
}

// satisfied returns the model of some premises and values, if it meets the constraints of c.
func (r *Runner) satisfied(c *clause.Clause, premises []*State, values []term.Value) *term.Model {
	model := term.NewModel()
	model.Tick = r.Meter.Tick
	r.Meter.Tick(20 + 4*len(values))
	for i, a := range c.Body {
		for j, x := range a.Args {
			value, _ := premises[i].Eval(a.Params[j]) // a parameter has its value
			model.Set(x, value)
		}
	}
	free := r.choices[c]
	for i, x := range free.variables {
		model.Set(x, values[i])
	}
	if !Holds(model, free.guard) {
		return nil
	}
	return model
}
