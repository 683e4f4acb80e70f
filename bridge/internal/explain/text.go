package explain

// This file puts an argument into sentences.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A teller holds what the text and the picture share.
type teller struct {
	argument
	*infix
	detail detail
	labels []string // by citation
}

func (e *Explanation) teller(a argument, d detail, earlier phrasebook) teller {
	t := teller{argument: a, detail: d}
	t.infix = newInfix(newNames(append(e.terms(), e.wording.terms()...), isBuiltIn), e.wording, t.shownTerms())
	t.book = newPhrasebook(earlier)
	t.mostNamed = min(maxShorthands, d.lines) // their definitions should not outweigh the argument
	labels := e.premiseLabels()
	for _, p := range t.parts {
		premise, label := e.Premises[p.premise], labels[p.premise]
		switch {
		case premise.Defines != nil:
			t.width = maxLabel
			label = "the meaning of " + t.label(*premise.Defines)
		case len(premise.Parts) > 1:
			label += " part " + strconv.Itoa(p.nth+1)
		}
		t.labels = append(t.labels, label)
	}
	for i := range t.lines {
		t.labels = append(t.labels, "("+strconv.Itoa(i+1)+")")
	}
	t.width = d.width
	return t
}

// maxLabel bounds the phrase in a label, which a text may cite many times.
const maxLabel = 40

func (t teller) shownTerms() []*term.Term {
	var shown []*term.Term
	for _, p := range t.parts[:min(len(t.parts), t.detail.parts)] {
		shown = append(shown, p.formula)
	}
	for _, l := range t.lines {
		if l.formula != nil {
			shown = append(shown, l.formula)
		}
		if l.clause == nil {
			continue
		}
		if l.isStandalone || l.clause.showsWeights() {
			shown = append(shown, l.clause.Literals...)
		}
		for _, step := range l.clause.Steps {
			shown = append(shown, step.Fact)
		}
	}
	return shown
}

// premiseLabels returns a different label for each premise, from its name and place.
func (e *Explanation) premiseLabels() []string {
	oneFile := !slices.ContainsFunc(e.Premises, func(p Premise) bool { return p.File != e.Premises[0].File })
	labels, counts := make([]string, len(e.Premises)), map[string]int{}
	for i, p := range e.Premises {
		place := "line " + strconv.Itoa(p.Line)
		if !oneFile && p.File != "" {
			place = printable(p.File) + ":" + strconv.Itoa(p.Line)
		}
		switch {
		case p.Name != "" && p.Line > 0:
			labels[i] = readable(p.Name) + " (" + place + ")"
		case p.Name != "":
			labels[i] = readable(p.Name)
		case p.Line > 0:
			labels[i] = place
		default:
			labels[i] = p.kind() + " " + strconv.Itoa(p.Index+1)
		}
		counts[labels[i]]++
	}
	seen := map[string]int{}
	for i, label := range labels {
		seen[label]++
		if counts[label] > 1 {
			labels[i] += " #" + strconv.Itoa(seen[label])
		}
	}
	return labels
}

// Full returns the whole argument, for people.
func (e *Explanation) Full() string { return e.tell(e.argument, fullDetail) }

func (e *Explanation) tell(a argument, d detail) string {
	first := e.teller(a, d, phrasebook{})
	text := e.write(first)
	if len(first.book.spent) == 0 {
		return text
	}
	return e.write(e.teller(a, d, first.book))
}

func (e *Explanation) write(t teller) string {
	given := e.heading() + ":\n" + e.core(t)
	var body strings.Builder
	for i, l := range t.lines {
		indent := strings.Repeat("  ", 1+l.depth)
		fmt.Fprintf(&body, "%s%s %s\n", indent, t.labels[len(t.parts)+i], strings.ReplaceAll(t.sentence(l), "\n", "\n      "+indent))
	}
	entries := t.glossary()
	if origins := e.origins(t); len(origins) > 0 {
		entries = append(t.glossary(), origins...) // anew, since those may use further shorthands
	}
	if len(entries) > 0 {
		given += "where\n  " + strings.Join(entries, "\n  ") + "\n"
	}
	if t.listed {
		body.WriteString("Each way to pick truth values for the atoms breaks an assertion, one of these facts, or the order of numbers.\n")
	}
	body.WriteString(t.folded.String())
	if !e.Minimal {
		body.WriteString("Some of this may not be needed: not every attempt to shorten it came to an end.\n")
	}
	return given + "Because:\n" + body.String()
}

