package execute

// This file keeps the least and the greatest number that each pool of arrays has held. A loop's invariant can bound those
// two, and with them all elements.

import (
	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
)

// extremes are the cells for one pool. They start at zero, as its elements do.
type extremes struct {
	leaf            layout.Leaf
	least, greatest memory.Address
}

// newExtremes returns those of the present call, by the addresses of elements.
func (m *machine) newExtremes() map[ssa.Value]extremes {
	if !m.BoundsElements {
		return nil
	}
	cell := func(name string) memory.Address {
		address := m.heap.AllocatePrivate(m.Store.Int(1))
		m.heap.Names[address.Object] = name
		return address
	}
	all := map[ssa.Value]extremes{}
	for _, pool := range m.graph.Pools {
		leaf := layout.Leaf{Kind: layout.KindOf(layout.Elem(pool[0].Type())), Field: layout.Variable}
		e := extremes{leaf, cell("least element"), cell("greatest element")}
		for _, address := range pool {
			all[address] = e
		}
	}
	return all
}

// noteStored widens the extremes if an address is that of an element of a pool.
func (m *machine) noteStored(address, stored ssa.Value) {
	e, ok := m.extremes[address]
	if !ok {
		return
	}
	x := m.scalar(stored)
	least, greatest := m.heap.Load(m.memory, e.leaf, e.least), m.heap.Load(m.memory, e.leaf, e.greatest)
	m.memory = m.heap.Store(m.memory, e.leaf, e.least, least.Min(x))
	m.memory = m.heap.Store(m.memory, e.leaf, e.greatest, greatest.Le(x).Ite(x, greatest))
}

// noteLoaded puts an element of a pool between the extremes.
func (m *machine) noteLoaded(address ssa.Value, loaded value) {
	if e, ok := m.extremes[address]; ok {
		m.assume(m.heap.Load(m.memory, e.leaf, e.least).Le(loaded[0]), loaded[0].Le(m.heap.Load(m.memory, e.leaf, e.greatest)))
	}
}
