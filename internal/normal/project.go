package normal

// An equation s = a·"w"·b whose variables a and b occur nowhere else says only that s is in .*w.*
// The membership follows from the equation, and a model of it gives the variables their values.

import (
	"slices"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleProject = &theory.Rule{Name: "project", Why: "a concatenation matches its constants, with any text in place of its variables"}

// maxPatternText bounds the letters of a pattern. An automaton has a state for each, where an equation needs none.
const maxPatternText = 256

// project replaces such equations where only connectives that keep the sign stand above them.
// Until equations are solved, one for a part of another word waits: put in its place, its pattern may be projected with the whole.
func (n *Normalizer) project(facts []*term.Term, isSolved bool) []*term.Term {
	var equations []*term.Term
	positive := n.positiveParts(facts)
	for _, f := range positive {
		if f.Op() == term.OpEq && !f.IsHard() && slices.ContainsFunc(f.Args(), isPattern) {
			equations = append(equations, f)
		}
	}
	if len(equations) == 0 {
		return facts
	}
	uses := n.countUses(facts)
	isOnlyPositive := onlyPositive(facts, positive, uses)
	var isPart map[*term.Term]bool
	if !isSolved {
		isPart = n.concatenated(facts)
	}
	memberships := map[*term.Term]*term.Term{}
	for _, equation := range equations {
		side := slices.IndexFunc(equation.Args(), func(t *term.Term) bool { return isPattern(t) && isUnshared(t, uses) })
		if side < 0 || !isOnlyPositive[equation] {
			continue
		}
		pattern, subject := equation.Arg(side), equation.Arg(1-side)
		if isPart[subject] {
			continue
		}
		memberships[equation] = n.App(term.OpInRe, subject, n.languageOf(pattern))
		n.record(ruleProject, n.Not(equation), memberships[equation])
		n.matchLeftmost(subject, pattern.Args())
	}
	if len(memberships) == 0 {
		return facts
	}
	return n.replaceAll(facts, memberships) // each result follows propositionally
}

// concatenated returns the parts of all concatenations.
func (n *Normalizer) concatenated(facts []*term.Term) map[*term.Term]bool {
	parts := map[*term.Term]bool{}
	n.walk(facts, func(t *term.Term) {
		if t.Op() == term.OpConcat {
			for _, part := range t.Args() {
				parts[part] = true
			}
		}
	})
	return parts
}

// isPattern picks the concatenations of variables and constant strings.
func isPattern(t *term.Term) bool {
	if t.Op() != term.OpConcat || t.Sort() != term.String {
		return false
	}
	letters := 0
	for _, part := range t.Args() {
		switch {
		case part.IsConst():
			letters += len(part.Runes())
		case !isFree(part):
			return false
		}
	}
	return letters <= maxPatternText
}

// isUnshared reports whether a pattern and its variables occur once each.
func isUnshared(pattern *term.Term, uses map[*term.Term]int) bool {
	isShared := func(part *term.Term) bool { return !part.IsConst() && uses[part] > 1 }
	return uses[pattern] == 1 && !slices.ContainsFunc(pattern.Args(), isShared)
}

// monotoneArgs returns the arguments of a formula that cannot make it false by becoming true.
func monotoneArgs(f *term.Term) []*term.Term {
	switch f.Op() {
	case term.OpAnd, term.OpOr:
		return f.Args()
	case term.OpIte:
		return f.Args()[1:]
	}
	return nil
}

// positiveParts returns the facts and all that monotoneArgs leads to, each after its own arguments.
func (n *Normalizer) positiveParts(facts []*term.Term) []*term.Term {
	var parts []*term.Term
	seen := termSet{}
	var gather func([]*term.Term)
	gather = func(formulas []*term.Term) {
		n.Meter.Tick(len(formulas))
		for _, f := range formulas {
			if seen.add(f) {
				gather(monotoneArgs(f))
				parts = append(parts, f)
			}
		}
	}
	gather(facts)
	return parts
}

// onlyPositive picks those of the positive parts that have no other use, directly or through a formula above them.
func onlyPositive(facts, parts []*term.Term, uses map[*term.Term]int) map[*term.Term]bool {
	positiveUses := map[*term.Term]int{}
	for _, f := range facts {
		positiveUses[f]++
	}
	picked := map[*term.Term]bool{}
	for _, f := range slices.Backward(parts) {
		if positiveUses[f] < uses[f] {
			continue
		}
		picked[f] = true
		for _, arg := range monotoneArgs(f) {
			positiveUses[arg]++
		}
	}
	return picked
}

func (n *Normalizer) languageOf(pattern *term.Term) *term.Term {
	var factors []*term.Term
	for _, part := range pattern.Args() {
		if part.IsConst() {
			factors = append(factors, n.App(term.OpToRe, part))
		} else {
			factors = append(factors, n.App(term.OpReAll))
		}
	}
	return n.App(term.OpReConcat, factors...)
}

// matchLeftmost removes the variables of a simplified pattern. Each takes as little of the subject
// as it can, which leaves the most for the rest, and the last takes all that is left.
func (n *Normalizer) matchLeftmost(subject *term.Term, parts []*term.Term) {
	n.Meter.Tick(buildSteps * len(parts))
	start := n.Int(0)
	for i, part := range parts {
		if part.IsConst() {
			start = n.App(term.OpAdd, start, n.App(term.OpLen, part))
			continue
		}
		end := n.endOfMatch(subject, start, parts[i+1:])
		n.remove(part, n.App(term.OpSubstr, subject, start, n.App(term.OpSub, end, start)))
		start = end
	}
}

// endOfMatch returns where a variable ends that begins at start, and has the rest of a pattern after it.
func (n *Normalizer) endOfMatch(subject, start *term.Term, rest []*term.Term) *term.Term {
	switch {
	case len(rest) == 0:
		return n.App(term.OpLen, subject)
	case !rest[0].IsConst():
		return start
	case len(rest) == 1:
		return n.App(term.OpSub, n.App(term.OpLen, subject), n.App(term.OpLen, rest[0]))
	}
	return n.App(term.OpIndexOf, subject, rest[0], start)
}
