package parametric

// This file turns calls of recursive definitions into automata.

import (
	"slices"

	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/theory/term"
)

// A definition is a machine with the arguments of a call for its parameters, and slots for its heads.
type definition struct {
	blank      *term.Term // the call, on empty tracks
	slots      []*term.Term
	states     []machine.State
	parameters []*term.Term
}

func (s *Solver) definition(app *term.Term) *definition {
	args := slices.Clone(app.Args())
	for i, arg := range args {
		if arg.Sort().IsWord() {
			args[i] = s.Empty(arg.Sort())
		}
	}
	s.Meter.Tick(8 * len(args))
	blank := s.With(app, args)
	if s.definitions[blank] == nil {
		s.definitions[blank] = s.instantiate(blank)
	}
	return s.definitions[blank]
}

func (s *Solver) instantiate(blank *term.Term) *definition {
	m := s.machines[blank.Func()]
	if m == nil {
		m = machine.Analyze(s.Store, s.Meter, blank.Func())
		s.machines[blank.Func()] = m
	}
	d, values := &definition{blank: blank}, m.Arguments(blank)
	for i, head := range m.Heads {
		values[head] = s.slot(i, blank.Arg(m.Tracks[i]).Sort())
		d.slots = append(d.slots, values[head])
	}
	seen := map[*term.Term]bool{}
	var collect func(*term.Term) *term.Term
	collect = func(t *term.Term) *term.Term {
		s.Meter.Tick(4)
		if seen[t] {
			return t
		}
		seen[t] = true
		if s.isParameter(t) {
			d.parameters = append(d.parameters, t)
			return t
		}
		for _, arg := range t.Args() {
			collect(arg)
		}
		return t
	}
	for _, q := range m.States {
		q = machine.State{Accept: collect(s.rewrite(q.Accept, values)), Transitions: slices.Clone(q.Transitions)}
		for i, t := range q.Transitions {
			q.Transitions[i].Guard = collect(s.rewrite(t.Guard, values))
		}
		d.states = append(d.states, q)
	}
	return d
}

// Parameters returns the terms, beside its tracks, whose values decide a call.
func (s *Solver) Parameters(app *term.Term) []*term.Term { return s.definition(app).parameters }

// masks returns the tracks that moves need to be empty, need to have a head, and consume.
func masks(moves []machine.Move) (ended, present, read uint64) {
	for i, move := range moves {
		switch move {
		case machine.Ended:
			ended |= 1 << i
		case machine.Peek:
			present |= 1 << i
		case machine.Read:
			read |= 1 << i
		}
	}
	return ended, present | read, read
}

// A lookahead is a state of a machine with what is known of the tracks.
type lookahead struct {
	state         int
	ended, peeked uint64
	pending       *term.Term // what the heads that were seen but not consumed must satisfy
}

// compile returns an automaton for a machine. A test that ties a consumed head to
// one that stays would need a register; then the automaton accepts too much.
func (s *Solver) compile(slots []*term.Term, states []machine.State) *automaton {
	end, loose := lookahead{state: none}, false
	a := explore(s, slots, lookahead{pending: s.Bool(true)}, end, func(at lookahead, add func(action, lookahead)) {
		if at == end {
			return
		}
		if at.peeked == 0 {
			add(action{guard: states[at.state].Accept}, end)
		}
		for _, t := range states[at.state].Transitions {
			ended, present, read := masks(t.Moves)
			ended, present = ended|at.ended, present|at.peeked
			if ended&present != 0 {
				continue
			}
			for _, option := range s.operands(term.OpOr, t.Guard) {
				now, later := s.postpone(s.And(at.pending, option), present&^read)
				loose = loose || s.slotMask(now)&^read != 0
				add(action{reads: read, guard: now}, lookahead{t.To, ended, present &^ read, later})
			}
		}
	})
	a.loose = loose
	return a
}

// postpone splits off the conjuncts that speak only of the heads that stay.
func (s *Solver) postpone(guard *term.Term, staying uint64) (now, later *term.Term) {
	var first, second []*term.Term
	for _, f := range s.operands(term.OpAnd, guard) {
		if mask := s.slotMask(f); mask == 0 || mask&^staying != 0 {
			first = append(first, f)
		} else {
			second = append(second, f)
		}
	}
	return s.And(first...), s.And(second...)
}

// call returns an automaton that accepts at least the tracks for which a call has the given truth value, or nil.
func (s *Solver) call(app *term.Term, positive bool) *automaton {
	switch d := s.definition(app); {
	case len(d.slots) == 0 || len(d.slots) > maxTracks || !positive && len(d.slots) > maxComplemented:
		return nil
	case positive:
		return s.cached(recipe{kind: "call", term: d.blank}, func() *automaton { return s.compile(d.slots, d.states) })
	default:
		return s.cached(recipe{kind: "negation", term: d.blank}, func() *automaton { return s.complement(d.slots, d.states) })
	}
}
