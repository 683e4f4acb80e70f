package order

// A path of true claims entails the claim between its ends, so it conflicts with a denial of that. A
// cycle makes all its words equal. The nodes are the classes of equal words, which also change
// under the graph, so each search builds the graph afresh. That takes linear time.

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleCycle    = &theory.Rule{Name: "order-cycle", Why: "no word sorts before itself, so comparisons cannot go round in a circle"}
	ruleChain    = &theory.Rule{Name: "order-chain", Why: "being a prefix, a suffix or a part of a word carries over along a chain"}
	ruleMutual   = &theory.Rule{Name: "order-mutual", Why: "words that lie below each other in one order are equal"}
	allRelations = [...]relation{lexical, prefix, suffix, factor}
)

// An edge is a claim between two nodes.
type edge struct {
	claim
	from, to int
}

// A network is the graph of one relation.
type network struct {
	*Graph
	relation relation
	nodes    map[*term.Term]int // by the root of a class
	edges    [][]edge           // by the node that they leave
	denials  [][]edge           // likewise: the paths that must not exist
	strong   graph.Components
}

// Search is the row that looks for paths and cycles.
func (g *Graph) Search(_ *row.Problem, out *row.Reply) {
	for _, r := range allRelations {
		n := g.networkOf(r)
		if n != nil && (n.refuteDenial(out) || n.equateCycle(out)) {
			return
		}
	}
	g.searched = len(g.assigned)
}

// networkOf returns nil if no claim of this very relation has a value.
func (g *Graph) networkOf(r relation) *network {
	g.Meter.Tick(len(g.assigned))
	if !slices.ContainsFunc(g.assigned, func(lit sat.Lit) bool { return g.claims[lit.Var()].relation == r }) {
		return nil
	}
	g.Meter.Tick(8 * len(g.assigned))
	n := &network{Graph: g, relation: r, nodes: map[*term.Term]int{}}
	for _, lit := range g.assigned {
		c := g.claims[lit.Var()]
		holds := c.lit == lit
		c.lit = lit
		switch {
		case holds && c.relation.entails(r):
			n.add(&n.edges, c)
		case !holds && c.relation == r:
			n.add(&n.denials, c)
			if r == lexical { // the order is total
				n.add(&n.edges, claim{relation: r, low: c.high, high: c.low, lit: lit})
			}
		}
	}
	n.strong = graph.Strong(len(n.edges), func(node int) []int {
		successors := make([]int, len(n.edges[node]))
		for i, e := range n.edges[node] {
			successors[i] = e.to
		}
		return successors
	})
	return n
}

func (n *network) add(lists *[][]edge, c claim) {
	e := edge{c, n.node(c.low), n.node(c.high)}
	(*lists)[e.from] = append((*lists)[e.from], e)
}

func (n *network) node(word *term.Term) int {
	root := n.State.Equalities().Root(word)
	node, ok := n.nodes[root]
	if !ok {
		node = len(n.edges)
		n.nodes[root] = node
		n.edges = append(n.edges, nil)
		n.denials = append(n.denials, nil)
	}
	return node
}

// refuteDenial reports a conflict if a path joins the words of a denied claim.
func (n *network) refuteDenial(out *row.Reply) bool {
	for from, denials := range n.denials {
		last := n.strong.Of[from] + 1 // the last component that a path need enter
		for _, denial := range denials {
			last = min(last, n.strong.Of[denial.to])
		}
		if last > n.strong.Of[from] {
			continue
		}
		reached := n.explore(from, last)
		for _, denial := range denials {
			if _, ok := reached[denial.to]; !ok {
				continue
			}
			rule := ruleChain
			if denial.relation == lexical {
				rule = ruleCycle
			}
			path := pathTo(reached, from, denial.to)
			because := append(n.reasons(denial.low, path, denial.high), denial.lit)
			if n.Hints != nil {
				n.citeDenial(n.Clause(n.Bool(false), because...), denial.claim, path)
			}
			out.Conflict(rule, because...)
			return true
		}
	}
	return false
}

// equateCycle states that the words along a cycle are equal, and reports whether that is news.
func (n *network) equateCycle(out *row.Reply) (news bool) {
	for component, members := range n.strong.Members {
		if len(members) == 1 {
			continue
		}
		leaving := n.edges[members[0]]
		first := leaving[slices.IndexFunc(leaving, func(e edge) bool { return e.to != e.from && n.strong.Of[e.to] == component })]
		cycle := append([]edge{first}, pathTo(n.explore(first.to, component), first.to, first.from)...)
		equations := make([]*term.Term, len(cycle))
		for i, e := range cycle {
			equations[i] = n.Same(e.low, e.high)
		}
		allEqual, because := n.And(equations...), n.reasons(first.low, cycle, first.low)
		if n.Hints != nil {
			n.citeCycle(n.Clause(allEqual, because...), n.relation, cycle)
		}
		news = out.Lemma(ruleMutual, allEqual, because...) || news
	}
	return news
}

// explore returns the last edge of a shortest path to each node, leaving out the components numbered below last.
func (n *network) explore(from, last int) map[int]edge {
	reached := map[int]edge{from: {}}
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		n.Meter.Tick(2 + len(n.edges[queue[0]]))
		for _, e := range n.edges[queue[0]] {
			if _, ok := reached[e.to]; !ok && n.strong.Of[e.to] >= last {
				reached[e.to] = e
				queue = append(queue, e.to)
			}
		}
	}
	return reached
}

func pathTo(reached map[int]edge, from, to int) []edge {
	var path []edge
	for at := to; at != from; at = reached[at].from {
		path = append(path, reached[at])
	}
	slices.Reverse(path)
	return path
}

// reasons returns the literals of a path from one word to another, with those of the equalities between its edges.
func (n *network) reasons(from *term.Term, path []edge, to *term.Term) []sat.Lit {
	var lits []sat.Lit
	for _, e := range path {
		lits = append(lits, n.State.Equalities().Why(from, e.low)...)
		lits = append(lits, e.lit)
		from = e.high
	}
	return append(lits, n.State.Equalities().Why(from, to)...)
}
