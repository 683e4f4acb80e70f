package stabilize

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/problem"
)

// simplify draws the conclusions that need no choice.
func (n *node) simplify() {
	for !n.failed && (n.spell() || n.settleEquations() || n.settleMemberships() || n.foldLooseSides()) {
		n.tick(1 + len(n.equations) + len(n.memberships))
	}
}

// spell replaces the variables that have one word left.
func (n *node) spell() bool {
	spelled := n.spelled
	n.spelled = nil
	for _, v := range spelled {
		if x := n.vars[v]; !x.gone && !n.failed {
			n.vars[v].lang = n.pool.All()
			n.substitute(v, problem.Letters(x.lang.ShortestWord()), x.why)
		}
	}
	return len(spelled) > 0
}

func (n *node) settleEquations() (changed bool) {
	for i := 0; i < len(n.equations) && !n.failed; i++ {
		if e := &n.equations[i]; !e.settled {
			e.settled, changed = true, true
			n.tick(4 + len(e.Left) + len(e.Right))
			if n.trim(e, front) && n.trim(e, back) {
				n.balance(e.Equation)
			}
		}
	}
	if changed {
		n.equations = slices.DeleteFunc(n.equations, func(e equation) bool { return len(e.Left)+len(e.Right) == 0 })
	}
	return changed
}

// An end is where an equation is read from.
type end bool

const front, back end = false, true

func (d end) first(w problem.Word) problem.Symbol { return d.take(w, 1)[0] }

func (d end) take(w problem.Word, k int) problem.Word {
	if d == back {
		return w[len(w)-k:]
	}
	return w[:k]
}

func (d end) drop(w problem.Word, k int) problem.Word { return (!d).take(w, len(w)-k) }

func (d end) join(near, far problem.Word) problem.Word {
	if d == back {
		return slices.Concat(far, near)
	}
	return slices.Concat(near, far)
}

// trim cancels equal symbols at one end, and identifies symbols that both stand
// for one letter. It reports whether it only cancelled.
func (n *node) trim(e *equation, d end) bool {
	for len(e.Left) > 0 && len(e.Right) > 0 {
		a, b := d.first(e.Left), d.first(e.Right)
		if a == b {
			e.Left, e.Right = d.drop(e.Left, 1), d.drop(e.Right, 1)
			continue
		}
		whyA, singleA := n.isSingle(a)
		whyB, singleB := n.isSingle(b)
		switch {
		case singleA && singleB:
			n.identify(a, b, e.Why.Union(whyA).Union(whyB))
		case len(e.Left) == 1 && len(e.Right) == 1:
			n.identify(a, b, e.Why)
		default:
			return true
		}
		return false
	}
	return true
}

// identify makes two different symbols equal.
func (n *node) identify(a, b problem.Symbol, why problem.Reasons) {
	if !a.IsVar() || b.IsVar() && n.vars[a.Var()].counted && n.vars[b.Var()].code == nil {
		a, b = b, a
	}
	if a.IsVar() {
		n.substitute(a.Var(), problem.Word{b}, why)
	} else {
		n.fail(why)
	}
}

// balance compares lengths where no variable occurs more often on one side, as
// in xy = x. The other side is at least as long, so its surplus must be as short as it can.
func (n *node) balance(e problem.Equation) {
	left, right := slices.Sorted(variables(e.Left)), slices.Sorted(variables(e.Right))
	excess := len(e.Left) - len(left) - len(e.Right) + len(right)
	if len(left) < len(right) || len(left) == len(right) && excess < 0 {
		left, right, excess = right, left, -excess
	}
	surplus, why := left[:0], e.Why
	for _, v := range left {
		if len(right) > 0 && right[0] == v {
			right = right[1:]
			continue
		}
		surplus = append(surplus, v)
		if x := n.vars[v]; x.lang.MinLen() > 0 {
			excess, why = excess+x.lang.MinLen(), why.Union(x.why)
		}
	}
	switch {
	case len(right) > 0 || excess < 0:
	case excess > 0:
		n.fail(why)
	default:
		for _, v := range surplus {
			if lang := n.vars[v].lang; !n.failed && lang.MinLen() == 0 {
				n.restrict(v, n.pool.Epsilon(), why)
			} else if !n.failed {
				n.restrict(v, n.pool.Shortest(lang), why)
			}
		}
	}
}

// eliminateDefinitions substitutes w for x, given x = w. That keeps a system chain-free.
func (n *node) eliminateDefinitions() bool {
	for _, e := range n.equations {
		for _, o := range orientations(e.Equation) {
			if len(o.Left) != 1 || !o.Left[0].IsVar() {
				continue
			}
			if v := o.Left[0].Var(); n.vars[v].code == nil && !n.has(o.Right, v) {
				n.substitute(v, o.Right, o.Why)
				return true
			}
		}
	}
	return false
}
