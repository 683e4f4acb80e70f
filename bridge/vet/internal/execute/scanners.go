package execute

// This file gives loops to package scanner, and takes in what it finds.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/path"
	"github.com/weftsolver/weft/bridge/vet/internal/scanner"
)

// sumUp adds to the exits of a loop what holds of a scanner, and reports whether the loop is one.
func (m *machine) sumUp(record *Loop, atHead *path.Path, exits []edge) bool {
	loop := scanner.Loop{
		State: record.State, First: record.Entry.Values, Next: record.Back.Values,
		Continues: m.path.Since(atHead), Epoch: record.Holds.Epoch, NeedsAll: m.IsSearch,
	}
	for _, exit := range exits {
		loop.Exits = append(loop.Exits, exit.path.Since(atHead))
	}
	limit := m.Store.Work() + m.Fuel/2
	summary := scanner.Summarise(loop, func() bool { return m.Store.Work() < limit })
	for i, known := range summary {
		m.leave(&exits[i], known, atHead)
	}
	m.HasScanners = m.HasScanners || summary != nil
	return summary != nil
}

// leave tells an edge what holds where it leaves a scanner. Texts that it carries give way to their results.
func (m *machine) leave(e *edge, exit scanner.Exit, atHead *path.Path) {
	premise := e.path.Decide(exit.Premise)
	if exit.IsAfterRound && atHead.Decide(exit.Premise).Is(true) {
		e.path = atHead
	}
	e.path = e.path.And(premise.Implies(exit.Fact))
	for i, text := range exit.Texts {
		isReplaced := false
		replaced := func(v value) value {
			if at := slices.Index(v, text); at >= 0 && premise.Is(true) {
				isReplaced = true
				return slices.Replace(slices.Clone(v), at, at+1, exit.Results[i])
			}
			return v
		}
		e.values, e.carried = replaced(e.values), maps.Clone(e.carried)
		for v, carried := range e.carried {
			e.carried[v] = replaced(carried)
		}
		if !isReplaced {
			e.path = e.path.And(premise.Implies(text.Eq(exit.Results[i])))
		}
	}
}
