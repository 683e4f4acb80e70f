package certify

// A value that a program builds in many steps is one deep conditional term. A lemma on the last step holds whatever the
// earlier ones were, but a prover that looks into them has a case for each path. So the conditionals that several literals
// have in common first give way to constants, as in Boyer and Moore's generalisation.

import (
	"slices"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// shallowDepth is the depth of a conditional that has too few cases to be worth hiding.
const shallowDepth = 4

func (p *Prover) proveGeneralized(clause theory.Clause) *Fact {
	if clause.Kind == theory.Definition || p.hasHints(clause) {
		return nil // their steps speak of the terms as they are
	}
	hidden := p.commonConditionals(clause.Literals)
	if hidden == nil {
		return nil
	}
	g := p.Goal(clause.Literals...)
	constants := map[*term.Term]*term.Term{}
	var back []*term.Term // as the rule "replace" takes them
	for _, t := range hidden {
		constants[t] = p.Store.Fresh("any", t.Sort())
		g.Use(p.Define(constants[t], t))
		back = append(back, constants[t], t)
	}
	general := theory.Clause{Kind: clause.Kind, Rule: clause.Rule}
	for _, literal := range clause.Literals {
		image := p.Substitute(literal, constants)
		general.Literals = append(general.Literals, image)
		g.Use(p.Step("replace", append([]*term.Term{image}, back...)...))
	}
	f := p.proveByAny(general, p.proveByPlugin, p.proveByGoal, p.proveBySearch)
	if f == nil || f.HasHole {
		return nil
	}
	g.Use(f)
	return g.ProveBoolean()
}

// commonConditionals returns the outermost deep conditionals that occur in more than one of the literals.
func (p *Prover) commonConditionals(literals []*term.Term) (common []*term.Term) {
	const several = -1
	owner := map[*term.Term]int{} // the index of the one literal that holds a term, or several
	var pending []*term.Term      // by depth, so that a term is met after all that hold it
	reach := func(t *term.Term, from int) {
		old, isKnown := owner[t]
		switch {
		case t.Depth() <= shallowDepth || t.IsBinder() || t.Sort() == term.RegLan:
		case !isKnown:
			owner[t] = from
			at, _ := slices.BinarySearchFunc(pending, t, func(x, y *term.Term) int { return x.Depth() - y.Depth() })
			pending = slices.Insert(pending, at, t)
		case old != from:
			owner[t] = several
		}
	}
	for i, literal := range literals {
		reach(literal, i)
	}
	for len(pending) > 0 {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p.Tick(4 + len(t.Args()))
		if owner[t] == several && t.Op() == term.OpIte && t.Sort() != term.Bool {
			common = append(common, t)
			continue
		}
		for _, arg := range t.Args() {
			reach(arg, owner[t])
		}
	}
	return common
}
