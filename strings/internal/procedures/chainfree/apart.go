package chainfree

// A disequation can always be split into lengths and codes, but that asks
// arithmetic to compare positions in two copies of a product. Most disequations on
// transducers ask whether two functions agree, as in "does decoding undo
// encoding?". One automaton for both sides answers that in polynomial time.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// separate tries to improve a solution until it satisfies the disequations that
// have not been split. Where it fails, [problem.Decide] will split them.
func separate(env *problem.Env, p *problem.Problem, result problem.Result) problem.Result {
	var violated []problem.Equation
	env.Meter.Try(env.Meter.Left()/2, func() {
		for result.Verdict == sat.Sat {
			i := slices.IndexFunc(p.Unsplit, func(d problem.Equation) bool {
				return problem.Relation{Tracks: []problem.Word{d.Left, d.Right}}.Holds(env, result.Words)
			})
			if i < 0 {
				return
			}
			violated = append(violated, p.Unsplit[i])
			s := newSolver(env, p, fst.Limits{Delay: 2, Width: 2}, false)
			s.apart = violated
			better := s.run()
			if better.Verdict == sat.Unknown {
				return
			}
			result = better
		}
	})
	return result
}

// addDisequation names each side by a variable, so that one automaton can come to hold both.
func (s *solver) addDisequation(st *state, d problem.Equation) {
	sides := []problem.Word{d.Left, d.Right}
	for i, side := range sides {
		if !isVariable(side) {
			sides[i] = problem.Word{s.addVariable(st, problem.Variable{Lang: s.Automata.All()}).Symbol()}
			s.addRelation(st, problem.Relation{Tracks: []problem.Word{side, sides[i]}})
		}
	}
	s.addRelation(st, problem.Relation{Machine: fst.Different(s.Meter), Tracks: sides, Why: d.Why})
	st.constraints[len(st.constraints)-1].kind = apart
}

// distinguish deals with one disequation, once all else has been joined. It reports false if there is none.
func (s *solver) distinguish(st *state) bool {
	index := slices.IndexFunc(st.constraints, func(c constraint) bool { return c.kind == apart })
	if index < 0 {
		return false
	}
	d := st.constraints[index]
	if slices.Equal(d.words[0], d.words[1]) {
		st.conflict = &d.basis
		return true
	}
	holder := slices.IndexFunc(st.constraints, func(c constraint) bool {
		return c.kind == rational && c.find(d.words[0]) >= 0 && c.find(d.words[1]) >= 0
	})
	if holder < 0 {
		st.constraints[index].kind = rational
		return true
	}
	c := st.constraints[holder]
	i, j := c.find(d.words[0]), c.find(d.words[1])
	agree := c.machine.AlwaysEqual(s.Meter, i, j)
	for track := 0; track < len(c.words) && !agree; track++ {
		v := c.words[track][0].Var()
		if s.allowsAll(st.cells[v], c.node, track) {
			continue
		}
		c.node = s.join(c.node, track, st.cells[v], 0, true)
		st.cells[v] = s.language(s.Automata.All(), nil)
		agree = c.machine.AlwaysEqual(s.Meter, i, j)
	}
	if agree {
		both := c.and(d.basis)
		st.conflict = &both
		return true
	}
	c.node = s.someDifferent(c.node, i, j)
	st.constraints[holder] = c
	st.constraints = slices.Delete(st.constraints, index, index+1)
	return true
}

// allowsAll reports whether a cell is a loop on all letters of a track, so that joining it would rule out nothing.
func (s *solver) allowsAll(cell, n *node, track int) bool {
	loops := cell.machine.Labels()
	if cell.machine.Size() != 1 || len(loops) != 1 || !loops[0].Reads(0) {
		return false
	}
	s.Meter.Tick(len(n.machine.Labels()))
	first, last := loops[0].Range(0)
	return !slices.ContainsFunc(n.machine.Labels(), func(l *fst.Label) bool {
		if !l.Reads(track) {
			return false
		}
		lo, hi := l.Range(track)
		return lo < first || hi > last
	})
}

// someDifferent keeps some of the tuples that differ on two tracks, which must not always be equal.
func (s *solver) someDifferent(n *node, i, j int) *node {
	for delay := 1; ; delay += 1 + delay/4 {
		if some := n.machine.Distinguish(s.Meter, i, j, delay); !some.IsEmpty() {
			n = s.derive(origin{full: some, parts: []*node{n}}, span(0, n.tracks))
			n.partial = true
			return n
		}
	}
}
