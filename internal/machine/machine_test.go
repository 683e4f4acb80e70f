package machine

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/theory/term"
)

// A sketch is a function f(x, p) under construction.
type sketch struct {
	*term.Store
	f    *term.Func
	x, p *term.Term
}

func newSketch(track term.Sort) sketch {
	s := sketch{Store: term.NewStore()}
	s.x, s.p = s.Var("x", track), s.Var("p", term.Int)
	s.f = &term.Func{Name: "f", Domain: []term.Sort{track, term.Int}, Range: term.Bool, Params: []*term.Term{s.x, s.p}}
	return s
}

func (s sketch) empty() *term.Term { return s.App(term.OpEq, s.x, s.Empty(s.x.Sort())) }

func (s sketch) tail() *term.Term {
	return s.App(term.OpSubstr, s.x, s.Int(1), s.App(term.OpSub, s.App(term.OpLen, s.x), s.Int(1)))
}

func (s sketch) next() *term.Term { return s.Apply(s.f, s.tail(), s.p) }

func TestCheckPointsAtTheFault(t *testing.T) {
	s := newSketch(term.String)
	length, longer := s.App(term.OpLen, s.x), s.App(term.OpConcat, s.x, s.x)
	second, grown := s.App(term.OpAt, s.x, s.Int(1)), s.App(term.OpAdd, s.p, s.Int(1))
	stay := s.Apply(s.f, s.x, s.p)
	other := s.Apply(&term.Func{Name: "g", Domain: []term.Sort{term.String}, Range: term.Bool, Body: s.Bool(true)}, s.x)
	for _, tt := range []struct {
		body, at *term.Term
		cause    string
	}{
		{s.App(term.OpNot, s.next()), s.next(), "negated"},
		{s.App(term.OpIte, s.next(), s.empty(), stay), s.next(), "negated"},
		{s.App(term.OpEq, s.Int(1), s.App(term.OpIte, s.next(), s.p, s.Int(0))), s.next(), "part of a test"},
		{s.App(term.OpAnd, s.next(), stay), stay, "only one"},
		{s.App(term.OpImplies, s.empty(), s.App(term.OpAnd, s.next(), s.empty())), s.next(), "must end"},
		{s.Apply(s.f, longer, s.p), longer, "its tail"},
		{s.Apply(s.f, s.tail(), grown), grown, "unchanged"},
		{s.App(term.OpEq, length, s.Int(3)), length, "only at the head"},
		{s.App(term.OpIsDigit, second), second, "only at the head"},
		{other, other, "other arguments"},
	} {
		s.f.Body = s.App(term.OpOr, s.empty(), tt.body)
		var fault *Error
		require.ErrorAs(t, Check(s.Store, []*term.Func{s.f}), &fault, tt.cause)
		require.Same(t, tt.at, fault.At, tt.cause)
		require.ErrorContains(t, fault, tt.cause)
	}
	require.ErrorContains(t, Check(s.Store, []*term.Func{{Name: "n", Range: term.Int, Body: s.p}}), "not Bool")
}

func TestAnalyzeParametricAutomaton(t *testing.T) {
	s := newSketch(term.Seq(term.Int))
	above := s.App(term.OpLt, s.p, s.App(term.OpNth, s.x, s.Int(0)))
	positive := s.App(term.OpLt, s.Int(0), s.p)
	s.f.Body = s.App(term.OpIte, s.empty(), positive, s.App(term.OpAnd, above, s.next()))
	require.NoError(t, Check(s.Store, []*term.Func{s.f}))
	m := Analyze(s.Store, &budget.Meter{}, s.f)
	require.Equal(t, []int{0}, m.Tracks)
	require.Equal(t, []State{{positive, []Transition{{0, []Move{Read}, s.App(term.OpLt, s.p, m.Heads[0])}}}}, m.States)
	require.Same(t, s.Int(7), m.Arguments(s.Apply(s.f, s.x, s.Int(7)))[s.p])
}

func TestUnfoldLeavesOnlyCallsThatConsume(t *testing.T) {
	s := newSketch(term.String)
	s.f.Body = s.App(term.OpOr, s.Apply(s.f, s.x, s.p), s.next())
	require.Same(t, s.App(term.OpOr, s.Bool(false), s.next()), Unfold(s.Store, &budget.Meter{}, s.Apply(s.f, s.x, s.p)))
}

func TestAcceptingEarlyLeadsToASink(t *testing.T) {
	s := newSketch(term.String)
	s.f.Body = s.App(term.OpLt, s.Int(0), s.App(term.OpLen, s.x))
	yes := s.Bool(true)
	require.Equal(t, []State{
		{s.Bool(false), []Transition{{1, []Move{Peek}, yes}}},
		{yes, []Transition{{1, []Move{Read}, yes}}},
	}, Analyze(s.Store, &budget.Meter{}, s.f).States)
}
