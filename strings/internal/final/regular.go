package final

// One word with nothing but memberships needs no automaton: a search through the
// derivatives of their intersection finds a word or shows that there is none.

import (
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/fixed"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// regularSteps cover the searches of nearly all benchmarks. A longer one is
	// often a count in disguise, which arithmetic and fixed lengths do better.
	regularSteps = 2_000_000
	// maxSearchedLength is the length past which a word is better laid out than searched letter by letter.
	maxSearchedLength = 30_000
)

func regularShare(*component) share { return share{steps: regularSteps, slowdown: firstChoice} }

func isOneWord(c *component) bool {
	set := &c.Relevant
	others := len(set.Lengths) + len(set.Readings) + len(set.Absences) + len(set.Calls)
	if set.Sort != term.String || len(set.Words) != 1 || others > 0 {
		return false
	}
	return !isSpelled(set.Words[0]) && !constraint.IsTransduction(set.Words[0])
}

func searchRegular(c *component, steps int64) result {
	w := c.Relevant.Words[0]
	memberships := c.About(c.Regexes, w)
	before := c.Meter.Used()
	language := constraint.Intersection(c.Regexes, memberships)
	if least, _ := language.Bounds(); least > maxSearchedLength && language != c.Regexes.None {
		return notMine
	}
	var text []rune
	var found bool
	ended := c.within(steps, func() { text, found = c.Regexes.Witness(language) })
	if ended != finished {
		return ended.failure()
	}
	if !found {
		c.refuteMemberships(memberships, proverSteps+c.Meter.Used()-before)
		return lemma
	}
	c.host.SetValue(w, term.StringValue(text))
	return model
}

// refuteMemberships reports a conflict among as few of the memberships as it can find in the given steps.
func (k *Checker) refuteMemberships(memberships []constraint.Membership, steps int64) {
	areContradictory := func(some []constraint.Membership) bool {
		return k.Regexes.IsEmpty(constraint.Intersection(k.Regexes, some))
	}
	k.Meter.Try(steps, func() { memberships = constraint.Shrink(memberships, areContradictory) })
	k.host.Conflict(fixed.RuleEmpty, constraint.Reasons(memberships)...)
}
