package parametric

import (
	core "github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

type (
	state    = core.State
	edge     = core.Edge[*action]
	skeleton = core.Automaton[*action]
)

// An automaton runs from state 0 to its one end. The slots that an edge reads hold
// the next elements of their tracks; its guard may choose the others freely. Every
// state lies on a path from the start to the end, and every guard is possible.
type automaton struct {
	*skeleton
	slots []*term.Term
	end   state
	loose bool // it may accept more than its machine does
	// A join has the slots of its left operand followed by those of its right one.
	left, right language
}

// An action is the label of an edge.
type action struct {
	left, right *action // of a join: those of its operands, or nil for one that waits
	reads       uint64  // a bit for each slot
	guard       *term.Term
	counts      string // a byte for each time that it adds one to a counter
}

const (
	none = -1
	// maxTracks is the number of slots that an edge can read.
	maxTracks = 64
	// maxEdges bounds the memory of one automaton, and of all that are kept.
	maxEdges = 1 << 19
)

func (e *action) has(track int) bool { return e.reads>>track&1 == 1 }

// A language holds the words that one track reads between two states.
type language struct {
	*automaton
	track    int
	from, to state
}

func (a *automaton) on(track int) language { return language{a, track, 0, a.end} }

// A recipe names an automaton, so that it is built once for all final checks.
type recipe struct {
	kind        string
	term        *term.Term
	sort        term.Sort
	n, counter  int
	regular     *nfa.NFA
	left, right language
}

func (s *Solver) cached(r recipe, build func() *automaton) *automaton {
	s.Meter.Tick(6)
	if a := s.automata[r]; a != nil {
		return a
	}
	a := build()
	if s.edges > maxEdges {
		clear(s.automata)
		s.edges = 0
	}
	s.automata[r] = a
	s.edges += len(a.AllEdges()) + 1
	return a
}

// explore builds the automaton whose states are the keys that start leads to.
func explore[K comparable](s *Solver, slots []*term.Term, start, end K, expand func(K, func(action, K))) *automaton {
	edges := 0
	built, _ := core.Explore(s.Meter, start, func(x *core.Explorer[K, *action], at K) bool {
		expand(at, func(act action, to K) {
			s.Meter.Tick(20 + len(act.counts)/8)
			if edges > maxEdges {
				s.Meter.Abandon()
			}
			if s.isPossible(act.guard) {
				edges++
				x.Edge(&act, to)
			}
		})
		return at == end
	})
	built = built.Trim(nil)
	if built.IsEmpty() {
		var apart core.Builder[*action] // a start, and an end that it does not reach
		apart.State(false)
		apart.State(true)
		built = apart.Build()
	}
	return &automaton{skeleton: built, slots: slots, end: built.Finals()[0]}
}

func (s *Solver) reverse(l language) language {
	turned := s.cached(recipe{kind: "reverse", left: language{automaton: l.automaton}}, func() *automaton {
		s.Meter.Tick(4 * len(l.AllEdges()))
		return &automaton{skeleton: l.Turned(), slots: l.slots}
	})
	return language{turned, l.track, l.to, l.from}
}

// reach returns a test for the states that paths from the given ones lead to.
func (a *automaton) reach(s *Solver, from ...state) func(state) bool {
	s.Meter.Tick(a.Size() + len(a.AllEdges()))
	distance := a.DistancesFrom(from...)
	return func(q state) bool { return distance[q] != core.Unreached }
}

// afterReading returns the targets of the edges that read a track and leave a state that passes the test.
func (a *automaton) afterReading(track int, test func(state) bool) (states []state) {
	for q := range state(a.Size()) {
		for _, e := range a.Edges(q) {
			if e.Label.has(track) && test(q) {
				states = append(states, e.To)
			}
		}
	}
	return states
}
