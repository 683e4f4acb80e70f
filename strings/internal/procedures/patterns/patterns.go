// Package patterns decides many memberships of one word together. A search that takes them one
// at a time has to learn, pair by pair, which of them exclude or include each other.
//
// walk.go reads a word against all its patterns at once, under the formula that
// combines them (circuit.go). inclusion.go tells the SAT core which patterns include
// others. Both take turns with the search, and only once it has proved slow.
// All of this may be skipped: the final check is what decides.
package patterns

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleTogether = &theory.Rule{Name: "patterns-together", Why: "read against all these patterns at once, no word matches them in this combination"}

const (
	// manyPatterns on one word make a formula wide. The search copes with fewer.
	manyPatterns = 12
	// firstWait, about two milliseconds, lets an easy query end before the first turn.
	firstWait = 60_000
	// stepsPerPattern is the budget of a first turn: enough to walk a pattern of a few dozen letters.
	stepsPerPattern = 2000
	// growth multiplies the budget after a turn that ran out, and the search then gets as much.
	growth = 3
	// proposalChecks is how many final checks the search keeps to a combination that a walk has found.
	proposalChecks = 4
)

// A Table knows the words that have many patterns.
type Table struct {
	host   *hosting.Host
	reader *premise.Reader

	patterns int
	counts   map[*term.Term]int // of the patterns, by word
	isWide   bool
	turnAt   int64 // the step of the next turn, or 0 if the wait for it has not begun

	assertions []*term.Term // those that the rest was made for
	tasks      []func()     // what is left to do, the next first
	steps      int64        // of the next turn
	compared   map[*term.Term]bool
}

// New returns the table for the string plugin of host.
func New(host *hosting.Host, reader *premise.Reader) *Table {
	return &Table{host: host, reader: reader}
}

// Register takes note of a term.
func (t *Table) Register(atom *term.Term) {
	if atom.Op() != term.OpInRe {
		return
	}
	t.patterns++
	if t.counts == nil {
		t.counts = map[*term.Term]int{}
	}
	t.counts[atom.Arg(0)]++
	t.isWide = t.isWide || t.counts[atom.Arg(0)] >= manyPatterns
}

// Propagate takes a turn, if one is due.
func (t *Table) Propagate() {
	meter := t.host.Meter()
	switch {
	case !t.isWide || meter.Used() < t.turnAt:
		return
	case t.turnAt == 0:
		t.turnAt = meter.Used() + firstWait
		return
	}
	before := meter.Used()
	if assertions := t.host.Assertions(); !slices.Equal(assertions, t.assertions) {
		t.assertions = assertions
		t.tasks = []func(){t.plan}
		t.steps = firstWait + stepsPerPattern*int64(t.patterns)
		t.runTask() // most plans are cheap, and should not cost a turn
	}
	t.runTask()
	t.turnAt = meter.Used() + max(firstWait, int64(len(t.assertions)), meter.Used()-before)
}

// runTask runs the next task, if any. One that runs out of steps goes to the back, and the budget grows.
func (t *Table) runTask() {
	if len(t.tasks) == 0 {
		return
	}
	meter := t.host.Meter()
	task := t.tasks[0]
	t.tasks = t.tasks[1:]
	before := meter.Used()
	if !meter.Try(t.steps, task) && meter.Used()-before >= t.steps {
		t.tasks = append(t.tasks, task)
		t.steps *= growth
	}
}

// A conjunct is a part of the assertions, with the facts that are its atoms.
type conjunct struct {
	formula *term.Term
	facts   []premise.Fact
	words   []*term.Term
	isWide  bool
}

// plan lists the tasks for the current assertions. It is a task itself,
// since it takes quadratic time where many conjuncts share a large formula.
func (t *Table) plan() {
	var conjuncts []conjunct
	wideWords := map[*term.Term]bool{}
	for _, f := range premise.Conjuncts(t.host) {
		c := t.conjunctOf(f)
		conjuncts = append(conjuncts, c)
		for _, word := range c.words {
			wideWords[word] = wideWords[word] || c.isWide
		}
	}
	conjuncts = slices.DeleteFunc(conjuncts, func(c conjunct) bool {
		return len(c.words) == 0 || slices.ContainsFunc(c.words, func(word *term.Term) bool { return !wideWords[word] })
	})
	t.steps = 0
	for _, group := range graph.Linked(conjuncts, func(c conjunct) []*term.Term { return c.words }) {
		columns := columnsOf(group)
		for _, column := range columns {
			t.steps += int64(stepsPerPattern * len(column))
		}
		t.tasks = append(t.tasks, func() { t.include(columns) }, func() { t.decide(group) })
	}
}

func (t *Table) conjunctOf(f *term.Term) conjunct {
	c := conjunct{formula: f}
	counts := map[*term.Term]int{}
	for _, fact := range newCircuit(t.reader, t.host.Meter(), []*term.Term{f}).facts {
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
func (t *Table) decide(conjuncts []conjunct) {
	meter := t.host.Meter()
	formulas := make([]*term.Term, len(conjuncts))
	for i, c := range conjuncts {
		formulas[i] = c.formula
	}
	before := meter.Used()
	if combination, ok := solve(t.reader, meter, formulas); ok {
		t.host.Prefer(t.combined(combination), proposalChecks)
		return
	}
	areContradictory := func(some []*term.Term) bool {
		_, ok := solve(t.reader, meter, some)
		return !ok
	}
	trimSteps := firstWait + meter.Used() - before
	defer meter.Resume(meter.Suspend()) // a refutation must not be lost to the end of the turn
	meter.Try(trimSteps, func() { formulas = constraint.Shrink(formulas, areContradictory) })
	premise.Refute(t.host, ruleTogether, formulas)
}

func (t *Table) combined(combination []match) *term.Term {
	build := t.host.Build()
	literals := make([]*term.Term, len(combination))
	for i, m := range combination {
		literals[i] = build.Signed(m.atom, m.holds)
	}
	return build.And(literals...)
}
