// Package horn solves constrained Horn clauses: it finds an invariant, or a derivation of false.
//
// Two searches take turns. One unfolds the clauses to growing depths. The other guesses from the domains
// of package guess, and weakens the guesses until they are inductive. Both use a solver as any client would.
//
// Nothing here is trusted: the caller checks an invariant against the assertions, and refutes the instances of a derivation.
package horn

import (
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
	// stageChecks is how many checks of full length a stage may cost.
	stageChecks = 12
	// What ran out of steps is tried again with growth times as many, up to lastCheckSteps, some seconds.
	growth         = 4
	lastCheckSteps = 64_000_000
)

// A Decider decides a conjunction without predicates in at most the given steps, and charges them to the system's meter.
type Decider func(steps int64, formulas ...*term.Term) (sat.Verdict, *term.Model)

// An Answer holds a solution, or a derivation, or neither.
type Answer struct {
	// Solution satisfies all clauses.
	Solution clause.Solution
	// Derivation lists ground instances that contradict each other, each after those that it builds on.
	Derivation []clause.Instance
}

// lemmas gives predicates a conjunction each.
type lemmas map[*clause.Predicate][]*term.Term

// A Search belongs to one goroutine.
type Search struct {
	*clause.System
	decider    Decider
	checkSteps int64
	undecided  int    // checks so far
	known      lemmas // inductive
	tasks      []task
	bugs       unfolders
}

// A task is a stage that has not had all the steps that it could use.
type task struct {
	guess.Stage
	checkSteps int64
	due        int64 // on the meter; until then the others go first
}

// New reduces a system, and returns a search that has not begun.
func New(system *clause.System, decider Decider, observers observer.Source) *Search {
	system.Reduce()
	s := &Search{System: system, decider: decider, known: lemmas{}}
	for _, stage := range guess.Stages(system, observers) {
		s.tasks = append(s.tasks, task{Stage: stage, checkSteps: firstCheckSteps})
	}
	s.bugs = newUnfolders(s)
	return s
}

// IsExhausted reports whether the search has tried all that it knows.
func (s *Search) IsExhausted() bool {
	return len(s.tasks) == 0 && !slices.ContainsFunc(s.bugs, (*unfolder).hasDepths)
}

// Step tries one stage of guesses, and unfolds for as long as that took.
func (s *Search) Step() Answer {
	if len(s.tasks) == 0 {
		return Answer{Derivation: s.bugs.advance(stageChecks * firstCheckSteps)}
	}
	before := s.Meter.Used()
	at := s.nextTask()
	t := &s.tasks[at]
	s.checkSteps = t.checkSteps
	invariant, isFinished := s.attempt(t.Stage)
	if invariant != nil {
		return Answer{Solution: s.solution(s.shortened(invariant))}
	}
	spent := s.Meter.Used() - before
	t.checkSteps *= growth
	t.due = s.Meter.Used() + 2*growth*spent // the unfolders take every other step
	if isFinished || t.checkSteps > lastCheckSteps {
		s.tasks = slices.Delete(s.tasks, at, at+1)
	}
	return Answer{Derivation: s.bugs.advance(spent)}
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

// attempt returns an invariant that meets the goals, or nil and whether more steps would find no more.
func (s *Search) attempt(stage guess.Stage) (invariant lemmas, isFinished bool) {
	undecided := s.undecided
	var found lemmas
	if !s.Meter.Try(stageChecks*s.checkSteps, func() { found = s.ascend(stage) }) {
		return nil, false
	}
	if stage.IsBasic {
		s.known = found
	}
	if s.keepsAll(s.Goals(), found) {
		return found, true
	}
	return nil, undecided == s.undecided
}

func (s *Search) solution(invariant lemmas) clause.Solution {
	solution := clause.Solution{}
	for _, p := range s.Predicates {
		solution[p] = s.readable(s.And(invariant[p]...))
	}
	return s.Complete(solution)
}

func (s *Search) decide(formulas ...*term.Term) (sat.Verdict, *term.Model) {
	verdict, model := s.decider(s.checkSteps, formulas...)
	if verdict == sat.Unknown {
		s.undecided++
	}
	return verdict, model
}

// breaks looks for values at which the body of c meets the assumed lemmas, and its head breaks one of the wanted.
func (s *Search) breaks(c *clause.Clause, assumed lemmas, wanted []*term.Term) (sat.Verdict, *term.Model) {
	premises := slices.Clone(c.Constraints)
	for _, a := range c.Body {
		premises = append(premises, s.Rename(assumed[a.Predicate], a.Inwards())...)
	}
	if slices.Contains(premises, s.Bool(false)) {
		return sat.Unsat, nil
	}
	if c.Head == nil {
		return s.decide(premises...)
	}
	isPremise := setOf(premises)
	open := slices.DeleteFunc(s.Rename(wanted, c.Head.Inwards()), func(f *term.Term) bool { return isPremise[f] })
	if len(open) == 0 {
		return sat.Unsat, nil
	}
	return s.decide(append(premises, s.Not(s.And(open...)))...)
}

// keepsAll reports whether some clauses are shown to hold with an invariant put in.
func (s *Search) keepsAll(clauses []*clause.Clause, invariant lemmas) bool {
	return !slices.ContainsFunc(clauses, func(c *clause.Clause) bool {
		verdict, _ := s.breaks(c, invariant, invariant.ofHead(c))
		return verdict != sat.Unsat
	})
}

func (l lemmas) ofHead(c *clause.Clause) []*term.Term {
	if c.Head == nil {
		return nil
	}
	return l[c.Head.Predicate]
}

func setOf(terms []*term.Term) map[*term.Term]bool {
	set := make(map[*term.Term]bool, len(terms))
	for _, t := range terms {
		set[t] = true
	}
	return set
}
