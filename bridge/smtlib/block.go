package smtlib

// This file holds cvc5's commands that rule out the last model. Each adds an assertion.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/sorts"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A blocker collects literals that hold in a model.
type blocker struct {
	formula.Builder
	valuePrinter
	literals []*term.Term
	isSeen   map[*term.Term]bool
}

// block asserts that one of the literals fails which collect finds.
func (s *session) block(collect func(*blocker)) {
	b := &blocker{Builder: formula.Builder{Store: s.store}, isSeen: map[*term.Term]bool{}}
	s.lastWith(sat.Sat, "model") // a candidate will not do
	b.model = s.model()
	b.model.Tick = b.meter.Tick
	defer func() { b.model.Tick = nil }()
	if err := b.meter.Run(s.limits(), s.settings.steps, func() { collect(b) }); err != nil {
		failStopped(err)
	}
	denial := b.Not(b.And(b.literals...))
	s.add(assertion{formula: denial, line: s.command.Start.Line, source: []byte(denial.String())})
}

func (s *session) blockModel() {
	isByValues := s.c.Is(":values")
	if !isByValues && !s.c.Is(":literals") {
		s.c.Unexpected(":literals or :values")
	}
	s.c.Next()
	s.c.Close()
	s.block(func(b *blocker) {
		if !isByValues {
			for _, a := range s.assertions {
				b.justify(a.formula)
			}
			return
		}
		term.Walk(func(t *term.Term) {
			if t.Op() == term.OpVar && !t.IsBound() && !t.IsFresh() && hasLiterals(t.Sort()) {
				b.noteValue(t)
			}
		}, formulasOf(s.assertions)...)
	})
}

func (s *session) blockModelValues() {
	s.c.Take(syntax.Open, "a list of terms")
	var terms []*term.Term
	for len(terms) == 0 || s.c.Kind != syntax.Close {
		offset := s.c.Offset
		t := s.env.Term()
		if !hasLiterals(t.Sort()) {
			syntax.Fail(offset, "the values of sort %s have no literals, so they cannot be blocked", syntax.Excerpt(t.Sort().String()))
		}
		terms = append(terms, t)
	}
	s.c.Next()
	s.c.Close()
	s.block(func(b *blocker) {
		for _, t := range terms {
			b.noteValue(t)
		}
	})
}

// hasLiterals reports whether a script can spell each value of a sort.
func hasLiterals(sort term.Sort) bool {
	return !sorts.Holds(sort, func(part term.Sort) bool { return part == term.RegLan || part.IsUninterpreted() })
}

func (b *blocker) noteValue(t *term.Term) {
	b.literals = append(b.literals, b.App(term.OpEq, t, b.Const(b.valueOf(t))))
}

// justify notes literals that are enough to give a formula its value.
func (b *blocker) justify(f *term.Term) {
	if b.isSeen[f] || f.IsConst() {
		return
	}
	b.isSeen[f] = true
	truth := b.truth(f)
	ways := waysTo(signedFormula{f, truth})
	if ways == nil {
		b.literals = append(b.literals, b.Signed(f, truth == sat.True))
		return
	}
	fails := func(claim signedFormula) bool { return b.truth(claim.formula) != claim.truth }
	taken := slices.IndexFunc(ways, func(way []signedFormula) bool { return !slices.ContainsFunc(way, fails) })
	for _, part := range ways[taken] {
		b.justify(part.formula)
	}
}

func (b *blocker) truth(f *term.Term) sat.Truth { return truthOf(b.valueOf(f).Bool()) }
