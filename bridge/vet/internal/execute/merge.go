package execute

import (
	"cmp"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/path"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// join goes on from some edges at once, and returns their values. Neighbours that parted last are merged
// first, so that the two sides of a branch cancel.
func (m *machine) join(edges []edge) value {
	edges = slices.DeleteFunc(slices.Clone(edges), func(e edge) bool { return e.path == nil })
	if len(edges) == 0 {
		m.path = nil
		return nil
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return path.Compare(a.path, b.path) })
	forks := make([]int, len(edges)-1)
	for i := range forks {
		forks[i] = edges[i].path.Fork(edges[i+1].path).Depth()
	}
	for len(forks) > 0 {
		i := slices.Index(forks, slices.Max(forks))
		edges = slices.Replace(edges, i, i+2, merge(edges[i], edges[i+1]))
		forks = slices.Delete(forks, i, i+1)
	}
	m.state = edges[0].state
	return edges[0].values
}

func merge(a, b edge) edge {
	joined, isFirst := a.path.Merge(b.path)
	either := func(x, y value) value {
		if slices.Equal(x, y) {
			return x
		}
		chosen := make(value, len(x))
		for i := range chosen {
			chosen[i] = isFirst.Ite(x[i], y[i])
			if x[i] != y[i] && x[i].Sort == term.Int {
				joined = joined.Knowing(chosen[i], a.path.Range(x[i]).Join(b.path.Range(y[i])))
			}
		}
		return chosen
	}
	values := either(a.values, b.values)
	carried := map[ssa.Value]value{}
	// The order in which terms are made steers the solver, so it must not be that of a map.
	for _, v := range slices.SortedFunc(maps.Keys(a.carried), func(v, w ssa.Value) int { return cmp.Compare(v.Name(), w.Name()) }) {
		if other, ok := b.carried[v]; ok {
			carried[v] = either(a.carried[v], other)
		}
	}
	return edge{state{joined, memory.Merge(isFirst, a.memory, b.memory), carried}, a.to, values}
}

// either runs one of two pieces of code, as a condition says, and returns the value of that one.
func (m *machine) either(condition *term.Term, then, otherwise func() value) value {
	before := m.state
	var edges []edge
	runWhere := func(holds *term.Term, run func() value) {
		m.state = before
		m.assume(holds)
		if m.path != nil {
			values := run()
			edges = append(edges, edge{state: m.state, values: values})
		}
	}
	runWhere(condition, then)
	runWhere(condition.Not(), otherwise)
	return m.join(edges)
}
