// Package optimize finds the best model by asking for better ones.
//
// It demands ever larger improvements until one is refuted, and then halves the
// gap. So an optimum is proved by a refutation, and costs about twice as many checks
// as its distance from the first model has bits.
package optimize

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// An Objective is an integer, or a bit-vector read as unsigned.
type Objective struct {
	Term     *term.Term
	Maximize bool
}

// Accepts reports whether terms of a sort can be objectives.
func Accepts(sort term.Sort) bool { return sort == term.Int || sort.IsBitVec() }

// An Optimum says what is known of an objective.
type Optimum struct {
	// Reached is the best value of any model found, and nil without a model.
	Reached *big.Int
	// Limit is a value that no model betters, and nil if none is known.
	Limit *big.Int
	// Unbounded is set if it was proved that every value is bettered.
	Unbounded bool
}

// IsProved reports whether Reached is the optimum.
func (o Optimum) IsProved() bool {
	return o.Reached != nil && o.Limit != nil && o.Reached.Cmp(o.Limit) == 0
}

// A Problem is a query with objectives.
type Problem struct {
	Store *term.Store
	// Formulas are all that a model must satisfy.
	Formulas []*term.Term
	// Check decides Formulas with further assumptions, in at most the given steps if that is not 0.
	Check func(steps int64, assumptions ...*term.Term) solver.Result
	// Objectives come in falling order of importance. An unbounded one does not restrict those after it.
	Objectives []Objective
	// Independent optimises each objective without regard to the others. The model is that of the last.
	Independent bool
	// Steps, if not 0, bounds all checks together.
	Steps int64
}

// ErrUnproved marks an objective that got better for as long as was tried.
var ErrUnproved = fmt.Errorf("%w: an objective may be unbounded", solver.ErrIncomplete)

// Solve returns Sat only if each objective is at its optimum or proved unbounded. If
// that is not known the verdict is Unknown, with the best model found as the candidate.
func Solve(ctx context.Context, problem Problem) (solver.Result, []Optimum) {
	s := &search{Problem: problem, ctx: ctx}
	return s.solve()
}

func (s *search) solve() (solver.Result, []Optimum) {
	optima := make([]Optimum, len(s.Objectives))
	s.best = s.check()
	if s.best.Verdict != sat.Sat {
		return s.best, optima
	}
	guesses := s.guessOptima()
	var cause error
	for i, objective := range s.Objectives {
		if cause != nil {
			optima[i].Reached, _ = valueOf(objective.Term, s.best.Model)
			continue
		}
		s.confirmFrom(i, guesses, optima)
		if !optima[i].IsProved() {
			optima[i], cause = s.optimize(objective)
		}
		if optima[i].IsProved() && !s.Independent {
			s.kept = append(s.kept, s.atLeastAsGood(objective, optima[i].Reached))
		}
	}
	if cause != nil {
		return solver.Result{Cause: cause, Candidate: s.best.Model, Steps: s.spent}, optima
	}
	s.best.Steps = s.spent
	return s.best, optima
}

type search struct {
	Problem
	ctx   context.Context
	best  solver.Result
	kept  []*term.Term // hold the earlier objectives at their optima
	spent int64
}

func (s *search) check(demands ...*term.Term) solver.Result {
	left := int64(0)
	if s.Steps > 0 {
		left = s.Steps - s.spent
		if left <= 0 {
			return solver.Result{Cause: budget.ErrSteps}
		}
	}
	result := s.Check(left, slices.Concat(s.kept, demands)...)
	s.spent += result.Steps
	return result
}

// allowance returns the steps for work that may fail: those wanted, or what is left.
func (s *search) allowance(wanted int64) int64 {
	if s.Steps > 0 {
		return max(1, min(wanted, s.Steps-s.spent))
	}
	return wanted
}

// maxDoublings ends the search on an objective that is neither bounded nor shown to be unbounded.
// It leaves room for the 256-bit numbers of smart contracts, and for their products.
const maxDoublings = 600

func (s *search) optimize(objective Objective) (Optimum, error) {
	reached, err := valueOf(objective.Term, s.best.Model)
	if err != nil {
		return Optimum{}, err
	}
	found := Optimum{Reached: reached, Limit: objective.rangeLimit()}
	isGalloping := true
	for round := 0; !found.IsProved(); round++ {
		if found.Limit == nil && round > maxDoublings {
			return found, ErrUnproved
		}
		target := objective.nextTarget(found, round, isGalloping)
		result := s.check(s.atLeastAsGood(objective, target))
		switch result.Verdict {
		case sat.Unknown:
			return found, result.Cause
		case sat.Unsat:
			found.Limit = target.Sub(target, objective.direction())
			isGalloping = false
			continue
		}
		previous := s.best.Model
		s.best = result
		found.Reached, err = valueOf(objective.Term, result.Model)
		if err != nil {
			return found, err
		}
		if found.Limit == nil && isTimeForRay(round) && s.improvesForEver(objective, previous, found.Reached) {
			found.Unbounded = true
			break
		}
	}
	return found, nil
}

// direction returns the change by one that is an improvement.
func (o Objective) direction() *big.Int {
	if o.Maximize {
		return big.NewInt(1)
	}
	return big.NewInt(-1)
}

// rangeLimit returns the best value of the objective's sort, or nil.
func (o Objective) rangeLimit() *big.Int {
	sort := o.Term.Sort()
	switch {
	case !sort.IsBitVec():
		return nil
	case o.Maximize:
		return term.BitVecValue(sort.Width(), big.NewInt(-1)).Unsigned()
	}
	return new(big.Int)
}

// nextTarget returns the value to demand: 2^round better while galloping, but never past the middle of the gap.
func (o Objective) nextTarget(found Optimum, round int, isGalloping bool) *big.Int {
	step := new(big.Int).Lsh(big.NewInt(1), uint(round))
	if found.Limit != nil {
		half := new(big.Int).Sub(found.Limit, found.Reached)
		half.Abs(half)
		half.Add(half, big.NewInt(1))
		half.Rsh(half, 1)
		if !isGalloping || half.Cmp(step) < 0 {
			step = half
		}
	}
	step.Mul(step, o.direction())
	return step.Add(step, found.Reached)
}

func (s *search) atLeastAsGood(o Objective, value *big.Int) *term.Term {
	if sort := o.Term.Sort(); sort.IsBitVec() {
		return s.compare(term.OpBVULe, o, s.Store.Const(term.BitVecValue(sort.Width(), value)))
	}
	return s.compare(term.OpLe, o, s.integer(value))
}

// compare says that an objective is at least as good as a bound, by an operator for "at most".
func (s *search) compare(atMost term.Op, o Objective, bound *term.Term) *term.Term {
	if o.Maximize {
		return s.Store.App(atMost, bound, o.Term)
	}
	return s.Store.App(atMost, o.Term, bound)
}

func (s *search) integer(n *big.Int) *term.Term {
	return s.Store.Number(term.Int, new(big.Rat).SetInt(n))
}

func valueOf(t *term.Term, model *term.Model) (*big.Int, error) {
	value, err := model.Eval(t)
	switch {
	case err != nil:
		return nil, err
	case t.Sort().IsBitVec():
		return new(big.Int).Set(value.Unsigned()), nil
	}
	return value.Rat().Num(), nil
}
