package term

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLanguageTooLargeToPrintStillMatches(t *testing.T) {
	s := NewStore()
	language := s.App(OpReRange, s.Str([]rune("a")), s.Str([]rune("c")))
	for range 40 {
		language = s.App(OpReConcat, language, language)
	}
	_, err := NewModel().Eval(language)
	assert.ErrorIs(t, err, ErrTooLarge)

	in, err := NewModel().Eval(s.App(OpInRe, s.Str([]rune("ab")), language))
	assert.NoError(t, err)
	assert.False(t, in.Bool())
}
