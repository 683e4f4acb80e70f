package state

// This file draws values: small ones, and those near the constants of the clauses.

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// smallNumbers and shortWords keep most runs of a loop over an input short enough to reach its end.
	smallNumbers = 12
	shortWords   = 8
	// longWords is the most repetitions, unless a constant suggests more.
	longWords = 100
	// A constant from firstCode to lastCode may well be the code of a letter.
	firstCode, lastCode = 9, 255
)

type draws struct {
	*rand.Rand
	numbers []*big.Int
	pieces  [][]rune
	rounds  int // for which a word may be repeated
}

func newDraws(system *clause.System, random *rand.Rand) *draws {
	d := &draws{Rand: random, numbers: []*big.Int{new(big.Int)}, pieces: [][]rune{{'a'}}}
	var terms []*term.Term
	for _, c := range system.Clauses {
		terms = append(terms, c.Terms()...)
	}
	var codes [][]rune
	readsCodes := false
	term.Walk(func(t *term.Term) {
		system.Meter.Tick(2)
		readsCodes = readsCodes || t.Op() == term.OpToCode
		switch {
		case !t.IsConst():
		case t.Sort() == term.Int:
			d.numbers = append(d.numbers, t.Value().Rat().Num())
			if n, isSmall := t.Int64(); isSmall && firstCode <= n && n <= lastCode {
				codes = append(codes, []rune{rune(n)})
			}
		case t.Sort().IsBitVec():
			d.numbers = append(d.numbers, t.Value().Unsigned())
		case t.Sort() == term.String && len(t.Runes()) > 0:
			d.pieces = append(d.pieces, t.Runes(), t.Runes()[:1])
		}
	}, terms...)
	if readsCodes {
		d.pieces = append(d.pieces, codes...)
	}
	return d
}

// varied returns a copy of the values in which some are drawn anew.
func (d *draws) varied(values []term.Value, count int) []term.Value {
	values = slices.Clone(values)
	for range count {
		i := d.IntN(len(values))
		values[i] = d.other(values[i])
	}
	return values
}

// other returns a value of the same sort. For a sort that it does not know, that is the same value.
func (d *draws) other(old term.Value) term.Value {
	switch sort := old.Sort(); {
	case sort == term.Bool:
		return term.BoolValue(d.IntN(2) == 0)
	case sort.IsNumeric():
		return term.NumberValue(sort, new(big.Rat).SetInt(d.number()))
	case sort.IsBitVec():
		return term.BitVecValue(sort.Width(), d.number())
	case sort == term.String:
		return term.StringValue(edited(d, old.Runes(), d.piece))
	case sort.IsSeq():
		return term.SeqValue(sort, edited(d, old.Elems(), func() []term.Value { return []term.Value{d.other(term.Zero(sort.Elem()))} }))
	}
	return old
}

// piece returns text of the clauses, or now and then any byte.
func (d *draws) piece() []rune {
	if d.IntN(4) == 0 {
		return []rune{d.Int32N(lastCode + 1)}
	}
	return d.pieces[d.IntN(len(d.pieces))]
}

func (d *draws) number() *big.Int {
	switch d.IntN(5) {
	case 0:
		return new(big.Int).Add(d.numbers[d.IntN(len(d.numbers))], big.NewInt(d.Int64N(3)-1))
	case 1:
		return big.NewInt(d.Int64N(2*smallNumbers) - smallNumbers)
	case 2:
		return big.NewInt(d.Int64N(2))
	}
	return big.NewInt(d.Int64N(smallNumbers))
}

// edited returns a new word, or one with a piece put in or in place of a letter. An edit is likely to keep what a constraint asks.
func edited[T any](d *draws, old []T, piece func() []T) (word []T) {
	if len(old) <= 2*shortWords && d.IntN(2) == 0 {
		at := d.IntN(len(old) + 1)
		return slices.Concat(old[:at], piece(), old[min(len(old), at+d.IntN(2)):])
	}
	repeats := d.repeats()
	pieces := d.IntN(shortWords)
	if repeats > 1 {
		pieces = 1 + d.IntN(2)
	}
	for range pieces {
		word = append(word, piece()...)
	}
	return slices.Repeat(word, repeats)
}

// repeats is 1 in a short run. A deep bug mostly takes one step again and again, often as many times as a constant says.
func (d *draws) repeats() int {
	if d.rounds == 0 || d.IntN(2) == 0 {
		return 1
	}
	if n := d.number(); n.IsUint64() && smallNumbers < n.Uint64() && n.Uint64() <= uint64(d.rounds) {
		return int(n.Uint64())
	}
	return 1 + d.IntN(1+d.IntN(min(d.rounds, longWords)))
}
