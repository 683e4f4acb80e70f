// Package explain says why a query is unsatisfiable.
//
// A solver's recorded clauses contradict its inputs propositionally. [Explain]
// trims both to what the refutation uses, shrinks them further if they
// are few, and orders the rest as a derivation. Every stage leaves a complete
// refutation, so running out of budget only makes an explanation longer.
package explain

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An Input is an assertion or assumption. All but its formula is optional.
type Input struct {
	Formula *term.Term
	Assumed bool
	Name    string // without the bars of a quoted symbol
	File    string
	Line    int
	Source  string // as the user wrote it
	// Defines, if set, says that the user did not write the formula: it gives this phrase its meaning.
	Defines *Phrase
}

// A Query is a check that gave unsat.
type Query struct {
	Store   *term.Store
	Options solver.Options
	// Inputs are all the assertions and assumptions of the check.
	Inputs []Input
	// Result sets the scale of the budgets. Unless Options.Record gave it clauses, the query is solved again.
	Result  solver.Result
	Wording Wording
}

// A Premise is an input that a refutation uses.
type Premise struct {
	Input
	Index int          // in [Query.Inputs]
	Parts []*term.Term // the conjuncts of the formula that are used
}

// A Clause is a theory clause that a refutation uses.
type Clause struct {
	theory.Clause
	// Shortened says that the search gave more literals, and a second solve showed
	// that these suffice. It used the clause's rule, along with those named in With.
	Shortened bool
	With      []string
	// Weights, if not nil, has a factor for each literal, with which their negations add up to a contradiction.
	Weights []*big.Int
}

// An Explanation holds premises and clauses that are propositionally
// contradictory. Its methods change nothing and leave the query's store alone,
// so they may be called at any later time.
type Explanation struct {
	Premises []Premise // in the order of the inputs
	Clauses  []Clause  // in the order of the derivation
	// Minimal says that no premise, part, clause or literal of a conflict can be dropped.
	Minimal bool

	argument argument
	wording  Wording
	cuts     map[*term.Term]*term.Term // by piece, the equation that cuts it out of a word
	// recursiveCalls leads to the definitions that the clauses may rest on, even if they name none.
	recursiveCalls []*term.Term
}

// Explain explains a query. If ctx ends before there is a trimmed refutation it
// returns the cause; if it ends later, the explanation is just not minimal.
func Explain(ctx context.Context, q Query) (*Explanation, error) {
	r, err := q.refutation(ctx)
	if err != nil {
		return nil, err
	}
	s := newShrinker(ctx, q)
	s.beginStage()
	r = s.shrinkParts(s.shrinkFacts(r))
	r = s.shrinkConflicts(s.shrinkClauses(r))
	r.clauses = withoutPartNames(q.Store, r.clauses)
	e := &Explanation{Premises: premisesOf(q.Inputs, r.facts), Clauses: r.clauses, Minimal: !s.cutShort}
	e.wording = q.Wording.withSimplified(ctx, q)
	e.findRecursiveCalls(q.Inputs)
	e.addAliases(ctx, q)
	e.weigh(ctx)
	e.arrange(ctx)
	e.namePieces()
	return e, nil
}

// Core returns the indices, in order, of candidates that contradict the inputs
// that are no candidates. None can be dropped, unless ctx or the budget ran out.
func Core(ctx context.Context, q Query, isCandidate func(index int) bool) (core []int) {
	all := factsOf(q.Inputs)
	isBackground := func(f fact) bool { return !isCandidate(f.input) }
	background := slices.DeleteFunc(slices.Clone(all), func(f fact) bool { return isCandidate(f.input) })
	if len(background) == len(all) {
		return nil
	}
	r, err := q.refutation(ctx)
	if err != nil {
		r.facts = all
	}
	r.facts = slices.DeleteFunc(r.facts, isBackground)
	s := newShrinker(ctx, q)
	s.beginStage(formulasOf(background)...)
	for _, f := range s.shrinkFacts(r).facts {
		core = append(core, f.input)
	}
	return core
}

// refutation returns the trimmed one of the check, which it solves again if that kept no clauses.
func (q *Query) refutation(ctx context.Context) (r refutation, err error) {
	facts := factsOf(q.Inputs)
	if !q.Options.Record && q.Result.Certificate == nil {
		second := solver.New(q.Store, recording(q.Options))
		for _, f := range facts {
			second.Assert(f.formula)
		}
		again := second.Check(ctx, 0)
		if again.Verdict != sat.Unsat {
			return r, Unconfirmed(again)
		}
		again.Steps = max(again.Steps, q.Result.Steps)
		q.Result = again
	}
	var meter budget.Meter
	err = meter.Run(ctx, 0, func() {
		used, clauses := trim(&meter, formulasOf(facts), q.Result)
		r = refutation{pick(facts, used), clauses}
	})
	return r, err
}

// recording returns the options for solving again. Where unsat needs a certificate, so does any that replaces it.
func recording(options solver.Options) solver.Options {
	options.Record = true
	if options.Proofs != solver.CheckProofs {
		options.Proofs = solver.NoProofs
	}
	return options
}

// Unconfirmed returns the error for a second solve that did not give Unsat.
func Unconfirmed(result solver.Result) error {
	if result.Cause != nil {
		return result.Cause
	}
	return fmt.Errorf("%w: a second solve gave %v", solver.ErrFault, result.Verdict)
}

// A fact is an input, or one of its conjuncts.
type fact struct {
	formula *term.Term
	input   int
}

// A refutation is propositionally contradictory, along with the background of its stage.
type refutation struct {
	facts   []fact
	clauses []Clause
}

func factsOf(inputs []Input) []fact {
	facts := make([]fact, len(inputs))
	for i, input := range inputs {
		facts[i] = fact{input.Formula, i}
	}
	return facts
}

func formulasOf(facts []fact) []*term.Term {
	formulas := make([]*term.Term, len(facts))
	for i, f := range facts {
		formulas[i] = f.formula
	}
	return formulas
}

func premisesOf(inputs []Input, facts []fact) []Premise {
	var premises []Premise
	for _, f := range facts {
		if len(premises) == 0 || premises[len(premises)-1].Index != f.input {
			premises = append(premises, Premise{Input: inputs[f.input], Index: f.input})
		}
		last := &premises[len(premises)-1]
		last.Parts = append(last.Parts, f.formula)
	}
	return premises
}

// terms returns the formulas of the premises, and then all that the clauses hold.
func (e *Explanation) terms() []*term.Term {
	var terms []*term.Term
	for _, p := range e.Premises {
		terms = append(terms, p.Formula)
	}
	for _, c := range e.Clauses {
		terms = append(terms, c.Literals...)
		for _, step := range c.Steps {
			terms = append(append(terms, step.Fact), step.From...)
		}
	}
	return terms
}

// Renderer returns the method that writes a format: text, full, json, smt2 or dot.
func Renderer(format string) (func(*Explanation) string, error) {
	render, ok := map[string]func(*Explanation) string{
		"text": (*Explanation).Text,
		"full": (*Explanation).Full,
		"json": (*Explanation).JSON,
		"smt2": (*Explanation).SMT2,
		"dot":  (*Explanation).DOT,
	}[format]
	if !ok {
		return nil, fmt.Errorf("unknown format %q for explanations: want one of text, full, json, smt2, dot", format)
	}
	return render, nil
}