// core lists the parts of the premises. Only the full text spells out what the user's helpers mean.
func (e *Explanation) core(t teller) string {
	var text strings.Builder
	var rest []int
	listed := 0
	for i, p := range t.parts {
		switch premise := e.Premises[p.premise]; {
		case premise.Defines != nil && t.detail != fullDetail:
		case listed < t.detail.parts || i == len(t.parts)-1: // the last is often the goal
			if len(rest) > 0 {
				fmt.Fprintf(&text, "  … %d more, from %s to %s\n", len(rest), t.labels[rest[0]], t.labels[rest[len(rest)-1]])
				rest = nil
			}
			fmt.Fprintf(&text, "  %s: %s%s\n", t.labels[i], t.show(claimOf(p.formula)), premise.remark())
			listed++
		default:
			rest = append(rest, i)
		}
	}
	if len(rest) > 0 {
		fmt.Fprintf(&text, "  … and %d more\n", len(rest))
	}
	return text.String()
}

func (e *Explanation) heading() string {
	heading := "These cannot all hold"
	written := 0
	for _, p := range e.Premises {
		if p.Defines == nil {
			written += len(p.Parts)
		}
	}
	if written == 1 {
		heading = "This cannot hold"
	}
	if len(e.Premises) > 0 && e.Premises[0].File != "" &&
		!slices.ContainsFunc(e.Premises, func(p Premise) bool { return p.File != e.Premises[0].File }) {
		heading += " in " + printable(e.Premises[0].File)
	}
	return heading
}

func (p Premise) remark() string {
	if p.Assumed {
		return "  (assumed)"
	}
	return ""
}

// why fills in the result of a rewriting rule, which a conflict leaves unsaid.
func (c *Clause) why() string {
	switch name := c.Rule.Name; {
	case c.Kind == theory.Conflict && name == "simplify":
		return "the formula simplifies to false"
	case c.Kind == theory.Conflict && name == "substitute":
		return "replacing equals by equals gives a formula that simplifies to false"
	case len(c.With) > 0 && strings.HasPrefix(name, "arith-") && c.Weights == nil: // it was shortened, and is no plain sum
		return "arithmetic rules it out, given what the terms mean"
	}
	return printable(c.Rule.Why)
}

func (c *Clause) rules() string {
	if len(c.With) == 0 {
		return printable(c.Rule.Name)
	}
	return printable(c.Rule.Name + ", with " + enumerate(c.With))
}

func (t teller) sentence(l line) string {
	text, but := t.statement(l), "But "
	if len(t.lines) == 1 {
		but = ""
	}
	switch {
	case l.isStandalone:
	case l.ground == supposed:
		return text + "."
	case l.ground == byFoldedCases && len(l.cites) > 0:
		return text + ", by cases, from " + t.cite(l.cites) + "."
	case l.ground == byCase:
		return fmt.Sprintf("So %s, since %s led to a contradiction.", text, t.labels[l.cites[0]])
	case l.formula == nil && len(l.cites) == 1:
		text = but + t.cite(l.cites) + " is impossible"
	case l.formula == nil && len(l.cites) > 1:
		text = but + t.cite(l.cites) + " contradict each other"
	case len(l.cites) > 0:
		text += ", from " + t.cite(l.cites)
	}
	if l.clause == nil {
		return text + "."
	}
	if fact := t.comparison(l.clause); fact != "" {
		return text + ": " + fact + " [" + l.clause.rules() + "]."
	}
	why := l.clause.why() + " [" + l.clause.rules() + "]."
	if steps := elided(t.steps(l), t.detail.steps, "steps"); len(steps) > 0 {
		return text + ":\n" + strings.Join(steps, ";\n") + ";\nand " + why
	}
	return text + ": " + why
}

