package execute

// This file runs operators and conversions.

import (
	"go/token"
	"go/types"
	"slices"
	"unicode/utf8"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/integer"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func (m *machine) unary(v *ssa.UnOp) value {
	x, kind := m.get(v.X), layout.KindOf(v.Type())
	switch {
	case v.Op == token.MUL && layout.Elem(v.X.Type()) != nil:
		return m.load(m.dereference(x), layout.PlaceOf(v.X), v.Type())
	case v.Op == token.ARROW:
		m.synchronise()
	case v.Op == token.NOT && kind == layout.Bool:
		return value{x[0].Not()}
	case v.Op == token.SUB && kind.IsInteger():
		return value{m.arithmetic(kind, token.SUB, m.Store.Int(0), x[0])}
	case v.Op == token.XOR && kind.IsInteger():
		return value{m.arithmetic(kind, token.SUB, m.Store.Int(-1).Wrap(kind.Range()), x[0])}
	}
	return m.unknown(v.Type(), v.Name())
}

func (m *machine) binary(v *ssa.BinOp) *term.Term {
	switch v.Op {
	case token.EQL:
		return m.equal(v.X, v.Y)
	case token.NEQ:
		return m.equal(v.X, v.Y).Not()
	}
	x, y := m.scalar(v.X), m.scalar(v.Y)
	kind := layout.KindOf(v.X.Type())
	switch {
	case !kind.IsInteger() && kind != layout.Text:
		return m.unknown(v.Type(), v.Name())[0]
	case v.Op == token.LSS:
		return less(x, y)
	case v.Op == token.GTR:
		return less(y, x)
	case v.Op == token.LEQ:
		return less(y, x).Not()
	case v.Op == token.GEQ:
		return less(x, y).Not()
	case kind == layout.Text:
		return m.Store.Concat(x, y)
	case v.Op == token.QUO || v.Op == token.REM:
		m.check(outcome.Division, y.Equals(0).Not())
	case v.Op == token.SHL || v.Op == token.SHR:
		m.require(y.AtLeast(0))
	}
	return m.arithmetic(kind, v.Op, x, y)
}

func less(x, y *term.Term) *term.Term {
	if x.Sort == term.Text {
		return library.Less(x, y)
	}
	return x.Lt(y)
}

func (m *machine) arithmetic(kind layout.Kind, op token.Token, x, y *term.Term) *term.Term {
	if m.path == nil {
		return x
	}
	operation := integer.Operation{Path: m.path, Type: kind.Range()}
	result := operation.Apply(op, x, y)
	m.path = operation.Path
	return result
}

func (m *machine) equal(a, b ssa.Value) *term.Term {
	x, y := m.get(a), m.get(b)
	if layout.IsSlice(a.Type()) { // one of them is nil
		return x[0].Eq(y[0]).And(x.length().Eq(y.length()))
	}
	if len(x) != len(y) || isParameter(a.Type()) || isParameter(b.Type()) || hasBlankField(a.Type()) {
		m.mayBeUncomparable(a.Type())
		return m.unknownBool()
	}
	var all []*term.Term
	for i, part := range layout.Parts(a.Type(), layout.Leaf{}) {
		all = append(all, m.equalLeaves(part, x, y, i))
	}
	return m.Store.All(all)
}

func (m *machine) equalLeaves(part layout.Part, x, y value, i int) *term.Term {
	null := m.Store.Int(0)
	eitherIsNil := func(i int) *term.Term { return x[i].Eq(null).Or(y[i].Eq(null)) }
	switch part.Kind {
	case layout.Handle:
		if !eitherIsNil(i).Is(true) && !isError(part.Type) {
			m.mayBeUncomparable(part.Type)
		}
		return eitherIsNil(i).Choose(func() *term.Term { return x[i].Eq(y[i]) }, m.unknownBool)
	case layout.Object:
		if layout.Size(layout.Elem(part.Type)) == 0 || isParameter(layout.Elem(part.Type)) { // such variables may share an address
			return eitherIsNil(i).Choose(func() *term.Term { return x[i].Eq(y[i]) }, m.unknownBool)
		}
		return x[i].Eq(y[i]).And(eitherIsNil(i).Or(x[i+1].Eq(y[i+1])))
	case layout.Offset:
		return m.Store.Bool(true)
	case layout.Array:
		return m.equalArrays(part.Type, x[i], y[i])
	case layout.Untracked, layout.Parameter, layout.Contents:
		return m.unknownBool()
	}
	return x[i].Eq(y[i])
}

// hasBlankField reports whether a struct has cells that a comparison passes over.
func hasBlankField(t types.Type) bool {
	fields, isStruct := layout.Underlying(t).(*types.Struct)
	return isStruct && slices.ContainsFunc(slices.Collect(fields.Fields()), func(field *types.Var) bool {
		return field.Name() == "_" && layout.Size(field.Type()) > 0 || hasBlankField(field.Type())
	})
}

func isError(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }

func (m *machine) equalArrays(array types.Type, x, y *term.Term) *term.Term {
	if layout.KindOf(layout.Elem(array)) != layout.Uint8 {
		m.mayBeUncomparable(array)
		return m.unknownBool()
	}
	size := m.Store.Int(arrayLength(array))
	return m.heap.Text(m.memory, m.start(x), size).Eq(m.heap.Text(m.memory, m.start(y), size))
}

// mayBeUncomparable notes that the comparison of an interface may panic.
func (m *machine) mayBeUncomparable(t types.Type) {
	if slices.ContainsFunc(layout.Leaves(t, layout.Leaf{}), func(l layout.Leaf) bool { return l.Kind == layout.Handle }) {
		m.mayPanic("a comparison of interfaces")
	}
}

func (m *machine) convert(v *ssa.Convert) value {
	from, to := layout.KindOf(v.X.Type()), layout.KindOf(v.Type())
	switch {
	case from.IsInteger() && to.IsInteger():
		return value{m.arithmetic(to, token.ADD, m.scalar(v.X), m.Store.Int(0))}
	case from.IsInteger() && to == layout.Text:
		r := m.scalar(v.X)
		text, fact := library.Encode(r.In(0, utf8.MaxRune).Ite(r, m.Store.Int(utf8.RuneError)))
		m.assume(fact)
		return value{text}
	case to == layout.Text && (from == layout.Text || layout.IsBytes(v.X.Type())):
		return value{m.text(v.X)}
	case to == layout.Text && layout.IsSlice(v.X.Type()):
		text, runes := m.heap.Unknown(layout.Text, v.Name()), m.get(v.X).length()
		m.assume(runes.Le(text.Len()), text.Len().Le(runes.Times(utf8.UTFMax)))
		return value{text}
	case from == layout.Text && layout.IsBytes(v.Type()):
		return m.newBytes(m.scalar(v.X))
	case from == layout.Text && layout.IsSlice(v.Type()):
		return m.runes(m.scalar(v.X))
	}
	return m.unknown(v.Type(), v.Name())
}

// stackRunes is the capacity of a short []rune(s) on the stack. A longer one is rounded up, to less than twice its length.
const stackRunes = 32

// runes returns []rune(text). A search must not count on less capacity than the run will have.
func (m *machine) runes(text *term.Term) value {
	list, fact := library.Runes(text)
	m.assume(fact)
	runes := m.newList(list)
	if m.IsSearch {
		m.assume(runes.capacity().AtLeast(stackRunes), runes.length().Le(runes.spare()))
	}
	return runes
}
