package vectors

// A program that pushes and pops between its writes builds concatenations and substrings of
// written words. Reads are passed down through those, so that they meet the writes.

import (
	"slices"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleReadThrough = &theory.Rule{Name: "read-through", Why: "an element of a concatenation or a substring is one of the word that it comes from"}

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
	inside := v.Between(linear.Int(0), linear.Of(read.Arg(1)), v.Length(read.Arg(0)).Plus(-1))
	f := v.Simplify(v.Implies(inside, v.origin(read)))
	if v.Hints != nil {
		v.citeOrigin(f, read.Arg(0), read.Arg(1))
	}
	v.host.Define(ruleReadThrough, read, f)
}

func (v *Vectors) citeOrigin(f, w, at *term.Term) {
	if w.Op() == term.OpSubstr {
		v.Hints.Cite(f, "element-of-window", w.Arg(0), w.Arg(1), w.Arg(2), at)
		return
	}
	for i, part := range w.Args() {
		before, after := v.Concat(w.Sort(), w.Args()[:i]...), v.Concat(w.Sort(), w.Args()[i+1:]...)
		if part.Op() == term.OpUnit {
			v.Hints.Cite(f, "nth-of-unit", before, part.Arg(0), after, at)
		} else {
			v.Hints.Cite(f, "element-of-part", before, part, after, v.Integer(linear.Of(at).Sub(v.Length(before))), at)
		}
	}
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

// origin says where a read inside a concatenation or a substring gets its element.
func (v *Vectors) origin(read *term.Term) *term.Term {
	w := read.Arg(0)
	at := linear.Of(read.Arg(1))
	if w.Op() == term.OpSubstr {
		return v.Same(read, v.Element(w.Arg(0), at.Add(linear.Of(w.Arg(1)))))
	}
	start := v.Length(w)
	var formula *term.Term
	for _, part := range slices.Backward(w.Args()) {
		end := start
		start = end.Sub(v.Length(part))
		element := v.Element(part, at.Sub(start))
		if part.Op() == term.OpUnit {
			element = part.Arg(0)
		}
		if formula == nil {
			formula = v.Same(read, element)
		} else {
			formula = v.Ite(v.Lt(at, end), v.Same(read, element), formula)
		}
	}
	return formula
}
