package elab

// This file reads z3's regular expressions over sequences of constants. Each
// constant gets a letter, so that the expression is one over strings. A membership
// becomes a call of a deterministic automaton, whose states are derivatives.

import (
	"errors"
	"slices"
	"strconv"

	"github.com/weftsolver/weft/theory/term"
)

// firstElementLetter begins a plane of code points that scripts hardly use.
const firstElementLetter = 0x20000

// elementLetters numbers the constants that the script's expressions name.
type elementLetters struct {
	elements []term.Value
	letters  map[spelledElement]rune
}

type spelledElement struct {
	sort term.Sort
	text string
}

func (l *elementLetters) letterOf(element term.Value) rune {
	key := spelledElement{element.Sort(), element.String()}
	if _, known := l.letters[key]; !known {
		if l.letters == nil {
			l.letters = map[spelledElement]rune{}
		}
		l.letters[key] = firstElementLetter + rune(len(l.elements))
		l.elements = append(l.elements, element)
	}
	return l.letters[key]
}

// elementOf returns a value without a sort if the letter stands for none.
func (l *elementLetters) elementOf(letter rune) term.Value {
	if i := int(letter - firstElementLetter); 0 <= i && i < len(l.elements) {
		return l.elements[i]
	}
	return term.Value{}
}

func (e *Env) sequenceToRegex(c *call) *term.Term {
	c.wantCount(1)
	if !c.args[0].Sort().IsSeq() {
		return e.app(c, term.OpToRe, c.args...)
	}
	word, err := term.Fixed(c.args[0], e.tickBy)
	if errors.Is(err, term.ErrNotFixed) {
		c.fail(0, "a sequence in a regular expression must be constant")
	}
	if err != nil {
		c.fail(0, err.Error())
	}
	letters := make([]rune, word.Len())
	for i, element := range word.Elems() {
		letters[i] = e.elementLetters.letterOf(element)
		if letters[i] > term.MaxChar {
			c.fail(0, "the regular expressions name too many different elements")
		}
	}
	return e.store.App(term.OpToRe, e.store.Str(letters))
}

func (e *Env) sequenceInRegex(c *call) *term.Term {
	c.wantCount(2)
	c.wantKind(0, c.args[0].Sort().IsWord(), "a string or sequence")
	c.wantSort(1, term.RegLan)
	word := c.args[0]
	if word.Sort() == term.String {
		e.wantNoElementLetters(c)
		return e.store.App(term.OpInRe, c.args...)
	}
	a := sequenceAutomaton{
		deriver: deriver{Store: e.store, tick: e.tickBy, derived: map[derivative]*term.Term{}, nullables: map[*term.Term]bool{}},
		env:     e, call: c, letters: e.lettersFor(c), states: map[*term.Term]*term.Func{},
	}
	start := a.state(c.args[1])
	for i := 0; i < len(a.languages); i++ {
		a.define(a.languages[i])
	}
	return e.store.Apply(start, word)
}

func (e *Env) wantNoElementLetters(c *call) {
	if len(e.elementLetters.elements) == 0 {
		return
	}
	standsForElement := func(letter rune) bool { return e.elementLetters.elementOf(letter).Sort() != term.Sort{} }
	term.Walk(func(t *term.Term) {
		e.tick()
		if slices.ContainsFunc(t.Runes(), standsForElement) {
			c.fail(1, "the regular expression is over sequences, not strings")
		}
	}, c.args[1])
}

// lettersFor returns the letters in the expression of a membership, which must stand for elements of its sequence.
func (e *Env) lettersFor(c *call) []rune {
	sort := c.args[0].Sort()
	var letters []rune
	term.Walk(func(t *term.Term) {
		e.tick()
		switch op := t.Op(); {
		case op == term.OpReRange, op != term.OpConst && op.Theory() != term.TheoryRegexes:
			c.fail(1, "a regular expression over sequences must be made of constants, without ranges and conditionals")
		case slices.ContainsFunc(t.Runes(), func(l rune) bool { return e.elementLetters.elementOf(l).Sort() != sort.Elem() }):
			c.fail(1, "the regular expression is not over "+sortText(sort))
		}
		letters = append(letters, t.Runes()...)
	}, c.args[1])
	slices.Sort(letters)
	return slices.Compact(letters)
}

// maxSequenceStates bounds an automaton, which can be exponential in its expression.
const maxSequenceStates = 1 << 12

// otherLetter stands for all elements that an expression does not name.
const otherLetter = 0

// A sequenceAutomaton has a recursive function for each derivative.
type sequenceAutomaton struct {
	deriver
	env       *Env
	call      *call
	letters   []rune
	states    map[*term.Term]*term.Func
	languages []*term.Term // of the states, in order of discovery
}

func (a *sequenceAutomaton) state(language *term.Term) *term.Func {
	if a.states[language] == nil {
		if len(a.languages) == maxSequenceStates {
			a.call.fail(1, "the automaton has more than the limit of "+strconv.Itoa(maxSequenceStates)+" states")
		}
		word := a.Var("word", a.call.args[0].Sort())
		a.states[language] = &term.Func{Name: "matches", Domain: []term.Sort{word.Sort()}, Range: term.Bool, Params: []*term.Term{word}}
		a.languages = append(a.languages, language)
	}
	return a.states[language]
}

func (a *sequenceAutomaton) define(language *term.Term) {
	state := a.states[language]
	word := state.Params[0]
	length := a.App(term.OpLen, word)
	isEmpty := a.App(term.OpEq, length, a.Int(0))
	head := a.App(term.OpNth, word, a.Int(0))
	tail := a.App(term.OpSubstr, word, a.Int(1), a.App(term.OpSub, length, a.Int(1)))
	var cases []*term.Term
	if a.nullable(language) {
		cases = append(cases, isEmpty)
	}
	read := func(letter rune, tests ...*term.Term) {
		if rest := a.derive(language, letter); rest.Op() != term.OpReNone {
			step := []*term.Term{a.App(term.OpNot, isEmpty), a.Apply(a.state(rest), tail)}
			cases = append(cases, a.App(term.OpAnd, slices.Insert(step, 1, tests...)...))
		}
	}
	var isOther []*term.Term
	for _, letter := range a.letters {
		if a.derive(language, letter) != a.derive(language, otherLetter) {
			isNamed := a.App(term.OpEq, head, a.Const(a.env.elementLetters.elementOf(letter)))
			read(letter, isNamed)
			isOther = append(isOther, a.App(term.OpNot, isNamed))
		}
	}
	read(otherLetter, isOther...)
	state.Body = a.Bool(false)
	if len(cases) > 0 {
		state.Body = a.App(term.OpOr, cases...)
	}
}
