package rewrites

// This file has the steps that compare two words.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A relation has entries that take equally long parts off the fronts or the backs of its two words.
type relation struct{ fronts, backs string }

var (
	equality = relation{"equal-fronts", "equal-backs"}
	prefixes = relation{fronts: "prefix-fronts"}
	suffixes = relation{backs: "suffix-backs"}
	lexical  = relation{fronts: "less-fronts"}
)

func (s *step) equation(x, y *term.Term) bool {
	if x.IsConst() {
		x, y = y, x
	}
	switch {
	case y == s.empty():
		return s.by("equals-empty", x)
	case x.Op() == term.OpUnit && y.Op() == term.OpUnit:
		return s.by("equal-units", x.Arg(0), y.Arg(0))
	case s.cancel(equality), s.to.IsConst() && s.by("unequal-lengths", x, y):
		return true
	case !y.IsConst():
		return false
	case x.Op() == term.OpFromCode:
		return s.by("from-code-equals", x.Arg(0), y)
	case x.Op() == term.OpRev:
		return s.by("reverse-equals", x.Arg(0), y)
	}
	return s.to.IsConst() && s.finish(s.goal(append(s.misfit(y, x), s.Step("equal-is-affix", x, y))...))
}

func (s *step) affix(r relation, long, window string) bool {
	if s.cancel(r) || s.byOneOf(long) {
		return true
	}
	part, whole := s.from.Arg(0), s.from.Arg(1)
	if s.to.Op() == term.OpInRe && whole.Op() != term.OpSubstr {
		return false
	}
	small, large, hasMorphism := s.rules.Preimages(part, whole)
	if !hasMorphism {
		return s.byOneOf(window)
	}
	equation, f := s.instance(window, part, whole)
	g := s.goal(f)
	for _, h := range s.rules.KeptPlaces(part, whole) {
		g.Use(s.fact(h.Rule, h.Terms...))
	}
	g.RelateAtoms(equation.Arg(1), s.App(s.from.Op(), small, large))
	return s.finish(g)
}

// cancel takes off what the two words can be seen to have at the same place, from either end.
func (s *step) cancel(r relation) bool {
	x, y := rewrite.Parts(s.from.Arg(0)), rewrite.Parts(s.from.Arg(1))
	g := s.goal()
	isCancelled := false
	takeOff := func(entry string, a, b, c, d *term.Term) {
		g.Use(s.fact(entry, a, b, c, d))
		isCancelled = true
	}
	for r.fronts != "" {
		a, c, restX, restY := s.alignedEnds(x, y, false)
		if a == nil {
			break
		}
		takeOff(r.fronts, a, s.joined(restX), c, s.joined(restY))
		s.relateUnits(g, a, c)
		x, y = restX, restY
	}
	for r.backs != "" {
		b, d, restX, restY := s.alignedEnds(x, y, true)
		if b == nil {
			break
		}
		takeOff(r.backs, s.joined(restX), b, s.joined(restY), d)
		s.relateUnits(g, b, d)
		x, y = restX, restY
	}
	if !isCancelled {
		return false
	}
	g.Relate(s.App(s.from.Op(), s.joined(x), s.joined(y)))
	return s.finish(g)
}

func (s *step) relateUnits(g *certify.Goal, a, b *term.Term) {
	if a.Op() == term.OpUnit && a != b {
		g.Use(s.Step("equal-units", a.Arg(0), b.Arg(0)))
		g.Relate(s.Eq(a.Arg(0), b.Arg(0)))
	}
}

// alignedEnds cuts equally long words off one end of two lists: the same parts, two units, or constants. Else it returns nil.
func (s *step) alignedEnds(x, y []*term.Term, isBack bool) (a, b *term.Term, restX, restY []*term.Term) {
	if len(x) == 0 || len(y) == 0 {
		return nil, nil, x, y
	}
	cut := s.cutFront
	endX, endY := x[0], y[0]
	if isBack {
		cut = s.cutBack
		endX, endY = x[len(x)-1], y[len(y)-1]
	}
	letters := 0
	switch {
	case endX.IsConst() && endY.IsConst():
		letters = min(len(endX.Runes()), len(endY.Runes()))
	case endX != endY && (endX.Op() != term.OpUnit || endY.Op() != term.OpUnit):
		return nil, nil, x, y
	}
	a, restX = cut(x, letters)
	b, restY = cut(y, letters)
	return a, b, restX, restY
}

// cutFront takes off the first part or, if that is a longer constant, so many letters of it.
func (s *step) cutFront(parts []*term.Term, letters int) (front *term.Term, rest []*term.Term) {
	if !parts[0].IsConst() || len(parts[0].Runes()) == letters {
		return parts[0], parts[1:]
	}
	text := parts[0].Runes()
	return s.Store.Str(text[:letters]), append([]*term.Term{s.Store.Str(text[letters:])}, parts[1:]...)
}

// cutBack is [step.cutFront] for the other end.
func (s *step) cutBack(parts []*term.Term, letters int) (back *term.Term, rest []*term.Term) {
	last := len(parts) - 1
	if !parts[last].IsConst() || len(parts[last].Runes()) == letters {
		return parts[last], parts[:last]
	}
	text := parts[last].Runes()
	kept := len(text) - letters
	return s.Store.Str(text[kept:]), append(slices.Clone(parts[:last]), s.Store.Str(text[:kept]))
}
