package reuse

// This file moves values between a solution and the models of the evaluator.

import (
	"errors"
	"math"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// Model returns a new model with the values.
func (s *Solution) Model() *term.Model { return modelOf(s.symbols) }

func modelOf(symbols []*node) *term.Model {
	model := term.NewModel()
	for _, n := range symbols {
		if n.value != nil {
			model.Set(n.term, *n.value)
		}
		for _, point := range n.points {
			model.SetPoint(n.term, point.Args, point.Result)
		}
	}
	return model
}

// Adopt takes all values from a model, and reports whether it has confirmed that they satisfy the formulas.
// It evaluates only those that are new, or hold a symbol that has changed. After false the solution must be discarded.
func (s *Solution) Adopt(model *term.Model) bool { return s.adopt(model, s.symbols) }

// Adopt is [Solution.Adopt] for the free symbols, from a model of [Region.Formulas].
func (r *Region) Adopt(model *term.Model) bool { return r.solution.adopt(model, r.free) }

func (s *Solution) adopt(model *term.Model, symbols []*node) bool {
	model.Tick = s.meter.Tick
	defer func() { model.Tick = nil }()
	doubtful := s.newRegion(math.MaxInt)
	for _, n := range symbols {
		s.meter.Tick(2)
		hasChanged, err := n.read(model)
		if err != nil {
			return false
		}
		if hasChanged {
			doubtful.climb(n)
		}
	}
	for _, e := range s.formulas[s.holding:] {
		doubtful.include(e.formula)
	}
	values := modelOf(doubtful.met)
	values.Tick = s.meter.Tick
	s.holding = len(s.formulas)
	return !slices.ContainsFunc(doubtful.formulas, func(f *term.Term) bool { return !holds(values, f) })
}

func holds(model *term.Model, formula *term.Term) bool {
	truth, err := model.Eval(formula)
	return err == nil && truth.Bool()
}

// read gives a symbol its meaning in a model: for a function, at the arguments of all its applications.
func (n *node) read(model *term.Model) (hasChanged bool, err error) {
	if n.kind == variable {
		value, err := valueOf(model, n.term)
		if err != nil || n.value != nil && n.value.Equal(value) {
			return false, err
		}
		changed := value // only this one goes to the heap
		n.value = &changed
		return true, nil
	}
	before := n.points
	n.points = make([]term.Row, 0, len(n.users))
	for _, application := range n.users {
		t := application.term
		point, err := pointOf(model, t)
		if err != nil {
			return false, err
		}
		if t.Op() != term.OpField || point.Args[0].Constructor() != t.Constructor() { // else the argument has the result
			n.points = append(n.points, point)
		}
	}
	return !slices.EqualFunc(before, n.points, isSamePoint), nil
}

func isSamePoint(a, b term.Row) bool {
	return a.Result.Equal(b.Result) && slices.EqualFunc(a.Args, b.Args, term.Value.Equal)
}

func pointOf(model *term.Model, application *term.Term) (point term.Row, err error) {
	point.Args = make([]term.Value, len(application.Args()))
	for i, arg := range application.Args() {
		point.Args[i], err = valueOf(model, arg)
		if err != nil {
			return point, err
		}
	}
	point.Result, err = valueOf(model, application)
	return point, err
}

var errLanguage = errors.New("a language belongs to the model that has built it")

func valueOf(model *term.Model, t *term.Term) (term.Value, error) {
	if t.Sort() == term.RegLan {
		return term.Value{}, errLanguage
	}
	return model.Eval(t)
}
