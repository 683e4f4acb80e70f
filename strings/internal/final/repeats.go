package final

// This row is for a word that must not match a pattern with large counts. Package
// repeats shows, from what the word is made of, at which lengths it does match.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/repeats"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleRepeats = &theory.Rule{Name: "repeat-count", Why: "the repetitions in the parts add up to a number that the pattern allows"}

const (
	// minCountedRepeats leaves smaller loops to automata.
	minCountedRepeats = 16
	// repeatSteps compare two classes of Unicode letters, spelled in UTF-8.
	repeatSteps = 4 * proverSteps
	// maxEquationDepth bounds how many equations are followed to find what a word is made of.
	maxEquationDepth = 3
)

func repeatShare(*component) share { return share{steps: repeatSteps, slowdown: firstChoice} }

func deniesRepeats(m constraint.Membership) bool {
	return m.Language.Kind() == regex.Comp && m.Language.LargestCount() >= minCountedRepeats
}

func hasDeniedRepeats(c *component) bool {
	return isNotJoint(c) && slices.ContainsFunc(constraint.Conjuncts(c.Relevant.Memberships), deniesRepeats)
}

func countRepeats(c *component, steps int64) result {
	news := false
	ended := c.within(steps, func() {
		for _, m := range constraint.Conjuncts(c.Relevant.Memberships) {
			for depth := 0; depth <= maxEquationDepth && deniesRepeats(m) && !news; depth++ {
				news = c.cover(m, depth)
			}
		}
	})
	if ended != finished {
		return ended.failure()
	}
	return lemmaIf(news)
}

// cover states the lengths at which a word matches the pattern that it is denied, and reports whether that is news.
func (c *component) cover(denial constraint.Membership, depth int) bool {
	because := []sat.Lit{denial.Lit}
	var parts []repeats.Part
	for _, w := range c.partsOf(denial.Word, depth, &because) {
		if w.IsConst() {
			parts = append(parts, repeats.Part{Language: c.Regexes.Word(w.Runes()), Length: c.Length(w)})
			continue
		}
		known := slices.DeleteFunc(constraint.Conjuncts(c.Relevant.About(c.Regexes, w)), deniesRepeats)
		because = append(because, constraint.Reasons(known)...)
		parts = append(parts, repeats.Part{Language: constraint.Intersection(c.Regexes, known), Length: c.Length(w)})
	}
	counter := repeats.Counter{Regexes: c.Regexes, Meter: c.Meter, Value: c.host.Number}
	conditions, ok := counter.Cover(parts, denial.Language.Parts()[0])
	if !ok {
		return false
	}
	escapes := make([]*term.Term, len(conditions))
	for i, sum := range conditions {
		escapes[i] = c.Lt(sum, linear.Int(0))
	}
	slices.Sort(because)
	return c.host.Lemma(ruleRepeats, c.Or(escapes...), slices.Compact(because)...)
}

// partsOf returns words that w is the concatenation of, and adds the equations that it has followed.
func (c *component) partsOf(w *term.Term, depth int, because *[]sat.Lit) []*term.Term {
	c.Meter.Tick(1 + len(c.Relevant.Equations))
	if w.Op() == term.OpConcat {
		var parts []*term.Term
		for _, part := range w.Args() {
			parts = append(parts, c.partsOf(part, depth, because)...)
		}
		return parts
	}
	for _, e := range c.Relevant.Equations {
		if e.B == w {
			e.A, e.B = e.B, e.A
		}
		if depth > 0 && e.A == w && e.B.Op() == term.OpConcat && !w.IsConst() {
			*because = append(*because, e.Lit)
			return c.partsOf(e.B, depth-1, because)
		}
	}
	return []*term.Term{w}
}
