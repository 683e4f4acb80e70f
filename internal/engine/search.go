package engine

import (
	"context"
	"math/bits"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
)

// maxGiveUps is the number of assignments that plugins may give up on before the answer is unknown.
const maxGiveUps = 32

func (e *Engine) search(assumptions []sat.Lit) sat.Verdict {
	ctx, cancel := context.WithCancel(e.config.Meter.Context())
	defer cancel()
	e.preferred.interrupt = cancel
	e.guide.assumptions = append(e.guide.assumptions[:0], e.assumed...)
	for _, open := range slices.Backward(e.preferred.open) {
		e.guide.assumptions = append(e.guide.assumptions, open.formula)
	}
	if e.online != nil {
		return e.core.Solve(ctx, assumptions...)
	}
	for {
		e.Tick(20 * len(e.vars))
		if verdict := e.core.Solve(ctx, assumptions...); verdict != sat.Sat {
			return verdict
		}
		if verdict := e.checkOffline(); verdict != sat.Unsat {
			return verdict
		}
	}
}

// checkOffline replays the relevant part of the core's model on one level.
func (e *Engine) checkOffline() sat.Verdict {
	e.snapshot = e.snapshot[:0]
	for v := range sat.Var(len(e.vars)) {
		e.snapshot = append(e.snapshot, e.core.Value(v.Lit()))
	}
	e.findRelevant()
	h, before := hooks{e}, e.progress
	h.Push()
	defer h.Pop(1)
	h.Assign(e.atoms)
	if !e.clashed {
		h.Propagate()
	}
	if e.progress != before {
		return sat.Unsat
	}
	verdict := e.finalCheck()
	if verdict == sat.Sat {
		e.pinValues()
	}
	return verdict
}

// finalCheck returns Sat if every step accepts, and otherwise the verdict of the first that does not.
func (e *Engine) finalCheck() sat.Verdict {
	e.config.Stats.Add("final-checks", 1)
	if e.preferred.age() {
		return sat.Unknown
	}
	for i, step := range e.finalSteps {
		isLast := i == len(e.finalSteps)-1
		before := e.progress
		outcome := step()
		switch {
		case e.preferred.changed:
			return sat.Unknown
		case e.progress != before:
			return sat.Unsat
		case outcome == theory.Refined:
			e.cause = "a theory made no progress"
			return e.exclude(isLast)
		case outcome == theory.Exhausted:
			e.giveUps = maxGiveUps
			return e.exclude(isLast)
		case outcome == theory.GaveUp:
			return e.exclude(isLast)
		}
	}
	return sat.Sat
}

// listFinalSteps returns what a final check does, in order.
func (e *Engine) listFinalSteps() []func() theory.Outcome {
	var steps []func() theory.Outcome
	for _, x := range pluginsThatAre[theory.Expander](e.plugins) {
		steps = append(steps, x.Expand)
	}
	steps = append(steps, e.equalities.shareDeduced)
	for _, p := range e.plugins {
		steps = append(steps, p.FinalCheck)
	}
	return append(steps, e.reviewing(pluginsThatAre[theory.Reviewer](e.plugins)))
}

// exclude is the last resort: it denies the whole relevant assignment.
func (e *Engine) exclude(isReviewed bool) sat.Verdict {
	e.config.Stats.Add("gave-up", 1)
	e.giveUps++
	isOver := e.giveUps > maxGiveUps || e.config.Loop != nil // a loop must get only clauses that hold
	e.keepCandidate(isReviewed, isOver && e.online != nil)
	if isOver {
		return sat.Unknown
	}
	e.isSpoiled = true
	e.core.AddClause(negated(e.atoms[:e.decisive])...)
	return sat.Unsat
}

// hooks passes the events of a core's search on to the plugins.
type hooks struct{ *Engine }

func (h hooks) Assign(lits []sat.Lit) {
	h.Tick(4 + 2*len(lits))
	h.clashed = false
	for _, l := range lits {
		h.equalities.graph.Assign(l)
		h.guide.wake(&h.vars[l.Var()], l)
		for owners := h.vars[l.Var()].owners; owners != 0; owners &= owners - 1 {
			h.plugins[bits.TrailingZeros32(owners)].Assign(l)
		}
	}
	if !h.clashed {
		h.equalities.graph.Close()
	}
}

func (h hooks) Push() {
	h.depth++
	h.guide.push()
	h.equalities.graph.Push()
	for _, p := range h.plugins {
		p.Push()
	}
}

func (h hooks) Pop(levels int) {
	h.depth -= levels
	h.guide.pop(levels)
	h.equalities.graph.Pop(levels)
	for _, p := range h.plugins {
		p.Pop(levels)
	}
}

func (h hooks) Propagate() {
	h.preferred.expire(h.config.Meter.Used())
	h.preferred.isPropagating = true
	defer func() { h.preferred.isPropagating = false }()
	if h.guide.isGuiding {
		h.advance()
		h.equalities.graph.Close()
	}
	for _, p := range h.plugins {
		if h.clashed {
			return
		}
		p.Propagate()
	}
	if h.clashed {
		return
	}
	h.equalities.addShortcuts()
	if h.guide.isGuiding {
		h.advance()
	}
	h.equalities.graph.Close()
}

func (h hooks) Reason(l sat.Lit) []sat.Lit {
	_, causes := h.Explain(l)
	return causes
}

func (h hooks) Phase(v sat.Var) sat.Truth {
	// Denying an equation that holds would make arithmetic move, and its values grow.
	if bounds := h.vars[v].node.bounds; bounds != nil {
		return min(h.leaning(bounds[0].lit), h.leaning(bounds[1].lit))
	}
	for owners := h.vars[v].owners; owners != 0; owners &= owners - 1 {
		if p, ok := h.plugins[bits.TrailingZeros32(owners)].(theory.Phaser); ok {
			return p.Phase(v.Lit())
		}
	}
	if hoped := h.vars[v].hoped; hoped != sat.Unassigned {
		return hoped
	}
	if seed := &h.config.Seed; *seed != 0 {
		*seed = *seed*6364136223846793005 + 1442695040888963407
		if *seed>>61 == 0 {
			return sat.True
		}
	}
	return sat.Unassigned
}

// leaning returns the value that a literal has, or else the one suggested for it.
func (h hooks) leaning(l sat.Lit) sat.Truth {
	switch truth := h.Truth(l); {
	case truth != sat.Unassigned:
		return truth
	case l.Positive():
		return h.Phase(l.Var())
	}
	return -h.Phase(l.Var())
}

func (h hooks) FinalCheck() sat.Verdict {
	switch {
	case !h.guide.isGuiding:
	case h.preferred.changed:
		return sat.Unknown
	case h.isBehind() || h.reachRest():
		return sat.Unsat
	}
	h.findRelevant()
	return h.finalCheck()
}
