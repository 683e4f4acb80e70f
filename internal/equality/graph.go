// Package equality is a congruence closure that backtracks and explains itself,
// after Nieuwenhuis and Oliveras, "Proof-producing congruence closure".
//
// A [Graph] keeps nodes in classes. It merges two classes when an equation becomes
// true, when two applications of one symbol get equal arguments, or when a theory
// asks. It implies the equations that the classes settle. Nodes and equations may
// be added at any level, and stay when that level is undone.
package equality

import (
	"iter"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/grow"
	"github.com/weftsolver/weft/sat"
)

// A Node is a term of a graph. Nodes are numbered from 1.
type Node int32

// None stands for no node.
const None Node = 0

// A Symbol is the function of an application.
type Symbol int32

// An Observer hears what a graph finds. Its methods may add to the graph.
type Observer interface {
	// Truth returns the current value of the literal of an equation.
	Truth(lit sat.Lit) sat.Truth
	// Imply reports that lit follows from the classes, and returns false if that
	// is a conflict after which the graph should stop.
	Imply(lit sat.Lit, claim Claim) bool
	// Clash reports that two different constants are equal.
	Clash(claim Claim)
	// Merged reports that the class of absorbed has joined that of kept.
	Merged(kept, absorbed Node)
}

type node struct {
	next      Node  // the class is a ring
	size      int32 // of the class, at its root
	constant  Node  // of the class, at its root
	symbol    Symbol
	args      []Node
	parents   []Node       // the applications that have it as an argument
	equations []equationID // none at a constant: its partners hold them
	edge      edge         // towards the root of its tree in the proof forest
	explained int64        // the last explanation that used its edge
	onPath    pathMark
}

type equationID int32

// An equation between a and b holds exactly when its literal is true.
type equation struct {
	a, b  Node
	lit   sat.Lit
	since moment // when it was found true; never if it is not
}

// A moment orders the events of a graph. It grows also when levels are undone.
type moment int64

const never moment = 0

// A Graph belongs to one goroutine.
type Graph struct {
	observer Observer
	meter    *budget.Meter

	nodes      []node
	roots      []Node // by node; apart from the rest, so that they stay in the cache
	equations  []equation
	byVar      [][]equationID
	signatures map[signature]Node
	now        moment

	newcomers []newcomer // not yet compared with the classes
	queue     []Merge    // not yet carried out
	closing   bool
	trail
	explainer
}

// New returns an empty graph.
func New(observer Observer, meter *budget.Meter) *Graph {
	return &Graph{observer: observer, meter: meter, nodes: make([]node, 1), roots: make([]Node, 1)}
}

// Add returns a new node in a class of its own. Constants differ from each other.
func (g *Graph) Add(isConstant bool) Node {
	n := Node(len(g.nodes))
	added := node{next: n, size: 1}
	if isConstant {
		added.constant = n
	}
	g.nodes = grow.Append(g.nodes, added)
	g.roots = append(g.roots, n)
	return n
}

// Apply makes n the application of a symbol. The graph keeps args.
func (g *Graph) Apply(n Node, symbol Symbol, args []Node) {
	g.nodes[n].symbol = symbol
	g.nodes[n].args = args
	for _, arg := range args {
		g.nodes[arg].parents = append(g.nodes[arg].parents, n)
	}
	g.newcomers = append(g.newcomers, newcomer{application: n})
}

// IsApplication reports whether [Graph.Apply] was called for n.
func (g *Graph) IsApplication(n Node) bool { return g.nodes[n].args != nil }

// Equate says that lit stands for a = b. One literal may stand for several equations.
func (g *Graph) Equate(a, b Node, lit sat.Lit) {
	id := equationID(len(g.equations))
	g.equations = append(g.equations, equation{a: a, b: b, lit: lit})
	for _, side := range [...]Node{a, b} {
		if g.nodes[side].constant != side {
			g.nodes[side].equations = append(g.nodes[side].equations, id)
		}
	}
	for len(g.byVar) <= int(lit.Var()) {
		g.byVar = append(g.byVar, nil)
	}
	g.byVar[lit.Var()] = append(g.byVar[lit.Var()], id)
	g.newcomers = append(g.newcomers, newcomer{equation: id})
}

// Root returns the same node for all nodes of a class.
func (g *Graph) Root(n Node) Node { return g.roots[n] }

// Constant returns the constant in the class of n, or None.
func (g *Graph) Constant(n Node) Node { return g.nodes[g.Root(n)].constant }

// Class yields the nodes that are equal to n, itself first.
func (g *Graph) Class(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for m := n; yield(m); {
			m = g.nodes[m].next
			if m == n {
				return
			}
		}
	}
}

func (g *Graph) advance() moment {
	g.now++
	return g.now
}
