package vectors

// The procedures for words take a write for a variable, so the anchors of a program that
// pushes, pops and writes rarely fit each other. But such a program is a function of its inputs.
// Once all reads are passed down to those, running it on their values gives a model.

import (
	"slices"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// A derivation computes words from their arguments.
type derivation struct {
	*Vectors
	sources  map[*term.Term]*term.Term // for a class, a computed word in it
	elements map[*term.Term][]term.Value
}

func isComputed(w *term.Term) bool {
	op := w.Op()
	return op == term.OpConcat || op == term.OpUnit || op == term.OpSubstr || cells.IsWrite(w)
}

// derive reports whether the computed words are a model, and if so sets them.
// Otherwise it passes down the reads that they get wrong.
func (v *Vectors) derive() bool {
	if len(v.all.Absences)+len(v.all.Calls) > 0 || slices.ContainsFunc(v.all.Words, constraint.IsTransduction) {
		return false
	}
	d := derivation{Vectors: v, sources: map[*term.Term]*term.Term{}, elements: map[*term.Term][]term.Value{}}
	for _, w := range v.all.Words {
		if class := v.class(w); isComputed(w) && d.sources[class] == nil {
			d.sources[class] = w
		}
	}
	if slices.ContainsFunc(v.all.Lengths, d.hasOtherLength) || !d.checkReads() {
		return false
	}
	if slices.ContainsFunc(v.all.Equations, d.differ) || !d.checkDisequations() {
		return false
	}
	for _, w := range v.all.Words {
		d.of(w)
	}
	for _, w := range v.all.Words {
		v.host.SetValue(w, term.SeqValue(w.Sort(), d.elements[w]))
	}
	return true
}

func (d derivation) hasOtherLength(w *term.Term) bool { return len(d.of(w)) != d.length(w) }

func (d derivation) checkReads() (hold bool) {
	hold = true
	for _, read := range d.all.Readings {
		elements := d.of(read.Arg(0))
		at, ok := d.position(read.Arg(1), len(elements))
		if ok && !elements[at].Equal(d.host.Value(read)) {
			hold = false
			d.passDown(read)
		}
	}
	return hold
}

func (d derivation) checkDisequations() (hold bool) {
	hold = true
	for _, pair := range d.all.Disequations {
		if !d.differ(pair) {
			hold = false
			d.nameDifference(pair)
		}
	}
	return hold
}

func (d derivation) differ(pair constraint.Pair) bool {
	a, b := d.of(pair.A), d.of(pair.B)
	d.host.Tick(2 + len(a))
	return !slices.EqualFunc(a, b, term.Value.Equal)
}

// passDown makes a read one of the word that its element comes from.
func (d derivation) passDown(read *term.Term) {
	switch w := read.Arg(0); {
	case cells.IsWrite(w):
		cells.SpellOut(d.host, read)
	case w.Op() == term.OpConcat || w.Op() == term.OpSubstr:
		d.defineOrigin(read)
	case d.sources[d.class(w)] != nil:
		cells.Move(d.host, read, d.sources[d.class(w)])
	}
}

func (d derivation) of(w *term.Term) []term.Value {
	elements, ok := d.elements[w]
	if ok {
		return elements
	}
	d.elements[w] = d.host.Value(w).Elems() // stands if w is an input, and ends a cycle of equations
	if isComputed(w) {
		d.elements[w] = d.compute(w)
	} else if source := d.sources[d.class(w)]; source != nil {
		d.elements[w] = d.of(source)
	}
	return d.elements[w]
}

// compute goes by the values of the arguments alone, since arithmetic need not know their lengths.
func (d derivation) compute(w *term.Term) []term.Value {
	switch w.Op() {
	case term.OpUnit:
		return []term.Value{d.host.Value(w.Arg(0))}
	case term.OpConcat:
		var parts [][]term.Value
		for _, part := range w.Args() {
			parts = append(parts, d.of(part))
		}
		return d.join(parts...)
	}
	whole := d.of(w.Arg(0))
	at, isInside := d.position(w.Arg(1), len(whole))
	switch {
	case w.Op() == term.OpSubstr && isInside:
		return whole[at:][:min(d.length(w), len(whole)-at)]
	case w.Op() == term.OpSubstr:
		return nil
	case isInside:
		return d.join(whole[:at], d.of(w.Arg(2)), whole[at+1:])
	}
	return whole
}

func (d derivation) join(parts ...[]term.Value) []term.Value {
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	elements := d.allocate(length)[:0]
	for _, part := range parts {
		elements = append(elements, part...)
	}
	return elements
}
