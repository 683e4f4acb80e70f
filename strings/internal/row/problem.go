package row

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A Check is one final check.
type Check struct {
	*View
	// Count is the number of final checks since the last model, this one included.
	Count int
	// Components is empty until the constraints have been split.
	Components []*Problem
	// HasCalls says that some component has a parametric call.
	HasCalls bool

	conversions map[*term.Term]*term.Term // nil until a row needs it, like the rest
	atoms       map[*term.Term][]*term.Term
	owners      map[*term.Term][]*Problem
}

// Conversions returns the relevant str.to_int terms, by their words.
func (c *Check) Conversions() map[*term.Term]*term.Term {
	if c.conversions != nil {
		return c.conversions
	}
	c.conversions = map[*term.Term]*term.Term{}
	for _, t := range c.State.Relevant() {
		if t.Op() == term.OpToInt {
			c.conversions[t.Arg(0)] = t
		}
	}
	return c.conversions
}

// A Problem is a component, or the conjunction of several. For a row that looks at
// the whole assignment it has no constraints of its own. Rows must not change it.
type Problem struct {
	*Check
	*constraint.Component
	// Parts are the components that it stands for, unless it is one itself.
	Parts []*Problem

	key   string
	shape *Shape
}

// Join returns one problem for several. It holds only what is relevant, which is all that the complete procedures read.
func Join(parts []*Problem) *Problem {
	whole := &Problem{Check: parts[0].Check, Component: &constraint.Component{}, Parts: parts}
	whole.Relevant.Sort = parts[0].Sort
	for _, part := range parts {
		whole.Relevant.Include(&part.Relevant)
	}
	whole.Set = whole.Relevant
	return whole
}

// Key is the same, in all final checks, for problems with the same relevant constraints.
func (p *Problem) Key() string {
	if p.key != "" {
		return p.key
	}
	var key []byte // even numbers for the literals, and odd ones for the terms
	for _, lit := range p.Relevant.Literals() {
		key = binary.AppendUvarint(key, uint64(2*lit))
	}
	for _, t := range slices.Concat(p.Relevant.Words, p.Relevant.Readings) {
		key = binary.AppendUvarint(key, uint64(2*t.ID()+1))
	}
	p.key = string(key)
	return p.key
}

// Longest returns the length that arithmetic has chosen for the longest word.
func (p *Problem) Longest() int64 {
	var most int64
	for _, w := range p.Words {
		n, fits := p.State.Number(p.Length(w)).Int64()
		if !fits {
			return math.MaxInt64
		}
		most = max(most, n)
	}
	return most
}

// A Shape holds the traits of the relevant constraints that tell which procedure suits them.
type Shape struct {
	Equations bool
	Regular   bool // there are memberships
	Relations bool // there are transducers or reversals
	Cyclic    bool // some equation or disequation has a variable twice
	Windows   int  // the number of substrings
}

// Shape returns the shape of p.
func (p *Problem) Shape() Shape {
	if p.shape != nil {
		return *p.shape
	}
	set := &p.Relevant
	s := Shape{
		Equations: len(set.Equations) > 0,
		Regular:   len(set.Memberships) > 0,
		Relations: len(p.Transductions(set)) > 0,
		Cyclic:    slices.ContainsFunc(set.Equations, repeatsVariable) || slices.ContainsFunc(set.Disequations, repeatsVariable),
	}
	for _, w := range set.Words {
		if w.Op() == term.OpSubstr {
			s.Windows++
		}
	}
	for _, call := range p.ParametricCalls(set) {
		if len(constraint.Tracks(call.App)) == 1 {
			s.Regular = true
		} else {
			s.Relations = true
		}
	}
	p.shape = &s
	return s
}

func repeatsVariable(e constraint.Pair) bool {
	seen := map[*term.Term]bool{}
	for _, part := range slices.Concat(rewrite.Parts(e.A), rewrite.Parts(e.B)) {
		if seen[part] && !constraint.IsSpelled(part) {
			return true
		}
		seen[part] = true
	}
	return false
}
