package image

// This file gives images as regular expressions, for those who keep their languages in that form.

import (
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// An expression can be exponentially larger than its automaton, so only small ones are spelled exactly.
	maxSpelledStates = 8
	maxSpelledSize   = 20_000
)

// Spell returns a short expression that holds a language. Of a large one it keeps the letters and the least length.
func (e *Engine) Spell(a *nfa.NFA) *regex.Regex {
	p := e.regexes
	if word, ok := a.OnlyWord(); ok {
		return p.Word(word)
	}
	if a.Size() <= maxSpelledStates {
		if exact := p.FromAutomaton(a, maxSpelledSize); exact != nil {
			return exact
		}
	}
	return p.Loop(p.Class(a.Letters()), int64(a.MinLen()), regex.Infinite)
}

// An application is the key of one expression.
type application struct {
	machine *fst.Automaton
	sources *regex.Regex
}

// Expression returns a language that holds the value of t whenever its first argument is among
// sources. It returns nil unless t reverses or is computed by a transducer, and where the image
// takes more than the given steps. The same question always gets the same answer.
func (e *Engine) Expression(t *term.Term, sources *regex.Regex, steps int64) *regex.Regex {
	if t.Op() == term.OpRev {
		return e.regexes.Reverse(sources)
	}
	machine := e.machineWithin(t, steps)
	if machine == nil {
		return nil
	}
	key := application{machine, sources}
	image, isKnown := e.expressions[key]
	if !isKnown {
		e.meter.Try(steps, func() { image = e.Spell(e.Image(Relation{machine: machine}, e.regexes.Automaton(sources))) })
		e.expressions[key] = image
	}
	return image
}

// machineWithin returns the transducer of t, or nil. It never tries twice.
func (e *Engine) machineWithin(t *term.Term, steps int64) *fst.Automaton {
	machine, isKnown := e.tried[t]
	if !isKnown {
		e.meter.Try(steps, func() { machine = e.machines.Function(t) })
		e.tried[t] = machine
	}
	return machine
}
