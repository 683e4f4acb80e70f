package final

// This file holds the rows that work with the lengths that arithmetic has chosen:
// package fixed looks for words of those lengths, and the others lead away from them.

import (
	"math"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/fixed"
	"github.com/weftsolver/weft/theory/term"
)

// An attempt is how the search at fixed lengths ended. Its zero value says that it has not.
type attempt struct {
	outcome fixed.Outcome
	layout  *fixed.Layout
	isDraft bool // it found words, but they break a transduction or a call, of which it knows nothing
}

func (c *component) isNudged() bool  { return c.attempt.outcome == fixed.Learned }
func (c *component) isTooLong() bool { return c.attempt.outcome == fixed.TooLong }

// tooLongSteps, under a second, is how long the provers may try to refute what has no model short enough to build.
const tooLongSteps = 1 << 22

func (c *component) isHopeless() bool { return c.isTooLong() && c.history().wasted > tooLongSteps }

const (
	// fixedSteps lay out a few thousand short words.
	fixedSteps = 4 * proverSteps
	// stepsPerLetter is about what it takes to write a long word under a few languages.
	stepsPerLetter = 32
)

func fixedShare(c *component) share {
	letters := min(c.longest(), term.MaxWordLen)
	return share{steps: fixedSteps + stepsPerLetter*letters, slowdown: neverWaits}
}

// hasNoOtherWay reports that the search at fixed lengths is switched off, but needed: there
// are no equations or relations for the chosen procedures, or all of these have declined.
func hasNoOtherWay(c *component) bool {
	if c.selection.Runs(strategy.Fixed) || !isNotJoint(c) {
		return false
	}
	return !c.shape().equations && !c.shape().relations || !c.isAwaited
}

func solveAtLengths(c *component, steps int64) result {
	ended := c.within(steps, func() { c.attempt.layout, c.attempt.outcome = c.fixed.Attempt(&c.Set) })
	switch ended {
	case ranOut:
		return outOfSteps
	case tooLarge:
		c.attempt.outcome = fixed.TooLong
	}
	switch c.attempt.outcome {
	case fixed.Learned:
		return nudge
	case fixed.Solved:
		return c.checkLayout()
	}
	return notMine
}

// checkLayout tells a model from a draft.
func (c *component) checkLayout() result {
	for _, w := range c.Words {
		if constraint.IsTransduction(w) {
			c.layouts[w] = c.attempt.layout
		}
	}
	if c.parametricCallsHold(&c.Relevant) && (!c.shape().relations || c.transductionsHold(&c.Relevant)) {
		return model
	}
	c.attempt.isDraft = true
	return notMine
}

func hasImpossibleLengths(c *component) bool { return c.attempt.outcome == fixed.Impossible }

// excludeLengths rules out just these lengths. That is the weakest of lemmas, so its row comes late.
func excludeLengths(c *component, _ int64) result {
	return lemmaIf(c.attempt.layout.Exclude())
}

func lemmaIf(news bool) result {
	if news {
		return lemma
	}
	return notMine
}

// longest returns the length that arithmetic has chosen for the longest word.
func (c *component) longest() int64 {
	var most int64
	for _, w := range c.Words {
		n, fits := c.host.Number(c.Length(w)).Int64()
		if !fits {
			return math.MaxInt64
		}
		most = max(most, n)
	}
	return most
}

// shortLengths are the bounds that are tried on long words: cheap, affordable, and possible at all.
var shortLengths = [...]int64{1 << 10, 1 << 20, term.MaxWordLen}

// shortChecks is how many final checks such a bound lasts: enough for most whole searches.
const shortChecks = 200

func hasLongWords(c *component) bool { return isNotJoint(c) && c.longest() > shortLengths[0] }

// preferShortWords asks arithmetic for shorter words, since it may have chosen long ones for no reason.
func preferShortWords(c *component, _ int64) result {
	longest := c.longest()
	for _, most := range shortLengths {
		if longest <= most {
			break
		}
		var bounds []*term.Term
		for _, w := range c.Words {
			bounds = append(bounds, c.Le(c.Length(w), linear.Int(most)))
		}
		if c.host.Prefer(c.And(bounds...), shortChecks) {
			return lemma
		}
	}
	return notMine
}

const (
	// hardSteps, wasted on one component, are a sign that another assignment may be easier.
	hardSteps = 64 * proverSteps
	// elsewhereChecks is how many final checks the search stays away from it.
	elsewhereChecks = 100
)

func isHard(c *component) bool {
	return isNotJoint(c) && !c.isNudged() && !c.attempt.isDraft && c.history().wasted >= hardSteps
}

// preferOtherAssignment keeps one hard assignment from hiding an easy model under another.
func preferOtherAssignment(c *component, _ int64) result {
	var denials []*term.Term
	for _, lit := range c.Relevant.Literals() {
		denials = append(denials, c.host.Formula(lit.Not()))
	}
	return lemmaIf(c.host.Prefer(c.Or(denials...), elsewhereChecks))
}
