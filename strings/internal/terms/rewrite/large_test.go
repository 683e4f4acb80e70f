package rewrite_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite/rewritetest"
	"github.com/weftsolver/weft/theory/term"
)

// requireSameValue compares a formula with its rewritten form, and returns its value.
func requireSameValue(t *testing.T, r *rewrite.Rewriter, f *term.Term, values map[*term.Term][]rune) bool {
	t.Helper()
	model := term.NewModel()
	for v, text := range values {
		model.Set(v, term.StringValue(text))
	}
	want, err := model.Eval(f)
	require.NoError(t, err)
	got, err := model.Eval(r.Simplify(f))
	require.NoError(t, err)
	if want.Bool() != got.Bool() {
		t.Fatalf("%.300s is %v, but not once rewritten", f.String(), want)
	}
	return want.Bool()
}

func TestLargeLoopsKeepTheirWords(t *testing.T) {
	const count = 3000
	verdicts := map[bool]int{}
	for seed := range uint64(100) {
		s, random := term.NewStore(), rand.New(rand.NewPCG(seed, 0))
		r, x := rewritetest.New(s, &budget.Meter{}), s.Var("x", term.String)
		parse := func(patterns ...string) *term.Term {
			return r.Regexes.Term(s, regextest.Parse(r.Regexes, patterns[random.IntN(len(patterns))]))
		}
		loop := func() *term.Term {
			return s.App(term.OpReLoop, parse("ab", "a.", "ab|abab"), s.Int(count-random.Int64N(3)), s.Int(count+random.Int64N(2)))
		}
		language := []*term.Term{loop(), s.App(term.OpReConcat, parse("..", "(ab)?"), loop()), s.App(term.OpReDiff, loop(), loop())}[seed%3]
		text := slices.Repeat([]rune("ab"), count-2+random.IntN(5))
		verdicts[requireSameValue(t, r, s.App(term.OpInRe, x, language), map[*term.Term][]rune{x: text})]++
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 25)
}

func TestMorphismsAndOpenPatternsKeepValues(t *testing.T) {
	words := regextest.Words("abB", 3)
	verdicts := map[bool]int{}
	for seed := range uint64(400) {
		s, random := term.NewStore(), rand.New(rand.NewPCG(seed, 0))
		r, x, y, z := rewritetest.New(s, &budget.Meter{}), s.Var("x", term.String), s.Var("y", term.String), s.Var("z", term.String)
		class := r.Regexes.Term(s, regextest.Parse(r.Regexes, "[bc]"))
		image := func(w *term.Term) *term.Term { return s.App(term.OpReplaceReAll, s.App(term.OpToLower, w), class, z) }
		both := s.App(term.OpReConcat, s.App(term.OpToRe, y), s.App(term.OpToRe, z))
		values := map[*term.Term][]rune{x: words[random.IntN(len(words))], y: words[random.IntN(4)], z: words[random.IntN(4)]}
		for _, f := range []*term.Term{
			s.App(term.OpPrefixOf, image(y), image(x)), s.App(term.OpSuffixOf, image(y), image(x)), s.App(term.OpEq, x, image(s.App(term.OpConcat, y, z))),
			s.App(term.OpInRe, x, s.App(term.OpReStar, both)), s.App(term.OpInRe, x, s.App(term.OpReConcat, class, both)),
			s.App(term.OpInRe, x, s.App(term.OpReConcat, s.App(term.OpReAll), both, s.App(term.OpReAll))),
		} {
			verdicts[requireSameValue(t, r, f, values)]++
		}
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 400)
}

func TestFunctionsOfLongTextFold(t *testing.T) {
	s := term.NewStore()
	r := rewritetest.New(s, &budget.Meter{})
	block, end := s.Str(slices.Repeat([]rune("a"), 1000)), s.Str([]rune("b"))
	text := func(blocks int) *term.Term {
		return s.App(term.OpConcat, append(slices.Repeat([]*term.Term{block}, blocks), end)...)
	}
	require.Equal(t, s.Int(200_000), r.Simplify(s.App(term.OpIndexOf, text(300), text(100), s.Int(0))))
	require.Equal(t, s.Bool(false), r.Simplify(s.App(term.OpContains, text(300), s.App(term.OpConcat, end, text(100)))))
}
