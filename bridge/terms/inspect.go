package terms

import (
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// A Node is a term, taken apart. Parts that the term shares are one node.
// Methods of package bridge may stand for several operators, and which may change between releases.
type Node struct {
	// Term is this part by itself. Within a quantifier it may hold the bound variable, which a check refuses.
	Term bridge.Term
	// Op is [term.OpConst], [term.OpVar], an operator, or [term.OpApply] for a function, a helper or an automaton.
	Op term.Op
	// Name is that of the variable or of what is applied, such as "cut.before".
	Name string
	// Value is that of a constant.
	Value term.Value
	// Args of a quantifier are its variable and its body.
	Args []*Node
}

// Inspect takes t apart, in time linear in its size.
func Inspect(t bridge.Term) (*Node, error) {
	n := door.NodeOf(t)
	if err := n.Err(); err != nil {
		return nil, err
	}
	variables, _ := n.Variables()
	isString := func(x *expr.Node) bool { return x.VariableSort() == expr.Sort{Sort: term.String} }
	in := inspector{
		outliner: expr.NewOutliner(term.NewStore(), nil), nodes: map[*expr.Node]*Node{},
		speaksOfBytes: SortOf(t) != NewSort(term.String) && !slices.ContainsFunc(variables, isString),
	}
	root := in.node(n)
	root.Term = t
	return root, nil
}

type inspector struct {
	outliner      *expr.Outliner
	nodes         map[*expr.Node]*Node
	speaksOfBytes bool // so a constant that may be either is Bytes, and not String
}

func (in *inspector) node(n *expr.Node) *Node {
	if known := in.nodes[n]; known != nil {
		return known
	}
	node := &Node{}
	node.Op, node.Name = n.Head()
	node.Value, _ = n.Constant()
	var sorts []expr.Sort
	for _, arg := range n.Args() {
		part := in.node(arg)
		node.Args = append(node.Args, part)
		sorts = append(sorts, SortOf(part.Term).of)
	}
	node.Term = ofSort(n, in.sort(n, node.Op, sorts))
	in.nodes[n] = node
	return node
}

func (in *inspector) sort(n *expr.Node, op term.Op, args []expr.Sort) expr.Sort {
	if own, hasOwn := n.OwnSort(); hasOwn {
		return own
	}
	base := in.outliner.Outline(n).Sort()
	switch {
	case in.speaksOfBytes && isBytes(n):
		return bytes
	case n.WritesMarks() || op == term.OpField:
		return expr.Sort{Sort: base}
	}
	return resultSort(op, base, args)
}

// With returns the term of n with others in place of its arguments, each of the same sort.
// The variable of a quantifier and the indices of an operator must stay. If the sort of the result is narrower
// than its base, as that of Bytes is, the caller must see to it that the result stays within.
func (n *Node) With(args ...bridge.Term) bridge.Term {
	if n == nil || door.NodeOf(n.Term).Err() != nil || len(args) != len(door.NodeOf(n.Term).Args()) || len(args) != len(n.Args) {
		return invalid("With: the node is not from Inspect, or has not %d arguments", len(args))
	}
	old, nodes := door.NodeOf(n.Term), make([]*expr.Node, len(args))
	for i, arg := range args {
		nodes[i] = door.NodeOf(arg)
		switch want := SortOf(n.Args[i].Term); {
		case nodes[i].Err() != nil:
			return like(n.Term, nodes[i])
		case !want.of.Holds(SortOf(arg).of):
			return like(n.Term, expr.Invalid("With: argument %d is of sort %v, not %v", i+1, SortOf(arg), want))
		}
	}
	if !old.Admits(nodes) {
		return like(n.Term, expr.Invalid("With: the variable of a quantifier or an index has changed"))
	}
	return like(n.Term, old.With(nodes))
}

// Variables returns the free variables of t, each once, in the order of their first use. Those of guards count too.
func Variables(t bridge.Term) ([]bridge.Term, error) {
	n := door.NodeOf(t)
	if err := n.Err(); err != nil {
		return nil, err
	}
	var all []bridge.Term
	variables, _ := n.Variables()
	for _, x := range variables {
		all = append(all, ofSort(x, x.VariableSort()))
	}
	return all, nil
}
