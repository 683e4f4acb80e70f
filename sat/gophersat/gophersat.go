// Package gophersat makes github.com/crillab/gophersat a [sat.Core].
//
// gophersat cannot be interrupted, so a context takes effect only between its
// calls. Its solvers share a buffer, so all cores in a process take turns.
package gophersat

import (
	"context"
	"slices"
	"sync"

	"github.com/crillab/gophersat/solver"

	"github.com/weftsolver/weft/sat"
)

// turn guards the package-level buffer that gophersat learns clauses in.
var turn sync.Mutex

type core struct {
	clauses [][]int
	vars    int

	// live holds clauses[:loaded] over liveVars variables, and assumed as units:
	// gophersat's own Assume forgets top-level units and gives wrong verdicts.
	live     *solver.Solver
	loaded   int
	liveVars int
	assumed  []sat.Lit

	model []bool
	ctx   context.Context // of the last Solve, for Failed
}

// New returns an empty core.
func New() sat.Core { return &core{} }

func (c *core) NewVar() sat.Var {
	c.vars++
	return sat.Var(c.vars - 1)
}

func dimacs(l sat.Lit) int {
	if l.Positive() {
		return int(l.Var()) + 1
	}
	return -int(l.Var()) - 1
}

// AddClause removes repeated variables, which gophersat does not expect.
func (c *core) AddClause(lits ...sat.Lit) {
	lits = slices.Compact(slices.Sorted(slices.Values(lits)))
	clause := make([]int, len(lits))
	for i, l := range lits {
		if i > 0 && lits[i-1] == l.Not() {
			return
		}
		clause[i] = dimacs(l)
	}
	c.clauses = append(c.clauses, clause)
}

func (c *core) Solve(ctx context.Context, assumptions ...sat.Lit) sat.Verdict {
	if c.ctx = ctx; ctx.Err() != nil {
		return sat.Unknown
	}
	turn.Lock()
	defer turn.Unlock()
	if c.live == nil || c.vars > c.liveVars || !slices.Equal(c.assumed, assumptions) {
		c.rebuild(assumptions)
	}
	for ; c.loaded < len(c.clauses) && c.live != nil; c.loaded++ {
		c.append(c.clauses[c.loaded])
	}
	if c.live == nil || c.live.Solve() != solver.Sat {
		c.live = nil
		return sat.Unsat
	}
	c.model = c.live.Model()
	return sat.Sat
}

// rebuild leaves room for more variables, since gophersat does not grow all its
// tables when a clause brings a new one. It leaves live nil on a contradiction.
func (c *core) rebuild(assumptions []sat.Lit) {
	c.assumed, c.loaded, c.liveVars, c.live = slices.Clone(assumptions), len(c.clauses), c.vars+c.vars/4+8, nil
	cnf := slices.Clip(c.clauses)
	for _, l := range assumptions {
		cnf = append(cnf, []int{dimacs(l)})
	}
	if problem := solver.ParseSliceNb(cnf, c.liveVars); problem.Status != solver.Unsat {
		c.live = solver.New(problem)
	}
}

func (c *core) append(clause []int) {
	lits := make([]solver.Lit, len(clause))
	for i, l := range clause {
		lits[i] = solver.IntToLit(int32(l))
	}
	if len(lits) == 0 {
		c.live = nil
		return
	}
	c.live.AppendClause(solver.NewClause(lits))
}

func (c *core) Value(l sat.Lit) bool { return c.model[l.Var()] == l.Positive() }

// Failed finds a core by deleting assumptions, in blocks that halve.
func (c *core) Failed() []sat.Lit {
	failed := slices.Clone(c.assumed)
	for block := len(failed); block > 0; block /= 2 {
		for i := 0; i < len(failed); {
			rest := slices.Concat(failed[:i], failed[min(i+block, len(failed)):])
			if c.Solve(c.ctx, rest...) == sat.Unsat {
				failed = rest
			} else {
				i += block
			}
		}
	}
	c.assumed, c.live = failed, nil
	return failed
}
