package functions

// This file corrects the candidate model about reversal and changes of case, one position at a time.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

// maxPositions bounds the positions of one word that a final check corrects. Most are moot once the lengths change.
const maxPositions = 16

func (k *checker) checkPointwise(t *term.Term) bool {
	w := k.Texts(t, t.Arg(0))
	got, argument := w[0], w[1]
	if len(got) != len(argument) { // t is auxiliary, and the complete procedures spell only the relevant words
		return false
	}
	want := word.Reversed(argument)
	if t.Op() != term.OpRev {
		want = word.Fold(argument, t.Op() == term.OpToUpper)
	}
	faults := 0
	for i := 0; i < len(want) && faults < maxPositions; i++ {
		if got[i] != want[i] {
			faults++
			at := k.namePosition(t, int64(i), int64(len(want)))
			k.out.Axiom(t, k.Pointwise(t, at))
		}
	}
	return faults == 0
}

// namePosition spells a position of a pointwise function by whatever forces its element, on either side.
func (k *checker) namePosition(t *term.Term, at, size int64) linear.Expr {
	layout := k.lengths.LayoutOf(k.Check, t)
	if layout == nil {
		return linear.Int(at)
	}
	if named, forced := layout.Position(t, at); forced {
		return named
	}
	if t.Op() != term.OpRev {
		named, _ := layout.Position(t.Arg(0), at)
		return named
	}
	mirrored, _ := layout.Position(t.Arg(0), size-1-at)
	return k.Length(t).Sub(mirrored).Plus(-1)
}
