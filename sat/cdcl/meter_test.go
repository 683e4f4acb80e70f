package cdcl

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/sat"
)

// counting is a theory that accepts everything, and adds up the steps that it is told of.
type counting struct{ steps int }

func (c *counting) Tick(steps int)         { c.steps += steps }
func (*counting) Assign([]sat.Lit)         {}
func (*counting) Push()                    {}
func (*counting) Pop(int)                  {}
func (*counting) Propagate()               {}
func (*counting) Reason(sat.Lit) []sat.Lit { return nil }
func (*counting) Phase(sat.Var) sat.Truth  { return sat.Unassigned }
func (*counting) FinalCheck() sat.Verdict  { return sat.Sat }

func TestVisitsToSatisfiedClausesAreCounted(t *testing.T) {
	const clauses = 1000
	core, hooks := New(), &counting{}
	core.Attach(hooks)
	common := core.NewVar().Lit()
	var assumptions []sat.Lit
	for range clauses {
		assumptions = append(assumptions, core.NewVar().Lit())
		core.AddClause(common, assumptions[len(assumptions)-1])
	}
	assert.Equal(t, sat.Sat, core.Solve(t.Context(), append(assumptions, common.Not())...))
	assert.GreaterOrEqual(t, hooks.steps, clauses/visitsPerStep)
}
