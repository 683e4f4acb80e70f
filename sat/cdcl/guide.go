package cdcl

// A theory that makes formulas during the search, as matching does, leaves many variables behind that no
// model needs, and loses its work with every level that is undone. It can ask to guide the search. It
// then picks the decisions, and says when there are enough. The core in turn undoes as little as
// it can: the levels of assumptions outlast a solve, and a clause undoes one level at most.

import (
	"github.com/weftsolver/weft/sat"
)

// Guide lets next choose all further decisions. It returns an unassigned variable, with
// a value for it or else none; or false to have a final check of the partial assignment.
func (s *solver) Guide(next func() (v sat.Var, value sat.Truth, ok bool)) { s.guide = next }

// Retract undoes all but the given number of the last solve's assumptions.
func (s *solver) Retract(kept int) {
	s.assumed = s.assumed[:min(kept, len(s.assumed))]
	s.backtrack(len(s.assumed))
}

// resume starts a solve. Under a guide it keeps the assumptions that the last one began with too.
func (s *solver) resume(assumptions []sat.Lit) {
	kept := 0
	for s.guide != nil && kept < min(len(s.assumed), len(assumptions)) && s.assumed[kept] == assumptions[kept] {
		kept++
	}
	s.Retract(kept)
	s.assumed = append(s.assumed, assumptions[kept:]...)
}

func (s *solver) decideGuided() bool {
	v, value, ok := s.guide()
	switch {
	case !ok:
	case value == sat.True || value == sat.Unassigned && s.phase(v):
		s.assume(v.Lit())
	default:
		s.assume(v.Lit().Not())
	}
	return ok
}
