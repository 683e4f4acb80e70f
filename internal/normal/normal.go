// Package normal brings the formulas of a check to one form, however they were spelled.
//
// Package simplify rewrites terms and solves equations. This one adds the steps that look at
// several formulas together:
//
//   - guards that hold are dropped, and existential quantifiers get witnesses (open.go);
//   - a record or an array that is only read becomes its parts (parts.go);
//   - variables that occur once are projected away (project.go);
//   - two cases of one equation become one equation (cases.go);
//   - a count that is only read at its end becomes a sum (count.go);
//   - a fact about one end of a string becomes a membership (affix.go).
//
// The result has a model exactly if the formulas have, and that model extends to one of theirs.
// Each step is recorded as a valid clause, or as the definition of fresh variables.
package normal

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Normalizer turns assertions into facts. It needs a Simplifier, and belongs to one goroutine.
type Normalizer struct {
	simplify.Eliminator

	openings []opening
	removed  []simplify.Binding // for the model alone: no later formula may hold these variables
}

// A Scope is a state that [Normalizer.Restore] can return to.
type Scope struct {
	eliminator simplify.Scope
	openings   int
}

// Scope returns the current state.
func (n *Normalizer) Scope() Scope { return Scope{n.Eliminator.Scope(), len(n.openings)} }

// Restore forgets the assertions made since s.
func (n *Normalizer) Restore(s Scope) {
	n.Eliminator.Restore(s.eliminator)
	n.openings = n.openings[:s.openings]
}

// Assert returns the facts for some formulas, by the steps that stay right whatever is asserted later.
func (n *Normalizer) Assert(formulas []*term.Term) []*term.Term {
	return n.Eliminator.Assert(n.open(formulas))
}

// maxRounds bounds how often the steps may make work for each other. A round takes one level off nested records.
const maxRounds = 8

// AssertWhole returns the facts for all the formulas of a check. Nothing may have been asserted before,
// and the formulas must not have an open definition; see [Normalizer.HasOpenDefinition].
func (n *Normalizer) AssertWhole(formulas []*term.Term) []*term.Term {
	facts := n.Conjuncts(n.splitIntoParts(n.open(formulas)))
	for round := range maxRounds {
		reshaped := n.reshape(facts, round > 0)
		if reshaped == nil && round > 0 {
			break
		}
		if reshaped != nil {
			facts = n.Conjuncts(reshaped)
		}
		facts = n.Solve(facts)
	}
	n.HandOut(facts)
	return facts
}

// reshape takes each step once, and returns nil if none applies. It is told whether the equations have been solved once.
func (n *Normalizer) reshape(facts []*term.Term, isSolved bool) []*term.Term {
	reshaped := n.open(facts)
	reshaped = n.splitIntoParts(reshaped)
	reshaped = n.project(reshaped, isSolved)
	reshaped = n.mergeCases(reshaped)
	reshaped = n.sumSteps(reshaped)
	reshaped = n.liftAffixes(reshaped)
	if slices.Equal(reshaped, facts) {
		return nil
	}
	return reshaped
}

// IsExtensible reports whether more formulas may be asserted. They may not once a variable has been
// removed for how it was used, since they might use it otherwise.
func (n *Normalizer) IsExtensible() bool { return len(n.removed) == 0 }

// Define gives a model of the facts the variables that were solved away or removed, and returns them.
func (n *Normalizer) Define(model *term.Model) []*term.Term {
	var variables []*term.Term
	for _, b := range slices.Concat(n.Bindings(), n.removed) {
		model.Define(b.Var, b.By)
		variables = append(variables, b.Var)
	}
	return variables
}

func (n *Normalizer) remove(variable, value *term.Term) {
	n.removed = append(n.removed, simplify.Binding{Var: variable, By: value})
}

// record states a clause. It returns the term under which to cite steps for it, or nil if none are wanted.
func (n *Normalizer) record(rule *theory.Rule, literals ...*term.Term) (key *term.Term) {
	if n.Record == nil {
		return nil
	}
	kind := theory.Propagation
	if rule.Defines {
		kind = theory.Definition
	}
	n.Record(theory.Clause{Kind: kind, Rule: rule, Literals: literals})
	if n.Hints == nil {
		return nil
	}
	return hint.Clause(n.Store, literals)
}
