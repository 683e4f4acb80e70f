package simplex

// A pivot in a long row moves one leaf. If that breaks a short sum, the sum gets the long row and moves
// the next leaf, and so on: n pivots of n entries each. Once that shows, all the short sums that stand in the way
// of the row take the place of a leaf. Each such pivot is cheap and changes no value, and the row then sees their bounds.

import "slices"

// longRepairsToAbsorb is the number of repairs of long rows, in one check, that show such a sequence.
const longRepairsToAbsorb = 16

// absorbShortSums rewrites the row of v over the dormant sums that hold its leaves.
func (s *Solver) absorbShortSums(v Var) {
	s.meter.Tick(2 * len(s.vars[v].row))
	for _, e := range slices.Clone(s.vars[v].row) {
		leaf := &s.vars[e.v]
		if len(leaf.column) == 0 || len(leaf.column) > maxChainedSum || len(leaf.uses) > maxChainedSum {
			continue
		}
		s.replaceLeaf(e.v)
	}
}

// replaceLeaf swaps a leaf with the first sum of it that would get a short row, and is within its bounds.
func (s *Solver) replaceLeaf(leaf Var) {
	isBasic := func(t Term) bool { return s.vars[t.Leaf].state == basic }
	for _, sum := range s.vars[leaf].uses {
		x := &s.vars[sum]
		if x.state != dormant || !s.isChained(sum) || slices.ContainsFunc(x.sum, isBasic) {
			continue
		}
		x.value = s.evaluate(x.sum)
		if s.broken(x) == nil {
			s.swap(sum, leaf)
			return
		}
	}
}

// swap makes a dormant sum nonbasic, and one of its leaves basic.
func (s *Solver) swap(sum, leaf Var) {
	s.addRow(sum)
	s.pivot(sum, slices.IndexFunc(s.vars[sum].row, func(e entry) bool { return e.v == leaf }), false)
}
