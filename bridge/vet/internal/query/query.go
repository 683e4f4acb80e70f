// Package query puts terms to the solver, at several levels of precision and within a budget of steps.
package query

import (
	"context"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A Budget is the steps that are left for some work.
type Budget struct {
	ctx    context.Context
	left   int64
	parent *Budget
}

// NewBudget returns a budget that also ends with a context.
func NewBudget(ctx context.Context, steps int64) *Budget { return &Budget{ctx: ctx, left: steps} }

// Part returns a budget of at most so many steps, which count in b too.
func (b *Budget) Part(steps int64) *Budget { return &Budget{b.ctx, min(steps, b.left), b} }

// reserveShare divides the steps that are kept for a second attempt, which seldom succeeds where the first runs out.
const reserveShare = 4

// Most returns the part of a budget for the likelier of two attempts.
func (b *Budget) Most() *Budget { return b.Part(b.left - b.left/reserveShare) }

// Left returns the steps that are left.
func (b *Budget) Left() int64 { return b.left }

// Spend takes steps from the budget.
func (b *Budget) Spend(steps int64) {
	for ; b != nil; b = b.parent {
		b.left -= steps
	}
}

// stepsPerTerm is what it costs to ask a store for a term.
const stepsPerTerm = 15

// Terms returns the work on terms that the budget pays for.
func (b *Budget) Terms() int { return int(max(b.left, 0) / stepsPerTerm) }

// SpendTerms pays for work on terms.
func (b *Budget) SpendTerms(work int) { b.Spend(int64(work) * stepsPerTerm) }

// Run pays for the terms that a function makes, and cuts it off if they would take more than is left.
func (b *Budget) Run(store *term.Store, run func()) {
	before := store.Work()
	store.Within(b.Terms(), run)
	b.SpendTerms(store.Work() - before)
}

// IsSpent reports whether the work must end.
func (b *Budget) IsSpent() bool { return b.left <= 0 || b.ctx.Err() != nil }

// Prove solves Horn clauses with the steps that are left.
func (b *Budget) Prove(rules bridge.Rules) (bridge.RulesResult, error) {
	if b.IsSpent() {
		return bridge.RulesResult{}, bridge.ErrSteps
	}
	result, err := rules.Prove(b.ctx, bridge.Options{Steps: b.left, Certify: true})
	b.Spend(result.Steps)
	return result, err
}

// A Solver answers questions about the terms of one store.
type Solver struct {
	*Lowering
	budget *Budget
	solver *bridge.Solver
}

// NewSolver returns a solver each of whose checks may take the steps that the budget has now. None starts once it is spent.
func NewSolver(budget *Budget, level Level) *Solver { return newSolver(budget, level, false) }

func newSolver(budget *Budget, level Level, certifies bool) *Solver {
	return &Solver{NewLowering(level), budget, bridge.NewSolver(bridge.Options{Steps: max(budget.left, 1), Certify: certifies})}
}

// Refute reports whether the formulas contradict each other, by a certificate that has been checked.
func Refute(budget *Budget, level Level, formulas ...*term.Term) bool {
	s := newSolver(budget, level, true)
	s.Assert(formulas...)
	verdict, _ := s.Check()
	return verdict == bridge.Unsat
}

// Language returns a set that holds each value of a text under some formulas, by a certificate that has been checked.
// It takes the whole budget, since the library does not tell the steps of a language.
func Language(budget *Budget, text *term.Term, formulas ...*term.Term) (language bridge.Regexp[bridge.Bytes], isKnown bool) {
	if budget.IsSpent() {
		return language, false
	}
	s := newSolver(budget, Exact, true)
	budget.Spend(budget.left)
	s.Assert(formulas...)
	lowered := s.bytes(text)
	values, err := bridge.LanguageOf(budget.ctx, s.solver, lowered, s.pending...)
	return values.Regexp(), err == nil
}

// Assert adds formulas for all later checks.
func (s *Solver) Assert(formulas ...*term.Term) {
	for _, f := range formulas {
		s.solver.Assert(s.Bool(f))
	}
}

// termSteps is charged for each term that a check is about, for the work that the solver does not count.
const termSteps = 20

// Check decides the assertions together with some assumptions. The model is nil unless they are satisfiable.
func (s *Solver) Check(assumptions ...*term.Term) (bridge.Verdict, *Model) {
	if s.budget.IsSpent() {
		return bridge.Unknown, nil
	}
	assumed := make([]bridge.Bool, len(assumptions))
	for i, f := range assumptions {
		assumed[i] = s.Bool(f)
	}
	s.solver.Assert(s.pending...)
	s.pending = nil
	result := s.solver.Check(s.budget.ctx, assumed...)
	s.budget.Spend(result.Steps + termSteps*int64(len(s.lowered)))
	if result.Verdict != bridge.Sat {
		return result.Verdict, nil
	}
	return bridge.Sat, &Model{s.Lowering, result.Model}
}

// A Model gives values to what the level of its query keeps.
type Model struct {
	lowering *Lowering
	model    *bridge.Model
}

// Holds reports whether a formula is true. It is false if that cannot be told.
func (m *Model) Holds(f *term.Term) bool {
	holds, err := m.lowering.Bool(f).Eval(m.model)
	return holds && err == nil
}

// Number returns the value of an integer, or 0 if that cannot be told.
func (m *Model) Number(x *term.Term) *big.Int {
	n, err := m.lowering.Int(x).Eval(m.model)
	if err != nil {
		return new(big.Int)
	}
	return n
}

// Variables returns the values of the query's variables. Below the level Exact, they need not satisfy it.
func (m *Model) Variables() map[*term.Term]term.Value {
	values := map[*term.Term]term.Value{}
	bytes := map[*term.Term][]*term.Term{}
	for _, t := range m.lowering.unknowns {
		switch {
		case t.Op == term.OpVar:
			values[t] = m.value(t)
		case t.Op == term.OpLen && t.Args[0].Op == term.OpVar:
			bytes[t.Args[0]] = slices.Clip(bytes[t.Args[0]])
		case t.Op == term.OpAt && t.Args[0].Op == term.OpVar:
			bytes[t.Args[0]] = append(bytes[t.Args[0]], t)
		}
	}
	for text, known := range bytes {
		values[text] = term.Value{Text: m.spell(text, known)}
	}
	return values
}

func (m *Model) value(x *term.Term) term.Value {
	switch x.Sort {
	case term.Bool:
		return term.BoolValue(m.Holds(x))
	case term.Int:
		return term.Value{Number: m.Number(x)}
	}
	text, _ := m.lowering.bytes(x).Eval(m.model) // one that is too long is left empty
	return term.Value{Text: text}
}

// LongestText bounds the texts that are spelled out.
const LongestText = 1 << 17

// Filler is the byte where any will do.
const Filler = 'a'

// spell returns a text with the length and the bytes that the model gives it.
func (m *Model) spell(text *term.Term, bytes []*term.Term) string {
	spelled := make([]byte, min(m.Number(text.Len()).Int64(), LongestText))
	isArray := text.Range.IsPoint() // where zeros are shorter to write, and a scratch buffer may have millions
	for i := 0; i < len(spelled) && !isArray; i++ {
		spelled[i] = Filler
	}
	for _, c := range bytes {
		if at := m.Number(c.Args[1]); at.IsUint64() && at.Uint64() < uint64(len(spelled)) {
			spelled[at.Uint64()] = byte(m.Number(c).Int64())
		}
	}
	return string(spelled)
}
