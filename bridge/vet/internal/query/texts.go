package query

import (
	"fmt"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func (l *Lowering) bytes(t *term.Term) bridge.Bytes { return l.Term(t).(bridge.Bytes) }

func (l *Lowering) text(t *term.Term) bridge.Bytes {
	switch t.Op {
	case term.OpConst:
		return bridge.BytesOf(t.Text)
	case term.OpIte:
		return bridge.If(l.Bool(t.Args[0]), l.bytes(t.Args[1]), l.bytes(t.Args[2]))
	case term.OpSlice:
		return l.bytes(t.Args[0]).Slice(l.Int(t.Args[1]), l.Int(t.Args[2]))
	case term.OpSplice:
		old, start, patch := t.Args[0], t.Args[1], t.Args[2]
		return l.bytes(t.Store.Concat(old.Slice(t.Store.Int(0), start), patch, old.From(start.Add(patch.Len()))))
	case term.OpByte:
		if c := t.Args[0]; c.Op == term.OpAt {
			return l.bytes(c.Args[0].Slice(c.Args[1], c.Args[1].Plus(1)))
		}
		return bridge.FromByte(l.Int(t.Args[0]))
	case term.OpZeros:
		return bridge.BytesOf("\x00").Repeat(l.Int(t.Args[0]))
	}
	parts := make([]bridge.Bytes, len(t.Args))
	for i, part := range t.Args {
		parts[i] = l.bytes(part)
	}
	return parts[0].Concat(parts[1:]...)
}

func (l *Lowering) length(t *term.Term) bridge.Int {
	text := t.Args[0]
	if l.level == Exact {
		return l.bytes(text).Len()
	}
	if definition := l.definition(text); definition != nil {
		return l.Int(definition.Len())
	}
	return l.unknown(t).(bridge.Int)
}

func (l *Lowering) byteAt(t *term.Term) bridge.Int {
	text, i := t.Args[0], t.Args[1]
	if l.level == Exact {
		return l.bytes(text).At(l.Int(i))
	}
	if definition := l.definition(text); definition != nil {
		return l.Int(definition.At(i))
	}
	c := bridge.Func[bridge.Int, bridge.Int](fmt.Sprint("t", text.ID)).Apply(l.Int(i))
	l.unknowns = append(l.unknowns, t)
	l.assume(t, isWithin(c, term.Bytes))
	return c
}

// longestSpelled bounds the texts that are compared byte by byte.
const longestSpelled = 64

func (l *Lowering) same(t *term.Term) bridge.Bool {
	a, b := t.Args[0], t.Args[1]
	if l.level == Exact {
		return l.bytes(a).Eq(l.bytes(b))
	}
	if n, isFixed := b.Len().Int64(); isFixed && n <= longestSpelled {
		return l.Bool(a.SameByBytes(b))
	}
	return bridge.And(l.Bool(a.Len().Eq(b.Len())), bridge.Or(l.Bool(a.Len().Equals(0)), l.unknown(t).(bridge.Bool)))
}
