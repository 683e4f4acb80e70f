package bridge

// This file proves systems of Horn clauses.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// Rules are Horn clauses, each of which is to hold for all values of its variables. In a rule, any number of
// applications of a [Predicate], and a formula without predicates, imply one application. In a goal they imply a formula
// without predicates. Other spellings of the same will do, such as a bare application, or the negation of a conjunction.
//
//	bridge.Rules{
//		head.Apply(zero, s),
//		bridge.And(head.Apply(i, s), i.Lt(s.Len())).Implies(head.Apply(i.Add(one), s)),
//		head.Apply(i, s).Implies(i.Le(s.Len())),
//	}
type Rules []Bool

// A RulesResult holds invariants or a derivation. Goroutines may share it.
type RulesResult struct {
	// IsSafe says that the goals hold of all that the rules derive. See [RulesResult.Invariant].
	IsSafe bool
	// Derivation, if they do not, ends with a goal that fails. Each instance comes after those that derive its premises.
	Derivation []Instance
	// Steps is the work that was done, in the unit of [Options.Steps]. It is set beside an error too.
	Steps int64

	invariants *expr.Definitions
}

// An Instance is a rule with values for its variables.
type Instance struct {
	// Rule is an index into the [Rules].
	Rule int
	// Model has the values. Evaluate the arguments of the rule's predicates in it.
	Model *Model
}

// Invariant returns what stands for an application of a predicate: a formula over its arguments.
// With those put in, all rules and goals hold. The result holds an error unless r is safe.
func (r RulesResult) Invariant(application Bool) Bool {
	if r.invariants == nil {
		return wrap[Bool](expr.Invalid("there is no invariant, since the rules were not proved safe"))
	}
	return wrap[Bool](r.invariants.Unfold(application.n))
}

// Prove finds invariants or a derivation. Invariants always have checked certificates, and a derivation has one with
// [Options.Certify]. The error is one that [Result.Err] could be.
// The search may not end, so set a limit. It does not use [Options.Plugins].
func (r Rules) Prove(ctx context.Context, options Options) (RulesResult, error) {
	if ctx == nil {
		return RulesResult{}, errNilContext
	}
	system, err := r.imported()
	if err != nil {
		return RulesResult{}, err
	}
	options.Plugins = nil
	settings, err := options.backend(system.importer)
	if err != nil {
		return RulesResult{}, err
	}
	ctx, stop := options.limit(ctx)
	defer stop()
	settings.OnlyHorn = true
	found := solver.New(system.store, settings).Check(ctx, options.Steps, system.clauses...)
	result := RulesResult{Steps: found.Steps}
	var refused *clause.Refusal
	switch {
	case found.Verdict == Sat:
		result.IsSafe = true
		result.invariants = system.importer.Definitions(found.Model)
	case found.Verdict == Unsat:
		result.Derivation, err = system.instances(found.Derivation)
	case errors.Is(found.Cause, clause.ErrNotHorn) && errors.As(found.Cause, &refused):
		err = fmt.Errorf("%w: rule %d: %w", ErrInvalid, refused.Index, refused)
	case errors.As(found.Cause, &refused):
		err = fmt.Errorf("%w: rule %d: %w", ErrIncomplete, refused.Index, refused)
	default:
		err = found.Cause
	}
	return result, reason(err)
}

// WriteSMTLIB writes a script that is sat if the rules are safe, and unsat if a goal fails.
func (r Rules) WriteSMTLIB(w io.Writer) error {
	if w == nil {
		return fmt.Errorf("%w: nil writer", ErrInvalid)
	}
	system, err := r.imported()
	if err != nil {
		return err
	}
	var assertions strings.Builder
	for i, rule := range r {
		if _, err := system.importer.Import(rule.n); err != nil { // it brings the predicates into scope
			return err
		}
		fmt.Fprintf(&assertions, "(assert %v)\n", system.clauses[i])
	}
	_, err = fmt.Fprintf(w, "(set-logic HORN)\n%s%s(check-sat)\n", system.importer.FunctionDeclarations(system.clauses), assertions.String())
	return err
}

// A hornSystem holds rules as closed formulas.
type hornSystem struct {
	rules     Rules
	store     *term.Store
	importer  *expr.Importer // with nothing in scope
	clauses   []*term.Term
	variables [][]*term.Term // that each clause binds
}

func (r Rules) imported() (*hornSystem, error) {
	store := term.NewStore()
	s := &hornSystem{rules: r, store: store, importer: expr.NewImporter(store)}
	for i, rule := range r {
		if err := s.add(rule); err != nil {
			return nil, fmt.Errorf("rule %d: %w", i, err)
		}
	}
	return s, nil
}

// add takes the conditions of all that a rule holds as its premises.
func (s *hornSystem) add(rule Bool) error {
	defer s.importer.Release(s.importer.Mark())
	t, err := s.importer.Import(rule.n)
	if err != nil {
		return err
	}
	if conditions := s.importer.Conditions(); len(conditions) > 0 {
		t = s.store.App(term.OpImplies, formula.Builder{Store: s.store}.And(conditions...), t)
	}
	closed, variables := solver.ForAll(s.store, t)
	s.clauses = append(s.clauses, closed)
	s.variables = append(s.variables, variables)
	return nil
}

func (s *hornSystem) instances(derivation []clause.Instance) (instances []Instance, err error) {
	for _, ground := range derivation {
		rule := slices.Index(s.clauses, ground.Assertion)
		model, err := s.model(rule, ground.Values)
		if err != nil {
			return nil, err
		}
		instances = append(instances, Instance{rule, &Model{values: model}})
	}
	return instances, nil
}

func (s *hornSystem) model(rule int, constants []*term.Term) (*expr.Model, error) {
	defer s.importer.Release(s.importer.Mark())
	if _, err := s.importer.Import(s.rules[rule].n); err != nil { // a model lists what is in scope
		return nil, err
	}
	values := term.NewModel()
	for i, x := range s.variables[rule] {
		values.Set(x, constants[i].Value())
	}
	return s.importer.Model(values)
}
