package engine

// Instances of quantifiers bring atoms without end, and few of them matter on any one branch. So once
// a plugin follows the search, the engine keeps track of relevancy as it goes (de Moura and Bjørner,
// "Relevancy propagation"). A node is reached if the assertions rest on it under the partial assignment,
// and justified once its truth value needs no further decision. Only those decisions are made that
// justify a reached node, in the order of reaching.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/undo"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var _ hosting.Guide = (*Engine)(nil)

// A guidable core is one like cdcl, whose guide.go says what these methods do.
type guidable interface {
	Guide(next func() (v sat.Var, value sat.Truth, ok bool))
	Retract(kept int)
}

// An urgency says how soon an open node gets its decision.
type urgency uint8

const (
	stated     urgency = iota // a part of the assertions
	deduced                   // a part of what was deduced from them
	disequated                // a false equation of numbers, which must pick a side
	urgencies
)

type guide struct {
	followers []hosting.Follower
	isGuiding bool

	assumptions []*node // of the search in progress, with the preferences
	duties      undo.Queue[duty]
	woken       []*node // may be justified now

	guideTrail
	levels []guideLevel
}

// A duty is a formula that came into being after that which makes it relevant. It outlasts its level.
type duty struct {
	formula *node
	applies func() bool // nil if it always does
	urgency urgency
}

type guideTrail struct {
	reached    []*node
	justified  []*node
	deductions []*node
	open       [urgencies]undo.Queue[*node]
	assumed    int // the assumptions that were reached
	numbers    numberClasses
}

// A guideLevel holds the heights at which it began.
type guideLevel struct {
	reached, justified, deductions, assumed int
	open                                    [urgencies]undo.Mark
	duties                                  undo.Mark
	numbers                                 numbersMark
}

// Follow implements [hosting.Guide].
func (e *Engine) Follow() bool {
	g := &e.guide
	core, ok := e.core.(guidable)
	if g.isGuiding || !ok {
		return ok
	}
	g.isGuiding = true
	g.levels = make([]guideLevel, e.depth)
	g.followers = pluginsThatAre[hosting.Follower](e.plugins)
	core.Guide(e.nextDecision)
	for _, root := range e.roots {
		g.owe(duty{formula: root})
	}
	return true
}

func (g *guide) owe(d duty) {
	if g.isGuiding {
		g.duties.Add(d)
	}
}

func (g *guide) push() {
	if !g.isGuiding {
		return
	}
	level := guideLevel{
		reached: len(g.reached), justified: len(g.justified), deductions: len(g.deductions), assumed: g.assumed,
		duties: g.duties.Mark(), numbers: g.numbers.mark(),
	}
	for u := range g.open {
		level.open[u] = g.open[u].Mark()
	}
	g.levels = append(g.levels, level)
}

func (g *guide) pop(levels int) {
	if !g.isGuiding {
		return
	}
	back := g.levels[len(g.levels)-levels]
	g.levels = g.levels[:len(g.levels)-levels]
	for _, n := range g.reached[back.reached:] {
		n.isReached = false
	}
	for _, n := range g.justified[back.justified:] {
		n.isJustified = false
	}
	g.reached = g.reached[:back.reached]
	g.justified = g.justified[:back.justified]
	g.deductions = g.deductions[:back.deductions]
	g.assumed = back.assumed
	for u := range g.open {
		g.open[u].Restore(back.open[u])
	}
	g.duties.Rewind(back.duties)
	g.numbers.restore(back.numbers)
}

// wake is for a literal that has become true.
func (g *guide) wake(v *variable, l sat.Lit) {
	for _, w := range v.watchers {
		if n := w.node; n.isReached && !n.isJustified && w.useless != truthOf(l.Positive()) {
			g.woken = append(g.woken, n)
		}
	}
}

func (e *Engine) isBehind() bool {
	g := &e.guide
	return g.assumed < min(e.depth, len(g.assumptions)) || len(g.woken)+len(g.duties.Waiting()) > 0 || g.numbers.isBehind()
}

// advance reaches all that the assignment so far makes relevant.
func (e *Engine) advance() {
	g := &e.guide
	for ; g.assumed < min(e.depth, len(g.assumptions)); g.assumed++ {
		e.reach(g.assumptions[g.assumed], stated)
	}
	for e.isBehind() {
		for _, d := range g.duties.TakeAll() {
			e.Tick(1)
			if d.applies == nil || d.applies() {
				e.reach(d.formula, d.urgency)
			}
		}
		for i := 0; i < len(g.woken); i++ {
			if n := g.woken[i]; n.isReached && !n.isJustified {
				e.examine(n)
			}
		}
		g.woken = g.woken[:0]
		e.equateNumbers()
	}
}

func (e *Engine) reach(n *node, u urgency) {
	if n.isReached {
		return
	}
	e.Tick(3)
	g := &e.guide
	n.isReached = true
	n.urgency = u
	g.reached = append(g.reached, n)
	t := n.term
	switch {
	case t.Op() == term.OpNot:
		e.reach(n.args[0], u)
		return
	case !n.registered || isConnective(t):
	default:
		e.reachParts(n)
	}
	if t.Sort() == term.Bool {
		e.examine(n)
		e.leaveOpen(n)
	}
}

