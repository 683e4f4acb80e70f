package tape

// This file holds what the cases of strings and of numbers have in common.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/marked"
)

// A guarded gives the value of a term wherever its guard holds. The guard defines the marks of the value.
type guarded[V any] struct {
	guard marked.Relation
	value V
}

// merged returns one case for each value, with no mark that the value does not need.
func merged[V any](t *tape, cases []guarded[V], marksOf func(V) []marked.Mark, areEqual func(a, b V) bool) (fewer []guarded[V]) {
	for _, c := range cases {
		t.Meter.Tick(4 + 4*len(fewer))
		if c.guard.IsEmpty() {
			continue
		}
		c.guard = t.keep(c.guard, marksOf(c.value)...)
		if i := slices.IndexFunc(fewer, func(other guarded[V]) bool { return areEqual(other.value, c.value) }); i >= 0 {
			fewer[i].guard = t.relations.Or(fewer[i].guard, c.guard)
		} else {
			fewer = append(fewer, c)
		}
	}
	return fewer
}
