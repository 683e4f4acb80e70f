package strings

import (
	"time"

	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/fixed"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// maxSearchedLength is the length past which a word is better laid out than searched letter by letter.
const maxSearchedLength = 30_000

// decideRegular handles one word with nothing but memberships, without building an automaton.
func (p *plugin) decideRegular(c *constraint.Component) (theory.Outcome, bool) {
	set := &c.Relevant
	if len(set.Words) == 0 && len(set.Calls)+len(set.Readings) == 0 {
		return theory.Accepted, true
	}
	if len(set.Words) != 1 || set.Sort != term.String || len(set.Lengths)+len(set.Readings)+len(set.Absences)+len(set.Calls) > 0 {
		return 0, false
	}
	w := set.Words[0]
	if isSpelled(w) || constraint.IsTransduction(w) {
		return 0, false
	}
	defer p.host.Stats().Since("regular", time.Now())
	memberships := c.About(p.Regexes, w)
	before, language := p.Meter.Used(), constraint.Intersection(p.Regexes, memberships)
	if least, _ := language.Bounds(); least > maxSearchedLength && language != p.Regexes.None {
		return 0, false
	}
	if text, ok := p.Regexes.Witness(language); ok {
		p.host.SetValue(w, term.StringValue(text))
		return theory.Accepted, true
	}
	p.Meter.Try(firstSteps+p.Meter.Used()-before, func() {
		memberships = constraint.Shrink(memberships, func(rest []constraint.Membership) bool {
			return p.Regexes.IsEmpty(constraint.Intersection(p.Regexes, rest))
		})
	})
	p.host.Conflict(fixed.RuleEmpty, constraint.Reasons(memberships)...)
	return theory.Refined, true
}
