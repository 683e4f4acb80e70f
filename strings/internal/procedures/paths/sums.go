package paths

// This file rewrites a sum of measures across one step.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// along returns what a sum equals on a way to latest. It also undoes the other steps that this way decides.
func (s *survey) along(sum linear.Expr, latest *term.Term, w *way, why *grounds) linear.Expr {
	parts := []linear.Expr{{Const: sum.Const}}
	for _, m := range sum.Monomials {
		s.Meter.Tick(8)
		part := linear.Leaf(m.Leaf)
		if chosen := s.chosenIn(m.Leaf); chosen == latest {
			part = s.measureOn(m.Leaf, chosen, w, why)
		} else if decided := s.wayUnder(chosen, w.when); decided != nil {
			part = s.measureOn(m.Leaf, chosen, decided, why)
		}
		parts = append(parts, part.Scale(m.Coef))
	}
	return linear.Sum(parts)
}

// measureOn returns what a measure of chosen equals on one of its ways.
func (s *survey) measureOn(leaf, chosen *term.Term, w *way, why *grounds) linear.Expr {
	of := func(value *term.Term) linear.Expr {
		return linear.Of(s.Simplify(replaceSubject(s.Store, leaf, chosen, value)))
	}
	sum := of(w.value)
	if subject, parts := s.pattern(w, chosen); subject != nil {
		sum = sum.Add(of(subject)).Sub(of(parts))
	}
	result := []linear.Expr{{Const: sum.Const}}
	for _, m := range sum.Monomials {
		result = append(result, s.withoutIdleReplacement(m.Leaf, w.when, why).Scale(m.Coef))
	}
	return linear.Sum(result)
}

// withoutIdleReplacement turns the length after a replacement into that before, if the input cannot hold the pattern.
func (s *survey) withoutIdleReplacement(leaf *term.Term, when []*term.Term, why *grounds) linear.Expr {
	if leaf.Op() != term.OpLen || leaf.Arg(0).Op() != term.OpReplaceAll || s.chosenIn(leaf) != nil {
		return linear.Leaf(leaf)
	}
	input, pattern := leaf.Arg(0).Arg(0), leaf.Arg(0).Arg(1)
	if input.Sort() != term.String || !pattern.IsConst() {
		return linear.Leaf(leaf)
	}
	holding := s.automaton(s.Regexes.Containing(s.Regexes.Word(pattern.Runes())))
	if s.pool.Intersect(s.operand(input, when, why), holding).IsEmpty() {
		return s.Length(input)
	}
	return linear.Leaf(leaf)
}

// separate parts a sum into the measures of steps and the hull of the rest. It notes in user what that rests on.
func (s *survey) separate(sum linear.Expr, when []*term.Term, user *measured) (earlier linear.Expr, rest hull) {
	rest = exactly(sum.Const)
	var parts []linear.Expr
	for _, m := range sum.Monomials {
		measures, others := s.separateLeaf(m.Leaf, when, user)
		parts = append(parts, measures.Scale(m.Coef))
		rest = rest.plus(others.times(m.Coef))
	}
	return linear.Sum(parts), rest
}

func (s *survey) separateLeaf(leaf *term.Term, when []*term.Term, user *measured) (earlier linear.Expr, rest hull) {
	s.Meter.Tick(8)
	switch {
	case s.chosenIn(leaf) != nil:
		return linear.Leaf(leaf), hull{}
	case leaf.Op() != term.OpLen || s.height(leaf) == 0:
		return linear.Expr{}, s.hullOfInput(leaf, when, &user.why)
	}
	word := leaf.Arg(0)
	var growth hull
	switch word.Op() {
	case term.OpSubstr:
		if size, isSmall := small(linear.Of(word.Arg(2))); isSmall {
			return linear.Expr{}, hull{most: size, stride: 1}
		}
		growth = s.growthByTrimming(word, when, user)
	case term.OpReplace:
		change, isConstant := s.Length(word.Arg(2)).Sub(s.Length(word.Arg(1))).Int64()
		growth = anyInteger
		if isConstant {
			growth = exactly(num.Int(change)).join(hull{})
		}
	default:
		return linear.Expr{}, hull{most: unbounded, stride: 1}
	}
	earlier, rest = s.separate(s.Length(word.Arg(0)), when, user)
	return earlier, rest.plus(growth)
}

// growthByTrimming returns by how much a substring is longer than its word.
func (s *survey) growthByTrimming(t *term.Term, when []*term.Term, user *measured) hull {
	start, length := linear.Of(t.Arg(1)), s.Length(t.Arg(0))
	head, hasHead := small(start)
	tail, hasTail := length.Sub(start).Sub(linear.Of(t.Arg(2))).Int64()
	if !hasHead || !hasTail || tail > maxCounted {
		return hull{least: -unbounded, stride: 1}
	}
	lost := head + max(tail, 0)
	s.hasTrimmed = true
	if !s.isHopeful {
		return hull{least: -lost, stride: 1}
	}
	user.hopes = append(user.hopes, s.Implies(s.And(when...), s.Le(linear.Int(lost), length)))
	return exactly(num.Int(-lost))
}

func (s *survey) hullOfInput(leaf *term.Term, when []*term.Term, why *grounds) hull {
	if leaf.Op() != term.OpLen {
		return anyInteger
	}
	h := hull{most: unbounded, stride: 1}
	word := leaf.Arg(0)
	if word.Sort() != term.String {
		return h
	}
	language := s.operand(word, when, why)
	if language.IsEmpty() {
		return h
	}
	return lengthsOf(language)
}
