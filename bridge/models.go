package bridge

// This file lists models. Ruling out each one that was found would make every check dearer than the last. So the
// values are divided into regions, as in a k-d tree, and a check rules out only the few that were found in its region.

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/region"
	"github.com/weftsolver/weft/bridge/internal/sorts"
	"github.com/weftsolver/weft/theory/term"
)

// Models yields one model of the present assertions for each combination of
// values that the terms can take, of which there may be no end. If a check gives
// [Unknown] it yields a nil model with the reason, and stops. The terms must not
// hold [Opaque] values. The search is apart from s, which the loop may go on using.
//
// A late model costs about what an early one does. With an [Options.Seed], the values are varied at random.
func (s *Solver) Models(ctx context.Context, terms ...Term) iter.Seq2[*Model, error] {
	q := s.query(nil)
	observed, invalid := observe(terms)
	err := cmp.Or(s.broken, invalid)
	return func(yield func(*Model, error) bool) {
		if err != nil {
			yield(nil, err)
			return
		}
		l := &listing{query: q, search: q.solver(), observed: observed, yield: yield, guessed: map[string]bool{}}
		if q.options.Seed != 0 && len(observed) > 0 {
			l.guess(ctx)
		}
		for pending := []region.Region{{}}; len(pending) > 0 && !l.isOver; pending = pending[1:] {
			pending = append(pending, l.explore(ctx, pending[0])...)
		}
	}
}

// observe returns the nodes of the terms whose values tell models apart.
func observe(terms []Term) ([]*expr.Node, error) {
	observed, termSorts, ok := unpacked(terms)
	if !ok {
		return nil, fmt.Errorf("%w: Models: a term is nil", ErrInvalid)
	}
	for _, sort := range termSorts {
		if holdsOpaque(sort.Sort) {
			return nil, fmt.Errorf("%w: Models: the values of sort %v cannot be listed", ErrInvalid, sort.Sort)
		}
	}
	return observed, nil
}

func holdsOpaque(sort term.Sort) bool { return sorts.Holds(sort, term.Sort.IsUninterpreted) }

// A listing is one run of [Solver.Models].
type listing struct {
	query    query
	search   *Solver
	observed []*expr.Node
	yield    func(*Model, error) bool
	isOver   bool
	guessed  map[string]bool // the points that were yielded before the regions
}

// check returns a model with its point, or nil if there is none or the listing has failed.
func (l *listing) check(ctx context.Context, assumptions ...Bool) (*Model, region.Point) {
	r := l.search.Check(ctx, assumptions...)
	err := r.Err
	var point region.Point
	for i := 0; r.Verdict == Sat && err == nil && i < len(l.observed); i++ {
		var value term.Value
		value, err = eval(r.Model, l.observed[i], func(v term.Value) term.Value { return v })
		point = append(point, value)
	}
	if err != nil {
		l.yield(nil, err)
		l.isOver = true
		return nil, nil
	}
	return r.Model, point
}

// explore yields the models of a region until it is full, and then returns its halves.
func (l *listing) explore(ctx context.Context, r region.Region) []region.Region {
	l.search.Push()
	defer l.search.Pop()
	for _, bound := range r.Bounds() {
		l.search.Assert(wrap[Bool](bound))
	}
	for _, point := range r.Found {
		l.search.Assert(Not(wrap[Bool](point.Formula(l.observed))))
	}
	for !r.IsFull() {
		model, point := l.check(ctx)
		if model == nil {
			return nil
		}
		if !l.guessed[point.String()] && !l.yield(model, nil) {
			l.isOver = true
			return nil
		}
		r.Found = append(r.Found, point)
		l.search.Assert(Not(wrap[Bool](point.Formula(l.observed))))
	}
	return r.Halves(l.observed)
}
