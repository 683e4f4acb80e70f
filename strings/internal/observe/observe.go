// Package observe makes the automata by which the search for invariants abstracts strings.
package observe

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxStates bounds an observer, since each state may cost a check to reach.
	maxStates = 64
	// buildSteps is ample for an automaton of that size.
	buildSteps = 400_000
	// maxSpelling is the size of the largest expression that is still of use in an invariant.
	maxSpelling = 400
	// dead is the state of the words that no continuation makes acceptable.
	dead = -1
)

type automaton struct {
	formula.Builder
	observer.Question
	regexes *regex.Pool
	pool    *nfa.Pool
	dfa     *nfa.NFA
	start   []nfa.State
}

// New implements [observer.Source].
func New(store *term.Store, regexes *regex.Pool, question observer.Question) observer.Observer {
	a := &automaton{Builder: formula.Builder{Store: store}, Question: question, regexes: regexes, pool: regexes.Automata()}
	a.pool.Meter().Try(buildSteps, func() {
		if language := regexes.FromTerm(question.Language); language != nil {
			a.dfa = a.pool.Determinize(a.directed(regexes.Automaton(language)))
		}
	})
	if a.dfa == nil || a.dfa.Size() > maxStates {
		return nil
	}
	a.start = a.read([]nfa.State{0}, question.Context.Runes())
	if len(a.start) == 0 {
		return nil
	}
	return a
}

func (a *automaton) directed(language *nfa.NFA) *nfa.NFA {
	if a.Backwards {
		return a.pool.Reverse(language)
	}
	return language
}

func (a *automaton) read(states []nfa.State, text []rune) []nfa.State {
	a.pool.Meter().Tick(1 + len(text))
	if a.Backwards {
		text = word.Reversed(text)
	}
	for _, letter := range text {
		states = a.dfa.Step(nil, states, letter)
	}
	return states
}

func (a *automaton) State(word []rune) int32 {
	if states := a.read(a.start, word); len(states) > 0 {
		return states[0]
	}
	return dead
}

func (a *automaton) Reaches(word *term.Term, states []int32) *term.Term {
	result := a.Bool(true)
	a.pool.Meter().Try(buildSteps, func() { result = a.membership(word, a.directed(a.wordsTo(states))) })
	return result
}

func (a *automaton) wordsTo(states []nfa.State) *nfa.NFA {
	if !slices.Contains(states, dead) {
		return a.pool.Slice(a.dfa, a.start, states)
	}
	var others []nfa.State
	for q := range nfa.State(a.dfa.Size()) {
		if !slices.Contains(states, q) {
			others = append(others, q)
		}
	}
	return a.pool.Complement(a.pool.Slice(a.dfa, a.start, others))
}

// membership prefers the question's own spelling.
func (a *automaton) membership(word *term.Term, language *nfa.NFA) *term.Term {
	language = a.pool.Determinize(language)
	complement := a.pool.Determinize(a.pool.Complement(language))
	asked := a.pool.Determinize(a.regexes.Automaton(a.regexes.FromTerm(a.Language)))
	if asked == language || asked == complement {
		return a.Signed(a.App(term.OpInRe, word, a.Language), asked == language)
	}
	return spelled(a.Builder, a.regexes, word, language)
}

// spelled returns that a word is in a language, by the shorter of it and its complement. It returns true if both are long.
func spelled(build formula.Builder, regexes *regex.Pool, word *term.Term, language *nfa.NFA) *term.Term {
	pool := regexes.Automata()
	complement := pool.Determinize(pool.Complement(language))
	if complement.IsEmpty() {
		return build.Bool(true)
	}
	inside := regexes.FromAutomaton(language, maxSpelling)
	outside := regexes.FromAutomaton(complement, maxSpelling)
	switch {
	case inside == nil && outside == nil:
		return build.Bool(true)
	case inside == nil || outside != nil && size(outside) < size(inside):
		return build.Not(build.App(term.OpInRe, word, regexes.Term(build.Store, outside)))
	}
	return build.App(term.OpInRe, word, regexes.Term(build.Store, inside))
}

func size(r *regex.Regex) int {
	sum := 1
	for _, part := range r.Parts() {
		sum += size(part)
	}
	return sum
}
