package engine

// This file lets plugins study the formulas before the search, and follows their guesses.

import (
	"slices"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// survey returns the guesses of the plugins, which the search now prefers.
func (e *Engine) survey(assumptions []*term.Term) (guesses []*theory.Guess) {
	if e.config.isNested {
		return nil
	}
	facts := slices.Concat(e.facts, assumptions)
	for _, surveyor := range pluginsThatAre[theory.Surveyor](e.plugins) {
		guesses = e.follow(guesses, surveyor.Survey(facts))
	}
	return guesses
}

// follow has the search prefer a guess, unless that is nil, and appends it to the others.
func (e *Engine) follow(guesses []*theory.Guess, guess *theory.Guess) []*theory.Guess {
	if guess == nil {
		return guesses
	}
	p := preference{formula: e.encode(guess.Formula), guess: guess, isProposal: true, checks: guess.Checks}
	if guess.Steps > 0 {
		p.deadline = e.config.Meter.Used() + guess.Steps
	}
	e.preferred.add(p)
	return append(guesses, guess)
}

// reconsider replaces the guesses that have been dropped by their successors.
func (e *Engine) reconsider(guesses []*theory.Guess) (followed []*theory.Guess) {
	for _, guess := range guesses {
		isOpen := slices.ContainsFunc(e.preferred.open, func(p preference) bool { return p.guess == guess })
		switch {
		case isOpen:
			followed = append(followed, guess)
		case guess.Next != nil:
			followed = e.follow(followed, guess.Next())
		}
	}
	return followed
}
