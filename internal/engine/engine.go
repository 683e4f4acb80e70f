// Package engine is the DPLL(T) loop: it encodes formulas for a SAT core, tracks
// which atoms are relevant, and lets theory plugins refine the search.
//
// A core with hooks is driven online, during its search. Any other is driven
// offline: solve, hand the relevant literals to the plugins, add their clauses,
// solve again. The plugins cannot tell the difference.
package engine

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/paged"
	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Factory makes a plugin for an engine.
type Factory = func(theory.Host) theory.Plugin

// Config holds what an engine is made of. Store, Meter and Stats are required.
type Config struct {
	Store *term.Store
	Meter *budget.Meter
	Stats *stats.Table
	// Core defaults to a new cdcl core.
	Core sat.Core
	// Loop, if set, takes the place of Core.
	Loop Loop
	// Plugins are asked in this order.
	Plugins []Factory
	// Arithmetic is the only plugin of a subsolver for [theory.NumbersOnly].
	Arithmetic Factory
	// Record keeps the theory clauses for [Engine.Clauses].
	Record bool
	// Hints, if set, takes the notes from which certificates are made.
	Hints *hint.Book
	// Seed, if not 0, perturbs the phases of decisions.
	Seed uint64

	simplifier  *simplify.Simplifier // of the outer engine, if this one is nested
	isNested    bool
	numbersOnly bool // take terms of other sorts as opaque
}

// An Engine decides formulas in the normal form of package formula. It is the
// [theory.Host] of its plugins. If its meter unwinds a call, it must be discarded.
type Engine struct {
	config     Config
	build      formula.Builder
	core       sat.Core // nil under a loop
	online     Trail    // nil when offline
	sink       Sink
	plugins    []theory.Plugin
	valuers    []theory.Valuer
	finalSteps []func() theory.Outcome
	equalities *equalities

	nodes       paged.Table[*node] // by the ID of the term
	nodeCount   int
	vars        []variable
	roots       []*node
	facts       []*term.Term        // the formulas of the roots
	isUnnamed   map[*term.Term]bool // of assertions that have become clauses without a literal of their own
	lemmas      []*lemma
	known       map[lemmaKey]*lemma
	activated   []activation // since the start, for Release
	registering *node

	relevancy
	guide     guide
	assumed   []*node
	preferred preferences
	snapshot  []bool // the offline core's model
	depth     int
	clashed   bool               // a conflict was reported since the last assignment
	progress  int                // counts whatever changes the search
	giveUps   int                // in this solve
	isSpoiled bool               // see [Engine.Spoiled]
	candidate func() *term.Model // of the last assignment that was given up
	cause     string
	recorded  []theory.Clause
}

var _ theory.Host = (*Engine)(nil)

// New returns an engine without assertions.
func New(config Config) *Engine {
	e := &Engine{
		config: config, build: formula.Builder{Store: config.Store},
		known: map[lemmaKey]*lemma{}, isUnnamed: map[*term.Term]bool{},
	}
	e.Tick(200)
	e.equalities = newEqualities(e)
	e.connect()
	if config.simplifier == nil {
		e.config.simplifier = simplify.New(config.Store, config.Meter)
		e.config.simplifier.Hints = config.Hints
	}
	for _, factory := range config.Plugins {
		e.plugins = append(e.plugins, factory(e))
	}
	e.valuers = pluginsThatAre[theory.Valuer](e.plugins)
	e.equalities.listeners = pluginsThatAre[theory.Listener](e.plugins)
	e.finalSteps = e.listFinalSteps()
	if config.simplifier == nil {
		e.config.simplifier.Rewriters = pluginsThatAre[theory.Rewriter](e.plugins)
	}
	return e
}

// pluginsThatAre picks the plugins that have an optional interface.
func pluginsThatAre[Role any](plugins []theory.Plugin) []Role {
	var picked []Role
	for _, p := range plugins {
		if role, ok := p.(Role); ok {
			picked = append(picked, role)
		}
	}
	return picked
}

// Simplifier returns the simplifier that holds the rules of the plugins.
func (e *Engine) Simplifier() *simplify.Simplifier { return e.config.simplifier }

// Assert adds a formula for good. No mark may be open.
func (e *Engine) Assert(f *term.Term) {
	root := e.require(ruleAssertion, f).formula
	e.roots = append(e.roots, root)
	e.facts = append(e.facts, root.term)
	if root != e.findNode(f) {
		e.isUnnamed[f] = true
	}
	e.guide.owe(duty{formula: root})
}

// A Result is the outcome of [Engine.Solve].
type Result struct {
	Verdict sat.Verdict
	Cause   string // of Unknown
	// IsStopped is set in place of a cause if the meter's context has ended. The engine stays usable.
	IsStopped bool
}

// Solve decides the assertions together with the assumptions. After Sat,
// [Engine.Value] and [Engine.FillModel] read the model.
func (e *Engine) Solve(assumptions ...*term.Term) Result {
	e.assumed = e.assumed[:0]
	e.preferred = preferences{}
	e.giveUps = 0
	e.candidate = nil
	var lits []sat.Lit
	for _, f := range assumptions {
		n := e.encode(f)
		e.assumed = append(e.assumed, n)
		lits = append(lits, n.lit)
	}
	for _, p := range pluginsThatAre[theory.Expander](e.plugins) {
		p.Start()
	}
	guesses := e.survey(assumptions)
	for {
		guesses = e.reconsider(guesses)
		e.preferred.changed = false
		preferred := e.preferred.lits()
		verdict := e.search(slices.Concat(lits, preferred))
		blamed := e.blamed(verdict, preferred, lits)
		switch {
		case verdict == sat.Sat:
			return Result{Verdict: sat.Sat}
		case verdict == sat.Unknown && e.preferred.changed:
		case len(blamed) > 0:
			e.preferred.dropOneOf(blamed)
		case e.giveUps > 0 || e.isSpoiled:
			return Result{Cause: e.cause}
		case verdict == sat.Unsat:
			return Result{Verdict: sat.Unsat}
		case e.guide.isGuiding && !e.config.isNested && e.config.Meter.Context().Err() != nil:
			return Result{IsStopped: true}
		default:
			e.config.Meter.Poll()
			return Result{Cause: "the SAT core gave up"}
		}
	}
}

// Failed returns, after Unsat, the indices of assumptions that suffice for it.
func (e *Engine) Failed() []int {
	failed := map[sat.Lit]bool{}
	for _, l := range e.core.Failed() {
		failed[l] = true
	}
	var indices []int
	for i, n := range e.assumed {
		if failed[n.lit] {
			indices = append(indices, i)
			delete(failed, n.lit)
		}
	}
	return indices
}

// Spoiled reports that a plugin gave up on an assignment. The engine has excluded
// it without proof, so it must be discarded once the result has been read.
func (e *Engine) Spoiled() bool { return e.isSpoiled }

// Clauses returns the theory clauses so far, if they are recorded. With the
// assertions and the failed assumptions they are propositionally contradictory.
func (e *Engine) Clauses() []theory.Clause { return e.recorded }

// Size returns the number of terms encoded, and how many of them are in use.
func (e *Engine) Size() (encoded, active int) { return e.nodeCount, len(e.activated) }
