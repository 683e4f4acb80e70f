package strings

import (
	"time"

	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/chainfree"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/counting"
	"github.com/weftsolver/weft/strings/internal/nielsen"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/symbolic"
	"github.com/weftsolver/weft/theory"
)

// A procedure decides word equations whatever their lengths.
type procedure struct {
	name  strategy.Procedure
	solve problem.Procedure
	rule  *theory.Rule
	// lag says how many times fewer steps it gets than the one that suits the problem best.
	lag func(shape) int64
}

// procedures lists them cheapest first.
var procedures = [...]procedure{
	{strategy.Counting, counting.Solve, &theory.Rule{
		Name: "letter-counting", Why: "the two sides of an equation have the same letters, as often and in the same places",
	}, func(s shape) int64 { return pick(s.isPureCycle(), 8, 2) }},
	{strategy.Nielsen, nielsen.Solve, &theory.Rule{
		Name: "nielsen-graph", Why: "no way of matching the equations from the left ends in a solution",
	}, func(s shape) int64 { return pick(s.relations, 0, pick(s.cyclic, 1, 8)) }},
	{strategy.Stabilize, stabilizeRefined, &theory.Rule{
		Name: "stabilization", Why: "refining the languages by the equations leaves no solution",
	}, func(s shape) int64 { return pick(s.relations || s.cyclic && !s.regular, 8, 1) }},
	{strategy.ChainFree, chainfree.Solve, &theory.Rule{
		Name: "chain-free", Why: "the transducers, run together, accept no words that fit",
	}, func(s shape) int64 { return pick(s.relations, 1, 64) }},
	{strategy.Symbolic, symbolic.Solve, &theory.Rule{
		Name: "symbolic-nielsen", Why: "no system that the equations can be rewritten to is solved",
	}, func(s shape) int64 { return pick(s.relations || !s.cyclic, 0, 16) }},
}

func pick(condition bool, then, otherwise int64) int64 {
	if condition {
		return then
	}
	return otherwise
}

// runProcedures gives each procedure one turn, and reports whether one of them changed anything.
func (p *plugin) runProcedures(set *constraint.Set, t *task, stuck bool) (outcome theory.Outcome, ok bool) {
	steps, before := p.schedule.begin(t, stuck), p.Meter.Used()
	defer func() { p.schedule.end(t, p.Meter.Used()-before, ok) }()
	var tr *translation
	if !p.Meter.Try(2*steps, func() { tr = p.translate(set) }) {
		if p.Meter.Used()-before < 2*steps {
			t.giveUpAll()
		}
		return 0, false
	}
	t.meet(tr)
	p.classify(t, tr.problem)
	for _, i := range t.order(p.selection) {
		proc, lag := &procedures[i], t.lag(p.selection, i)
		if t.finished[i] || steps/lag < leastSteps {
			continue
		}
		env := problem.NewEnv(p.host, p.Regexes.Automata(), tr.context)
		result, finished := p.runProcedure(proc, env, tr.problem, steps/lag)
		t.finished[i] = finished
		switch result.Verdict {
		case sat.Unsat:
			if tr.refute(proc.rule, result.Why, env.Used()) {
				return theory.Refined, true
			}
		case sat.Sat:
			found, needs := tr.witness(env, result.Words)
			if t.witness = found; p.adopt(set, found) {
				return theory.Accepted, true
			}
			if p.host.Prefer(needs, 16+4*p.components) {
				return theory.Refined, true
			}
		}
	}
	return 0, false
}

// runProcedure reports the result, and whether more steps would not change it.
func (p *plugin) runProcedure(proc *procedure, env *problem.Env, prob *problem.Problem, steps int64) (result problem.Result, finished bool) {
	defer p.host.Stats().Since(string(proc.name), time.Now())
	before := p.Meter.Used()
	p.Meter.Try(steps, func() { result = problem.Decide(env, prob, proc.solve) })
	return result, p.Meter.Used()-before < steps
}
