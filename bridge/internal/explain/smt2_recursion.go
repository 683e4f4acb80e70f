package explain

// This file writes recursive definitions so that they mean to another solver what they meant to weft.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/theory/term"
)

// unfolds reports whether the clause rests on the definition of a general recursive function.
func unfolds(c Clause) bool {
	const rule = "recursion"
	return c.Rule.Name == rule || slices.Contains(c.With, rule)
}

// generalCalls returns one call of each general recursive function that the terms apply.
func generalCalls(terms []*term.Term) []*term.Term {
	var calls []*term.Term
	seen := map[*term.Func]bool{}
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpApply && t.Func().General && !seen[t.Func()] {
			seen[t.Func()] = true
			calls = append(calls, t)
		}
	}, terms...)
	return calls
}

func (e *Explanation) findRecursiveCalls(inputs []Input) {
	if slices.ContainsFunc(e.Clauses, unfolds) {
		e.recursiveCalls = generalCalls(formulasOf(factsOf(inputs)))
	}
}

// hasLostCall reports an unfolding whose call has cancelled out, as in f(0) = f(0) + 1.
// Solvers unfold only the calls that they see, so that clause needs its definition as an axiom.
func (e *Explanation) hasLostCall() bool {
	return slices.ContainsFunc(e.Clauses, func(c Clause) bool { return unfolds(c) && generalCalls(c.Literals) == nil })
}

// axioms asserts that each general function equals its body.
func (s script) axioms() string {
	var b strings.Builder
	for _, f := range s.functions {
		if !f.General {
			continue
		}
		d := s.definitionOf(f)
		axiom := fmt.Sprintf("(= %v %v)", s.store.Apply(d.symbol, d.params...), s.portable.Rewrite(d.body))
		if len(d.params) > 0 {
			axiom = "(forall " + sortedVariables(d.params) + " " + axiom + ")"
		}
		b.WriteString("(assert " + axiom + ")\n")
	}
	return b.String()
}

// A definition is that of a recursive function, in the copier's store.
type definition struct {
	symbol *term.Func
	params []*term.Term
	body   *term.Term
}

func (s script) definitionOf(f *term.Func) definition {
	d := definition{symbol: s.funcs[f], body: s.copy(f.Body)}
	for _, p := range f.Params {
		d.params = append(d.params, s.copy(p))
	}
	return d
}

func (s script) definitions() string {
	var general, states []definition
	var stateBodies []*term.Term
	for _, f := range s.functions {
		switch {
		case f.General:
			general = append(general, s.definitionOf(f))
		case f.Body != nil:
			states = append(states, s.definitionOf(f))
			stateBodies = append(stateBodies, f.Body)
		}
	}
	if mayStall(stateBodies) {
		states = s.leastSolution(states)
	}
	var heads, bodies strings.Builder
	for _, d := range slices.Concat(general, states) {
		fmt.Fprintf(&heads, "\n  (%s %s %v)", term.Symbol(d.symbol.Name), sortedVariables(d.params), d.symbol.Range)
		fmt.Fprintf(&bodies, "\n  %s", s.portable.Rewrite(d.body))
	}
	if heads.Len() == 0 {
		return ""
	}
	return "(define-funs-rec (" + heads.String() + ") (" + bodies.String() + "))\n"
}

func sortedVariables(variables []*term.Term) string {
	texts := make([]string, len(variables))
	for i, v := range variables {
		texts[i] = fmt.Sprintf("(%v %v)", v, v.Sort())
	}
	return "(" + strings.Join(texts, " ") + ")"
}

// mayStall looks at the states that the bodies call. It works on copies, since the query's store may be in use.
func mayStall(bodies []*term.Term) bool {
	c := newCopier(bodies, isBuiltIn)
	c.copyBodies()
	var states []*term.Func
	for _, f := range c.functions {
		if f.Body != nil && !f.General {
			states = append(states, c.funcs[f])
		}
	}
	return len(machine.Stalls(c.store, &budget.Meter{}, states)) > 0
}

// leastSolution returns definitions whose only solution is the least one of the states. Each state gets a
// twin that counts down the calls that read nothing, and fails at 0. That loses no word: the shortest
// accepting run visits no state twice without reading.
func (s script) leastSolution(states []definition) []definition {
	twins := map[*term.Func]*term.Func{}
	for _, d := range states {
		domain := append(slices.Clone(d.symbol.Domain), term.Int)
		twins[d.symbol] = &term.Func{Name: s.symbols.numbered(d.symbol.Name), Domain: domain, Range: term.Bool}
	}
	store := s.store
	callTwin := func(state *term.Func, args []*term.Term, count *term.Term) *term.Term {
		return store.Apply(twins[state], append(slices.Clone(args), count)...)
	}
	full := store.Int(int64(len(states)))
	left := store.Var(s.symbols.numbered("idle"), term.Int)
	fewer := store.App(term.OpSub, left, store.Int(1))
	var counted []definition
	for _, d := range states {
		calls := map[*term.Term]*term.Term{}
		term.Walk(func(t *term.Term) {
			if t.Op() == term.OpApply && twins[t.Func()] != nil {
				calls[t] = callTwin(t.Func(), t.Args(), store.App(term.OpIte, s.allEqual(t.Args(), d.params), fewer, full))
			}
		}, d.body)
		body := store.App(term.OpIte, store.App(term.OpLt, store.Int(0), left), store.Substitute(d.body, calls), store.Bool(false))
		counted = append(counted,
			definition{d.symbol, d.params, callTwin(d.symbol, d.params, full)},
			definition{twins[d.symbol], append(slices.Clone(d.params), left), body})
	}
	return counted
}

func (s script) allEqual(args, params []*term.Term) *term.Term {
	var equations []*term.Term
	for i, arg := range args {
		if arg != params[i] {
			equations = append(equations, s.store.App(term.OpEq, arg, params[i]))
		}
	}
	if len(equations) == 0 {
		return s.store.Bool(true)
	}
	return s.store.App(term.OpAnd, equations...)
}
