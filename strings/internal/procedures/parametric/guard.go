package parametric

// A guard is a simplified formula over slots, which stand for elements, and parameters.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A slot holds an element of a word of its sort. All automata share the variables
// for slots, so that equal guards are one term.
type slot struct {
	index int
	sort  term.Sort
}

func (s *Solver) slot(index int, sort term.Sort) *term.Term {
	key := slot{index, sort}
	v := s.variables[key]
	if v == nil {
		v = s.Fresh("slot", sort.Elem())
		s.variables[key], s.slots[v] = v, key
	}
	return v
}

// slotsOf returns the slots in t, in a fixed order.
func (s *Solver) slotsOf(t *term.Term) []*term.Term {
	found, ok := s.mentioned[t]
	if ok || t.IsGround() {
		return found
	}
	if _, isSlot := s.slots[t]; isSlot {
		found = []*term.Term{t}
	}
	for _, arg := range t.Args() {
		found = append(found, s.slotsOf(arg)...)
	}
	s.Meter.Tick(8 + len(found))
	slices.SortFunc(found, formula.ByID)
	s.mentioned[t] = slices.Compact(found)
	return s.mentioned[t]
}

// slotMask returns a bit for each slot in a guard of a definition.
func (s *Solver) slotMask(t *term.Term) (mask uint64) {
	for _, v := range s.slotsOf(t) {
		mask |= 1 << s.slots[v].index
	}
	return mask
}

// rewrite substitutes and simplifies. It extends values as [term.Store.Substitute] does.
func (s *Solver) rewrite(t *term.Term, values map[*term.Term]*term.Term) *term.Term {
	before := len(values)
	t = s.Substitute(t, values)
	s.Meter.Tick(4 + 12*(len(values)-before))
	return s.Simplify(t)
}

// at returns t with an element in the place of a slot.
func (s *Solver) at(t, slot, element *term.Term) *term.Term {
	return s.rewrite(t, map[*term.Term]*term.Term{slot: element})
}

// operands returns formulas whose conjunction or disjunction, as op says, is f.
func (s *Solver) operands(op term.Op, f *term.Term) (parts []*term.Term) {
	seen := map[*term.Term]bool{s.Bool(op == term.OpAnd): true}
	var split func(*term.Term)
	split = func(f *term.Term) {
		s.Meter.Tick(4)
		if seen[f] {
			return
		}
		seen[f] = true
		atom, positive := formula.Atom(f)
		if isJunction := atom.Op() == term.OpAnd || atom.Op() == term.OpOr; !isJunction || (atom.Op() == op) != positive {
			parts = append(parts, f)
			return
		}
		for _, arg := range atom.Args() {
			split(s.Signed(arg, positive))
		}
	}
	split(f)
	return parts
}

// A projection is a guard without the slots that its equations determine.
type projection struct {
	rest     *term.Term
	bindings []binding  // each speaks of the slots of later ones and of rest
	instance *term.Term // rest, with fresh variables for its slots

	tested, possible bool
}

type binding struct{ slot, by *term.Term }

func (s *Solver) project(guard *term.Term) *projection {
	p := s.projections[guard]
	if p == nil {
		p = s.eliminate(guard, nil)
		s.projections[guard] = p
	}
	return p
}

// eliminate solves for the slots of a guard other than kept.
func (s *Solver) eliminate(guard, kept *term.Term) *projection {
	conjuncts := []*term.Term{guard}
	for _, v := range s.slotsOf(guard) {
		if s.slots[v].sort == term.String {
			conjuncts = append(conjuncts, s.Between(linear.Int(0), linear.Leaf(v), linear.Int(term.MaxChar)))
		}
	}
	p := &projection{rest: s.And(conjuncts...)}
	for {
		b, ok := s.findBinding(p.rest, kept)
		if !ok {
			return p
		}
		p.rest, p.bindings = s.at(p.rest, b.slot, b.by), append(p.bindings, b)
	}
}

func (s *Solver) findBinding(guard, kept *term.Term) (binding, bool) {
	for _, f := range s.operands(term.OpAnd, guard) {
		for _, v := range slices.Backward(s.slotsOf(f)) {
			if by := s.solveFor(v, f); v != kept && by != nil && !slices.Contains(s.slotsOf(by), v) {
				return binding{v, by}, true
			}
		}
	}
	return binding{}, false
}

// solveFor returns t if f means v = t, or else nil.
func (s *Solver) solveFor(v, f *term.Term) *term.Term {
	switch atom, positive := formula.Atom(f); {
	case atom == v:
		return s.Bool(positive)
	case atom.Op() != term.OpEq || atom.Arg(0).Sort() != v.Sort() || !positive && v.Sort() != term.Bool:
	case v.Sort().IsNumeric():
		zero := linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1)))
		for _, m := range zero.Monomials {
			if m.Leaf == v && (v.Sort() == term.Real || m.Coef.Abs().Is(1)) {
				return linear.Leaf(v).AddScaled(m.Coef.Inv().Neg(), zero).Term(s.Store, v.Sort())
			}
		}
	case atom.Arg(0) == v:
		return s.Signed(atom.Arg(1), positive)
	case atom.Arg(1) == v:
		return s.Signed(atom.Arg(0), positive)
	}
	return nil
}

// satisfied says that some elements satisfy the guard. Its fresh variables stand
// for a choice of such elements, so all lemmas may share them.
func (s *Solver) satisfied(guard *term.Term) *term.Term {
	p := s.project(s.project(guard).rest)
	if p.instance == nil {
		chosen := map[*term.Term]*term.Term{}
		for _, v := range s.slotsOf(p.rest) {
			chosen[v] = s.Fresh("element", v.Sort())
		}
		p.instance = s.rewrite(p.rest, chosen)
	}
	return p.instance
}

// possibleSteps bounds the test of one guard, which only serves to prune.
const possibleSteps = 200_000

// isPossible reports false only if no elements satisfy the guard, whatever the parameters.
func (s *Solver) isPossible(guard *term.Term) bool {
	p := s.project(s.project(guard).rest)
	if !p.tested {
		possible := true
		s.Meter.Try(possibleSteps, func() { possible = s.isLiteral(p.rest) || s.isOpen(guard) || s.solve(p.rest).found })
		p.tested, p.possible = true, possible
	}
	return p.possible
}

// isLiteral spots comparisons of variables, which need no solver to be found satisfiable.
func (s *Solver) isLiteral(f *term.Term) bool {
	atom, _ := formula.Atom(f)
	isCompound := func(t *term.Term) bool { return len(t.Args()) > 0 }
	return !atom.IsConst() && atom.Op() != term.OpAnd && !slices.ContainsFunc(atom.Args(), isCompound)
}
