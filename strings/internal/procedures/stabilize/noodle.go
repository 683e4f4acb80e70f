package stabilize

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// A noodle picks, for each border between two variables of a word, the state in
// which an automaton crosses it. This file picks one border at a time, and only
// among the states that lie on an accepting run.

// A membership says that word leads in lang from one of the given states to a final one.
type membership struct {
	word problem.Word
	lang *nfa.NFA
	from []nfa.State
	why  problem.Reasons
	cuts []nfa.State // the states possible at the first border; nil if not yet known
}

// require adds the membership of w in lang.
func (n *node) require(w problem.Word, lang *nfa.NFA, why problem.Reasons) {
	switch {
	case lang.IsAll():
	case len(w) == 1 && w[0].IsVar():
		n.restrict(w[0].Var(), lang, why)
	default:
		n.memberships = append(n.memberships, membership{word: w, lang: lang, from: []nfa.State{0}, why: why})
	}
}

// border returns the position of the second variable, or the end.
func (m *membership) border() int { return 1 + leadingLetters(m.word[1:]) }

func (n *node) settleMemberships() (changed bool) {
	for i := 0; i < len(n.memberships); i++ {
		m := &n.memberships[i]
		for m.cuts == nil && m.lang != nil && !n.failed {
			changed = true
			n.advance(m)
		}
	}
	if changed {
		n.memberships = slices.DeleteFunc(n.memberships, func(m membership) bool { return m.lang == nil })
	}
	return changed
}

// advance moves m past its first variable if that needs no choice. It clears m once it holds.
func (n *node) advance(m *membership) {
	letters := leadingLetters(m.word)
	m.from, m.word = n.forward(m.lang, m.from, m.word[:letters]), m.word[letters:]
	switch {
	case len(m.from) == 0 || len(m.word) == 0 && !m.lang.AnyFinal(m.from):
		n.fail(m.why)
	case len(m.word) == 0:
		*m = membership{}
	case m.border() == len(m.word):
		n.refineHead(m, m.lang.Finals(), m.why)
		*m = membership{}
	default:
		cuts := n.cuts(m, nil)
		if len(cuts) > 1 {
			m.cuts = cuts
			return
		}
		if why := n.whyCuts(m, len(cuts)); len(cuts) == 0 {
			n.fail(why)
		} else {
			n.cutAt(m, cuts[0], choice{why, why})
		}
	}
}

func (s *search) forward(a *nfa.NFA, states []nfa.State, letters problem.Word) []nfa.State {
	for _, c := range letters {
		s.tick(2 + len(states))
		states = a.Step(nil, states, rune(c))
	}
	return states
}

func (s *search) backward(a *nfa.NFA, states []nfa.State, letters problem.Word) []nfa.State {
	for _, c := range slices.Backward(letters) {
		s.tick(2 + len(states))
		states = a.StepBack(states, rune(c))
	}
	return states
}

// cuts returns the states possible at the first border. It ignores the languages
// at the positions that relaxed marks.
func (n *node) cuts(m *membership, relaxed []bool) []nfa.State {
	lang := func(i int) *nfa.NFA {
		if relaxed != nil && relaxed[i] {
			return n.pool.All()
		}
		return n.vars[m.word[i].Var()].lang
	}
	border, useful := m.border(), m.lang.Finals()
	n.tick(m.lang.Size() / 8)
	for i := len(m.word) - 1; i >= border; i-- {
		if m.word[i].IsVar() {
			useful = n.pool.Before(m.lang, useful, lang(i))
		} else {
			useful = n.backward(m.lang, useful, m.word[i:i+1])
		}
	}
	var cuts []nfa.State
	for _, q := range n.forward(m.lang, n.pool.After(m.lang, m.from, lang(0)), m.word[1:border]) {
		if _, ok := slices.BinarySearch(useful, q); ok {
			cuts = append(cuts, q)
		}
	}
	return cuts
}

// maxRelaxed bounds the languages that whyCuts tries to do without, one by one.
const maxRelaxed = 8

// whyCuts returns reasons why m has no more than count cuts.
func (n *node) whyCuts(m *membership, count int) problem.Reasons {
	relaxed := make([]bool, len(m.word))
	var doubtful []int
	for i, s := range m.word {
		if s.IsVar() && !n.vars[s.Var()].why.Within(m.why) {
			doubtful, relaxed[i] = append(doubtful, i), true
		}
	}
	why := m.why
	if len(doubtful) == 0 || len(n.cuts(m, relaxed)) == count {
		return why
	}
	clear(relaxed)
	for _, i := range doubtful {
		relaxed[i] = true
		if len(doubtful) == 1 || len(doubtful) > maxRelaxed || len(n.cuts(m, relaxed)) > count {
			relaxed[i], why = false, why.Union(n.vars[m.word[i].Var()].why)
		}
	}
	return why
}

