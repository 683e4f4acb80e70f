package explain

// This file states the fact that carries a clause, where its rule alone would say little.

import (
	"slices"
	"strings"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// comparedLanguages returns two memberships of one variable that cannot both hold, if that is all that a clause says.
// The first is positive.
func (c *Clause) comparedLanguages() (first, second claim, ok bool) {
	if len(c.Literals) != 2 || !strings.HasPrefix(c.Rule.Name, "regular-") {
		return first, second, false
	}
	first, second = claimOf(c.Literals[0]).not(), claimOf(c.Literals[1]).not()
	if !first.positive {
		first, second = second, first
	}
	isPlain := func(f *term.Term) bool {
		return f.Op() == term.OpInRe && f.Arg(0).Op() == term.OpVar && f.Arg(1).IsGround()
	}
	ok = first.positive && isPlain(first.formula) && isPlain(second.formula) && first.formula.Arg(0) == second.formula.Arg(0)
	return first, second, ok
}

// comparison says that one pattern covers another or excludes it, as the steps of a policy do. It is "" for other clauses.
func (t teller) comparison(c *Clause) string {
	first, second, ok := c.comparedLanguages()
	if !ok || second.positive && len(c.Steps) > 0 { // those steps say as much
		return ""
	}
	language := func(membership claim) string {
		t.regex(membership.formula.Arg(1), bindsUnion)
		return t.take()
	}
	if second.positive {
		return "no match of " + language(first) + " is one of " + language(second)
	}
	return "every match of " + language(first) + " is one of " + language(second)
}

func (c *Clause) runsTransducers() bool {
	return c.Kind == theory.Conflict && len(c.Steps) == 0 && hasWord("chain-free same-function", c.Rule.Name)
}

// guarantee reads a conflict of transducers as what holds of their output whatever their input is.
func (t teller) guarantee(l line) []string {
	var facts []*term.Term // the literals, without those that only say what the user's helpers mean
	for i, literal := range l.clause.Literals {
		isMeaning := func(cited int) bool { return cited < len(t.parts) && t.parts[cited].isMeaning }
		if i >= len(l.chain) || len(l.chain[i].stated) != 1 || !isMeaning(l.chain[i].stated[0]) {
			facts = append(facts, literal)
		}
	}
	isOutput := outputsOf(l.clause.Literals)
	for i, literal := range slices.Backward(facts) {
		speaksOfOutput := false
		term.Walk(func(part *term.Term) { speaksOfOutput = speaksOfOutput || isOutput[part] }, literal)
		if speaksOfOutput && !isRun(literal) {
			ordered := slices.Concat(facts[:i], facts[i+1:], facts[i:i+1])
			text := t.implication(&Clause{Clause: theory.Clause{Kind: theory.Propagation, Literals: ordered}})
			if len(facts) > 1 {
				text = "if" + strings.TrimPrefix(text, "If")
			}
			return []string{"for every input, " + text}
		}
	}
	return nil
}

// isRun picks the literals of a conflict that deny a call of a transducer.
func isRun(literal *term.Term) bool {
	c := claimOf(literal)
	return !c.positive && c.formula.Op() == term.OpApply && c.formula.Func().Body != nil
}

// outputsOf returns the results of transductions in the literals, but for those that only feed another.
func outputsOf(literals []*term.Term) map[*term.Term]bool {
	isOutput := map[*term.Term]bool{}
	var inputs []*term.Term
	term.Walk(func(t *term.Term) {
		switch op, args := t.Op(), t.Args(); {
		case op == term.OpApply && t.Func().Body != nil && len(args) > 1:
			isOutput[args[len(args)-1]] = true
			inputs = append(inputs, args[0])
		case slices.Contains([]term.Op{term.OpReplaceAll, term.OpReplaceRe, term.OpReplaceReAll, term.OpRev, term.OpToLower, term.OpToUpper}, op):
			isOutput[t] = true
			inputs = append(inputs, args[0])
		}
	}, literals...)
	term.Walk(func(t *term.Term) { delete(isOutput, t) }, inputs...)
	return isOutput
}
