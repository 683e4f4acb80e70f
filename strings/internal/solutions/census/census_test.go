package census

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
)

func TestListsHoldEachWordOnce(t *testing.T) {
	meter := &budget.Meter{}
	p := regex.NewPool(meter)
	for _, pattern := range []string{"", "[^\\s\\S]", "[a-c]*", "(ab|c)*a?", "[a-c]*a[ab]", "abca", "a|[bc]{2}", "(aaa)*"} {
		dfa := p.Automata().Determinize(p.Automaton(regextest.Parse(p, pattern)))
		for maxLen := range 6 {
			var want, got []string
			for _, word := range regextest.Words("abc", maxLen) {
				if dfa.Accepts(word) {
					want = append(want, string(word))
				}
			}
			slices.Sort(want)
			list := NewList(meter, &dfa.Graph, int64(maxLen))
			for i := range list.Len().Int64() {
				got = append(got, string(list.At(big.NewInt(i))))
			}
			require.Equal(t, want, got, pattern)
			require.EqualValues(t, len(want), Count(meter, &dfa.Graph, int64(maxLen)).Int64(), pattern)
		}
	}
}
