package derive_test

// Scripts with encoders and decoders are tested in bridge/internal/plugintest.

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/internal/theories/quantifiers"
	"github.com/weftsolver/weft/strings"
	"github.com/weftsolver/weft/strings/internal/terms/derive"
	"github.com/weftsolver/weft/theory/term"
)

func TestDoublingIsATransducerAndReversalIsNot(t *testing.T) {
	store := term.NewStore()
	plugins := []engine.Factory{strings.New, quantifiers.Factory(quantifiers.Options{})}
	e := engine.New(engine.Config{Store: store, Meter: &budget.Meter{}, Stats: &stats.Table{}, Plugins: plugins})
	deriver := derive.New(hosting.Of(e).Maker())
	w, empty := store.Var("w", term.String), store.Str(nil)
	head := store.App(term.OpAt, w, store.Int(0))
	tail := store.App(term.OpSubstr, w, store.Int(1), store.App(term.OpSub, store.App(term.OpLen, w), store.Int(1)))
	define := func(join func(rest *term.Term) *term.Term) *term.Func {
		f := &term.Func{Name: "f", Domain: []term.Sort{term.String}, Range: term.String, Params: []*term.Term{w}, General: true}
		f.Body = store.App(term.OpIte, store.App(term.OpEq, w, empty), empty, join(store.Apply(f, tail)))
		return f
	}
	input := store.Var("input", term.String)

	reverse := define(func(rest *term.Term) *term.Term { return store.App(term.OpConcat, rest, head) })
	_, isTransduced := deriver.Transduce(store.Apply(reverse, input))
	require.Nil(t, isTransduced)

	double := define(func(rest *term.Term) *term.Term { return store.App(term.OpConcat, head, head, rest) })
	_, isTransduced = deriver.Transduce(store.Apply(double, input))
	require.NotNil(t, isTransduced)
	for output, want := range map[string]bool{"aabb": true, "abab": false, "aab": false} {
		got, err := term.NewModel().Eval(store.Apply(isTransduced.Func(), store.Str([]rune("ab")), store.Str([]rune(output))))
		require.NoError(t, err)
		require.Equal(t, want, got.Bool(), output)
	}
}
