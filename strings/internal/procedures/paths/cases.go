package paths

// Where choices depend on each other, as on the state of a machine, one language for
// each step is too coarse. This file pulls goals back way by way: a lemma names each way's
// conditions beside its pre-image. The pre-images are stretches of the goal's automaton,
// so a step has few, and the SAT core learns which of them go with which conditions.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleWays = &theory.Rule{Name: "ways-of-step", Why: "only these ways, on such operands, give such a result"}

// maxGoalsPerWord stops the pre-images of one word from multiplying.
const maxGoalsPerWord = 64

// A splitter holds the goals that wait to be pulled back.
type splitter struct {
	*survey
	queue  []goal
	queued map[goal]bool
	counts map[*term.Term]int
}

func (s *survey) splitCases() {
	s.phase(s.followScans)
	s.phase(func() {
		sp := &splitter{survey: s, queued: map[goal]bool{}, counts: map[*term.Term]int{}}
		for _, t := range s.unrefuted {
			if t.formula != nil {
				s.stateTarget(t)
				sp.require(t.goal)
			}
		}
		for i := 0; i < len(sp.queue); i++ {
			s.Meter.Try(s.Meter.Left(), func() { sp.split(sp.queue[i]) })
		}
	})
}

// require returns the formula for a goal, and sees that it is pulled back.
func (sp *splitter) require(g goal) *term.Term {
	f := sp.in(g.word, g.language)
	if !f.IsConst() && sp.height(g.word) > 0 && !sp.queued[g] && sp.counts[g.word] < maxGoalsPerWord {
		sp.queued[g] = true
		sp.counts[g.word]++
		sp.queue = append(sp.queue, g)
	}
	return f
}

func (sp *splitter) split(g goal) {
	st := sp.step(g.word)
	if st == nil {
		return
	}
	why := st.grounds()
	var cases []*term.Term
	for _, w := range st.ways {
		var options []*term.Term
		if subject, _ := sp.pattern(w, g.word); subject == nil && w.value.Op() == term.OpConcat {
			options = sp.splitConcat(g.language, w, &why)
		} else {
			for _, m := range sp.movesOf(g.word, w) {
				why.add(m.why)
				options = append(options, sp.require(goal{m.source, sp.image(m, g.language, backwards)}))
			}
		}
		cases = append(cases, sp.And(append(slices.Clip(w.when), sp.Or(options...))...))
	}
	sp.state(ruleWays, sp.Or(cases...), why, sp.in(g.word, g.language))
}

// splitConcat lists the ways for a run of an automaton to pass through a concatenation,
// cut before and after its spine.
func (sp *splitter) splitConcat(a *nfa.NFA, w *way, why *grounds) (options []*term.Term) {
	parts, spine := w.value.Args(), sp.spine(w.value)
	heads := sp.crossings(a, parts[:spine], forwards, w.when, why)
	tails := sp.crossings(a, parts[spine+1:], backwards, w.when, why)
	for _, head := range heads {
		for _, tail := range tails {
			middle := goal{parts[spine], sp.pool.Slice(a, head.states, tail.states)}
			options = append(options, sp.And(head.needs, sp.require(middle), tail.needs))
		}
	}
	return options
}

// A crossing is some states that a run reaches across the parts at one end of a word, if they meet a need.
type crossing struct {
	states []nfa.State
	needs  *term.Term
}

func (sp *splitter) crossings(a *nfa.NFA, parts []*term.Term, d direction, when []*term.Term, why *grounds) []crossing {
	languages := make([]*nfa.NFA, len(parts))
	for i, part := range parts {
		if sp.height(part) > 0 { // its own lemmas say more than its range
			languages[i] = sp.pool.All()
		} else {
			languages[i] = sp.operand(part, when, why)
		}
	}
	possible := sp.pool.Concat(languages...)
	start := []nfa.State{0}
	reached := sp.pool.After(a, start, possible)
	stretch := func(q nfa.State) *nfa.NFA { return sp.pool.Slice(a, start, []nfa.State{q}) }
	if d == backwards {
		reached = sp.pool.Before(a, a.Finals(), possible)
		stretch = func(q nfa.State) *nfa.NFA { return sp.pool.Slice(a, []nfa.State{q}, a.Finals()) }
	}
	word := sp.Concat(term.String, parts...)
	var crossings []crossing
	for _, q := range reached {
		needs := sp.Bool(true)
		if !sp.pool.Subset(possible, stretch(q)) {
			needs = sp.require(goal{word, stretch(q)})
		}
		crossings = append(crossings, crossing{[]nfa.State{q}, needs})
	}
	return crossings
}
