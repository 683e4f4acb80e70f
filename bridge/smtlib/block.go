package smtlib

// This file holds cvc5's commands that rule out the last model. Each adds an assertion.

import (
	"slices"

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
	b.model = s.lastWith(sat.Sat, "model").Model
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
			b.justifyAll(formulasOf(s.assertions))
			return
		}
		term.Walk(func(t *term.Term) {
			if t.Op() == term.OpVar && !t.IsBound() && !t.IsFresh() && hasLiterals(t.Sort(), nil) {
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
		if !hasLiterals(t.Sort(), nil) {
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

// hasLiterals reports whether a script can spell each value of a sort. Those within which it lies are taken to.
func hasLiterals(sort term.Sort, within []term.Sort) bool {
	if slices.Contains(within, sort) {
		return true
	}
	parts := slices.Clone(sort.Args())
	for _, c := range sort.Constructors() {
		for _, field := range c.Fields {
			parts = append(parts, field.Sort)
		}
	}
	lacksLiterals := func(part term.Sort) bool { return !hasLiterals(part, append(within, sort)) }
	return sort != term.RegLan && !sort.IsUninterpreted() && !slices.ContainsFunc(parts, lacksLiterals)
}

func (b *blocker) noteValue(t *term.Term) {
	b.literals = append(b.literals, b.App(term.OpEq, t, b.Const(b.valueOf(t))))
}

func (b *blocker) justifyAll(formulas []*term.Term) {
	for _, f := range formulas {
		b.justify(f)
	}
}

// justify notes literals that are enough to give a formula its value.
func (b *blocker) justify(f *term.Term) {
	if b.isSeen[f] || f.IsConst() {
		return
	}
	b.isSeen[f] = true
	switch op := f.Op(); {
	case op == term.OpAnd, op == term.OpOr, op == term.OpImplies:
		for i, arg := range f.Args() {
			isPremise := op == term.OpImplies && i < len(f.Args())-1
			neutral := op == term.OpAnd || isPremise // the value that leaves the result open
			if b.valueOf(arg).Bool() != neutral {
				b.justify(arg)
				return
			}
		}
		b.justifyAll(f.Args())
	case op == term.OpIte && b.valueOf(f.Arg(0)).Bool():
		b.justifyAll([]*term.Term{f.Arg(0), f.Arg(1)})
	case op == term.OpIte:
		b.justifyAll([]*term.Term{f.Arg(0), f.Arg(2)})
	case op == term.OpNot, op == term.OpXor, op == term.OpEq && f.Arg(0).Sort() == term.Bool:
		b.justifyAll(f.Args())
	default:
		b.literals = append(b.literals, b.Signed(f, b.valueOf(f).Bool()))
	}
}
