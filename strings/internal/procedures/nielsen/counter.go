package nielsen

// The counter system of a graph has a counter for the length of each variable.
// A run executes it symbolically, and also on one model of arithmetic: as long as
// that model meets the guards, no solver is needed to know that the run is possible.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A count is a length, and its value in the model of its run.
type count struct {
	expr  linear.Expr
	value num.Rat
}

func (c count) minus(d count) count { return count{c.expr.Sub(d.expr), c.value.Sub(d.value)} }

func (c count) plus(n int64) count { return count{c.expr.Plus(n), c.value.Add(num.Int(n))} }

// A list shares its tail with those of other runs.
type list[T any] struct {
	head T
	tail *list[T]
}

// all yields the items, newest first.
func (l *list[T]) all(yield func(T) bool) {
	for ; l != nil && yield(l.head); l = l.tail {
	}
}

// An event is a step, or as many laps of a cycle as fit into length.
type event struct {
	step
	lap     []step
	counted bool  // length matters
	length  count // of the step's variable, or of the cycle's before the laps
	period  count // what one lap peels off
	model   *problem.Numbers
}

// A run is a path with the conditions on lengths under which it can be taken.
type run struct {
	at       *node
	counters []*count // by variable; nil if arithmetic does not care
	events   *list[event]
	formulas *list[*term.Term]

	codes []*term.Term // by released variable, once at a goal: the code of its letter

	model     *problem.Numbers
	witnessed bool // the values of the counts satisfy the formulas
	refuted   bool

	// The run has entered cycle at lapStart. Whole laps are accounted for, so it must leave before it is back.
	cycle    *cycle
	lapStart *node

	depth int // counts edges, and more for each divisor that is not constant
}

func (s *solver) fork(r *run) *run {
	s.Meter.Tick(10 + len(r.counters)/2)
	next := *r
	next.counters = slices.Clone(r.counters)
	return &next
}

// require adds a formula, given whether the run's values satisfy it.
func (s *solver) require(r *run, formula *term.Term, holds bool) {
	s.Meter.Tick(30)
	switch {
	case formula == s.Build.Bool(true):
	case formula.IsConst() || s.facts.excludes(formula):
		r.refuted = true
	default:
		r.formulas, r.witnessed = &list[*term.Term]{formula, r.formulas}, r.witnessed && holds
	}
}

func (s *solver) requireNatural(r *run, c count) {
	s.require(r, s.Build.Le(linear.Expr{}, c.expr), c.value.Sign() >= 0)
}

func (s *solver) requireZero(r *run, c count) {
	s.require(r, s.Build.Equal(c.expr, linear.Expr{}), c.value.IsZero())
}

func (s *solver) requireLengthOf(r *run, c count, lang *nfa.NFA) {
	if !lang.IsAll() {
		lengths := s.Automata.Lengths(lang)
		n, fits := c.value.Int64()
		s.Meter.Tick(30 * len(lengths))
		s.require(r, lengths.Formula(s.Build, c.expr), fits && lengths.Has(n))
	}
}

// counter returns the count of v, and gives it one if it has none.
func (s *solver) counter(r *run, v problem.Var) count {
	if r.counters[v] == nil {
		r.counters[v], r.witnessed = &count{expr: linear.Leaf(problem.FreshLength(s.Build.Store))}, false
	}
	return *r.counters[v]
}

// measure returns the length of w.
func (s *solver) measure(r *run, w problem.Word) count {
	var total count
	letters := int64(0)
	for _, symbol := range w {
		if !symbol.IsVar() {
			letters++
			continue
		}
		c := s.counter(r, symbol.Var())
		s.Meter.Tick(2 + len(total.expr.Monomials))
		total = count{total.expr.Add(c.expr), total.value.Add(c.value)}
	}
	s.Meter.Tick(len(w) / 8)
	return total.plus(letters)
}

// execute takes a step. One whose variable has no counter puts no condition on lengths.
func (s *solver) execute(r *run, st step) {
	s.Meter.Tick(8)
	c := r.counters[st.v]
	if c == nil {
		r.events = &list[event]{event{step: st}, r.events}
		return
	}
	switch st.kind {
	case nonEmpty:
		s.requireNatural(r, c.plus(-1))
		return
	case release:
		s.requireLengthOf(r, *c, st.lang)
	case define:
		s.requireZero(r, c.minus(s.measure(r, st.word)))
	default:
		rest := c.minus(s.measure(r, st.word))
		s.requireNatural(r, rest)
		r.counters[st.v] = &rest
	}
	r.events = &list[event]{event{step: st, counted: true, length: *c, model: r.model}, r.events}
}

// period returns what a lap peels off.
func (s *solver) period(r *run, lap []step) count {
	var peeled problem.Word
	for _, st := range lap {
		peeled = append(peeled, st.word...)
	}
	return s.measure(r, peeled)
}

// accelerate goes round c as often as it can: the cycle's counter x becomes x'
// with x' < period and period | x - x'. If both are known, that is a step of Euclid's algorithm.
func (s *solver) accelerate(r *run, c *cycle, lap []step, period count) {
	x := *r.counters[c.v]
	var rest count
	if x.expr.IsConst() && period.expr.IsConst() {
		_, rest.value = x.expr.Const.DivMod(period.expr.Const)
		rest.expr.Const = rest.value
	} else {
		rest.expr = linear.Leaf(problem.FreshLength(s.Build.Store))
		if period.value.Sign() > 0 {
			_, rest.value = x.value.DivMod(period.value)
		}
		s.requireNatural(r, period.minus(rest).plus(-1))
		s.requireNatural(r, x.minus(rest))
		s.require(r, s.Build.Divides(period.expr, x.expr.Sub(rest.expr)), true)
	}
	r.events = &list[event]{event{lap: lap, length: x, period: period, model: r.model}, r.events}
	r.counters[c.v], r.cycle, r.lapStart = &rest, c, r.at
}

// check decides, in at most quota steps, whether the run is possible, and finds it a model.
func (s *solver) check(r *run, quota int64) (verdict sat.Verdict) {
	switch {
	case r.refuted:
		return sat.Unsat
	case r.witnessed:
		return sat.Sat
	}
	s.Meter.Try(quota, func() {
		formulas := slices.Collect(r.formulas.all)
		slices.Reverse(formulas)
		model, found := s.Solve(s.p, formulas...)
		if found == sat.Sat {
			for v, c := range r.counters {
				if c != nil {
					r.counters[v] = &count{c.expr, num.Int(model.Int(c.expr))}
				}
			}
			r.model, r.witnessed = &model, true
		}
		verdict = found
	})
	return verdict
}
