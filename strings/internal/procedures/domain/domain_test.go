package domain

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// finiteTheory is a theory that knows nothing but CSPs, and accepts whatever they do not refute.
type finiteTheory struct {
	hosting.Passive
	*rewrite.Rewriter
	host *hosting.Host
}

func (*finiteTheory) Register(*term.Term, sat.Lit) bool { return false }

func (p *finiteTheory) FinalCheck() theory.Outcome {
	view := &row.View{Reducer: reduce.New(p.Rewriter), State: p.host}
	if find(view, row.NewReply(p.host.Host, view)).solve() {
		return theory.Refined
	}
	return theory.Accepted
}

func solve(s *term.Store, formula *term.Term) sat.Verdict {
	e := engine.New(engine.Config{Store: s, Meter: new(budget.Meter), Stats: new(stats.Table), Plugins: []engine.Factory{
		func(h theory.Host) theory.Plugin {
			host := hosting.Of(h)
			return &finiteTheory{Rewriter: rewrite.For(host.Maker()), host: host}
		},
	}})
	e.Assert(e.Simplify(formula))
	return e.Solve().Verdict
}

func drawAtom(s *term.Store, random *rand.Rand, words []*term.Term) *term.Term {
	order := random.Perm(len(words))
	a, b, c := words[order[0]], words[order[1]], words[order[2]]
	switch random.IntN(5) {
	case 0:
		return s.App(term.OpLexLt, a, b)
	case 1:
		return s.App(term.OpContains, s.App(term.OpConcat, a, b), c)
	case 2:
		pattern := s.App(term.OpToRe, s.Str([]rune{'a' + random.Int32N(2), 'a' + random.Int32N(2)}))
		row := s.App(term.OpConcat, a, s.Str([]rune("b")), b, c)
		return s.App(term.OpInRe, row, s.App(term.OpReConcat, s.App(term.OpReOpt, s.App(term.OpReAllChar)), pattern, s.App(term.OpReAll)))
	}
	return s.App(term.OpDistinct, a, b)
}

func TestSolutionsAgreeWithEnumeration(t *testing.T) {
	values := []string{"a", "b", "ab"}
	verdicts := map[sat.Verdict]int{}
	for seed := range uint64(300) {
		s, random := term.NewStore(), rand.New(rand.NewPCG(seed, 1))
		var words, formulas []*term.Term
		for _, name := range []string{"w", "x", "y", "z"} {
			word := s.Var(name, term.String)
			is := func(i int) *term.Term { return s.App(term.OpEq, word, s.Str([]rune(values[i]))) }
			words = append(words, word)
			formulas = append(formulas, s.App(term.OpOr, is(0), is(1), is(random.IntN(3))))
		}
		atom := func() *term.Term { return drawAtom(s, random, words) }
		formulas = append(formulas, atom(), atom(), atom(), s.App(term.OpEq, atom(), atom()), s.App(term.OpIte, atom(), atom(), s.App(term.OpNot, atom())))
		formula := s.App(term.OpAnd, formulas...)
		want := sat.Unsat
		for choice := range 3 * 3 * 3 * 3 {
			model := term.NewModel()
			for _, word := range words {
				model.Set(word, term.StringValue([]rune(values[choice%3])))
				choice /= 3
			}
			if holds, _ := model.Eval(formula); holds.Bool() {
				want = sat.Sat
			}
		}
		require.Equal(t, want, solve(s, formula), formula)
		verdicts[want]++
	}
	require.Greater(t, min(verdicts[sat.Sat], verdicts[sat.Unsat]), 50)
}

// Only letters far outside any sample satisfy this.
func TestSampleRefutesNothing(t *testing.T) {
	s := term.NewStore()
	x, y := s.Var("x", term.String), s.Var("y", term.String)
	isLetter := func(word *term.Term) *term.Term { return s.App(term.OpInRe, word, s.App(term.OpReAllChar)) }
	distance := s.App(term.OpSub, s.App(term.OpToCode, x), s.App(term.OpToCode, y))
	require.Equal(t, sat.Sat, solve(s, s.App(term.OpAnd, isLetter(x), isLetter(y), s.App(term.OpEq, distance, s.Int(5000)))))
}
