package paths

// A measure is a counter, a length, or the length after a replacement, by which queries count
// letters. This file pulls a whole sum of measures back through the steps, so that what cancels
// on every way stays cancelled, and finds its bounds and its remainder.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleBounds    = &theory.Rule{Name: "bounds-of-step", Why: "whichever way this step takes, the sum stays within these bounds"}
	ruleRemainder = &theory.Rule{Name: "remainder-of-step", Why: "whichever way this step takes, the sum leaves this remainder"}
	ruleChange    = &theory.Rule{Name: "change-of-step", Why: "whichever way this step takes, it changes the number by this much"}
	ruleSettled   = &theory.Rule{Name: "settled-by-steps", Why: "what holds of the sum on every path decides this comparison"}
)

// An aspect is the part of a hull that an argument needs.
type aspect uint8

const (
	bounds aspect = iota
	remainder
	aspects
)

// measured is what is known of a sum.
type measured struct {
	sum      linear.Expr
	hull     hull
	why      grounds
	earlier  []*measured  // the sums that the hull rests on
	hopes    []*term.Term // what the hull also rests on, though only those sums may show it
	isStated [aspects]bool
}

// boundMeasures settles the comparisons that it can, and bounds the changes of counters.
func (s *survey) boundMeasures() {
	for _, t := range s.choices {
		if t.Sort() == term.Int {
			s.boundChange(t, t)
		}
	}
	var open []*term.Term
	for _, l := range s.atoms {
		isFirst := l.positive || s.signs[l.atom] != bothSigns
		if isFirst && comparesIntegers(l.atom) && !isTally(linear.Of(l.atom.Arg(0))) && !s.settle(l.atom) {
			open = append(open, l.atom)
		}
	}
	s.openComparisons = open
	if s.isRefuted || !s.hasTrimmed {
		return
	}
	s.isHopeful = true
	defer func() { s.isHopeful = false }()
	clear(s.hulls)
	for _, atom := range open {
		if s.signs[atom] != bothSigns {
			s.settle(atom)
		}
	}
}

// comparesIntegers tells the atoms of arithmetic from other predicates on a number, such as declared ones.
func comparesIntegers(atom *term.Term) bool {
	op := atom.Op()
	return (op == term.OpLe || op == term.OpEq || op == term.OpDivides) && atom.Arg(0).Sort() == term.Int
}

// minTally is the number of terms from which pulling a sum back, which takes quadratic time, needs a reason.
const minTally = 32

// isTally reports whether a long sum only counts different conditions. Then nothing
// in it cancels, and arithmetic finds its bounds from those of the changes.
func isTally(sum linear.Expr) bool {
	if len(sum.Monomials) < minTally {
		return false
	}
	conditions := map[*term.Term]bool{}
	for _, m := range sum.Monomials {
		if m.Leaf.Op() != term.OpIte || conditions[m.Leaf.Arg(0)] {
			return false
		}
		conditions[m.Leaf.Arg(0)] = true
		weight := linear.Of(m.Leaf.Arg(1)).Sub(linear.Of(m.Leaf.Arg(2))).Scale(m.Coef)
		if !weight.Is(1) && !weight.Is(-1) || !m.Leaf.Arg(1).IsConst() {
			return false
		}
	}
	return true
}

// boundLengthChanges bounds the changes of lengths, if some comparison is still open.
func (s *survey) boundLengthChanges() {
	if len(s.openComparisons) == 0 {
		return
	}
	for _, t := range s.choices {
		if t.Sort().IsWord() {
			s.boundChange(s.Make(term.OpLen, t), t)
		}
	}
}

// boundChange tells arithmetic how far a measure lies from the earlier ones, if those are the same on all ways.
func (s *survey) boundChange(measure, chosen *term.Term) {
	st := s.step(chosen)
	m := &measured{why: st.grounds()}
	var common linear.Expr
	var change hull
	for i, w := range st.ways {
		earlier, rest := s.separate(s.along(linear.Of(measure), chosen, w, &m.why), w.when, m)
		if i == 0 {
			common, change = earlier, rest
		}
		if !earlier.Sub(common).Is(0) {
			return
		}
		change = change.join(rest)
	}
	s.state(ruleChange, s.claim(linear.Of(measure).Sub(common), change, bounds), m.why)
}

// settle states the truth value of a comparison, if it is the same on all paths, and reports whether it did.
func (s *survey) settle(atom *term.Term) bool {
	difference := linear.Of(atom.Arg(0)).Sub(linear.Of(atom.Arg(1)))
	if !difference.HasIntLeaves() {
		return false
	}
	m := &measured{}
	var verdict *term.Term
	var needed aspect
	switch atom.Op() {
	case term.OpDivides:
		if rest, isFixed := s.remainderOf(linear.Of(atom.Arg(1)), atom.Arg(0), m); isFixed {
			verdict, needed = s.Signed(atom, rest == 0), remainder
		}
	case term.OpLe, term.OpEq:
		verdict, needed = s.compare(atom, difference, m)
	}
	if verdict == nil {
		return false
	}
	s.state(ruleSettled, verdict, m.why, s.stateEarlier(m, needed)...)
	s.isRefuted = s.isRefuted || s.isFact[s.Not(verdict)] && !s.hasProbed
	return true
}

