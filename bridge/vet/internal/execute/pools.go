package execute

// This file keeps the least and the greatest number that each pool of arrays has held. A loop's invariant can bound those
// two, and with them all elements.

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A measure is a number about an element, which is 0 for the zero value. So are its two cells at first.
type measure struct {
	of              func(element value) *term.Term
	leaf            layout.Leaf
	least, greatest memory.Address
}

// newMeasures returns those of the present call's pools, by the addresses of elements.
func (m *machine) newMeasures() map[ssa.Value][]measure {
	if !m.BoundsElements {
		return nil
	}
	all := map[ssa.Value][]measure{}
	for _, pool := range m.graph.Pools {
		measures := m.measuresOf(layout.Elem(pool[0].Type()))
		for _, address := range pool {
			all[address] = measures
		}
	}
	return all
}

// measuresOf returns one for each number in an element, and one for the order of each number and the one before, as in a span.
func (m *machine) measuresOf(elem types.Type) (measures []measure) {
	add := func(kind layout.Kind, name string, of func(value) *term.Term) {
		leaf := layout.Leaf{Kind: kind, Field: layout.Variable}
		measures = append(measures, measure{of, leaf, m.newCell("least " + name), m.newCell("greatest " + name)})
	}
	parts := layout.Parts(elem, layout.Leaf{Field: "element"})
	for i, part := range parts {
		if !part.Kind.IsInteger() {
			continue
		}
		add(part.Kind, part.Field, func(v value) *term.Term { return v[i] })
		if i > 0 && parts[i-1].Kind == part.Kind {
			add(layout.Int8, "order before "+part.Field, func(v value) *term.Term {
				return v[i-1].Le(v[i]).Ite(m.Store.Int(0), m.Store.Int(1))
			})
		}
	}
	return measures
}

func (m *machine) extremes(of measure) (least, greatest *term.Term) {
	return m.heap.Load(m.memory, of.leaf, of.least), m.heap.Load(m.memory, of.leaf, of.greatest)
}

// widenExtremes takes in what is stored, if it becomes an element of a pool.
func (m *machine) widenExtremes(store *ssa.Store) {
	for _, measure := range m.measures[store.Addr] {
		x := measure.of(m.get(store.Val))
		least, greatest := m.extremes(measure)
		m.memory = m.heap.Store(m.memory, measure.leaf, measure.least, least.Min(x))
		m.memory = m.heap.Store(m.memory, measure.leaf, measure.greatest, greatest.Le(x).Ite(x, greatest))
	}
}

// assumeBounded puts the element in a cell between the extremes, if it is one of a pool.
func (m *machine) assumeBounded(address *ssa.IndexAddr, cell memory.Address) {
	for _, measure := range m.measures[address] {
		if m.path == nil {
			return
		}
		x := measure.of(m.load(cell, element, layout.Elem(address.Type())))
		least, greatest := m.extremes(measure)
		m.assume(least.Le(x), x.Le(greatest))
	}
}
