package solver

// This file draws values of a string. It draws from a language that holds them all, and
// keeps a word only with a checked model. So the draws are uniform even if the language holds more.

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/theory/term"
)

// maxMisses is the number of draws in a row, none of them a value, after which the values count as too rare.
const maxMisses = 2000

var (
	errTooRare  = fmt.Errorf("%w: too few words of the upper bound are values", ErrIncomplete)
	errNotValue = fmt.Errorf("%w: a word of an exact language is no value", ErrFault)
)

// Sample returns count values of at most maxLen letters, each drawn uniformly and by itself; or none if there are none.
func (v Values) Sample(ctx context.Context, steps, maxLen, count int64, random *rand.Rand) (words [][]rune, err error) {
	err = v.run(ctx, steps, func(s *Solver) {
		if count > term.MaxWordLen {
			s.meter.Stop(term.ErrTooLarge)
		}
		set := v.findUpTo(s, maxLen)
		list := set.List(&s.meter, maxLen)
		judge := v.newJudge(s)
		for size, misses := 0, 0; list.Len().Sign() > 0 && int64(len(words)) < count; {
			word := Draw(list, random)
			s.meter.Tick(16 + len(word)*(8+len(list.Len().Bits())))
			switch {
			case size > term.MaxWordLen:
				s.meter.Stop(term.ErrTooLarge)
			case judge.isValue(word):
				words = append(words, word)
				size += 1 + len(word)
				misses = 0
			case set.IsExact():
				s.meter.Stop(errNotValue)
			case misses == maxMisses:
				s.meter.Stop(errTooRare)
			default:
				misses++
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return words, nil
}

// Draw returns any word of a list that has some, all with the same chance.
func Draw(list language.List, random *rand.Rand) []rune {
	const wordBits = 64
	bits := list.Len().BitLen()
	var index big.Int
	for {
		var digits []byte
		for range bits/wordBits + 1 {
			digits = binary.BigEndian.AppendUint64(digits, random.Uint64())
		}
		index.Rsh(index.SetBytes(digits), uint(wordBits-bits%wordBits))
		if index.Cmp(list.Len()) < 0 {
			return list.At(&index)
		}
	}
}
