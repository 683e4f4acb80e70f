package equations

// This file turns a procedure's answer about a translation back into a conflict or a witness.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// Env returns an environment for a procedure.
func (t *Translation) Env() *problem.Env {
	return problem.NewEnv(t.State, t.Regexes.Automata(), t.Context)
}

// Assumptions returns all that the translation takes from the current assignment.
func (t *Translation) Assumptions() []*term.Term {
	var formulas []*term.Term
	for _, p := range t.premises {
		if p.condition != nil {
			formulas = append(formulas, p.condition)
		} else {
			formulas = append(formulas, t.State.Formula(p.lit))
		}
	}
	return append(formulas, t.Context...)
}

// Refute states the conflict among the premises in why and the literals in context.
func (t *Translation) Refute(out *row.Reply, rule *theory.Rule, why, context problem.Reasons) {
	var lits []sat.Lit
	var denials []*term.Term
	for i, p := range t.premises {
		switch {
		case !why.Has(min(i, maxReasons)):
		case p.condition != nil:
			denials = append(denials, t.Not(p.condition))
		default:
			lits = append(lits, p.lit)
		}
	}
	for i := range context.Each {
		atom, _ := formula.Atom(t.Context[i])
		lits = append(lits, t.State.TrueLiteral(atom))
	}
	if len(denials) > 0 {
		out.Lemma(t.typedRule(rule), t.Or(denials...), lits...)
		return
	}
	out.Conflict(rule, lits...)
}

// Witness returns the words that a procedure has found, and what the rest of the model must be like to take them.
func (t *Translation) Witness(env *problem.Env, texts [][]rune) (row.Words, *term.Term) {
	texts, pinned := t.realise(texts)
	words := row.Words{}
	for _, w := range t.set.Words {
		if !constraint.IsSpelled(w) {
			words[w] = t.alphabet.Word(texts[t.vars[w]])
		}
	}
	needs := slices.Concat(t.Problem.Measures(env, texts), t.Problem.Side, []*term.Term{pinned})
	for _, w := range t.set.Lengths {
		size := int64(len(texts[t.vars[w]]))
		needs = append(needs, t.Equal(t.Length(w), linear.Int(size)))
	}
	for _, e := range t.elements {
		needs = append(needs, t.Eq(e, t.Const(t.State.Value(e))))
	}
	return words, t.And(append(needs, t.Assumptions()...)...)
}
