package order

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

func TestLeastAgreesWithASortedList(t *testing.T) {
	p, random := regex.NewPool(new(budget.Meter)), rand.New(rand.NewPCG(1, 1))
	draw := func() string {
		word := make([]rune, random.IntN(4))
		for i := range word {
			word[i] = 'a' + random.Int32N(3)
		}
		return string(word)
	}
	for range 500 {
		words := []string{draw(), draw(), draw(), draw()}
		slices.Sort(words)
		language := p.None
		for _, word := range words {
			language = p.Union(language, p.Word([]rune(word)))
		}
		floor := draw()
		got, ok := least(p, language, []rune(floor), boundLetters)
		at, _ := slices.BinarySearch(words, floor)
		require.Equal(t, at < len(words), ok)
		if ok {
			require.Equal(t, words[at], string(got))
		}
	}
}

func TestLanguageWithoutAFirstWordGetsALowerBound(t *testing.T) {
	p := regex.NewPool(new(budget.Meter))
	bound, ok := least(p, p.Concat(p.Star(p.Letter('a')), p.Letter('b')), nil, 3)
	require.True(t, ok)
	require.Equal(t, "aaa", string(bound))
}
