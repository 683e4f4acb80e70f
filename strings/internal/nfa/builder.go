package nfa

import (
	"cmp"
	"slices"
)

// A Builder collects states and edges for [Pool.Finish]. The first state added
// is the initial one. Its zero value is ready for use.
type Builder struct {
	final []bool
	edges []sourcedEdge
	empty [][2]State
}

type sourcedEdge struct {
	from State
	Edge
}

// Size returns the number of states so far.
func (b *Builder) Size() int { return len(b.final) }

// State adds a state.
func (b *Builder) State(final bool) State {
	b.final = append(b.final, final)
	return State(len(b.final) - 1)
}

// SetFinal changes whether q accepts.
func (b *Builder) SetFinal(q State, final bool) { b.final[q] = final }

// Edge adds an edge that reads a code point from lo to hi.
func (b *Builder) Edge(from State, lo, hi rune, to State) {
	b.edges = append(b.edges, sourcedEdge{from, Edge{lo, hi, to}})
}

// EmptyMove adds an edge that reads nothing.
func (b *Builder) EmptyMove(from, to State) { b.empty = append(b.empty, [2]State{from, to}) }

// Copy adds the states and edges of a, and returns what its state 0 has become.
func (b *Builder) Copy(a *NFA) State {
	base := State(len(b.final))
	b.final = append(b.final, a.final...)
	for q := range State(a.Size()) {
		for _, e := range a.Edges(q) {
			b.Edge(base+q, e.Lo, e.Hi, base+e.To)
		}
	}
	return base
}

// graph groups the edges by their source. It ignores empty moves.
func (b *Builder) graph() *graph {
	g := &graph{final: b.final, first: make([]int32, len(b.final)+2), edges: make([]Edge, len(b.edges))}
	for _, e := range b.edges {
		g.first[e.from+2]++
	}
	for q := 2; q < len(g.first); q++ {
		g.first[q] += g.first[q-1]
	}
	for _, e := range b.edges {
		g.edges[g.first[e.from+1]] = e.Edge
		g.first[e.from+1]++
	}
	g.first = g.first[:len(b.final)+1]
	return g
}

// add appends a state with the given edges, which it reorders.
func (g *graph) add(final bool, edges []Edge) {
	if len(g.first) == 0 {
		g.first = append(g.first, 0)
	}
	g.edges = append(g.edges, tidy(edges)...)
	g.first, g.final = append(g.first, int32(len(g.edges))), append(g.final, final)
}

// tidy joins the edges that overlap or touch and share a target, and sorts by Lo.
func tidy(edges []Edge) []Edge {
	if len(edges) < 2 {
		return edges
	}
	slices.SortFunc(edges, func(a, b Edge) int { return int(cmp.Or(a.To-b.To, a.Lo-b.Lo)) })
	out := edges[:1]
	for _, e := range edges[1:] {
		if last := &out[len(out)-1]; last.To == e.To && e.Lo <= last.Hi+1 {
			last.Hi = max(last.Hi, e.Hi)
		} else {
			out = append(out, e)
		}
	}
	slices.SortFunc(out, func(a, b Edge) int { return int(cmp.Or(a.Lo-b.Lo, a.Hi-b.Hi, a.To-b.To)) })
	return out
}

// Finish returns the automaton that b describes, reduced. It uses b up.
func (p *Pool) Finish(b *Builder) *NFA {
	if len(b.final) == 0 {
		return p.Empty()
	}
	p.meter.Tick(len(b.final) + len(b.edges))
	g := b.graph()
	if len(b.empty) > 0 {
		g = p.removeEmptyMoves(g, b.empty)
	}
	return p.reduce(g)
}

func (p *Pool) removeEmptyMoves(g *graph, moves [][2]State) *graph {
	closure := Builder{final: g.final}
	for _, m := range moves {
		closure.Edge(m[0], 0, 0, m[1])
	}
	empty, out := closure.graph(), &graph{}
	visitedFrom := make([]State, g.Size())
	var stack []State
	var edges []Edge
	for q := range State(g.Size()) {
		final := false
		stack, edges, visitedFrom[q] = append(stack, q), edges[:0], q+1
		for len(stack) > 0 {
			r := stack[len(stack)-1]
			stack, edges, final = stack[:len(stack)-1], append(edges, g.Edges(r)...), final || g.final[r]
			for _, e := range empty.Edges(r) {
				if visitedFrom[e.To] != q+1 {
					stack, visitedFrom[e.To] = append(stack, e.To), q+1
				}
			}
			p.meter.Tick(1 + len(g.Edges(r)))
		}
		out.add(final, edges)
	}
	return out
}

// distances returns for each state the length of its shortest word, or -1.
func (g *graph) distances() []int32 {
	reversed := Builder{final: g.final, edges: make([]sourcedEdge, 0, len(g.edges))}
	distance := make([]int32, g.Size())
	queue := make([]State, 0, g.Size())
	for q := range State(g.Size()) {
		for _, e := range g.Edges(q) {
			reversed.Edge(e.To, 0, 0, q)
		}
		if distance[q] = -1; g.final[q] {
			distance[q], queue = 0, append(queue, q)
		}
	}
	for back := reversed.graph(); len(queue) > 0; queue = queue[1:] {
		for _, e := range back.Edges(queue[0]) {
			if distance[e.To] < 0 {
				distance[e.To], queue = distance[queue[0]]+1, append(queue, e.To)
			}
		}
	}
	return distance
}

// quotient merges the states of each class and drops those of class -1. The
// classes reachable from state 0 are numbered breadth first, which makes minimal
// deterministic automata canonical. The states of a class must have one language.
func (g *graph) quotient(class []int32) *graph {
	number := make([]State, g.Size()+1) // by class: 1 + its new state
	members := Builder{final: make([]bool, g.Size())}
	for q, c := range class {
		if c >= 0 {
			members.Edge(c, 0, 0, State(q))
		}
	}
	byClass, out := members.graph(), &graph{edges: make([]Edge, 0, len(g.edges))}
	number[class[0]] = 1
	var edges []Edge
	for order, i := []int32{class[0]}, 0; i < len(order); i++ {
		edges = edges[:0]
		for _, member := range byClass.Edges(order[i]) {
			for _, e := range g.Edges(member.To) {
				if e.To = class[e.To]; e.To >= 0 {
					edges = append(edges, e)
				}
			}
		}
		edges = tidy(edges)
		for j, e := range edges {
			if number[e.To] == 0 {
				order = append(order, e.To)
				number[e.To] = State(len(order))
			}
			edges[j].To = number[e.To] - 1
		}
		out.add(g.final[byClass.Edges(order[i])[0].To], edges)
	}
	return out
}
