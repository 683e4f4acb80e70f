package pipeline_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/procedures/pipeline"
	"github.com/weftsolver/weft/theory/term"
)

// A step is a stage, and the term that it computes.
type step struct {
	stage pipeline.Stage
	term  func(input *term.Term) *term.Term
}

func drawStep(s *term.Store, random *rand.Rand) step {
	text := func(least, most int) []rune {
		return []rune(string([]byte{"abA"[random.IntN(3)], "ab"[random.IntN(2)], 'a'}[:least+random.IntN(most-least+1)]))
	}
	word, by := text(1, 3), text(0, 2)
	switch random.IntN(8) {
	case 0:
		return step{pipeline.Stage{Letters: charset.Set{{Lo: 'A', Hi: 'Z'}}, Shift: 'a' - 'A'}, func(x *term.Term) *term.Term {
			return s.App(term.OpToLower, x)
		}}
	case 1:
		return step{pipeline.Stage{Letters: charset.Set{{Lo: 'b', Hi: 'd'}}, By: by}, func(x *term.Term) *term.Term {
			return s.App(term.OpReplaceReAll, x, s.App(term.OpReRange, s.Str([]rune("b")), s.Str([]rune("d"))), s.Str(by))
		}}
	}
	return step{pipeline.Stage{Word: word, By: by}, func(x *term.Term) *term.Term {
		return s.App(term.OpReplaceAll, x, s.Str(word), s.Str(by))
	}}
}

func stagesOf(steps []step) (stages pipeline.Pipeline) {
	for _, st := range steps {
		stages = append(stages, st.stage)
	}
	return stages
}

func evaluate(t *testing.T, s *term.Store, steps []step, input []rune) string {
	result := s.Str(input)
	for _, st := range steps {
		result = st.term(result)
	}
	value, err := term.NewModel().Eval(result)
	require.NoError(t, err)
	return string(value.Runes())
}

func TestDifferencesAgreeWithTheEvaluator(t *testing.T) {
	inputs, meter := regextest.Words("abAc", 5), &budget.Meter{}
	verdicts := map[bool]int{}
	for seed := range uint64(150) {
		s, random := term.NewStore(), rand.New(rand.NewPCG(seed, 0))
		a := []step{drawStep(s, random), drawStep(s, random), drawStep(s, random)}
		b := [][]step{{a[1], a[0], a[2]}, {a[0], a[2], a[1]}, append(slices.Clone(a), a[seed%3])}[random.IntN(3)]
		differences := pipeline.Differences(meter, stagesOf(a), stagesOf(b), 3)
		for _, input := range differences {
			require.NotEqual(t, evaluate(t, s, a, input), evaluate(t, s, b, input), "seed %d", seed)
		}
		for i, input := range inputs {
			made := string(stagesOf(a).Apply(meter, input))
			if i%16 == 0 {
				require.Equal(t, evaluate(t, s, a, input), made, "seed %d", seed)
			}
			if len(differences) == 0 || len(input) < len(differences[0]) {
				require.Equal(t, made, string(stagesOf(b).Apply(meter, input)), "seed %d", seed)
			}
		}
		verdicts[len(differences) == 0]++
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 30)
}
