package word_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/strings/internal/automata/word"
)

func TestSearchesAgreeWithTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	draw := func(least, most int) string {
		letters := make([]byte, least+random.IntN(most-least+1))
		for i := range letters {
			letters[i] = "aab"[random.IntN(3)]
		}
		return string(letters)
	}
	for range 2000 {
		text, pattern := draw(0, 12), draw(1, 4)
		require.Equal(t, strings.Index(text, pattern), word.Index([]rune(text), []rune(pattern), 0), "%q in %q", pattern, text)
		require.Equal(t, strings.LastIndex(text, pattern), word.LastIndex([]rune(text), []rune(pattern)), "%q in %q", pattern, text)
		var pieces []string
		for _, piece := range word.Split([]rune(text), word.Literal([]rune(pattern)), true) {
			pieces = append(pieces, string(piece))
		}
		require.Equal(t, strings.Split(text, pattern), pieces)
	}
}
