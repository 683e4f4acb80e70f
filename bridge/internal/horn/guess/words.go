package guess

// This file holds the guesses about the letters of words: which occur, how two words overlap, and to which
// states a word can lead an automaton. The automata are those of the languages that the clauses ask about.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/theory/term"
)

// These keep the guesses about one word few enough for one check.
const (
	maxLetters        = 16
	maxCountedLetters = 4
	maxQuestions      = 8
)

// reached is the set of states to which a word has led an observer. For a word that grows at the end
// at which the observer stops, that is the strongest invariant that the observer can tell.
type reached struct {
	observer observer.Observer
	word     *term.Term
	states   []int32
	guess    *term.Term // for these states, once it has been spelled
}

func (d *reached) Add(state *term.Model) {
	value, err := state.Eval(d.word)
	if err != nil {
		return
	}
	q := d.observer.State(value.Runes())
	if at, isKnown := slices.BinarySearch(d.states, q); !isKnown {
		d.states = slices.Insert(d.states, at, q)
		d.guess = nil
	}
}

func (d *reached) Guesses() []*term.Term {
	if d.guess == nil {
		d.guess = d.observer.Reaches(d.word, d.states)
	}
	return []*term.Term{d.guess}
}

// A cursor is a parameter at which the clauses read another.
type cursor struct{ word, index *term.Term }

func (v *vocabulary) cursors(p *clause.Predicate) (cursors []cursor) {
	for _, f := range v.phrases[p] {
		if !isRead(f.term) || f.term.Arg(0).Op() != term.OpVar {
			continue
		}
		for _, index := range clause.Variables(f.term.Args()[1:]...) {
			c := cursor{f.term.Arg(0), index}
			if index.Sort() == term.Int && !slices.Contains(cursors, c) {
				cursors = append(cursors, c)
			}
		}
	}
	return cursors
}

func (v *vocabulary) before(c cursor) *term.Term {
	return v.App(term.OpSubstr, c.word, v.Int(0), c.index)
}

func (v *vocabulary) after(c cursor) *term.Term {
	return v.App(term.OpSubstr, c.word, c.index, v.App(term.OpSub, v.App(term.OpLen, c.word), c.index))
}

// words returns the parameters of p that are words, and the given part, if any, for each cursor.
func (v *vocabulary) words(p *clause.Predicate, part func(cursor) *term.Term) (words []*term.Term) {
	for _, x := range p.Params {
		if x.Sort().IsWord() {
			words = append(words, x)
		}
	}
	if part == nil {
		return words
	}
	for _, c := range v.cursors(p) {
		words = append(words, part(c))
	}
	return words
}

// subjects returns those of the words that are strings, and no inputs.
func (v *vocabulary) subjects(p *clause.Predicate, part func(cursor) *term.Term) []*term.Term {
	return slices.DeleteFunc(v.words(p, part), func(word *term.Term) bool { return word.Sort() != term.String || v.isInput[word] })
}

// noteInputs finds the parameters to which a clause passes any word, whatever its letters. They have no language to guess.
func (v *vocabulary) noteInputs(c *clause.Clause) {
	if c.Head == nil {
		return
	}
	isFixed := map[*term.Term]bool{}
	for _, f := range c.Constraints {
		if (phrase{term: f}).readsLetters() {
			term.Walk(func(t *term.Term) { isFixed[t] = true }, f)
		}
	}
	for _, a := range c.Body {
		for i, x := range a.Args {
			isFixed[x] = isFixed[x] || !v.isInput[a.Params[i]]
		}
	}
	for i, arg := range c.Head.Args {
		if arg.Op() == term.OpVar && !isFixed[arg] {
			v.isInput[c.Head.Params[i]] = true
		}
	}
}

// overlaps returns that one word is another, its start or its end, and that two make up a third.
func (v *vocabulary) overlaps(p *clause.Predicate) (guesses []*term.Term) {
	words := v.words(p, v.before)
	for _, x := range words {
		for _, y := range words {
			if x.Sort() != y.Sort() || clause.Variables(x)[0] == clause.Variables(y)[0] {
				continue
			}
			guesses = append(guesses, v.Eq(x, y), v.App(term.OpPrefixOf, x, y), v.App(term.OpSuffixOf, x, y))
			for _, z := range p.Params {
				if z.Sort() == x.Sort() && z != x && z != y && x.Op() == term.OpVar && y.Op() == term.OpVar {
					guesses = append(guesses, v.Eq(z, v.App(term.OpConcat, x, y)))
				}
			}
		}
	}
	return guesses
}

// soFar returns what the goals say of a word, said of the part that a cursor has passed.
func (v *vocabulary) soFar(p *clause.Predicate) (guesses []*term.Term) {
	for _, c := range v.cursors(p) {
		for _, f := range v.formulas(p, func(f phrase) bool { return f.isGoal && f.readsLetters() }) {
			if !slices.Contains(clause.Variables(f), c.index) {
				guesses = append(guesses, v.Substitute(f, clause.Renaming{c.word: v.before(c)}))
			}
		}
	}
	return guesses
}

