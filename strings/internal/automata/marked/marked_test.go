package marked

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
)

// A claim is a relation on the marks 0 and 1, with its plain meaning.
type claim struct {
	relation Relation
	holds    func(word []rune, at map[Mark]int) bool
}

type world struct {
	*rand.Rand
	*Pool
	regexes *regex.Pool
}

func newWorld(seed uint64) world {
	regexes := regex.NewPool(&budget.Meter{})
	return world{rand.New(rand.NewPCG(seed, 0)), NewPool(regexes.Automata(), 0), regexes}
}

func (w world) language(pattern string) *nfa.NFA {
	return w.regexes.Automaton(regextest.Parse(w.regexes, pattern))
}

func (w world) draw(depth int) claim {
	if depth == 0 {
		ends := [][2]Mark{{Start, End}, {Start, 0}, {0, 1}, {1, 0}, {1, End}}[w.IntN(5)]
		language := w.language([]string{"a*b", "[ab]*ab", "(ab|b)*", "b?"}[w.IntN(4)])
		relation := w.Spells([]Piece{{From: ends[0], To: ends[1]}, {Text: []rune("b")}}, language)
		return claim{relation, func(word []rune, at map[Mark]int) bool {
			return at[ends[0]] <= at[ends[1]] && language.Accepts([]rune(string(word[at[ends[0]]:at[ends[1]]])+"b"))
		}}
	}
	a, b := w.draw(depth-1), w.draw(depth-1)
	sum := Sum{map[Mark]int64{0: w.Int64N(5) - 2, 1: w.Int64N(5) - 2, End: w.Int64N(3) - 1}, w.Int64N(7) - 3}
	value := func(at map[Mark]int) int64 {
		return sum.Const + sum.Weights[0]*int64(at[0]) + sum.Weights[1]*int64(at[1]) + sum.Weights[End]*int64(at[End])
	}
	switch w.IntN(5) {
	case 0:
		return claim{w.And(a.relation, b.relation), func(word []rune, at map[Mark]int) bool { return a.holds(word, at) && b.holds(word, at) }}
	case 1:
		return claim{w.Divides(a.relation, 3, sum), func(word []rune, at map[Mark]int) bool { return a.holds(word, at) && value(at)%3 == 0 }}
	case 2, 3:
		if part, isCounted := w.AtMostZero(a.relation, sum); isCounted {
			return claim{part, func(word []rune, at map[Mark]int) bool { return a.holds(word, at) && value(at) <= 0 }}
		}
	}
	return claim{w.Or(a.relation, b.relation), func(word []rune, at map[Mark]int) bool { return a.holds(word, at) || b.holds(word, at) }}
}

func TestRelationsAgreeWithTheirMeaning(t *testing.T) {
	for seed := range uint64(60) {
		w := newWorld(seed)
		c := w.draw(2)
		words := w.Factor(c.relation, Start, End)
		joined := w.automata.Empty()
		w.Products(c.relation, []Mark{0, 1}, func(p Product) { joined = w.automata.Union(joined, w.automata.Concat(p.Cells...)) })
		require.Same(t, w.automata.Determinize(words), w.automata.Determinize(joined), "seed %d", seed)
		prefixes := w.Factor(c.relation, Start, 0)
		for _, word := range regextest.Words("ab", 5) {
			holds := false
			for i := range (len(word) + 1) * (len(word) + 1) {
				at := map[Mark]int{Start: 0, 0: i % (len(word) + 1), 1: i / (len(word) + 1), End: len(word)}
				if c.holds(word, at) {
					holds = true
					require.True(t, prefixes.Accepts(word[:at[0]]), "seed %d: %q", seed, word)
				}
			}
			require.Equal(t, holds, words.Accepts(word), "seed %d: %q", seed, word)
		}
	}
}

func TestTheMiddleIsCountedOnlyInShortWords(t *testing.T) {
	w := newWorld(0)
	firstHalf := Sum{Weights: map[Mark]int64{0: 2, End: -1}}
	_, isCounted := w.AtMostZero(w.Constant(true), firstHalf)
	require.False(t, isCounted)
	part, isCounted := w.AtMostZero(Relation{words: w.language("a{0,9}")}, firstHalf)
	require.True(t, isCounted)
	require.Same(t, w.language("a{0,4}"), w.Factor(part, Start, 0))
}
