package search

// This file tries texts without the solver, where it is weak. Each guess is given to all texts among the inputs.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/execute"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// guess returns the candidate for the first text on which a check fails, or nil.
func (s *search) guess(texts []string) *candidate {
	for _, text := range texts {
		values := map[*term.Term]term.Value{}
		for _, x := range s.run.Inputs {
			if x.Sort == term.Text && !x.Range.IsPoint() {
				values[x] = term.Value{Text: text}
			}
		}
		if len(values) == 0 || s.budget.IsSpent() {
			return nil
		}
		if found := s.tried(s.checks, values); found != nil {
			return found
		}
	}
	return nil
}

// byOverflows tries the numerals just beyond the types in which a chain of products wraps.
// To the solver, the digits of such a number are a knapsack.
func (s *search) byOverflows() (bridge.Verdict, *candidate) {
	var numerals []string
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpWrap || t.Args[0].Range.IsNear(t.Range) {
			return
		}
		beyond := term.Range{Lo: t.Range.Hi, Hi: t.Range.Size()}.Add(term.Between(1, 1))
		for _, n := range []*big.Int{beyond.Lo, t.Range.Size(), beyond.Hi} {
			numerals = append(numerals, n.String(), fmt.Sprintf("%x", n))
		}
	}, s.fails)
	slices.Sort(numerals)
	return s.byTexts(slices.Compact(numerals))
}

// oddTexts has one character of each kind that the library treats in a way of its own: those that start an escape, a control,
// an invalid byte and its replacement, a wide space and a wide digit, and letters whose other case is longer or shorter.
var oddTexts = []string{`\`, `"`, "%", "\n", "\x00", "\xff", "\uFFFD", "\u00a0", "٣", "ɐ", "Ⱥ", "ı", "İ"}

// punctuation is what escapers and parsers tell apart. It is tried if that takes at most a share of the steps.
const punctuation, punctuationShare = "!#$&'()*+,-./:;<=>?@[]^_`{|}~ ", 10

// byOddTexts serves where a query knows a function only in part, or its exact tables are too large.
func (s *search) byOddTexts() (bridge.Verdict, *candidate) {
	if int64(len(punctuation))*s.stepsOfAGuess() > s.budget.Left()/punctuationShare {
		return s.byTexts(oddTexts)
	}
	return s.byTexts(slices.Concat(oddTexts, strings.Split(punctuation, "")))
}

func (s *search) byTexts(texts []string) (bridge.Verdict, *candidate) {
	found := s.guess(texts)
	if found == nil {
		return bridge.Unknown, nil
	}
	s.start(query.Numeric, smallShare, s.fails) // for a shorter one
	return bridge.Sat, found
}

// mostConstants bounds the bytes, and the lengths, that are tried. The guesses are their product.
const mostConstants = 12

// Repeats returns texts of one repeated byte, which fill a table or reach a limit after more rounds than the solver can take.
// The bytes, and the lengths up to the longest, are those that the checks of a proof compare with.
func Repeats(proof *execute.Run, longest int64) (texts []string) {
	bytes, lengths := []int64{query.Filler}, []int64{longest}
	note := func(known []int64, n, most int64) []int64 {
		if n < 0 || n > most || len(known) == mostConstants || slices.Contains(known, n) {
			return known
		}
		return append(known, n)
	}
	term.Walk(func(t *term.Term) {
		atom, n, isBound := comparedWith(t)
		switch {
		case !isBound:
		case atom.Op == term.OpLen:
			lengths = note(note(lengths, n, longest), n+1, longest)
		case atom.Op == term.OpAt || atom.Op == term.OpApply:
			bytes = note(bytes, n, term.Bytes.Hi.Int64())
		}
	}, conditionsOf(proof)...)
	for _, length := range lengths {
		for _, b := range bytes {
			texts = append(texts, strings.Repeat(string([]byte{byte(b)}), int(length)))
		}
	}
	return texts
}

func conditionsOf(run *execute.Run) (conditions []*term.Term) {
	for _, check := range run.Checks {
		conditions = append(conditions, check.Fails)
	}
	for _, loop := range run.Loops {
		conditions = slices.Concat(conditions, loop.Entry.Values, loop.Back.Values, []*term.Term{loop.Back.Taken})
	}
	return conditions
}

// comparedWith reads atom == n and atom <= n.
func comparedWith(t *term.Term) (atom *term.Term, n int64, ok bool) {
	if t.Op != term.OpIs0 && t.Op != term.OpAtMost0 {
		return nil, 0, false
	}
	sum := t.Args[0].Linear()
	if len(sum.Atoms) != 1 || !sum.Constant.IsInt64() {
		return nil, 0, false
	}
	return sum.Atoms[0], -sum.Constant.Int64(), true
}

// Among returns an input on which one of the checks fails, if that is so with one of some texts.
func Among(texts []string, run *execute.Run, checks []execute.Check, budget *query.Budget) (failure outcome.Failure, isFound bool) {
	s := &search{run: run, checks: checks, budget: budget, size: sizeOf(run)}
	found := s.guess(texts)
	if found == nil {
		return failure, false
	}
	return run.Failure(found.check, term.Assign(found.values)), true
}
