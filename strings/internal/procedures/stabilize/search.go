package stabilize

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
)

const (
	// stepCost is what a step on cyclic equations adds to the depth of a branch.
	// A step that follows the model of arithmetic adds 1.
	stepCost = 8
	// firstLimit is the depth of the first round.
	firstLimit = 4 * stepCost
	uncut      = math.MaxInt
	// firstTolerance is the number of alignments that fail before the first restart.
	firstTolerance = 32
)

// A tactic for cyclic equations goes deeper in each of its rounds, and so meets
// their branches breadth first in the memory of one. The two tactics share the steps evenly.
type tactic struct {
	aligns bool // also where no variable is counted
	limit  int  // on the depth
	spent  int64
}

// A search is depth first, with backjumping: a choice is a reason like any
// other, and a conflict that does not name it refutes its siblings too.
type search struct {
	env     *problem.Env
	pool    *nfa.Pool
	problem *problem.Problem

	counted  []bool // by variable of the problem
	measured bool   // arithmetic takes part
	bounds   bounds
	numbers  *problem.Numbers // the latest model of arithmetic

	*tactic
	cut int // the least depth beyond the limit that this round has met

	failures  int   // of alignments, in this round
	tolerance int   // for failures, before a restart
	blame     []int // by equation of the problem

	firstChoice int   // the reasons from here on are choices, two for each level
	levels      []int // the serial number of each open choice
	serial      int
	deadEnds    map[tail]deadEnd
}

// run explores in rounds until one of them decides.
func (s *search) run() problem.Result {
	root := s.root()
	tactics := [2]tactic{{limit: firstLimit}, {limit: firstLimit, aligns: true}}
	for {
		s.tactic, s.cut, s.failures = &tactics[0], uncut, 0
		if tactics[1].spent < tactics[0].spent {
			s.tactic = &tactics[1]
		}
		before := s.env.Meter.Used()
		result := root.clone().explore()
		switch {
		case result.Verdict != sat.Unknown:
			return result
		case s.restarting():
			root.reorder()
		case s.cut == uncut:
			return result
		default:
			s.spent += s.env.Meter.Used() - before
			s.limit = max(s.cut, s.limit+stepCost+s.limit/8)
		}
	}
}

func newSearch(env *problem.Env, p *problem.Problem, counted []bool) *search {
	return &search{
		env: env, pool: env.Automata, problem: p, counted: counted, measured: p.Counted() || len(p.Side) > 0,
		tactic: &tactic{limit: firstLimit}, firstChoice: 64 * len(p.Reasons()), deadEnds: map[tail]deadEnd{},
		tolerance: firstTolerance, blame: make([]int, len(p.Equations)),
	}
}

func (s *search) restarting() bool { return s.failures > s.tolerance }

// reorder puts first the equations whose alignments have failed most. An equation
// that is aligned late rests on all earlier choices, so its conflicts skip none of them.
func (n *node) reorder() {
	n.tick(4 * len(n.equations))
	slices.SortStableFunc(n.equations, func(e, f equation) int { return n.blame[f.origin] - n.blame[e.origin] })
	for i := range n.blame {
		n.blame[i] /= 2
	}
	n.tolerance += n.tolerance / 2
}

func (s *search) tick(steps int) { s.env.Meter.Tick(steps) }

func (s *search) nextSerial() int {
	s.serial++
	return s.serial
}

// explore decides n, and uses it up.
func (n *node) explore() problem.Result {
	for {
		if n.restarting() {
			return problem.Result{}
		}
		if n.depth > n.limit {
			n.cut = min(n.cut, n.depth)
			return problem.Result{}
		}
		n.simplify()
		if n.failed {
			return problem.Refuted(n.conflict)
		}
		uses := n.occurrences()
		if i := n.obstacle(uses); i >= 0 {
			return n.splitMembership(i)
		}
		if n.eliminateDefinitions() || n.mergeRuns(uses) {
			continue
		}
		if i := n.looseEquation(uses); i >= 0 {
			return n.align(n.equations[i], false)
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
	if n.restarting() {
		return trial{}
	}
	n.env.Stats.Add("stabilize-branches", 1)
	level := len(n.levels)
	bit := n.firstChoice + 2*level
	n.levels = append(n.levels, n.nextSerial())
	child := n.clone()
	assume(child, choice{problem.Reason(bit), problem.Reason(bit + 1)})
	result := child.explore()
	n.levels = n.levels[:level]
	if result.Verdict == sat.Unknown {
		// Its siblings are likely to be as deep, and would crowd out the next round.
		n.depth += stepCost + (n.limit-n.depth)/2
	}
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
