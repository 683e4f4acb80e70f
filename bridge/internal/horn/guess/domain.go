// Package guess proposes invariants. A [Domain] is shown states of a predicate, and guesses the strongest
// formulas of its kind that hold in all of them. [Plans] lists the domains to try, cheapest first.
//
// No guess needs to be right: the caller keeps only what it has shown to be inductive.
package guess

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// A Domain only ever weakens its guesses.
type Domain interface {
	// Add takes in a state.
	Add(*state.State)
	// Broken returns the guesses that a state breaks. Only a whole [Stage] can answer before its first state.
	Broken(*state.State) []*term.Term
}

// survivors is a list of formulas, less those that a state has broken (Flanagan and Leino, "Houdini").
type survivors struct{ formulas []*term.Term }

func newSurvivors(formulas []*term.Term) *survivors { return &survivors{slices.Clone(formulas)} }

func (d *survivors) Add(s *state.State) {
	d.formulas = slices.DeleteFunc(d.formulas, func(f *term.Term) bool { return !s.Holds(f) })
}

func (d *survivors) Broken(s *state.State) (broken []*term.Term) {
	for _, f := range d.formulas {
		if s.Breaks(f) {
			broken = append(broken, f)
		}
	}
	return broken
}

// A product joins domains.
type product []Domain

func (d product) Add(s *state.State) {
	for _, part := range d {
		part.Add(s)
	}
}

func (d product) Broken(s *state.State) (broken []*term.Term) {
	for _, part := range d {
		broken = append(broken, part.Broken(s)...)
	}
	return broken
}

// cases keeps a domain for all states, and one for the states that meet each guard. That gives disjunctions.
type cases struct {
	build   formula.Builder
	guards  func(*state.State) []*term.Term // that hold in a state
	fresh   func() Domain
	guarded map[*term.Term]Domain // all states under true
}

func (d *cases) guardsOf(s *state.State) []*term.Term {
	return append([]*term.Term{d.build.Bool(true)}, d.guards(s)...)
}

func (d *cases) Add(s *state.State) {
	for _, guard := range d.guardsOf(s) {
		if d.guarded[guard] == nil {
			d.guarded[guard] = d.fresh()
		}
		d.guarded[guard].Add(s)
	}
}

func (d *cases) Broken(s *state.State) []*term.Term {
	var broken, always set
	for i, guard := range d.guardsOf(s) {
		if d.guarded[guard] == nil {
			broken.add(d.build.Not(guard))
			continue
		}
		for _, f := range d.guarded[guard].Broken(s) {
			if !always.has[f] {
				broken.add(d.build.Implies(guard, f))
			}
			if i == 0 {
				always.add(f)
			}
		}
	}
	return broken.list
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

func firstOf[T any](list []T, most int) []T { return slices.Clip(list[:min(len(list), most)]) }
