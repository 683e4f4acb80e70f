package paths

// This file proves invariants by induction. To deny a formula on the last results of a loop, it
// puts the results of the round before in their places, and asks whether the formula could become
// true in between (excerpt.go). If no round can make it true, and it is false at the start, it is
// false. This takes any theory and any relation between words, but finds no stronger invariant.

import (
	"slices"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleInvariant = &theory.Rule{Name: "invariant-of-step", Why: "whichever way this step takes, what held before it holds after it"}

const (
	// maxState bounds the results that an invariant speaks of.
	maxState = 4
	// maxStride is the most steps that one round may take on one of them.
	maxStride = 3
	// maxAttempts bounds the strides that are tried for one round.
	maxAttempts = 6
	// startHeight is the most choices that count as the start, where the rewriter may have folded the first rounds.
	startHeight = 4
)

// An induction denies one formula.
type induction struct {
	*survey
	goal    *term.Term
	last    []*term.Term // the results in the goal
	strides [][]int      // for each result, how many steps a round may go back; the latest to succeed first
}

// A link says that the goal is false after a round, if it is false before.
type link struct {
	before, after *term.Term
	why           grounds
}

// proveInvariants denies the facts on the last results: together, or case by case.
func (s *survey) proveInvariants() {
	goals := s.factsOnLastResults()
	if len(goals) == 0 {
		return
	}
	if s.deny(s.And(goals...)) {
		s.isRefuted = !s.hasProbed
		return
	}
	for _, goal := range goals {
		if isBranching(goal) && s.denyCases(goal) {
			s.isRefuted = !s.hasProbed
			return
		}
	}
}

// factsOnLastResults returns the facts that speak of a result which no further step takes up.
func (s *survey) factsOnLastResults() (goals []*term.Term) {
	isTakenUp := map[*term.Term]bool{}
	isCover := map[*term.Term]bool{}
	for _, chosen := range s.choices {
		for _, operand := range s.operandsOf(chosen) {
			isTakenUp[operand] = true
		}
		for _, fact := range s.step(chosen).cover {
			isCover[fact] = true
		}
	}
	isLast := func(t *term.Term) bool { return !isTakenUp[t] && s.height(t) > startHeight }
	for _, fact := range s.facts {
		if !isCover[fact] && !fact.IsHard() && slices.ContainsFunc(s.unknownsOf(fact), isLast) {
			goals = append(goals, fact)
		}
	}
	return goals
}

// denyCases reports whether it has denied each case of a disjunction. The longest chain goes first, since it holds the others.
func (s *survey) denyCases(disjunction *term.Term) bool {
	var cases []*term.Term
	switch disjunction.Op() {
	case term.OpOr:
		cases = slices.Clone(disjunction.Args())
	case term.OpNot:
		if disjunction.Arg(0).Op() != term.OpAnd {
			return false
		}
		for _, part := range disjunction.Arg(0).Args() {
			cases = append(cases, s.Not(part))
		}
	default:
		return false
	}
	slices.SortStableFunc(cases, func(a, b *term.Term) int { return s.heightOfAll(s.unknownsOf(b)) - s.heightOfAll(s.unknownsOf(a)) })
	return all(cases, s.deny)
}

// deny reports whether it has stated lemmas that make a formula false.
func (s *survey) deny(goal *term.Term) bool {
	last := slices.DeleteFunc(slices.Clone(s.unknownsOf(goal)), func(t *term.Term) bool { return !s.isChosen(t) })
	if len(last) > maxState {
		return false
	}
	in := &induction{survey: s, goal: goal, last: last, strides: stridesFor(len(last))}
	var chain []link
	state := last
	for formula := goal; !s.isFalse(formula); {
		next, earlier, isProved := in.goBack(formula, state)
		if !isProved {
			return false
		}
		chain = append(chain, next)
		formula, state = next.before, earlier
	}
	for _, l := range slices.Backward(chain) {
		after := s.Simplify(l.after)
		s.state(ruleInvariant, s.Not(after), l.why, s.Not(s.Simplify(l.before)))
		s.isDenied[after] = true
	}
	return true
}

func (s *survey) isFalse(formula *term.Term) bool {
	simplified := s.Simplify(formula)
	return simplified == s.Bool(false) || s.isDenied[simplified]
}

// stridesFor lists the likely shapes of a round: as many steps on each result, or one that differs.
func stridesFor(results int) (strides [][]int) {
	for steps := 1; steps <= maxStride; steps++ {
		strides = append(strides, slices.Repeat([]int{steps}, results))
		if results < 2 || steps == maxStride {
			continue
		}
		for i := range results {
			uneven := slices.Repeat([]int{1}, results)
			uneven[i] = [...]int{1: 2, 2: 0}[steps]
			strides = append(strides, uneven)
		}
	}
	return strides
}

// goBack proves the link that ends in a formula on the given state, and returns the state before it.
func (in *induction) goBack(after *term.Term, state []*term.Term) (found link, earlier []*term.Term, isProved bool) {
	for i, stride := range in.strides[:min(maxAttempts, len(in.strides))] {
		earlier = in.stateBefore(state, stride)
		if earlier == nil {
			break
		}
		found, isProved = in.prove(in.goalAt(earlier), after, earlier)
		if isProved {
			in.strides[0], in.strides[i] = stride, in.strides[0]
			return found, earlier, true
		}
	}
	isNearStart := all(state, func(t *term.Term) bool { return in.height(t) <= startHeight })
	if isNearStart {
		found, isProved = in.prove(in.Bool(false), after, nil)
	}
	return found, nil, isProved
}

func (in *induction) prove(before, after *term.Term, cuts []*term.Term) (link, bool) {
	lowest := 0
	if len(cuts) > 0 {
		lowest = in.height(slices.MinFunc(cuts, func(a, b *term.Term) int { return in.height(a) - in.height(b) }))
	}
	isCut := func(t *term.Term) bool {
		return slices.Contains(cuts, t) || min(lowest, minChoices) <= in.height(t) && in.height(t) <= lowest
	}
	why, isProved := in.excerptAround(isCut, after, before).refute(in.App(term.OpAnd, after, in.App(term.OpNot, before)))
	return link{before, after, why}, isProved
}

// goalAt returns the goal with other results in the places of the last ones. It is
// not simplified, so that the results can still be cut out of it.
func (in *induction) goalAt(state []*term.Term) *term.Term {
	replaced := map[*term.Term]*term.Term{}
	for _, unknown := range in.unknownsOf(in.goal) {
		replaced[unknown] = unknown
	}
	for i, t := range in.last {
		replaced[t] = state[i]
	}
	return in.Substitute(in.goal, replaced)
}

// stateBefore goes back by a stride. It returns nil where that would pass the first step of a result.
func (in *induction) stateBefore(state []*term.Term, stride []int) []*term.Term {
	earlier := slices.Clone(state)
	for i := range earlier {
		for range stride[i] {
			earlier[i] = in.predecessor(earlier[i])
			if earlier[i] == nil {
				return nil
			}
		}
	}
	return earlier
}

// predecessor returns the earlier result that the most ways to a result take up, or nil.
func (s *survey) predecessor(result *term.Term) (best *term.Term) {
	uses := map[*term.Term]int{}
	for _, operand := range s.operandsOf(result) {
		if operand.Sort() != result.Sort() || !s.isChosen(operand) {
			continue
		}
		uses[operand]++
		if best == nil || uses[operand] > uses[best] || uses[operand] == uses[best] && s.height(operand) > s.height(best) {
			best = operand
		}
	}
	return best
}

// operandsOf returns the unknowns that each way to a result takes up.
func (s *survey) operandsOf(result *term.Term) (operands []*term.Term) {
	for _, w := range s.step(result).ways {
		source, _ := s.pattern(w, result)
		if source == nil {
			source = w.value
		}
		operands = append(operands, s.unknownsOf(source)...)
	}
	return operands
}
