package equations

// The procedures read finite automata only. So a translation with parametric calls is over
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

func (t *Translation) addRelations() {
	found := t.Transductions(t.set)
	for _, d := range found {
		r := d.Relation(t.Spell)
		if d.Call != nil {
			r.Why = t.Because(d.Call.Lit)
			for _, lit := range d.Call.Given {
				r.Why = r.Why.Union(t.Because(lit))
			}
		}
		if len(found) > 1 {
			r = t.nameDeniedOutput(r)
		}
		t.Problem.Relations = append(t.Problem.Relations, r)
	}
}

// nameDeniedOutput restates that a function does not give y as: it gives some z, and z is not y.
func (t *Translation) nameDeniedOutput(r problem.Relation) problem.Relation {
	total := t.Machines.DeniedFunction(r.Machine)
	if total == nil {
		return r
	}
	output := t.freshWord(problem.Variable{})
	t.Problem.Disequations = append(t.Problem.Disequations, problem.Equation{Left: output, Right: r.Tracks[1], Why: r.Why})
	return problem.Relation{Machine: total, Tracks: []problem.Word{r.Tracks[0], output}, Why: r.Why}
}

// maxNamedElements is the size up to which each element of a finite sort is a type of its own.
const maxNamedElements = 16

// addTypes adds the parametric calls of the set.
func (t *Translation) addTypes() {
	calls := t.ParametricCalls(t.set)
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
	finite := t.Problem.Relations
	t.Problem.Relations = slices.Concat(finite, relations)
	t.types = t.sequences.Types(t.set, t.Problem, t.elements, t.alphabet)
	t.Problem.Relations = finite
	if t.types == nil {
		return
	}
	for i, r := range relations {
		r.Machine = t.types.Automata[i]
		if r.Machine != nil {
			t.addTypedCall(t.set.Calls[i].App, r)
		}
	}
	t.Problem.Always = t.Problem.Always.Union(t.Given(t.types.Condition))
}

// addCoarsely adds calls on strings whose guards are constant, but that must remember a letter,
// as "double each letter" must. It does nothing, and reports false, if there is any other call.
func (t *Translation) addCoarsely(calls []constraint.Call) bool {
	if t.set.Sort != term.String || !constraint.All(calls, func(call constraint.Call) bool { return call.Lit.Positive() }) {
		return false
	}
	relations := t.callRelations(calls)
	whole := t.Problem.Clone()
	whole.Relations = append(whole.Relations, relations...)
	borders := whole.Borders(t.Meter)
	for i, call := range calls {
		relations[i].Machine = t.Machines.Coarse(call.App, borders)
		if relations[i].Machine == nil {
			return false
		}
	}
	t.Problem.Relations = append(t.Problem.Relations, relations...)
	return true
}

// callRelations returns a relation, as yet without an automaton, for each call.
func (t *Translation) callRelations(calls []constraint.Call) []problem.Relation {
	var relations []problem.Relation
	for _, call := range calls {
		r := problem.Relation{Why: t.Because(call.Lit)}
		for _, track := range constraint.Tracks(call.App) {
			if track.Sort() == t.set.Sort {
				r.Tracks = append(r.Tracks, t.Spell(track))
			}
		}
		relations = append(relations, r)
	}
	return relations
}

func (t *Translation) addTypedCall(app *term.Term, r problem.Relation) {
	if len(r.Tracks) > 1 {
		t.Problem.Relations = append(t.Problem.Relations, r)
		return
	}
	pool := t.Regexes.Automata()
	index := t.Var(constraint.Tracks(app)[0])
	v := &t.Problem.Vars[index]
	v.Lang = pool.Intersect(cmp.Or(v.Lang, pool.All()), r.Machine.Language(pool, 0))
	v.Why = v.Why.Union(r.Why)
}

var ruleTypes = &theory.Rule{
	Name: "element-types", Why: "the equations have no solution unless an element of one of these types exists", Defines: true,
}

// typedRule returns the rule for a procedure's refutation.
func (t *Translation) typedRule(rule *theory.Rule) *theory.Rule {
	if t.types != nil && parametric.HasFresh(t.types.Condition) {
		return ruleTypes
	}
	return rule
}

// realisingSteps bound the choice of elements, each of which costs a query.
const realisingSteps = 1 << 21

// realise puts elements in the place of types, and says that the parameters keep the values that those fit.
func (t *Translation) realise(texts [][]rune) ([][]rune, *term.Term) {
	if t.types == nil {
		return texts, t.Bool(true)
	}
	t.Meter.Try(realisingSteps, func() { texts = t.types.Realise(texts) })
	return texts, t.sequences.Pinned()
}
