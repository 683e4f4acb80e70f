package final

// The provers read finite automata only. So a translation with parametric calls is over
// an alphabet of element types: one letter for the elements that no guard tells apart.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// maxNamedElements is the size up to which each element of a finite sort is a type of its own.
const maxNamedElements = 16

// addTypes adds the parametric calls of the set.
func (t *translation) addTypes() {
	calls := t.parametricCalls(t.set)
	if len(calls) == 0 || t.addCoarsely(calls) {
		return
	}
	if size, _ := t.set.Sort.Elem().Size(); size <= maxNamedElements {
		for i := range size {
			t.letter(t.Const(t.set.Sort.Elem().Nth(i)))
		}
		t.separateElements()
	}
	// The relations get their automata last, so that the types can tell the letters of their tracks apart.
	relations := t.callRelations(t.set.Calls)
	finite := t.problem.Relations
	t.problem.Relations = slices.Concat(finite, relations)
	t.types = t.parametric().Types(t.set, t.problem, t.elements, t.alphabet)
	t.problem.Relations = finite
	if t.types == nil {
		return
	}
	for i, r := range relations {
		r.Machine = t.types.Automata[i]
		if r.Machine != nil {
			t.addTypedCall(t.set.Calls[i].App, r)
		}
	}
	t.problem.Always = t.problem.Always.Union(t.given(t.types.Condition))
}

// addCoarsely adds calls on strings whose guards are constant, but that must remember a letter,
// as "double each letter" must. It does nothing, and reports false, if there is any other call.
func (t *translation) addCoarsely(calls []constraint.Call) bool {
	if t.set.Sort != term.String || !all(calls, func(call constraint.Call) bool { return call.Lit.Positive() }) {
		return false
	}
	relations := t.callRelations(calls)
	whole := t.problem.Clone()
	whole.Relations = append(whole.Relations, relations...)
	borders := whole.Borders(t.Meter)
	for i, call := range calls {
		relations[i].Machine = t.machines.Coarse(call.App, borders)
		if relations[i].Machine == nil {
			return false
		}
	}
	t.problem.Relations = append(t.problem.Relations, relations...)
	return true
}

// callRelations returns a relation, as yet without an automaton, for each call.
func (t *translation) callRelations(calls []constraint.Call) []problem.Relation {
	var relations []problem.Relation
	for _, call := range calls {
		r := problem.Relation{Why: t.because(call.Lit)}
		for _, track := range parametric.Tracks(call.App) {
			if track.Sort() == t.set.Sort {
				r.Tracks = append(r.Tracks, t.word(track))
			}
		}
		relations = append(relations, r)
	}
	return relations
}

func (t *translation) addTypedCall(app *term.Term, r problem.Relation) {
	if len(r.Tracks) > 1 {
		t.problem.Relations = append(t.problem.Relations, r)
		return
	}
	pool := t.Regexes.Automata()
	index := t.variable(parametric.Tracks(app)[0])
	v := &t.problem.Vars[index]
	v.Lang = pool.Intersect(cmp.Or(v.Lang, pool.All()), r.Machine.Language(pool, 0))
	v.Why = v.Why.Union(r.Why)
}

var ruleTypes = &theory.Rule{
	Name: "element-types", Why: "the equations have no solution unless an element of one of these types exists", Defines: true,
}

// typedRule returns the rule for a prover's refutation.
func (t *translation) typedRule(rule *theory.Rule) *theory.Rule {
	if t.types != nil && parametric.HasFresh(t.types.Condition) {
		return ruleTypes
	}
	return rule
}

// realise puts elements in the place of types, and says that the parameters keep the values that those fit.
func (t *translation) realise(texts [][]rune) ([][]rune, *term.Term) {
	if t.types == nil {
		return texts, t.Bool(true)
	}
	t.Meter.Try(programSteps, func() { texts = t.types.Realise(texts) })
	return texts, t.parametric().Pinned()
}
