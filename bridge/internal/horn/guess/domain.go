// Package guess proposes invariants. A [Domain] is shown states of a predicate, and answers with the strongest
// formulas of its kind that hold in all of them. [Stages] lists the domains to try, cheapest first.
//
// No guess needs to be right: the caller keeps only what it has shown to be inductive.
package guess

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// A Domain only ever weakens its guesses, and finitely often.
type Domain interface {
	// Add takes in a state, which gives a value to each parameter of the predicate.
	Add(state *term.Model)
	// Guesses may only be asked for after the first state.
	Guesses() []*term.Term
}

// Holds reports whether a formula is known to be true in a state.
func Holds(state *term.Model, f *term.Term) bool {
	value, err := state.Eval(f)
	return err == nil && value.Bool()
}

// survivors is a list of formulas, less those that a state has broken (Flanagan and Leino, "Houdini").
type survivors struct{ formulas []*term.Term }

func newSurvivors(formulas []*term.Term) *survivors { return &survivors{slices.Clone(formulas)} }

func (d *survivors) Add(state *term.Model) {
	d.formulas = slices.DeleteFunc(d.formulas, func(f *term.Term) bool { return !Holds(state, f) })
}

func (d *survivors) Guesses() []*term.Term { return d.formulas }

// A product joins domains. It guesses false until it has seen a state.
type product struct {
	build     formula.Builder
	parts     []Domain
	isReached bool
}

func (d *product) Add(state *term.Model) {
	d.isReached = true
	for _, part := range d.parts {
		part.Add(state)
	}
}

func (d *product) Guesses() (guesses []*term.Term) {
	if !d.isReached {
		return []*term.Term{d.build.Bool(false)}
	}
	for _, part := range d.parts {
		guesses = append(guesses, part.Guesses()...)
	}
	return guesses
}

// cases keeps a domain for all states, and one for the states that meet each guard. That gives disjunctions.
type cases struct {
	build   formula.Builder
	always  Domain
	guards  []*term.Term
	guarded []Domain
}

func newCases(build formula.Builder, guards []*term.Term, fresh func() Domain) *cases {
	d := &cases{build: build, always: fresh(), guards: guards}
	for range guards {
		d.guarded = append(d.guarded, fresh())
	}
	return d
}

func (d *cases) Add(state *term.Model) {
	d.always.Add(state)
	for i, guard := range d.guards {
		if Holds(state, guard) {
			d.guarded[i].Add(state)
		}
	}
}

func (d *cases) Guesses() []*term.Term {
	var guesses set
	guesses.add(d.always.Guesses()...)
	for i, guard := range d.guards {
		for _, f := range d.guarded[i].Guesses() {
			if !guesses.has[f] {
				guesses.add(d.build.Implies(guard, f))
			}
		}
	}
	return guesses.list
}

// A set keeps terms in the order in which they came.
type set struct {
	list []*term.Term
	has  map[*term.Term]bool
}

func (s *set) add(terms ...*term.Term) {
	if s.has == nil {
		s.has = map[*term.Term]bool{}
	}
	for _, t := range terms {
		if !s.has[t] {
			s.has[t] = true
			s.list = append(s.list, t)
		}
	}
}

func firstOf[T any](list []T, most int) []T { return list[:min(len(list), most)] }
