// Package regular decides memberships by searching through derivatives, without building an automaton.
//
// In a final check, a word with nothing but memberships gets a word of their intersection, or
// a conflict. During a slow search (patterns.go), a word is read against all its patterns at once
// (walk.go) under the formula that combines them (circuit.go), and the SAT core is told which
// patterns include others (inclusion.go).
package regular

import (
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// maxSearchedLength is the length past which a word is better laid out than searched letter by letter.
const maxSearchedLength = 30_000

// IsOneWord reports whether p is one string with nothing but memberships.
func IsOneWord(p *row.Problem) bool {
	set := &p.Relevant
	others := len(set.Lengths) + len(set.Readings) + len(set.Absences) + len(set.Calls)
	if set.Sort != term.String || len(set.Words) != 1 || others > 0 {
		return false
	}
	return !constraint.IsSpelled(set.Words[0]) && !constraint.IsTransduction(set.Words[0])
}

// Solve is the row for such a problem.
func Solve(p *row.Problem, out *row.Reply) {
	w := p.Relevant.Words[0]
	memberships := p.About(p.Regexes, w)
	before := p.Meter.Used()
	language := constraint.Intersection(p.Regexes, memberships)
	if least, _ := language.Bounds(); least > maxSearchedLength && language != p.Regexes.None {
		return
	}
	if text, found := p.Regexes.Witness(language); found {
		out.Words(p, row.Words{w: term.StringValue(text)})
		return
	}
	areContradictory := func(some []constraint.Membership) bool {
		return p.Regexes.IsEmpty(constraint.Intersection(p.Regexes, some))
	}
	defer p.Meter.Resume(p.Meter.Suspend()) // a refutation must not be lost to the end of the turn
	p.Meter.Try(trimSteps+p.Meter.Used()-before, func() { memberships = constraint.Shrink(memberships, areContradictory) })
	out.Conflict(constraint.RuleEmpty, constraint.Reasons(memberships)...)
}
