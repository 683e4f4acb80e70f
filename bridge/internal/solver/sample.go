package solver

// This file draws values of a string. It draws from a language that holds them all, and
// keeps a word only with a checked model. So the draws are uniform even if the language holds more.

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/sat"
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
				size, misses = size+1+len(word), 0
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

// A judge tells whether a word is a value. Before it searches for a model, it tries the last one with the word put in.
type judge struct {
	Values
	payer, search *Solver
	verdicts      map[string]bool

	kept        map[*term.Term]term.Value // by variable: its value in the last model
	definitions [][2]*term.Term           // variables that follow the word, each with its term
}

func (v Values) newJudge(payer *Solver) *judge {
	j := &judge{Values: v, payer: payer, search: payer.inner(NoProofs), verdicts: map[string]bool{}, kept: map[*term.Term]term.Value{}}
	isUsed := map[*term.Term]bool{v.word: true}
	for _, f := range v.formulas {
		j.search.Assert(f)
		for _, x := range constantsOf(f) {
			j.kept[x] = term.Zero(x.Sort())
		}
		if f.Op() != term.OpEq {
			continue
		}
		for i, x := range f.Args()[:2] {
			uses := constantsOf(f.Arg(1 - i))
			if x.Op() == term.OpVar && !isUsed[x] && !slices.Contains(uses, x) {
				j.definitions = append(j.definitions, [2]*term.Term{x, f.Arg(1 - i)})
				for _, used := range append(uses, x) {
					isUsed[used] = true
				}
			}
		}
	}
	for _, definition := range j.definitions {
		delete(j.kept, definition[0])
	}
	return j
}

func (j *judge) isValue(word []rune) bool {
	key := fmt.Sprint(word)
	verdict, isKnown := j.verdicts[key]
	if !isKnown {
		verdict = j.fitsLastModel(word) || j.hasModel(word)
		j.verdicts[key] = verdict
	}
	return verdict
}

func (j *judge) fitsLastModel(word []rune) bool {
	if j.word.Op() != term.OpVar || len(j.options.Plugins) > 0 {
		return false
	}
	model := term.NewModel()
	model.Tick = j.payer.meter.Tick
	for x, value := range j.kept {
		model.Set(x, value)
	}
	model.Set(j.word, term.StringValue(word))
	for _, definition := range j.definitions {
		model.Define(definition[0], definition[1])
	}
	return !slices.ContainsFunc(j.formulas, func(f *term.Term) bool {
		value, err := model.Eval(f)
		return err != nil || !value.Bool()
	})
}

func (j *judge) hasModel(word []rune) bool {
	result := j.payer.within(j.search, anySteps, []*term.Term{j.store.App(term.OpEq, j.word, j.store.Str(word))})
	switch result.Verdict {
	case sat.Unknown:
		j.payer.meter.Stop(result.Cause)
	case sat.Sat:
		for x := range j.kept {
			if value, err := result.Model.Eval(x); err == nil {
				j.kept[x] = value
			}
		}
	}
	return result.Verdict == sat.Sat
}
