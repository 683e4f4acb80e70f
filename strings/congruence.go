package strings

import (
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleCongruence = &theory.Rule{Name: "congruence", Why: "a function has one result for equal arguments"}

// checkCongruence equates the results of extended functions whose arguments are
// known to be equal. Their definitions would show that too, but only after much search.
func (p *plugin) checkCongruence() (news bool) {
	type signature struct {
		op   term.Op
		args [3]*term.Term
	}
	var first map[signature]*term.Term
	for _, t := range p.host.Relevant() {
		switch t.Op() {
		case term.OpContains, term.OpIndexOf, term.OpReplace, term.OpUpdate, term.OpLexLt, term.OpToInt:
		default:
			if !constraint.IsTransduction(t) {
				continue
			}
		}
		key := signature{op: t.Op()}
		for i, arg := range t.Args() {
			key.args[i] = p.classes.Representative(arg)
		}
		if first == nil {
			first = map[signature]*term.Term{}
		}
		if other := first[key]; other == nil {
			first[key] = t
		} else {
			var lits []sat.Lit
			for i, arg := range t.Args() {
				lits = p.classes.Why(lits, arg, other.Arg(i))
			}
			news = p.host.Lemma(ruleCongruence, p.Eq(t, other), lits...) || news
		}
	}
	return news
}
