package final

// A prover decides equations whatever their lengths. All provers read the same translation
// of a component, and answer with a refutation or with words. Arithmetic has chosen its
// numbers already, so such words are kept as a witness while the search is led to theirs.

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/chainfree"
	"github.com/weftsolver/weft/strings/internal/procedures/counting"
	"github.com/weftsolver/weft/strings/internal/procedures/nielsen"
	"github.com/weftsolver/weft/strings/internal/procedures/stabilize"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic"
	"github.com/weftsolver/weft/theory"
)

// A prover makes a row of a [problem.Procedure].
type prover struct {
	solve problem.Procedure
	rule  theory.Rule // of its refutations
}

var (
	letterCounting = &prover{counting.Solve, theory.Rule{
		Name: "letter-counting", Why: "the two sides of an equation have the same letters, as often and in the same places",
	}}
	nielsenGraph = &prover{nielsen.Solve, theory.Rule{
		Name: "nielsen-graph", Why: "no way of matching the equations from the left ends in a solution",
	}}
	stabilization = &prover{stabilizeRefined, theory.Rule{
		Name: "stabilization", Why: "refining the languages by the equations leaves no solution",
	}}
	chainFree = &prover{chainfree.Solve, theory.Rule{
		Name: "chain-free", Why: "the transducers, run together, accept no words that fit",
	}}
	symbolicNielsen = &prover{symbolic.Solve, theory.Rule{
		Name: "symbolic-nielsen", Why: "no system that the equations can be rewritten to is solved",
	}}
)

// stabilizeRefined runs stabilization, which reads only equations, on the languages that the relations leave.
func stabilizeRefined(env *problem.Env, p *problem.Problem) problem.Result {
	if len(p.Relations) > 0 {
		p = p.Clone()
		if why, refuted := p.Refine(env); refuted {
			return problem.Refuted(why)
		}
	}
	return stabilize.Solve(env, p)
}

func (p *prover) run(c *component, steps int64) result {
	if ended := c.prepare(steps); ended != finished {
		return ended.failure()
	}
	if c.history().finished[p] {
		return notMine
	}
	t := c.translation
	env := problem.NewEnv(c.host, c.Regexes.Automata(), t.context)
	var found problem.Result
	ended := c.within(steps, func() { found = problem.Decide(env, t.problem, p.solve) })
	c.history().finished[p] = ended != ranOut
	switch {
	case ended != finished:
		return ended.failure()
	case found.Verdict == sat.Unsat:
		return lemmaIf(t.refute(&p.rule, found.Why, env.Used()))
	case found.Verdict == sat.Sat:
		return c.propose(t.witness(env, found.Words))
	}
	return notMine
}

// prepare translates the component, once for all provers. It has a budget of its own, since it builds the automata.
func (c *component) prepare(steps int64) ending {
	if c.translation != nil {
		return finished
	}
	ended := c.within(steps, func() { c.translation = c.translate(&c.Relevant) })
	if ended != finished {
		return ended
	}
	h := c.history()
	context := c.translation.assumptions()
	if h.finished == nil || !slices.Equal(h.context, context) {
		h.context = context
		h.finished = map[*prover]bool{}
	}
	c.classify()
	return finished
}
