package normal

// A step (ite c (+ k 1) k) of a count is k + (ite c 1 0). A row of such steps is then one sum, in which arithmetic
// sees at once that each adds 0 or 1. A count that is also read on the way stays: each reading would get a sum of its own.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleSumSteps = &theory.Rule{Name: "sum-steps", Why: "what both branches of a choice add up may be added outside it"}

// countOf returns k for a branch k + constant, if k is a choice itself, and else nil.
func countOf(branch *term.Term) *term.Term {
	if branch.Op() == term.OpAdd && len(branch.Args()) == 2 && branch.Arg(1).IsConst() {
		branch = branch.Arg(0)
	}
	if branch.Op() != term.OpIte {
		return nil
	}
	return branch
}

// isCountingStep picks the choices that either change a count or leave it alone. Where both branches change it,
// the nest is the better form: a bound on each step takes one short lemma there, and in a sum a long one.
func isCountingStep(t *term.Term) bool {
	if t.Op() != term.OpIte || t.Sort() != term.Int {
		return false
	}
	count := countOf(t.Arg(1))
	return count != nil && count == countOf(t.Arg(2)) && slices.Contains(t.Args(), count)
}

// isOnlyReader reports whether nothing but the step uses the count before it.
func isOnlyReader(step *term.Term, uses map[*term.Term]int) bool {
	count, branches := countOf(step.Arg(1)), step.Args()[1:]
	isShared := func(branch *term.Term) bool { return branch != count && uses[branch] > 1 }
	return uses[count] == len(branches) && !slices.ContainsFunc(branches, isShared)
}

func (n *Normalizer) sumSteps(facts []*term.Term) []*term.Term {
	var steps []*term.Term
	n.walk(facts, func(t *term.Term) {
		if isCountingStep(t) && len(t.Loose()) == 0 {
			steps = append(steps, t)
		}
	})
	if len(steps) == 0 {
		return facts
	}
	uses := n.countUses(facts)
	steps = filter(steps, func(step *term.Term) bool { return isOnlyReader(step, uses) })
	slices.SortFunc(steps, formula.ByID) // inner ones first
	sums := map[*term.Term]*term.Term{}
	ofSteps := map[*term.Term]*term.Term{} // sums also holds the terms around them
	for _, step := range steps {
		args := n.replaceAll(step.Args(), sums)
		difference := n.Integer(linear.Of(step.Arg(1)).Sub(linear.Of(step.Arg(2))))
		sums[step] = n.App(term.OpAdd, args[2], n.App(term.OpIte, args[0], difference, n.Int(0)))
		if n.Record != nil {
			n.recordStep(step, n.With(step, args), sums[step], ofSteps)
			ofSteps[step] = sums[step]
		}
	}
	summed := n.replaceAll(facts, sums)
	for i, f := range facts {
		if n.Record != nil && summed[i] != f {
			denied, replacement := n.outermost(f, ofSteps)
			clause := n.record(ruleSumSteps, append(denied, n.Not(f), summed[i])...)
			n.Hints.Cite(clause, "replace", replacement...)
		}
	}
	return summed
}

// recordStep states that a step equals its sum, if the earlier steps in it do. With their sums put in, it is the choice.
func (n *Normalizer) recordStep(step, choice, sum *term.Term, earlier map[*term.Term]*term.Term) {
	denied, replacement := n.outermost(step, earlier)
	clause := n.record(ruleSumSteps, append(denied, n.App(term.OpEq, step, sum))...)
	n.Hints.Cite(clause, "replace", replacement...)
	n.Hints.Cite(clause, "common-summand", choice.Arg(0), sum.Arg(1).Arg(1), choice.Arg(2))
	n.Hints.Cite(clause, "transitivity", step, choice, sum)
}

// outermost returns the disequations of the outermost keys in t with their images, and the arguments of the step that replaces them.
func (n *Normalizer) outermost(t *term.Term, images map[*term.Term]*term.Term) (denied, replacement []*term.Term) {
	replacement = []*term.Term{t}
	seen := termSet{}
	for pending := []*term.Term{t}; len(pending) > 0; pending = pending[1:] {
		n.Meter.Tick(visitSteps)
		switch part := pending[0]; {
		case !seen.add(part):
		case images[part] == nil:
			pending = append(pending, part.Args()...)
		default:
			denied = append(denied, n.Not(n.App(term.OpEq, part, images[part])))
			replacement = append(replacement, part, images[part])
		}
	}
	return denied, replacement
}
