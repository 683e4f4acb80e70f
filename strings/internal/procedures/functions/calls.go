package functions

// Unfolding is what remains for a transduction or a call that no automaton has decided. The
// search at fixed lengths takes it for a variable, and so finds only a draft. Once the draft
// is accepted, the check of the functions replaces what it gets wrong by one step of its
// definition. That must wait until all components have words, since arguments may lie in others.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// IsUnfolded reports whether a call is defined by its body.
func (d *Definer) IsUnfolded(call constraint.Call) bool {
	_, ok := d.defined[definition{term: call.App}]
	return ok
}

// AcceptDraft is the row that leaves a draft to [Definer.Correct].
func AcceptDraft(p *row.Problem, out *row.Reply) { out.Accept(p) }

// checkCall unfolds a call unless running it shows that the candidate model has it right.
func (k *checker) checkCall(app *term.Term) bool {
	automaton, tracks := k.Machines.Predicate(app, true)
	switch {
	case automaton == nil:
		return k.checkParametric(app)
	case automaton.Accepts(k.Meter, k.Texts(tracks...)...) == k.Holds(app):
		return true
	}
	k.unfoldAside(app)
	return false
}

func (k *checker) checkParametric(app *term.Term) bool {
	if !k.UnfoldsCalls {
		if k.sequences.NameParameters(k.out, app) {
			return false
		}
		holds, known := k.sequences.Holds(app, k.State.Value)
		if known && holds == k.Holds(app) {
			return true
		}
		if known {
			k.unfoldAside(app)
			return false
		}
	}
	return !k.unfoldCall(app) // an unfolded call is right if the calls in its body are
}

var ruleCall = &theory.Rule{Name: "call", Why: "an application of a definition means what its body does"}

func (k *checker) body(app *term.Term) *term.Term {
	return k.Simplify(machine.Unfold(k.Store, k.Meter, app))
}

// unfoldCall defines a call by the body of its definition, whose own calls are on shorter words.
func (k *checker) unfoldCall(app *term.Term) (news bool) {
	if k.IsUnfolded(constraint.Call{App: app}) {
		return false
	}
	k.defined[definition{term: app}] = reduce.Axiom{}
	k.keepTracksShort(app)
	return k.out.Define(ruleCall, app, k.Eq(app, k.body(app)))
}

// unfoldAside unfolds a call in a lemma, which only the search at fixed lengths heeds.
// So the complete procedures go on with the constraints as they were.
func (k *checker) unfoldAside(app *term.Term) {
	if k.out.Lemma(ruleCall, k.Signed(k.body(app), k.Holds(app)), k.State.TrueLiteral(app)) {
		k.keepTracksShort(app)
	}
}

// keepTracksShort stops the search from lengthening the tracks as fast as they are unfolded.
func (k *checker) keepTracksShort(app *term.Term) {
	var bounds []*term.Term
	for _, arg := range app.Args() {
		if arg.Sort().IsWord() {
			size := k.Length(arg)
			bounds = append(bounds, k.Le(size, linear.Expr{Const: k.State.Number(size)}))
		}
	}
	k.out.Prefer(k.And(bounds...), unfoldingChecks)
}
