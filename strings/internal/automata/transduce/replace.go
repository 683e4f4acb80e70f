package transduce

// Replacement takes the leftmost match and, from there, the shortest. The
// automaton guesses at each position whether a match starts. Where it guesses that
// none does, it copies the letter at once and keeps running the pattern from there,
// to fail if the guess was wrong. So it never has to remember a letter.

import (
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

func (c *Compiler) replacement(t *term.Term) *fst.Automaton {
	by, ok := c.constant(t.Arg(2))
	if !ok {
		return nil
	}
	r := replacer{by: by.Runes(), all: t.Op() == term.OpReplaceAll || t.Op() == term.OpReplaceReAll}
	r.sets.Number(nil) // noStates
	if t.Arg(1).Sort() == term.String {
		word, ok := c.constant(t.Arg(1))
		if !ok {
			return nil
		}
		r.pattern = c.regexes.Automata().Word(word.Runes())
	} else if pattern := c.regexes.FromTerm(t.Arg(1)); pattern != nil {
		r.pattern = c.regexes.Automaton(pattern)
	} else {
		return nil
	}
	start := scan{}
	if !r.all && r.pattern.Final(0) {
		start = scan{unwritten: len(r.by), done: true}
	}
	return fst.Explore(c.meter, 2, start, func(x *fst.Explorer[scan], at scan) bool {
		c.meter.Tick(8 * (len(r.sets.Members[at.ruledOut]) + len(r.sets.Members[at.match])))
		return r.expand(x, at)
	}).Reduce(c.meter)
}

type replacer struct {
	pattern *nfa.NFA
	by      []rune
	all     bool
	sets    automaton.Sets[nfa.State]
}

// A scan is a state of the automaton. It holds the numbers of sets of states of the pattern.
type scan struct {
	ruledOut  int32 // runs from positions that were copied; none may accept
	match     int32 // the run of the match being read, if any
	unwritten int   // letters of the replacement that are still to come
	done      bool  // the only replacement has been made
}

// noStates is the number of the empty set.
const noStates = 0

func (r *replacer) expand(x *fst.Explorer[scan], at scan) bool {
	if at.unwritten > 0 {
		c := r.by[len(r.by)-at.unwritten]
		at.unwritten--
		x.Edge(fst.Letters(1).Within(1, c, c), at)
		return false
	}
	ruledOut, match := r.sets.Members[at.ruledOut], r.sets.Members[at.match]
	if at.match == noStates {
		if !at.done {
			match = []nfa.State{0}
		}
		r.copy(x, slices.Concat(ruledOut, match), at.done)
	}
	for _, letters := range r.ranges(slices.Concat(ruledOut, match)) {
		out, in := r.pattern.Step(nil, ruledOut, letters.Lo), r.pattern.Step(nil, match, letters.Lo)
		if len(in) == 0 || r.pattern.AnyFinal(out) {
			continue
		}
		read, to := fst.Letters(0).Within(0, letters.Lo, letters.Hi), scan{ruledOut: r.sets.Number(out)}
		if !r.pattern.AnyFinal(in) {
			to.match = r.sets.Number(in)
			x.Edge(read, to)
			continue
		}
		to.done = !r.all
		if len(r.by) > 0 {
			read = read.Meet(fst.Letters(1).Within(1, r.by[0], r.by[0]))
			to.unwritten = len(r.by) - 1
		}
		x.Edge(read, to)
	}
	return at.match == noStates
}

func (r *replacer) copy(x *fst.Explorer[scan], ruledOut []nfa.State, done bool) {
	for _, letters := range r.ranges(ruledOut) {
		if out := r.pattern.Step(nil, ruledOut, letters.Lo); !r.pattern.AnyFinal(out) {
			x.Edge(fst.Copy(letters.Lo, letters.Hi, 0), scan{ruledOut: r.sets.Number(out), done: done})
		}
	}
}

// ranges divides the alphabet so that the states treat the letters of a range alike.
func (r *replacer) ranges(states []nfa.State) []charset.Range {
	cuts := []rune{0, charset.Max + 1}
	for _, q := range states {
		for _, e := range r.pattern.Edges(q) {
			cuts = append(cuts, e.Label.Lo, e.Label.Hi+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	ranges := make([]charset.Range, len(cuts)-1)
	for i := range ranges {
		ranges[i] = charset.Range{Lo: cuts[i], Hi: cuts[i+1] - 1}
	}
	return ranges
}
