package normal

// This file finds out where and how variables occur.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

const (
	visitSteps = 2 // to visit a term: one map is read and written
	buildSteps = 8 // to build a term anew
)

// walk calls visit once for each subterm that is not ground, before its arguments.
func (n *Normalizer) walk(formulas []*term.Term, visit func(*term.Term)) {
	seen := termSet{}
	var enter func(*term.Term)
	enter = func(t *term.Term) {
		if t.IsGround() || !seen.add(t) {
			return
		}
		n.Meter.Tick(visitSteps)
		visit(t)
		for _, arg := range t.Args() {
			enter(arg)
		}
	}
	for _, f := range formulas {
		enter(f)
	}
}

// A termSet has a bit for each ID, in words of 64. Every query is walked, and a map of terms would cost more than the steps do.
type termSet map[int]uint64

// add reports whether t is new.
func (s termSet) add(t *term.Term) bool {
	word, bit := t.ID()/64, uint64(1)<<(t.ID()%64)
	bits := s[word]
	if bits&bit != 0 {
		return false
	}
	s[word] = bits | bit
	return true
}

// isFree picks the variables of the query, as against those of its binders.
func isFree(t *term.Term) bool { return t.Op() == term.OpVar && !t.IsBound() }

// HasOpenDefinition reports whether a recursive function that the formulas call speaks of a free
// variable. No step can change a definition, so the uses of that variable are out of reach.
func (n *Normalizer) HasOpenDefinition(formulas []*term.Term) bool {
	isMet := map[*term.Func]bool{}
	var pending []*term.Func
	noteCall := func(t *term.Term) {
		if formula.IsRecursiveCall(t) && !isMet[t.Func()] {
			isMet[t.Func()] = true
			pending = append(pending, t.Func())
		}
	}
	n.walk(filter(formulas, (*term.Term).IsHard), noteCall)
	found := false
	for i := 0; i < len(pending); i++ {
		called := pending[i]
		n.walk([]*term.Term{called.Body}, func(t *term.Term) {
			noteCall(t)
			found = found || isFree(t) && !slices.Contains(called.Params, t)
		})
	}
	return found
}

// filter returns the terms to keep, in a new slice.
func filter(terms []*term.Term, keep func(*term.Term) bool) []*term.Term {
	var kept []*term.Term
	for _, t := range terms {
		if keep(t) {
			kept = append(kept, t)
		}
	}
	return kept
}

// replaceAll puts the value of each key of images in its place, and adds to images what it has built.
// Keys and values hold no bound variable, so it is spared the renaming that [term.Store.Substitute] prepares for.
func (n *Normalizer) replaceAll(terms []*term.Term, images map[*term.Term]*term.Term) []*term.Term {
	replaced := make([]*term.Term, len(terms))
	for i, t := range terms {
		replaced[i] = n.replace(t, images)
	}
	return replaced
}

func (n *Normalizer) replace(t *term.Term, images map[*term.Term]*term.Term) *term.Term {
	if t.IsGround() || t.Op() == term.OpVar {
		return t
	}
	image := images[t]
	if image == nil {
		n.Meter.Tick(visitSteps + len(t.Args()))
		image = n.With(t, n.replaceAll(t.Args(), images))
		images[t] = image
	}
	return image
}

// countUses returns how often each term is a fact or an argument.
func (n *Normalizer) countUses(facts []*term.Term) map[*term.Term]int {
	uses := map[*term.Term]int{}
	for _, f := range facts {
		uses[f]++
	}
	n.walk(facts, func(t *term.Term) {
		for _, arg := range t.Args() {
			uses[arg]++
		}
	})
	return uses
}
