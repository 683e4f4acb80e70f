// Package cells reasons about reads and writes of single cells, for arrays and for
// sequences alike. Here a table is either of them.
//
// Tables that are equal or differ by writes form a [Family]. Two tables of a family
// agree at an index if a path between them passes no write to that index (Christ and
// Hoenicke, "Weakly equivalent arrays"). A family judges a candidate model by that rule
// alone: it states lemmas where two reads disagree, and else tells what each table holds.
//
// A sequence is an array whose cells exist only below its length (Sheng and others,
// "Reasoning about vectors using an SMT theory of sequences").
package cells

import (
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// IsWrite reports whether t is its first argument with one cell overwritten.
func IsWrite(t *term.Term) bool {
	return t.Op() == term.OpStore || t.Op() == term.OpUpdate && t.Arg(2).Op() == term.OpUnit
}

func isRead(t *term.Term) bool { return t.Op() == term.OpSelect || t.Op() == term.OpNth }

// written returns the element that a write puts in its cell.
func written(write *term.Term) *term.Term {
	if write.Op() == term.OpUpdate {
		return write.Arg(2).Arg(0)
	}
	return write.Arg(2)
}

// A Builder builds simplified terms about tables.
type Builder struct{ *hosting.Maker }

// Read returns the element of a table at an index.
func (b Builder) Read(table, index *term.Term) *term.Term {
	return b.Make(readOperator(table), table, index)
}

func readOperator(table *term.Term) term.Op {
	if table.Sort().IsSeq() {
		return term.OpNth
	}
	return term.OpSelect
}

// Same returns x = y. It leaves no term behind for numbers that differ by a constant.
func (b Builder) Same(x, y *term.Term) *term.Term { return b.Simplify(b.Eq(x, y)) }

// hasCell returns the formula that a table has a cell at an index.
func (b Builder) hasCell(table, index *term.Term) *term.Term {
	if !table.Sort().IsSeq() {
		return b.Bool(true)
	}
	last := linear.Of(b.Make(term.OpLen, table)).Plus(-1)
	return b.Simplify(b.Between(linear.Int(0), linear.Of(index), last))
}

// A Candidate is the model to be judged.
type Candidate struct {
	Host    *hosting.Host
	Numbers *hosting.ValueNumbers
	// Class returns one term for all tables that must get one value. The host's
	// equalities must be able to explain why.
	Class func(table *term.Term) *term.Term
	// HasCell reports whether a table has a cell at an index. Nil means always.
	HasCell func(table, index *term.Term) bool
}

// Families groups relevant tables, and the relevant reads of them.
func (c *Candidate) Families(tables, reads []*term.Term) []*Family {
	c.Host.Tick(8 * (len(tables) + len(reads)))
	classesOf := func(table *term.Term) []*term.Term {
		if IsWrite(table) {
			return []*term.Term{c.Class(table), c.Class(table.Arg(0))}
		}
		return []*term.Term{c.Class(table)}
	}
	var families []*Family
	byClass := map[*term.Term]*Family{}
	for _, group := range graph.Linked(tables, classesOf) {
		f := newFamily(c, group)
		families = append(families, f)
		for _, table := range group {
			byClass[c.Class(table)] = f
		}
	}
	for _, read := range reads {
		if f := byClass[c.Class(read.Arg(0))]; f != nil {
			f.reads = append(f.reads, read)
		}
	}
	return families
}
