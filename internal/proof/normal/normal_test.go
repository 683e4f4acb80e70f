package normal_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/normal"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

func newNormalizer(store *term.Store) *normal.Normalizer { return normal.New(store, func(int) {}) }

func TestKeepsTheValue(t *testing.T) {
	const seeds, samples = 3000, 4
	changed := 0
	for seed := range uint64(seeds) {
		g := randterm.NewWide(term.NewStore(), seed)
		original := g.Term([]term.Sort{term.Bool, term.Int, term.Bool, term.String, term.Real}[seed%5], 4)
		if _, isKnown := randterm.Evaluate(g.Model(original), original); !isKnown {
			continue
		}
		form := newNormalizer(g.Store).Of(original)
		require.Same(t, form, newNormalizer(g.Store).Of(form), "seed %d: %v is not normal", seed, form)
		if form != original {
			changed++
		}
		for range samples {
			model := g.Model(original)
			want, isWanted := randterm.Evaluate(model, original)
			got, isGot := randterm.Evaluate(model, form)
			require.True(t, !isWanted || !isGot || want.Equal(got), "seed %d: %v is %v, but %v is %v", seed, original, want, form, got)
		}
	}
	assert.Greater(t, changed, seeds/4)
}

func readPair(t *testing.T, text string) (n *normal.Normalizer, x, y *term.Term) {
	t.Helper()
	store := term.NewStore()
	env := elab.New(store)
	reader := syntax.NewReader(strings.NewReader("(i Int)(j Int)(r Real)(s String)(p Bool)(q Bool)(" + text + ")"))
	const constants = 6
	for i := 0; ; i++ {
		command, err := reader.Next()
		require.NoError(t, err)
		cursor := command.Cursor()
		cursor.Next()
		env.Begin(&cursor, command.Text)
		if i == constants {
			return newNormalizer(store), env.Term(), env.Term()
		}
		env.Declare(false)
	}
}

func TestWhichSpellingsAreTheSame(t *testing.T) {
	for pair, isSame := range map[string]bool{
		`(and p (and q p) true) (and q p)`:                              true,
		`(or p q (not p)) true`:                                         true,
		`(xor p q) (= q (not p))`:                                       true,
		`(ite (not p) i j) (ite p j i)`:                                 true,
		`(* (+ i j) (- i j)) (- (* i i) (* j j))`:                       true,
		`(< (* 2 i) (+ (* 2 j) 3)) (not (<= j (- i 2)))`:                true,
		`(= (* 2 i) 5) false`:                                           true,
		`(< (to_real i) 2.5) (<= i 2)`:                                  true,
		`(str.len (str.++ "a" (str.++ "b" s))) (+ (str.len s) 2)`:       true,
		`(exists ((k Int) (l Int)) (< k i)) (exists ((k Int)) (< k i))`: true,
		`(< r 1.0) (<= r 0.0)`:                                          false,
		`(< r 1.0) (<= r 1.0)`:                                          false,
		`(div 1 0) 0`:                                                   false,
		`(/ r 0.0) 0.0`:                                                 false,
		`(str.++ s "a") (str.++ "a" s)`:                                 false,
	} {
		n, x, y := readPair(t, pair)
		assert.Equal(t, isSame, n.Of(x) == n.Of(y), "%s: %v and %v", pair, n.Of(x), n.Of(y))
	}
}
