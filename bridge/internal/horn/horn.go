// Package horn solves constrained Horn clauses: it finds an invariant, or a derivation of false.
//
// Two kinds of work take turns. One looks for a bug, by random walks and by unfolding the clauses to growing depths. The other looks for
// lemmas, among the guesses of package guess and by property-directed reachability; first for the clauses over lengths, where it is quick.
//
// Nothing here is trusted: the caller checks an invariant against the assertions, and refutes the instances of a derivation.
package horn

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/guess"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// firstCheckSteps, some 10 ms, is what one check gets at first.
	firstCheckSteps = 250_000
	// taskChecks is how many checks of full length a task may cost.
	taskChecks = 8
	// What ran out of steps is tried again with growth times as many, up to lastCheckSteps, some seconds.
	growth         = 4
	lastCheckSteps = 64_000_000
	// The search for a bug gets one step for each huntShare of the tasks. Most bugs are near, and a walk finds many of the others.
	huntShare = 2
	// Random walks get one step for each walkShare that the unfolding gets.
	walkShare = 2
)

// A Decider decides a conjunction without predicates in at most the given steps, and charges them to the system's meter.
type Decider func(steps int64, formulas ...*term.Term) (sat.Verdict, *term.Model)

// A Solver is what a search borrows.
type Solver struct {
	// Decide starts afresh each time.
	Decide Decider
	// Given returns a decider that adds some facts to each check, and keeps what it learns.
	Given func(facts []*term.Term) Decider
	// Automata is called only if the search needs them.
	Automata func() observer.Source
	// Count adds to a statistic.
	Count func(name string, steps int64)
}

// An Answer holds a solution, or a derivation, or neither.
type Answer struct {
	// Solution satisfies all clauses.
	Solution clause.Solution
	// Derivation lists ground instances that contradict each other, each after those that it builds on.
	Derivation []clause.Instance
}

// A Search belongs to one goroutine.
type Search struct {
	*problem
	relaxed *problem // nil if the clauses have no words
	back    clause.Renaming
	tasks   []task
	bugs    unfolders
	began   int64 // on the meter
}

// A task is a way to prove goals that has not had all the steps that it could use.
type task struct {
	*problem
	name  string
	run   func()
	steps int64 // for one check
	due   int64 // on the meter; until then the others go first
}

// New reduces a system, and returns a search that has not begun.
func New(system *clause.System, solver Solver) *Search {
	system.Reduce()
	s := &Search{problem: newProblem(system, solver), bugs: newUnfolders(system, solver.Decide), began: system.Meter.Used()}
	problems := []*problem{s.problem}
	if s.hasWords {
		relaxation := system.Relaxed()
		s.relaxed, s.back = newProblem(relaxation.System, solver), relaxation.Back
		problems = []*problem{s.relaxed, s.problem}
	}
	planners := map[*problem]*guess.Planner{}
	for _, p := range problems {
		planners[p] = guess.NewPlanner(p.System, solver.Automata)
	}
	for _, plan := range guess.Plans() {
		for _, p := range problems {
			if !plan.NeedsWords || p.hasWords {
				s.tasks = append(s.tasks, task{problem: p, name: plan.Name, run: p.follow(plan, planners[p]), steps: firstCheckSteps})
			}
		}
	}
	return s
}

// follow returns the work of a plan. A later call goes on where the last has stopped.
func (p *problem) follow(plan guess.Plan, planner *guess.Planner) func() {
	var r *reacher
	finished := map[int]bool{} // the stages
	return func() {
		for i, stage := range plan.Stages(planner) {
			switch {
			case len(p.open) == 0 || finished[i]:
			case plan.IsGuide:
				if r == nil {
					r = &reacher{blocked: map[*clause.Predicate][]*blocked{}}
				}
				r.ascent = newAscent(p, stage)
				r.proveGoals()
			default:
				undecided := p.undecided
				newAscent(p, stage).proveGoals()
				finished[i] = undecided == p.undecided
			}
		}
	}
}

