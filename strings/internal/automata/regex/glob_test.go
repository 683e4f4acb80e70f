package regex_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
)

// drawPattern joins random pieces until they need the given number of letters.
func drawPattern(p *regex.Pool, random *rand.Rand, letters int64, pieces ...string) *regex.Regex {
	r := p.Epsilon
	for least := int64(0); least < letters; least, _ = r.Bounds() {
		r = p.Concat(regextest.Parse(p, pieces[random.IntN(len(pieces))]), r)
	}
	return r
}

func TestGlobsAgreeWithAutomata(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(300) {
		p, random := regex.NewPool(&budget.Meter{}), rand.New(rand.NewPCG(seed, 0))
		gapped := func() *regex.Regex { return drawPattern(p, random, 20, "a", "b", ".", "[ab]", ".*", ".+") }
		parts := []*regex.Regex{gapped(), drawPattern(p, random, 30, "a", "b", ".", "[bc]")}
		switch seed % 3 {
		case 0:
			parts = append(parts, gapped())
		case 1:
			parts[1] = p.Concat(gapped(), gapped())
		}
		witness, found := p.Witness(p.Inter(parts...))
		// The same language, but no longer an intersection of globs alone.
		_, want := p.Witness(p.Inter(append(parts, p.Comp(p.Letter('z')))...))
		require.Equal(t, want, found, "seed %d", seed)
		for _, part := range parts {
			require.True(t, !found || p.After(part, witness).Nullable(), "seed %d", seed)
		}
		verdicts[found]++
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 50)
}

func TestLongTextsAgreeWithDerivatives(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(120) {
		p, random := regex.NewPool(&budget.Meter{}), rand.New(rand.NewPCG(seed, 0))
		r := drawPattern(p, random, 8, "a", "bb", ".", ".*", ".*aabab", "(a|b|ab){0,70}")
		text := make([]rune, 300)
		for i := range text {
			text[i] = 'a' + random.Int32N(2)
		}
		want := p.After(r, text).Nullable()
		require.Equal(t, want, p.Matches(r, text), "seed %d", seed)
		verdicts[want]++
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 15)
}

func TestHugeGlobsTakeLinearSteps(t *testing.T) {
	const letters = 10_000
	meter := &budget.Meter{}
	p := regex.NewPool(meter)
	gapped := regextest.Parse(p, strings.Repeat(".*a.*b", letters/2))
	require.False(t, p.IsEmpty(p.Inter(gapped, regextest.Parse(p, strings.Repeat("a.c", letters/2)+"b"))))
	require.True(t, p.IsEmpty(p.Inter(gapped, regextest.Parse(p, strings.Repeat("b.c", letters/2-1)+"b"))))
	require.True(t, p.IsEmpty(p.Inter(gapped, p.Concat(gapped, p.Letter('c')))))
	require.Less(t, meter.Used(), int64(200*letters))
}

func TestNearMatchesTakeLinearSteps(t *testing.T) {
	const run = 4000
	meter := &budget.Meter{}
	p := regex.NewPool(meter)
	start, end := p.FirstMatch(regextest.Parse(p, "a+b"), []rune(strings.Repeat("a", run)+"caab"), true)
	require.Equal(t, []int{run + 1, run + 4}, []int{start, end})
	require.Less(t, meter.Used(), int64(20*run))
}
