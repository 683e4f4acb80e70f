package execute

// This file runs what indexes, slices, makes and appends.

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/flow"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func arrayLength(array types.Type) int64 { return layout.Underlying(array).(*types.Array).Len() }

// asSlice returns a slice, or all of the array to which a pointer points.
func (m *machine) asSlice(v ssa.Value) value {
	if layout.IsSlice(v.Type()) {
		return m.get(v)
	}
	return slice(m.dereference(m.get(v)), m.Store.Int(arrayLength(layout.Elem(v.Type()))), m.Store.Int(0))
}

func (m *machine) elementAt(s value, elem types.Type, i *term.Term) memory.Address {
	m.check(outcome.Index, i.AtLeast(0), i.Lt(s.length()))
	return s.address().Plus(i.Times(layout.Size(elem)))
}

func (m *machine) indexAddress(v *ssa.IndexAddr) memory.Address {
	before := m.path
	cell := m.elementAt(m.asSlice(v.X), layout.Elem(v.Type()), m.scalar(v.Index))
	if flow.IsStoredTo(v) {
		m.hideChecks(before)
	}
	if flow.IsLoadedFrom(v) {
		m.assumeBounded(v, cell)
	}
	return cell
}

func (m *machine) index(v *ssa.Index) value {
	x, i := m.scalar(v.X), m.scalar(v.Index)
	if x.Sort == term.Text {
		m.check(outcome.Index, i.AtLeast(0), i.Lt(x.Len()))
		if i.Epoch > x.Epoch {
			x = m.whole(x)
		}
		return value{m.onPath(x.At(i))}
	}
	whole := slice(m.start(x), m.Store.Int(arrayLength(v.X.Type())), m.Store.Int(0))
	return m.load(m.elementAt(whole, v.Type(), i), element, v.Type())
}

func (m *machine) slice(v *ssa.Slice) value {
	bound := func(given ssa.Value, otherwise *term.Term) *term.Term {
		if given == nil {
			return otherwise
		}
		return m.scalar(given)
	}
	lo := bound(v.Low, m.Store.Int(0))
	if layout.KindOf(v.X.Type()) == layout.Text {
		text := m.scalar(v.X)
		hi := bound(v.High, text.Len())
		m.check(outcome.Bounds, lo.AtLeast(0), lo.Le(hi), hi.Le(text.Len()))
		return value{text.Slice(lo, hi)}
	}
	s := m.asSlice(v.X)
	hi, limit := bound(v.High, s.length()), bound(v.Max, s.capacity())
	m.check(outcome.Bounds, lo.AtLeast(0), lo.Le(hi), hi.Le(limit), limit.Le(s.capacity()))
	return slice(s.address().Plus(lo.Times(layout.Size(layout.Elem(v.Type())))), hi.Sub(lo), limit.Sub(hi))
}

const (
	// largestSearched keeps a failing input from filling the memory when it is run.
	largestSearched = 1 << 20
	// largestSize is the greatest number of elements for which make is taken not to panic.
	largestSize = 1 << 32
)

// isByLengths reports whether a size is made of lengths alone. It is then taken to fit, as the input does.
func isByLengths(size *term.Term) bool {
	return !slices.ContainsFunc(size.Linear().Atoms, func(atom *term.Term) bool {
		return atom.Op != term.OpLen && (atom.Op != term.OpDiv || !isByLengths(atom.Args[0]))
	})
}

func (m *machine) makeSlice(v *ssa.MakeSlice) value {
	length, capacity := m.scalar(v.Len), m.scalar(v.Cap)
	m.check(outcome.Size, length.AtLeast(0), length.Le(capacity))
	if m.root.IsProperty && !isByLengths(capacity) {
		m.require(capacity.AtMost(largestSize))
	}
	if m.IsSearch {
		m.assume(capacity.AtMost(largestSearched))
	} else {
		m.assume(capacity.Le(m.Store.Big(term.Lengths.Hi)))
	}
	return slice(m.heap.Allocate(capacity.Times(layout.Size(layout.Elem(v.Type()))), nil), length, capacity.Sub(length))
}

