package scanner

// This file finds what a scanner remembers from round to round, and makes that finite where it can.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// findControl keeps, of the next values of all the state, those of the flags, of the tallies that outlive the loop, and
// of the variables on which those, the exits, the cursor and the outputs depend.
func (r *reader) findControl() {
	next := r.control
	r.control = nil
	steers := func(at int) {
		r.steering = append(r.steering, at)
		r.control = append(r.control, next[at])
	}
	for at, x := range r.State {
		isFlag := x.Range.Within(term.Truths) && r.First[at].IsConst()
		if isFlag || !r.hasRole(at) && r.isTally(at, next[at]) && r.outlives[x] {
			steers(at)
		}
	}
	for known := -1; known < len(r.steering); {
		known = len(r.steering)
		term.Walk(func(t *term.Term) {
			if at := slices.Index(r.State, t); at >= 0 && !r.hasRole(at) {
				steers(at)
			}
		}, r.terms()...)
	}
}

// findEmptiness adds a flag to the state for each output at which the loop looks. It says whether any byte was written.
// It needs the next values of all the state as the control.
func (r *reader) findEmptiness() {
	s := r.text.Store
	for i, o := range r.written {
		others := r.round
		others.control = slices.Delete(slices.Clone(r.control), o.at, o.at+1)
		if o.start != nil || !term.Mentions(r.State[o.at], others.terms()...) {
			continue
		}
		hasWritten := s.Var("has written", term.Bool, term.Truths, r.Epoch)
		r.State = append(r.State, hasWritten)
		r.First = append(r.First, s.Bool(false))
		r.Next = append(r.Next, hasWritten) // no later code sees it
		r.control = append(r.control, hasWritten.Or(r.outputs[i].Len().AtLeast(1)))
		some := s.Var("written", term.Text, term.PositiveLengths, r.Epoch)
		r.round = r.after(term.Substitution{r.State[o.at]: s.Concat(r.First[o.at], hasWritten.Ite(some, s.Text("")))})
	}
}

// tallies is the range of a number that starts small, and grows by at most 1 in each of the rounds over a text.
// There are far fewer than 2^60 of those, and that is far enough from wrapping.
var tallies = term.OfBits(60, false)

// isTally reports whether a number of the state counts up from a small constant, to which it may also be set.
func (r *reader) isTally(at int, next *term.Term) bool {
	isSmall := func(n *term.Term) bool { return n.Range.Within(term.Between(0, manyStates)) }
	if r.State[at].Sort != term.Int || !isSmall(r.First[at]) {
		return false
	}
	n := next.Store.Var("tally", term.Int, tallies, r.Epoch)
	counts := false
	for _, value := range (term.Substitution{r.State[at]: n}).Apply(next).Cases() {
		step := value.Sub(n)
		switch {
		case step.Range.Within(term.Truths):
			counts = counts || step.Range.Hi.Sign() > 0
		case !isSmall(value):
			return false
		}
	}
	return counts
}

// leastCap tells apart the few fields or dots that later code may ask for.
const leastCap = 6

// capTallies lets each tally stop above the constants with which the loop compares it.
func (r *reader) capTallies() {
	r.caps = make([]*term.Term, len(r.steering))
	r.excess = make([]*term.Term, len(r.steering))
	for i, at := range r.steering {
		if r.isTally(at, r.control[i]) {
			highest := slices.Max(append(turningPoints(r.State[at], r.terms()), leastCap-1))
			r.caps[i] = r.text.Store.Int(highest + 1)
			r.excess[i] = r.text.Store.Var("excess", term.Int, tallies, r.Epoch)
		}
	}
	for i, limit := range r.caps { // only now, since these compare too
		if limit != nil {
			r.control[i] = r.control[i].Lt(limit).Ite(r.control[i], limit)
		}
	}
}

// usualPoints holds all runes, and leaves out the tests for overflow.
var usualPoints = term.OfBits(32, true)

// turningPoints returns the usual constants with which some terms compare a number.
func turningPoints(x *term.Term, terms []*term.Term) (points []int64) {
	term.Walk(func(t *term.Term) {
		if t.Op != term.OpAtMost0 && t.Op != term.OpIs0 {
			return
		}
		point := x.Sub(t.Args[0].Unwrapped())
		if point.IsConst() && point.Range.Within(usualPoints) {
			points = append(points, point.Number.Int64())
		}
	}, terms...)
	return points
}

func (r *reader) firstControl() (control []*term.Term) {
	for _, at := range r.steering {
		control = append(control, r.First[at])
	}
	return control
}

// recalled returns the values that what is remembered of a variable stands for.
func (r *reader) recalled(i int, control *term.Term) *term.Term {
	if control != r.caps[i] {
		return control
	}
	return control.Add(r.excess[i])
}

// told returns what is remembered, with their variables for the values that later code cannot see.
func (r *reader) told(control []*term.Term) []*term.Term {
	control = slices.Clone(control)
	for i, at := range r.steering {
		if !r.outlives[r.State[at]] && !r.outlives[r.Next[at]] {
			control[i] = r.State[at]
		}
	}
	return control
}

// remembers returns the formula that a state fits what is remembered.
func (r *reader) remembers(control, state []*term.Term) *term.Term {
	var all []*term.Term
	for i, at := range r.steering {
		switch {
		case control[i] == r.caps[i]:
			all = append(all, control[i].Le(state[at]))
		case control[i].IsConst():
			all = append(all, state[at].Eq(control[i]))
		}
	}
	return r.text.Store.All(all)
}
