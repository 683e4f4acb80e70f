package explain

// This file finds the facts and clauses that a refutation uses, as the maker of certificates does.

import (
	"context"
	"fmt"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/certify/clausal"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// Used returns the indices, in order, of the formulas that an Unsat result with clauses rests on.
func Used(ctx context.Context, formulas []*term.Term, unsat solver.Result) (used []int, err error) {
	var meter budget.Meter
	err = meter.Run(ctx, 0, func() { used, _ = trim(&meter, formulas, unsat) })
	return used, err
}

// trim returns the formulas and clauses that a result rests on. Those formulas include all that its certificate assumes.
func trim(meter *budget.Meter, formulas []*term.Term, unsat solver.Result) (used []int, clauses []Clause) {
	// What is valid comes first, so that the earliest formulas that conflict are the ones found.
	s := skeleton{cnf: newCNF(meter)}
	for _, c := range unsat.Clauses {
		s.add(c.Literals...)
	}
	for _, f := range formulas {
		s.add(f)
	}
	needed, isRefuted := s.needed(indices(len(s.members)))
	if !isRefuted {
		meter.Stop(fmt.Errorf("%w: %w", solver.ErrFault, ErrConsistent))
	}
	for _, i := range needed {
		if i < len(unsat.Clauses) {
			clauses = append(clauses, Clause{Clause: unsat.Clauses[i]})
		} else {
			used = append(used, i-len(unsat.Clauses))
		}
	}
	for _, step := range unsat.Certificate {
		if step.Rule == "assume" {
			index, _ := step.Args[0].Term.Int64()
			used = append(used, int(index))
		}
	}
	slices.Sort(used)
	return slices.Compact(used), clauses
}

// A skeleton holds disjunctions of formulas, its members, for Boolean reasoning.
type skeleton struct {
	*cnf
	members [][]sat.Lit
}

func (s *skeleton) add(disjuncts ...*term.Term) {
	s.members = append(s.members, s.clause(disjuncts...))
}

// needed returns, in order, those of the offered members that a contradiction uses, if there is one.
func (s *skeleton) needed(offered []int) (needed []int, isRefuted bool) {
	core := clausal.Solver{Meter: s.meter}
	for _, gate := range s.gates {
		core.Add(gate)
	}
	for _, i := range offered {
		core.Add(s.members[i])
	}
	if core.Solve(len(s.terms)) {
		return nil, false
	}
	for _, step := range core.Refutation() {
		if step.Given >= len(s.gates) {
			needed = append(needed, offered[step.Given-len(s.gates)])
		}
	}
	slices.Sort(needed)
	return needed, true
}

func indices(count int) []int {
	list := make([]int, count)
	for i := range list {
		list[i] = i
	}
	return list
}

func pick[T any](list []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = list[index]
	}
	return picked
}
