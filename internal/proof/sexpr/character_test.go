package sexpr_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/sexpr"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

func TestCharactersHaveCodePoints(t *testing.T) {
	store := term.NewStore()
	names := map[string]*term.Term{"n": store.Var("n", term.Int), "s": store.Var("s", term.String), "c": store.Var("c", term.Character())}
	b := sexpr.Builder{
		Context: kernel.NewContext(store, func(int) {}),
		OwnTerm: func(e sexpr.Expr) *term.Term { return names[e.Text] },
		OwnSort: func(e sexpr.Expr) (term.Sort, bool) { return term.Character(), e.Text == "Unicode" },
	}
	for code, isAccepted := range map[string]bool{
		"97":                                     true,
		"((_ field char.of_code 0) c)":           true,
		"(ite (and (<= 0 n) (<= n 196607)) n 0)": true,
		"(ite (< (str.to_code s) 0) 0 (str.to_code s))": true,
		"(- 1)":              false,
		"196608":             false,
		"n":                  false,
		"(str.to_code s)":    false,
		"(ite (<= 0 n) n 0)": false,
	} {
		command, err := syntax.NewReader(strings.NewReader("((_ make Unicode char.of_code) " + code + ")")).Next()
		require.NoError(t, err)
		cursor := command.Cursor()
		err = kernel.Catch(func() { b.Term(sexpr.Read(&cursor)) })
		assert.Equal(t, isAccepted, err == nil, "%s: %v", code, err)
	}
}
