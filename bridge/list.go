package bridge

// A list is one string, in which a mark follows each element. So splitting and
// joining are replacements, and what all elements are like is a regular question.

import (
	"fmt"
	"strings"
	"sync"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/pattern"
	"github.com/weftsolver/weft/theory/term"
)

// A List is a Go []string of any length. Unlike a [Seq] of [Bytes], it can be split from a text and joined.
type List struct {
	handle[List]
	split *splitting // if the list is the result of Split
}

type splitting struct{ s, sep Bytes }

func (List) wrap(n *expr.Node) List { return List{handle: handle[List]{n: n}} }

func (List) sort() expr.Sort {
	return derivedSort[List](func() expr.Sort {
		spell := func(v term.Value) string { return fmt.Sprintf("%q", elements(v)) }
		valid := func(n *expr.Node) *expr.Node { return wrap[Bytes](n).In(listElement().Repeat(0, -1)).n }
		return expr.Sort{Sort: term.String, Kind: &expr.Kind{Spell: spell, Valid: valid}}
	})
}

func (l List) marked() Bytes { return wrap[Bytes](l.n) }

func listValue(elems []string) term.Value {
	var codes []rune
	for _, elem := range elems {
		codes = append(append(codes, expr.ByteValue(elem).Runes()...), markCode)
	}
	return term.StringValue(codes)
}

func elements(list term.Value) (elems []string) {
	var elem []byte
	for _, code := range list.Runes() {
		if code != markCode {
			elem = append(elem, byte(code))
			continue
		}
		elems = append(elems, string(elem))
		elem = nil
	}
	return elems
}

// ListOf returns the list of the given elements.
func ListOf(elems ...Bytes) List {
	var parts []Bytes
	for _, elem := range elems {
		parts = append(parts, elem, runeMark())
	}
	return wrap[List](concatenated(nodes(parts)).n)
}

// Split returns the texts between the occurrences of sep in s. An empty sep splits after each rune.
func (s Bytes) Split(sep Bytes) List {
	list := s.replaceAll(sep, runeMark()).Concat(runeMark())
	if !isNeverEmpty(sep) {
		runes := s.markedIf(isEmpty(sep))
		list = If(isEmpty(sep), runes.Slice(IntOf(1), runes.Len()), list)
	}
	result := phrased(wrap[List](list.n), "Split(%v, %v)", s, sep)
	result.split = &splitting{s, sep}
	return result
}

// SplitN is like [Bytes.Split] with at most n elements, of which the last is the rest of s. A negative n sets no limit.
func (s Bytes) SplitN(sep Bytes, n Int) List {
	var list List
	switch count, isConstant := smallConstant(n); {
	case isConstant && count < 0:
		return s.Split(sep)
	case isConstant && 0 < count && count <= maxUnrolled && isNeverEmpty(sep):
		list = s.splitFirst(sep, count)
	default:
		first, rest := s.Split(sep).cut(n.Sub(IntOf(1)))
		list = If(n.Eq(IntOf(0)), ListOf(), If(rest.Eq(ListOf()), first, first.Concat(ListOf(rest.Join(sep)))))
	}
	return phrased(list, "SplitN(%v, %v, %v)", s, sep, n)
}

func (s Bytes) splitFirst(sep Bytes, count int) List {
	if count == 1 {
		return ListOf(s)
	}
	before, after, found := s.Cut(sep)
	return ListOf(before).Concat(If(found, after.splitFirst(sep, count-1), ListOf()))
}

// fieldsName is that of the only transduction that writes marks.
const fieldsName = "fields"

var fields = transduction{fieldsName, "Fields(%v)", sync.OnceValue(pattern.Fields), func(s string) term.Value {
	return listValue(strings.Fields(s))
}}

// Fields returns the texts between the runs of Unicode white space in s.
func (s Bytes) Fields() List { return wrap[List](fields.apply(s)) }

// Join returns the elements of l with sep between each two.
func (l List) Join(sep Bytes) Bytes {
	between := l.marked().Slice(IntOf(0), l.marked().Len().Sub(IntOf(1)))
	text := between.replaceAll(runeMark(), sep)
	if l.split != nil && !isNeverEmpty(l.split.sep) {
		// Join undoes Split. No transducer shows that for a separator that varies.
		text = If(sep.Eq(l.split.sep), l.split.s, text)
	}
	return phrased(text, "Join(%v, %v)", l, sep)
}

