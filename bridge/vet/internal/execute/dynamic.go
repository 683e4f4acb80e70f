package execute

// This file runs what looks into an interface or a map, and range loops over strings and maps.

import (
	"go/types"
	"slices"
	"unicode/utf8"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// mostBoxes bounds the cases among which a call or a type assertion chooses.
const mostBoxes = 6

// byBox runs code for each box that a handle may be, and for the rest. A box may be of another type than the
// handle, since memory does not keep functions, maps and interfaces apart.
func (m *machine) byBox(handle *term.Term, known func(box) value, rest func() value) value {
	cases := slices.DeleteFunc(handle.Cases(), func(c *term.Term) bool { return c.Range.Hi.Sign() >= 0 || !c.IsConst() })
	var from func(cases []*term.Term) value
	from = func(cases []*term.Term) value {
		if len(cases) == 0 || len(cases) > mostBoxes {
			return rest()
		}
		return m.either(handle.Eq(cases[0]), func() value { return known(m.boxes[cases[0]]) }, func() value { return from(cases[1:]) })
	}
	return from(cases)
}

func (m *machine) assertType(v *ssa.TypeAssert) value {
	target, isInterface := v.AssertedType.Underlying().(*types.Interface)
	handle := m.scalar(v.X)
	unknown := func() value {
		return m.either(handle.Equals(0).Not().And(m.unknownBool()),
			func() value { return append(m.unknown(v.AssertedType, v.Name()), m.Store.Bool(true)) },
			func() value { return append(m.zero(v.AssertedType), m.Store.Bool(false)) })
	}
	result := m.byBox(handle, func(b box) value {
		switch {
		case b.dynamic == nil || facts.IsGeneric(m.root.Function):
			return unknown()
		case isInterface && types.Implements(b.dynamic, target):
			return append(m.boxed(b), m.Store.Bool(true))
		case !isInterface && types.Identical(b.dynamic, v.AssertedType):
			return append(slices.Clone(b.value), m.Store.Bool(true))
		}
		return append(m.zero(v.AssertedType), m.Store.Bool(false))
	}, unknown)
	if v.CommaOk || m.path == nil {
		return result
	}
	m.require(result[len(result)-1])
	return result[:len(result)-1]
}

func (m *machine) lookUp(v *ssa.Lookup) value {
	m.mayBeUncomparable(v.Index.Type())
	handle, elem := m.scalar(v.X), layout.Underlying(v.X.Type()).(*types.Map).Elem()
	result := append(m.zero(elem), m.Store.Bool(false))
	choose := func(isFound *term.Term, entry value) {
		for i, leaf := range append(slices.Clip(entry), m.Store.Bool(true)) {
			result[i] = isFound.Ite(leaf, result[i])
		}
	}
	if known, ok := m.boxes[handle]; ok {
		for _, entry := range known.entries {
			choose(m.scalar(v.Index).Eq(m.scalar(entry.Key)), m.initial(entry.Value, isDeeplyFixed))
		}
	} else {
		choose(handle.Equals(0).Not().And(m.unknownBool()), m.unknown(elem, v.Name()))
	}
	if v.CommaOk {
		return result
	}
	return result[:len(result)-1]
}

// position is the cell in which the iterator of a string keeps the offset of the next rune.
var position = layout.Leaf{Kind: layout.Offset, Field: layout.Variable}

// iterator returns the map, or the string and the object with its position.
func (m *machine) iterator(v *ssa.Range) value {
	cursor := m.newCell("next rune")
	return value{m.whole(m.scalar(v.X)), cursor.Object}
}

func (m *machine) next(v *ssa.Next) value {
	iterator := m.get(v.Iter)
	if !v.IsString {
		result := m.unknown(v.Type(), v.Name())
		result[0] = result[0].And(iterator[0].Equals(0).Not())
		return result
	}
	text, cursor := iterator[0], m.start(iterator[1])
	at := m.heap.Load(m.memory, position, cursor)
	r, size, fact := library.Decode(text.From(at))
	hasNext := at.Lt(text.Len())
	m.assume(hasNext.Implies(fact))
	if m.nesting > 0 && !m.IsSearch { // so that ranges show a short loop to end; at the end the size is of no account
		size = size.Wrap(term.Between(1, utf8.UTFMax))
	}
	m.memory = m.heap.Store(m.memory, position, cursor, at.Add(size))
	return value{hasNext, at, r}
}
