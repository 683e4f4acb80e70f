package witness

import (
	"context"
	"go/types"
	"math/big"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

const (
	// maxRounds and maxGuesses bound the shrinking of one input. A round costs two runs.
	maxRounds  = 40
	maxGuesses = 200
	// maxShrunk is the length of a text above which only its halves and quarters are cut out.
	maxShrunk = 1 << 10
)

// printable are tried in place of other bytes: one of each class that a scanner tends to tell apart.
const printable = "a0 ."

// shrink makes the input simpler, one value at a time, for as long as it fails. A public input stays public.
func (s *search) shrink(ctx context.Context) {
	for range maxRounds {
		guesses := simpler(s.best.Script)
		if s.isPublic(s.best.Script) {
			guesses = slices.DeleteFunc(guesses, func(g script.Script) bool { return !s.isPublic(g) })
		}
		if !s.try(ctx, guesses) {
			return
		}
	}
}

// simpler returns the scripts that lack one call, or have one simpler value. The boldest changes come first.
func simpler(s script.Script) []script.Script {
	var guesses []script.Script
	for i := range len(s) - 1 {
		guesses = append(guesses, slices.Delete(s.Clone(), i, i+1))
	}
	var choices [][]outcome.Value
	for _, slot := range s.Slots() {
		choices = append(choices, simplerValues(slot.Type, slot.Value))
	}
	for rank := range maxGuesses {
		for i, values := range choices {
			if rank < len(values) && len(guesses) < maxGuesses {
				guess := s.Clone()
				guess.Slots()[i].Set(values[rank])
				guesses = append(guesses, guess)
			}
		}
	}
	return guesses
}

func simplerValues(t types.Type, v outcome.Value) []outcome.Value {
	if script.IsZero(v) || isMade(v) {
		return nil
	}
	values := []outcome.Value{nil}
	switch v := v.(type) {
	case *outcome.Pointer:
		return nil // a nil receiver is no fair input
	case outcome.Int:
		for _, small := range []int64{1, -1, 2} {
			if v.CmpAbs(big.NewInt(small)) > 0 && fits(t, big.NewInt(small)) {
				values = append(values, outcome.Int{Int: big.NewInt(small)})
			}
		}
	case outcome.Slice:
		values = append(values, simplerSlices(t, v)...)
	case outcome.String:
		for _, text := range simplerTexts(string(v)) {
			values = append(values, outcome.String(text))
		}
	}
	return values
}

func simplerSlices(t types.Type, v outcome.Slice) []outcome.Value {
	var values []outcome.Value
	if v.Len < v.Cap {
		values = append(values, outcome.Slice{Array: v.Array, Offset: v.Offset, Len: v.Len, Cap: v.Len})
	}
	if script.IsText(t) {
		for _, text := range simplerTexts(script.TextOf(v)) {
			values = append(values, script.Text(t, text, v.Cap-v.Len))
		}
		return values
	}
	if v.Len > 1 {
		values = append(values,
			outcome.Slice{Array: v.Array, Offset: v.Offset, Len: v.Len / 2, Cap: v.Len / 2},
			outcome.Slice{Array: v.Array, Offset: v.Offset, Len: v.Len - 1, Cap: v.Cap - 1},
			outcome.Slice{Array: v.Array, Offset: v.Offset + 1, Len: v.Len - 1, Cap: v.Cap - 1})
	}
	return values
}

// simplerTexts returns texts with a stretch cut out, or with fewer bytes that cannot be printed.
func simplerTexts(text string) []string {
	var texts []string
	add := func(simpler string) {
		if simpler != text && len(texts) < maxGuesses && !slices.Contains(texts, simpler) {
			texts = append(texts, simpler)
		}
	}
	isUnprintable := func(c byte) bool { return c < ' ' || c > '~' }
	for _, letter := range []byte(printable) {
		replaced := []byte(text)
		for i, c := range replaced {
			if isUnprintable(c) {
				replaced[i] = letter
			}
		}
		add(string(replaced))
	}
	for size := len(text) / 2; size > 0 && (len(text) <= maxShrunk || size >= len(text)/4); size /= 2 {
		for start := 0; start+size <= len(text); start += size {
			add(text[:start] + text[start+size:])
		}
	}
	for i := range min(len(text), maxShrunk) {
		if isUnprintable(text[i]) {
			add(text[:i] + strings.ReplaceAll(text[i:], text[i:i+1], printable[:1]))
			add(text[:i] + printable[:1] + text[i+1:])
		}
	}
	return texts
}

// fits reports whether an integer type holds a number, on a machine of 64 bits. The harness checks again.
func fits(t types.Type, n *big.Int) bool {
	bits := 8 * int(types.SizesFor("gc", "amd64").Sizeof(t))
	if script.Is(t, types.IsUnsigned) {
		return n.Sign() >= 0 && n.BitLen() <= bits
	}
	if n.Sign() < 0 {
		n = new(big.Int).Not(n)
	}
	return n.BitLen() < bits
}
