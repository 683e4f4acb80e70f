package arith

import (
	"slices"

	"github.com/weftsolver/weft/arith/internal/omega"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
)

// A region is the part of the bounds that the Omega test sees. It starts as the
// equations connected to a fractional leaf, and takes in other bounds only when
// a model of it breaks them. That keeps both the work and the conflicts small.
type region struct {
	*plugin
	index        map[simplex.Var]simplex.Var // the members; for a leaf, its place in leaves
	leaves       []simplex.Var
	variables    []omega.Variable
	inequalities []omega.Inequality
	reasons      []simplex.Reason // by inequality
	bounded      []simplex.Var    // by inequality: the leaf or sum that it bounds
}

// narrowRounds is the number of models after which a region takes in all bounds
// that the values lie on, and not only equations.
const narrowRounds = 3

func newRegion(p *plugin) *region { return &region{plugin: p, index: map[simplex.Var]simplex.Var{}} }

// decide makes a leaf whole and no other fractional, or reports a conflict, or runs out of steps.
func (r *region) decide(leaf simplex.Var, steps int64) sat.Verdict {
	meter := r.host.Meter()
	end := meter.Used() + steps
	r.add(leaf)
	for round := 0; ; round++ {
		r.spread(round >= narrowRounds)
		var result omega.Result
		if !meter.Try(end-meter.Used(), func() { result = omega.Solve(meter, r.variables, r.inequalities, steps/8) }) {
			return sat.Unknown
		}
		if !result.Sat {
			r.refute(result.Conflict, steps)
			return sat.Unsat
		}
		values := make([]simplex.Term, len(r.leaves))
		for i, v := range r.leaves {
			values[i] = simplex.Term{Leaf: v, Coef: result.Values[i]}
		}
		obstacles := r.simplex.Adopt(values)
		if obstacles == nil {
			return sat.Sat
		}
		for _, v := range obstacles {
			r.add(v)
		}
	}
}

// conflictsBeforeShrinking is how many conflicts of the Omega test show that their size matters. Shrinking one costs dozens of tests.
const conflictsBeforeShrinking = 16

// refute reports a conflict among some of the inequalities.
func (r *region) refute(conflict []int, steps int64) {
	r.integers.conflicts++
	if r.integers.conflicts > conflictsBeforeShrinking {
		r.host.Meter().Try(shrinkingShare*steps, func() { r.shrink(&conflict, steps) })
	}
	reasons := make([]simplex.Reason, len(conflict))
	for i, c := range conflict {
		reasons[i] = r.reasons[c]
	}
	r.noteIdleBounds(r.literals(reasons))
	r.conflict(ruleOmega, reasons)
	r.matchTables()
}

// shrinkingShare is how many times the budget of the Omega test may go into shrinking its conflict.
const shrinkingShare = 2

// shrink drops the bounds of one leaf or sum after another, newest first, where the rest still conflict. The Omega
// test uses every equation to eliminate a variable, needed or not, and each that stays doubles the cases of the search.
func (r *region) shrink(conflict *[]int, steps int64) {
	var candidates []simplex.Var
	for _, c := range *conflict {
		candidates = append(candidates, r.bounded[c])
	}
	slices.Sort(candidates)
	for _, v := range slices.Backward(slices.Compact(candidates)) {
		rest := slices.DeleteFunc(slices.Clone(*conflict), func(c int) bool { return r.bounded[c] == v })
		if len(rest) == len(*conflict) {
			continue
		}
		inequalities := make([]omega.Inequality, len(rest))
		for i, c := range rest {
			inequalities[i] = r.inequalities[c]
		}
		result := omega.Solve(r.host.Meter(), r.variables, inequalities, steps/8)
		if result.Sat {
			continue
		}
		for i, c := range result.Conflict {
			result.Conflict[i] = rest[c]
		}
		*conflict = result.Conflict
	}
}

func (r *region) spread(overTight bool) {
	for i := 0; i < len(r.leaves); i++ {
		if r.simplex.IsFixed(r.leaves[i]) {
			continue
		}
		for _, sum := range r.simplex.Uses(r.leaves[i]) {
			r.host.Tick(2)
			if r.simplex.IsFixed(sum) || overTight && r.simplex.Tight(sum) != nil {
				r.add(sum)
			}
		}
	}
}

// add takes in the bounds of v and of its leaves.
func (r *region) add(v simplex.Var) simplex.Var {
	if i, ok := r.index[v]; ok {
		return i
	}
	r.host.Tick(20)
	place := simplex.Var(len(r.leaves))
	r.index[v] = place
	var terms []simplex.Term
	for _, t := range r.simplex.Sum(v) {
		terms = append(terms, simplex.Term{Leaf: r.add(t.Leaf), Coef: t.Coef})
	}
	if terms == nil {
		terms = unit(r.addLeaf(v, r.simplex.MustBeWhole(v)))
	}
	for _, side := range [2]simplex.Side{simplex.Lower, simplex.Upper} {
		if b := r.simplex.Bound(v, side); b != nil {
			r.addBound(v, terms, b)
		}
	}
	return place
}

func unit(v simplex.Var) []simplex.Term { return []simplex.Term{{Leaf: v, Coef: num.Int(1)}} }

// addLeaf returns the place of a new leaf.
func (r *region) addLeaf(v simplex.Var, isInt bool) simplex.Var {
	r.leaves = append(r.leaves, v)
	r.variables = append(r.variables, omega.Variable{IsInt: isInt, Near: r.simplex.Value(v).Real})
	return simplex.Var(len(r.leaves) - 1)
}

// addBound takes in a bound of v, which the terms spell.
func (r *region) addBound(v simplex.Var, terms []simplex.Term, b *simplex.Bound) {
	in := omega.Inequality{Terms: terms, Const: b.Value.Real.Neg(), Strict: !b.Value.Delta.IsZero()}
	if b.Side == simplex.Upper {
		in.Terms = make([]simplex.Term, len(terms))
		in.Const = b.Value.Real
		for i, t := range terms {
			in.Terms[i] = simplex.Term{Leaf: t.Leaf, Coef: t.Coef.Neg()}
		}
	}
	r.inequalities = append(r.inequalities, in)
	r.reasons = append(r.reasons, b.Reason)
	r.bounded = append(r.bounded, v)
}
