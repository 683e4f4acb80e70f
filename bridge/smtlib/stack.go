package smtlib

// This file holds the assertion stack.

import (
	"bytes"
	"math"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// An assertion is a formula that was asserted or assumed, and where the script says it.
type assertion struct {
	formula *term.Term
	name    string // from :named, as an SMT-LIB symbol; empty without one
	line    int    // in the session's file
	source  []byte // as written, comments included

	wasSearched, callsTransducer bool // see [session.callingAssertions]
	labels                       []elab.Label
}

func formulasOf(assertions []assertion) []*term.Term {
	formulas := make([]*term.Term, len(assertions))
	for i, a := range assertions {
		formulas[i] = a.formula
	}
	return formulas
}

// A frame holds what to go back to. One stands for all the levels of one push command.
type frame struct {
	levels                        int64
	assertions, objectives, names int
	refused                       bool
}

func (s *session) formula() assertion {
	offset, mark := s.c.Offset, s.env.Mark()
	a := assertion{formula: s.env.Formula(), line: s.command.Start.Line}
	a.labels = s.env.TakeLabels()
	a.source = bytes.Clone(s.c.Since(offset))
	for _, b := range s.env.Bindings(mark) {
		if b.Role == elab.Named && b.Term == a.formula {
			a.name = term.Symbol(b.Name)
		}
	}
	return a
}

func (s *session) assert() {
	offset := s.c.Offset
	a := s.formula()
	s.c.Close()
	s.requireHorn(a.formula, offset)
	s.add(a)
}

func (s *session) add(a assertion) {
	s.assertions = append(s.assertions, a)
	s.last = nil
	s.backend.Assert(a.formula)
}

func (s *session) levelCount() int64 {
	n := int64(1)
	if s.c.Kind != syntax.Close {
		n = s.c.TakeCount()
	}
	s.c.Close()
	return n
}

func (s *session) push(n int64) {
	if n > math.MaxInt64-s.levels {
		syntax.Fail(0, "too many levels")
	}
	if n > 0 {
		s.frames = append(s.frames, frame{n, len(s.assertions), len(s.objectives), s.env.Mark(), s.refused})
		s.levels += n
		s.last = nil
		s.backend.Push()
	}
}

func (s *session) pop(n int64) {
	if n > s.levels {
		syntax.Fail(0, "cannot pop %d of %d levels", n, s.levels)
	}
	for n > 0 {
		top := s.frames[len(s.frames)-1]
		s.frames = s.frames[:len(s.frames)-1]
		s.levels -= top.levels
		n -= top.levels
		s.backend.Pop()
		s.goBack(top)
	}
	s.push(-n)
	s.collect(nil)
}

func (s *session) goBack(to frame) {
	clear(s.assertions[to.assertions:])
	s.assertions = s.assertions[:to.assertions]
	s.refused = to.refused
	s.last = nil
	s.objectives = slices.Delete(s.objectives, to.objectives, len(s.objectives))
	s.env.Pop(to.names)
}

func (s *session) resetAssertions() {
	s.frames, s.levels = nil, 0
	s.goBack(frame{})
	s.replaceBackend()
	s.collect(nil)
}

func (s *session) newBackend() *solver.Solver {
	options := s.solver
	options.Seed = uint64(s.settings.seed)
	options.Instances = s.settings.instances
	return solver.New(s.store, options)
}

// replaceBackend gives the stack to a new solver, since a solver's options are fixed.
func (s *session) replaceBackend() {
	s.retireBackend()
	s.backend = s.newBackend()
	frames := s.frames
	for i := 0; i <= len(s.assertions); i++ {
		for ; len(frames) > 0 && frames[0].assertions == i; frames = frames[1:] {
			s.backend.Push()
		}
		if i < len(s.assertions) {
			s.backend.Assert(s.assertions[i].formula)
		}
	}
}

// collect lets the store forget what no name, assertion, objective or assumption holds.
func (s *session) collect(assumptions []assertion) {
	if s.last != nil {
		return
	}
	s.backend.Collect(func() []*term.Term {
		roots := append(formulasOf(s.assertions), formulasOf(assumptions)...)
		for _, o := range s.objectives {
			roots = append(roots, o.Term)
		}
		return s.env.Roots(roots...)
	})
}

func (s *session) getAssertions() {
	lines := make([]string, len(s.assertions))
	for i, a := range s.assertions {
		lines[i] = s.tidy(a.source)
	}
	s.reply(block(lines))
}
