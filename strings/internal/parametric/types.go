package parametric

// The type of an element says which tests of the guards it passes. Elements of one
// type can replace each other in a solution of word equations and automata, so a
// few letters for each type that has an element make a finite alphabet.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/charset"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/fst"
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

// Types finds the alphabet for a set of sequences. The named elements have their
// letters in alphabet, and are equal exactly when those are. It must run inside [budget.Meter.Try].
func (s *Solver) Types(set *constraint.Set, named []*term.Term, alphabet *constraint.Alphabet) *Types {
	s.revalue()
	t := &Types{
		solver: s, alphabet: alphabet, head: s.slot(0, set.Sort), passing: map[*term.Term]charset.Set{},
		width: rune(2*len(set.Disequations) + 1), // enough to keep both sides of each apart
	}
	automata := make([]*automaton, len(set.Calls))
	for i, c := range set.Calls {
		if !slices.ContainsFunc(Tracks(c.App), func(w *term.Term) bool { return w.Sort() != set.Sort }) {
			automata[i] = s.call(c.App, c.Lit.Positive())
			t.collect(automata[i])
		}
	}
	var unnamed []*term.Term
	for _, e := range named {
		if c := alphabet.Letter(s.host.Value(e)); !t.letters.Has(c) {
			t.name(e, c)
			unnamed = append(unnamed, s.Not(s.Same(t.head, e)))
		}
	}
	t.divide(s.And(unnamed...), nil)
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
	for i := 0; a != nil && i < len(a.edges); i++ {
		for _, f := range t.solver.operands(term.OpAnd, a.edges[i].guard) {
			_, test, _ := t.test(f)
			if _, known := t.passing[test]; test != nil && !known {
				t.tests, t.passing[test] = append(t.tests, test), nil
			}
		}
	}
}

// claim returns the current truth of a formula over parameters, and makes it part of the condition.
func (t *Types) claim(f *term.Term, closed *term.Term) bool {
	holds, _ := t.solver.truth(closed)
	if t.solver.host.IsNeeded(f) {
		holds = t.solver.host.Value(f).Bool()
	}
	t.claims = append(t.claims, t.solver.Signed(f, holds))
	return holds
}

func (t *Types) name(e *term.Term, c rune) {
	s := t.solver
	if t.letters = t.letters.Union(charset.Single(c)); c >= firstTyped {
		s.Meter.Abandon()
	}
	for _, test := range t.tests {
		if t.claim(s.at(test, t.head, e), s.at(s.close(test), t.head, s.close(e))) {
			t.passing[test] = t.passing[test].Union(charset.Single(c))
		}
	}
}

// divide splits the elements that satisfy a guard by the tests that have no result yet, as long as there are any.
func (t *Types) divide(guard *term.Term, results []bool) {
	s := t.solver
	switch {
	case !s.isPossible(guard):
	case !s.isOpen(guard):
		t.claims = append(t.claims, s.Not(s.satisfied(guard)))
	case len(results) < len(t.tests):
		for _, result := range []bool{true, false} {
			t.divide(s.And(guard, s.Signed(t.tests[len(results)], result)), append(slices.Clip(results), result))
		}
	default:
		first := firstTyped + rune(len(t.types))*t.width
		if s.Meter.Tick(8 * len(results)); first+t.width > charset.Max {
			s.Meter.Abandon()
		}
		letters := charset.Set{{Lo: first, Hi: first + t.width - 1}}
		t.types, t.letters = append(t.types, guard), t.letters.Union(letters)
		for i, test := range t.tests {
			if results[i] {
				t.passing[test] = t.passing[test].Union(letters)
			}
		}
	}
}

func (t *Types) abstract(a *automaton) *fst.Automaton {
	if a == nil {
		return nil
	}
	return fst.Explore(t.solver.Meter, len(a.slots), state(0), func(x *fst.Explorer[state], q state) bool {
		for _, i := range a.out[q] {
			for _, l := range t.labels(a, &a.edges[i]) {
				x.Edge(l, a.edges[i].to)
			}
		}
		return q == a.end
	}).Reduce(t.solver.Meter)
}

// labels returns the letters that an edge can read. Of what ties two heads, they keep only equality.
func (t *Types) labels(a *automaton, e *edge) []*fst.Label {
	s := t.solver
	var read []int
	allowed := make([]charset.Set, len(a.slots))
	for track := range a.slots {
		if allowed[track] = t.letters; e.has(track) {
			read = append(read, track)
		}
	}
	label := fst.Letters(read...)
	for _, f := range s.operands(term.OpAnd, e.guard) {
		switch slots := s.slotsOf(f); {
		case len(slots) == 0 && !t.claim(f, s.close(f)):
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
				if s.Meter.Tick(8 * len(read)); l.Within(track, r.Lo, r.Hi) != nil {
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
			if c < firstTyped || !t.letters.Has(c) {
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
