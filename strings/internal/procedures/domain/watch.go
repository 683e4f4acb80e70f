package domain

// Names from lists are equations to the engine's own core, which may search among them for ever without
// reaching a final check. So a long search is interrupted now and then for the puzzle in its conjuncts.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// firstWait, some twenty milliseconds, is longer than most whole searches. Each later wait is twice the last.
	firstWait = 1_000_000
	// leastEquations between a string variable and a constant are a sign of lists.
	leastEquations = 16
)

// A Watch gives the puzzle turns during a search, each with as many steps as the wait before it.
type Watch struct {
	host     *hosting.Host
	rewriter *rewrite.Rewriter

	equations  int
	wait       int64
	turnAt     int64
	assertions []*term.Term // of the last turn
	isDone     bool         // with those
}

// NewWatch returns the watch for the string plugin of host.
func NewWatch(host *hosting.Host, rewriter *rewrite.Rewriter) *Watch {
	return &Watch{host: host, rewriter: rewriter}
}

// Register takes note of a term.
func (w *Watch) Register(t *term.Term) {
	if t.Op() == term.OpEq && t.Arg(0).Op() == term.OpVar && t.Arg(1).IsConst() && t.Arg(1).Sort() == term.String {
		w.equations++
	}
}

// Propagate takes a turn, if one is due.
func (w *Watch) Propagate() {
	meter := w.host.Meter()
	if w.equations < leastEquations || meter.Used() < w.turnAt {
		return
	}
	switch assertions := w.host.Assertions(); {
	case !slices.Equal(assertions, w.assertions):
		w.assertions = assertions
		w.wait = firstWait
		w.isDone = false
	case !w.isDone:
		before := meter.Used()
		w.isDone = meter.Try(w.wait, w.solve) || meter.Used()-before < w.wait
		w.wait *= 2
	}
	w.turnAt = meter.Used() + w.wait
}

func (w *Watch) solve() {
	p := newPuzzle(w.host, w.rewriter)
	conjuncts := premise.Conjuncts(w.host)
	p.noteBounded(conjuncts)
	if len(p.bounded) > 1 {
		p.noteConstraints(conjuncts)
		p.Solve()
	}
}
