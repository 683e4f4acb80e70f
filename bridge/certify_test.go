package bridge_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

func TestCertifiesScopesAndAssumptionsOnBothCores(t *testing.T) {
	x, y := bridge.Var[bridge.Int]("x"), bridge.Var[bridge.Int]("y")
	for _, newCore := range []func() sat.Core{nil, func() sat.Core { return gophersat.New() }} {
		s := bridge.NewSolver(bridge.Options{Certify: true, NewCore: newCore})
		s.Assert(x.Lt(y))
		s.Push()
		s.Assert(y.Lt(x))
		assert.Equal(t, bridge.Unsat, s.Check(t.Context()).Verdict)
		s.Pop()
		assert.Equal(t, bridge.Unsat, s.Check(t.Context(), y.Lt(x.Add(bridge.IntOf(1)))).Verdict)
		assert.Equal(t, bridge.Sat, s.Check(t.Context()).Verdict)
	}
}

// A denier is a plugin whose theory makes the variable named "forbidden" false.
type denier struct{ host theory.Host }

var ruleForbidden = &theory.Rule{Name: "forbidden", Why: "it is never true"}

func (denier) Register(t *term.Term, _ sat.Lit) bool { return t.Name() == "forbidden" }
func (denier) Push()                                 {}
func (denier) Pop(int)                               {}
func (denier) Propagate()                            {}
func (denier) FinalCheck() theory.Outcome            { return theory.Accepted }

func (d denier) Assign(lit sat.Lit) {
	if lit.Positive() {
		d.host.Conflict(ruleForbidden, lit)
	}
}

func TestAPluginIsAHoleUnlessTrusted(t *testing.T) {
	forbidden, x := bridge.Var[bridge.Bool]("forbidden"), bridge.Var[bridge.Int]("x")
	check := func(trust ...string) bridge.Result {
		plugins := []func(theory.Host) theory.Plugin{func(host theory.Host) theory.Plugin { return denier{host} }}
		s := bridge.NewSolver(bridge.Options{Certify: true, Plugins: plugins, Trust: trust})
		s.Assert(bridge.Or(forbidden, x.Lt(bridge.IntOf(0))), x.Gt(bridge.IntOf(0)))
		return s.Check(t.Context())
	}
	doubted := check()
	assert.Equal(t, bridge.Unknown, doubted.Verdict)
	assert.ErrorIs(t, doubted.Err, bridge.ErrIncomplete)
	assert.ErrorContains(t, doubted.Err, "the rule forbidden")
	assert.Equal(t, bridge.Unsat, check("forbidden").Verdict)
}
