package superstring_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/procedures/superstring"
)

// stretchOf reads a dot as either a or b.
func stretchOf(text []rune) (s regex.Stretch) {
	for _, c := range text {
		if c == '.' {
			s = append(s, charset.Set{{Lo: 'a', Hi: 'b'}})
		} else {
			s = append(s, charset.Single(c))
		}
	}
	return s
}

func stretchesOf(words [][]rune) (stretches []regex.Stretch) {
	for _, w := range words {
		stretches = append(stretches, stretchOf(w))
	}
	return stretches
}

func TestBoundsHoldForWordsWithClasses(t *testing.T) {
	texts, pieces := regextest.Words("ab", 9), regextest.Words("ab.", 4)
	tight := 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		var words [][]rune
		var patterns []*regexp.Regexp
		for i := range 3 {
			words = append(words, pieces[1+random.IntN(len(pieces)-1)])
			patterns = append(patterns, regexp.MustCompile(string(words[i])))
		}
		first := slices.IndexFunc(texts, func(text []rune) bool {
			return !slices.ContainsFunc(patterns, func(p *regexp.Regexp) bool { return !p.MatchString(string(text)) })
		})
		if first < 0 {
			continue
		}
		solution, _ := superstring.New(&budget.Meter{}, nil, nil, stretchesOf(words)).Within(len(texts[first]))
		require.NotNil(t, solution, "seed %d", seed)
		if solution.Length == len(texts[first]) {
			tight++
		}
	}
	require.Greater(t, tight, 75)
}

func TestShortestAgreesWithEnumeration(t *testing.T) {
	texts, pieces := regextest.Words("ab", 13), regextest.Words("ab", 4)
	compared := 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		prefix, suffix := pieces[random.IntN(7)], pieces[random.IntN(7)]
		var words [][]rune
		for range 1 + random.IntN(5) {
			words = append(words, pieces[1+random.IntN(len(pieces)-1)])
		}
		solves := func(letters []rune) bool {
			text := string(letters)
			isMissing := func(w []rune) bool { return !strings.Contains(text, string(w)) }
			return strings.HasPrefix(text, string(prefix)) && strings.HasSuffix(text, string(suffix)) && !slices.ContainsFunc(words, isMissing)
		}
		puzzle, first := superstring.New(&budget.Meter{}, stretchOf(prefix), stretchOf(suffix), stretchesOf(words)), slices.IndexFunc(texts, solves)
		if puzzle == nil || first < 0 {
			continue
		}
		shortest := len(texts[first])
		require.LessOrEqual(t, puzzle.Least(), shortest, "seed %d", seed)
		none, least := puzzle.Within(shortest - 1)
		require.Nil(t, none, "seed %d", seed)
		require.Equal(t, shortest, least, "seed %d", seed)
		best, _ := puzzle.Within(shortest)
		for _, solution := range []*superstring.Solution{best, puzzle.Greedy()} {
			added := solution.Length - len(solution.Body)
			require.True(t, solves(slices.Concat(solution.Body.Pick(), suffix[len(suffix)-added:])), "seed %d", seed)
		}
		require.Equal(t, shortest, best.Length, "seed %d", seed)
		compared++
	}
	require.Greater(t, compared, 100)
}

func TestAllWordsOfFiveBitsFitADeBruijnSequence(t *testing.T) {
	var words [][]rune
	for n := range 32 {
		words = append(words, []rune(fmt.Sprintf("%05b", n)))
	}
	puzzle := superstring.New(&budget.Meter{}, nil, nil, stretchesOf(words))
	require.Equal(t, 36, puzzle.Least())
	solution, _ := puzzle.Within(36)
	require.Len(t, solution.Body, 36)
}
