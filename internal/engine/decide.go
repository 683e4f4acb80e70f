package engine

// This file picks the decisions of a guided search: the oldest open formula gets its value, or a part that justifies it.

import (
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

// choose returns the literal that gives a value to one of the options: the first that no theory advises against.
func (e *Engine) choose(options []*node, value sat.Truth) sat.Lit {
	var first *node
	for _, option := range options {
		if e.valueOf(option) != sat.Unassigned {
			continue
		}
		if (hooks{e}).leaning(option.lit) != -value {
			return signed(option.lit, value == sat.True)
		}
		if first == nil {
			first = option
		}
	}
	return signed(first.lit, value == sat.True)
}
