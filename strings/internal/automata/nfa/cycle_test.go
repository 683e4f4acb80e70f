package nfa

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
)

// prefixesOfRepeats returns the automaton of the prefixes of text·text·…, from a cycle that spells text several times.
func prefixesOfRepeats(p *Pool, text []rune, times int) *NFA {
	var b Builder
	size := State(len(text) * times)
	for range size {
		b.State(true)
	}
	for q := range size {
		c := text[int(q)%len(text)]
		b.Edge(q, c, c, (q+1)%size)
	}
	return p.Finish(&b)
}

func TestLongCyclesAreMinimisedInLinearSteps(t *testing.T) {
	const period, stepsPerState = 3000, 200
	text := make([]rune, period)
	text[period/2] = 'b'
	var meter budget.Meter
	require.Equal(t, period, prefixesOfRepeats(NewPool(&meter), text, 2).Size())
	require.Less(t, meter.Used(), int64(2*period*stepsPerState))
}

func TestCyclesOfOneLanguageBecomeOneAutomaton(t *testing.T) {
	p := NewPool(new(budget.Meter))
	random := rand.New(rand.NewPCG(1, 0))
	for range 100 {
		text := make([]rune, 61) // a prime, so the text is no repetition
		for range 1 + random.IntN(4) {
			text[random.IntN(len(text))] = 'b'
		}
		once := prefixesOfRepeats(p, text, 1)
		require.Equal(t, len(text), once.Size())
		require.Same(t, once, prefixesOfRepeats(p, text, 3))
	}
}
