package arith

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/internal/simplex"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
)

// The methods for integers run cheapest first: rounding, a little branch and bound,
// exact elimination, and last a cut and a split for the SAT core. Elimination is
// complete, and its budget grows whenever it runs out, so the splits end.

var (
	ruleBranch = &theory.Rule{Name: "arith-branch", Why: "every way to round the fractional solutions breaks one of these bounds"}
	ruleOmega  = &theory.Rule{Name: "arith-omega", Why: "eliminating the variables one by one shows that these bounds have no whole solution"}
	ruleCut    = &theory.Rule{Name: "arith-cut", Why: "Gomory's cut removes no whole solution of these bounds"}
)

const (
	// Beyond these, cuts slow the simplex more than they shorten the search.
	maxCuts           = 24
	maxCutCoefficient = 1 << 10
)

type integerEffort struct {
	scheduler *schedule.Scheduler
	omega     schedule.Account
	cuts      int
	conflicts int           // that elimination has found
	defined   []simplex.Var // the leaves that this plugin gives meaning to
}

// makeIntegral finds whole values for the integer leaves, or refines the search and reports false.
func (p *plugin) makeIntegral() bool {
	// Quotients and products that only old lemmas mention would make the problem harder for nothing.
	p.host.Tick(len(p.integers.defined))
	for _, v := range p.integers.defined {
		p.simplex.Excuse(v, !p.host.Needs(p.vars[v].term))
	}
	if p.patch(p.simplex.Fractional()) {
		return true
	}
	verdict := p.simplex.Branch(schedule.BranchSteps(int64(len(p.vars)), &p.integers.omega))
	if verdict == sat.Unsat {
		p.conflict(ruleBranch, p.simplex.Conflict())
	}
	if verdict == sat.Unknown {
		verdict = p.eliminate()
	}
	if verdict == sat.Unknown {
		fractional := p.simplex.Fractional()
		p.cut(fractional)
		v := p.simplex.Narrowest(fractional)
		p.host.Split(p.build.Le(linear.Leaf(p.vars[v].term), constant(p.simplex.Value(v).Floor())))
	}
	return verdict == sat.Sat
}

// patch rounds each leaf that can be rounded alone, and then the others together.
func (p *plugin) patch(fractional []simplex.Var) bool {
	stuck := slices.DeleteFunc(fractional, func(v simplex.Var) bool { return p.round(v) })
	return len(stuck) == 0 || len(stuck) > 1 && p.round(stuck...)
}

// round tries to round all fractional leaves down, and then up.
func (p *plugin) round(fractional ...simplex.Var) bool {
	values := make([]simplex.Term, len(fractional))
	for _, side := range [2]simplex.Side{simplex.Upper, simplex.Lower} {
		for i, v := range fractional {
			values[i] = simplex.Term{Leaf: v, Coef: p.simplex.Value(v).Inward(side).Real}
		}
		if p.simplex.Adopt(values) == nil {
			return true
		}
	}
	return false
}

// eliminate runs the Omega test around one fractional leaf after another, if it is its turn.
func (p *plugin) eliminate() sat.Verdict {
	effort, meter := &p.integers, p.host.Meter()
	if effort.scheduler.Wait(&effort.omega, schedule.Omega()) > 0 {
		return sat.Unknown
	}
	for fractional := p.simplex.Fractional(); len(fractional) > 0; fractional = p.simplex.Fractional() {
		verdict := sat.Unknown
		effort.scheduler.Turn(&effort.omega, schedule.Omega(), func() schedule.Outcome {
			steps := meter.Left()
			defer meter.Resume(meter.Suspend()) // the simplex must not be left half updated
			verdict = newRegion(p).decide(fractional[0], steps)
			return outcomeOf(verdict)
		})
		if verdict != sat.Sat {
			return verdict
		}
	}
	return sat.Sat
}

func outcomeOf(verdict sat.Verdict) schedule.Outcome {
	switch verdict {
	case sat.Sat:
		return schedule.Solved
	case sat.Unsat:
		return schedule.Refined
	}
	return schedule.RanOut
}

// cut states the first Gomory cut that has small coefficients.
func (p *plugin) cut(fractional []simplex.Var) {
	if p.integers.cuts == maxCuts {
		return
	}
	isLarge := func(m linear.Monomial) bool { return m.Coef.Abs().Cmp(num.Int(maxCutCoefficient)) > 0 }
	for _, v := range fractional {
		cut, ok := p.simplex.Gomory(v)
		if !ok {
			continue
		}
		parts := make([]linear.Expr, len(cut.Terms))
		for i, t := range cut.Terms {
			parts[i] = linear.Of(p.vars[t.Leaf].term).Scale(t.Coef)
			p.host.Tick(10 * len(parts[i].Monomials))
		}
		conclusion := p.build.Le(constant(cut.Least), linear.Sum(parts))
		if atom, _ := formula.Atom(conclusion); atom.IsConst() || !slices.ContainsFunc(linear.Of(atom.Arg(0)).Monomials, isLarge) {
			p.integers.cuts++
			p.host.Lemma(ruleCut, conclusion, p.literals(cut.Reasons)...)
			return
		}
	}
}
