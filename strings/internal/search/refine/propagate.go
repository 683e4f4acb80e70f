package refine

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleRefined  = &theory.Rule{Name: "regular-refinement", Why: "no word is left in the refined language"}
	ruleEntailed = &theory.Rule{Name: "regular-entailment", Why: "all words left in the refined language agree on this"}
)

const (
	// questionSteps bounds one question about a language.
	questionSteps = 4000
	// maxVisits stops a cyclic equation from refining its own class for ever.
	maxVisits = 3
	// maxSpelled is the longest constant that enters the language of a concatenation.
	maxSpelled = 512
)

// isSpelled reports whether t is a constant that is short enough to become a language.
func isSpelled(t *term.Term) bool { return t.IsConst() && len(t.Runes()) <= maxSpelled }

// HaveChanged reports whether [Classes.Propagate] has work to do.
func (c *Classes) HaveChanged() bool { return len(c.dirty) > 0 }

// Propagate refines the classes that have changed.
func (c *Classes) Propagate() {
	consistent := true
	for i := 0; i < len(c.dirty); i++ {
		root := c.dirty[i]
		root.dirty = false
		if consistent && root.visits < maxVisits && c.root(root) == root {
			c.quota.Run(func() {
				root.visits++
				consistent = c.refine(root)
			})
		}
	}
	for _, root := range c.dirty {
		root.visits = 0
	}
	c.dirty = c.dirty[:0]
}

// isEmpty reports that a language is empty, if a few steps show it.
func (c *Classes) isEmpty(language *regex.Regex) (empty bool) {
	if c.hard[language] {
		return false
	}
	finished := c.Meter.Try(questionSteps, func() { empty = c.Regexes.IsEmpty(language) })
	if !finished {
		c.hard[language] = true
	}
	return empty
}

// refine recomputes the language of a class, and reports whether it holds a word.
func (c *Classes) refine(root *member) bool {
	var members []*member
	for t := range c.equalities.Class(root.term) {
		members = append(members, c.member(t))
	}
	c.host.Tick(len(members))
	facts := c.factsOf(root, members)
	if len(facts) == 0 {
		return true
	}
	language := c.intersection(facts, nil)
	isOneMembership := len(facts) == 1 && facts[0].stated // the final check asks that question anyway
	if !isOneMembership && c.isEmpty(language) {
		c.refute(facts)
		return false
	}
	isNews := language != root.language || len(members) != root.informed
	c.save(root)
	root.facts = facts
	root.language = language
	root.informed = len(members)
	for _, m := range members {
		c.settleAtoms(m, facts, language)
		if isNews && !m.term.IsConst() {
			for _, user := range m.users {
				c.touch(user)
			}
		}
	}
	return true
}

func (c *Classes) factsOf(root *member, members []*member) []*fact {
	facts := slices.Clone(root.stated)
	if constant := c.equalities.Constant(root.term); constant != nil && isSpelled(constant) {
		facts = append(facts, c.constantFact(c.member(constant)))
	}
	for _, m := range members {
		if f := c.compoundFact(m, root); f != nil {
			facts = append(facts, f)
		}
	}
	return facts
}

func (c *Classes) refute(facts []*fact) {
	why := c.trimmed(nil, facts, c.Regexes.All)
	c.host.Conflict(ruleRefined, why.lits...)
	if c.host.Recording() {
		c.host.Narrate(why.steps)
	}
}

// settleAtoms implies the open atoms on m that its language decides.
func (c *Classes) settleAtoms(m *member, facts []*fact, language *regex.Regex) {
	c.host.Tick(len(m.atoms))
	imply := func(lit sat.Lit, denial *regex.Regex) bool {
		if !c.isEmpty(c.Regexes.Inter(language, denial)) {
			return false
		}
		c.host.Imply(ruleEntailed, lit, func() []sat.Lit { return c.trimmed(m, facts, denial).lits })
		return true
	}
	for _, a := range m.atoms {
		if c.host.Truth(a.lit) != sat.Unassigned {
			continue
		}
		if a.language == nil {
			a.language = c.Regexes.Word(a.constant.Runes())
		}
		if !imply(a.lit.Not(), a.language) {
			imply(a.lit, c.Regexes.Comp(a.language))
		}
	}
}
