package parametric

// For fixed parameters a machine is a symbolic automaton, which the subset
// construction complements. With several tracks that works as long as the transitions
// that apply together consume the same ones: so for deterministic transducers, and for
// those that read their tracks in step. Elsewhere the result accepts too much, and a
// negated function is better told by its output: see [Solver.Output].

import (
	"slices"

	core "github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// maxComplemented bounds the tracks of a complement, which has a case for each set of them that has ended.
const maxComplemented = 6

type complementer struct {
	*Solver
	source  []machine.State
	tracks  int
	subsets core.Sets[int]
	result  machine.State // for the current subset
	present uint64        // the tracks that have not ended, in the current case
}

func (s *Solver) complement(slots []*term.Term, source []machine.State) *automaton {
	c := complementer{Solver: s, source: source, tracks: len(slots)}
	var states []machine.State
	c.number([]int{0})
	for len(states) < len(c.subsets.Members) {
		c.result = machine.State{Accept: s.Bool(false)}
		for c.present = 0; c.present < 1<<c.tracks; c.present++ {
			c.split(minterm{guard: s.Bool(true)}.enter(&c, c.subsets.Members[len(states)]...))
		}
		states = append(states, c.result)
	}
	return s.compile(slots, states)
}

func (c *complementer) number(subset []int) int {
	c.Meter.Tick(30 + 4*len(subset))
	if len(c.subsets.Members) > maxEdges {
		c.Meter.Abandon()
	}
	return int(c.subsets.Number(slices.Clone(subset)))
}

// A minterm says which of the transitions seen so far apply.
type minterm struct {
	guard     *term.Term
	entered   []int // the subset, and the states that it reaches without reading
	undecided []machine.Transition
	targets   []int
	read      uint64
}

// enter adds the transitions of some states. To accept is to go to no state.
func (m minterm) enter(c *complementer, states ...int) minterm {
	m.entered, m.undecided = slices.Clip(m.entered), slices.Clip(m.undecided)
	for _, q := range states {
		c.Meter.Tick(len(m.entered) + len(c.source[q].Transitions))
		if slices.Contains(m.entered, q) {
			continue
		}
		m.entered = append(m.entered, q)
		if c.present == 0 {
			m.undecided = append(m.undecided, machine.Transition{To: none, Guard: c.source[q].Accept})
		}
		for _, t := range c.source[q].Transitions {
			if ended, present, _ := masks(t.Moves); ended&c.present == 0 && present&^c.present == 0 {
				m.undecided = append(m.undecided, t)
			}
		}
	}
	return m
}

func (c *complementer) split(m minterm) {
	c.Meter.Tick(16)
	if len(m.undecided) == 0 {
		c.emit(m)
		return
	}
	t := m.undecided[0]
	m.undecided = m.undecided[1:]
	yes, no := m, m
	yes.guard, no.guard = c.And(m.guard, t.Guard), c.And(m.guard, c.Not(t.Guard))
	if !c.isPossible(yes.guard) {
		c.split(m)
		return
	}
	if c.isPossible(no.guard) {
		c.split(no)
	} else {
		yes = m
	}
	switch _, _, read := masks(t.Moves); {
	case t.To == none:
		return
	case read == 0:
		yes = yes.enter(c, t.To)
	case yes.read == 0 || yes.read == read:
		yes.targets, yes.read = append(slices.Clip(yes.targets), t.To), read
	}
	c.split(yes)
}

func (c *complementer) emit(m minterm) {
	if c.present == 0 {
		c.result.Accept = c.Or(c.result.Accept, m.guard)
		return
	}
	moves := make([]machine.Move, c.tracks)
	for i := range moves {
		switch {
		case c.present>>i&1 == 0:
			moves[i] = machine.Ended
		case m.read == 0 || m.read>>i&1 == 1:
			moves[i] = machine.Read
		default:
			moves[i] = machine.Peek
		}
	}
	to := c.number(m.targets)
	c.result.Transitions = append(c.result.Transitions, machine.Transition{To: to, Moves: moves, Guard: m.guard})
}

// An output is a transducer with a word on its first track.
type output struct {
	transducer *definition
	input      *term.Term
}

var ruleOutput = &theory.Rule{
	Name: "transducer-output", Why: "a word that is no output for an input differs from a chosen one, if there is any", Defines: true,
}

// Output restates that a call on two tracks is false, without a complement: its
// input has no output, or one that differs from the other track. For a function
// that is all there is to say. The axiom has no formula for other calls.
// It must run inside [budget.Meter.Try].
func (s *Solver) Output(app *term.Term) reduce.Axiom {
	tracks := constraint.Tracks(app)
	if len(tracks) != 2 || s.outputCalls[app] || s.call(app, true).loose {
		return reduce.Axiom{}
	}
	key := output{s.definition(app), tracks[0]}
	if s.outputs[key] == nil {
		s.outputs[key] = s.Fresh("output", tracks[1].Sort())
	}
	args := slices.Clone(app.Args())
	args[s.machines[app.Func()].Tracks[1]] = s.outputs[key]
	chosen := s.With(app, args)
	s.outputCalls[chosen] = true
	return reduce.Axiom{Rule: ruleOutput, Formula: s.Or(app, s.Not(chosen), s.And(chosen, s.Not(s.Same(s.outputs[key], tracks[1]))))}
}

// undefined returns an automaton that accepts at least the inputs without an output.
func (s *Solver) undefined(app *term.Term) *automaton {
	a := s.call(app, true)
	return s.cached(recipe{kind: "undefined", left: a.on(0)}, func() *automaton {
		domain := make([]machine.State, a.Size())
		for q := range domain {
			domain[q].Accept = s.Bool(state(q) == a.end)
			for _, e := range a.Edges(state(q)) {
				move, input := machine.Skip, uint64(0)
				if e.Label.has(0) {
					move, input = machine.Read, 1
				}
				if guard := s.eliminate(e.Label.guard, a.slots[0]).rest; s.slotMask(guard)&^input == 0 {
					t := machine.Transition{To: int(e.To), Moves: []machine.Move{move}, Guard: guard}
					domain[q].Transitions = append(domain[q].Transitions, t)
				}
			}
		}
		return s.complement(a.slots[:1], domain)
	})
}
