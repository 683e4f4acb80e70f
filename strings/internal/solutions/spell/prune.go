package spell

// The deterministic automaton of .*abc falls back after each mismatch, and all those edges become text. This file gives
// a state with a loop one on each letter that may be put before all its words, and drops the edges that such a loop makes needless.

import (
	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// dead stands for the state that accepts nothing.
const dead nfa.State = -1

// A duty asks a state to accept its words, except those of another: the run that stayed in the last loop takes care of them.
type duty struct{ state, except nfa.State }

type pruner struct {
	*writer
	dfa      *nfa.NFA
	included map[duty]bool // by pair: all words of the first state are those of the second
}

// pruned returns an automaton with the language of a deterministic one.
func (w *writer) pruned(dfa *nfa.NFA) *nfa.Graph {
	p := pruner{w, dfa, map[duty]bool{}}
	var b automaton.Builder[charset.Range]
	for range dfa.Size() {
		b.State(false)
	}
	automaton.Explore(w.automata.Meter(), duty{0, dead}, func(x *automaton.Explorer[duty, charset.Range], at duty) bool {
		if dfa.Final(at.state) && !p.isFinal(at.except) {
			b.SetFinal(at.state, true)
		}
		hasLoop := false
		p.steps(at, func(_ charset.Range, next duty) { hasLoop = hasLoop || next.state == at.state && !p.isIncluded(next) })
		p.steps(at, func(letters charset.Range, next duty) {
			mayStay := hasLoop && p.isIncluded(duty{at.state, next.state})
			if mayStay {
				b.Edge(at.state, letters, at.state)
			}
			if p.isIncluded(next) {
				return
			}
			if mayStay {
				if stay := (duty{at.state, next.except}); !p.isIncluded(stay) {
					x.Edge(letters, stay)
				}
				next.except = at.state
			}
			if !p.isIncluded(next) {
				b.Edge(at.state, letters, next.state)
				x.Edge(letters, next)
			}
		})
		return false
	})
	return b.Build().Trim(nil)
}

func (p pruner) isFinal(q nfa.State) bool { return q != dead && p.dfa.Final(q) }

// steps visits the letters on which the first state of a pair lives on, with where they lead both.
func (p pruner) steps(at duty, visit func(charset.Range, duty)) {
	var others []nfa.Edge
	if at.except != dead {
		others = p.dfa.Edges(at.except)
	}
	p.automata.Meter().Tick(4 * (len(others) + len(p.dfa.Edges(at.state))))
	for _, e := range p.dfa.Edges(at.state) {
		for lo := e.Label.Lo; lo <= e.Label.Hi; {
			for len(others) > 0 && others[0].Label.Hi < lo {
				others = others[1:]
			}
			hi, other := e.Label.Hi, dead
			if len(others) > 0 && others[0].Label.Lo <= lo {
				hi, other = min(hi, others[0].Label.Hi), others[0].To
			} else if len(others) > 0 {
				hi = min(hi, others[0].Label.Lo-1)
			}
			visit(charset.Range{Lo: lo, Hi: hi}, duty{e.To, other})
			lo = hi + 1
		}
	}
}

// isIncluded reports whether a duty has no words.
func (p pruner) isIncluded(start duty) bool {
	if known, isKnown := p.included[start]; isKnown {
		return known
	}
	isSeen := map[duty]bool{start: true}
	pairs := []duty{start}
	for i := 0; i < len(pairs); i++ {
		at := pairs[i]
		known, isKnown := p.included[at]
		switch {
		case at.state == at.except || known:
			continue
		case isKnown || at.except == dead || p.dfa.Distance(at.state) < p.dfa.Distance(at.except):
			p.included[start] = false
			return false
		}
		p.steps(at, func(_ charset.Range, next duty) {
			if !isSeen[next] {
				isSeen[next] = true
				pairs = append(pairs, next)
			}
		})
	}
	for _, pair := range pairs {
		p.included[pair] = true
	}
	return true
}
