package observe_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/observe"
	"github.com/weftsolver/weft/theory/term"
)

func TestTheFormulaHoldsOfJustTheWordsThatReachTheStates(t *testing.T) {
	s, regexes := term.NewStore(), regex.NewPool(new(budget.Meter))
	words := regextest.Words("ab", 4)
	for _, pattern := range []string{".*aab.*", "(ab)*a", "a.*ba"} {
		for _, backwards := range []bool{false, true} {
			language := regexes.Term(s, regextest.Parse(regexes, pattern))
			o := observe.New(s, regexes, observer.Question{Language: language, Context: s.Str([]rune("a")), Backwards: backwards})
			for _, seen := range words {
				states := []int32{o.State(nil), o.State(seen)}
				slices.Sort(states)
				states = slices.Compact(states)
				for _, word := range words {
					holds, err := term.NewModel().Eval(o.Reaches(s.Str(word), states))
					require.NoError(t, err)
					require.Equal(t, slices.Contains(states, o.State(word)), holds.Bool(), "%s on %q", pattern, string(word))
				}
			}
		}
	}
}
