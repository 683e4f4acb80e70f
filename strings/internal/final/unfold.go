package final

// Unfolding is what remains for a transduction or a call that no automaton has decided. The
// search at fixed lengths takes it for a variable, and so finds only a draft. Once the draft
// is accepted, the check of the functions replaces what it gets wrong by one step of its
// definition. That must wait until all components have words, since arguments may lie in others.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

func hasDraftToUnfold(c *component) bool { return c.attempt.isDraft && !c.awaitsAutomata() }

func acceptDraft(*component, int64) result { return model }

// Unfolding a call makes the search larger for good, and seldom ends in a refutation. So the
// provers may first waste some steps: many where they are sure to end, few where there is
// a chain already or where windows abound, which they are bad at.
const (
	manyStepsBeforeUnfolding = 1 << 26
	fewStepsBeforeUnfolding  = 1 << 20
)

// awaitsAutomata reports whether the calls of c are still better left to the chain-free procedure.
func (c *component) awaitsAutomata() bool {
	set := &c.Relevant
	if len(set.Calls) == 0 || !c.selection.Runs(strategy.ChainFree) {
		return false
	}
	if len(c.parametricCalls(set)) > 0 || slices.ContainsFunc(set.Calls, c.isUnfolded) {
		return false
	}
	if !c.needsJoint() {
		return c.mayYetBeDecided()
	}
	return c.joint == nil || c.mayYetBeDecided() || c.joint.mayYetBeDecided()
}

func (c *component) mayYetBeDecided() bool {
	h := c.history()
	switch {
	case c.declined[strategy.ChainFree] || c.isHopeless():
		return false
	case h.hasChain || h.shape.hasManyWindows():
		return h.wasted < fewStepsBeforeUnfolding
	}
	return h.wasted < manyStepsBeforeUnfolding
}

func (k *Checker) isUnfolded(call constraint.Call) bool {
	_, ok := k.defined[definition{term: call.App}]
	return ok
}

// checkCall unfolds a call unless running it shows that the candidate model has it right.
func (k *Checker) checkCall(app *term.Term) finding {
	automaton, tracks := k.machines.Predicate(app, true)
	switch {
	case automaton == nil:
		return k.checkParametric(app)
	case automaton.Accepts(k.Meter, k.texts(tracks...)...) == k.holds(app):
		return right
	}
	return correctedIf(k.unfoldAside(app))
}

func (k *Checker) checkParametric(app *term.Term) finding {
	if k.selection.Runs(strategy.Parametric) {
		if k.nameParameters(app) {
			return corrected
		}
		holds, known := k.parametric().Holds(app, k.host.Value)
		if known && holds == k.holds(app) {
			return right
		}
		if known {
			return correctedIf(k.unfoldAside(app))
		}
	}
	if k.unfoldCall(app) {
		return corrected
	}
	return right // if the calls in its body are
}

var ruleCall = &theory.Rule{Name: "call", Why: "an application of a definition means what its body does"}

func (k *Checker) body(app *term.Term) *term.Term {
	return k.Simplify(machine.Unfold(k.Store, k.Meter, app))
}

// unfoldCall defines a call by the body of its definition, whose own calls are on shorter words.
func (k *Checker) unfoldCall(app *term.Term) (news bool) {
	if k.isUnfolded(constraint.Call{App: app}) {
		return false
	}
	k.defined[definition{term: app}] = reduce.Axiom{}
	k.keepTracksShort(app)
	return k.host.Define(ruleCall, app, k.Eq(app, k.body(app)))
}

// unfoldAside unfolds a call in a lemma, which only the search at fixed lengths heeds.
// So the provers go on with the constraints as they were.
func (k *Checker) unfoldAside(app *term.Term) (news bool) {
	news = k.host.Lemma(ruleCall, k.Signed(k.body(app), k.holds(app)), k.host.TrueLiteral(app))
	if news {
		k.keepTracksShort(app)
	}
	return news
}

// keepTracksShort stops the search from lengthening the tracks as fast as they are unfolded.
func (k *Checker) keepTracksShort(app *term.Term) {
	var bounds []*term.Term
	for _, arg := range app.Args() {
		if arg.Sort().IsWord() {
			size := k.Length(arg)
			bounds = append(bounds, k.Le(size, linear.Expr{Const: k.host.Number(size)}))
		}
	}
	k.host.Prefer(k.And(bounds...), unfoldingChecks)
}
