package guess

// This file holds the words that the guesses speak of, and two kinds of guesses: which letters occur, and how two words overlap.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// These keep the guesses about one word few enough for one check.
const (
	maxLetters        = 16
	maxCountedLetters = 4
	maxWords          = 16
)

func (g *Planner) texts(p *clause.Predicate) func() Domain {
	guesses := slices.Concat(g.formulas(p, phrase.readsLetters), g.soFar(p), g.overlaps(p), g.spellings(p))
	return func() Domain { return newSurvivors(guesses) }
}

// A cursor is a position, a sum of parameters, near which the clauses read a word.
type cursor struct{ word, index *term.Term }

func (v *vocabulary) cursors(p *clause.Predicate) (cursors []cursor) {
	for _, f := range v.phrases[p] {
		if !isRead(f.term) || f.term.Arg(0).Op() != term.OpVar {
			continue
		}
		for _, index := range v.positions(p, f.term) {
			c := cursor{f.term.Arg(0), index}
			if index.Sort() == term.Int && !slices.Contains(cursors, c) {
				cursors = append(cursors, c)
			}
		}
	}
	return append(cursors, v.rests(p)...)
}

// rests returns a cursor for each word that starts as a copy of an input. It may be what is left to read of that.
func (v *vocabulary) rests(p *clause.Predicate) (cursors []cursor) {
	length := func(word *term.Term) linear.Expr { return linear.Leaf(v.App(term.OpLen, word)) }
	for _, input := range p.Params {
		for _, rest := range p.Params {
			if !input.Sort().IsWord() || rest.Sort() != input.Sort() || v.varies[input] || !v.varies[rest] {
				continue
			}
			if copied := v.Eq(input, rest); slices.ContainsFunc(v.phrases[p], func(f phrase) bool { return f.term == copied }) {
				cursors = append(cursors, cursor{input, v.Integer(length(input).Sub(length(rest)))})
			}
		}
	}
	return cursors
}

// positions returns the variables of a read. If it takes one letter, and none is taken just before, it adds where that lies.
func (v *vocabulary) positions(p *clause.Predicate, read *term.Term) []*term.Term {
	positions := clause.Variables(read.Args()[1:]...)
	at := linear.Of(read.Arg(1))
	isEarlier := func(f phrase) bool {
		if !isLetter(f.term) || f.term.Arg(0) != read.Arg(0) {
			return false
		}
		gap := at.Sub(linear.Of(f.term.Arg(1)))
		return gap.IsConst() && gap.Const.Sign() > 0
	}
	isSum := !slices.ContainsFunc(at.Monomials, func(m linear.Monomial) bool { return m.Leaf.Op() != term.OpVar })
	if isLetter(read) && isSum && !at.IsConst() && at.Const.Sign() >= 0 && !slices.ContainsFunc(v.phrases[p], isEarlier) {
		positions = append([]*term.Term{v.Integer(at)}, positions...)
	}
	return positions
}

// A part returns the stretches of a word on one side of a cursor: to the end of the word, and to each other cursor.
type part func(c cursor, others []cursor) []*term.Term

func (v *vocabulary) before(c cursor, others []cursor) []*term.Term {
	stretches := []*term.Term{v.prefix(c)}
	for _, other := range others {
		if other.word == c.word && !v.areNeighbours(c, other) {
			stretches = append(stretches, v.between(c.word, other.index, c.index))
		}
	}
	return stretches
}

func (v *vocabulary) after(c cursor, _ []cursor) []*term.Term {
	end := v.App(term.OpLen, c.word)
	return []*term.Term{v.between(c.word, c.index, end), v.between(c.word, v.Integer(linear.Of(c.index).Plus(1)), end)}
}

func (v *vocabulary) areNeighbours(c, d cursor) bool {
	return linear.Of(c.index).Sub(linear.Of(d.index)).IsConst()
}

func (v *vocabulary) prefix(c cursor) *term.Term {
	return v.App(term.OpSubstr, c.word, v.Int(0), c.index)
}

func (v *vocabulary) between(word, from, to *term.Term) *term.Term {
	return v.App(term.OpSubstr, word, from, v.App(term.OpSub, to, from))
}

// words returns the parameters of p that are words, and the given parts for each cursor.
func (v *vocabulary) words(p *clause.Predicate, parts ...part) (words []*term.Term) {
	for _, x := range p.Params {
		if x.Sort().IsWord() {
			words = append(words, x)
		}
	}
	cursors := v.cursors(p)
	for _, stretches := range parts {
		for _, c := range cursors {
			words = append(words, stretches(c, cursors)...)
		}
	}
	return firstOf(words, maxWords)
}

// subjects returns those of the words that are strings, and no inputs.
func (v *vocabulary) subjects(p *clause.Predicate, parts ...part) []*term.Term {
	return slices.DeleteFunc(v.words(p, parts...), func(word *term.Term) bool { return word.Sort() != term.String || v.isInput[word] })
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
				guesses = append(guesses, v.Substitute(f, clause.Renaming{c.word: v.prefix(c)}))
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

// letters returns those of the constants, and those whose code is tested for, each as a string.
func (v *vocabulary) letters() []*term.Term {
	var letters set
	v.walk(func(t *term.Term) {
		if code, isTest := testedCode(t); isTest {
			letters.add(v.Str([]rune{code}))
		}
		if t.IsConst() && t.Sort() == term.String {
			for _, letter := range firstOf(t.Runes(), maxLetters) {
				letters.add(v.Str([]rune{letter}))
			}
		}
	})
	return firstOf(letters.list, maxLetters)
}

// testedCode returns the constant with which an atom says that the code of a letter is equal, or is not.
func testedCode(atom *term.Term) (code rune, isTest bool) {
	difference, isComparison := clause.Difference(atom)
	if !isComparison || atom.Op() == term.OpLe || atom.Op() == term.OpLt || len(difference.Monomials) != 1 {
		return 0, false
	}
	read := difference.Monomials[0]
	n, isSmall := difference.Const.Quo(read.Coef).Neg().Int64()
	return rune(n), read.Leaf.Op() == term.OpToCode && isSmall && 0 <= n && n <= term.MaxChar
}

// spellings returns that a word lacks a letter, that it repeats one, and that it has no others than those given.
func (v *vocabulary) spellings(p *clause.Predicate) (guesses []*term.Term) {
	letters := v.letters()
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
