package problem

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// A Relation holds words to a rational relation, or one word to the reverse of another.
type Relation struct {
	// Machine is reduced and has a tape for each track. Without one, two tracks are equal or Reversed.
	Machine *fst.Automaton
	Tracks  []Word
	Why     Reasons
	// Reversed says that Tracks[1] is the reverse of Tracks[0].
	Reversed bool
}

// Holds reports whether the relation holds, given a word for each variable.
func (r Relation) Holds(env *Env, words [][]rune) bool {
	texts := make([][]rune, len(r.Tracks))
	for i, track := range r.Tracks {
		texts[i] = track.Eval(words)
		env.Meter.Tick(1 + len(texts[i])/8)
	}
	if r.Reversed {
		slices.Reverse(texts[0])
	}
	if r.Machine == nil {
		return slices.Equal(texts[0], texts[1])
	}
	return r.Machine.Accepts(env.Meter, texts...)
}

// Images returns, given a language for each track, the words of each that the relation leaves.
func (r Relation) Images(pool *nfa.Pool, langs []*nfa.NFA) []*nfa.NFA {
	if r.Reversed {
		first := pool.Intersect(langs[0], pool.Reverse(langs[1]))
		return []*nfa.NFA{first, pool.Reverse(first)}
	}
	if r.Machine == nil {
		both := pool.Intersect(langs[0], langs[1])
		return []*nfa.NFA{both, both}
	}
	restricted := r.Machine.Restrict(pool.Meter(), langs)
	images := make([]*nfa.NFA, len(langs))
	for i := range images {
		images[i] = restricted.Language(pool, i)
	}
	return images
}
