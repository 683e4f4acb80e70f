package execute

// This file gives loops to package scanner, and takes in what it finds.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/path"
	"github.com/weftsolver/weft/bridge/vet/internal/scanner"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// whole returns a text as a scanner needs it: one in which it sees just the cursor move.
func (m *machine) whole(text *term.Term) *term.Term {
	if m.SumsUpScanners {
		return text.Whole()
	}
	return text
}

// hideChecks makes hints of those that a write has passed, since a scanner need not know how much room is left.
func (m *machine) hideChecks(before *path.Path) {
	if m.SumsUpScanners && m.path != nil {
		m.path = before.And(m.path.Since(before).Hint())
	}
}

// sumUp adds to the exits of a loop what holds of a scanner, and reports whether the loop is one.
func (c *cutting) sumUp(record *Loop, before *memory.State, atHead state, exits []edge) bool {
	loop := scanner.Loop{
		State: slices.Clip(record.State), First: slices.Clip(record.Entry.Values), Next: slices.Clip(record.Back.Values),
		Continues: c.path.Since(atHead.path), Epoch: record.Holds.Epoch, NeedsAll: c.IsSearch,
	}
	for _, w := range c.regions {
		if !w.IsToBytes() || w.Object == c.Store.Int(0) {
			continue
		}
		if bytes := c.heap.Bytes(atHead.memory, w.Object); bytes.Op == term.OpVar && bytes.Epoch >= c.epoch {
			c.buffers = append(c.buffers, w.Object)
			loop.State = append(loop.State, bytes)
			loop.First = append(loop.First, c.heap.Bytes(before, w.Object))
			loop.Next = append(loop.Next, c.heap.Bytes(c.memory, w.Object))
		}
	}
	for _, exit := range exits {
		loop.Exits = append(loop.Exits, exit.path.Since(atHead.path))
		loop.Outliving = append(loop.Outliving, c.carriedBy(exit)...)
	}
	limit := c.Store.Work() + c.Fuel/2
	summary := scanner.Summarise(loop, func() bool { return c.Store.Work() < limit })
	for i, known := range summary {
		c.leave(&exits[i], known, atHead.path)
	}
	c.HasScanners = c.HasScanners || summary != nil
	return summary != nil
}

// carriedBy returns the terms in the values and cells that an edge carries, in no order.
func (c *cutting) carriedBy(e edge) value {
	all := slices.Concat(append(slices.Collect(maps.Values(e.carried)), e.values)...)
	for _, cell := range c.cells {
		all = append(all, c.heap.Load(e.memory, cell.Leaves[0], cell.Address))
	}
	return all
}

// leave tells an edge what holds where it leaves a scanner.
func (c *cutting) leave(e *edge, exit scanner.Exit, atHead *path.Path) {
	premise := e.path.Decide(exit.Premise)
	if exit.IsAfterRound && atHead.Decide(exit.Premise).Is(true) {
		e.path = atHead
	}
	e.path = e.path.And(premise.Implies(exit.Fact))
	for _, result := range exit.Results {
		isReplaced := c.replace(e, result.Of, premise.Ite(result.Value, result.Of))
		if !isReplaced || result.Of.Sort == term.Int { // a number also lives on in sums and in the invariant
			e.path = e.path.And(premise.Implies(result.Of.Eq(result.Value)))
		}
	}
}

// replace puts a result in place of a term that an edge carries, in a value or in memory. It reports whether there was one.
func (c *cutting) replace(e *edge, old, result *term.Term) (isReplaced bool) {
	replaced := func(v value) value {
		at := slices.Index(v, old)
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
		if c.heap.Load(e.memory, cell.Leaves[0], cell.Address) == old {
			e.memory = c.heap.Store(e.memory, cell.Leaves[0], cell.Address, result)
			isReplaced = true
		}
	}
	for _, object := range c.buffers {
		if c.heap.Bytes(e.memory, object) == old {
			e.memory = c.heap.Fill(e.memory, object, result)
			isReplaced = true
		}
	}
	return isReplaced
}
