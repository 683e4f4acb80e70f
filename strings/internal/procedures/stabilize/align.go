package stabilize

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

// This file orders the borders of the two sides of an equation, one pair at a
// time, and cuts variables into pieces there. The language of a variable becomes
// a membership of its pieces. On an equation with a loose side, each step
// shortens that side, or leaves it as long and shortens the other.

// An alignment says that v, read from one end, is prefix followed by a word of
// rest; or just prefix, if rest is nil.
type alignment struct {
	v      problem.Var
	prefix problem.Word
	rest   *nfa.NFA
}

// align tries the alignments at one end of e, first the one that arithmetic's model has.
func (n *node) align(e equation, cyclic bool) problem.Result {
	if result := n.checkArithmetic(true); result.Verdict == sat.Unsat {
		return result
	}
	d := n.firmerEnd(e.Equation)
	cases, why := n.alignments(e.Equation, d, cyclic)
	if i := slices.IndexFunc(cases, n.suitsModel); i > 0 {
		suited := cases[i]
		copy(cases[1:], cases[:i])
		cases[0] = suited
	}
	outcome := problem.Refuted(why)
	for i, a := range cases {
		t := n.try(func(child *node, why choice) {
			if cyclic {
				child.depth += max(1, min(i, 1)*stepCost)
			}
			child.assume(a, d, why.head)
		})
		if t.settles() {
			return t.Result
		}
		if t.Verdict == sat.Unsat && !cyclic {
			n.failures++
			n.blame[e.origin]++
		}
		outcome = both(outcome, t.Result)
	}
	return outcome
}

// firmerEnd prefers the end at which fewer variables would come to be counted.
func (n *node) firmerEnd(e problem.Equation) end {
	uncounted := func(d end) (count int) {
		for v := range variables(d.take(e.Left, 1), d.take(e.Right, 1)) {
			if !n.vars[v].counted {
				count++
			}
		}
		return count
	}
	return uncounted(back) < uncounted(front)
}

// alignments returns cases, and the reasons why one of them holds.
func (n *node) alignments(e problem.Equation, d end, cyclic bool) ([]alignment, problem.Reasons) {
	if _, single := n.isSingle(d.first(e.Left)); single {
		e = orientations(e)[1]
	}
	x, y, anything := d.first(e.Left).Var(), d.first(e.Right), n.pool.All()
	if !y.IsVar() {
		cases := []alignment{{v: x}}
		for k := 1; k <= len(e.Right) && !d.first(d.drop(e.Right, k-1)).IsVar(); k++ {
			cases = append(cases, alignment{v: x, prefix: d.take(e.Right, k)})
		}
		n.tick(2 * len(cases))
		slices.Reverse(cases) // passing all the letters leaves the most freedom
		cases[0].rest = anything
		return cases, e.Why
	}
	if why, single := n.isSingle(y); single {
		return []alignment{{v: x}, {x, problem.Word{y}, anything}}, e.Why.Union(why)
	}
	something := n.pool.Concat(n.pool.Char(charset.All()), anything)
	for _, v := range [2]problem.Var{x, y.Var()} {
		// In a cycle, cutting off a word that may be empty can go on for ever.
		if cyclic && n.vars[v].lang.MinLen() == 0 {
			return []alignment{{v: v}, {v: v, rest: something}}, nil
		}
	}
	return []alignment{{x, problem.Word{y}, anything}, {y.Var(), problem.Word{x.Symbol()}, something}}, e.Why
}

func (n *node) suitsModel(a alignment) bool {
	if n.numbers == nil {
		return false
	}
	left := n.numbers.Int(n.vars[a.v].length.Sub(n.length(a.prefix)))
	return a.rest == nil && left == 0 || a.rest != nil && left >= int64(a.rest.MinLen())
}

func (n *node) assume(a alignment, d end, why problem.Reasons) {
	switch {
	case a.rest == nil:
		n.substitute(a.v, a.prefix, why)
	case len(a.prefix) == 0:
		n.restrict(a.v, a.rest, why)
	default:
		length := n.vars[a.v].length.Sub(n.length(a.prefix))
		piece := n.add(variable{lang: a.rest, why: why, length: length})
		n.substitute(a.v, d.join(a.prefix, problem.Word{piece.Symbol()}), why)
		if n.measured && n.exceeds(length.Neg(), -1) {
			n.restrict(piece, n.pool.Epsilon(), why)
		}
	}
}
