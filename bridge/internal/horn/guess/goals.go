package guess

// This file guesses that what a goal claims of a loop's bound holds of its counter in each round.

import (
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// anticipate notes the constraints of a goal with each counter in place of the bound that it has reached.
func (v *vocabulary) anticipate(goal *clause.Clause) {
	for _, a := range goal.Body {
		constraints := v.Rename(v.unwrapped(goal.Constraints), a.Outwards())
		for i, test := range constraints {
			for _, renaming := range v.countersForBounds(test) {
				for j, claim := range v.Rename(constraints, renaming) {
					if j != i && claim != constraints[j] {
						v.note(a.Predicate, phrase{term: claim, isGoal: true})
					}
				}
			}
		}
	}
}

// countersForBounds returns, for a comparison of two terms, the renaming of each to the other if that is a parameter which varies.
func (v *vocabulary) countersForBounds(test *term.Term) (renamings []clause.Renaming) {
	atom, _ := formula.Atom(test)
	difference, isComparison := clause.Difference(atom)
	if !isComparison || len(difference.Monomials) != 2 {
		return nil
	}
	left, right := difference.Monomials[0], difference.Monomials[1]
	if !left.Coef.Add(right.Coef).IsZero() {
		return nil
	}
	if v.varies[left.Leaf] {
		renamings = append(renamings, clause.Renaming{right.Leaf: left.Leaf})
	}
	if v.varies[right.Leaf] {
		renamings = append(renamings, clause.Renaming{left.Leaf: right.Leaf})
	}
	return renamings
}
