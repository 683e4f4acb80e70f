// Package spell writes short regular expressions for automata: as terms, and as patterns of package regexp.
//
// No method is best for all languages, so it tries several and keeps the shortest result.
package spell

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

const (
	// attemptSteps, some 50 ms, is the least that each further method gets.
	attemptSteps = 2_000_000
	// shortEnough is the size up to which an expression reads better without intersection and complement.
	shortEnough = 10
	// booleanSize is the size of those operators. They are worth a few letters, since fewer tools and people read them.
	booleanSize = 2
	// maxSize is the size of every expression too large to measure.
	maxSize = 1 << 40
)

// A writer builds expressions in their shortest forms.
type writer struct {
	*regex.Pool
	automata *nfa.Pool
	sizes    map[*regex.Regex]int64
}

func newWriter(p *regex.Pool) *writer {
	return &writer{Pool: p, automata: p.Automata(), sizes: map[*regex.Regex]int64{}}
}

// size counts the letters, ranges and operators of an expression, written out.
func (w *writer) size(r *regex.Regex) int64 {
	size, isKnown := w.sizes[r]
	if isKnown {
		return size
	}
	switch r.Kind() {
	case regex.Class:
		size = int64(min(len(r.Set()), 1+len(r.Set().Complement())))
	case regex.Literal:
		size, _ = r.Bounds()
	case regex.Inter, regex.Comp:
		size = booleanSize
	case regex.Concat:
	default:
		size = 1
	}
	for _, part := range r.Parts() {
		size = min(size+w.size(part), maxSize)
	}
	w.sizes[r] = size
	return size
}

// improve returns what a method finds within its steps, if that is shorter than the best so far, which may be nil.
func (w *writer) improve(best *regex.Regex, steps int64, method func() *regex.Regex) *regex.Regex {
	var found *regex.Regex
	w.automata.Meter().Try(steps, func() { found = method() })
	if found != nil && (best == nil || w.size(found) < w.size(best)) {
		return found
	}
	return best
}

// steps returns what a method may take on an automaton.
func steps(a *nfa.NFA) int64 {
	const stepsPerEdge = 1000
	return attemptSteps + stepsPerEdge*int64(len(a.AllEdges()))
}

// plain returns an expression without intersection and complement, or nil if it finds none within its steps.
func (w *writer) plain(a *nfa.NFA) *regex.Regex {
	best := w.fromStates(a)
	if best != nil && w.size(best) <= shortEnough {
		return best
	}
	return w.improve(best, attemptSteps, func() *regex.Regex { return w.surrounded(a) })
}

// surrounded returns C*MC*, or nil, for the letters C that may stand on both sides of each word, and the words M that have none to spare.
func (w *writer) surrounded(a *nfa.NFA) *regex.Regex {
	var loops []charset.Range
	for _, e := range a.Edges(0) {
		letter := w.automata.Char(charset.Set{e.Label})
		if w.automata.Subset(w.automata.Concat(letter, a), a) && w.automata.Subset(w.automata.Concat(a, letter), a) {
			loops = append(loops, e.Label)
		}
	}
	if len(loops) == 0 {
		return nil
	}
	letters := charset.Of(loops...)
	padded := w.automata.Union(w.automata.Concat(w.automata.Char(letters), a), w.automata.Concat(a, w.automata.Char(letters)))
	core := w.fromStates(w.automata.Intersect(a, w.automata.Complement(padded)))
	if core == nil {
		return nil
	}
	return w.concat(w.concat(w.Star(w.Class(letters)), core), w.Star(w.Class(letters)))
}

// fromStates eliminates the states of three automata for a language, and returns the shortest result or nil.
func (w *writer) fromStates(a *nfa.NFA) *regex.Regex {
	if a.IsEmpty() {
		return w.None
	}
	best := w.improve(nil, steps(a), func() *regex.Regex { return w.eliminate(w.pruned(w.automata.Determinize(a))) })
	best = w.improve(best, steps(a), func() *regex.Regex {
		return w.Reverse(w.eliminate(w.pruned(w.automata.Determinize(w.automata.Reverse(a)))))
	})
	return w.improve(best, steps(a), func() *regex.Regex { return w.eliminate(&a.Graph) })
}

// A Vocabulary holds what a language was made from. A short expression can often be built from it too.
type Vocabulary struct {
	Expressions []*regex.Regex
	Languages   []*nfa.NFA
}

// Shortest returns an expression for a language.
func Shortest(p *regex.Pool, a *nfa.NFA, vocabulary Vocabulary) *regex.Regex {
	w := newWriter(p)
	best := w.plain(a)
	if best == nil || w.size(best) > shortEnough {
		best = w.improve(best, steps(a), func() *regex.Regex { return w.combination(a, vocabulary) })
		best = w.improve(best, attemptSteps, func() *regex.Regex { return w.complement(a) })
	}
	if best == nil {
		best = w.eliminate(&a.Graph)
	}
	return w.rewrite(best, w.portable)
}

func (w *writer) complement(a *nfa.NFA) *regex.Regex {
	if others := w.plain(w.automata.Complement(a)); others != nil {
		return w.Comp(others)
	}
	return nil
}

// maxRepeated is the count up to which a repeated letter reads better written out.
const maxRepeated = 4

// rewrite rebuilds an expression from its leaves up, and passes each part through a function.
func (w *writer) rewrite(root *regex.Regex, change func(*regex.Regex) *regex.Regex) *regex.Regex {
	done := map[*regex.Regex]*regex.Regex{}
	var visit func(*regex.Regex) *regex.Regex
	visit = func(r *regex.Regex) *regex.Regex {
		if done[r] != nil {
			return done[r]
		}
		parts := slices.Clone(r.Parts())
		if r.Kind() == regex.Concat {
			parts = r.Factors()
		}
		for i, part := range parts {
			parts[i] = visit(part)
		}
		done[r] = change(w.with(r, parts))
		return done[r]
	}
	return visit(root)
}

func (w *writer) with(r *regex.Regex, parts []*regex.Regex) *regex.Regex {
	switch r.Kind() {
	case regex.Concat:
		return w.Concat(parts...)
	case regex.Union:
		return w.Union(parts...)
	case regex.Inter:
		return w.Inter(parts...)
	case regex.Comp:
		return w.Comp(parts[0])
	case regex.Loop:
		least, most := r.Counts()
		return w.Loop(parts[0], least, most)
	}
	return r
}

// portable writes a short run of a word as a word, and a loop without an upper bound with a star, which all solvers read.
func (w *writer) portable(r *regex.Regex) *regex.Regex {
	loop := runOf(r)
	_, isWord := loop.body.OnlyWord()
	switch {
	case loop.most == regex.Infinite && loop.least > 1:
		return w.Concat(w.portable(w.Loop(loop.body, loop.least, loop.least)), w.Star(loop.body))
	case loop.least == loop.most && loop.least <= maxRepeated && isWord:
		return w.Concat(slices.Repeat([]*regex.Regex{loop.body}, int(loop.least))...)
	}
	return r
}
