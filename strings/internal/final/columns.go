package final

// This file holds the two middle columns of the table: when a row applies, and which share it gets.

import (
	"slices"

	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/equations"
	"github.com/weftsolver/weft/strings/internal/procedures/domain"
	"github.com/weftsolver/weft/strings/internal/procedures/functions"
	"github.com/weftsolver/weft/strings/internal/procedures/numeral"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/strings/internal/procedures/pipeline"
	"github.com/weftsolver/weft/strings/internal/procedures/remainders"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

func anything(*component) bool { return true }

func isAlone(c *component) bool { return c.Parts == nil }

// on asks a procedure's own test.
func on(test func(*row.Problem) bool) func(*component) bool {
	return func(c *component) bool { return test(c.Problem) }
}

// alone is on for a procedure that takes no joints.
func alone(test func(*row.Problem) bool) func(*component) bool {
	return func(c *component) bool { return isAlone(c) && test(c.Problem) }
}

// isPureCycle picks the equations at which the search at fixed lengths is worst, and Nielsen graphs best.
func isPureCycle(c *component) bool {
	s := c.Shape()
	return s.Cyclic && s.Equations && s.Windows == 0 && !s.Relations && !s.Regular
}

func isOtherEquations(c *component) bool { return !c.Shape().Relations && !isPureCycle(c) }

func isCyclicEquations(c *component) bool { return c.Shape().Cyclic && !c.Shape().Relations }

func hasChosenClauses(c *component) bool {
	return c.selection.Only == strategy.Symbolic && c.selection.Runs(strategy.Symbolic) && symbolic.HasClauses(c.Problem)
}

func mayHaveFiniteDomains(c *component) bool {
	return isAlone(c) && c.selection.Only == "" && domain.Applies(c.Problem)
}

func hasDraftOfStrings(c *component) bool { return c.Sort == term.String && c.is(row.Drafted) }

func mayFollowGuess(chains *pipeline.Comparer) func(*component) bool {
	return func(c *component) bool { return c.Sort == term.String && c.is(row.Nudged) && chains.HasCompared() }
}

// hasNoOtherWay reports that the search at fixed lengths is switched off, but needed: there
// are no equations or relations for the chosen procedures, or all of these have declined.
func hasNoOtherWay(c *component) bool {
	if c.selection.Runs(strategy.Fixed) || !isAlone(c) {
		return false
	}
	return !c.Shape().Equations && !c.Shape().Relations || !c.isAwaited
}

func disagreesWithOtherSort(c *component) bool {
	return isAlone(c) && c.is(row.Rejected) && remainders.Applies(c.Problem)
}

// An unfolding knows when a draft is accepted, so that what it gets wrong is unfolded.
type unfolding struct {
	complete *equations.Solver
	definer  *functions.Definer
}

// isDue holds back only for calls that are still better left to the chain-free procedure.
func (u unfolding) isDue(c *component) bool {
	calls := c.Relevant.Calls
	switch {
	case !c.is(row.Drafted):
		return false
	case len(calls) == 0 || !c.selection.Runs(strategy.ChainFree):
		return true
	case c.HasParametricCalls() || slices.ContainsFunc(calls, u.definer.IsUnfolded):
		return true
	case !c.needsJoint():
		return !u.mayYetBeDecided(c)
	}
	return c.joint != nil && !u.mayYetBeDecided(c) && !u.mayYetBeDecided(c.joint)
}

func (u unfolding) mayYetBeDecided(c *component) bool {
	switch {
	case c.hasDeclined(strategy.ChainFree) || c.isHopeless():
		return false
	case u.complete.HasChain(c.Problem) || c.Shape().Windows > 1:
		return *c.wasted() < schedule.WasteBeforeEarlyUnfolding
	}
	return *c.wasted() < schedule.WasteBeforeLateUnfolding
}

func always(share schedule.Share) func(*component) schedule.Share {
	return func(*component) schedule.Share { return share }
}

// scaled is for a share that grows with some size.
func scaled(share func(int64) schedule.Share, size func() int64) func(*component) schedule.Share {
	return func(*component) schedule.Share { return share(size()) }
}

func programShare(sequences *parametric.Solver) func(*component) schedule.Share {
	return func(c *component) schedule.Share { return schedule.Program(sequences.Elements(c.Problem)) }
}

func numeralShare(numerals *numeral.Rows) func(*component) schedule.Share {
	return func(c *component) schedule.Share { return numerals.Share(c.Problem) }
}

func layoutShare(c *component) schedule.Share {
	return schedule.Layout(min(c.Longest(), term.MaxWordLen))
}

func pipelineShare(c *component) schedule.Share {
	return schedule.Pipelines(int64(len(c.Relevant.Words)))
}

// Of the complete procedures, the one that suits a shape best goes at full pace.

func nielsenShare(c *component) schedule.Share {
	if c.Shape().Cyclic {
		return c.shareOf(schedule.FirstChoice)
	}
	return c.shareOf(schedule.SecondChoice)
}

func stabilizeShare(c *component) schedule.Share {
	if s := c.Shape(); s.Relations || s.Cyclic && !s.Regular {
		return c.shareOf(schedule.SecondChoice)
	}
	return c.shareOf(schedule.FirstChoice)
}

func chainFreeShare(c *component) schedule.Share {
	if !c.Shape().Relations {
		return c.shareOf(schedule.LastChoice)
	}
	var edges int64
	for _, call := range c.Relevant.Calls {
		if a, _ := c.Machines.Automaton(call); a != nil {
			edges += int64(len(a.AllEdges()))
		}
	}
	return c.shareOf(schedule.FirstChoice).Plus(schedule.TableSteps(edges))
}

func symbolicShare(c *component) schedule.Share { return c.shareOf(schedule.ThirdChoice) }

func (c *component) shareOf(choice int64) schedule.Share {
	if c.selection.Only != "" {
		choice = schedule.FirstChoice
	}
	switch s := c.Shape(); {
	case !c.is(row.Nudged):
	case s.Windows > 1:
		choice *= schedule.WindowHandicap
	case !s.Cyclic && !s.Regular:
		choice *= schedule.PlainHandicap
	}
	return schedule.Choice(choice)
}
