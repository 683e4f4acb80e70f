// Package memory models Go's memory as objects of cells, which pointers and slices may share.
//
// A [State] is the history of writes that led to it. A read walks back through that history, and becomes a choice
// wherever a write may have hit the same cell. So no query needs a theory of arrays.
package memory

import (
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// Objects are numbers. Nil is 0. Those that a run allocates count down from -1, so an unknown pointer cannot point to a
// later one. Those from before the run count up from 1. Private ones lie above what an unknown pointer can be.
const lastOutside = 1 << 40

// An Address is a cell of an object.
type Address struct{ Object, Offset *term.Term }

// Plus returns the address that is some cells further.
func (a Address) Plus(cells *term.Term) Address { return Address{a.Object, a.Offset.Add(cells)} }

// Initial is what an object holds before any write.
type Initial struct {
	// Cell returns nil for what is not known.
	Cell func(leaf layout.Leaf, offset *term.Term) *term.Term
	// Bytes, if it is not nil, has a byte for each cell, and counts for the cells that are bytes.
	Bytes *term.Term
	// IsFixed says that nothing writes the object.
	IsFixed bool
}

type object struct {
	serial  int
	size    *term.Term // nil for an object from before the run
	initial *Initial
}

// A Heap holds the objects of one run.
type Heap struct {
	// Epoch is given to new unknowns.
	Epoch int
	// Writes lists all writes so far, on whatever path.
	Writes []Write
	// Names has those of the objects that are variables.
	Names map[*term.Term]string

	store     *term.Store
	objects   map[*term.Term]object
	allocated int64
	start     *State
	reads     map[read]*term.Term
}

// NewHeap returns a heap, and its state at the start, of which nothing is known.
func NewHeap(store *term.Store) (*Heap, *State) {
	h := &Heap{
		store: store, start: &State{kind: start},
		Names: map[*term.Term]string{}, objects: map[*term.Term]object{}, reads: map[read]*term.Term{},
	}
	return h, h.start
}

func (h *Heap) register(id int64, o object) Address {
	o.serial = len(h.objects)
	address := Address{h.store.Int(id), h.store.Int(0)}
	h.objects[address.Object] = o
	return address
}

// Allocate returns a new object of so many cells. They are zero if initial is nil.
func (h *Heap) Allocate(size *term.Term, initial *Initial) Address {
	h.allocated++
	return h.register(-h.allocated, object{size: size, initial: initial})
}

// AllocatePrivate returns a new object to which no pointer is kept in memory.
func (h *Heap) AllocatePrivate(size *term.Term) Address {
	return h.register(lastOutside+1+int64(len(h.objects)), object{size: size})
}

// Outside returns an object from before the run. Its cells are unknown if initial is nil.
func (h *Heap) Outside(initial *Initial) Address {
	return h.register(1+int64(len(h.objects)), object{initial: initial})
}

// IsPrivate reports whether a term is an object of [Heap.AllocatePrivate].
func IsPrivate(object *term.Term) bool {
	id, _ := object.Int64()
	return id > lastOutside
}

// Count returns the number of objects so far.
func (h *Heap) Count() int { return len(h.objects) }

// IsAllocatedSince reports whether a term is an object that the run has allocated since there were so many.
func (h *Heap) IsAllocatedSince(id *term.Term, count int) bool {
	o := h.objects[id]
	return o.size != nil && o.serial >= count
}

// Zero returns the zero value of a leaf that is no array.
func (h *Heap) Zero(kind layout.Kind) *term.Term {
	switch kind.Sort() {
	case term.Bool:
		return h.store.Bool(false)
	case term.Text:
		return h.store.Text("")
	}
	return h.store.Int(0)
}

// Unknown returns any value of a kind.
func (h *Heap) Unknown(kind layout.Kind, name string) *term.Term {
	return h.unknown(kind, name, h.Epoch, h.allocated)
}

// UnknownAtStart returns any value that there can be before the run.
func (h *Heap) UnknownAtStart(kind layout.Kind, name string) *term.Term {
	return h.unknown(kind, name, 0, 0)
}

func (h *Heap) unknown(kind layout.Kind, name string, epoch int, allocated int64) *term.Term {
	within := kind.Range()
	switch kind {
	case layout.Untracked, layout.Parameter:
		return h.Zero(kind)
	case layout.Object, layout.Array:
		within = term.Between(-allocated, lastOutside)
		name = "base(" + name + ")"
	case layout.Offset:
		name = "offset(" + name + ")"
	case layout.Length:
		name = "len(" + name + ")"
	case layout.Spare:
		name = "spare(" + name + ")"
	}
	return h.store.Var(name, kind.Sort(), within, epoch)
}