// reachParts is for an atom or a term.
func (e *Engine) reachParts(n *node) {
	for _, arg := range n.args {
		e.reach(arg, n.urgency)
	}
	if !n.term.IsBinder() {
		e.guide.report(n)
	}
	e.admitNumber(n)
	for _, d := range n.definitions {
		e.reach(d.formula, n.urgency)
	}
}

func (g *guide) report(n *node) {
	for _, f := range g.followers {
		f.Reached(n.term)
	}
}

// valueOf takes a node without a literal as true, since it is a part of a fact.
func (e *Engine) valueOf(n *node) sat.Truth {
	if !n.registered {
		return sat.True
	}
	return e.online.Truth(n.lit)
}

// choices returns the parts of which one must share a formula's value; or nil if it needs all its parts.
func choices(n *node, value sat.Truth) []*node {
	switch op := n.term.Op(); {
	case op == term.OpAnd && value == sat.False, op == term.OpOr && value == sat.True:
		return n.args
	case value == sat.False:
		return n.bounds
	}
	return nil
}

// examine justifies a reached formula, if the assignment allows that.
func (e *Engine) examine(n *node) {
	value := e.valueOf(n)
	if value == sat.Unassigned || n.isJustified {
		return
	}
	parts, isEnough := e.reasonsFor(n, value)
	if !isEnough {
		return
	}
	n.isJustified = true
	e.guide.justified = append(e.guide.justified, n)
	if n.term.IsBinder() {
		e.guide.report(n)
	}
	for _, part := range parts {
		e.reach(part, n.urgency)
	}
}

// reasonsFor returns the parts that give a formula its value, and whether they have been decided.
func (e *Engine) reasonsFor(n *node, value sat.Truth) (parts []*node, isEnough bool) {
	if options := choices(n, value); options != nil {
		e.Tick(1 + len(options)/4)
		for i, option := range options {
			if e.valueOf(option) == value && (parts == nil || e.vars[option.lit.Var()].node.isReached) {
				parts = options[i : i+1]
			}
		}
		return parts, parts != nil
	}
	switch t := n.term; {
	case t.Op() == term.OpIte:
		e.reach(n.args[0], n.urgency)
		switch e.valueOf(n.args[0]) {
		case sat.True:
			return n.args[1:2], true
		case sat.False:
			return n.args[2:3], true
		}
		return nil, false
	case isConnective(t):
		return n.args, true
	}
	return n.bounds, true
}

// reachRest reaches the lemmas and shared equations that have come to apply, and reports whether there were any.
// They are few, and rest on several nodes, so they are looked for only when all else is decided.
func (e *Engine) reachRest() bool {
	before := len(e.guide.reached)
	e.Tick(len(e.lemmas) + len(e.equalities.shared))
	for _, l := range e.lemmas {
		if e.applies(l) {
			e.reach(l.formula, deduced)
		}
	}
	for _, l := range e.equalities.shared {
		if l.applies() {
			e.reach(l.equation, deduced)
		}
	}
	return len(e.guide.reached) > before
}

func (e *Engine) applies(l *lemma) bool {
	return l.active && !slices.ContainsFunc(l.premises, func(p sat.Lit) bool { return e.Truth(p) != sat.True })
}

func (l *link) applies() bool {
	return l.equation.active && l.sides[0].isPresent() && l.sides[1].isPresent()
}

func (n *node) isPresent() bool { return n.isReached || n.term.IsConst() }

// Deduce implements [hosting.Guide].
func (e *Engine) Deduce(rule *theory.Rule, conclusion *term.Term, premise sat.Lit) bool {
	defer e.config.Meter.Resume(e.config.Meter.Suspend())
	n := e.encode(conclusion)
	truth := e.Truth(n.lit)
	if n.isReached && truth == sat.True {
		return false
	}
	e.count(rule)
	e.imply(n.lit, reason{rule: rule, because: func() []sat.Lit { return []sat.Lit{premise} }})
	e.keepDeduction(n)
	return truth != sat.True
}

// keepDeduction makes a formula relevant that is true for as long as the current level lasts.
func (e *Engine) keepDeduction(n *node) {
	e.guide.deductions = append(e.guide.deductions, n)
	e.reach(n, deduced)
}

// retract undoes the assumptions from the first that a closed scope has made, and wakes what the others still rest on.
func (e *Engine) retract(released []activation) {
	g := &e.guide
	core, ok := e.core.(guidable)
	if !ok || !g.isGuiding {
		return
	}
	if first := slices.IndexFunc(g.assumptions, func(n *node) bool { return !n.active }); first >= 0 {
		g.assumptions = g.assumptions[:first]
	}
	core.Retract(len(g.assumptions))
	for _, a := range released {
		if a.lemma == nil && a.node.isReached {
			e.encode(a.node.term)
		}
	}
}
