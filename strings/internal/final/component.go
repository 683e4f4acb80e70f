package final

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A component is a set of constraints that shares no word with any other, and what
// this final check knows of it. A joint is a component made of several; see linked.go.
type component struct {
	*Checker
	*constraint.Component
	parts   []*component // of a joint
	joint   *component   // once it is needed; c itself if nothing is linked to it
	program *program     // if it has parametric calls, or holds their tracks

	isVector    bool // see writes.go
	solved      bool
	isAwaited   bool                        // in this round, a row has run out of steps or waits for its turn
	declined    map[strategy.Procedure]bool // the rows that have no more to say
	attempt     attempt                     // at the current lengths
	translation *translation                // nil until a prover needs it
	past        *history                    // nil until a row needs it
}

// split returns the components of the current assignment.
func (k *Checker) split() []*component {
	var components []*component
	for _, found := range k.splitter.Components() {
		k.machines.Tabulate(&found.Relevant)
		// What only lemmas speak of needs no words.
		isEmpty := len(found.Relevant.Words)+len(found.Relevant.Calls)+len(found.Relevant.Readings) == 0
		components = append(components, &component{Checker: k, Component: found, solved: isEmpty})
	}
	k.findPrograms(components)
	return components
}

func (c *component) decline(name strategy.Procedure) {
	if c.declined == nil {
		c.declined = map[strategy.Procedure]bool{}
	}
	c.declined[name] = true
}

func (c *component) setSolved() {
	c.solved = true
	for _, part := range c.parts {
		part.solved = true
	}
}

// A history is what earlier final checks have found out about the same relevant constraints.
type history struct {
	shape      shape
	witness    witness // the words that a prover found last
	wasted     int64   // the steps of the vain turns since then
	rejections int64   // the final checks in which a witness did not fit the numbers
	numerals   numeralSearch

	hasChain   bool // its relations form a chain that is not benign
	classified bool

	context  []*term.Term     // the arithmetic around it, when a prover last looked
	finished map[*prover]bool // the provers that have no more to say in that context
}

// maxHistories bounds their memory. Forgetting them only repeats work.
const maxHistories = 4096

func (c *component) history() *history {
	if c.past != nil {
		return c.past
	}
	key := keyOf(&c.Relevant)
	if c.histories[key] == nil {
		if len(c.histories) >= maxHistories {
			clear(c.histories)
		}
		c.histories[key] = &history{shape: c.shapeOf(&c.Relevant)}
	}
	c.past = c.histories[key]
	return c.past
}

// keyOf spells a set in even numbers for its literals, and odd ones for its terms.
func keyOf(set *constraint.Set) string {
	var key []byte
	for _, lit := range set.Literals() {
		key = binary.AppendUvarint(key, uint64(2*lit))
	}
	for _, t := range slices.Concat(set.Words, set.Readings) {
		key = binary.AppendUvarint(key, uint64(2*t.ID()+1))
	}
	return string(key)
}

// A shape holds the traits of a component that tell which procedure suits it.
type shape struct {
	equations bool
	regular   bool // it has memberships
	relations bool // it has transducers or reversals
	cyclic    bool // some equation or disequation has a variable twice
	windows   int  // the substrings
}

func (c *component) shape() shape { return c.history().shape }

// isPureCycle picks the equations at which the search at fixed lengths is worst, and Nielsen graphs best.
func (s shape) isPureCycle() bool {
	return s.cyclic && s.equations && s.windows == 0 && !s.relations && !s.regular
}

func (s shape) hasManyWindows() bool { return s.windows > 1 }

func (k *Checker) shapeOf(set *constraint.Set) shape {
	s := shape{
		equations: len(set.Equations) > 0,
		regular:   len(set.Memberships) > 0,
		relations: len(k.transductions(set)) > 0,
		cyclic:    slices.ContainsFunc(set.Equations, repeatsVariable) || slices.ContainsFunc(set.Disequations, repeatsVariable),
	}
	for _, w := range set.Words {
		if w.Op() == term.OpSubstr {
			s.windows++
		}
	}
	for _, call := range k.parametricCalls(set) {
		if isLanguage(call) {
			s.regular = true
		} else {
			s.relations = true
		}
	}
	return s
}

func repeatsVariable(e constraint.Pair) bool {
	seen := map[*term.Term]bool{}
	for _, part := range slices.Concat(rewrite.Parts(e.A), rewrite.Parts(e.B)) {
		if seen[part] && !isSpelled(part) {
			return true
		}
		seen[part] = true
	}
	return false
}

// isSpelled reports whether the value of w follows from those of its arguments alone.
func isSpelled(w *term.Term) bool {
	return w.IsConst() || w.Op() == term.OpConcat || w.Op() == term.OpUnit
}