// walk visits the terms of all clauses, those of the goals first.
func (v *vocabulary) walk(visit func(*term.Term)) {
	var terms []*term.Term
	for _, c := range append(v.Goals(), v.Clauses...) {
		terms = append(terms, c.Terms()...)
	}
	term.Walk(func(t *term.Term) {
		v.Meter.Tick(2)
		visit(t)
	}, terms...)
}

// letters returns those of the constants, each as a string.
func (v *vocabulary) letters() []*term.Term {
	var letters set
	v.walk(func(t *term.Term) {
		if t.IsConst() && t.Sort() == term.String {
			for _, letter := range firstOf(t.Runes(), maxLetters) {
				letters.add(v.Str([]rune{letter}))
			}
		}
	})
	return firstOf(letters.list, maxLetters)
}

// spellings returns that a word lacks a letter, that it repeats one, and that it has no others than those given.
func (v *vocabulary) spellings(p *clause.Predicate, letters []*term.Term) (guesses []*term.Term) {
	if len(letters) == 0 {
		return nil
	}
	var alphabets []*term.Term
	for _, letter := range letters {
		alphabets = append(alphabets, v.App(term.OpToRe, letter))
	}
	alphabets = append(firstOf(alphabets, maxCountedLetters), v.App(term.OpReUnion, slices.Clone(alphabets)...))
	for _, word := range v.subjects(p, v.before) {
		for _, letter := range letters {
			guesses = append(guesses, v.Not(v.App(term.OpContains, word, letter)))
		}
		for _, alphabet := range alphabets {
			guesses = append(guesses, v.App(term.OpInRe, word, v.App(term.OpReStar, alphabet)))
		}
	}
	return guesses
}

// questions returns the tests of the clauses on strings. One on a concatenation is asked for each of its variable parts.
func (v *vocabulary) questions(backwards bool) (questions []observer.Question) {
	v.walk(func(t *term.Term) {
		word, language := v.asMembership(t)
		if word == nil {
			return
		}
		for _, context := range v.contexts(word, backwards) {
			question := observer.Question{Language: language, Context: context, Backwards: backwards}
			if !slices.Contains(questions, question) {
				questions = append(questions, question)
			}
		}
	})
	return firstOf(questions, maxQuestions)
}

// asMembership returns the word and the language of a test against a constant, or nil.
func (v *vocabulary) asMembership(t *term.Term) (word, language *term.Term) {
	if t.Sort() != term.Bool || len(t.Args()) != 2 || t.Arg(0).Sort() != term.String {
		return nil, nil
	}
	x, y := t.Arg(0), t.Arg(1)
	switch op := t.Op(); {
	case op == term.OpInRe && !isLetter(x):
		return x, y
	case op == term.OpContains && y.IsConst():
		return x, v.App(term.OpReConcat, v.App(term.OpReAll), v.App(term.OpToRe, y), v.App(term.OpReAll))
	case op == term.OpPrefixOf && x.IsConst():
		return y, v.App(term.OpReConcat, v.App(term.OpToRe, x), v.App(term.OpReAll))
	case op == term.OpSuffixOf && x.IsConst():
		return y, v.App(term.OpReConcat, v.App(term.OpReAll), v.App(term.OpToRe, x))
	}
	return nil, nil
}

func isLetter(t *term.Term) bool {
	return t.Op() == term.OpAt || t.Op() == term.OpSubstr && t.Arg(2).IsConst()
}

// contexts returns, for each variable part of a word, the constant text that is read before it.
func (v *vocabulary) contexts(word *term.Term, backwards bool) (contexts []*term.Term) {
	parts := []*term.Term{word}
	if word.Op() == term.OpConcat {
		parts = word.Args()
	}
	for i, part := range parts {
		if part.IsConst() {
			continue
		}
		side := parts[:i]
		if backwards {
			side = parts[i+1:]
		}
		var text []rune
		for _, other := range side {
			if other.IsConst() {
				text = append(text, other.Runes()...)
			}
		}
		contexts = append(contexts, v.Str(text))
	}
	return contexts
}

// counts returns the questions whether a letter occurs a multiple of 2 or of 3 times.
func (v *vocabulary) counts(letters []*term.Term) (questions []observer.Question) {
	for _, letter := range firstOf(letters, maxCountedLetters) {
		one := v.App(term.OpToRe, letter)
		others := v.App(term.OpReStar, v.App(term.OpReDiff, v.App(term.OpReAllChar), one))
		for _, modulus := range []int{2, 3} {
			round := v.App(term.OpReConcat, slices.Repeat([]*term.Term{one, others}, modulus)...)
			language := v.App(term.OpReConcat, others, v.App(term.OpReStar, round))
			questions = append(questions, observer.Question{Language: language, Context: v.Str(nil)})
		}
	}
	return questions
}
