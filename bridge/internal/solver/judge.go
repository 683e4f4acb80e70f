package solver

// This file tells whether a word is a value of a string. A search for a model takes about a millisecond.
// So the evaluator first gets the last model, with the word put in and what plainly follows from it.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxGuesses bounds the ways to divide one word among its parts that are tried before a search.
	maxGuesses = 32
	// maxParts bounds the parts among which a word is divided, and the depth at which they lie.
	maxParts = 32
	// maxCopies and maxCopiedTerms bound the memory for renamed formulas.
	maxCopies      = 256
	maxCopiedTerms = 100_000
)

// A judge decides, word by word, which are among some [Values].
type judge struct {
	Values
	payer, search *Solver
	verdicts      map[string]bool

	guess   *term.Model
	guesses int                       // for the present word
	values  map[*term.Term]term.Value // of the variables without a definition
	defined map[*term.Term]*term.Term
	parts   []*term.Term // variables and constants that make up the word

	variables     []*term.Term
	renamings     []map[*term.Term]*term.Term
	copies, tried int // the guesses that one model serves, and those so far
}

func (v Values) newJudge(payer *Solver) *judge {
	j := &judge{
		Values: v, payer: payer, search: payer.inner(NoProofs), verdicts: map[string]bool{},
		copies: 1, values: map[*term.Term]term.Value{}, defined: map[*term.Term]*term.Term{},
	}
	j.parts = partsOf(v.word)
	isUsed := map[*term.Term]bool{v.word: true} // the formulas read, and the variables whose definition might close a cycle
	for _, f := range v.formulas {
		j.search.Assert(f)
		j.readEquations(f, isUsed)
	}
	size, isHard := 0, false
	term.Walk(func(t *term.Term) {
		size++
		isHard = isHard || t.IsHard()
		if t.Op() != term.OpVar || t.IsBound() || t.Sort() == term.RegLan {
			return
		}
		j.variables = append(j.variables, t)
		if j.defined[t] == nil {
			j.values[t] = term.Zero(t.Sort())
		}
	}, append(slices.Clip(v.formulas), v.word)...)
	if !isHard { // no renaming reaches into a recursive definition
		j.copies += min(maxCopies, maxCopiedTerms/size)
	}
	return j
}

// partsOf returns nil unless a word is a concatenation of variables and constants.
func partsOf(word *term.Term) (parts []*term.Term) {
	if word.Op() == term.OpVar || word.IsConst() {
		return []*term.Term{word}
	}
	for _, arg := range word.Args() {
		if word.Op() != term.OpConcat || arg.Depth() > maxParts || len(parts) > maxParts {
			return nil
		}
		own := partsOf(arg)
		if own == nil {
			return nil
		}
		parts = append(parts, own...)
	}
	return parts
}

// readEquations finds, among the conjuncts of f, the definitions of variables and the parts of the word.
func (j *judge) readEquations(f *term.Term, isUsed map[*term.Term]bool) {
	j.payer.meter.Tick(4)
	if isUsed[f] {
		return
	}
	isUsed[f] = true
	if f.Op() == term.OpAnd {
		for _, conjunct := range f.Args() {
			j.readEquations(conjunct, isUsed)
		}
	}
	if f.Op() != term.OpEq {
		return
	}
	for i, x := range f.Args()[:2] {
		value := f.Arg(1 - i)
		uses := Constants(value)
		isWhole := x == j.word && len(j.parts) == 1 && value.Op() == term.OpConcat && partsOf(value) != nil
		if x.Op() != term.OpVar || isUsed[x] && !isWhole || slices.Contains(uses, x) {
			continue
		}
		if isWhole {
			j.parts = partsOf(value)
		} else {
			j.defined[x] = value
		}
		for _, used := range append(uses, x) {
			isUsed[used] = true
		}
	}
}

func (j *judge) isValue(word []rune) bool {
	var key []byte
	for _, c := range word {
		key = binary.AppendUvarint(key, uint64(c))
	}
	verdict, isKnown := j.verdicts[string(key)]
	if !isKnown {
		j.guesses = 0
		canGuess := j.parts != nil && len(j.options.Plugins) == 0 // the evaluator does not know their theories
		verdict = canGuess && j.divides(word, word, j.parts) || j.hasModel(word)
		j.verdicts[string(key)] = verdict
	}
	return verdict
}

// divides tries the ways to give the rest of a word to some parts, and reports whether one gives a model.
func (j *judge) divides(word, rest []rune, parts []*term.Term) bool {
	j.payer.meter.Tick(8)
	switch {
	case len(parts) == 0:
		return len(rest) == 0 && j.isModel(word)
	case parts[0].IsConst():
		text := parts[0].Runes()
		return len(text) <= len(rest) && slices.Equal(rest[:len(text)], text) && j.divides(word, rest[len(text):], parts[1:])
	}
	for size := len(rest); size >= 0 && j.guesses < maxGuesses; size-- {
		j.values[parts[0]] = term.StringValue(rest[:size])
		if j.divides(word, rest[size:], parts[1:]) {
			return true
		}
	}
	j.guesses++
	return false
}

func (j *judge) isModel(word []rune) bool {
	j.guesses++
	if j.word.Op() == term.OpVar {
		j.values[j.word] = term.StringValue(word)
	}
	renamed := j.nextRenaming()
	for x, value := range j.values {
		j.guess.Set(renamed(x), value)
	}
	for x, value := range j.defined {
		j.guess.Define(renamed(x), renamed(value))
	}
	spelled, err := j.guess.Eval(renamed(j.word))
	if err != nil || !slices.Equal(spelled.Runes(), word) {
		return false
	}
	return !slices.ContainsFunc(j.formulas, func(f *term.Term) bool {
		value, err := j.guess.Eval(renamed(f))
		return err != nil || !value.Bool()
	})
}

// nextRenaming returns one whose variables the model has not seen. A model cannot forget a value, and
// a new one would have to derive each regular expression anew, which costs ten times what a match does.
func (j *judge) nextRenaming() func(*term.Term) *term.Term {
	index := j.tried % j.copies
	j.tried++
	if index == 0 {
		j.guess = term.NewModel()
		j.guess.Tick = j.payer.meter.Tick
		return func(t *term.Term) *term.Term { return t }
	}
	if index > len(j.renamings) {
		renaming := map[*term.Term]*term.Term{}
		for _, x := range j.variables {
			renaming[x] = j.store.Var(x.Name(), x.Sort())
		}
		j.renamings = append(j.renamings, renaming)
	}
	return func(t *term.Term) *term.Term { return j.store.Substitute(t, j.renamings[index-1]) }
}

func (j *judge) hasModel(word []rune) bool {
	result := j.payer.within(j.search, anySteps, []*term.Term{j.store.App(term.OpEq, j.word, j.store.Str(word))})
	switch result.Verdict {
	case sat.Unknown:
		j.payer.meter.Stop(result.Cause)
	case sat.Sat:
		for x := range j.values {
			if value, err := result.Model.Eval(x); err == nil {
				j.values[x] = value
			}
		}
	}
	return result.Verdict == sat.Sat
}
