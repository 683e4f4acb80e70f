package memory

import (
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

type stateKind uint8

const (
	start stateKind = iota
	stored
	copied
	forgotten
	merged
)

// A State is the memory at some point. It never changes.
type State struct {
	Write
	kind     stateKind
	previous *State
	value    *term.Term // stored; for merged, the formula that chooses previous; for forgotten, the new bytes or nil
	other    *State     // merged with; for copied, the state that is copied from
	source   Address    // copied
	count    *term.Term // copied
	// For what is forgotten, these are the heap's numbers at the time.
	epoch, objects int
	allocated      int64
}

// A Write says which cells may have changed.
type Write struct {
	// Address has no Object if it may be any but a private one.
	Address
	// Leaves are nil if they may be any.
	Leaves []layout.Leaf
	// IsCell says that it is just the cell at the Address.
	IsCell bool
}

// Equal reports whether two writes are to the same cells.
func (w Write) Equal(other Write) bool {
	return w.Address == other.Address && w.IsCell == other.IsCell && slices.Equal(w.Leaves, other.Leaves)
}

// IsToBytes reports whether a write is to the bytes of one known object, and to nothing else.
func (w Write) IsToBytes() bool {
	return w.Object != nil && w.Object.IsConst() && slices.Equal(w.Leaves, []layout.Leaf{byteElements})
}

func (w Write) affects(read layout.Leaf) bool {
	return w.Leaves == nil || slices.ContainsFunc(w.Leaves, func(l layout.Leaf) bool { return l.Affects(read) })
}

func (h *Heap) written(s *State) *State {
	h.Writes = append(h.Writes, s.Write)
	return s
}

// Store returns the state after a cell is written.
func (h *Heap) Store(s *State, leaf layout.Leaf, to Address, value *term.Term) *State {
	leaves := []layout.Leaf{leaf}
	if leaf.Kind == layout.Untracked || leaf.Kind == layout.Parameter {
		return h.forgetParameters(s, to.Object, leaves)
	}
	return h.written(&State{kind: stored, previous: s, Write: Write{to, leaves, true}, value: value})
}

// Copy returns the state after count cells, which have the given leaves, are copied as by memmove.
func (h *Heap) Copy(s *State, leaves []layout.Leaf, to, from Address, count *term.Term) *State {
	tracked := slices.DeleteFunc(slices.Clone(leaves), func(l layout.Leaf) bool { return l.Kind == layout.Parameter })
	if len(tracked) > 0 && count != h.store.Int(0) {
		s = h.written(&State{kind: copied, previous: s, Write: Write{Address: to, Leaves: tracked}, other: s, source: from, count: count})
	}
	return h.forgetParameters(s, to.Object, leaves)
}

// forgetParameters accounts for the write of a type parameter, which another pointer may see as a type of its own.
func (h *Heap) forgetParameters(s *State, object *term.Term, leaves []layout.Leaf) *State {
	parameters := slices.DeleteFunc(slices.Clone(leaves), func(l layout.Leaf) bool { return l.Kind != layout.Parameter })
	if len(parameters) == 0 || IsPrivate(object) {
		return s
	}
	return h.Forget(s, object, parameters)
}

// Forget returns the state in which the given leaves of an object hold anything. See [Write] for what nil means.
func (h *Heap) Forget(s *State, object *term.Term, leaves []layout.Leaf) *State {
	return h.written(&State{
		kind: forgotten, previous: s, Write: Write{Address: Address{Object: object}, Leaves: leaves},
		epoch: h.Epoch, objects: len(h.objects), allocated: h.allocated,
	})
}

// Fill returns the state in which the bytes of an object are those of a text.
func (h *Heap) Fill(s *State, object, text *term.Term) *State {
	filled := h.Forget(s, object, []layout.Leaf{byteElements})
	filled.value = text
	return filled
}

// Merge returns the state that is first where a formula holds, and else second.
func Merge(isFirst *term.Term, first, second *State) *State {
	if first == second {
		return first
	}
	return &State{kind: merged, value: isFirst, previous: first, other: second}
}
