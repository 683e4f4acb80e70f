package vectors

// This file gives values to the plain words, and mends what those values get wrong.

import (
	"reflect"
	"slices"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/limit"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// Complete gives the plain words their values. The anchors must have theirs, and
// [Vectors.Refine] must have found no fault. If the values are no model, Complete states
// lemmas, or else returns the writes that need their full definitions. It changes the
// values of anchors only if mayDerive is set.
func (v *Vectors) Complete(mayDerive bool) (undecided []*term.Term) {
	var broken []*cells.Family
	progress := v.host.Progress()
	for i, family := range v.families {
		if !v.paint(family, i) {
			broken = append(broken, family)
		}
	}
	if len(broken) > 0 && mayDerive && v.host.Progress() == progress && v.derive() {
		return nil
	}
	v.separate()
	if v.host.Progress() != progress {
		return nil
	}
	for _, family := range broken {
		undecided = append(undecided, writesOf(family)...)
	}
	return undecided
}

// paint reports whether the anchors of the family fit its reads and writes, and each other.
func (v *Vectors) paint(family *cells.Family, number int) (fits bool) {
	first := family.Tables[0]
	size, _ := first.Sort().Elem().Size()
	// A filler for each family makes their words differ without a lemma.
	p := painter{Vectors: v, first: first, filler: first.Sort().Elem().Nth(number % size)}
	fits = true
	for i, elements := range cells.Paint(family, p) {
		w := family.Tables[i]
		if !v.isAnchor[w] {
			v.host.SetValue(w, term.SeqValue(w.Sort(), elements))
		} else if !v.checkAnchor(family, w, elements) {
			fits = false
		}
	}
	return fits
}

// checkAnchor reports whether an anchor has the wanted elements. Where another word
// of the family knows better, the anchor gets a read, which its procedure must obey.
func (v *Vectors) checkAnchor(family *cells.Family, anchor *term.Term, want []term.Value) bool {
	got := v.host.Value(anchor).Elems()
	v.host.Tick(len(got))
	if slices.EqualFunc(got, want, term.Value.Equal) {
		return true
	}
	for _, index := range family.Indices() {
		if at, ok := v.position(index, min(len(got), len(want))); ok && !got[at].Equal(want[at]) {
			family.Bring(anchor, index)
		}
	}
	return false
}

// position returns the value of an index, and whether it lies in a word of the given length.
func (v *Vectors) position(index *term.Term, length int) (int, bool) {
	at, ok := v.host.Number(linear.Of(index)).Int64()
	return int(at), ok && 0 <= at && at < int64(length)
}

// separate names a difference for the words that should differ, and do not by chance.
func (v *Vectors) separate() {
	for _, d := range v.disequations {
		a, b := v.host.Value(d.A), v.host.Value(d.B)
		v.host.Tick(2 + a.Len())
		if a.Equal(b) {
			v.nameDifference(d)
		}
	}
}

func (v *Vectors) nameDifference(disequation constraint.Pair) {
	equation := v.host.Formula(disequation.Lit.Not())
	axiom := v.Difference(disequation.A, disequation.B)
	v.host.Define(axiom.Rule, equation, v.Hints.Cite(v.Or(equation, axiom.Formula), hint.Also, axiom.Formula))
}

// A painter makes the elements of the words of one family.
type painter struct {
	*Vectors
	first  *term.Term
	filler term.Value
}

func (p painter) Blank(entries []cells.Entry) []term.Value {
	elements := p.allocate(p.length(p.first))
	for i := range elements {
		elements[i] = p.filler
	}
	if p.isAnchor[p.first] {
		copy(elements, p.host.Value(p.first).Elems())
	}
	for _, entry := range entries {
		if at, ok := p.position(entry.Index, len(elements)); ok && entry.Element != nil {
			elements[at] = p.host.Value(entry.Element)
		}
	}
	return elements
}

func (p painter) With(elements []term.Value, entry cells.Entry) []term.Value {
	at, ok := p.position(entry.Index, len(elements))
	if !ok {
		return elements
	}
	changed := p.allocate(len(elements))
	copy(changed, elements)
	changed[at] = p.filler
	if entry.Element != nil {
		changed[at] = p.host.Value(entry.Element)
	}
	return changed
}

func (v *Vectors) allocate(length int) []term.Value {
	limit.Announce(v.Meter.Context(), int64(length)*int64(reflect.TypeFor[term.Value]().Size()))
	v.Meter.Poll()
	v.host.Tick(4 + length)
	return make([]term.Value, length)
}
