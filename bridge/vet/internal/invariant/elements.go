package invariant

// This file finds what all elements of a list are like, once a loop has got past each of them.
//
// A round that goes on has an element for which its conditions can hold. The solver gives the language of such
// elements. If the index starts at the front and never skips, all elements before it are in that language.

import (
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// languageShare divides the steps that are left, for the language of one loop's elements.
const languageShare = 4

// learnElements adds a lemma for each list that a loop goes through.
func (p *Proof) learnElements(budget *query.Budget) {
	for _, loop := range p.Loops {
		for _, element := range visitedElements(loop) {
			if !p.skipsNone(loop, element.Index(), budget) {
				continue
			}
			passing, isKnown := passingElements(loop, element, budget.Part(budget.Left()/languageShare))
			if isKnown {
				p.lemmas[loop] = append(slices.Clip(p.lemmas[loop]), allPassed(loop, element, passing))
			}
		}
	}
}

// visitedElements returns the elements on which a round depends, of lists that stay the same, at places that the state fixes.
func visitedElements(loop *execute.Loop) (elements []*term.Term) {
	changes := func(t *term.Term) bool { return t.Epoch >= loop.Holds.Epoch }
	term.Walk(func(t *term.Term) {
		if t.List() == nil || slices.ContainsFunc(t.ListArgs(), changes) || t.ListLength().IsConst() {
			return
		}
		if changes(t.Index()) && isFixedByState(loop, t.Index()) {
			elements = append(elements, t)
		}
	}, loop.Back.Taken)
	return elements
}

func isFixedByState(loop *execute.Loop, t *term.Term) bool {
	isFixed := true
	term.Walk(func(part *term.Term) {
		if part.Op == term.OpVar && part.Epoch >= loop.Holds.Epoch && !slices.Contains(loop.State, part) {
			isFixed = false
		}
	}, t)
	return isFixed
}

// skipsNone reports whether an index starts at 0 or before, and grows by at most 1 in a round.
func (p *Proof) skipsNone(loop *execute.Loop, index *term.Term, budget *query.Budget) bool {
	first, next := along(loop, loop.Entry).Apply(index), along(loop, loop.Back).Apply(index)
	startsLate := loop.Entry.Taken.And(first.AtLeast(1))
	jumps := loop.Back.Taken.And(index.Plus(1).Lt(next))
	return query.Refute(budget, query.Coarse, p.assumed(), startsLate.Or(jumps))
}

// passingElements returns a language that holds each element after which the loop may go on.
func passingElements(loop *execute.Loop, element *term.Term, budget *query.Budget) (bridge.Regexp[bridge.Bytes], bool) {
	text := element.Store.Var("element", term.Text, element.Range, element.Epoch)
	withText := term.Substitution{element: text}
	var conditions []*term.Term
	for _, condition := range loop.Back.Taken.Conjuncts() {
		if term.Mentions(element, condition) {
			conditions = append(conditions, withText.Apply(condition))
		}
	}
	return query.Language(budget, text, conditions...)
}

// allPassed returns the formula that all elements are in a language if the index is beyond the last.
func allPassed(loop *execute.Loop, element *term.Term, language bridge.Regexp[bridge.Bytes]) *term.Term {
	all := &term.Function{
		Name:  fmt.Sprint("allElementsPassed#", loop.Holds.ID, " ", element.ID),
		Sort:  term.Bool,
		Range: term.Truths,
		// This weakens the lemma where a list turns out to be constant.
		Compute: func([]term.Value) term.Value { return term.BoolValue(true) },
		Exact:   func(args []bridge.Term) bridge.Term { return element.List().Exact(args).All(language) },
	}
	return element.ListLength().Le(element.Index()).Implies(all.Of(element.ListArgs()...))
}
