package row_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A state has only constants and relevant terms.
type state struct {
	row.State
	relevant []*term.Term
}

func (state) Value(t *term.Term) term.Value { return t.Value() }
func (s state) Relevant() []*term.Term      { return s.relevant }

func newCheck(store *term.Store, relevant ...*term.Term) *row.Check {
	maker := &hosting.Maker{Builder: formula.Builder{Store: store}, Meter: &budget.Meter{}}
	return &row.Check{View: &row.View{Reducer: reduce.New(rewrite.For(maker)), State: state{relevant: relevant}}}
}

func problemOf(check *row.Check, set constraint.Set) *row.Problem {
	set.Sort = term.String
	p := &row.Problem{Check: check, Component: &constraint.Component{Set: set, Relevant: set}}
	check.Components = append(check.Components, p)
	return p
}

func TestWordsFitEquationsAndTheirNegations(t *testing.T) {
	s := term.NewStore()
	x, y := s.Var("x", term.String), s.Var("y", term.String)
	p := problemOf(newCheck(s), constraint.Set{
		Equations:    []constraint.Pair{{A: s.App(term.OpConcat, x, y), B: s.App(term.OpConcat, y, x)}},
		Disequations: []constraint.Pair{{A: x, B: y}},
		Absences:     []constraint.Pair{{A: x, B: s.Str([]rune("c"))}},
	})
	for texts, want := range map[[2]string]bool{{"ab", "abab"}: true, {"ab", "ba"}: false, {"ab", "ab"}: false, {"c", "cc"}: false} {
		words := row.Words{x: term.StringValue([]rune(texts[0])), y: term.StringValue([]rune(texts[1]))}
		assert.Equal(t, want, p.Fits(words), texts)
	}
	assert.Equal(t, row.Shape{Equations: true, Cyclic: true}, p.Shape())
}

func TestArithmeticLinksComponentsThroughOtherNumbers(t *testing.T) {
	s := term.NewStore()
	x, y, z, i := s.Var("x", term.String), s.Var("y", term.String), s.Var("z", term.String), s.Var("i", term.Int)
	atMost := func(w, bound *term.Term) *term.Term { return s.App(term.OpLe, s.App(term.OpLen, w), bound) }
	check := newCheck(s, atMost(x, i), atMost(y, s.Int(3)), atMost(z, i))
	var problems []*row.Problem
	for _, w := range []*term.Term{x, y, z} {
		problems = append(problems, problemOf(check, constraint.Set{Words: []*term.Term{w}, Lengths: []*term.Term{w}}))
	}
	assert.Equal(t, []*term.Term{x, z}, row.Join(problems[2].Linked()).Words)
	assert.Equal(t, []*term.Term{y}, row.Join(problems[1].Linked()).Words)
}

func TestMemosOutlastACheckAndNotesDoNot(t *testing.T) {
	s := term.NewStore()
	under := func(lit sat.Lit) *row.Problem {
		return problemOf(newCheck(s), constraint.Set{Equations: []constraint.Pair{{Lit: lit}}})
	}
	var memo row.Memo[int]
	var notes row.Notes[int]
	first := under(2)
	*memo.Of(first) = 7
	*notes.Of(first) = 7
	assert.Equal(t, 7, *notes.Of(first))
	assert.Equal(t, 7, *memo.Of(under(2)))
	assert.Zero(t, *memo.Of(under(3)))
	assert.Zero(t, *notes.Of(under(2)))
}
