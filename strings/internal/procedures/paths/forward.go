package paths

// This file carries languages forwards. The range of a word holds its value on every
// path. It is exact while its automaton is small, and is widened when that grows.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleRange = &theory.Rule{Name: "range-of-step", Why: "whichever branch this step takes, its result lies in this language"}

type wordRange struct {
	language *nfa.NFA
	why      grounds
	isStated bool
}

// operand returns a language that holds a word on a branch with the given conditions, and adds its grounds to why.
func (a *analysis) operand(word *term.Term, when []*term.Term, why *grounds) *nfa.NFA {
	return a.pool.Intersect(a.rangeOf(word, why), a.known(word, when, why))
}

// rangeOf returns what the step of a word says of it, and adds that to why.
func (a *analysis) rangeOf(word *term.Term, why *grounds) *nfa.NFA {
	bottomUp(a.Meter, word, a.hasRange, a.wordsRead, a.findRange)
	r := a.ranges[word]
	if r == nil || r.language.IsAll() {
		return a.pool.All()
	}
	why.words = append(why.words, word)
	return r.language
}

func (a *analysis) hasRange(word *term.Term) bool {
	return a.ranges[word] != nil || word.Sort() != term.String || a.step(word) == nil
}

// wordsRead returns the operands of the step of a word.
func (a *analysis) wordsRead(word *term.Term) (operands []*term.Term) {
	for _, b := range a.step(word).branches {
		if b.subject == nil && image.HasRelation(b.value) {
			operands = append(operands, b.value.Args()...)
		} else {
			operands = append(operands, b.operands()...)
		}
	}
	return operands
}

func (a *analysis) findRange(word *term.Term) {
	st := a.step(word)
	why := st.grounds()
	results := a.pool.Empty()
	for _, b := range st.branches {
		m := a.moveOf(b)
		why.add(m.why)
		values := a.Images.Image(m.relation, a.operand(m.source, b.when, &why))
		results = a.pool.Union(results, a.pool.Intersect(values, m.results))
	}
	a.ranges[word] = &wordRange{language: a.Images.Widen(results), why: why}
}

// A move is a branch as a relation between one operand, its source, and the result.
type move struct {
	source   *term.Term
	relation image.Relation
	results  *nfa.NFA // what the conditions of the branch say of its value
	why      grounds  // for those, and for the languages of the other operands
}

func (a *analysis) moveOf(b *branch) *move {
	if a.moves[b] != nil {
		return a.moves[b]
	}
	m := &move{}
	m.results = a.known(b.value, b.when, &m.why)
	switch {
	case b.subject != nil:
		m.source = b.subject
		m.relation.Splices = []image.Splice{a.rearrangement(b, &m.why)}
	case image.HasRelation(b.value):
		source := a.sourceOf(b.value)
		m.source = b.value.Arg(source)
		m.relation = a.Images.Relation(b.value, source, func(other *term.Term) *nfa.NFA { return a.operand(other, b.when, &m.why) })
	default:
		m.source = b.value
		m.relation = a.Images.Identity()
	}
	a.moves[b] = m
	return m
}

// sourceOf returns the index of the argument to follow. In a concatenation that is the part with the longest past.
func (a *analysis) sourceOf(t *term.Term) (best int) {
	if t.Op() != term.OpConcat {
		return 0
	}
	for i, part := range t.Args() {
		old := t.Arg(best)
		if a.past(part) > a.past(old) || old.IsConst() && !part.IsConst() {
			best = i
		}
	}
	return best
}

// past returns the height of a word without that of the offsets at which it was cut.
func (a *analysis) past(word *term.Term) int {
	for word.Op() == term.OpSubstr {
		word = word.Arg(0)
	}
	return a.height(word)
}

// rearrangement returns the splice from the pattern of a branch to its value.
func (a *analysis) rearrangement(b *branch, why *grounds) image.Splice {
	operands := b.operands()
	return image.Rearrangement(b.pattern.Args(), rewrite.Parts(b.value), func(part *term.Term) *nfa.NFA {
		language := a.known(part, b.when, why)
		if !slices.Contains(operands, part) { // its range may rest on the result
			return language
		}
		return a.pool.Intersect(language, a.rangeOf(part, why))
	})
}
