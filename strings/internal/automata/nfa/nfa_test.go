package nfa_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
)

// draw returns a random automaton, and a matcher that follows its edges as they were given.
func draw(t *rapid.T, p *nfa.Pool) (*nfa.NFA, func([]rune) bool) {
	n := rapid.Int32Range(1, 6).Draw(t, "states")
	state, letter := rapid.Int32Range(0, n-1), rapid.Int32Range('a', 'c')
	final := rapid.SliceOfN(rapid.Bool(), int(n), int(n)).Draw(t, "final")
	edges := make([][]nfa.Edge, n)
	var b nfa.Builder
	for _, f := range final {
		b.State(f)
	}
	for range 2 * n {
		from, lo := state.Draw(t, "from"), letter.Draw(t, "lo")
		e := nfa.Edge{Label: charset.Range{Lo: lo, Hi: max(lo, letter.Draw(t, "hi"))}, To: state.Draw(t, "to")}
		edges[from] = append(edges[from], e)
		b.Edge(from, e.Label.Lo, e.Label.Hi, e.To)
	}
	var run func(q nfa.State, w []rune) bool
	run = func(q nfa.State, w []rune) bool {
		if len(w) == 0 {
			return final[q]
		}
		return slices.ContainsFunc(edges[q], func(e nfa.Edge) bool { return e.Label.Lo <= w[0] && w[0] <= e.Label.Hi && run(e.To, w[1:]) })
	}
	return p.Finish(&b), func(w []rune) bool { return run(0, w) }
}

func TestOperationsAgreeWithWordLists(t *testing.T) {
	words := regextest.Words("abc", 4)
	rapid.Check(t, func(t *rapid.T) {
		p := nfa.NewPool(&budget.Meter{})
		a, inA := draw(t, p)
		b, inB := draw(t, p)
		lengths := map[int]bool{}
		for _, w := range words {
			require.Equal(t, inA(w), a.Accepts(w))
			require.Equal(t, inA(w) && inB(w), p.Intersect(a, b).Accepts(w))
			require.Equal(t, inA(w) || inB(w), p.Union(a, b).Accepts(w))
			require.Equal(t, !inA(w), p.Complement(a).Accepts(w))
			require.Equal(t, inA(w) && len(w) == a.MinLen(), p.Shortest(a).Accepts(w))
			split := false
			for i := range len(w) + 1 {
				split = split || inA(w[:i]) && inB(w[i:])
			}
			require.Equal(t, split, p.Concat(a, b).Accepts(w))
			reversed := slices.Clone(w)
			slices.Reverse(reversed)
			require.Equal(t, inA(w), p.Reverse(a).Accepts(reversed))
			lengths[len(w)] = lengths[len(w)] || inA(w)
		}
		for n := range 40 {
			w, ok := p.WordOfLength(a, int64(n))
			require.Equal(t, ok, p.Lengths(a).Has(int64(n)))
			require.True(t, n > 4 || ok == lengths[n])
			require.True(t, !ok || len(w) == n && a.Accepts(w))
		}
		require.Equal(t, p.Intersect(a, p.Complement(b)).IsEmpty(), p.Subset(a, b))
		require.Same(t, p.Determinize(a), p.Complement(p.Complement(a)), "minimal automata are canonical")
		glued := p.Empty()
		for q := range nfa.State(a.Size()) {
			glued = p.Union(glued, p.Concat(p.Between(a, 0, q), p.Between(a, q, nfa.AnyFinal)))
		}
		require.Same(t, p.Determinize(a), p.Determinize(glued))
	})
}

func TestSimulationMergesWhereSubsetsExplode(t *testing.T) {
	regexes := regex.NewPool(&budget.Meter{})
	p := regexes.Automata()
	compile := func(pattern string) *nfa.NFA { return regexes.Automaton(regextest.Parse(regexes, pattern)) }
	a := compile(".*a.{12}")
	require.Equal(t, 14, a.Size())
	require.Same(t, a, p.Union(a, a))
	require.True(t, p.Subset(compile(".*ab.{11}"), a))
	require.False(t, p.Subset(a, compile(".*ab.{11}")))
}

func BenchmarkIntersect(b *testing.B) {
	for b.Loop() {
		regexes := regex.NewPool(&budget.Meter{})
		regexes.Automata().Intersect(
			regexes.Automaton(regextest.Parse(regexes, `([a-z]+\.){2,9}[a-z]{2,6}`)),
			regexes.Automaton(regextest.Parse(regexes, `.*(foo|bar).{5}`)))
	}
}

func TestSlicesAgreeWithBetween(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := nfa.NewPool(&budget.Meter{})
		a, _ := draw(t, p)
		via, _ := draw(t, p)
		states := rapid.SliceOfNDistinct(rapid.Int32Range(0, int32(a.Size())-1), 1, -1, rapid.ID)
		from, to := slices.Sorted(slices.Values(states.Draw(t, "from"))), slices.Sorted(slices.Values(states.Draw(t, "to")))
		union := p.Empty()
		for q := range nfa.State(a.Size()) {
			after := slices.ContainsFunc(from, func(r nfa.State) bool { return !p.Intersect(p.Between(a, r, q), via).IsEmpty() })
			before := slices.ContainsFunc(to, func(r nfa.State) bool { return !p.Intersect(p.Between(a, q, r), via).IsEmpty() })
			steps := slices.ContainsFunc(to, func(r nfa.State) bool { return p.Between(a, q, r).Accepts([]rune("b")) })
			require.Equal(t, after, slices.Contains(p.After(a, from, via), q))
			require.Equal(t, before, slices.Contains(p.Before(a, to, via), q))
			require.Equal(t, steps, slices.Contains(a.StepBack(to, 'b'), q))
			for _, r := range to {
				if slices.Contains(from, q) {
					union = p.Union(union, p.Between(a, q, r))
				}
			}
		}
		require.Same(t, p.Determinize(union), p.Determinize(p.Slice(a, from, to)))
		require.Equal(t, slices.Equal(p.Lengths(a), nfa.Lengths{{First: 1, Step: 1, Last: 1}}), a.IsOneLetter())
	})
}
