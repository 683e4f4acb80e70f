package chainfree

// This file peels constraints off and splits concatenations.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// A solver makes one pass over a problem. It is exact unless it meets a chain that
// passes its limits; then it keeps too few solutions or, if relaxed, too many.
type solver struct {
	*problem.Env
	problem *problem.Problem
	limits  fst.Limits
	relaxed bool
	apart   []problem.Equation // disequations to satisfy as well

	nodes        int
	approximated bool
	renamed      []problem.Var // after Sat: the variables whose occurrences may differ
}

func newSolver(env *problem.Env, p *problem.Problem, limits fst.Limits, relaxed bool) *solver {
	return &solver{Env: env, problem: p, limits: limits, relaxed: relaxed}
}

// A constraint relates words by the tracks of a node.
type constraint struct {
	*node
	words []problem.Word
	kind  kind
}

type kind uint8

const (
	rational kind = iota
	reversed      // one word is the reverse of the other; the node says only that their lengths are equal
	apart         // the node says that two words differ, and is kept out of chains
)

// A state is a case of the search.
type state struct {
	vars        []problem.Variable
	cells       []*node // by variable: what is known of it alone; nil once it is part of another node
	constraints []constraint
	roots       []*node // finished, and without tracks
	accounts    []*account
	renamed     []problem.Var
	depth       int
	conflict    *basis
}

func (st *state) branch() *state {
	return &state{
		slices.Clone(st.vars), slices.Clone(st.cells), slices.Clone(st.constraints), slices.Clip(st.roots),
		slices.Clip(st.accounts), slices.Clip(st.renamed), st.depth + 1, nil,
	}
}

type outcome struct {
	verdict sat.Verdict
	words   [][]rune
	basis
}

func (s *solver) run() problem.Result {
	st := &state{}
	for _, v := range s.problem.Vars {
		s.addVariable(st, v)
	}
	for _, r := range s.problem.Constraints() {
		s.addRelation(st, r)
	}
	for _, d := range s.apart {
		s.addDisequation(st, d)
	}
	result := s.search(st)
	if result.verdict == sat.Unsat && result.partial {
		return problem.Result{}
	}
	return problem.Result{Verdict: result.verdict, Words: result.words, Why: result.why}
}

func (s *solver) addVariable(st *state, v problem.Variable) problem.Var {
	added := problem.Var(len(st.vars))
	st.vars = append(st.vars, v)
	st.cells = append(st.cells, st.checked(s.variable(st, added)))
	return added
}

// addRelation adds a constraint, with letters in place of the variables that have only one word.
func (s *solver) addRelation(st *state, r problem.Relation) {
	words := make([]problem.Word, len(r.Tracks))
	for i, track := range r.Tracks {
		for _, symbol := range track {
			s.Meter.Tick(2)
			if symbol.IsVar() {
				v := st.vars[symbol.Var()]
				if only, ok := v.Lang.OnlyWord(); ok {
					s.Meter.Tick(len(only))
					words[i], r.Why = append(words[i], problem.Letters(only)...), r.Why.Union(v.Why)
					continue
				}
			}
			words[i] = append(words[i], symbol)
		}
	}
	kind := rational
	if r.Reversed {
		r.Machine, kind = fst.Loop(s.Meter, 2, fst.Letters(0, 1)), reversed
	} else if r.Machine == nil {
		r.Machine = fst.Identity(s.Meter)
	}
	st.constraints = append(st.constraints, constraint{st.checked(s.leaf(r.Machine, r.Why)), words, kind})
}

// checked notes a conflict if n is empty.
func (st *state) checked(n *node) *node {
	if st.conflict == nil && n.machine.IsEmpty() {
		st.conflict = &n.basis
	}
	return n
}

// put replaces constraint i. One that has shrunk to a single variable or to nothing leaves the list.
func (s *solver) put(st *state, i int, n *node, words []problem.Word) {
	st.constraints[i] = constraint{node: st.checked(n), words: words}
	switch {
	case st.conflict != nil:
		return
	case len(words) == 0:
		st.roots = append(st.roots, n)
	case len(words) == 1 && isVariable(words[0]):
		v := words[0][0].Var()
		st.cells[v] = st.checked(s.join(st.cells[v], 0, n, 0, true))
	default:
		return
	}
	st.constraints = slices.Delete(st.constraints, i, i+1)
}

func isVariable(w problem.Word) bool { return len(w) == 1 && w[0].IsVar() }

func (s *solver) occurrences(st *state) []int {
	counts := make([]int, len(st.vars))
	for _, c := range st.constraints {
		for _, w := range c.words {
			s.Meter.Tick(2 + len(w)/4)
			for _, symbol := range w {
				if symbol.IsVar() {
					counts[symbol.Var()]++
				}
			}
		}
	}
	return counts
}