// source returns a slice, or a []byte with the text of a string.
func (m *machine) source(v ssa.Value) value {
	if layout.KindOf(v.Type()) == layout.Text {
		return m.newBytes(m.scalar(v))
	}
	return m.get(v)
}

func (m *machine) copyElements(elem types.Type, to, from memory.Address, count *term.Term) {
	m.memory = m.heap.Copy(m.memory, layout.Leaves(elem, element), to, from, count.Times(layout.Size(elem)))
}

// append writes into the spare capacity of s if that is enough, and else into a new array.
func (m *machine) append(elem types.Type, s, added value) value {
	size, n := layout.Size(elem), added.length()
	length := s.length().Add(n)
	return m.either(n.Le(s.spare()), func() value {
		m.copyElements(elem, s.address().Plus(s.length().Times(size)), added.address(), n)
		return slice(s.address(), length, s.spare().Sub(n))
	}, func() value {
		spare := m.heap.Unknown(layout.Spare, "append")
		array := m.heap.Allocate(length.Add(spare).Times(size), nil)
		m.copyElements(elem, array, s.address(), s.length())
		m.copyElements(elem, array.Plus(s.length().Times(size)), added.address(), n)
		return slice(array, length, spare)
	})
}

func (m *machine) builtin(call *ssa.Call, name string) value {
	args := call.Call.Args
	switch name {
	case "len", "cap":
		return value{m.measure(args[0], name == "cap")}
	case "min", "max":
		return m.extreme(call, name == "max")
	case "append":
		if m.graph.IsText[call] {
			return value{m.Store.Concat(m.text(args[0]), m.text(args[1]))}
		}
		return m.append(layout.Elem(call.Type()), m.get(args[0]), m.source(args[1]))
	case "copy":
		to, from := m.get(args[0]), m.source(args[1])
		n := to.length().Min(from.length())
		m.copyElements(layout.Elem(args[0].Type()), to.address(), from.address(), n)
		return value{n}
	case "clear":
		if elem := layout.Elem(args[0].Type()); elem != nil {
			s := m.get(args[0])
			m.copyElements(elem, s.address(), m.heap.Allocate(s.length().Times(layout.Size(elem)), nil), s.length())
		}
	case "ssa:wrapnilchk":
		return pointer(m.dereference(m.get(args[0])))
	case "close":
		m.synchronise()
	case "delete":
		m.mayBeUncomparable(args[1].Type())
	case "panic":
		m.require(m.Store.Bool(false))
	}
	return m.unknown(call.Type(), name)
}

func (m *machine) measure(v ssa.Value, isCapacity bool) *term.Term {
	switch t := layout.Underlying(v.Type()).(type) {
	case *types.Basic:
		return m.scalar(v).Len()
	case *types.Array:
		return m.Store.Int(t.Len())
	case *types.Pointer:
		return m.Store.Int(arrayLength(t.Elem()))
	case *types.Slice:
		if m.graph.IsText[v] {
			return m.text(v).Len()
		}
		if isCapacity {
			return m.get(v).capacity()
		}
		return m.get(v).length()
	case *types.Chan:
		m.forget(facts.Effects{IsAnything: true})
	}
	return m.scalar(v).Equals(0).Ite(m.Store.Int(0), m.heap.Unknown(layout.Length, v.Name()))
}

func (m *machine) extreme(call *ssa.Call, isMax bool) value {
	if !layout.KindOf(call.Type()).IsInteger() {
		return m.unknown(call.Type(), call.Name())
	}
	best := m.get(call.Call.Args[0])
	for _, arg := range call.Call.Args[1:] {
		old, other := best, m.get(arg)
		isBetter := other[0].Lt(old[0])
		if isMax {
			isBetter = old[0].Lt(other[0])
		}
		best = m.either(isBetter, func() value { return other }, func() value { return old })
	}
	return best
}
