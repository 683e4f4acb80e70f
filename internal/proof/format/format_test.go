package format_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/format"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/theory/term"
)

func roundTrip(t *testing.T, store *term.Store, assertions []*term.Term, terms ...*term.Term) {
	t.Helper()
	certificate := proof.Certificate{
		{Rule: "first", Args: []kernel.Arg{{List: kernel.Terms(terms...)}}},
		{Rule: "second", Args: kernel.Terms(terms...), Premises: []int{0, 0}},
	}
	text := format.Write(format.Header{Check: 7, Dialect: "z3"}, assertions, certificate)
	reader := format.NewReader(strings.NewReader(text))
	header, err := reader.Next()
	require.NoError(t, err)
	require.Equal(t, format.Header{Check: 7, Dialect: "z3"}, header)
	read, err := reader.Steps(kernel.NewContext(store, func(int) {}), assertions)
	require.NoError(t, err, text)
	require.Equal(t, []int{0, 0}, read[1].Premises)
	for i, want := range terms {
		require.True(t, read[0].Args[0].List[i].Term == want && read[1].Args[i].Term == want, "%v became %v", want, read[1].Args[i].Term)
	}
	_, err = reader.Next()
	require.ErrorIs(t, err, io.EOF)
}

func TestRandomTermsComeBackTheSame(t *testing.T) {
	for seed := range uint64(1000) {
		g := randterm.NewWide(term.NewStore(), seed)
		formulas := []*term.Term{g.Term(term.Bool, 4), g.Term(term.Bool, 4)}
		roundTrip(t, g.Store, formulas, formulas...)
	}
}

func TestAwkwardNamesAndDeepTermsComeBackTheSame(t *testing.T) {
	store := term.NewStore()
	var flags []*term.Term
	for _, name := range []string{"x", "x", "and", "true", "@1", "@", "a|b", "a\\b", "é", "è", "", "_", "1", ":premises", "re.all"} {
		flags = append(flags, store.Var(name, term.Bool))
	}
	deep := store.App(term.OpAnd, flags...)
	for range 5000 {
		deep = store.App(term.OpNot, deep)
	}
	roundTrip(t, store, []*term.Term{deep}, append(flags, deep)...)
}
