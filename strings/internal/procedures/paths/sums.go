package paths

// This file gives ranges to sums of measures: of counters, of lengths, and of lengths after a
// replacement, by which queries count letters. It undoes the steps of a whole sum, so that what
// cancels on every branch stays cancelled, and then carries an interval forwards.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleInterval = &theory.Rule{Name: "interval-of-step", Why: "whichever branch this step takes, the sum has these bounds or this remainder"}

// An aspect is the part of an interval that an argument needs.
type aspect uint8

const (
	bounds aspect = iota
	remainder
	aspects
)

// A split is a sum, as the measures of earlier choices and the interval of the rest.
type split struct {
	earlier *term.Term // zero if there are none
	rest    interval
}

// A sumRange is what is known of a sum of measures.
type sumRange struct {
	branches []split // what it equals on each branch of its latest step
	why      grounds
	interval interval
	isDone   bool
	isStated [aspects]bool
}

func (a *analysis) boundSums() {
	comparisons := slices.DeleteFunc(slices.Clone(a.literals), func(f *term.Term) bool { return !comparesIntegers(f) })
	if len(comparisons) == 0 {
		return
	}
	for _, chosen := range a.choices {
		a.boundChange(chosen)
	}
	for _, literal := range comparisons {
		a.refuteComparison(literal)
	}
}

func comparesIntegers(literal *term.Term) bool {
	atom, _ := formula.Atom(literal)
	op := atom.Op()
	return (op == term.OpLe || op == term.OpEq || op == term.OpDivides) && atom.Arg(0).Sort() == term.Int && difference(atom).HasIntLeaves()
}

// boundChange states how far a number or a length lies from the earlier ones, if those are the same on all branches.
func (a *analysis) boundChange(chosen *term.Term) {
	measure := linear.Leaf(chosen)
	if chosen.Sort().IsWord() {
		measure = a.Length(chosen)
	}
	r := a.undo(measure, chosen)
	var changes []interval
	for _, b := range r.branches {
		if b.earlier != r.branches[0].earlier {
			return
		}
		changes = append(changes, b.rest)
	}
	a.state(ruleInterval, a.claim(measure.Sub(linear.Of(r.branches[0].earlier)), hull(changes), bounds), r.why)
}

func (a *analysis) refuteComparison(literal *term.Term) {
	atom, isPositive := formula.Atom(literal)
	sum, modulus := operandOf(atom)
	var why grounds
	whole := a.split(sum, nil, &why)
	bottomUp(a.Meter, whole.earlier, a.hasInterval, a.nextEarlier, a.findInterval)
	if truth, needed := a.decide(atom, a.intervalOfSplit(whole), modulus); truth == a.Bool(!isPositive) {
		a.state(ruleInterval, a.Not(literal), why, a.stateIntervals(whole.earlier, needed))
	}
}

// operandOf returns the sum that a comparison speaks of, and the modulus if it speaks of its remainder.
func operandOf(atom *term.Term) (sum linear.Expr, modulus *term.Term) {
	switch left := atom.Arg(0); {
	case atom.Op() == term.OpDivides:
		return linear.Of(atom.Arg(1)), left
	case left.Op() == term.OpMod:
		return linear.Of(left.Arg(0)), left.Arg(1)
	}
	return difference(atom), nil
}

// decide returns the truth value of a comparison whose operand lies in an interval, and the aspect that shows it; or nil.
func (a *analysis) decide(atom *term.Term, x interval, modulus *term.Term) (*term.Term, aspect) {
	if modulus != nil {
		k, isConstant := modulus.Int64()
		if !isConstant || k <= 0 || k >= unbounded || x.stride%k != 0 {
			return nil, remainder
		}
		rest := (x.sample%k + k) % k
		if atom.Op() == term.OpDivides {
			return a.Bool(rest == 0), remainder
		}
		return a.Make(atom.Op(), a.Int(rest), atom.Arg(1)), remainder
	}
	switch isEquation := atom.Op() == term.OpEq; {
	case x.least > 0 || isEquation && x.most < 0:
		return a.Bool(false), bounds
	case x.most <= 0 && (!isEquation || x.least == 0):
		return a.Bool(true), bounds
	case isEquation && x.stride > 1 && x.sample != 0:
		return a.Bool(false), remainder
	}
	return nil, bounds
}

func (a *analysis) hasInterval(sum *term.Term) bool {
	return sum.IsConst() || a.sums[sum] != nil && a.sums[sum].isDone
}

// nextEarlier returns the next sum that the interval of another waits for. Once nothing is left to know, there is none.
func (a *analysis) nextEarlier(sum *term.Term) []*term.Term {
	if a.sums[sum] == nil {
		a.sums[sum] = a.undo(linear.Of(sum), a.latestIn(linear.Of(sum)))
	}
	r := a.sums[sum]
	var found []interval
	for _, b := range r.branches {
		if !a.hasInterval(b.earlier) {
			return []*term.Term{b.earlier}
		}
		found = append(found, a.intervalOfSplit(b))
		r.interval = hull(found)
		if r.interval == anyInteger {
			break
		}
	}
	return nil
}

func (a *analysis) findInterval(sum *term.Term) { a.sums[sum].isDone = true }

func (a *analysis) intervalOfSplit(s split) interval {
	if s.earlier.IsConst() {
		return s.rest
	}
	return a.sums[s.earlier].interval.plus(s.rest)
}

// stateIntervals states one aspect of the interval of a sum, and of those that it rests on. It returns that claim.
func (a *analysis) stateIntervals(last *term.Term, needed aspect) *term.Term {
	claim := func(sum *term.Term) *term.Term {
		if sum.IsConst() {
			return a.Bool(true)
		}
		return a.claim(linear.Of(sum), a.sums[sum].interval, needed)
	}
	for pending := []*term.Term{last}; len(pending) > 0; {
		sum := pop(&pending)
		r := a.sums[sum]
		if claim(sum).IsConst() || r.isStated[needed] {
			continue
		}
		var premises []*term.Term
		for _, b := range r.branches {
			premises = append(premises, claim(b.earlier))
			pending = append(pending, b.earlier)
		}
		a.state(ruleInterval, claim(sum), r.why, premises...)
		r.isStated[needed] = true
	}
	return claim(last)
}

// claim returns the formula that a sum lies in one aspect of an interval.
func (a *analysis) claim(sum linear.Expr, x interval, needed aspect) *term.Term {
	if needed == remainder && x.stride == 0 {
		return a.Simplify(a.Equal(sum, linear.Int(x.sample)))
	}
	if needed == remainder {
		return a.Simplify(a.Divides(linear.Int(x.stride), sum.Plus(-x.sample)))
	}
	var limits []*term.Term
	if x.hasLeast() {
		limits = append(limits, a.Le(linear.Int(x.least), sum))
	}
	if x.hasMost() {
		limits = append(limits, a.Le(sum, linear.Int(x.most)))
	}
	return a.And(limits...)
}
