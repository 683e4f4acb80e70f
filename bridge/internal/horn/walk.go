package horn

// This file runs the clauses on random values. The states on the way rule out most wrong guesses before any check, and some are bugs.

import (
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/sat"
)

const (
	// The first walks get so many steps for each clause.
	walkSteps = 6000
	// They are short. A later one may take all the steps of its turn, at about stepsPerState.
	firstWalkLength = 24
	stepsPerState   = 300
	// After its first states, a walk gives one sample in sampleGap, so that the samples come from many inputs.
	sampleGap = 4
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
	p.walks(walkSteps*int64(len(p.Clauses)), firstWalkLength)
}

// wander looks for a deep bug for the given steps.
func (p *problem) wander(steps int64) {
	p.prepare()
	length := firstWalkLength + int(steps/stepsPerState)
	p.runner.Lengthen(length)
	defer p.runner.Lengthen(0)
	p.walks(steps, length)
}

func (p *problem) walks(steps int64, length int) {
	p.Meter.Try(steps, func() {
		for canStart := true; canStart && len(p.open) > 0; {
			canStart = p.walk(length)
		}
	})
}

// walk reports whether it has found a state to start from.
func (p *problem) walk(length int) bool {
	s := p.runner.Successor(nil)
	if s == nil {
		return false
	}
	for round := 0; s != nil && round < length; round++ {
		if round < sampleGap || round < firstWalkLength && round%sampleGap == 0 {
			p.runner.Keep(s)
		}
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
