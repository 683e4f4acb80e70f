package scans_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/strings"
	"github.com/weftsolver/weft/strings/internal/terms/scans"
	"github.com/weftsolver/weft/theory/term"
)

func TestAutomataAgreeWithTheirQuantifiers(t *testing.T) {
	store := term.NewStore()
	e := engine.New(engine.Config{Store: store, Meter: &budget.Meter{}, Stats: &stats.Table{}, Plugins: []engine.Factory{arith.New, strings.New}})
	x, y, i := store.Var("x", term.String), store.Var("y", term.String), store.BoundVar("i", term.Int)
	next := store.App(term.OpAdd, i, store.Int(1))
	at := func(word, position *term.Term) *term.Term { return store.App(term.OpAt, word, position) }
	isA := func(letter *term.Term) *term.Term { return store.App(term.OpEq, letter, store.Str([]rune("a"))) }
	codeOrElse := func(letter, outside *term.Term) *term.Term { // as seq.nth reads a string
		code := store.App(term.OpToCode, letter)
		return store.App(term.OpIte, store.App(term.OpLe, store.Int(0), code), code, outside)
	}
	everywhere := func(last, claim *term.Term) *term.Term {
		isInside := store.App(term.OpAnd, store.App(term.OpLe, store.Int(0), i), store.App(term.OpLt, last, store.App(term.OpLen, x)))
		return store.Quantify(term.OpForall, []*term.Term{i}, e.Simplify(store.App(term.OpImplies, isInside, claim)))
	}
	e.Assert(e.Simplify(store.App(term.OpContains, x, store.Str([]rune("ab"))))) // it names the letters
	words := []string{"aaa", "aab", "aba", "baa", "bab", "bbb"}
	for name, forall := range map[string]*term.Term{
		"a window":  everywhere(next, store.App(term.OpOr, isA(at(x, i)), isA(at(x, next)))),
		"a pair":    everywhere(next, store.App(term.OpNot, store.App(term.OpEq, at(x, i), at(x, next)))),
		"a code":    everywhere(i, store.App(term.OpLe, codeOrElse(at(x, i), i), store.Int('a'))),
		"no code":   everywhere(i, store.App(term.OpOr, isA(at(x, i)), store.App(term.OpEq, store.App(term.OpToCode, at(x, i)), store.Int(-1)))),
		"two words": everywhere(i, store.App(term.OpEq, isA(at(x, i)), isA(at(y, i)))),
	} {
		automaton := scans.Of(hosting.Of(e), forall).Automaton(true)
		require.NotNil(t, automaton, name)
		var truths []bool
		for _, word := range words {
			model := term.NewModel()
			model.Set(x, term.StringValue([]rune(word)))
			model.Set(y, term.StringValue([]rune("aba")))
			want, err := model.Eval(forall)
			require.NoError(t, err)
			got, err := model.Eval(automaton)
			require.NoError(t, err)
			require.Equal(t, want, got, "%s on %s", name, word)
			truths = append(truths, got.Bool())
		}
		require.True(t, slices.Contains(truths, true) && slices.Contains(truths, false), name)
	}
	require.Nil(t, scans.Of(hosting.Of(e), everywhere(i, store.App(term.OpLe, store.App(term.OpToCode, at(x, i)), i))))
}
