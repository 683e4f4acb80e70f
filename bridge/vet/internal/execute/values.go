package execute

// This file makes values, and moves them to and from memory.

import (
	"go/constant"
	"go/types"
	"math/big"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

var element = layout.Leaf{Field: layout.Element}

func pointer(a memory.Address) value { return value{a.Object, a.Offset} }

// address returns where a pointer or a slice points.
func (v value) address() memory.Address { return memory.Address{Object: v[0], Offset: v[1]} }

func slice(a memory.Address, length, spare *term.Term) value {
	return value{a.Object, a.Offset, length, spare}
}

// These leaves of a slice follow the two of its address.
const lengthLeaf, spareLeaf = 2, 3

func (v value) length() *term.Term   { return v[lengthLeaf] }
func (v value) spare() *term.Term    { return v[spareLeaf] }
func (v value) capacity() *term.Term { return v.length().Add(v.spare()) }

func (m *machine) unknown(t types.Type, name string) (v value) {
	for _, part := range layout.Parts(t, layout.Leaf{}) {
		partName := name
		if part.Field != layout.Anywhere {
			partName += "." + part.Field
		}
		v = append(v, m.heap.Unknown(part.Kind, partName))
	}
	return v
}

func (m *machine) unknownBool() *term.Term { return m.heap.Unknown(layout.Bool, "unknown") }

func (m *machine) zero(t types.Type) (v value) {
	for _, part := range layout.Parts(t, layout.Leaf{}) {
		if part.Kind == layout.Array {
			v = append(v, m.heap.Outside(m.zeros(part.Type)).Object)
		} else {
			v = append(v, m.heap.Zero(part.Kind))
		}
	}
	return v
}

func (m *machine) zeros(array types.Type) *memory.Initial {
	return &memory.Initial{
		Cell:    func(leaf layout.Leaf, _ *term.Term) *term.Term { return m.heap.Zero(leaf.Kind) },
		Bytes:   m.Store.Int(layout.Size(array)).Zeros(),
		IsFixed: true,
	}
}

func (m *machine) constant(c *ssa.Const) value {
	switch kind := layout.KindOf(c.Type()); {
	case c.Value == nil || kind == layout.Untracked:
		return m.zero(c.Type())
	case kind == layout.Bool:
		return value{m.Store.Bool(constant.BoolVal(c.Value))}
	case kind == layout.Text && c.Value.Kind() == constant.String:
		return value{m.Store.Text(constant.StringVal(c.Value))}
	case kind == layout.Text:
		return value{m.Store.Text(string(rune(c.Int64())))}
	}
	switch n := constant.Val(constant.ToInt(c.Value)).(type) {
	case int64:
		return value{m.Store.Int(n)}
	case *big.Int:
		return value{m.Store.Big(n)}
	}
	return m.unknown(c.Type(), "constant")
}

func (m *machine) allocate(t types.Type, isPrivate bool) memory.Address {
	if isPrivate {
		return m.heap.AllocatePrivate(m.Store.Int(layout.Size(t)))
	}
	return m.heap.Allocate(m.Store.Int(layout.Size(t)), nil)
}

// newCell returns a private variable, which invariants call by a name.
func (m *machine) newCell(name string) memory.Address {
	cell := m.heap.AllocatePrivate(m.Store.Int(1))
	m.heap.Names[cell.Object] = name
	return cell
}

// dereference returns where a pointer points, which must not be nil.
func (m *machine) dereference(p value) memory.Address {
	m.require(p.address().Object.Equals(0).Not())
	return p.address()
}

func (m *machine) load(from memory.Address, place layout.Leaf, t types.Type) (v value) {
	for _, part := range layout.Parts(t, place) {
		cell := from.Plus(m.Store.Int(part.Offset))
		switch part.Kind {
		case layout.Array:
			snapshot := m.allocate(part.Type, true)
			m.copyArray(part.Type, snapshot, cell)
			v = append(v, snapshot.Object)
		case layout.Contents:
			m.mayPanic("a copy of a buffer")
			fallthrough
		default:
			v = append(v, m.onPath(m.heap.Load(m.memory, part.Leaf, cell)))
		}
	}
	return v
}

// onPath takes the outer choices of a term that the path has made.
func (m *machine) onPath(t *term.Term) *term.Term {
	for m.path != nil && t.Op == term.OpIte {
		condition := m.path.Decide(t.Args[0])
		if !condition.IsConst() {
			break
		}
		t = condition.Ite(t.Args[1], t.Args[2])
	}
	return t
}

func (m *machine) store(to memory.Address, place layout.Leaf, t types.Type, v value) {
	for i, part := range layout.Parts(t, place) {
		cell := to.Plus(m.Store.Int(part.Offset))
		if part.Kind == layout.Array {
			m.copyArray(part.Type, cell, m.start(v[i]))
		} else {
			m.memory = m.heap.Store(m.memory, part.Leaf, cell, v[i])
		}
	}
}

func (m *machine) start(object *term.Term) memory.Address {
	return memory.Address{Object: object, Offset: m.Store.Int(0)}
}

func (m *machine) copyArray(array types.Type, to, from memory.Address) {
	m.memory = m.heap.Copy(m.memory, layout.Leaves(array, element), to, from, m.Store.Int(layout.Size(array)))
}

// textOf returns the contents of a string or a []byte.
func (m *machine) textOf(v value) *term.Term {
	if v[0].Sort == term.Text {
		return v[0]
	}
	return m.heap.Text(m.memory, memory.Address{Object: m.onPath(v[0]), Offset: m.onPath(v[1])}, m.onPath(v.length()))
}

// newBytes returns a new []byte with a text, and any capacity.
func (m *machine) newBytes(text *term.Term) value {
	room := m.heap.Unknown(layout.Text, "room")
	all := m.Store.Concat(m.whole(text), room)
	return slice(m.heap.Allocate(all.Len(), &memory.Initial{Bytes: all}), text.Len(), room.Len())
}

// nilIfEmpty returns a slice that may be nil where s is empty.
func (m *machine) nilIfEmpty(s value) value {
	return m.nilIf(s.length().Equals(0).And(m.unknownBool()), s)
}

func (m *machine) nilIf(isNil *term.Term, s value) value {
	return slice(memory.Address{Object: isNil.Ite(m.Store.Int(0), s[0]), Offset: s[1]}, s.length(), s.spare())
}

// A box is what an interface, a function or a map is known to hold.
type box struct {
	dynamic  types.Type // of an interface
	value    value
	function *ssa.Function
	bindings []value
	// mayBeKept says of a closure that this depends on the one call to which it is passed.
	mayBeKept bool
	callback  *callback
	entries   []*ssa.MapUpdate // all those of a map that nothing changes
}

// boxed returns a handle, whose negative number no unknown one has.
func (m *machine) boxed(b box) value {
	handle := m.Store.Int(int64(-1 - len(m.boxes)))
	m.boxes[handle] = b
	return value{handle}
}

// handleIf returns a handle of which all that is known is whether it is nil.
func (m *machine) handleIf(isSet *term.Term) *term.Term {
	return isSet.Ite(m.Store.Int(1), m.Store.Int(0))
}

// newList returns a new slice of strings or of integers.
func (m *machine) newList(list library.Result) value {
	spare := m.heap.Unknown(layout.Spare, "list")
	cell := func(leaf layout.Leaf, offset *term.Term) *term.Term {
		if item := list.Item(offset); item.Sort == leaf.Kind.Sort() {
			return offset.Lt(list.Term).Ite(item, m.heap.Zero(leaf.Kind))
		}
		return nil
	}
	return slice(m.heap.Allocate(list.Term.Add(spare), &memory.Initial{Cell: cell}), list.Term, spare)
}

// newRows returns a new slice of slices of strings. They lie side by side in one object, without spare capacity.
func (m *machine) newRows(rows library.Result) value {
	items := m.newList(library.Result{Term: rows.Term.Times(rows.Width), Item: rows.Item})
	cellsOfRow := int64(len(items))
	cell := func(leaf layout.Leaf, offset *term.Term) *term.Term {
		row := offset.Div(big.NewInt(cellsOfRow))
		inRow := m.heap.Zero(leaf.Kind)
		switch leaf.Kind {
		case layout.Object:
			inRow = items.address().Object
		case layout.Offset:
			inRow = row.Times(rows.Width)
		case layout.Length:
			inRow = m.Store.Int(rows.Width)
		}
		return row.Lt(rows.Term).Ite(inRow, m.heap.Zero(leaf.Kind))
	}
	spare := m.heap.Unknown(layout.Spare, "rows")
	return slice(m.heap.Allocate(rows.Term.Add(spare).Times(cellsOfRow), &memory.Initial{Cell: cell}), rows.Term, spare)
}
