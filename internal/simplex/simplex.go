// Package simplex decides bounds on linear sums over the rationals, incrementally
// (Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)").
//
// It departs from the paper in two ways. A sum has a row in the tableau only
// from when it breaks a bound until it is in a pivot's way, so sums that are
// unbounded or satisfied cost no pivoting. And Pop restores the values along
// with the bounds, so values start at 0 and never drift.
package simplex

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/grow"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
)

// A Var is a leaf, or a sum of leaves. They are numbered from 0.
type Var int32

// ID makes v a [linear.Unknown].
func (v Var) ID() int { return int(v) }

// A Term is a variable with a number: its coefficient, or a value for it.
type Term = linear.Multiple[Var]

// A Reason is the caller's name for a bound. It is not negative.
type Reason int32

// Axiom is the reason of a bound that conflicts leave out.
const Axiom Reason = -1

// A Side tells lower from upper bounds.
type Side uint8

// The sides.
const (
	Lower Side = iota
	Upper
)

// Opposite returns the other side.
func (s Side) Opposite() Side { return s ^ 1 }

// Sign returns -1 for Lower and 1 for Upper.
func (s Side) Sign() int64 { return 2*int64(s) - 1 }

// Times returns the side of x that bounds k*x on side s.
func (s Side) Times(k num.Rat) Side {
	if k.Sign() < 0 {
		return s.Opposite()
	}
	return s
}

// Beyond reports whether v breaks a bound on this side.
func (s Side) Beyond(v, bound Value) bool { return int64(v.Cmp(bound)) == s.Sign() }

// A Bound limits a variable on one side.
type Bound struct {
	Value    Value
	Var      Var
	Reason   Reason
	Side     Side
	previous int32 // the bound that it replaced
}

// Places in Solver.bounds.
const (
	noBound     = iota
	nonNegative // shared by all natural leaves
	firstBound
)

type state uint8

const (
	nonbasic state = iota
	basic
	dormant // a sum outside the tableau, whose value field is out of date
)

type variable struct {
	value   Value
	sum     []Term  // nil for a leaf
	uses    []Var   // of a leaf: the sums that hold it
	row     []entry // of a basic variable: it equals their sum
	column  []cell  // of a nonbasic variable
	bound   [2]int32
	place   int32 // 1 + the index of its entry in the row or column being edited, or 0
	saved   int64 // the epoch in which its value last went on the undo trail
	state   state
	isInt   bool
	excused bool // an integer leaf that may keep a fractional value
	queued  bool // in Solver.queue
	listed  bool // in Solver.moved or Solver.suspects
}

type savedValue struct {
	leaf  Var
	value Value
}

type level struct{ bounds, checked, undo int }

// A Solver holds variables, a stack of bounds, and values that satisfy the bounds
// that the last successful [Solver.Check] saw.
type Solver struct {
	meter    *budget.Meter
	vars     []variable
	integers []Var // the integer leaves
	bounds   []Bound
	checked  int // the values satisfy bounds[:checked]
	levels   []level
	undo     []savedValue
	epoch    int64

	isFilling   bool // a short sum has had a long row
	longRepairs int  // of long rows, in this check

	queue    []Var  // basic variables that may break a bound
	moved    []Var  // leaves whose dormant sums may break a bound
	suspects []Var  // sums to evaluate
	targets  []Term // the rows that a pivot rewrites, with their factors
	conflict []Reason
}

// New returns a solver without variables.
func New(meter *budget.Meter) *Solver {
	s := &Solver{meter: meter, bounds: make([]Bound, firstBound, 8), checked: firstBound}
	s.bounds[nonNegative].Reason = Axiom
	return s
}

// A Domain is the set that a leaf ranges over.
type Domain uint8

// The domains. Only [Solver.Branch] insists on whole numbers.
const (
	Reals Domain = iota
	Integers
	Naturals
)

// variableCost pays for the memory of a variable.
const variableCost = 12

// NewLeaf adds a variable with the value 0. Pop does not remove it.
func (s *Solver) NewLeaf(domain Domain) Var {
	s.meter.Tick(variableCost)
	v := Var(len(s.vars))
	s.vars = grow.Append(s.vars, variable{isInt: domain != Reals})
	if domain != Reals {
		s.integers = append(s.integers, v)
	}
	if domain == Naturals {
		s.vars[v].bound[Lower] = nonNegative
	}
	return v
}

