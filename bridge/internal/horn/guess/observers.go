package guess

// This file guesses to which states a string can lead an automaton. The automata are those of the languages that the clauses ask about.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/theory/term"
)

// maxQuestions keeps the automata of one word few.
const maxQuestions = 8

// reached is the set of states to which a word has led an observer. For a word that grows at the end
// at which the observer stops, that is the strongest invariant that the observer can tell.
type reached struct {
	observer observer.Observer
	word     *term.Term
	states   []int32
	guess    *term.Term // for these states, once it has been spelled
}

func (d *reached) Add(s *state.State) {
	value, err := s.Eval(d.word)
	if err != nil {
		return
	}
	q := d.observer.State(value.Runes())
	if at, isKnown := slices.BinarySearch(d.states, q); !isKnown {
		d.states = slices.Insert(d.states, at, q)
		d.guess = nil
	}
}

func (d *reached) Broken(s *state.State) []*term.Term {
	value, err := s.Eval(d.word)
	if err != nil || slices.Contains(d.states, d.observer.State(value.Runes())) {
		return nil
	}
	if d.guess == nil {
		d.guess = d.observer.Reaches(d.word, d.states)
	}
	if !s.Breaks(d.guess) {
		return nil
	}
	return []*term.Term{d.guess}
}

func (g *Planner) forwards(p *clause.Predicate) func() Domain {
	return g.observed(g.subjects(p, g.before), g.questions(false))
}

func (g *Planner) backwards(p *clause.Predicate) func() Domain {
	return g.observed(g.subjects(p, g.after), g.questions(true))
}

func (g *Planner) parities(p *clause.Predicate) func() Domain {
	return g.observed(g.subjects(p, g.before), g.multiples())
}

// observed guesses a language for each word and each question.
func (g *Planner) observed(words []*term.Term, questions []observer.Question) func() Domain {
	return func() Domain {
		var parts product
		for _, word := range words {
			for _, question := range questions {
				if o := g.observer(question); o != nil {
					parts = append(parts, &reached{observer: o, word: word})
				}
			}
		}
		return parts
	}
}

func (g *Planner) observer(question observer.Question) observer.Observer {
	if _, isMade := g.observers[question]; !isMade {
		g.observers[question] = g.automata().Observer(question)
	}
	return g.observers[question]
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

// multiples returns the questions whether a letter occurs a multiple of 2 or of 3 times.
func (v *vocabulary) multiples() (questions []observer.Question) {
	for _, letter := range firstOf(v.letters(), maxCountedLetters) {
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
