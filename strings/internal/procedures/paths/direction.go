package paths

// This file gives equations their direction, by a topological sort. A definition is ready once
// no other fact can define what it reads. So the choice starts at one end of a chain, runs
// along it, and closes no cycle. A poor choice only makes the lemmas less useful.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

type orientation struct {
	meter   *budget.Meter
	reads   map[*definition][]*term.Term
	readers map[*term.Term][]*definition
	open    map[*term.Term][]*definition // by variable, until it is defined or read
}

// orient picks at most one definition for each variable.
func orient(meter *budget.Meter, definitions []*definition) (chosen []*definition) {
	o := orientation{meter, map[*definition][]*term.Term{}, map[*term.Term][]*definition{}, map[*term.Term][]*definition{}}
	for _, d := range definitions {
		o.add(d)
	}
	for pending := o.bestLast(definitions); len(pending) > 0; {
		d := pop(&pending)
		if !o.isReady(d) {
			continue
		}
		chosen = append(chosen, d)
		for _, v := range append(o.reads[d], d.variable) {
			if o.open[v] != nil {
				delete(o.open, v)
				pending = append(pending, o.bestLast(o.readers[v])...)
			}
		}
	}
	return chosen
}

func (o orientation) add(d *definition) {
	var operands []*term.Term
	for _, b := range d.branches {
		operands = append(operands, b.operands()...)
	}
	reads := variablesIn(operands...)
	o.meter.Tick(16 * (len(operands) + len(reads)))
	if slices.Contains(reads, d.variable) {
		return
	}
	o.reads[d] = reads
	o.open[d.variable] = append(o.open[d.variable], d)
	for _, v := range reads {
		o.readers[v] = append(o.readers[v], d)
	}
}

func (o orientation) isReady(d *definition) bool {
	o.meter.Tick(4 + len(o.reads[d]))
	isSettled := func(v *term.Term) bool { return constraint.All(o.open[v], d.sharesFactWith) }
	return slices.Contains(o.open[d.variable], d) && constraint.All(o.reads[d], isSettled)
}

func (d *definition) sharesFactWith(other *definition) bool {
	return slices.ContainsFunc(d.cover, func(fact *term.Term) bool { return slices.Contains(other.cover, fact) })
}

// inversions counts the branches that take a word apart to get the result.
func (d *definition) inversions() (count int) {
	for _, b := range d.branches {
		if b.value == d.variable {
			count++
		}
	}
	return count
}

// A doubt is what speaks against a definition, the weightiest first.
type doubt struct {
	inversions int
	rivals     int // the other definitions of its variable that have no more inversions
	reversals  int // the variables that it reads, though they could be defined
}

func (o orientation) doubtOf(d *definition) doubt {
	found := doubt{inversions: d.inversions()}
	for _, v := range o.reads[d] {
		found.reversals += min(1, len(o.open[v]))
	}
	for _, other := range o.open[d.variable] {
		o.meter.Tick(len(other.branches))
		if other != d && other.inversions() <= found.inversions {
			found.rivals++
		}
	}
	return found
}

// bestLast sorts definitions for a stack.
func (o orientation) bestLast(definitions []*definition) []*definition {
	doubts := map[*definition]doubt{}
	for _, d := range definitions {
		doubts[d] = o.doubtOf(d)
	}
	return slices.SortedStableFunc(slices.Values(definitions), func(a, b *definition) int {
		ours, theirs := doubts[a], doubts[b]
		return cmp.Or(theirs.inversions-ours.inversions, theirs.rivals-ours.rivals, theirs.reversals-ours.reversals)
	})
}
