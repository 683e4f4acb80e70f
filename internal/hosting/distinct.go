package hosting

import (
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// RuleDistinct is the rule of lemmas that spell out a "distinct".
var RuleDistinct = &theory.Rule{Name: "distinct", Why: "terms are distinct exactly when no two of them are equal"}

// Pairwise returns the disequations that a "distinct" stands for, and the formula that says so.
func (m *Maker) Pairwise(distinct *term.Term) (pairs []*term.Term, definition *term.Term) {
	for i, x := range distinct.Args() {
		for _, y := range distinct.Args()[:i] {
			pairs = append(pairs, m.Not(m.Make(term.OpEq, y, x)))
		}
	}
	return pairs, m.Hints.Cite(m.Eq(distinct, m.And(pairs...)), "distinct", distinct)
}
