// Package transduce compiles terms to automata over several tapes: replacement
// with a constant pattern, case folding, and recursive definitions over strings.
package transduce

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// A Compiler remembers the automata that it has made, so that applications that
// differ only in their tracks share one. It belongs to one goroutine.
type Compiler struct {
	regexes  *regex.Pool
	store    *term.Store
	meter    *budget.Meter
	machines map[*term.Func]*machine.Machine
	compiled map[shape]*fst.Automaton

	constants map[*term.Term]term.Value
	closed    map[*term.Term]bool // by call: its guards are constant
	tables    map[tableKey]*fst.Automaton
	denials   map[*fst.Automaton]*denial // by complement
	largest   map[*regex.Regex]rune
}

// A shape is a term with the empty word for each track, and its sign.
type shape struct {
	t        *term.Term
	positive bool
}

// New returns a compiler whose work ticks meter.
func New(regexes *regex.Pool, store *term.Store, meter *budget.Meter) *Compiler {
	return &Compiler{
		regexes:   regexes,
		store:     store,
		meter:     meter,
		machines:  map[*term.Func]*machine.Machine{},
		compiled:  map[shape]*fst.Automaton{},
		constants: map[*term.Term]term.Value{},
		closed:    map[*term.Term]bool{},
		tables:    map[tableKey]*fst.Automaton{},
		denials:   map[*fst.Automaton]*denial{},
		largest:   map[*regex.Regex]rune{},
	}
}

func (c *Compiler) cached(key shape, compile func() *fst.Automaton) *fst.Automaton {
	a, ok := c.compiled[key]
	if !ok {
		a = compile()
		c.compiled[key] = a
	}
	return a
}

// Function returns the reduced automaton that relates t.Arg(0), on tape 0, to t,
// on tape 1. It returns nil unless t folds case or replaces a constant pattern by
// a constant in a string.
func (c *Compiler) Function(t *term.Term) *fst.Automaton {
	if t.Sort() != term.String || len(t.Args()) == 0 || t.Arg(0).Sort() != term.String {
		return nil
	}
	return c.cached(shape{c.withoutInput(t), true}, func() *fst.Automaton {
		switch t.Op() {
		case term.OpToLower:
			return c.shift('A', 'Z', 'a'-'A')
		case term.OpToUpper:
			return c.shift('a', 'z', 'A'-'a')
		case term.OpReplace, term.OpReplaceAll, term.OpReplaceRe, term.OpReplaceReAll:
			return c.replacement(t)
		}
		return nil
	})
}

func (c *Compiler) withoutInput(t *term.Term) *term.Term {
	return c.store.With(t, append([]*term.Term{c.store.Empty(term.String)}, t.Args()[1:]...))
}

func (c *Compiler) shift(lo, hi, by rune) *fst.Automaton {
	return fst.Loop(c.meter, 2, fst.Copy(0, lo-1, 0), fst.Copy(lo, hi, by), fst.Copy(hi+1, charset.Max, 0))
}

// Predicate returns the reduced automaton for an application of a recursive
// definition or, unless positive, for its negation, and the argument that each tape
// stands for. With one tape, [fst.Automaton.Language] gives a plain language.
//
// It returns nil if a track is no string, a guard depends on a variable or needs
// a table (see [Compiler.Tabulate]), or the negation is asked
// of a relation that is neither a function nor length-preserving.
func (c *Compiler) Predicate(app *term.Term, positive bool) (a *fst.Automaton, tracks []*term.Term) {
	blank, tracks := c.withoutTracks(app)
	if blank == nil {
		return nil, nil
	}
	a = c.cached(shape{blank, true}, func() *fst.Automaton { return c.definition(blank, scope{}) })
	if a != nil && !positive {
		a = c.cached(shape{blank, false}, func() *fst.Automaton { return c.complement(a) })
	}
	if a == nil || len(tracks) == 0 {
		return nil, nil
	}
	return a, tracks
}

// Coarse is [Compiler.Predicate] for a positive application whose automaton would have to
// remember too many letters. It remembers only between which two borders a letter lies, and
// so may accept too much. The borders are sorted, and run from 0 to one past the last code.
func (c *Compiler) Coarse(app *term.Term, borders []rune) *fst.Automaton {
	blank, tracks := c.withoutTracks(app)
	if len(tracks) == 0 {
		return nil
	}
	return c.definition(blank, scope{borders: borders})
}

// withoutTracks returns a call with the empty word for each track, and the tracks; or nil if one is no string.
func (c *Compiler) withoutTracks(app *term.Term) (blank *term.Term, tracks []*term.Term) {
	if !app.IsTransducerCall() {
		return nil, nil
	}
	args := slices.Clone(app.Args())
	for i, arg := range args {
		if arg.Sort().IsSeq() {
			return nil, nil
		}
		if arg.Sort() == term.String {
			tracks = append(tracks, arg)
			args[i] = c.store.Empty(term.String)
		}
	}
	return c.store.With(app, args), tracks
}
