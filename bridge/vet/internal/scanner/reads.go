package scanner

// This file states what a round reads by the reader's variables for bytes and runes.

import (
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge/vet/internal/library"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// window returns the substitution that puts the reader's bytes in place of reads near the position.
func (r *reader) window() term.Substitution {
	window := term.Substitution{}
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpAt || t.Args[0] != r.text {
			return
		}
		ahead := window.Apply(t.Args[1]).Sub(r.position)
		if ahead.Range.Within(term.Between(0, lookahead-1)) {
			window[t] = ahead.Lookup(r.bytes[:], nil)
		}
	}, r.terms()...)
	return window
}

// byRunes returns the substitution that puts the reader's variables in place of the first rune that a round decodes.
func (r *reader) byRunes() term.Substitution {
	s := r.continues.Store
	r.rune = s.Var("rune", term.Int, term.Between(0, unicode.MaxRune), r.Epoch)
	r.size = s.Var("size", term.Int, term.Between(0, utf8.UTFMax), r.Epoch)
	term.Walk(func(t *term.Term) {
		if r.decoded == nil && t.Epoch >= r.Epoch {
			r.decoded = library.Decoded(t)
		}
	}, r.terms()...)
	if r.decoded == nil {
		return term.Substitution{}
	}
	first, size, _ := library.Decode(r.decoded)
	return term.Substitution{first: r.rune, size: r.size}
}

// byBytes returns the substitution that spells out the functions that a round applies, and drops the hints about them.
func (r *reader) byBytes() term.Substitution {
	spelled := term.Substitution{}
	term.Walk(func(t *term.Term) {
		switch {
		case t.Op == term.OpHint:
			spelled[t] = t.Store.Bool(true)
		case t.Epoch < r.Epoch:
		case t.Op == term.OpApply && t.Function.Define != nil && t.Function.Where == nil:
			if definition := t.Function.Define(spelled.ApplyAll(t.Args)); definition != nil {
				spelled[t] = definition
			}
		case t.Op == term.OpSlice && isShort(t):
			spelled[t] = bytewise(spelled.Apply(t), t.Len())
		case t.Op == term.OpSame && isShort(t.Args[1]):
			spelled[t] = spelled.Apply(t.Args[0]).SameByBytes(bytewise(spelled.Apply(t.Args[1]), t.Args[1].Len()))
		}
	}, r.terms()...)
	return spelled
}

func isShort(text *term.Term) bool {
	return text.Len().IsConst() && text.Len().In(0, lookahead).Is(true)
}

// bytewise returns a text of constant length as its bytes.
func bytewise(text, length *term.Term) *term.Term {
	var bytes []*term.Term
	for i := range length.Number.Int64() {
		bytes = append(bytes, text.At(text.Store.Int(i)).Byte())
	}
	return text.Store.Concat(bytes...)
}
