package horn

// This file runs the clauses on random values. The states on the way rule out most wrong guesses before any check, and some are bugs.

import (
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/sat"
)

const (
	// The first walks get so many steps for each clause.
	walkSteps = 6000
	// A walk ends after firstWalkLength states, or after that share of its steps, if that is more.
	firstWalkLength = 24
	stepsPerState   = 4000
)

// prepare takes the first walks, unless that is done.
func (p *problem) prepare() {
	if p.runner != nil {
		return
	}
	p.runner = state.NewRunner(p.System)
	for _, c := range p.Clauses {
		if len(c.Body) > 0 || c.Head == nil || p.runner.Apply(c, nil) != nil {
			continue
		}
		if verdict, model := p.decide(c, nil); verdict == sat.Sat {
			p.runner.Remember(c, model)
		}
	}
	p.wander(walkSteps * int64(len(p.Clauses)))
}

// wander takes walks for the given steps.
func (p *problem) wander(steps int64) {
	p.Meter.Try(steps, func() {
		for len(p.open) > 0 && p.walk(max(firstWalkLength, int(steps/stepsPerState))) {
		}
	})
}

// walk reports whether it has found a state to start from.
func (p *problem) walk(length int) bool {
	s := p.runner.Successor(nil)
	if s == nil {
		return false
	}
	for ; s != nil && length > 0; length-- {
		p.runner.Keep(s)
		p.tryGoals(s)
		s = p.runner.Successor(s)
	}
	return true
}

func (p *problem) tryGoals(s *state.State) {
	for _, goal := range p.open {
		if !goal.Uses(s.Predicate) {
			continue
		}
		if bug := p.runner.Apply(goal, s); bug != nil {
			p.noteReached(bug)
		}
	}
}
