package symbolic

// The constraints of a problem, cut as small as they go and grouped into parts
// that share no variable.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic/presburger"
)

// A conjunct is a clause, a language for one variable, or a set of lengths.
type conjunct struct {
	clause  *Clause
	lang    *nfa.NFA
	lengths presburger.Set // All for the other two
	vars    []problem.Var  // with repetitions
	why     problem.Reasons
	context problem.Reasons
}

// A part is a list of constraints, with its clauses in the order in which they are solved.
type part []conjunct

func (p part) vars() (vars []problem.Var) {
	for _, c := range p {
		vars = append(vars, c.vars...)
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

// quadratic reports whether no variable occurs more than twice in the clauses
// whose steps can copy variables.
func (p part) quadratic() bool {
	occurrences := map[problem.Var]int{}
	for _, c := range p {
		if c.clause == nil || c.clause.matchesText() {
			continue
		}
		for _, v := range c.vars {
			occurrences[v]++
			if occurrences[v] > 2 {
				return false
			}
		}
	}
	return true
}

// matchesText reports whether each equation has a side without variables.
func (c *Clause) matchesText() bool {
	return !slices.ContainsFunc(c.Options, func(sides [2]problem.Word) bool {
		return slices.ContainsFunc(sides[0], problem.Symbol.IsVar) && slices.ContainsFunc(sides[1], problem.Symbol.IsVar)
	})
}

// maxSymbols bounds the clauses, since operations on sets recurse once for each pair of a system.
const maxSymbols = 100_000

// wordConstraints returns the clauses, first those that only have to match a text, and the languages.
func wordConstraints(meter *budget.Meter, vars []problem.Variable, clauses []Clause) part {
	var matching, others part
	symbols := 0
	for i, clause := range clauses {
		c := conjunct{clause: &clauses[i], lengths: presburger.All, why: clause.Why}
		for _, sides := range clause.Options {
			meter.Tick(8 + len(sides[0]) + len(sides[1]))
			symbols += 1 + len(sides[0]) + len(sides[1])
			if symbols > maxSymbols {
				meter.Abandon()
			}
			for _, s := range slices.Concat(sides[0], sides[1]) {
				if s.IsVar() {
					c.vars = append(c.vars, s.Var())
				}
			}
		}
		if clause.matchesText() {
			matching = append(matching, c)
		} else {
			others = append(others, c)
		}
	}
	slices.SortStableFunc(others, func(a, b conjunct) int { return cmp.Compare(len(a.vars), len(b.vars)) })
	for i, v := range vars {
		meter.Tick(4)
		if !v.Lang.IsAll() {
			others = append(others, conjunct{lang: v.Lang, lengths: presburger.All, vars: []problem.Var{problem.Var(i)}, why: v.Why})
		}
	}
	return append(matching, others...)
}

// independent groups the constraints that are linked by variables, and keeps their order.
func independent(meter *budget.Meter, constraints part) (parts []part) {
	variables := func(c conjunct) []problem.Var {
		meter.Tick(8 + 3*len(c.vars))
		return c.vars
	}
	for _, linked := range graph.Linked(constraints, variables) {
		parts = append(parts, linked)
	}
	return parts
}

// cut splits an equation wherever two prefixes or two suffixes have the same
// variables and equally many letters, and so the same length.
func cut(meter *budget.Meter, e problem.Equation) (clauses []Clause) {
	add := func(left, right problem.Word) {
		if !slices.Equal(left, right) {
			clauses = append(clauses, Clause{[][2]problem.Word{{left, right}}, e.Why})
		}
	}
	left, right := e.Left, e.Right
	for _, fromEnd := range [2]bool{false, true} {
		surplus := map[problem.Symbol]int{}
		for n := 1; n <= min(len(left), len(right)); n++ {
			meter.Tick(6)
			i, j := n-1, n-1
			if fromEnd {
				i, j = len(left)-n, len(right)-n
			}
			for side, s := range (pair{left[i], right[j]}) {
				s = min(s, 0) // all letters count alike
				surplus[s] += 1 - 2*side
				if surplus[s] == 0 {
					delete(surplus, s)
				}
			}
			switch {
			case len(surplus) > 0:
			case fromEnd:
				add(left[i:], right[j:])
				left, right, n = left[:i], right[:j], 0
			default:
				add(left[:n], right[:n])
				left, right, n = left[n:], right[n:], 0
			}
		}
	}
	add(left, right)
	return clauses
}

// A language within these limits becomes a clause.
const (
	maxOptions   = 8
	maxOptionLen = 16
)

// fewWords returns the equations of v with each of its words, if those are few and short.
func fewWords(meter *budget.Meter, v problem.Var, lang *nfa.NFA) (options [][2]problem.Word, ok bool) {
	var visit func(q nfa.State, word problem.Word) bool
	visit = func(q nfa.State, word problem.Word) bool {
		meter.Tick(4)
		if lang.Final(q) {
			options = append(options, [2]problem.Word{{v.Symbol()}, slices.Clone(word)})
		}
		if len(options) > maxOptions || len(word) > maxOptionLen {
			return false
		}
		for _, e := range lang.Edges(q) {
			for c := e.Label.Lo; c <= e.Label.Hi; c++ {
				if !visit(e.To, append(word, problem.Symbol(c))) {
					return false
				}
			}
		}
		return true
	}
	ok = visit(0, nil)
	return options, ok
}