// IsExhausted reports whether the search has tried all that it knows.
func (s *Search) IsExhausted() bool {
	return len(s.tasks) == 0 && !slices.ContainsFunc(s.bugs, (*unfolder).hasDepths)
}

// Step gives one task a turn, and looks for a bug for as long as that took.
func (s *Search) Step() Answer {
	if len(s.tasks) == 0 {
		return Answer{Derivation: s.hunt(taskChecks * firstCheckSteps)}
	}
	spent := s.takeTurn()
	if s.relaxed != nil && len(s.relaxed.proved) == len(s.Goals()) {
		s.relaxed.shorten(s.Meter.Used() - s.began)
		clear(s.known)
		s.lift()
		return s.solution()
	}
	if s.relaxed != nil {
		s.lift()
	}
	if len(s.proved) == len(s.Goals()) {
		s.shorten(s.Meter.Used() - s.began)
		return s.solution()
	}
	s.tasks = slices.DeleteFunc(s.tasks, func(t task) bool { return len(t.open) == 0 })
	return Answer{Derivation: s.hunt(spent / huntShare)}
}

// takeTurn returns the steps that it has spent.
func (s *Search) takeTurn() int64 {
	before := s.Meter.Used()
	at := s.nextTask()
	t := &s.tasks[at]
	t.checkSteps = t.steps
	t.prepare()
	undecided := t.undecided
	isFinished := len(t.open) == 0
	if !isFinished {
		hasEnded := s.Meter.Try(taskChecks*t.steps, t.run)
		isFinished = hasEnded && undecided == t.undecided
	}
	spent := s.Meter.Used() - before
	s.solver.Count("horn-"+t.name, spent)
	t.steps *= growth
	t.due = s.Meter.Used() + growth*(spent+spent/huntShare)
	if isFinished || t.steps > lastCheckSteps {
		s.tasks = slices.Delete(s.tasks, at, at+1)
	}
	return spent
}

// nextTask returns the first task that is due, or else the one that will be next.
func (s *Search) nextTask() (next int) {
	for i, t := range s.tasks {
		if t.due <= s.Meter.Used() {
			return i
		}
		if t.due < s.tasks[next].due {
			next = i
		}
	}
	return next
}

// hunt looks for a derivation for about the given steps.
func (s *Search) hunt(steps int64) []clause.Instance {
	if len(s.reached) == 0 {
		if derivation := s.bugs.advance(steps); derivation != nil {
			return derivation
		}
		s.wander(steps / walkShare)
	}
	if len(s.reached) == 0 {
		return nil
	}
	bug := s.reached[0]
	s.reached = s.reached[1:]
	// A walk may take detours, and the unfolding takes none.
	if shortest := s.bugs.advance(firstCheckSteps); shortest != nil {
		return shortest
	}
	return bug.Derivation(s.System)
}

// lift takes over what the relaxation has shown, and spares it the goals that are settled.
func (s *Search) lift() {
	back := maps.Clone(s.back)
	for i, p := range s.relaxed.Predicates {
		s.learn(s.Predicates[i], s.Rename(s.relaxed.known[p], back))
	}
	for i, twin := range s.relaxed.Clauses {
		if slices.Contains(s.relaxed.proved, twin) {
			s.noteProved(s.Clauses[i])
		}
		if twin.Head == nil && !slices.Contains(s.open, s.Clauses[i]) {
			s.relaxed.open = without(s.relaxed.open, twin)
		}
	}
}

func (s *Search) solution() Answer {
	solution := clause.Solution{}
	for _, p := range s.Predicates {
		solution[p] = s.And(s.known[p]...)
	}
	solution = s.Complete(solution)
	spell := speller{s.Builder, map[*term.Term]*term.Term{}}
	for _, p := range solution.Predicates() {
		solution[p] = spell.readable(solution[p])
	}
	return Answer{Solution: solution}
}
