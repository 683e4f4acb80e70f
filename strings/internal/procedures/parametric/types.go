package parametric

// The type of an element says which tests of the guards it passes. Elements of one
// type can replace each other in a solution of word equations and automata, so a
// few letters for each type that has an element make a finite alphabet.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// Types is a finite alphabet for the calls of a set, under the current values of the parameters.
type Types struct {
	// Automata holds, for each call, an automaton that accepts at least the letters of its words, or nil.
	Automata []*fst.Automaton
	// Condition is what the parameters must satisfy for that: the named elements
	// keep their types, and the types without letters have no element.
	Condition *term.Term

	solver   *Solver
	sort     term.Sort
	alphabet *constraint.Alphabet
	head     *term.Term
	width    rune // the number of letters for each type
	tests    []*term.Term
	passing  map[*term.Term]charset.Set // by test
	letters  charset.Set
	types    []*term.Term // their guards
	claims   []*term.Term
}

// firstTyped is the first letter of the first type. Those below it are for named elements.
const firstTyped = 1 << 16

// Types finds the alphabet for a set, of which prob holds all but the parametric calls. The
// named elements of a sequence have their letters in alphabet, and are equal exactly when
// those are. It returns nil for strings whose codes matter one by one. It must run inside [budget.Meter.Try].
func (s *Solver) Types(set *constraint.Set, prob *problem.Problem, named []*term.Term, alphabet *constraint.Alphabet) *Types {
	if slices.ContainsFunc(prob.Vars, func(v problem.Variable) bool { return v.Code != nil }) ||
		slices.ContainsFunc(prob.Relations, func(r problem.Relation) bool { return r.Machine != nil }) {
		return nil
	}
	s.revalue()
	t := &Types{
		solver: s, sort: set.Sort, alphabet: alphabet, head: s.slot(0, set.Sort), passing: map[*term.Term]charset.Set{},
		width: rune(2*len(set.Disequations) + 1), // enough to keep both sides of each apart
	}
	automata := make([]*automaton, len(set.Calls))
	for i, c := range set.Calls {
		if !slices.ContainsFunc(constraint.Tracks(c.App), func(w *term.Term) bool { return w.Sort() != set.Sort }) {
			automata[i] = s.call(c.App, c.Lit.Positive())
			t.collect(automata[i])
		}
	}
	if set.Sort == term.String {
		t.divideCodes(prob)
	} else {
		t.divideElements(named)
	}
	for _, a := range automata {
		t.Automata = append(t.Automata, t.abstract(a))
	}
	t.Condition = s.And(t.claims...)
	return t
}

// test returns the track that a conjunct speaks of, if it is just one, and the test that it makes of its head.
func (t *Types) test(f *term.Term) (track int, test *term.Term, positive bool) {
	slots := t.solver.slotsOf(f)
	if len(slots) != 1 {
		return none, nil, false
	}
	test, positive = formula.Atom(t.solver.at(f, slots[0], t.head))
	return t.solver.slots[slots[0]].index, test, positive
}

func (t *Types) collect(a *automaton) {
	if a == nil {
		return
	}
	for _, e := range a.AllEdges() {
		for _, f := range t.solver.operands(term.OpAnd, e.Label.guard) {
			_, test, _ := t.test(f)
			if _, known := t.passing[test]; test != nil && !known {
				t.tests, t.passing[test] = append(t.tests, test), nil
			}
		}
	}
}

// truth returns the current truth of a formula over parameters, which closed spells with their values.
func (t *Types) truth(f, closed *term.Term) bool {
	if t.solver.State.Needs(f) {
		return t.solver.State.Value(f).Bool()
	}
	holds, _ := t.solver.truth(closed)
	return holds
}

// add takes letters into the alphabet, with their results in the tests.
func (t *Types) add(letters charset.Set, results []bool) {
	t.solver.Meter.Tick((8 + len(t.letters)) * (1 + len(results)))
	t.letters = t.letters.Union(letters)
	for i, test := range t.tests {
		if results[i] {
			t.passing[test] = t.passing[test].Union(letters)
		}
	}
}

// divideElements gives each named element its own letter, and each type of the others a range.
func (t *Types) divideElements(named []*term.Term) {
	s := t.solver
	var unnamed []*term.Term
	for _, e := range named {
		c := t.alphabet.Letter(s.State.Value(e))
		if c >= firstTyped {
			s.Meter.Abandon()
		}
		if t.letters.Has(c) {
			continue
		}
		results := make([]bool, len(t.tests))
		for i, test := range t.tests {
			f := s.at(test, t.head, e)
			results[i] = t.truth(f, s.at(s.close(test), t.head, s.close(e)))
			t.claims = append(t.claims, s.Signed(f, results[i]))
		}
		t.add(charset.Single(c), results)
		unnamed = append(unnamed, s.Not(s.Same(t.head, e)))
	}
	t.divide(s.And(unnamed...), nil, func(guard *term.Term, results []bool) {
		first := firstTyped + rune(len(t.types))*t.width
		t.types = append(t.types, guard)
		if first+t.width > charset.Max {
			s.Meter.Abandon()
		}
		t.add(charset.Set{{Lo: first, Hi: first + t.width - 1}}, results)
	})
}

