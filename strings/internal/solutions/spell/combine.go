package spell

// This file writes a language as a Boolean combination of the expressions that it was made from.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

// combination writes a language as an intersection, or returns nil. The parts are expressions of the vocabulary that hold
// the language, the complements of those that it avoids, the bounds on its letters and lengths, and a union of any others.
func (w *writer) combination(a *nfa.NFA, vocabulary Vocabulary) *regex.Regex {
	var others []*regex.Regex
	supersets := []*regex.Regex{w.outline(a)}
	for _, larger := range vocabulary.Languages {
		if larger.Size() < a.Size() && w.automata.Subset(a, larger) {
			supersets = append(supersets, cmp.Or(w.plain(larger), w.All))
		}
	}
	for _, r := range vocabulary.Expressions {
		switch own := w.Automaton(r); {
		case w.automata.Subset(a, own):
			supersets = append(supersets, r)
		case !own.AnyFinal(w.automata.After(own, []nfa.State{0}, a)):
			supersets = append(supersets, w.Comp(r))
		default:
			others = append(others, r)
		}
	}
	slices.SortStableFunc(supersets, w.compare)
	var parts []*regex.Regex
	common := w.automata.All()
	for _, r := range supersets {
		if !w.automata.Subset(common, w.Automaton(r)) {
			parts = append(parts, r)
			common = w.automata.Intersect(common, w.Automaton(r))
		}
	}
	if !w.automata.Subset(common, a) {
		others = slices.DeleteFunc(others, func(r *regex.Regex) bool {
			return !w.automata.Subset(w.automata.Intersect(common, w.Automaton(r)), a)
		})
		parts = append(parts, w.union(others...))
		if !w.automata.Subset(a, w.Automaton(parts[len(parts)-1])) {
			return nil
		}
	}
	return w.Inter(w.needed(parts, a)...)
}

// compare puts short expressions first, but complements last: most of those rule out nothing that the others allow.
func (w *writer) compare(r, s *regex.Regex) int {
	rank := func(r *regex.Regex) int64 {
		if r.Kind() == regex.Comp {
			return maxSize + w.size(r)
		}
		return w.size(r)
	}
	return cmp.Compare(rank(r), rank(s))
}

// outline returns the words with the letters of a language, and with lengths within its bounds.
func (w *writer) outline(a *nfa.NFA) *regex.Regex {
	longest := int64(0)
	for _, lengths := range w.automata.Lengths(a) {
		if lengths.Last == nfa.Unbounded {
			return w.Star(w.Class(a.Letters()))
		}
		longest = max(longest, lengths.Last)
	}
	return w.Loop(w.Class(a.Letters()), int64(a.MinLen()), longest)
}

// needed drops the parts of an intersection without which it still lies within a language.
func (w *writer) needed(parts []*regex.Regex, a *nfa.NFA) []*regex.Regex {
	for i := len(parts) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(parts), i, i+1)
		common := w.automata.All()
		for _, r := range fewer {
			common = w.automata.Intersect(common, w.Automaton(r))
		}
		if w.automata.Subset(common, a) {
			parts = fewer
		}
	}
	return parts
}
