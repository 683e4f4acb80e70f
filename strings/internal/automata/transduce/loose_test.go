package transduce_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/theory/term"
)

func TestLooseImagesHoldEveryResult(t *testing.T) {
	words := regextest.Words("ab\U0002FFFF", 4)
	patterns := []string{".*", "a*", "[^a]*", "ab|b", "a?b*", "(ab)*", ".b"}
	informative := 0
	for seed := range uint64(150) {
		s, meter, random := term.NewStore(), &budget.Meter{}, rand.New(rand.NewPCG(seed, 0))
		p := regex.NewPool(meter)
		x, y, z := s.Var("x", term.String), s.Var("y", term.String), s.Var("z", term.String)
		languages, members := map[*term.Term]*regex.Regex{}, map[*term.Term][][]rune{}
		for _, v := range []*term.Term{x, y, z} {
			languages[v] = regextest.Parse(p, patterns[random.IntN(len(patterns))])
			members[v] = slices.DeleteFunc(slices.Clone(words), func(w []rune) bool { return !p.Matches(languages[v], w) })
		}
		replaced := []*term.Term{
			s.App(term.OpReplaceAll, x, y, z), s.App(term.OpReplaceAll, x, s.Str([]rune("ab")), z), s.App(term.OpReplace, x, y, z),
			s.App(term.OpReplaceReAll, x, p.Term(s, languages[y]), z), s.App(term.OpReplaceRe, x, s.App(term.OpReStar, s.App(term.OpToRe, y)), z),
		}[seed%5]
		image, spelled := transduce.New(p, s, meter).LooseImage(replaced, func(v *term.Term) *regex.Regex { return languages[v] })
		for range 40 {
			model := term.NewModel()
			for _, v := range []*term.Term{x, y, z} {
				model.Set(v, term.StringValue(members[v][random.IntN(1+random.IntN(len(members[v])))]))
			}
			result, err := model.Eval(replaced)
			require.NoError(t, err)
			require.True(t, image.Accepts(result.Runes()) && p.Matches(spelled, result.Runes()), "seed %d: %v", seed, result)
		}
		if !image.IsAll() {
			informative++
		}
	}
	require.Greater(t, informative, 75)
}