// divideCodes lets a few codes stand for their type, in each range that the problem does not tell apart.
func (t *Types) divideCodes(prob *problem.Problem) {
	s, code := t.solver, linear.Leaf(t.head)
	bounds := prob.Borders(s.Meter)
	for i, lo := range bounds[:len(bounds)-1] {
		t.divide(s.Between(linear.Int(int64(lo)), code, linear.Int(int64(bounds[i+1]-1))), nil, func(guard *term.Term, results []bool) {
			for n := t.width; n > 0 && t.isInhabited(guard); n-- {
				c, _ := s.elements(guard, []*term.Term{t.head})[0].Int64()
				t.add(charset.Single(rune(c)), results)
				guard = s.And(guard, s.Not(s.Equal(code, linear.Int(c))))
			}
		})
	}
}

// isInhabited reports whether some element satisfies a guard. If none does, the condition says so.
func (t *Types) isInhabited(guard *term.Term) bool {
	s := t.solver
	if !s.isOpen(guard) && s.isPossible(guard) {
		t.claims = append(t.claims, s.Not(s.satisfied(guard)))
	}
	return s.isOpen(guard)
}

// divide splits the elements that satisfy a guard by the tests that have no result yet, as long as there are any.
func (t *Types) divide(guard *term.Term, results []bool, found func(*term.Term, []bool)) {
	switch s := t.solver; {
	case !t.isInhabited(guard):
	case len(results) == len(t.tests):
		found(guard, results)
	default:
		for _, result := range []bool{true, false} {
			t.divide(s.And(guard, s.Signed(t.tests[len(results)], result)), append(slices.Clip(results), result), found)
		}
	}
}

func (t *Types) abstract(a *automaton) *fst.Automaton {
	if a == nil {
		return nil
	}
	return fst.Explore(t.solver.Meter, len(a.slots), state(0), func(x *fst.Explorer[state], q state) bool {
		for _, e := range a.Edges(q) {
			for _, l := range t.labels(a, e.Label) {
				x.Edge(l, e.To)
			}
		}
		return q == a.end
	}).Reduce(t.solver.Meter)
}

// labels returns the letters that an edge can read. Of what ties two heads, they keep only equality.
func (t *Types) labels(a *automaton, e *action) []*fst.Label {
	s := t.solver
	var read []int
	allowed := make([]charset.Set, len(a.slots))
	for track := range a.slots {
		allowed[track] = t.letters
		if e.has(track) {
			read = append(read, track)
		}
	}
	label := fst.Letters(read...)
	for _, f := range s.operands(term.OpAnd, e.guard) {
		switch slots := s.slotsOf(f); {
		case len(slots) == 0 && !t.truth(f, s.close(f)):
			t.claims = append(t.claims, s.Not(f))
			return nil
		case len(slots) == 1:
			track, test, positive := t.test(f)
			if positive {
				allowed[track] = allowed[track].Intersect(t.passing[test])
			} else {
				allowed[track] = allowed[track].Intersect(t.passing[test].Complement())
			}
		case len(slots) == 2 && s.slotMask(f)&^e.reads == 0 && f == s.Same(slots[0], slots[1]):
			label = label.Offset(s.slots[slots[0]].index, s.slots[slots[1]].index, 0)
		}
	}
	labels := []*fst.Label{label}
	for _, track := range read {
		var narrowed []*fst.Label
		for _, l := range labels {
			for _, r := range allowed[track] {
				s.Meter.Tick(8 * len(read))
				if l.Within(track, r.Lo, r.Hi) != nil {
					narrowed = append(narrowed, l.Within(track, r.Lo, r.Hi))
				}
			}
		}
		labels = narrowed
	}
	return labels
}

// Realise replaces the letters of types by those of elements: by different ones as long as a type has enough.
func (t *Types) Realise(words [][]rune) [][]rune {
	s, chosen, remaining := t.solver, map[rune]rune{}, slices.Clone(t.types)
	out := make([][]rune, len(words))
	for i, w := range words {
		out[i] = slices.Clone(w)
		s.Meter.Tick(len(w))
		for j, c := range w {
			if t.sort == term.String || c < firstTyped || !t.letters.Has(c) {
				continue
			}
			if _, ok := chosen[c]; !ok {
				k := (c - firstTyped) / t.width
				if !s.isOpen(remaining[k]) {
					remaining[k] = t.types[k]
				}
				element := *s.elements(remaining[k], []*term.Term{t.head})[0]
				chosen[c], remaining[k] = t.alphabet.Letter(element), s.And(remaining[k], s.Not(s.Same(t.head, s.Const(element))))
			}
			out[i][j] = chosen[c]
		}
	}
	return out
}
