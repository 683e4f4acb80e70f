package refine

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A fact puts a word in a language: because a literal states it, because the
// word is a constant, or because of the facts on its parts.
type fact struct {
	at       *member
	language *regex.Regex
	lit      sat.Lit
	stated   bool
	parts    [][]*fact
	size     int // of the tree of facts below
}

// maxFactSize keeps explanations small, and cyclic refinements finite.
const maxFactSize = 200

func (c *Classes) constantFact(m *member) *fact {
	if m.spelled == nil {
		m.spelled = &fact{at: m, language: c.Regexes.Word(m.term.Runes())}
	}
	return m.spelled
}

// compoundFact returns what the parts of m, in the class of root, say of it, if anything.
func (c *Classes) compoundFact(m, root *member) *fact {
	if len(m.parts) == 0 || len(m.parts) > maxFactSize {
		return nil
	}
	f := &fact{at: m, parts: make([][]*fact, len(m.parts))}
	for i, part := range m.parts {
		if isSpelled(part.term) {
			f.parts[i] = []*fact{c.constantFact(part)}
		} else if other := c.root(part); other != root {
			f.parts[i] = other.facts
		}
		for _, below := range f.parts[i] {
			f.size += 1 + below.size
		}
	}
	c.host.Tick(4 + f.size)
	if f.size > maxFactSize {
		return nil
	}
	f.language = c.combine(f, nil)
	if f.language == c.Regexes.All {
		return nil
	}
	return f
}

// imageSteps bounds the work on the image under one transduction.
const imageSteps = 20_000

func (c *Classes) combine(f *fact, dropped map[*fact]bool) *regex.Regex {
	languages := make([]*regex.Regex, len(f.parts))
	for i, facts := range f.parts {
		languages[i] = c.intersection(facts, dropped)
	}
	if f.at.term.Op() == term.OpConcat {
		return c.Regexes.Concat(languages...)
	}
	if image := c.images.Expression(f.at.term, languages[0], imageSteps); image != nil {
		return image
	}
	return c.Regexes.All
}

// intersection returns the language that the facts describe without the dropped ones.
func (c *Classes) intersection(facts []*fact, dropped map[*fact]bool) *regex.Regex {
	var few [8]*regex.Regex
	languages := few[:0]
	for _, f := range facts {
		switch {
		case dropped[f]:
		case f.parts != nil && dropped != nil:
			languages = append(languages, c.combine(f, dropped))
		default:
			languages = append(languages, f.language)
		}
	}
	return c.Regexes.Inter(languages...)
}

// An argument is a set of literals, and the refinements that follow from them.
type argument struct {
	lits  []sat.Lit
	steps []theory.Step
}

// trimSteps bounds the effort spent on making one argument smaller.
const trimSteps = 50_000

// trimmed explains why the facts leave m no word of a language, by as few of them as it can.
func (c *Classes) trimmed(m *member, facts []*fact, denied *regex.Regex) argument {
	dropped, tried := map[*fact]bool{}, map[*fact]bool{}
	var trim func([]*fact)
	trim = func(candidates []*fact) {
		for _, f := range slices.Backward(candidates) {
			if tried[f] {
				continue
			}
			tried[f], dropped[f] = true, true
			needed := true
			defer func() { dropped[f] = !needed }() // also when the steps run out
			needed = !c.isEmpty(c.Regexes.Inter(c.intersection(facts, dropped), denied))
			dropped[f] = !needed
			if needed {
				for _, below := range f.parts {
					trim(below)
				}
			}
		}
	}
	c.Meter.Try(trimSteps, func() { trim(facts) })
	var why argument
	c.argue(&why, m, facts, dropped)
	slices.Sort(why.lits)
	why.lits = slices.Compact(why.lits)
	return why
}

// argue collects why the facts hold of m, a word of their class; nil stands for any.
func (c *Classes) argue(why *argument, m *member, facts []*fact, dropped map[*fact]bool) {
	facts = slices.DeleteFunc(slices.Clone(facts), func(f *fact) bool { return dropped[f] })
	if m == nil && len(facts) > 0 {
		m = facts[0].at
	}
	for i, f := range facts {
		for j, below := range f.parts {
			c.argue(why, f.at.parts[j], below, dropped)
		}
		lits := c.equalities.Why(f.at.term, m.term)
		if f.stated {
			lits = append(lits, f.lit)
		}
		why.lits = append(why.lits, lits...)
		if !c.host.Recording() || m.term.IsConst() && len(lits) == 0 {
			continue
		}
		step := theory.Step{Fact: c.App(term.OpInRe, m.term, c.Regexes.Term(c.Store, c.intersection(facts[:i+1], dropped)))}
		for _, l := range lits {
			step.From = append(step.From, c.host.Formula(l))
		}
		why.steps = append(why.steps, step)
	}
}
