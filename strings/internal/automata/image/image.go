// Package image computes images and pre-images of regular languages under the functions on strings.
//
// [Engine.Relation] turns a term into a relation between one of its arguments, the source, and its
// result. Of the other arguments it knows a language each. [Engine.Image] and [Engine.PreImage] carry a
// language across a relation, and [Engine.Widen] keeps one small that is carried across many.
//
// No result ever lacks a word. It has none too many if the relation says that it is exact.
// All work ticks the meter, so a caller sets the budget by [budget.Meter.Try].
package image

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/theory/term"
)

// An Engine remembers its results, since the rounds of a loop ask for the same. It belongs to one goroutine.
type Engine struct {
	regexes  *regex.Pool
	pool     *nfa.Pool
	meter    *budget.Meter
	machines *transduce.Compiler
	length   func(word *term.Term) linear.Expr

	spliced     map[splicing]*nfa.NFA
	transduced  map[transduction]*nfa.NFA
	widened     map[*nfa.NFA]*nfa.NFA
	expressions map[application]*regex.Regex
	tried       map[*term.Term]*fst.Automaton
}

// New returns an engine. Length gives the length of a word in the form that the offsets of substrings use.
func New(regexes *regex.Pool, machines *transduce.Compiler, length func(word *term.Term) linear.Expr) *Engine {
	pool := regexes.Automata()
	return &Engine{
		regexes: regexes, pool: pool, meter: pool.Meter(), machines: machines, length: length,
		spliced:     map[splicing]*nfa.NFA{},
		transduced:  map[transduction]*nfa.NFA{},
		widened:     map[*nfa.NFA]*nfa.NFA{},
		expressions: map[application]*regex.Regex{},
		tried:       map[*term.Term]*fst.Automaton{},
	}
}

// A Relation relates sources to results: by any of some splices, by a transducer, or by reversal.
type Relation struct {
	Splices  []Splice
	machine  *fst.Automaton // from tape 0 to tape 1
	reverses bool

	// IsExact says that the relation holds just the pairs of its term, provided
	// that the other arguments take all words of their languages, independently.
	IsExact bool
}

// A direction names the word whose language is given.
type direction = Role

const (
	forwards  direction = Dropped
	backwards direction = Added
)

// Image returns the results that a relation gives for some sources.
func (e *Engine) Image(r Relation, sources *nfa.NFA) *nfa.NFA { return e.carry(r, sources, forwards) }

// PreImage returns the sources for which a relation gives one of some results.
func (e *Engine) PreImage(r Relation, results *nfa.NFA) *nfa.NFA {
	return e.carry(r, results, backwards)
}

func (e *Engine) carry(r Relation, given *nfa.NFA, d direction) *nfa.NFA {
	switch {
	case given.IsEmpty():
		return given
	case r.reverses:
		return e.pool.Reverse(given)
	case r.machine != nil:
		return e.transduce(transduction{r.machine, given, d})
	}
	union := e.pool.Empty()
	for _, splice := range r.Splices {
		union = e.pool.Union(union, e.splice(splice, given, d))
	}
	return union
}

// A transduction is the key of one image under a transducer.
type transduction struct {
	machine   *fst.Automaton
	given     *nfa.NFA
	direction direction
}

func (e *Engine) transduce(key transduction) *nfa.NFA {
	if e.transduced[key] == nil {
		tapes := []*nfa.NFA{key.given, e.pool.All()}
		wanted := 1
		if key.direction == backwards {
			slices.Reverse(tapes)
			wanted = 0
		}
		e.transduced[key] = key.machine.Restrict(e.meter, tapes).Language(e.pool, wanted)
	}
	return e.transduced[key]
}
