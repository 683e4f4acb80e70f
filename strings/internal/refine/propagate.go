package refine

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleEqual     = &theory.Rule{Name: "equal-words", Why: "words equal to the same word are equal"}
	ruleConstants = &theory.Rule{Name: "constants", Why: "a word cannot equal two different constants"}
	ruleRefined   = &theory.Rule{Name: "regular-refinement", Why: "no word is left in the refined language"}
	ruleEntailed  = &theory.Rule{Name: "regular-entailment", Why: "all words left in the refined language agree on this"}
)

const (
	// questionSteps bounds one question about a language.
	questionSteps = 4000
	// Refinement may use freeSteps, and beyond them a quarter of all steps.
	freeSteps = 100_000
	// maxVisits stops a cyclic equation from refining its own class for ever.
	maxVisits = 3
	// maxSpelled is the longest constant that enters the language of a concatenation.
	maxSpelled = 512
)

// Propagate refines the classes that have changed.
func (c *Classes) Propagate() {
	if len(c.dirty) == 0 {
		return
	}
	before, alive := c.Meter.Used(), true
	for i := 0; i < len(c.dirty); i++ {
		root := c.dirty[i]
		if root.dirty = false; root.parent != nil || root.visits >= maxVisits || !alive {
			continue
		}
		root.visits++
		alive = c.propagateEquations(root)
		if alive && root.term.Sort() == term.String && c.spent+c.Meter.Used()-before < freeSteps+(before-c.started)/4 {
			alive = c.refine(root)
		}
	}
	for _, root := range c.dirty {
		root.visits = 0
	}
	c.dirty, c.spent = c.dirty[:0], c.spent+c.Meter.Used()-before
}

func (c *Classes) propagateEquations(root *member) bool {
	for _, m := range root.members {
		c.host.Tick(1 + len(m.atoms))
		for _, a := range m.atoms {
			if a.b == nil {
				continue
			}
			x, y, truth := a.a.root(), a.b.root(), c.host.Truth(a.lit)
			switch constants := [2]*member{x.constant, y.constant}; {
			case x == y && truth != sat.True:
				if c.host.Imply(ruleEqual, a.lit, func() []sat.Lit { return path(nil, a.a, a.b) }); truth == sat.False {
					return false
				}
			case x != y && truth == sat.Unassigned && x.constant != nil && y.constant != nil:
				c.host.Imply(ruleConstants, a.lit.Not(), func() []sat.Lit {
					return path(path(nil, a.a, constants[0]), a.b, constants[1])
				})
			}
		}
	}
	return true
}

// isEmpty reports that a language is empty, if a few steps show it.
func (c *Classes) isEmpty(language *regex.Regex) (empty bool) {
	if !c.hard[language] && !c.Meter.Try(questionSteps, func() { empty = c.Regexes.IsEmpty(language) }) {
		c.hard[language] = true
	}
	return empty
}

// refine recomputes the language of a class, and reports whether it holds a word.
func (c *Classes) refine(root *member) bool {
	facts := slices.Clone(root.stated)
	if root.constant != nil && len(root.constant.term.Runes()) <= maxSpelled {
		facts = append(facts, c.constantFact(root.constant))
	}
	for _, m := range root.members {
		if f := c.compoundFact(m); f != nil {
			facts = append(facts, f)
		}
	}
	if len(facts) == 0 {
		return true
	}
	language := c.intersection(facts, nil)
	if len(facts) > 1 || !facts[0].stated {
		if c.isEmpty(language) {
			why := c.trimmed(nil, facts, c.Regexes.All)
			if c.host.Conflict(ruleRefined, why.lits...); c.host.Recording() {
				c.host.Narrate(why.steps)
			}
			return false
		}
	}
	news := language != root.language || len(root.members) != root.informed
	c.save(root)
	root.facts, root.language, root.informed = facts, language, len(root.members)
	for _, m := range root.members {
		if c.settleAtoms(m, facts, language); news && !m.term.IsConst() {
			for _, user := range m.users {
				c.touch(user)
			}
		}
	}
	return true
}

// settleAtoms implies the open atoms on m that its language decides.
func (c *Classes) settleAtoms(m *member, facts []*fact, language *regex.Regex) {
	p := c.Regexes
	for _, a := range m.atoms {
		if c.host.Truth(a.lit) != sat.Unassigned {
			continue
		}
		claim := a.language
		if claim == nil && a.a == m && a.b.term.IsConst() && len(a.b.term.Runes()) <= maxSpelled {
			claim = p.Word(a.b.term.Runes())
		}
		if claim == nil {
			continue
		}
		lit, denial := a.lit.Not(), claim
		if !c.isEmpty(p.Inter(language, denial)) {
			if lit, denial = a.lit, p.Comp(claim); !c.isEmpty(p.Inter(language, denial)) {
				continue
			}
		}
		c.host.Imply(ruleEntailed, lit, func() []sat.Lit { return c.trimmed(m, facts, denial).lits })
	}
}
