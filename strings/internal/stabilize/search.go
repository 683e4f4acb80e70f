// Package stabilize decides word equations with regular constraints and lengths,
// after Blahoudek, Chen, Chocholatý, Havlena, Holík, Lengál and Síč, "Word
// Equations in Synergy with Regular Constraints".
//
// An equation s = t is read as the inclusion of the language of s in that of t,
// and the languages of the variables of s are refined until it holds. Variables
// whose length or code matters are aligned and substituted instead. The search
// ends on every chain-free system; without lengths it also ends on every
// satisfiable one. It ignores relations.
package stabilize

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

const (
	// stepCost is what a step on cyclic equations adds to the depth of a branch.
	// A step that follows the model of arithmetic adds 1.
	stepCost = 8
	// firstLimit is the depth of the first round.
	firstLimit = 4 * stepCost
	uncut      = math.MaxInt
	// patience is the number of alignments that fail before lengths are left out on trial.
	patience = 4
	// relaxationSteps is what that trial gets beyond the steps spent before it.
	relaxationSteps = 50_000
)

// A search is depth first, with backjumping: a choice is a reason like any
// other, and a conflict that does not name it refutes its siblings too.
type search struct {
	env     *problem.Env
	pool    *nfa.Pool
	problem *problem.Problem
	start   int64 // of the meter

	measured bool // arithmetic takes part
	bounds   bounds
	numbers  *problem.Numbers // the latest model of arithmetic

	limit int // on the depth
	cut   int // the least depth beyond it that this round has met

	firstChoice int   // the reasons from here on are choices, two for each level
	levels      []int // the serial number of each open choice
	serial      int
	deadEnds    map[tail]deadEnd

	misaligned int
	relaxed    problem.Result
}

// Solve is a [problem.Procedure]. Its rounds go ever deeper into cyclic
// equations, so it meets their branches breadth first in the memory of one.
func Solve(env *problem.Env, p *problem.Problem) problem.Result {
	s := newSearch(env, p, p.Counted() || len(p.Side) > 0)
	for root := s.root(); ; s.limit = max(s.cut, s.limit+stepCost+s.limit/8) {
		s.cut = uncut
		if result := root.clone().explore(); result.Verdict != sat.Unknown || s.cut == uncut {
			return result
		}
	}
}

func newSearch(env *problem.Env, p *problem.Problem, measured bool) *search {
	return &search{
		env: env, pool: env.Automata, problem: p, start: env.Meter.Used(), measured: measured,
		limit: firstLimit, firstChoice: 64 * len(p.Reasons()), deadEnds: map[tail]deadEnd{},
	}
}

func (s *search) tick(steps int) { s.env.Meter.Tick(steps) }

func (s *search) nextSerial() int {
	s.serial++
	return s.serial
}

// explore decides n, and uses it up.
func (n *node) explore() problem.Result {
	for {
		if n.depth > n.limit {
			n.cut = min(n.cut, n.depth)
			return problem.Result{}
		}
		if n.simplify(); n.failed {
			return problem.Refuted(n.conflict)
		}
		uses := n.occurrences()
		if i := n.obstacle(uses); i >= 0 {
			return n.splitMembership(i)
		}
		if n.eliminateDefinitions() || n.mergeRuns(uses) {
			continue
		}
		if e, ok := n.looseEquation(uses); ok {
			return n.align(e, false)
		}
		if len(n.memberships) > 0 {
			return n.splitMembership(n.narrowestMembership())
		}
		if len(n.equations) == 0 {
			return n.finish()
		}
		if result, decided := n.stepOnCycle(); decided {
			return result
		}
	}
}

// A choice holds two reasons, so that a conflict shows which half of a case it used.
type choice struct{ head, tail problem.Reasons }

// A trial is the result of one case, without the reasons of the choice itself.
type trial struct {
	problem.Result
	usedHead, usedTail bool
}

// try explores a copy of n in which one case is assumed.
func (n *node) try(assume func(*node, choice)) trial {
	n.env.Stats.Add("stabilize-branches", 1)
	level := len(n.levels)
	bit := n.firstChoice + 2*level
	n.levels = append(n.levels, n.nextSerial())
	child := n.clone()
	assume(child, choice{problem.Reason(bit), problem.Reason(bit + 1)})
	result := child.explore()
	n.levels = n.levels[:level]
	t := trial{result, result.Why.Has(bit), result.Why.Has(bit + 1)}
	if len(t.Why) > bit/64 {
		t.Why = slices.Clone(t.Why[:bit/64+1])
		t.Why[bit/64] &= 1<<(bit%64) - 1
	}
	return t
}

// settles reports whether the trial decides the node, whatever the other cases are.
func (t trial) settles() bool {
	return t.Verdict == sat.Sat || t.Verdict == sat.Unsat && !t.usedHead && !t.usedTail
}

// both combines the results of cases none of which is Sat.
func both(a, b problem.Result) problem.Result {
	if a.Verdict != sat.Unsat || b.Verdict != sat.Unsat {
		return problem.Result{}
	}
	return problem.Refuted(a.Why.Union(b.Why))
}

// refutedWithoutLengths spares the alignments of a problem that its languages alone refute.
func (s *search) refutedWithoutLengths() bool {
	if s.misaligned++; s.misaligned == patience {
		s.env.Meter.Try(relaxationSteps+s.env.Meter.Used()-s.start, func() {
			s.relaxed = newSearch(s.env, s.problem, false).root().explore()
		})
	}
	return s.relaxed.Verdict == sat.Unsat
}
