package paths

// A word that only grows is one long concatenation, and its measure a long sum. Where the pieces
// depend on each other, as a padding does on its number, the hull of each is too coarse. This file
// groups the summands that share a term, and has a subsolver find the bounds or the remainder of each group (excerpt.go).

import (
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleSummands = &theory.Rule{Name: "piece-of-step", Why: "whichever way this step takes, this holds of what it adds"}

const (
	// maxGroup bounds the summands of one round. A term in more of them belongs to all rounds, and links none.
	maxGroup = 6
	// maxLowerings is how often a bound is lowered to a value found below it, before it counts as none.
	maxLowerings = 3
)

// boundSummands bounds the groups of each open comparison, up to the first that has no bound.
func (s *survey) boundSummands() {
	for _, atom := range s.openComparisons {
		if dividend, modulus := divisionIn(atom); dividend != nil {
			s.settleRemainder(atom, dividend, modulus)
			continue
		}
		sum := linear.Of(atom.Arg(0))
		if len(sum.Monomials) < 2*minChoices || !sum.HasIntLeaves() {
			continue
		}
		for _, group := range s.groupsOf(sum) {
			if len(group) > maxGroup {
				break
			}
			if len(group) > 1 && !s.boundGroup(linear.Expr{Monomials: group}) {
				break
			}
		}
	}
}

func (s *survey) groupsOf(sum linear.Expr) [][]linear.Monomial {
	parts := map[*term.Term][]*term.Term{}
	users := map[*term.Term]int{}
	for _, m := range sum.Monomials {
		if s.height(m.Leaf) >= minChoices { // no piece, but a loop of its own
			continue
		}
		term.Walk(func(part *term.Term) {
			s.Meter.Tick(4)
			if !part.IsGround() {
				parts[m.Leaf] = append(parts[m.Leaf], part)
				users[part]++
			}
		}, m.Leaf)
	}
	return graph.Linked(sum.Monomials, func(m linear.Monomial) (links []*term.Term) {
		for _, part := range parts[m.Leaf] {
			if users[part] <= maxGroup {
				links = append(links, part)
			}
		}
		return links
	})
}

func (s *survey) excerptOfGroup(group linear.Expr) *excerpt {
	isCut := func(result *term.Term) bool { return s.height(result) >= minChoices }
	return s.excerptAround(isCut, s.Integer(group))
}

// boundGroup reports whether it has stated a bound on either side of a sum.
func (s *survey) boundGroup(group linear.Expr) bool {
	e := s.excerptOfGroup(group)
	hasLeast := e.stateLeast(group)
	hasMost := e.stateLeast(group.Neg())
	return hasLeast || hasMost
}

// stateLeast looks for ever lower values of a sum, and reports whether it has proved one to be the least.
func (e *excerpt) stateLeast(sum linear.Expr) bool {
	lower := e.Bool(true)
	for range 1 + maxLowerings {
		found := e.ask(lower, e.Integer(sum))
		if found.verdict != sat.Sat {
			break
		}
		lower = e.Lt(sum, linear.Expr{Const: linear.Number(found.value)})
	}
	why, isRefuted := e.refute(lower)
	if isRefuted {
		e.state(ruleSummands, e.Not(lower), why)
	}
	return isRefuted
}

// divisionIn returns nil unless the truth of a comparison depends only on one remainder by a positive constant.
func divisionIn(atom *term.Term) (dividend, modulus *term.Term) {
	switch left, right := atom.Arg(0), atom.Arg(1); {
	case atom.Op() == term.OpDivides:
		dividend, modulus = right, left
	case left.Op() == term.OpMod && right.IsConst():
		dividend, modulus = left.Arg(0), left.Arg(1)
	default:
		return nil, nil
	}
	if n, isConstant := linear.Of(modulus).Int64(); !isConstant || n <= 0 {
		return nil, nil
	}
	return dividend, modulus
}

// settleRemainder states the truth value of a comparison, if each group of its dividend leaves one remainder.
func (s *survey) settleRemainder(atom, dividend, modulus *term.Term) {
	sum := linear.Of(dividend)
	total := linear.Expr{Const: sum.Const}
	var claims []*term.Term
	for _, summands := range s.groupsOf(sum) {
		if len(summands) > maxGroup {
			return
		}
		group := linear.Expr{Monomials: summands}
		claim, rest := s.excerptOfGroup(group).stateRemainder(s.App(term.OpMod, s.Integer(group), modulus))
		if claim == nil {
			return
		}
		claims = append(claims, claim)
		total = total.Add(linear.Of(rest))
	}
	truth := s.Simplify(s.Substitute(atom, map[*term.Term]*term.Term{dividend: s.Integer(total)}))
	if truth.IsConst() {
		s.state(ruleSettled, s.Signed(atom, truth == s.Bool(true)), grounds{}, claims...)
	}
}

// stateRemainder takes one value of a remainder. It returns that, and the claim that there is no other, if it has proved it.
func (e *excerpt) stateRemainder(remainder *term.Term) (claim, rest *term.Term) {
	found := e.ask(e.Bool(true), remainder)
	if found.verdict != sat.Sat {
		return nil, nil
	}
	rest = e.Const(found.value)
	claim = e.App(term.OpEq, remainder, rest)
	why, isProved := e.refute(e.Not(claim))
	if !isProved {
		return nil, nil
	}
	claim = e.Simplify(claim)
	e.state(ruleSummands, claim, why)
	return claim, rest
}
