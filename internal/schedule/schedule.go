// Package schedule shares out the steps between a plain search and the costly procedures that
// help it. tuning.go holds all the numbers. There are four rules:
//
//   - Until the plain search has had its first share, all turns are short.
//   - A procedure that runs out of steps gets more on its next turn.
//   - After a vain turn it waits until the search has done as much work, times its slowdown.
//   - Its lemmas are charged too. Once they have used up its credit, it waits in the same way.
//
// So none starves another, and what each wastes is a bounded part of the whole.
package schedule

import "github.com/weftsolver/weft/internal/budget"

// A Share is a procedure's claim on the steps.
type Share struct {
	// Steps is the budget of the first turn. With 0 there is none, and a vain turn is free: the work is linear.
	Steps int64
	// Slowdown multiplies each wait. With 0 the procedure is part of the plain search, and never waits.
	Slowdown int64
	// Pause is the work of the search before the first turn, and between any two.
	Pause int64
	// Leads says that the plain search is no way to solve the problem, so its first share is not waited for.
	Leads bool
}

// Plus returns the share with a larger budget.
func (s Share) Plus(steps int64) Share {
	s.Steps += steps
	return s
}

// An Outcome says what came of a turn.
type Outcome uint8

// The outcomes.
const (
	Declined Outcome = iota // more steps would not help
	RanOut
	Refined // a lemma or a preference has changed the search
	Solved
)

// An Account is what a scheduler remembers of one procedure. Its zero value has had no turn.
type Account struct {
	growths int   // how often its budget has grown
	ended   int64 // the clock after its last turn
	debt    int64 // the steps that it has to wait for
	charged int64 // for lemmas, since it last waited for them
}

// Budget returns the steps of the next turn.
func (a *Account) Budget(share Share) int64 {
	steps := share.Steps
	for i := 0; i < a.growths && steps < maxSteps; i++ {
		steps *= growth
	}
	return steps
}

// A Scheduler has a clock that counts the steps of the plain search: it stands still during other turns.
type Scheduler struct {
	meter   *budget.Meter
	offset  int64 // turns the meter into the clock
	started int64 // the clock when the current search began
}

// New returns a scheduler whose search begins now.
func New(meter *budget.Meter) *Scheduler { return &Scheduler{meter: meter, offset: -meter.Used()} }

func (s *Scheduler) clock() int64 { return s.meter.Used() + s.offset }

// Restart begins another search, which gets a first share of its own.
func (s *Scheduler) Restart() { s.started = s.clock() }

// Skip moves the clock on, for when all procedures wait and the search has nothing to do.
func (s *Scheduler) Skip(steps int64) { s.offset += steps }

// Wait returns the steps until the next turn, which is now unless that is positive.
func (s *Scheduler) Wait(a *Account, share Share) int64 {
	if share.Slowdown == 0 {
		return 0
	}
	// The wait starts only now, since the search has so far worked on those very lemmas.
	if a.charged >= lemmaCredit {
		a.debt = a.charged
		a.charged = 0
		a.ended = s.clock()
	}
	paidAt := a.ended + share.Slowdown*a.debt
	return max(paidAt, s.started) + share.Pause - s.clock()
}

// Turn runs work within its budget, and books the steps. It returns those that were wasted.
func (s *Scheduler) Turn(a *Account, share Share, work func() Outcome) (outcome Outcome, wasted int64) {
	before := s.meter.Used()
	outcome = s.run(a, share, work)
	spent := s.meter.Used() - before
	if share.Slowdown == 0 {
		return outcome, 0
	}
	s.offset -= spent
	a.ended = s.clock()
	a.debt = 0
	switch {
	case outcome == Refined:
		a.charged += spent + lemmaSteps
	case outcome == Solved:
		a.charged = 0
	case share.Steps > 0:
		a.debt = spent
	}
	return outcome, a.debt
}

func (s *Scheduler) run(a *Account, share Share, work func() Outcome) (outcome Outcome) {
	steps := a.Budget(share)
	if steps == 0 {
		return work()
	}
	isCutShort := share.Slowdown > 0 && !share.Leads && steps > shortTurn && s.clock()-s.started < firstShare
	if isCutShort {
		steps = shortTurn
	}
	if s.meter.Spend(steps, func() { outcome = work() }) == budget.RanOut {
		outcome = RanOut
	}
	if outcome == RanOut && !isCutShort {
		a.growths++
	}
	return outcome
}
