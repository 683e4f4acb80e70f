package term

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAModelKeepsBoundedMemory(t *testing.T) {
	s := NewStore()
	hundred := s.Str(make([]rune, 100))
	twice := s.App(OpConcat, hundred, hundred)
	m := NewModel()
	m.kept = maxKept - 1000
	_, err := m.Eval(s.App(OpSubstr, twice, s.Int(0), s.Int(200)))
	require.NoError(t, err, "a part of a word takes no memory of its own")
	_, err = m.Eval(s.App(OpRev, twice))
	require.ErrorIs(t, err, ErrTooLarge)
}
