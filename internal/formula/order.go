package formula

// This file orders terms, so that a set of them has one spelling.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// ByID orders terms as they were made, so each comes after its parts.
func ByID(a, b *term.Term) int { return a.ID() - b.ID() }

// Set returns a new list of some terms, in order and each once.
func Set(terms []*term.Term) []*term.Term {
	set := slices.Clone(terms)
	slices.SortFunc(set, ByID)
	return slices.Clip(slices.Compact(set))
}

// Key returns a text that only this list of terms has.
func Key(terms []*term.Term) string {
	var key []byte
	for _, t := range terms {
		key = binary.AppendUvarint(key, uint64(t.ID()))
	}
	return string(key)
}
