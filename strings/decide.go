package strings

import (
	"math"
	"time"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/fixed"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// decide finds words for a component, or something that changes the search. If
// hurried, another component has failed already, so only cheap steps are taken.
func (p *plugin) decide(c *constraint.Component, hurried bool) theory.Outcome {
	if outcome, ok := p.decideRegular(c); ok {
		return outcome
	}
	task := p.schedule.task(&c.Relevant, p.shapeOf)
	if task.witness != nil && p.adopt(&c.Relevant, task.witness) && p.parametricCallsHold(&c.Relevant) {
		return theory.Accepted
	}
	if task.attempts == 1 && task.shape.isPureCycle() && !hurried {
		if outcome, ok := p.runProcedures(&c.Relevant, task, false); ok {
			return outcome
		}
	}
	if p.preferShort(&c.Set) {
		return theory.Refined
	}
	for {
		layout, outcome := p.attemptFixed(c, task)
		unfinished := outcome == fixed.Solved && (!p.parametricCallsHold(&c.Relevant) ||
			task.shape.relations && !p.transductionsHold(&c.Relevant, p.reader(nil, constraint.NewAlphabet(c.Sort))))
		switch {
		case outcome == fixed.Solved && (!unfinished || hurried):
			return theory.Accepted
		case hurried:
			return theory.GaveUp
		}
		stuck := outcome == fixed.Undecided || outcome == fixed.TooLong
		patient := unfinished && p.awaitsAutomata(&c.Relevant, task)
		if stuck || patient || p.schedule.isDue(task, unfinished || outcome == fixed.Impossible) {
			if result, ok := p.runProcedures(&c.Relevant, task, stuck || patient); ok {
				return result
			}
		}
		switch {
		case patient:
		case unfinished: // unfolding the transductions goes on from here
			return theory.Accepted
		case outcome == fixed.Learned, outcome == fixed.Impossible && layout.Exclude(), p.lookElsewhere(&c.Relevant, task):
			return theory.Refined
		case outcome == fixed.TooLong && (task.isExhausted() || task.rounds > tooLongRounds):
			return p.host.GiveUp("a model would have more than 2^26 characters")
		case task.isExhausted() && (task.fixedFinished || !stuck):
			return p.host.GiveUp("no procedure decides these string constraints")
		}
	}
}

// tooLongRounds is how long the procedures may try to refute what has no model short enough to build.
const tooLongRounds = 5

// attemptFixed stands back where the user has asked for another procedure and that one can cope.
func (p *plugin) attemptFixed(c *constraint.Component, t *task) (layout *fixed.Layout, outcome fixed.Outcome) {
	if !p.selection.Runs(strategy.Fixed) && (t.shape.equations || t.shape.relations) && !t.isExhausted() {
		return nil, fixed.Undecided
	}
	defer p.host.Stats().Since(string(strategy.Fixed), time.Now())
	outcome = fixed.Undecided
	steps := p.schedule.fixedSteps + stepsPerLetter*min(p.longest(&c.Set), term.MaxWordLen)
	before, progress := p.Meter.Used(), p.host.Progress()
	if t.fixedFinished = p.Meter.Try(steps, func() { layout, outcome = p.fixed.Attempt(&c.Set) }); !t.fixedFinished {
		if t.fixedFinished = p.Meter.Used()-before < steps; t.fixedFinished { // abandoned for its size
			return nil, fixed.TooLong
		}
		if p.schedule.fixedSteps *= 4; p.host.Progress() != progress {
			outcome = fixed.Learned
		}
	}
	for _, w := range c.Words {
		if outcome == fixed.Solved && constraint.IsTransduction(w) {
			if p.layouts == nil {
				p.layouts = map[*term.Term]*fixed.Layout{}
			}
			p.layouts[w] = layout
		}
	}
	return layout, outcome
}

// stepsPerLetter is about what it takes to write a long word under a few languages.
const stepsPerLetter = 32

// longest returns the length that arithmetic has chosen for the longest word.
func (p *plugin) longest(set *constraint.Set) (most int64) {
	for _, w := range set.Words {
		n, ok := p.host.Number(p.Length(w)).Int64()
		if !ok {
			return math.MaxInt64
		}
		most = max(most, n)
	}
	return most
}

// preferShort asks arithmetic for shorter words if it has chosen long ones, which it may have done for no reason.
func (p *plugin) preferShort(set *constraint.Set) bool {
	longest := p.longest(set)
	for _, most := range []int64{1 << 10, 1 << 20, term.MaxWordLen} {
		if longest <= most {
			break
		}
		var bounds []*term.Term
		for _, w := range set.Words {
			bounds = append(bounds, p.Le(p.Length(w), linear.Int(most)))
		}
		if p.host.Prefer(p.And(bounds...), 200) {
			return true
		}
	}
	return false
}

// lookElsewhere keeps one hard assignment from hiding an easy model under another.
func (p *plugin) lookElsewhere(set *constraint.Set, t *task) bool {
	if t.rounds < 4 {
		return false
	}
	var denials []*term.Term
	for _, lit := range set.Literals() {
		denials = append(denials, p.host.Formula(lit.Not()))
	}
	return p.host.Prefer(p.Or(denials...), 100)
}
