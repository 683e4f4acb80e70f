package cells

// Memory is written at many offsets from one address. Comparing each read with each write
// would take quadratic time, so a run of such writes is indexed by offset.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// minIndexedDepth is the depth of an array below which its writes are quicker to compare than to index.
const minIndexedDepth = 16

// A block is a run of stores, each on the one before, at constant offsets from one base.
type block struct {
	base   *term.Term           // nil for constant indices
	stores []*term.Term         // the oldest first
	places map[*term.Term][]int // by offset: where in stores it is written
}

// A slot is the place of a store in its block.
type slot struct {
	*block
	place int
}

// splitIndex returns an index as a base plus a constant. Indices with one base are equal only if their offsets are.
func (r *Rewriter) splitIndex(index *term.Term) (base, offset *term.Term) {
	sort, args := index.Sort(), index.Args()
	isSum := index.Op() == term.OpAdd || index.Op() == term.OpBVAdd
	switch {
	case index.IsConst():
		return nil, index
	case !isSum || !args[len(args)-1].IsConst():
		return index, r.Const(term.Zero(sort))
	case len(args) == 2:
		return args[0], args[1]
	}
	return r.App(index.Op(), args[:len(args)-1]...), args[len(args)-1]
}

// skipBlock returns the latest store to an index among those of the array's block, or else the array
// below them. It returns the array itself if the index has another base.
func (r *Rewriter) skipBlock(array, index *term.Term) *term.Term {
	sort := index.Sort()
	if array.Depth() < minIndexedDepth || sort != term.Int && sort != term.String && !sort.IsBitVec() {
		return array
	}
	top := r.slotOf(array)
	base, offset := r.splitIndex(index)
	if base != top.base {
		return array
	}
	places := top.places[offset]
	visible, _ := slices.BinarySearch(places, top.place+1)
	if visible == 0 {
		return top.stores[0].Arg(0)
	}
	return top.stores[places[visible-1]]
}

// slotOf indexes a store and those below it.
func (r *Rewriter) slotOf(store *term.Term) slot {
	if r.slots == nil {
		r.slots = map[*term.Term]slot{}
	}
	var unseen []*term.Term
	for t := store; t.Op() == term.OpStore && r.slots[t].block == nil; t = t.Arg(0) {
		unseen = append(unseen, t)
	}
	r.Meter.Tick(8 * len(unseen))
	for _, t := range slices.Backward(unseen) {
		base, offset := r.splitIndex(t.Arg(1))
		below := r.slots[t.Arg(0)]
		b := below.block
		if b == nil || b.base != base || below.place < len(b.stores)-1 {
			b = &block{base: base, places: map[*term.Term][]int{}}
		}
		r.slots[t] = slot{b, len(b.stores)}
		b.places[offset] = append(b.places[offset], len(b.stores))
		b.stores = append(b.stores, t)
	}
	return r.slots[store]
}