// compare returns the atom or its negation, whichever holds on all paths, and the aspect that shows it; or nil.
func (s *survey) compare(atom *term.Term, difference linear.Expr, m *measured) (*term.Term, aspect) {
	if left := atom.Arg(0); left.Op() == term.OpMod {
		rest, isFixed := s.remainderOf(linear.Of(left.Arg(0)), left.Arg(1), m)
		if !isFixed {
			return nil, remainder
		}
		return s.Signed(atom, s.Make(atom.Op(), s.Int(rest), atom.Arg(1)) == s.Bool(true)), remainder
	}
	h := s.hullOf(difference, nil, m)
	byBounds, byStride := h.excludesZero()
	switch isEquation := atom.Op() == term.OpEq; {
	case h.least > 0 || isEquation && byBounds:
		return s.Not(atom), bounds
	case h.most <= 0 && (!isEquation || h.least == 0):
		return atom, bounds
	case isEquation && byStride:
		return s.Not(atom), remainder
	}
	return nil, bounds
}

// remainderOf returns what a sum leaves on division by a constant, if that is the same on all paths.
func (s *survey) remainderOf(sum linear.Expr, divisor *term.Term, m *measured) (int64, bool) {
	k, isConstant := linear.Of(divisor).Int64()
	if !isConstant || k <= 0 || k >= unbounded {
		return 0, false
	}
	h := s.hullOf(sum, nil, m)
	return (h.sample%k + k) % k, h.stride%k == 0
}

// hullOf returns the hull of a sum on a way with the given conditions, and notes in user what it rests on.
func (s *survey) hullOf(sum linear.Expr, when []*term.Term, user *measured) hull {
	earlier, rest := s.separate(sum, when, user)
	if earlier.IsConst() {
		return rest
	}
	m := s.measure(earlier)
	user.earlier = append(user.earlier, m)
	return m.hull.plus(rest)
}

// measure undoes the latest step of a sum of measures.
func (s *survey) measure(sum linear.Expr) *measured {
	s.Meter.Tick(16 * len(sum.Monomials))
	key := s.Integer(sum)
	if m := s.hulls[key]; m != nil {
		return m
	}
	var latest *term.Term
	for _, monomial := range sum.Monomials {
		if chosen := s.chosenIn(monomial.Leaf); latest == nil || s.height(chosen) >= s.height(latest) {
			latest = chosen
		}
	}
	st := s.step(latest)
	m := &measured{sum: sum, why: st.grounds()}
	for i, w := range st.ways {
		h := s.hullOf(s.along(sum, latest, w, &m.why), w.when, m)
		if i > 0 {
			h = h.join(m.hull)
		}
		m.hull = h
		if h == anyInteger {
			break
		}
	}
	s.hulls[key] = m
	return m
}

// stateEarlier states one aspect of the sums that m rests on, and returns those claims and its hopes.
func (s *survey) stateEarlier(m *measured, needed aspect) (claims []*term.Term) {
	for _, e := range m.earlier {
		claim := s.claim(e.sum, e.hull, needed)
		if !e.isStated[needed] && !claim.IsConst() {
			rule := [aspects]*theory.Rule{bounds: ruleBounds, remainder: ruleRemainder}[needed]
			s.state(rule, claim, e.why, s.stateEarlier(e, needed)...)
			e.isStated[needed] = true
		}
		claims = append(claims, claim)
	}
	if len(m.hopes) > 0 {
		hope := s.Implies(s.And(claims...), s.And(m.hopes...))
		s.presumed[hope] = !hope.IsConst()
		claims = append(claims, hope)
	}
	return claims
}

// claim returns the formula that a sum lies in one aspect of a hull.
func (s *survey) claim(sum linear.Expr, h hull, needed aspect) *term.Term {
	if needed == remainder {
		offset := sum.Sub(linear.Expr{Const: num.Int(h.sample)})
		if h.stride == 0 {
			return s.Simplify(s.Equal(offset, linear.Int(0)))
		}
		return s.Simplify(s.Divides(linear.Int(h.stride), offset))
	}
	var limits []*term.Term
	if h.hasLeast() {
		limits = append(limits, s.Le(linear.Int(h.least), sum))
	}
	if h.hasMost() {
		limits = append(limits, s.Le(sum, linear.Int(h.most)))
	}
	return s.And(limits...)
}
