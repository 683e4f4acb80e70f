// Package budget counts the steps of a solve and stops it on request.
//
// Every loop whose length depends on the input calls [Meter.Tick]. When a limit
// is passed, Tick unwinds the stack with a private panic value that [Meter.Try]
// or [Meter.Run] recovers, so algorithms need no error plumbing. In return, a
// cache that outlives the call must only ever hold finished results.
//
// Limits count steps, never time, so a run repeats exactly. One step should
// cost roughly 10 to 50 nanoseconds.
package budget

import (
	"context"
	"errors"
	"math"
)

// ErrSteps reports that the step limit given to [Meter.Run] was reached.
var ErrSteps = errors.New("step limit reached")

// pollEvery is the number of steps between two looks at the context.
const pollEvery = 2048

// A Meter belongs to one goroutine. Its zero value has no limit.
type Meter struct {
	used  int64
	next  int64 // Tick takes the slow path from this count on
	local int64 // end of the innermost Try; 0 outside any
	total int64 // end of Run; 0 for none
	ctx   context.Context

	grace    int64 // see [Meter.Linger]
	graceEnd int64 // 0 until Tick has seen the context end
}

type exhausted struct{}

type stopped struct{ cause error }

// Tick counts n steps and unwinds if that passes a limit.
func (m *Meter) Tick(n int) {
	m.used += int64(n)
	if m.used >= m.next {
		m.pollLeniently()
	}
}

// Linger lets Tick go on for some steps after the context of this Run has ended. It is for work
// that looks at the context itself, and can keep what it has learned if it stops on its own.
func (m *Meter) Linger(steps int64) { m.grace = steps }

func (m *Meter) pollLeniently() {
	if m.ctx != nil && m.ctx.Err() != nil {
		if m.graceEnd == 0 {
			m.graceEnd = m.used + m.grace
		}
		if m.used >= m.graceEnd {
			m.Poll()
		}
	}
	m.pollSteps()
}

// Poll unwinds at once if a limit is passed or the context is done.
func (m *Meter) Poll() {
	if m.ctx != nil && m.ctx.Err() != nil {
		panic(stopped{context.Cause(m.ctx)})
	}
	m.pollSteps()
}

func (m *Meter) pollSteps() {
	if m.total != 0 && m.used >= m.total {
		panic(stopped{ErrSteps})
	}
	if m.local != 0 && m.used >= m.local {
		panic(exhausted{})
	}
	m.next = m.used + min(pollEvery, m.Left())
	if m.total != 0 {
		m.next = min(m.next, m.total)
	}
}

// Used returns the number of steps counted so far.
func (m *Meter) Used() int64 { return m.used }

// Left returns the number of steps that remain in the innermost Try.
func (m *Meter) Left() int64 {
	if m.local == 0 {
		return math.MaxInt64 / 4
	}
	return max(0, m.local-m.used)
}

// Context returns the context of the current Run.
func (m *Meter) Context() context.Context {
	if m.ctx == nil {
		return context.Background()
	}
	return m.ctx
}

// An Ending says how work under a budget ended.
type Ending uint8

// The endings.
const (
	Finished Ending = iota
	RanOut          // of steps
	TooLarge        // it passed a size limit, which more steps would not lift
)

// Try is [Meter.Spend] for those who only ask whether f finished.
func (m *Meter) Try(steps int64, f func()) (finished bool) { return m.Spend(steps, f) == Finished }

// Fits runs f with all the steps that are left, and reports false if it was too large.
func (m *Meter) Fits(f func()) bool { return m.Spend(m.Left(), f) == Finished }

// Spend runs f with at most the given number of steps. If an enclosing
// call runs out first, that one is unwound too.
func (m *Meter) Spend(steps int64, f func()) (ending Ending) {
	outer := m.local
	end := m.used + max(1, min(steps, math.MaxInt64/4))
	inherited := outer != 0 && outer <= end
	if !inherited {
		m.local = end
	}
	m.next = min(m.next, m.local)
	returned := false
	defer func() {
		m.local = outer
		if returned {
			return
		}
		switch r := recover(); r.(type) {
		case nil, abandoned:
			ending = TooLarge
		case exhausted:
			if inherited {
				panic(r)
			}
			ending = RanOut
		default:
			panic(r)
		}
	}()
	f()
	returned = true
	return Finished
}

// Suspend lifts the limits of all enclosing calls of Try until Resume gets its
// result. It protects updates that must not be left half done.
func (m *Meter) Suspend() (limit int64) {
	limit, m.local = m.local, 0
	return limit
}

// Resume undoes Suspend.
func (m *Meter) Resume(limit int64) {
	m.local = limit
	if limit != 0 {
		m.next = min(m.next, limit)
	}
}

type abandoned struct{}

// Abandon unwinds the innermost Try, which ends in [TooLarge]. It is for work
// that would pass a size limit, however many steps remain.
func (m *Meter) Abandon() {
	if m.local == 0 {
		panic(stopped{ErrTooLarge})
	}
	panic(abandoned{})
}

// ErrTooLarge reports a call of [Meter.Abandon] outside any Try.
var ErrTooLarge = errors.New("size limit reached")

// Stop unwinds to the enclosing Run, which returns cause.
func (m *Meter) Stop(cause error) { panic(stopped{cause}) }

// Run calls f and returns nil, or the reason why f was stopped: the cause of
// ctx, [ErrSteps] after the given number of steps (0 for no limit), or the
// argument of Stop. Runs do not nest.
func (m *Meter) Run(ctx context.Context, steps int64, f func()) (err error) {
	m.ctx, m.next, m.local, m.total = ctx, 0, 0, 0
	if steps > 0 {
		m.total = m.used + min(steps, math.MaxInt64/4)
	}
	defer func() {
		m.ctx, m.total = nil, 0
		m.grace, m.graceEnd = 0, 0
		switch r := recover().(type) {
		case nil:
		case stopped:
			err = r.cause
		default:
			panic(r)
		}
	}()
	f()
	return nil
}