// Len returns len(l).
func (l List) Len() Int { return phrased(l.marked().marks(), "len(%v)", l) }

// At returns l[i], or "" where Go would panic.
func (l List) At(i Int) Bytes {
	return phrased(wrap[Bytes](elementAt.Call(l.n, i.n)[1]), elementAt.Format, l, i)
}

var elementAt = expr.Helper{
	Name: "element", Format: "%v[%v]", Results: []string{"before", "element", "after"},
	Condition: func(args, results []*expr.Node) *expr.Node {
		list, i := wrap[Bytes](args[0]), wrap[Int](args[1])
		before, elem, after := wrap[Bytes](results[0]), wrap[Bytes](results[1]), wrap[Bytes](results[2])
		inside := And(list.Eq(before.Concat(elem, runeMark(), after)), before.isList(i), elem.In(anyBytes()))
		outside := And(isEmpty(before), isEmpty(elem), isEmpty(after))
		return If(list.hasElement(i), inside, outside).n
	},
	Compute: func(args []term.Value) ([]term.Value, error) {
		elems := elements(args[0])
		i, ok := smallConstant(constant[Int](args[1]))
		if !ok || i < 0 || i >= len(elems) {
			return byteValues("", "", ""), nil
		}
		return []term.Value{listValue(elems[:i]), expr.ByteValue(elems[i]), listValue(elems[i+1:])}, nil
	},
}

// hasElement returns the formula that i is an index of the list s.
func (s Bytes) hasElement(i Int) Bool {
	if index, ok := smallConstant(i); ok && 0 <= index && index < maxUnrolled {
		return s.hasMarks(intOf(index + 1))
	}
	return And(i.Ge(IntOf(0)), i.Lt(s.marks()))
}

// cut returns l[:n] and l[n:], or l and no elements if n is out of range.
func (l List) cut(n Int) (first, rest List) {
	if count, ok := smallConstant(n); ok && count == 0 {
		return ListOf(), l
	}
	a, b := l.marked().afterMarks(n)
	return wrap[List](a.n), wrap[List](b.n)
}

// Slice returns l[i:j], with bounds as for [Bytes.Slice].
func (l List) Slice(i, j Int) List {
	upToEnd, _ := l.cut(j)
	_, part := upToEnd.cut(i)
	return phrased(If(j.Lt(IntOf(0)), ListOf(), part), "%v[%v:%v]", l, i, j)
}

// Concat returns l followed by the others.
func (l List) Concat(others ...List) List { return app[List](term.OpConcat, nodes(others, l.n)...) }

// Eq returns the formula that l and k have the same elements in the same order.
func (l List) Eq(k List) Bool { return app[Bool](term.OpEq, l.n, k.n) }

// Ne returns the negation of Eq.
func (l List) Ne(k List) Bool { return Not(l.Eq(k)) }

// Contains returns the formula that elem is an element of l, as [slices.Contains] does.
func (l List) Contains(elem Bytes) Bool {
	found := runeMark().Concat(l.marked()).Contains(runeMark().Concat(elem, runeMark()))
	if _, ok := elem.n.Constant(); ok {
		found = l.Any(Exactly(elem))
	}
	return phrased(found, "Contains(%v, %v)", l, elem)
}

// All returns the formula that every element of l is one of the texts of re.
func (l List) All(re Regexp[Bytes]) Bool {
	return wrap[Bool](expr.Phrased(l.marked().In(elementIn(re).Repeat(0, -1)).n, "All(%v, %v)", l.n, re.n))
}

// Any returns the formula that some element of l is one of the texts of re.
func (l List) Any(re Regexp[Bytes]) Bool {
	others := listElement().Repeat(0, -1)
	return wrap[Bool](expr.Phrased(l.marked().In(others.Concat(elementIn(re), others)).n, "Any(%v, %v)", l.n, re.n))
}

func elementIn(re Regexp[Bytes]) Regexp[Bytes] {
	return re.Intersect(anyBytes()).Concat(Exactly(runeMark()))
}

// Eval returns the elements of l in m.
func (l List) Eval(m *Model) ([]string, error) { return eval(m, l.n, elements) }
