package regular_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/theory/term"
)

func TestADerivativeIsAcceptedOnlyForLettersThatHaveIt(t *testing.T) {
	accepted, rejected := 0, 0
	for seed := range *trials {
		s := newSampler(seed)
		rest := s.language(2)
		first := s.App(term.OpReRange, s.Store.Str(s.letters[:1]), s.Store.Str([]rune{pick(s, s.letters...)}))
		language := s.App(term.OpReUnion, s.App(term.OpReConcat, first, rest), s.language(1))
		lo, hi := pick(s, s.letters...), pick(s, s.letters...)
		if s.apply("derivative", s.Store.Var("n", term.Int), s.Store.Int(int64(lo)), s.Store.Int(int64(hi)), language, rest) != nil {
			rejected++
			continue
		}
		accepted++
		for _, c := range s.letters {
			whole := s.App(term.OpConcat, s.Store.Str([]rune{c}), s.x)
			agree := s.Eq(s.App(term.OpInRe, whole, language), s.App(term.OpInRe, s.x, rest))
			for _, word := range s.words() {
				require.True(t, c < lo || hi < c || s.holds(t, agree, word), "%v at %q", agree, string(word))
			}
		}
	}
	assert.Greater(t, min(accepted, rejected), *trials/10)
}
