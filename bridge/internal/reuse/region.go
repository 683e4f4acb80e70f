package reuse

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A Region is a set of free symbols, with all the formulas that depend on one. The other variables
// of those formulas are its border. Where these keep their values, so do all formulas outside.
// A function is never on the border, since its arguments may move to other points.
type Region struct {
	solution *Solution
	walk     int
	formulas []*term.Term
	free     []*node
	met      []*node // the symbols of the formulas that are not free
	room     int     // how many more terms it may visit
}

// Broken evaluates the formulas that are not known to hold. It returns nil if all are true, and else a region
// with the false ones, for [Region.Grow]. That may visit the given number of terms. The solution must not change meanwhile.
func (s *Solution) Broken(room int) *Region {
	recent := s.formulas[s.holding:]
	all := s.newRegion(s.Size())
	for _, e := range recent {
		all.descend(e.formula)
	}
	model := modelOf(all.met)
	model.Tick = s.meter.Tick
	r := s.newRegion(room)
	for _, e := range recent {
		switch {
		case !holds(model, e.formula.term):
			r.include(e.formula)
		case r.formulas == nil:
			s.holding++
		}
	}
	if r.formulas == nil {
		return nil
	}
	return r
}

func (s *Solution) newRegion(room int) *Region {
	s.walks++
	return &Region{solution: s, walk: s.walks, room: room}
}

// include adds a formula, which may also be a part of others.
func (r *Region) include(formula *node) {
	if formula.included != r.walk {
		formula.included = r.walk
		r.formulas = append(r.formulas, formula.term)
		r.descend(formula)
	}
}

// visits stamps a node, and reports false if this walk has done so before or has no room left.
func (r *Region) visits(stamp *int) bool {
	if *stamp == r.walk || r.room < 0 {
		return false
	}
	r.solution.meter.Tick(2)
	*stamp = r.walk
	r.room--
	return true
}

// descend notes the symbols below a node.
func (r *Region) descend(n *node) {
	if !r.visits(&n.descended) {
		return
	}
	if n.kind != compound {
		r.met = append(r.met, n)
	}
	for _, part := range n.parts {
		r.descend(part)
	}
}

// isShielded reports that a node keeps its value unless its guard is freed. Then the climb comes from there.
func (r *Region) isShielded(n *node) bool {
	v := n.guard.variable
	if v == nil || v.climbed == r.walk {
		return false
	}
	isTrue := v.value != nil && v.value.Bool()
	return isTrue == n.guard.decisive
}

// climb includes the formulas whose truth may change with a node.
func (r *Region) climb(n *node) {
	if r.isShielded(n) || !r.visits(&n.climbed) {
		return
	}
	if n.asserted > 0 {
		r.include(n)
	}
	for i := 0; i < len(n.users) && r.room >= 0; i++ {
		r.climb(n.users[i])
	}
}

// Grow frees the border. It reports false if the region has no room for that, and is then of no further use.
func (r *Region) Grow() bool {
	before := len(r.met)
	var border []*node
	for i := 0; i < len(r.met); i++ {
		if n := r.met[i]; i < before || n.kind == function {
			r.free = append(r.free, n)
			r.climb(n)
		} else {
			border = append(border, n)
		}
	}
	r.met = border
	return r.room >= 0
}

// IsClosed reports that there is no border. Then [Region.Formulas] are all among those of the check.
func (r *Region) IsClosed() bool { return len(r.met) == 0 }

// Formulas returns those of a region that has grown, and an equation for the value of each variable on its border.
func (r *Region) Formulas(store *term.Store) ([]*term.Term, error) {
	formulas := slices.Clone(r.formulas)
	border := modelOf(r.met)
	for _, n := range r.met {
		value, err := valueOf(border, n.term)
		if err != nil {
			return nil, err
		}
		r.solution.meter.Tick(8 + value.Size())
		formulas = append(formulas, store.App(term.OpEq, n.term, store.Const(value)))
	}
	return formulas, nil
}
