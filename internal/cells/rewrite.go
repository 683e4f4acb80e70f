package cells

// This file holds the equivalences that simplify reads and writes before the search.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A Rewriter simplifies reads and writes.
type Rewriter struct {
	Builder
	slots map[*term.Term]slot // of the stores that have been indexed
}

// Rewrite gets a term whose arguments are simplified, and returns it if no rule applies.
func (r *Rewriter) Rewrite(t *term.Term) *term.Term {
	switch {
	case t.Op() == term.OpSelect:
		return r.rewriteSelect(t)
	case IsWrite(t):
		return r.rewriteWrite(t)
	}
	return t
}

// rewriteSelect looks through the writes that are surely to other cells.
func (r *Rewriter) rewriteSelect(t *term.Term) *term.Term {
	array, index := t.Arg(0), t.Arg(1)
	for array.Op() == term.OpStore {
		r.Meter.Tick(2)
		if ahead := r.skipBlock(array, index); ahead != array {
			array = ahead
			continue
		}
		hit := r.Same(index, array.Arg(1))
		if hit == r.Bool(true) {
			return written(array)
		}
		if hit != r.Bool(false) {
			break
		}
		array = array.Arg(0)
	}
	if array.Op() == term.OpConstArray {
		return array.Arg(0)
	}
	if array.Op() == term.OpSelect && array.Arg(0).Op() == term.OpStore {
		if element := r.readMatrix(array.Arg(0), array.Arg(1), index); element != nil {
			return element
		}
	}
	return r.App(term.OpSelect, array, index)
}

// readMatrix reads through a write that puts a row back with some cells changed, as a write
// to a heap or to an array with two indices does. It returns nil for any other write.
// Left to the search, each such row would be compared with all earlier ones.
func (b Builder) readMatrix(write, row, column *term.Term) *term.Term {
	older, changedRow := write.Arg(0), write.Arg(1)
	oldCells := b.Read(older, changedRow)
	var changes []*term.Term
	for t := written(write); t != oldCells; t = t.Arg(0) {
		b.Meter.Tick(2)
		if t.Op() != term.OpStore {
			return nil
		}
		changes = append(changes, t)
	}
	element := b.Read(b.Read(older, row), column)
	for _, change := range slices.Backward(changes) {
		hit := b.And(b.Same(row, changedRow), b.Same(column, change.Arg(1)))
		element = b.Ite(hit, written(change), element)
	}
	return element
}

// rewriteWrite drops a write that changes nothing, or that this one overwrites at once.
func (b Builder) rewriteWrite(t *term.Term) *term.Term {
	table, index, element := t.Arg(0), t.Arg(1), written(t)
	switch {
	case isRead(element) && element.Arg(0) == table && element.Arg(1) == index:
		return table
	case table.Op() == term.OpConstArray && table.Arg(0) == element:
		return table
	case IsWrite(table) && table.Arg(1) == index:
		return b.Make(t.Op(), table.Arg(0), index, t.Arg(2))
	}
	return t
}