// statement returns what a line says, without its reasons.
func (t teller) statement(l line) string {
	switch {
	case l.isStandalone && l.clause.showsWeights():
		return "These cannot all hold"
	case l.isStandalone:
		return t.implication(l.clause)
	case l.formula == nil:
		return "Contradiction"
	case l.ground == supposed:
		return "Suppose " + t.show(l.claim)
	}
	return t.show(l.claim)
}

func (t teller) implication(c *Clause) string {
	conditions, conclusion := c.Literals, ""
	if last := len(conditions) - 1; c.Kind != theory.Conflict && last >= 0 {
		conditions, conclusion = conditions[:last], t.show(claimOf(conditions[last]))
	}
	texts := make([]string, len(conditions))
	for i, l := range conditions {
		t.claim(claimOf(l).not(), bindsCompare)
		texts[i] = t.take()
	}
	texts = elided(texts, 2*t.detail.cited, "conditions")
	switch {
	case conclusion == "":
		return "It cannot be that " + enumerate(texts)
	case len(texts) == 0:
		return conclusion
	}
	return "If " + enumerate(texts) + ", then " + conclusion
}

// elided keeps the first and last of too many texts, and counts those between.
func elided(texts []string, most int, things string) []string {
	hidden := len(texts) - most
	if hidden < 2 {
		return texts
	}
	return slices.Concat(texts[:most/2], []string{fmt.Sprintf("… %d more %s", hidden, things)}, texts[most/2+hidden:])
}

// showsWeights picks the sums worth showing. Two bounds on one term need none.
func (c *Clause) showsWeights() bool {
	return c.Weights != nil && c.Kind == theory.Conflict && c.Rule.Name != "arith-bounds"
}

// weighted lists the inequalities of a line with their weights.
func (t teller) weighted(l line) []string {
	var texts []string
	for i, literal := range l.clause.Literals {
		text := l.clause.Weights[i].String() + " × (" + t.show(claimOf(literal).not()) + ")"
		if i < len(l.chain) {
			text += t.reasons(l.chain[i])
		}
		texts = append(texts, text)
	}
	return texts
}

// steps narrates the chain of refinements, the weighted sum or the transducers behind a line.
func (t teller) steps(l line) []string {
	switch {
	case l.clause == nil:
		return nil
	case l.clause.showsWeights():
		return t.weighted(l)
	case l.clause.runsTransducers() && l.formula == nil && !l.isStandalone:
		return t.guarantee(l)
	}
	var texts []string
	told := map[*term.Term]bool{}
	for i, step := range l.clause.Steps {
		if told[step.Fact] { // a variable occurs twice
			continue
		}
		told[step.Fact] = true
		text := t.show(claimOf(step.Fact))
		if i > 0 && buildsOn(step, l.clause.Steps[:i]) {
			text = "so " + text
		}
		if i < len(l.chain) {
			text += t.reasons(l.chain[i])
		}
		texts = append(texts, text)
	}
	return texts
}

// buildsOn reports whether a step carries on from earlier ones: across an equation, or on the same word or its parts.
func buildsOn(step theory.Step, earlier []theory.Step) bool {
	if step.Fact.Op() != term.OpInRe || slices.ContainsFunc(step.From, func(f *term.Term) bool { return f.Op() == term.OpEq }) {
		return true
	}
	word := step.Fact.Arg(0)
	return slices.ContainsFunc(earlier, func(before theory.Step) bool {
		return before.Fact.Op() == term.OpInRe && (before.Fact.Arg(0) == word || slices.Contains(word.Args(), before.Fact.Arg(0)))
	})
}

func (t teller) reasons(k link) string {
	text := ""
	if len(k.stated) > 0 {
		text += ", from " + t.cite(k.stated)
	}
	switch {
	case len(k.equations) > 1:
		text += ", by the equations from " + t.cite(k.equations)
	case len(k.equations) == 1 && strings.HasPrefix(t.labels[k.equations[0]], "line "):
		text += ", by the equation on " + t.cite(k.equations)
	case len(k.equations) == 1:
		text += ", by the equation " + t.cite(k.equations)
	}
	if k.contrary {
		text += ", supposing the contrary"
	}
	return text
}

func enumerate(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}
