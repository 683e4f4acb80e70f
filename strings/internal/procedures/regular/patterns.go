package regular

// A search that takes many memberships of one word one at a time has to learn, pair by pair, which of them
// exclude or include each other. This file is the row that interrupts such a search.

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleTogether = &theory.Rule{Name: "patterns-together", Why: "read against all these patterns at once, no word matches them in this combination"}

const (
	// manyPatterns on one word make a formula wide. The search copes with fewer.
	manyPatterns = 12
	// trimSteps are for finding the formulas of a refutation, on top of those that it took.
	trimSteps = 60_000
	// proposalChecks is how many final checks the search keeps to a combination that a walk has found.
	proposalChecks = 4
)

// Patterns knows the words that have many patterns.
type Patterns struct {
	*row.View

	count  int64
	counts map[*term.Term]int // by word
	isWide bool

	reader     *premise.Reader    // nil until the first turn
	assertions []*term.Term       // those that the tasks are for
	tasks      []func(*row.Reply) // what is left to do, the next first
	compared   map[*term.Term]bool
}

// NewPatterns returns the patterns of one engine.
func NewPatterns(view *row.View) *Patterns {
	return &Patterns{View: view, counts: map[*term.Term]int{}, compared: map[*term.Term]bool{}}
}

// Register takes note of a term.
func (t *Patterns) Register(atom *term.Term) {
	if atom.Op() != term.OpInRe {
		return
	}
	t.count++
	t.counts[atom.Arg(0)]++
	t.isWide = t.isWide || t.counts[atom.Arg(0)] >= manyPatterns
}

// AreMany reports whether [Patterns.Solve] applies.
func (t *Patterns) AreMany(*row.Problem) bool { return t.isWide }

// Count returns the number of patterns.
func (t *Patterns) Count() int64 { return t.count }

// Solve is the row. It runs tasks until one has news. One that runs out of steps goes to the back.
func (t *Patterns) Solve(_ *row.Problem, out *row.Reply) {
	if t.reader == nil {
		t.reader = &premise.Reader{Regexes: t.Regexes}
	}
	if assertions := t.State.Assertions(); !slices.Equal(assertions, t.assertions) {
		t.tasks = t.plan()
		t.assertions = assertions
	}
	for len(t.tasks) > 0 && !out.HasNews() {
		task := t.tasks[0]
		t.tasks = append(t.tasks[1:], task)
		t.Meter.Fits(func() { task(out) })
		t.tasks = t.tasks[:len(t.tasks)-1]
	}
}

// A conjunct is a part of the assertions, with the facts that are its atoms.
type conjunct struct {
	formula *term.Term
	facts   []premise.Fact
	words   []*term.Term
	isWide  bool
}

// plan lists the tasks for the current assertions.
func (t *Patterns) plan() (tasks []func(*row.Reply)) {
	var conjuncts []conjunct
	wideWords := map[*term.Term]bool{}
	for _, f := range premise.Conjuncts(t.State) {
		c := t.conjunctOf(f)
		conjuncts = append(conjuncts, c)
		for _, word := range c.words {
			wideWords[word] = wideWords[word] || c.isWide
		}
	}
	conjuncts = slices.DeleteFunc(conjuncts, func(c conjunct) bool {
		return len(c.words) == 0 || slices.ContainsFunc(c.words, func(word *term.Term) bool { return !wideWords[word] })
	})
	for _, group := range graph.Linked(conjuncts, func(c conjunct) []*term.Term { return c.words }) {
		columns := columnsOf(group)
		tasks = append(tasks, func(out *row.Reply) { t.include(out, columns) }, func(out *row.Reply) { t.decide(out, group) })
	}
	return tasks
}

func (t *Patterns) conjunctOf(f *term.Term) conjunct {
	c := conjunct{formula: f}
	counts := map[*term.Term]int{}
	for _, fact := range newCircuit(t.reader, t.Meter, []*term.Term{f}).facts {
		c.facts = append(c.facts, fact)
		if counts[fact.Word] == 0 {
			c.words = append(c.words, fact.Word)
		}
		counts[fact.Word]++
		c.isWide = c.isWide || counts[fact.Word] >= manyPatterns
	}
	return c
}

// columnsOf returns the different facts of the conjuncts, by word.
func columnsOf(conjuncts []conjunct) [][]premise.Fact {
	var facts []premise.Fact
	seen := map[*term.Term]bool{}
	for _, c := range conjuncts {
		for _, fact := range c.facts {
			if !seen[fact.Formula] {
				seen[fact.Formula] = true
				facts = append(facts, fact)
			}
		}
	}
	return byWord(facts)
}

func byWord(facts []premise.Fact) [][]premise.Fact {
	return graph.Linked(facts, func(fact premise.Fact) []*term.Term { return []*term.Term{fact.Word} })
}

// decide refutes the conjuncts, or leads the search to a combination of patterns that satisfies them.
func (t *Patterns) decide(out *row.Reply, conjuncts []conjunct) {
	meter := t.Meter
	formulas := make([]*term.Term, len(conjuncts))
	for i, c := range conjuncts {
		formulas[i] = c.formula
	}
	before := meter.Used()
	if combination, ok := solve(t.reader, meter, formulas); ok {
		out.Prefer(t.combined(combination), proposalChecks)
		return
	}
	areContradictory := func(some []*term.Term) bool {
		_, ok := solve(t.reader, meter, some)
		return !ok
	}
	steps := trimSteps + meter.Used() - before
	defer meter.Resume(meter.Suspend()) // a refutation must not be lost to the end of the turn
	meter.Try(steps, func() { formulas = constraint.Shrink(formulas, areContradictory) })
	out.Refute(ruleTogether, formulas)
}

func (t *Patterns) combined(combination []match) *term.Term {
	literals := make([]*term.Term, len(combination))
	for i, m := range combination {
		literals[i] = t.Signed(m.atom, m.holds)
	}
	return t.And(literals...)
}
