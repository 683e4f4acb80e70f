package regex

import (
	"encoding/binary"
	"slices"
)

// An antichain spares a search the subset construction under complements. Of two
// intersections that require the same, the one that excludes less has all the
// words of the other, so the other need not be explored.
type antichain struct {
	excluded map[string][][]*Regex // by what is required
	key      []byte
}

// maxRivals bounds the comparisons for one state.
const maxRivals = 32

// admit reports whether r is worth exploring, and how many alternatives it excludes.
func (a *antichain) admit(r *Regex) (size int, ok bool) {
	parts := []*Regex{r}
	if r.kind == Inter {
		parts = r.parts
	}
	var excluded []*Regex
	a.key = a.key[:0]
	for _, part := range parts {
		if part.kind == Comp {
			excluded = flatten(excluded, Union, part.parts)
		} else {
			a.key = binary.AppendUvarint(a.key, uint64(part.id))
		}
	}
	if len(excluded) == 0 {
		return 0, true
	}
	slices.SortFunc(excluded, byID)
	rivals := a.excluded[string(a.key)]
	if slices.ContainsFunc(rivals, func(rival []*Regex) bool { return isWithin(rival, excluded) }) {
		return 0, false
	}
	rivals = slices.DeleteFunc(rivals, func(rival []*Regex) bool { return isWithin(excluded, rival) })
	if a.excluded == nil {
		a.excluded = map[string][][]*Regex{}
	}
	if len(rivals) < maxRivals {
		a.excluded[string(a.key)] = append(rivals, excluded)
	}
	return len(excluded), true
}

func isWithin(small, large []*Regex) bool {
	return len(small) <= len(large) && !slices.ContainsFunc(small, func(r *Regex) bool { return !holds(large, r) })
}
