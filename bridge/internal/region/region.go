// Package region divides the values that some terms can take together, so that each part holds few known points.
package region

import (
	"fmt"
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// A Point has a value for each term.
type Point []term.Value

func (p Point) String() string { return fmt.Sprint([]term.Value(p)) }

// Formula says that the terms have the values of p.
func (p Point) Formula(terms []*expr.Node) *expr.Node {
	same := []*expr.Node{expr.Const(term.BoolValue(true))}
	for i, n := range terms {
		same = append(same, expr.App(term.OpEq, n, expr.Const(p[i])))
	}
	return expr.App(term.OpAnd, same...)
}

// A Region is a set of points. Its zero value holds all.
type Region struct {
	// Found holds distinct points of the region.
	Found []Point

	bounds map[string]*expr.Node // by key and side, so that a tighter one takes the place of the old
	depth  int
}

// capacity weighs the checks that find a region exhausted against the points that each check rules out.
const capacity = 16

// IsFull reports whether r is due to be halved.
func (r Region) IsFull() bool { return len(r.Found) >= capacity }

// Bounds returns the formulas that hold just within r.
func (r Region) Bounds() (bounds []*expr.Node) {
	for _, name := range slices.Sorted(maps.Keys(r.bounds)) {
		bounds = append(bounds, r.bounds[name])
	}
	return bounds
}

// Halves divides a full region, so that each part holds some of the points found.
func (r Region) Halves(terms []*expr.Node) []Region {
	var k key
	for turn := r.depth; !k.varies(); turn++ {
		i := turn % len(terms)
		k = key{name: fmt.Sprint(i), node: terms[i]}
		for _, point := range r.Found {
			k.values = append(k.values, point[i])
		}
	}
	for !isOrdered(k.values[0].Sort()) {
		k = k.part()
	}
	distinct := slices.CompactFunc(slices.SortedFunc(slices.Values(k.values), compare), term.Value.Equal)
	median := distinct[len(distinct)/2]
	isBelow := less(k.node, median)
	below, above := r.bounded(k.name+" <", isBelow), r.bounded(k.name+" >=", expr.App(term.OpNot, isBelow))
	for i, point := range r.Found {
		if compare(k.values[i], median) < 0 {
			below.Found = append(below.Found, point)
		} else {
			above.Found = append(above.Found, point)
		}
	}
	return []Region{below, above}
}

func (r Region) bounded(name string, bound *expr.Node) Region {
	bounds := map[string]*expr.Node{}
	maps.Copy(bounds, r.bounds)
	bounds[name] = bound
	return Region{bounds: bounds, depth: r.depth + 1}
}

func isOrdered(sort term.Sort) bool {
	return sort == term.Bool || sort == term.String || sort.IsNumeric() || sort.IsBitVec()
}

func compare(a, b term.Value) int {
	switch sort := a.Sort(); {
	case sort == term.String:
		return slices.Compare(a.Runes(), b.Runes())
	case sort.IsNumeric():
		return a.Rat().Cmp(b.Rat())
	case sort.IsBitVec():
		return a.Unsigned().Cmp(b.Unsigned())
	case a.Bool() == b.Bool():
		return 0
	case b.Bool():
		return -1
	}
	return 1
}

// less says that a term comes before a value which is not the least of its sort.
func less(n *expr.Node, value term.Value) *expr.Node {
	switch sort := value.Sort(); {
	case sort == term.String:
		return expr.App(term.OpLexLt, n, expr.Const(value))
	case sort.IsNumeric():
		return expr.App(term.OpLt, n, expr.Const(value))
	case sort.IsBitVec():
		return expr.App(term.OpBVULt, n, expr.Const(value))
	}
	return expr.App(term.OpNot, n)
}
