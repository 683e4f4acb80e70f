package engine

// This file picks the decisions of a guided search: the oldest open formula gets its value, or a part that justifies it.
// A true equation merges classes and so brings matches, which a false one never does. So equations are made true last.

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// wideJunction is the number of parts above which a decision looks at only so many, and only a part
// that settles the junction wakes it. Else ruling out n cases, one after another, would take n² steps.
const wideJunction = 64

// A watcher is a formula that the value of a variable may justify.
type watcher struct {
	node    *node
	useless sat.Truth // a value that cannot, or Unassigned
}

// uselessValue returns the value of a part's variable that does not settle a wide junction.
func uselessValue(n, part *node) sat.Truth {
	if part == n || len(n.args) <= wideJunction || !isConnective(n.term) {
		return sat.Unassigned
	}
	return truthOf(part.lit.Positive() == (n.term.Op() == term.OpAnd))
}

// leaveOpen lists a formula that is not justified for a decision, and has it watch the literals that could justify it.
func (e *Engine) leaveOpen(n *node) {
	if n.isJustified {
		return
	}
	e.guide.open[n.urgency].Add(n)
	if n.isWatching {
		return
	}
	n.isWatching = true
	watched := slices.Concat([]*node{n}, n.bounds)
	if isConnective(n.term) {
		watched = append(watched, n.args...)
	}
	for _, part := range watched {
		if part.registered {
			v := &e.vars[part.lit.Var()]
			v.watchers = append(v.watchers, watcher{n, uselessValue(n, part)})
		}
	}
}

// nextDecision serves the core.
func (e *Engine) nextDecision() (sat.Var, sat.Truth, bool) {
	for u := range urgencies {
		for open := &e.guide.open[u]; len(open.Waiting()) > 0; open.Take() {
			e.Tick(1)
			n := open.Waiting()[0]
			switch value := e.valueOf(n); {
			case n.isJustified:
			case value == sat.Unassigned && isEquation(n):
				return n.lit.Var(), sat.False, true
			case value == sat.Unassigned:
				return n.lit.Var(), sat.Unassigned, true
			case n.term.Op() == term.OpIte:
				return n.args[0].lit.Var(), sat.Unassigned, true
			case n.bounds != nil && u != disequated:
				e.guide.open[disequated].Add(n)
			default:
				lit := e.choose(n, value)
				return lit.Var(), truthOf(lit.Positive()), true
			}
		}
	}
	return 0, sat.Unassigned, false
}

func isEquation(n *node) bool { return n.term.Op() == term.OpEq && !isConnective(n.term) }

// choose returns the literal that gives a formula's value to one of its parts: the first of those with the least drawback.
// In a wide junction it starts at the last choice.
func (e *Engine) choose(n *node, value sat.Truth) (best sat.Lit) {
	options, start := choices(n, value), int(n.chosen)
	least, weighed := drawback(math.MaxUint8), 0
	for i := 0; i < len(options) && least > 0 && weighed < wideJunction; i++ {
		place := (start + i) % len(options)
		if e.valueOf(options[place]) != sat.Unassigned {
			continue
		}
		weighed++
		lit := signed(options[place].lit, value == sat.True)
		if d := e.drawbackOf(lit); d < least {
			best, least = lit, d
			if len(options) > wideJunction {
				n.chosen = int32(place)
			}
		}
	}
	return best
}

// A drawback is a set of reasons against a decision. The higher bit weighs more.
type drawback uint8

const (
	isAdvisedAgainst drawback = 1 << iota // by a theory, which costs it some work
	merges                                // which may start a matching loop
)

func (e *Engine) drawbackOf(lit sat.Lit) (d drawback) {
	if lit.Positive() && isEquation(e.vars[lit.Var()].node) {
		d |= merges
	}
	if (hooks{e}).leaning(lit) == sat.False {
		d |= isAdvisedAgainst
	}
	return d
}
