package bridge

// A check records nothing, so a core takes a second solve. The results of one solver share a follower for that,
// which keeps what it has learned as the first does. So a series of cores costs about what its checks did.

import (
	"context"
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/explain"
)

// Core returns what the refutation behind [Unsat] uses: the names of named assertions, in the order of their
// assertion, and the positions of assumptions. It costs about as much as the check, within the same limits on
// time and memory. It may hold more than is needed; [Result.Explain] goes on to leave out what it can.
func (r Result) Core(ctx context.Context) (names []string, assumptions []int, err error) {
	if err := r.requireUnsat(ctx, "core"); err != nil {
		return nil, nil, err
	}
	defer recoverFault(&err)
	f := r.query.idle.Swap(nil)
	if f == nil {
		f = &follower{}
	}
	ctx, stop := r.query.options.limit(ctx)
	defer stop()
	f.follow(r.query)
	names, assumptions, err = f.core(ctx, r.query.assumptions)
	r.query.idle.Store(f)
	return names, assumptions, reason(err)
}

func (r Result) requireUnsat(ctx context.Context, wanted string) error {
	switch {
	case ctx == nil:
		return errNilContext
	case r.Verdict != Unsat:
		return fmt.Errorf("%w: there is no %s, since the check gave %v", ErrInvalid, wanted, r.Verdict)
	case r.query.idle == nil:
		return fmt.Errorf("%w: there is no %s, since no check made the result", ErrInvalid, wanted)
	}
	return nil
}

func recoverFault(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w: %v", ErrFault, cause)
	}
}

// A follower is a solver that records its clauses, and takes on the assertions of another.
type follower struct {
	solver    *Solver
	followed  []*assertion
	positions []int // of those among the backend's assertions, which also hold their conditions
}

// follow pops what the query does not share, and asserts the rest in scopes like the original ones.
func (f *follower) follow(q query) {
	wanted := q.assertions()
	for f.solver != nil && !isPrefix(f.followed, wanted) {
		if len(f.solver.outer) == 0 {
			f.solver = nil
			break
		}
		f.solver.Pop()
		left, _ := slices.BinarySearch(f.positions, len(f.solver.backend.Assertions()))
		f.followed = f.followed[:left]
		f.positions = f.positions[:left]
	}
	if f.solver == nil {
		*f = follower{solver: &Solver{options: q.options, records: true}}
		f.solver.init()
	}
	for _, a := range wanted[len(f.followed):] {
		for len(f.solver.outer) < a.depth {
			f.solver.Push()
		}
		f.followed = append(f.followed, a)
		f.positions = append(f.positions, len(f.solver.backend.Assertions()))
		f.solver.Assert(a.formula)
	}
}

// isPrefix needs only one comparison, since an assertion links to all before it.
func isPrefix(prefix, all []*assertion) bool {
	last := len(prefix) - 1
	return last < 0 || last < len(all) && prefix[last] == all[last]
}

func (f *follower) core(ctx context.Context, assumptions []Bool) (names []string, assumed []int, err error) {
	s := f.solver
	s.backend.Collect(s.importer.Sweep)
	defer s.importer.Release(s.importer.Mark())
	formulas, positions, err := s.importAssumptions(assumptions)
	if err != nil {
		return nil, nil, err
	}
	result := s.backend.Check(ctx, 0, formulas...)
	if result.Verdict != Unsat {
		return nil, nil, explain.Unconfirmed(result)
	}
	asserted := s.backend.Assertions()
	used, err := explain.Used(ctx, slices.Concat(asserted, formulas), result)
	for _, position := range used {
		if i, ok := slices.BinarySearch(f.positions, position); ok && f.followed[i].name != "" {
			names = append(names, f.followed[i].name)
		}
		if i, ok := slices.BinarySearch(positions, position-len(asserted)); ok {
			assumed = append(assumed, i)
		}
	}
	return names, assumed, err
}
