package fst

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
)

// draw returns a reduced automaton with two tapes over a and b.
func draw(t *rapid.T, meter *budget.Meter) *Automaton {
	first, second := Letters(0).Within(0, 'a', 'b'), Letters(1).Within(1, 'a', 'b')
	both := first.Meet(second)
	labels := []*Label{
		both, Copy('a', 'b', 0), Copy('a', 'a', 1), Copy('b', 'b', 0), both.AtMost(1, 0, 0),
		first, second, first.Within(0, 'a', 'a'), second.Within(1, 'b', 'b'), Letters(),
	}
	return Explore(meter, 2, 0, func(x *Explorer[int], _ int) bool {
		for range rapid.IntRange(1, 3).Draw(t, "edges") {
			x.Edge(rapid.SampledFrom(labels).Draw(t, "label"), rapid.IntRange(0, 2).Draw(t, "to"))
		}
		return rapid.IntRange(0, 2).Draw(t, "final") < 2
	}).Reduce(meter)
}

func eachPair(visit func(x, y []rune)) {
	words := regextest.Words("ab", 3)
	for _, x := range words {
		for _, y := range words {
			visit(x, y)
		}
	}
}

// outputs returns the words on one tape that go with w on the other.
func outputs(pool *nfa.Pool, a *Automaton, tape int, w []rune) *nfa.NFA {
	return Join(pool.Meter(), a, 1-tape, FromNFA(pool.Meter(), pool.Word(w)), 0).Language(pool, tape)
}

func TestOperationsAgreeWithWords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		meter := &budget.Meter{}
		pool, a, b := nfa.NewPool(meter), draw(t, meter), draw(t, meter)
		composed, reversed, inverse := Compose(meter, a, b), a.Reverse(meter), a.View(meter, Tapes(1, 0))
		after, before := map[string]*nfa.NFA{}, map[string]*nfa.NFA{}
		for _, w := range regextest.Words("ab", 3) {
			after[string(w)], before[string(w)] = outputs(pool, a, 1, w), outputs(pool, b, 0, w)
		}
		eachPair(func(x, y []rune) {
			holds := a.Accepts(meter, x, y)
			require.Equal(t, holds, after[string(x)].Accepts(y))
			require.Equal(t, holds, inverse.Accepts(meter, y, x))
			require.Equal(t, !pool.Intersect(after[string(x)], before[string(y)]).IsEmpty(), composed.Accepts(meter, x, y))
			require.False(t, holds && len(x) != len(y) && a.SameLength(meter, 0, 1))
			x, y = slices.Clone(x), slices.Clone(y)
			slices.Reverse(x)
			slices.Reverse(y)
			require.Equal(t, holds, reversed.Accepts(meter, x, y))
		})
	})
}

func TestComplement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		meter := &budget.Meter{}
		pool, a := nfa.NewPool(meter), draw(t, meter)
		longest := 4
		if !a.IsFunction(meter) {
			longest = 12 // the search stops at the first witness
		}
		ambiguous := slices.ContainsFunc(regextest.Words("ab", longest), func(x []rune) bool {
			image := outputs(pool, a, 1, x)
			_, single := image.OnlyWord()
			return !single && !image.IsEmpty()
		})
		require.Equal(t, !ambiguous, a.IsFunction(meter))
		complement := a.Complement(pool)
		if complement == nil {
			require.True(t, ambiguous && !a.SameLength(meter, 0, 1))
			return
		}
		eachPair(func(x, y []rune) { require.NotEqual(t, a.Accepts(meter, x, y), complement.Accepts(meter, x, y)) })
	})
}

func TestComplementOfDelayedLengthPreservingRelation(t *testing.T) {
	meter := &budget.Meter{}
	steps := []*Label{Letters(0), Copy('a', 'b', 0), Letters(1)}
	a := Explore(meter, 2, 0, func(x *Explorer[int], q int) bool {
		x.Edge(steps[q], (q+1)%3)
		return q == 0
	})
	complement := a.Complement(nfa.NewPool(meter))
	eachPair(func(x, y []rune) { require.NotEqual(t, a.Accepts(meter, x, y), complement.Accepts(meter, x, y)) })
}

func TestIdentifyAndApproachEncloseTheDiagonal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		meter := &budget.Meter{}
		pool, a := nfa.NewPool(meter), draw(t, meter)
		limits := Limits{rapid.IntRange(0, 4).Draw(t, "delay"), rapid.IntRange(1, 2).Draw(t, "width")}
		equal, exact := a.Identify(meter, 0, 1, limits)
		under, over := equal.Language(pool, 2), a.Approach(meter, 0, 1, limits)
		require.True(t, exact || !a.SameLength(meter, 0, 1) || limits != Limits{4, 2})
		for _, w := range regextest.Words("ab", 4) {
			if a.Accepts(meter, w, w) {
				require.True(t, over.Accepts(meter, w, w) && (under.Accepts(w) || !exact))
			} else {
				require.False(t, under.Accepts(w))
			}
		}
	})
}

func TestDistinguishFindsDifferentWords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		meter := &budget.Meter{}
		a := draw(t, meter)
		apart := a.Distinguish(meter, 0, 1, 6)
		require.Equal(t, a.AlwaysEqual(meter, 0, 1), apart.IsEmpty())
		eachPair(func(x, y []rune) {
			require.Equal(t, a.Accepts(meter, x, y) && !slices.Equal(x, y), apart.Accepts(meter, x, y))
		})
	})
}

func TestLiftFindsTheHiddenTape(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		meter := &budget.Meter{}
		pool, a := nfa.NewPool(meter), draw(t, meter)
		for _, x := range regextest.Words("ab", 3) {
			run, ok := a.Lift(meter, Tapes(0), Run{1, x})
			require.Equal(t, !outputs(pool, a, 1, x).IsEmpty(), ok)
			require.True(t, !ok || slices.Equal(run.Word(0), x) && a.Accepts(meter, x, run.Word(1)))
		}
	})
}

func TestLabelsStayWithinTheAlphabet(t *testing.T) {
	lo, hi := Copy(0, charset.Max, 5).Range(0)
	require.Equal(t, []rune{0, charset.Max - 5}, []rune{lo, hi})
	require.Nil(t, Copy(0, 4, -5))
}
