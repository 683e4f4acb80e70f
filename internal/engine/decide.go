package engine

// This file picks the decisions of a guided search: the oldest open formula gets its value, or a part that justifies it.
// A true equation merges classes and so brings matches, which a false one never does. So equations are made true last.

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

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
			v.watchers = append(v.watchers, n)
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
				lit := e.choose(choices(n, value), value)
				return lit.Var(), truthOf(lit.Positive()), true
			}
		}
	}
	return 0, sat.Unassigned, false
}

func isEquation(n *node) bool { return n.term.Op() == term.OpEq && !isConnective(n.term) }

// choose returns the literal that gives a value to one of the options: the first of those with the least drawback.
func (e *Engine) choose(options []*node, value sat.Truth) (best sat.Lit) {
	least := drawback(math.MaxUint8)
	for _, option := range options {
		if e.valueOf(option) != sat.Unassigned {
			continue
		}
		lit := signed(option.lit, value == sat.True)
		if d := e.drawbackOf(lit); d < least {
			best, least = lit, d
		}
		if least == 0 {
			break
		}
	}
	return best
}

// A drawback is a set of reasons against a decision. The higher bit weighs more.
type drawback uint8

const (
	merges           drawback = 1 << iota
	isAdvisedAgainst          // by a theory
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
