package vectors

// A program that pushes and pops between its writes builds concatenations and substrings of
// written words. Reads are passed down through those, so that they meet the writes.

import (
	"slices"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/theory/term"
)

// readThrough passes down each read that has a write below it.
func (v *Vectors) readThrough() {
	holdsWrite := map[*term.Term]bool{}
	for _, read := range v.all.Readings {
		w := read.Arg(0)
		if !cells.IsWrite(w) && v.hasCell(w, read.Arg(1)) && v.findWrite(w, holdsWrite) {
			v.defineOrigin(read)
		}
	}
}

func (v *Vectors) defineOrigin(read *term.Term) {
	origin := v.Origin(read)
	v.host.Define(origin.Rule, read, origin.Formula)
}

// findWrite reports whether w is a write, or is cut or joined from one.
func (v *Vectors) findWrite(w *term.Term, known map[*term.Term]bool) bool {
	found, ok := known[w]
	if ok {
		return found
	}
	v.host.Tick(2 + len(w.Args()))
	switch w.Op() {
	case term.OpSubstr:
		found = v.findWrite(w.Arg(0), known)
	case term.OpConcat:
		found = slices.ContainsFunc(w.Args(), func(part *term.Term) bool { return v.findWrite(part, known) })
	default:
		found = cells.IsWrite(w)
	}
	known[w] = found
	return found
}
