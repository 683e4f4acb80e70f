package paths

// This file relates guards that are not spelled alike. The last branch of a conditional
// may be taken for c ≠ 0 and c ≠ 1, while its operand is restricted for c = 2.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxGuardDepth keeps the questions to arithmetic from reaching into earlier steps.
	maxGuardDepth = 6
	// maxGuardFacts is the number of facts about a variable beyond which it belongs to no one step.
	maxGuardFacts = 8
	// guardSteps bounds one question.
	guardSteps = 10_000
)

// guards puts small questions to arithmetic.
type guards struct {
	*row.View
	factsOn   map[*term.Term][]*term.Term // the small ones, by variable
	isRefuted map[*term.Term]bool
}

func newGuards(view *row.View, facts []*term.Term) *guards {
	g := &guards{view, map[*term.Term][]*term.Term{}, map[*term.Term]bool{}}
	for _, fact := range facts {
		view.Meter.Tick(16)
		for _, v := range variablesOfSmall(fact) {
			g.factsOn[v] = append(g.factsOn[v], fact)
		}
	}
	return g
}

// variablesOfSmall returns the variables of a small formula of logic and arithmetic, and nil for any other.
func variablesOfSmall(f *term.Term) []*term.Term {
	if f.Depth() > maxGuardDepth {
		return nil
	}
	isPlain := true
	term.Walk(func(t *term.Term) {
		isPlain = isPlain && (t.Sort() == term.Bool || t.Sort() == term.Int) && t.Op() != term.OpApply && !t.IsBinder()
	}, f)
	if !isPlain {
		return nil
	}
	return variablesIn(f)
}

// follows reports whether a guard follows from the conditions of a branch, and adds the facts used to why.
func (g *guards) follows(guard *term.Term, when []*term.Term, why *grounds) bool {
	isCondition := func(f *term.Term) bool { return f == g.Bool(true) || slices.Contains(when, f) }
	if isCondition(guard) || constraint.All(conjuncts(cube{guard}), isCondition) {
		return true
	}
	var facts, related []*term.Term
	for _, v := range variablesOfSmall(guard) {
		if len(g.factsOn[v]) <= maxGuardFacts {
			facts = append(facts, g.factsOn[v]...)
		}
		for _, condition := range when {
			if slices.Contains(variablesOfSmall(condition), v) {
				related = append(related, condition)
			}
		}
	}
	if len(facts)+len(related) == 0 || !g.refutes(g.And(slices.Concat(facts, related, cube{g.Not(guard)})...)) {
		return false
	}
	why.facts = append(why.facts, facts...)
	return true
}

func (g *guards) refutes(f *term.Term) bool {
	isRefuted, isKnown := g.isRefuted[f]
	if !isKnown {
		g.Meter.Try(guardSteps, func() {
			solver := g.State.Nested(theory.NumbersOnly)
			solver.Assert(f)
			isRefuted = solver.Solve() == sat.Unsat
		})
		g.isRefuted[f] = isRefuted
	}
	return isRefuted
}
