package symbolic

// The reachability fixpoint.
//
// A system with a solution has a successor with a smaller one: a variable fewer,
// or a shorter word. So if the reached systems include their successors, and none
// is solved, no initial system has a solution. Restoring the cubic form makes a
// solution larger; systems are therefore kept apart by how often that happened
// to them, which leaves no cycle through such a step.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic/presburger"
)

// A generation holds the systems that have had equally many variables split off.
type generation struct{ frontier, reached set }

// A derivation records one image, for the backward run.
type derivation struct {
	start         control
	source, image set
}

type search struct {
	*machine
	vars        []problem.Var // of the initial systems
	firstFresh  problem.Var
	keepCubic   bool // else the queues of the transducers grow with the occurrences
	counted     bool // lengths are constrained
	forgets     bool // leaves say anything at all
	generations []generation
	history     []derivation
	steps       int64
}

// newSearch starts from the systems that take one equation of each clause.
func (m *machine) newSearch(p part, firstFresh problem.Var, keepCubic bool) *search {
	s := &search{machine: m, vars: p.vars(), firstFresh: firstFresh, keepCubic: keepCubic}
	l := leaf{unconstrained, presburger.All}
	for _, c := range p {
		switch l.lengths = m.numbers.Intersect(l.lengths, c.lengths); {
		case c.lang != nil && c.lang.IsEmpty():
			l.lengths = presburger.Empty
		case c.lang != nil:
			l.languages = m.with(l.languages, c.vars[0], c.lang)
		}
	}
	l.lengths = m.feasible(l, s.vars...)
	s.counted = l.lengths != presburger.All
	s.forgets = s.counted || l.languages != unconstrained
	initial := m.determinize([]edge{l.exit()})
	for _, c := range slices.Backward(p) {
		if c.clause != nil {
			initial = m.oneOf(c.clause.Options, initial)
		}
	}
	s.generations = []generation{{frontier: m.image(m.start(rule{kind: tidy}, false), initial)}}
	return s
}

// oneOf returns the systems of rest, each after any one of the equations.
func (m *machine) oneOf(options [][2]problem.Word, rest set) (systems set) {
	for _, sides := range options {
		systems = m.union(systems, m.prefixed(spell(sides[0], sides[1]), rest))
	}
	return systems
}

// advance replaces the frontier by its successors. After Sat it returns the words.
func (s *search) advance() (sat.Verdict, [][]rune) {
	verdict := sat.Unsat
	next := make([]set, len(s.generations)+1)
	s.meter.Tick(len(next))
	for i := range s.generations {
		g := &s.generations[i]
		g.frontier = s.beyond(g.frontier, g.reached)
		if g.frontier == none {
			continue
		}
		verdict = sat.Unknown
		if words, ok := s.solution(g.frontier); ok {
			return sat.Sat, words
		}
		if s.counted {
			g.frontier = s.union(g.frontier, s.expand(g.frontier, loopRules))
		}
		g.reached = s.union(g.reached, g.frontier)
		if s.keepCubic {
			g.frontier, next[i+1] = s.splitCrowded(g.frontier, s.firstFresh+problem.Var(i))
		}
		next[i] = s.union(next[i], s.expand(g.frontier, nielsenRules))
	}
	if next[len(s.generations)] != none {
		s.generations = append(s.generations, generation{})
	}
	for i := range s.generations {
		s.generations[i].frontier = next[i]
	}
	return verdict, nil
}

// nielsenRules appends the cases for a system that starts with x and other: x is empty or starts with other.
func nielsenRules(rules []rule, x, other problem.Symbol) []rule {
	rules = append(rules, rule{kind: erase, x: x})
	if other != padding {
		rules = append(rules, rule{extend, x, other})
	}
	return rules
}

// loopRules saturates the cycles that take one step for each letter of a long word.
func loopRules(rules []rule, x, other problem.Symbol) []rule {
	if isLetter(other) {
		rules = append(rules, rule{kind: pump, x: x})
	}
	return rules
}

// expand returns the union of the images under each rule of the systems whose first pair calls for it.
func (s *search) expand(systems set, rulesFor func([]rule, problem.Symbol, problem.Symbol) []rule) (successors set) {
	var order, rules []rule
	sources := map[rule][]edge{}
	for _, e := range s.edges(systems) {
		s.meter.Tick(20)
		rules = rules[:0]
		for track, x := range e.label {
			if x.IsVar() {
				rules = rulesFor(rules, x, e.label[1-track])
			}
		}
		for _, r := range rules {
			if sources[r] == nil {
				order = append(order, r)
			}
			sources[r] = append(sources[r], e)
		}
	}
	var edges []edge
	for _, r := range order {
		edges = append(edges, s.edges(s.derive(r, s.state(sources[r]...)))...)
	}
	return s.determinize(edges)
}

func (s *search) derive(r rule, source set) set {
	start := s.start(r, s.forgets)
	image := s.image(start, source)
	if image != none {
		s.grow(entryBytes)
		s.history = append(s.history, derivation{start, source, image})
	}
	return image
}

// splitCrowded returns the systems that are cubic, and the others with one
// variable's occurrences shared with fresh.
func (s *search) splitCrowded(systems set, fresh problem.Var) (cubics, others set) {
	vars := slices.Clone(s.vars)
	for v := s.firstFresh; v < fresh; v++ {
		vars = append(vars, v)
	}
	for _, v := range vars {
		if over := s.image(s.start(rule{kind: crowded, x: v.Symbol()}, false), systems); over != none {
			systems, others = s.beyond(systems, over), s.union(others, s.derive(rule{split, v.Symbol(), fresh.Symbol()}, over))
		}
	}
	return systems, others
}