// refineHead keeps the words of the first variable with which m reaches its first border in one of the states.
func (n *node) refineHead(m *membership, states []nfa.State, why problem.Reasons) {
	to := n.backward(m.lang, states, m.word[1:m.border()])
	n.restrict(m.word[0].Var(), n.pool.Slice(m.lang, m.from, to), why)
}

func (n *node) cutAt(m *membership, q nfa.State, why choice) {
	states := []nfa.State{q}
	n.refineHead(m, states, why.head)
	*m = membership{word: m.word[m.border():], lang: m.lang, from: states, why: why.tail}
}

func (n *node) narrowestMembership() (best int) {
	for i, m := range n.memberships {
		if len(m.cuts) < len(n.memberships[best].cuts) {
			best = i
		}
	}
	return best
}

// splitMembership tries each state at the first border of a membership.
func (n *node) splitMembership(i int) problem.Result {
	if result := n.checkArithmetic(false); result.Verdict == sat.Unsat {
		return result
	}
	m := &n.memberships[i]
	outcome, rest := problem.Refuted(nil), n.spelling(m.word[m.border():])
	var hopeless []nfa.State
	for _, q := range n.orderCuts(m) {
		if n.subsumed(m.lang, q, hopeless) {
			continue
		}
		key := tail{m.lang, q, rest}
		t, known := n.recall(key)
		if !known {
			t = n.try(func(child *node, why choice) { child.cutAt(&child.memberships[i], q, why) })
		}
		if t.settles() {
			return t.Result
		}
		if t.Verdict == sat.Unsat && !t.usedHead {
			n.remember(key, t.Why)
			hopeless = append(hopeless, q)
		}
		outcome = both(outcome, t.Result)
	}
	return both(outcome, problem.Refuted(n.whyCuts(m, len(m.cuts))))
}

// maxWalk bounds the length up to which orderCuts follows the model of arithmetic.
const maxWalk = 1 << 12

// orderCuts puts first the states that suit the length of the first variable, then those near the end.
func (n *node) orderCuts(m *membership) []nfa.State {
	var suited []nfa.State
	if x := n.vars[m.word[0].Var()]; x.counted && n.numbers != nil {
		suited = m.from
		var next []nfa.State
		for range min(n.numbers.Int(x.length), maxWalk) {
			for _, q := range suited {
				for _, e := range m.lang.Edges(q) {
					next = append(next, e.To)
				}
			}
			n.tick(2 + len(next))
			slices.Sort(next)
			next = slices.Compact(next)
			if slices.Equal(next, suited) {
				break
			}
			suited, next = next, nil
		}
		suited = n.forward(m.lang, suited, m.word[1:m.border()])
	}
	rank := func(q nfa.State) int {
		if _, ok := slices.BinarySearch(suited, q); ok {
			return m.lang.Distance(q) - m.lang.Size()
		}
		return m.lang.Distance(q)
	}
	n.tick(4 * len(m.cuts))
	return slices.SortedStableFunc(slices.Values(m.cuts), func(q, r nfa.State) int { return rank(q) - rank(r) })
}

// maxCompared bounds the automata whose states subsumed compares.
const maxCompared = 32

// subsumed reports whether q accepts no more than a state from which the rest of the word is known to fail.
func (s *search) subsumed(a *nfa.NFA, q nfa.State, hopeless []nfa.State) bool {
	return a.Size() <= maxCompared && slices.ContainsFunc(hopeless, func(r nfa.State) bool {
		return a.Distance(r) <= a.Distance(q) &&
			s.pool.Subset(s.pool.Slice(a, []nfa.State{q}, a.Finals()), s.pool.Slice(a, []nfa.State{r}, a.Finals()))
	})
}

// A tail is the rest of a membership after a cut.
type tail struct {
	lang *nfa.NFA
	from nfa.State
	word string
}

// A deadEnd refutes a tail for as long as the latest choice among its reasons stands.
type deadEnd struct {
	why           problem.Reasons
	level, serial int
}

// spelling names w in a way that means the same in every branch.
func (n *node) spelling(w problem.Word) string {
	var key []byte
	for _, s := range w {
		if s.IsVar() {
			key = binary.AppendVarint(key, -int64(n.vars[s.Var()].serial))
		} else {
			key = binary.AppendVarint(key, int64(s))
		}
	}
	return string(key)
}

func (s *search) remember(key tail, why problem.Reasons) {
	d := deadEnd{why: why, level: -1}
	for i := range why.Each {
		if i >= s.firstChoice {
			d.level = (i - s.firstChoice) / 2
			d.serial = s.levels[d.level]
		}
	}
	s.deadEnds[key] = d
}

func (s *search) recall(key tail) (trial, bool) {
	s.tick(4)
	d, ok := s.deadEnds[key]
	stands := d.level < 0 || d.level < len(s.levels) && s.levels[d.level] == d.serial
	return trial{Result: problem.Refuted(d.why), usedTail: true}, ok && stands
}
