package arith

import (
	"github.com/weftsolver/weft/arith/internal/simplex"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
)

var ruleBranch = &theory.Rule{Name: "arith-branch", Why: "every way to round the fractional solutions breaks one of these bounds"}

type integerEffort struct{ nodes int }

func (p *plugin) pay(r num.Rat) { simplex.Pay(p.host.Meter(), r) }

// makeIntegral finds whole values for the integer leaves, or refines the search and reports false.
func (p *plugin) makeIntegral() bool {
	fractional := p.simplex.Fractional()
	if len(fractional) == 0 {
		return true
	}
	switch p.simplex.Branch(32 + p.integers.nodes) {
	case sat.Sat:
		return true
	case sat.Unsat:
		p.conflict(ruleBranch, p.simplex.Conflict())
		return false
	}
	v := p.simplex.Narrowest(fractional)
	p.host.Split(p.build.Le(linear.Leaf(p.vars[v].term), constant(p.simplex.Value(v).Floor())))
	return false
}
