package engine

import (
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// Nested implements [theory.Host].
func (e *Engine) Nested(logic theory.Logic) theory.Subsolver {
	config := e.nestedConfig()
	if logic == theory.NumbersOnly {
		config.Plugins = []Factory{config.Arithmetic}
		config.numbersOnly = true
	}
	return &subsolver{Engine: New(config)}
}

func (e *Engine) nestedConfig() Config {
	config := e.config
	config.Core = nil
	config.Loop = nil
	config.Record = false
	config.isNested = true
	return config
}

// A subsolver runs under the budget of a plugin, which may unwind it half-way through an
// update and then ask again. From there on it answers Unknown.
type subsolver struct {
	*Engine
	isTorn bool // a call has begun and not ended
}

func (s *subsolver) Assert(f *term.Term) {
	s.unlessTorn(func() { s.Engine.Assert(f) })
}

func (s *subsolver) Solve(assumptions ...*term.Term) sat.Verdict {
	verdict := sat.Unknown
	s.unlessTorn(func() { verdict = s.Engine.Solve(assumptions...).Verdict })
	return verdict
}

func (s *subsolver) unlessTorn(call func()) {
	if s.isTorn {
		return
	}
	s.isTorn = true
	call()
	s.isTorn = false
}
