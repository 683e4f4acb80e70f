package charset_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// letters lie at both ends of the alphabet, where ranges touch each other and its borders.
var letters = []rune{0, 1, 2, 3, 4, 5, charset.Max - 2, charset.Max - 1, charset.Max}

func draw(random *rand.Rand) (ranges []charset.Range) {
	for range random.IntN(4) {
		a, b := letters[random.IntN(len(letters))], letters[random.IntN(len(letters))]
		ranges = append(ranges, charset.Range{Lo: min(a, b), Hi: max(a, b)})
	}
	return ranges
}

func holds(ranges []charset.Range, c rune) bool {
	return slices.ContainsFunc(ranges, func(r charset.Range) bool { return r.Lo <= c && c <= r.Hi })
}

func requireSet(t *testing.T, s charset.Set, want func(rune) bool) {
	t.Helper()
	for i, r := range s {
		require.True(t, 0 <= r.Lo && r.Lo <= r.Hi && r.Hi <= charset.Max, s)
		require.True(t, i == 0 || s[i-1].Hi+1 < r.Lo, "the ranges of %v touch", s)
	}
	for _, c := range letters {
		require.Equal(t, want(c), s.Has(c), "%d in %v", c, s)
		require.Equal(t, want(c), s.Meets(c, c), "%d in %v", c, s)
	}
}

func TestOperationsAgreeWithMembership(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		a, b := draw(random), draw(random)
		s, u := charset.Of(slices.Clone(a)...), charset.Of(slices.Clone(b)...)
		requireSet(t, s.Union(u), func(c rune) bool { return holds(a, c) || holds(b, c) })
		requireSet(t, s.Intersect(u), func(c rune) bool { return holds(a, c) && holds(b, c) })
		requireSet(t, s.Complement(), func(c rune) bool { return !holds(a, c) })
		requireSet(t, s, func(c rune) bool { return holds(a, c) })
		require.True(t, s.Union(s.Complement()).IsAll(), s)
	}
}

func TestReadableLettersComeFirst(t *testing.T) {
	s := charset.Set{{Lo: '\n', Hi: '\n'}, {Lo: ' ', Hi: '!'}, {Lo: '9', Hi: '9'}, {Lo: 'Z', Hi: '['}, {Lo: 'z', Hi: 'z'}}
	assert.Equal(t, "zZ9![ \n", string(slices.Collect(s.Each)))
	assert.Equal(t, 'z', s.Pick())
	assert.Equal(t, 'a', charset.Pick(0, charset.Max))
	assert.Len(t, slices.Collect(charset.All().Each), charset.Max+1, "each letter comes once")
}