func (s *solver) search(st *state) outcome {
	for st.conflict == nil {
		if len(st.constraints) == 0 {
			return s.count(st)
		}
		counts := s.occurrences(st)
		if i, track, ok := st.cheapestPeel(counts); ok {
			s.unfold(st, i, track, counts)
			continue
		}
		if i, cut := st.nextSplit(counts); cut > 0 {
			return s.split(st, i, cut)
		} else if i >= 0 {
			s.unfold(st, i, 0, counts)
			continue
		}
		if !s.untangle(st, counts) && !s.distinguish(st) {
			return s.approximateReversal(st)
		}
	}
	return outcome{verdict: sat.Unsat, basis: *st.conflict}
}

// shared returns the positions in w of the variables that occur more than once.
func shared(w problem.Word, counts []int) []int {
	var positions []int
	for i, symbol := range w {
		if symbol.IsVar() && counts[symbol.Var()] > 1 {
			positions = append(positions, i)
		}
	}
	return positions
}

// cheapestPeel finds the track without shared variables whose product looks
// smallest. On a tie it prefers outputs, whose pre-images stay deterministic.
func (st *state) cheapestPeel(counts []int) (index, track int, found bool) {
	least := 0
	for i, c := range st.constraints {
		for j, w := range c.words {
			if shared(w, counts) != nil {
				continue
			}
			size := len(w)
			for _, symbol := range w {
				if symbol.IsVar() {
					size += st.cells[symbol.Var()].machine.Size()
				}
			}
			if cost := size * c.machine.Size(); !found || cost <= least {
				index, track, found, least = i, j, true, cost
			}
		}
	}
	return index, track, found
}

// unfold joins into constraint i what one of its tracks spells: letters, and the
// cells of the variables that occur nowhere else. Each occurrence of a shared
// variable becomes a track of its own; without any, the track is gone.
func (s *solver) unfold(st *state, i, track int, counts []int) {
	c := st.constraints[i]
	words := slices.Delete(slices.Clone(c.words), track, track+1)
	var parts []*node
	var exposed []bool
	for w := c.words[track]; len(w) > 0; {
		letters := slices.IndexFunc(w, problem.Symbol.IsVar)
		if letters < 0 {
			letters = len(w)
		}
		isShared := letters == 0 && counts[w[0].Var()] > 1
		switch {
		case letters > 0:
			parts = append(parts, s.language(s.Automata.Word(w[:letters].Eval(nil)), nil))
		case isShared:
			v := st.vars[w[0].Var()]
			parts, words = append(parts, s.language(v.Lang, v.Why)), append(words, w[:1])
		default:
			parts = append(parts, st.cells[w[0].Var()])
			st.cells[w[0].Var()] = nil
		}
		exposed, w = append(exposed, isShared), w[max(letters, 1):]
	}
	spelled := s.sequence(parts, exposed)
	if c.kind == reversed {
		spelled = s.reverse(spelled)
		spelled.basis = spelled.and(c.basis)
		s.put(st, i, spelled, words)
		return
	}
	s.put(st, i, s.join(c.node, track, spelled, 0, false), words)
}

// nextSplit picks a constraint of one track, or returns -1. The cut is after its
// first shared variable, or 0 if it has only one and needs no split.
func (st *state) nextSplit(counts []int) (index, cut int) {
	index = -1
	for i, c := range st.constraints {
		if len(c.words) != 1 {
			continue
		}
		positions := shared(c.words[0], counts)
		if len(positions) == 1 {
			return i, 0
		}
		if index < 0 || c.machine.Size() < st.constraints[index].machine.Size() {
			index, cut = i, positions[0]+1
		}
	}
	return index, cut
}

// split tries each state that the automaton of constraint i can be in after the first cut symbols.
func (s *solver) split(st *state, i, cut int) outcome {
	c := st.constraints[i]
	w, choice := c.words[0], problem.Reason(st.depth)
	prefixes, why := problem.Language(s.Automata, st.vars, w[:cut])
	result := outcome{verdict: sat.Unsat, basis: c.and(basis{why: why})}
	for _, q := range c.machine.After(s.Meter, 0, prefixes) {
		s.Stats.Add("chainfree-splits", 1)
		s.Meter.Tick(4 * (len(st.vars) + len(st.constraints)))
		next := st.branch()
		before, after := s.between(c.node, 0, q), s.between(c.node, q, fst.AnyFinal)
		before.choices, after.choices = before.choices.Union(choice), after.choices.Union(choice)
		next.constraints = append(next.constraints, constraint{})
		s.put(next, len(next.constraints)-1, after, []problem.Word{w[cut:]})
		s.put(next, i, before, []problem.Word{w[:cut]})
		switch r := s.search(next); {
		case r.verdict == sat.Sat, r.verdict == sat.Unsat && !r.choices.Has(st.depth):
			return r
		case r.verdict == sat.Unsat:
			result.basis = result.and(r.basis)
		default:
			result.verdict = sat.Unknown
		}
	}
	return result
}
