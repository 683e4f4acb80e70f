package final

import (
	"slices"
	"time"

	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
)

// runStage offers c to the rows of a stage whose turn it is, until one changes the search or gives up.
// During the search that ends only this call: the rows below are asked again at the next propagation.
func (k *Checker) runStage(s stage, c *component) theory.Outcome {
	for _, r := range k.rows[s] {
		if !r.applies(c) {
			continue
		}
		share := r.share(c)
		if k.scheduler.Wait(&r.alone, share) > 0 {
			continue
		}
		switch out := k.giveTurn(r, &r.alone, share, c); {
		case out.HasNews():
			return theory.Refined
		case out.GaveUp:
			return theory.GaveUp
		}
	}
	return theory.Accepted
}

// A turn is what came of running a row once.
type turn struct {
	*row.Reply
	outcome schedule.Outcome
	wasted  int64
}

func (k *Checker) giveTurn(r *scheduled, account *schedule.Account, share schedule.Share, c *component) turn {
	defer k.host.Stats().Since(string(r.name), time.Now())
	t := turn{Reply: row.NewReply(k.host.Host, k.view)}
	t.outcome, t.wasted = k.scheduler.Turn(account, share, func() schedule.Outcome {
		r.run(c.Problem, t.Reply)
		switch {
		case len(t.Solved) > 0:
			return schedule.Solved
		case t.HasNews():
			return schedule.Refined
		}
		return schedule.Declined
	})
	return t
}

// A round records what happened in one pass over the components.
type round struct {
	ran  bool  // some row had a turn
	wait int64 // the steps until the next turn of a row that had none, or 0
}

// solveComponents goes in rounds. A round offers each component that has no words yet to the rows. The loop
// ends after the first round that has changed the search, when all components have words, or when no row is left.
func (k *Checker) solveComponents(problems []*row.Problem) theory.Outcome {
	components := make([]*component, len(problems))
	for i, p := range problems {
		components[i] = k.components[p]
	}
	progress := k.host.Progress()
	for {
		var r round
		for _, c := range easiestFirst(components) {
			if !c.solved {
				k.offer(c, &r)
			}
		}
		for _, joint := range k.neededJoints(components) {
			k.offer(joint, &r)
		}
		open := slices.IndexFunc(components, func(c *component) bool { return !c.solved })
		switch {
		case k.host.Progress() != progress:
			return theory.Refined
		case open < 0:
			return theory.Accepted
		case r.ran:
		case r.wait > 0:
			k.scheduler.Skip(r.wait)
		case components[open].is(row.TooLong):
			return k.host.GiveUp("a model would have more than 2^26 characters")
		default:
			return k.host.GiveUp("no procedure decides these string constraints")
		}
	}
}

// offer goes down the table until a row has settled the component.
func (k *Checker) offer(c *component, current *round) {
	c.isAwaited = false
	for _, r := range k.rows[eachComponent] {
		if !c.isFor(r) {
			continue
		}
		account := &r.alone
		if !isAlone(c) {
			account = &r.joint
		}
		share := r.share(c)
		if wait := k.scheduler.Wait(account, share); wait > 0 {
			c.isAwaited = true
			current.noteWait(wait)
			continue
		}
		current.ran = true
		if k.settles(c, r, k.giveTurn(r, account, share, c)) {
			return
		}
	}
}

func (r *round) noteWait(steps int64) {
	if r.wait == 0 || steps < r.wait {
		r.wait = steps
	}
}

// isFor reports whether a row may have the component. A procedure that the user has chosen gets all.
func (c *component) isFor(r *scheduled) bool {
	if slices.Contains(c.declined, r) || c.isHopeless() {
		return false
	}
	return r.name == c.selection.Only || r.applies(c)
}

// settles takes in a turn, and reports whether it leaves the rows below nothing to do.
func (k *Checker) settles(c *component, r *scheduled, t turn) bool {
	c.findings |= t.Finding
	if t.Finding == row.Proposed {
		*c.wasted() = 0
	}
	if t.wasted > 0 {
		*c.wasted() += t.wasted
	}
	for _, p := range t.Solved {
		if solved := k.components[p]; solved != nil {
			solved.solved = true
		}
	}
	if t.outcome == schedule.RanOut {
		c.isAwaited = true
		return false
	}
	c.declined = append(c.declined, r)
	isNudge := t.Finding == row.Nudged
	return t.outcome == schedule.Solved || t.outcome == schedule.Refined && !isNudge
}
