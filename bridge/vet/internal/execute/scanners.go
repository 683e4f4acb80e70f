package execute

// This file gives loops to package scanner, and takes in what it finds.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/path"
	"github.com/weftsolver/weft/bridge/vet/internal/scanner"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// sumUp adds to the exits of a loop what holds of a scanner, and reports whether the loop is one.
func (c *cutting) sumUp(record *Loop, atHead *path.Path, exits []edge) bool {
	loop := scanner.Loop{
		State: record.State, First: record.Entry.Values, Next: record.Back.Values,
		Continues: c.path.Since(atHead), Epoch: record.Holds.Epoch, NeedsAll: c.IsSearch,
	}
	for _, exit := range exits {
		loop.Exits = append(loop.Exits, exit.path.Since(atHead))
	}
	limit := c.Store.Work() + c.Fuel/2
	summary := scanner.Summarise(loop, func() bool { return c.Store.Work() < limit })
	for i, known := range summary {
		c.leave(&exits[i], known, atHead)
	}
	c.HasScanners = c.HasScanners || summary != nil
	return summary != nil
}

// leave tells an edge what holds where it leaves a scanner.
func (c *cutting) leave(e *edge, exit scanner.Exit, atHead *path.Path) {
	premise := e.path.Decide(exit.Premise)
	if exit.IsAfterRound && atHead.Decide(exit.Premise).Is(true) {
		e.path = atHead
	}
	e.path = e.path.And(premise.Implies(exit.Fact))
	for i, text := range exit.Texts {
		if !c.replace(e, text, premise.Ite(exit.Results[i], text)) {
			e.path = e.path.And(premise.Implies(text.Eq(exit.Results[i])))
		}
	}
}

// replace puts a result in place of a text that an edge carries, in a value or in a cell. It reports whether there was one.
func (c *cutting) replace(e *edge, text, result *term.Term) (isReplaced bool) {
	replaced := func(v value) value {
		at := slices.Index(v, text)
		if at < 0 {
			return v
		}
		isReplaced = true
		return slices.Replace(slices.Clone(v), at, at+1, result)
	}
	e.values = replaced(e.values)
	e.carried = maps.Clone(e.carried)
	for v, carried := range e.carried {
		e.carried[v] = replaced(carried)
	}
	for _, cell := range c.cells {
		if c.heap.Load(e.memory, cell.Leaves[0], cell.Address) == text {
			e.memory = c.heap.Store(e.memory, cell.Leaves[0], cell.Address, result)
			isReplaced = true
		}
	}
	return isReplaced
}
