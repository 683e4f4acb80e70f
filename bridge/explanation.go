package bridge

import (
	"context"
	"strings"

	"github.com/weftsolver/weft/bridge/internal/explain"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An Explanation says why a check gave [Unsat]: the inputs that it used and its
// clauses contradict each other by propositional logic alone.
type Explanation struct {
	// Core holds the names of the named assertions used, in the order of their assertion.
	Core []string
	// Assumptions holds the positions of the assumptions used.
	Assumptions []int
	// Clauses are in the order of the derivation.
	Clauses []Clause
	// Minimal says that no input or clause can be dropped. A limit may leave it false.
	Minimal bool

	full *explain.Explanation
}

// A Clause is a disjunction that a theory has derived.
type Clause struct {
	Kind theory.Kind
	// Rule names the inference, and Why says why it is sound.
	Rule, Why string
	// Literals are in SMT-LIB syntax.
	Literals []string
}

// Explain explains a result that is [Unsat]. It solves the query again, and parts
// of it, within the solver's limits on time and memory. So checks that nobody
// asks about pay nothing for explanations.
func (r Result) Explain(ctx context.Context) (e *Explanation, err error) {
	if err := r.requireUnsat(ctx, "explanation"); err != nil {
		return nil, err
	}
	defer recoverFault(&err)
	q := explain.Query{Store: term.NewStore(), Result: solver.Result{Verdict: Unsat, Steps: r.Steps}}
	importer := expr.NewImporter(q.Store)
	wording := importer.NoteWording()
	q.Inputs, err = r.query.inputs(importer)
	if err != nil {
		return nil, err
	}
	reword(&q, wording)
	q.Options, err = r.query.options.backend(importer)
	if err != nil {
		return nil, err
	}
	ctx, stop := r.query.options.limit(ctx)
	defer stop()
	full, err := explain.Explain(ctx, q)
	if err != nil {
		return nil, reason(err)
	}
	return summarize(full, len(r.query.assertions())), nil
}

// reword lets the text of an explanation speak as the Go code does.
func reword(q *explain.Query, noted *expr.Wording) {
	q.Wording = explain.Wording{Phrases: map[*term.Term]explain.Phrase{}, Bytes: noted.Bytes}
	if noted.Bytes && !noted.CodePoints {
		q.Wording.Mark = markCode
	}
	for t, phrase := range noted.Phrases {
		q.Wording.Phrases[t] = explain.Phrase(phrase)
	}
	for i, input := range q.Inputs {
		if phrase, ok := noted.Defines[input.Formula]; ok && strings.HasPrefix(input.Name, builtInFact) {
			q.Inputs[i].Defines = (*explain.Phrase)(&phrase)
		}
	}
}

func summarize(full *explain.Explanation, firstAssumption int) *Explanation {
	e := &Explanation{Minimal: full.Minimal, full: full}
	for _, p := range full.Premises {
		if p.Assumed {
			e.Assumptions = append(e.Assumptions, p.Index-firstAssumption)
		} else if p.Name != "" && p.Index < firstAssumption {
			e.Core = append(e.Core, p.Name)
		}
	}
	for i, c := range full.Document().Clauses {
		e.Clauses = append(e.Clauses, Clause{full.Clauses[i].Kind, c.Rule, c.Why, c.Literals})
	}
	return e
}

func (e *Explanation) render(format func(*explain.Explanation) string) string {
	if e == nil || e.full == nil {
		return ""
	}
	return format(e.full)
}

// String returns the core and the few facts that carry the argument, within 40 lines of 120 columns.
func (e *Explanation) String() string { return e.render((*explain.Explanation).Text) }

// Full returns every step of the argument, for people.
func (e *Explanation) Full() string { return e.render((*explain.Explanation).Full) }

// JSON returns the inputs and clauses as a JSON document with a version field.
func (e *Explanation) JSON() string { return e.render((*explain.Explanation).JSON) }

// SMTLIB returns a script that lets another solver check the clauses and the
// contradiction. Every check-sat in it is unsat, but for those on a plugin's clauses.
func (e *Explanation) SMTLIB() string { return e.render((*explain.Explanation).SMT2) }

// DOT returns the derivation as a Graphviz graph.
func (e *Explanation) DOT() string { return e.render((*explain.Explanation).DOT) }
