package engine

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// Scopes never remove a clause, since all theory clauses stay valid and scoped
// assertions are only ever assumed. Releasing a scope puts the terms that it
// brought to sleep, so that the core need not decide them. Encoding wakes them.

// An activation is a node, one of its definitions, or a lemma coming into use.
type activation struct {
	node       *node
	definition int // 1 + the index in node.definitions, or 0
	lemma      *lemma
}

// A Mark is a point that [Engine.Release] can return to.
type Mark struct{ activated, lemmas int }

// Mark opens a scope.
func (e *Engine) Mark() Mark { return Mark{len(e.activated), len(e.lemmas)} }

// Prepare encodes a formula in the current scope, to be assumed later.
func (e *Engine) Prepare(f *term.Term) { e.encode(f) }

// Release closes the scopes opened since m.
func (e *Engine) Release(m Mark) {
	released := slices.Clone(e.activated[m.activated:])
	e.activated = e.activated[:m.activated]
	e.lemmas = e.lemmas[:m.lemmas]
	for _, a := range released {
		switch {
		case a.lemma != nil:
			a.lemma.active = false
		case a.definition > 0:
			a.node.definitions[a.definition-1].active = false
		default:
			a.node.active = false
			e.setDecidable(a.node, false)
		}
	}
	for _, a := range released {
		if a.definition > 0 && a.node.active {
			e.wakeDefinition(a.node, a.definition-1)
		}
	}
	e.retract(released)
}

func (e *Engine) setDecidable(n *node, decidable bool) {
	online, ok := e.core.(sat.Online)
	if ok && n.term.Sort() == term.Bool && n.term.Op() != term.OpNot {
		online.SetDecidable(n.lit.Var(), decidable)
	}
}

func (e *Engine) wake(n *node) {
	e.setDecidable(n, true)
	for _, bound := range n.bounds {
		e.encode(bound.term)
	}
	for i := range n.definitions {
		e.wakeDefinition(n, i)
	}
	for _, l := range n.consequences {
		e.wakeLemma(l)
	}
}

func (e *Engine) wakeDefinition(n *node, i int) {
	if n.definitions[i].active {
		return
	}
	n.definitions[i].active = true
	e.activated = append(e.activated, activation{node: n, definition: i + 1})
	for _, part := range n.definitions[i].parts {
		e.encode(part.term)
	}
}

func (e *Engine) wakeLemma(l *lemma) {
	if l.active {
		return
	}
	l.active = true
	e.lemmas = append(e.lemmas, l)
	e.activated = append(e.activated, activation{lemma: l})
	for _, part := range l.parts {
		e.encode(part.term)
	}
}
