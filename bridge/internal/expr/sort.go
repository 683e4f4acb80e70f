package expr

import (
	"strconv"
	"strings"
	"sync"

	"github.com/weftsolver/weft/theory/term"
)

// A Sort is a sort of package term, with what Go's type says beyond it.
// For a sequence, Bytes and Kind are those of its elements.
type Sort struct {
	term.Sort
	Bytes bool  // its strings hold only the codes 0 to 255
	Kind  *Kind // of a sized integer or a compound type
}

// A Kind describes one Go type. There is one for each type, so sorts compare with ==.
type Kind struct {
	// Err says why the type is no sort.
	Err error
	// Spell writes a value as Go would.
	Spell func(term.Value) string
	// Valid, if set, returns the formula that the strings of bytes in a value hold only bytes.
	Valid func(*Node) *Node
}

// Err says why s is no sort, or returns nil.
func (s Sort) Err() error {
	if s.Kind == nil {
		return nil
	}
	return s.Kind.Err
}

// Holds reports whether each value of another sort is one of s.
func (s Sort) Holds(other Sort) bool { return s == other || s.Sort == other.Sort && !s.isNarrowed() }

// isNarrowed reports whether the term sort has values that the Go type has not.
func (s Sort) isNarrowed() bool { return s.Bytes || s.Kind != nil && s.Kind.Valid != nil }

// Valid returns the formula that n is a value of the Go type, or nil if there is nothing to say.
// The elements of sequences, other than bytes, and of maps are narrowed where they are read.
func (s Sort) Valid(n *Node) *Node {
	switch {
	case !s.isNarrowed():
		return nil
	case s.Bytes && s.Sort == term.String:
		return onlyBytes(n)
	case s.Bytes && s.Sort == term.Seq(term.String):
		return allBytes().Call(n)
	case s.Bytes:
		return Invalid("variables and functions cannot range over sequences of sequences of Bytes")
	case s.IsSeq():
		return nil
	}
	return s.Kind.Valid(n)
}

func onlyBytes(s *Node) *Node {
	return App(term.OpInRe, s, App(term.OpReStar, App(term.OpReRange, Const(ByteValue("\x00")), Const(ByteValue("\xff")))))
}

// allBytes accepts the sequences of strings of bytes. It is made once, so that an importer defines it once.
var allBytes = sync.OnceValue(func() *Machine {
	b := NewBuilder("bytes", term.Seq(term.String))
	b.Edge(0, 0, onlyBytes(b.Head(0)), Read)
	b.Accept(0)
	return b.Machine()
})

// Spell writes a value of the sort as Go would.
func (s Sort) Spell(v term.Value) string {
	switch sort := v.Sort(); {
	case sort.IsSeq():
		elems := make([]string, v.Len())
		for i, e := range v.Elems() {
			elems[i] = s.Spell(e)
		}
		return "[" + strings.Join(elems, " ") + "]"
	case s.Kind != nil:
		return s.Kind.Spell(v)
	case s.Bytes:
		return strconv.Quote(ByteString(v))
	case sort == term.String:
		return strconv.Quote(string(v.Runes()))
	case sort.IsNumeric():
		return v.Rat().RatString()
	case sort.IsUninterpreted():
		return "#" + strconv.Itoa(v.Index())
	}
	return v.String()
}