// NewSum adds a variable that equals a sum of distinct leaves, and keeps the slice.
// Pop does not remove it.
func (s *Solver) NewSum(sum []Term) Var {
	s.meter.Tick(variableCost + 2*len(sum))
	v, isInt := Var(len(s.vars)), true
	for _, t := range sum {
		leaf := &s.vars[t.Leaf]
		leaf.uses = append(leaf.uses, v)
		isInt = isInt && leaf.isInt && t.Coef.IsInt()
	}
	s.vars = grow.Append(s.vars, variable{sum: sum, state: dormant, isInt: isInt})
	return v
}

// Sum returns the definition of v, or nil for a leaf.
func (s *Solver) Sum(v Var) []Term { return s.vars[v].sum }

// Uses returns the sums that hold a leaf.
func (s *Solver) Uses(leaf Var) []Var { return s.vars[leaf].uses }

// IsInt reports whether v ranges over whole numbers.
func (s *Solver) IsInt(v Var) bool { return s.vars[v].isInt }

// Value returns the present value of v.
func (s *Solver) Value(v Var) Value {
	x := &s.vars[v]
	if x.state == dormant {
		return s.evaluate(x.sum)
	}
	return x.value
}

func (s *Solver) evaluate(sum []Term) Value {
	var total Value
	s.meter.Tick(len(sum))
	for i := range sum {
		total.Accumulate(sum[i].Coef, &s.vars[sum[i].Leaf].value)
		Pay(s.meter, total.Real)
	}
	return total
}

// Bound returns the tightest bound on one side of v, or nil. It is valid until the next Assert.
func (s *Solver) Bound(v Var, side Side) *Bound { return s.boundAt(s.vars[v].bound[side]) }

func (s *Solver) boundAt(i int32) *Bound {
	if i == noBound {
		return nil
	}
	return &s.bounds[i]
}

// Trail returns the bounds in force, oldest first. Each is tighter than those before it.
func (s *Solver) Trail() []Bound { return s.bounds[firstBound:] }

// BoundThen is [Solver.Bound] as it was when the trail had the given length.
func (s *Solver) BoundThen(v Var, side Side, length int) *Bound {
	i := s.vars[v].bound[side]
	for int(i) >= firstBound+length {
		s.meter.Tick(1)
		i = s.bounds[i].previous
	}
	return s.boundAt(i)
}

// IsFixed reports whether the bounds of v leave it one value.
func (s *Solver) IsFixed(v Var) bool {
	lower, upper := s.Bound(v, Lower), s.Bound(v, Upper)
	return lower != nil && upper != nil && lower.Value.Cmp(upper.Value) == 0
}

// Assert adds a bound. It reports false, and adds nothing, if the opposite bound contradicts it.
func (s *Solver) Assert(v Var, side Side, value Value, reason Reason) bool {
	s.meter.Tick(2)
	if old := s.Bound(v, side); old != nil && !side.Beyond(old.Value, value) {
		return true
	}
	if other := s.Bound(v, side.Opposite()); other != nil && side.Beyond(other.Value, value) {
		s.conflict = s.conflict[:0]
		s.blame(reason)
		s.blame(other.Reason)
		return false
	}
	slot := &s.vars[v].bound[side]
	s.bounds = grow.Append(s.bounds, Bound{value, v, reason, side, *slot})
	*slot = int32(len(s.bounds) - 1)
	return true
}

func (s *Solver) blame(reason Reason) {
	if reason != Axiom {
		s.conflict = append(s.conflict, reason)
	}
}

// Conflict returns, after a failure, the reasons of bounds that contradict each other.
func (s *Solver) Conflict() []Reason { return s.conflict }

// Push opens a level.
func (s *Solver) Push() {
	if len(s.levels) == 0 {
		s.undo = s.undo[:0]
	}
	s.levels = append(s.levels, level{len(s.bounds), s.checked, len(s.undo)})
}

// Pop returns to the bounds and values of that many levels ago.
func (s *Solver) Pop(levels int) {
	l := s.levels[len(s.levels)-levels]
	s.retract(levels)
	s.restore(l.undo)
	s.checked = l.checked
}

// retract is Pop, except that the values stay.
func (s *Solver) retract(levels int) {
	keep := s.levels[len(s.levels)-levels].bounds
	for i := len(s.bounds) - 1; i >= keep; i-- {
		b := &s.bounds[i]
		s.vars[b.Var].bound[b.Side] = b.previous
	}
	s.bounds = s.bounds[:keep]
	s.levels = s.levels[:len(s.levels)-levels]
	s.checked = min(s.checked, keep)
}
