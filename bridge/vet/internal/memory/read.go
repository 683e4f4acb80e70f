package memory

import (
	"cmp"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A read asks for a cell or, without an Offset, for all bytes of an object as one text.
type read struct {
	state *State
	leaf  layout.Leaf
	Address
}

func (r read) in(s *State) read {
	r.state = s
	return r
}

var byteElements = layout.Leaf{Kind: layout.Uint8, Field: layout.Element}

// Load returns the value of a cell, which is not in the nil object.
func (h *Heap) Load(s *State, leaf layout.Leaf, from Address) *term.Term {
	if leaf.Kind == layout.Untracked || leaf.Kind == layout.Parameter {
		return h.Zero(leaf.Kind)
	}
	return h.read(read{s, leaf, from})
}

// Text returns count bytes of a slice or an array.
func (h *Heap) Text(s *State, from Address, count *term.Term) *term.Term {
	if object := from.Object; object.Op == term.OpIte && count.Op == term.OpIte && count.Args[0] == object.Args[0] {
		side := func(i int) *term.Term { return h.Text(s, Address{object.Args[i], from.Offset}, count.Args[i]) }
		return object.Args[0].Ite(side(1), side(2)) // so that each side is a whole text, and no slice of a choice
	}
	return h.Bytes(s, from.Object).Slice(from.Offset, from.Offset.Add(count))
}

// Bytes returns all bytes of an object.
func (h *Heap) Bytes(s *State, object *term.Term) *term.Term {
	return h.read(read{s, byteElements, Address{Object: object}})
}

func (h *Heap) read(r read) *term.Term {
	if r.Object.Op != term.OpIte {
		r.state = h.lastWrite(r)
	}
	value, ok := h.reads[r]
	if !ok {
		value = h.resolve(r)
		h.reads[r] = value
	}
	return value
}

// lastWrite skips the writes that cannot matter.
func (h *Heap) lastWrite(r read) *State {
	if initial := h.objects[r.Object].initial; initial != nil && initial.IsFixed {
		return h.start
	}
	s := r.state
	for s.kind != start && s.kind != merged && h.hits(s, r).Is(false) {
		s = s.previous
	}
	return s
}

// hits returns the formula that the last write of s is to the cell that r asks for.
func (h *Heap) hits(s *State, r read) *term.Term {
	switch {
	case !s.affects(r.leaf), s.kind == forgotten && h.IsAllocatedSince(r.Object, s.objects):
		return h.store.Bool(false)
	case s.Object == nil:
		return h.store.Bool(!IsPrivate(r.Object))
	}
	sameObject := r.Object.Eq(s.Object)
	switch {
	case sameObject.Is(false) || r.Offset == nil || s.kind == forgotten:
		return sameObject
	case s.kind == copied:
		return sameObject.And(r.Offset.Sub(s.Offset).IsIndexOf(s.count))
	}
	return sameObject.And(r.Offset.Eq(s.Offset))
}

func (h *Heap) resolve(r read) *term.Term {
	s := r.state
	switch {
	case r.Object.Op == term.OpIte:
		return h.readEither(r)
	case s.kind == start:
		return h.initially(r)
	case s.kind == merged:
		return s.value.Ite(h.read(r.in(s.previous)), h.read(r.in(s.other)))
	}
	return h.hits(s, r).Choose(func() *term.Term { return h.afterWrite(r) }, func() *term.Term { return h.read(r.in(s.previous)) })
}

// readEither reads from one of two objects. Nothing is ever read from nil.
func (h *Heap) readEither(r read) *term.Term {
	isFirst := r.Object.Args[0]
	first, second := r, r
	first.Object, second.Object = r.Object.Args[1], r.Object.Args[2]
	if r.Offset != nil && r.Offset.Op == term.OpIte && r.Offset.Args[0] == isFirst {
		first.Offset, second.Offset = r.Offset.Args[1], r.Offset.Args[2]
	}
	switch h.store.Int(0) {
	case first.Object:
		return h.read(second)
	case second.Object:
		return h.read(first)
	}
	return isFirst.Ite(h.read(first), h.read(second))
}

// afterWrite returns the value if the last write hit it.
func (h *Heap) afterWrite(r read) *term.Term {
	s := r.state
	switch {
	case s.kind == forgotten:
		return h.anyValue(r)
	case r.Offset == nil && s.kind == stored:
		return h.read(r.in(s.previous)).Splice(s.Offset, s.value.Byte())
	case r.Offset == nil:
		return h.read(r.in(s.previous)).Splice(s.Offset, h.Text(s.other, s.source, s.count))
	case s.kind == stored:
		return s.value
	}
	return h.read(read{s.other, r.leaf, s.source.Plus(r.Offset.Sub(s.Offset))})
}

func (h *Heap) initially(r read) *term.Term {
	o := h.objects[r.Object]
	switch {
	case o.initial == nil && o.size == nil:
	case o.initial == nil && r.Offset == nil:
		return o.size.Zeros()
	case o.initial == nil:
		return h.Zero(r.leaf.Kind)
	case o.initial.Bytes != nil && r.Offset == nil:
		return o.initial.Bytes
	case o.initial.Bytes != nil && r.leaf.Kind == layout.Uint8:
		return o.initial.Bytes.At(r.Offset)
	case r.Offset != nil && o.initial.Cell != nil:
		if value := o.initial.Cell(r.leaf, r.Offset); value != nil {
			return value
		}
	}
	return h.anyValue(r)
}

// anyValue returns an unknown for what a state has forgotten. Reads by other terms for the same cell get
// other unknowns, which loses no behaviour.
func (h *Heap) anyValue(r read) *term.Term {
	s := r.state
	epoch := max(s.epoch, r.Object.Epoch)
	switch {
	case r.Offset == nil && s.kind == forgotten && s.value != nil:
		return s.value
	case r.Offset == nil:
		return h.unknown(layout.Text, "bytes", epoch, 0)
	case r.leaf == byteElements:
		return h.Bytes(s, r.Object).At(r.Offset)
	}
	allocated := max(s.allocated, -r.Object.Range.Lo.Int64()) // an unknown object may be later than the state
	return h.unknown(r.leaf.Kind, h.Name(r.leaf, r.Object), max(epoch, r.Offset.Epoch), allocated)
}

// Name returns what to call a cell in an invariant.
func (h *Heap) Name(leaf layout.Leaf, object *term.Term) string {
	switch leaf.Field {
	case layout.Element:
		return "element"
	case layout.Anywhere, layout.Variable:
		return cmp.Or(h.Names[object], "variable")
	}
	return leaf.Field
}
