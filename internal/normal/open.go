package normal

// This file brings to the top what is asserted under a guard that holds, or under an existential
// quantifier. It comes before simplification, which would otherwise work on the whole of a verifier's
// goal as one quantifier. Dropping a guard and splitting a conjunction are propositional, and need no clause.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleSkolem = &theory.Rule{Name: "skolem", Why: "values that are said to exist may get names", Defines: true}

// An opening holds the witnesses for the variables of a quantifier, and of those of its kind right inside it.
type opening struct{ variables, witnesses []*term.Term }

// An opener serves one call of [Normalizer.open].
type opener struct {
	*Normalizer
	flags map[*term.Term]bool // the Boolean variables that are asserted, each with its value
	seen  map[*term.Term]bool // of the formulas that hold a quantifier
	out   []*term.Term
}

func (n *Normalizer) open(formulas []*term.Term) []*term.Term {
	o := opener{Normalizer: n, flags: map[*term.Term]bool{}, seen: map[*term.Term]bool{}}
	for _, f := range formulas {
		atom, positive := formula.Atom(f)
		if isFree(atom) {
			o.flags[atom] = positive
		}
	}
	for _, f := range formulas {
		o.add(f, f.IsHard())
	}
	return o.out
}

// add takes f apart if it holds a quantifier or was taken out of one. Other conjunctions are left to the simplifier.
func (o *opener) add(f *term.Term, isSplit bool) {
	f = o.withoutGuards(f)
	if !isSplit {
		o.out = append(o.out, f)
		return
	}
	if o.seen[f] {
		return
	}
	o.seen[f] = true
	o.Meter.Tick(visitSteps)
	parts := o.parts(f)
	if parts == nil {
		o.out = append(o.out, f)
	}
	for _, part := range parts {
		o.add(part, true)
	}
}

// withoutGuards returns what is left of an implication or a disjunction, if the flags refute all its cases but one.
func (o *opener) withoutGuards(f *term.Term) *term.Term {
	if len(o.flags) == 0 {
		return f
	}
	switch f.Op() {
	case term.OpImplies:
		if o.isRefuted(o.Not(f.Arg(0))) {
			return o.withoutGuards(f.Arg(1))
		}
	case term.OpOr:
		left := slices.DeleteFunc(slices.Clone(f.Args()), o.isRefuted)
		if len(left) == 1 {
			return o.withoutGuards(left[0])
		}
	}
	return f
}

func (o *opener) isRefuted(literal *term.Term) bool {
	atom, positive := formula.Atom(literal)
	value, isFlag := o.flags[atom]
	return isFlag && value != positive
}

// parts returns formulas that together say what f says, or nil.
func (o *opener) parts(f *term.Term) []*term.Term {
	atom, positive := formula.Atom(f)
	switch {
	case atom.Op() == term.OpNot:
		return atom.Args()
	case atom.Op() == term.OpAnd && positive:
		return atom.Args()
	case atom.Op() == term.OpOr && !positive:
		var denied []*term.Term
		for _, arg := range atom.Args() {
			denied = append(denied, o.Not(arg))
		}
		return denied
	case atom.Op() == term.OpImplies && !positive:
		return []*term.Term{atom.Arg(0), o.Not(atom.Arg(1))}
	case atom.Op() == term.OpExists && positive, atom.Op() == term.OpForall && !positive:
		return []*term.Term{o.skolemize(atom, positive)}
	}
	return nil
}

// skolemize returns the body, with the sign of the quantifier, for witnesses.
func (n *Normalizer) skolemize(quantifier *term.Term, positive bool) *term.Term {
	var opened opening
	kind := quantifier.Op()
	for quantifier.Op() == kind {
		var witnesses []*term.Term
		for _, v := range quantifier.Bound() {
			witnesses = append(witnesses, n.Proxy(v.Name(), v.Sort()))
		}
		opened.variables = append(opened.variables, quantifier.Bound()...)
		opened.witnesses = append(opened.witnesses, witnesses...)
		before := n.Len()
		body := n.Instantiate(quantifier, witnesses...)
		n.Meter.Tick(buildSteps * (n.Len() - before))
		clause := n.record(ruleSkolem, n.Signed(quantifier, !positive), n.Signed(body, positive))
		n.Hints.Cite(clause, hint.Witness, append([]*term.Term{quantifier}, witnesses...)...)
		quantifier = body
	}
	n.openings = append(n.openings, opened)
	return n.Signed(quantifier, positive)
}

// Hint tells a complete model the witnesses, so that the evaluator need not search for them.
func (n *Normalizer) Hint(model *term.Model) {
	model.Tick = n.Meter.Tick
	defer func() { model.Tick = nil }()
	for _, opened := range n.openings {
		values, err := evalAll(model, opened.witnesses)
		if err == nil { // or else the check of the model meets the same error
			model.Hint(opened.variables, values)
		}
	}
}

func evalAll(model *term.Model, terms []*term.Term) ([]term.Value, error) {
	var values []term.Value
	for _, t := range terms {
		value, err := model.Eval(t)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}
