package hosting

import (
	"github.com/weftsolver/weft/internal/paged"
	"github.com/weftsolver/weft/theory/term"
)

// ValueNumbers numbers the values of one candidate model, so that they can be compared and be keys.
type ValueNumbers struct {
	host    *Host
	byTerm  paged.Table[int32] // by ID: 1 + the number, or 0
	byValue ValueTable[int]
	bySmall map[smallValue]int
	count   int
}

// NewValueNumbers returns a numbering that lasts until a value changes.
func NewValueNumbers(host *Host) *ValueNumbers {
	return &ValueNumbers{host: host, bySmall: map[smallValue]int{}}
}

// Of returns the same number for two terms exactly when they have the same value.
func (n *ValueNumbers) Of(t *term.Term) int {
	if known := n.byTerm.Get(t.ID()); known != 0 {
		return int(known) - 1
	}
	value := n.host.Value(t)
	n.host.Tick(8 + value.Len()/4)
	number := n.numberOf(value)
	n.count = max(n.count, number+1)
	*n.byTerm.At(t.ID()) = int32(number + 1)
	return number
}

// A smallValue is one that its sort and a word of memory tell from all others. Most values are.
type smallValue struct {
	sort term.Sort
	bits int64
}

// numberOf gives a new value the next number.
func (n *ValueNumbers) numberOf(v term.Value) int {
	bits, isSmall := v.Int64()
	if v.Sort().IsUninterpreted() {
		bits, isSmall = int64(v.Index()), true
	}
	if !isSmall {
		return n.byValue.Add(v, n.count)
	}
	key := smallValue{v.Sort(), bits}
	number, isKnown := n.bySmall[key]
	if !isKnown {
		number = n.count
		n.bySmall[key] = number
	}
	return number
}
