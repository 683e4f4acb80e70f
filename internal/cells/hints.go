package cells

// This file notes for certificates why the lemmas hold.

import "github.com/weftsolver/weft/theory/term"

// citeWrite notes what a read of a write gives.
func (b Builder) citeWrite(formula, write, index *term.Term) {
	for _, entry := range readEntries(write) {
		b.Hints.Cite(formula, entry, write.Arg(0), write.Arg(1), written(write), index)
	}
}

// readEntries names the entries of the checker's table on a read of the written cell, and of another.
// They take the table, index and element of the write, and the index of the read.
func readEntries(write *term.Term) []string {
	if write.Op() == term.OpStore {
		return []string{"read-written", "read-unwritten"}
	}
	return []string{"nth-written", "nth-unwritten"}
}

// citeCell notes that equal tables agree at equal indices, and what each holds if it is a write or constant.
func (b Builder) citeCell(formula *term.Term, tables, indices [2]*term.Term) {
	var reads []*term.Term
	for i, table := range tables {
		reads = append(reads, b.App(readOperator(table), table, indices[i]))
		if IsWrite(table) {
			b.citeWrite(formula, table, indices[i])
		}
		if table.Op() == term.OpConstArray {
			b.Hints.Cite(formula, "read-filled", table.Arg(0), indices[i])
		}
	}
	b.Hints.Cite(formula, "congruence", reads...)
}
