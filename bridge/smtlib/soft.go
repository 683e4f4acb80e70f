package smtlib

// This file holds z3's assert-soft. The formulas of one :id make one objective: the weight of those that are false.

import (
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

func (s *session) assertSoft() {
	soft := objective{weight: big.NewRat(1, 1)}
	soft.Term = s.env.Formula()
	for s.c.Kind != syntax.Close {
		switch {
		case s.c.Is(":weight"), s.c.Is(":dweight"):
			s.c.Next()
			soft.weight = s.weight()
		case s.c.Is(":id"):
			s.c.Next()
			soft.name = string(s.c.Take(syntax.Symbol, "a name"))
		default:
			s.c.Unexpected(":weight or :id")
		}
	}
	s.c.Close()
	s.objectives = append(s.objectives, soft)
	s.last = nil
}

func (s *session) weight() *big.Rat {
	offset := s.c.Offset
	t := s.env.Term()
	value, err := term.Fixed(t, func(int) { s.poll() })
	if err != nil || !t.Sort().IsNumeric() {
		syntax.Fail(offset, "a weight must be a constant number")
	}
	return value.Rat()
}

// goals returns the objectives, with the soft formulas of each name as one, in the place of the first.
func (s *session) goals() (goals []objective) {
	for _, o := range s.objectives {
		isNamesake := func(other objective) bool { return other.weight != nil && other.name == o.name }
		switch {
		case o.weight == nil:
			goals = append(goals, o)
		case !slices.ContainsFunc(goals, isNamesake):
			group := slices.DeleteFunc(slices.Clone(s.objectives), func(other objective) bool { return !isNamesake(other) })
			goals = append(goals, s.penalty(group))
		}
	}
	return goals
}

// penalty counts in a unit of which all weights are multiples, since an objective is an integer.
func (s *session) penalty(group []objective) objective {
	scale := num.Int(1)
	for _, soft := range group {
		scale = num.LCM(scale, num.FromBig(soft.weight).Den())
	}
	costs := make([]*term.Term, len(group))
	for i, soft := range group {
		cost := s.store.Const(linear.Value(term.Int, num.FromBig(soft.weight).Mul(scale)))
		costs[i] = s.store.App(term.OpIte, soft.Term, s.store.Int(0), cost)
	}
	sum := objective{name: group[0].name, weight: scale.Inv().Big()}
	sum.Term = s.store.App(term.OpAdd, costs...)
	return sum
}
