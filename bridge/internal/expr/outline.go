package expr

// This file shows nodes to code that knows only operators.

import (
	"fmt"

	"github.com/weftsolver/weft/theory/term"
)

// An Outliner gives each node a term in which variables stand for helpers, calls, quantifiers and
// whatever else brings a condition. So the term can be rewritten and made a node again, and loses none of those.
type Outliner struct {
	store   *term.Store
	rewrite func(*term.Term) *term.Term // for [Outliner.Simplify]

	terms      map[*Node]*term.Term
	standIns   map[standIn]*term.Term
	nodes      map[*term.Term]*Node // by stand-in
	simplified map[*Node]*Node
}

type standIn struct {
	symbolKey
	op    term.Op
	index int
}

// NewOutliner returns one for a store. Rewrite, unless it is nil, maps terms to equal ones.
func NewOutliner(store *term.Store, rewrite func(*term.Term) *term.Term) *Outliner {
	return &Outliner{
		store: store, rewrite: rewrite, terms: map[*Node]*term.Term{}, standIns: map[standIn]*term.Term{},
		nodes: map[*term.Term]*Node{}, simplified: map[*Node]*Node{},
	}
}

// Outline returns the term for a node without an error.
func (o *Outliner) Outline(n *Node) *term.Term {
	if o.terms[n] == nil {
		o.terms[n] = o.outline(n)
	}
	return o.terms[n]
}

func (o *Outliner) outline(n *Node) *term.Term {
	switch {
	case n.op == term.OpConst:
		return o.store.Const(n.leaf.value)
	case n.isOpaque():
		return o.standIn(n)
	}
	args := make([]*term.Term, len(n.args))
	for i, arg := range n.args {
		args[i] = o.Outline(arg)
	}
	return operator(o.store, n, args)
}

func (n *Node) isOpaque() bool {
	return n.op == term.OpVar || n.op == term.OpApply || n.isQuantifier() || n.leaf != nil && n.leaf.sort.isNarrowed()
}

func (n *Node) isQuantifier() bool { return n.op == term.OpForall || n.op == term.OpExists }

func (o *Outliner) standIn(n *Node) *term.Term {
	if o.rewrite != nil {
		n = o.withSimpleArguments(n)
		if !n.isOpaque() {
			return o.Outline(n)
		}
	}
	key, sort := n.identity()
	for _, arg := range n.args {
		key.args += fmt.Sprint(o.Outline(arg).ID(), " ")
	}
	if o.standIns[key] == nil {
		o.standIns[key] = o.store.Var("part", sort)
		o.nodes[o.standIns[key]] = n
	}
	return o.standIns[key]
}

// identity returns what tells an opaque node from those with the same arguments, and its sort.
func (n *Node) identity() (standIn, term.Sort) {
	key := standIn{op: n.op}
	switch l := n.leaf; {
	case l == nil:
		return key, term.Bool
	case l.machine != nil:
		key.machine = l.machine
		return key, term.Bool
	case l.helper != nil:
		key.symbolKey, key.index = l.helper.key(), l.index
	case l.fn != nil:
		key.symbolKey = l.fn.key()
	case l.isBound || n.op == term.OpVar && n.open:
		key.origin = n
	default:
		key.symbolKey = symbolKey{name: l.name, sort: l.sort, recursion: l.recursion}
	}
	return key, n.leaf.sort.Sort
}

// withSimpleArguments also computes a helper of constants, and drops a quantifier around one.
func (o *Outliner) withSimpleArguments(n *Node) *Node {
	var args []*Node
	var values []term.Value
	for _, arg := range n.Args() {
		simple := o.Simplify(arg)
		args = append(args, simple)
		if v, isConstant := simple.Constant(); isConstant {
			values = append(values, v)
		}
	}
	if n.isQuantifier() && len(values) == 1 {
		return args[1]
	}
	if l := n.leaf; l != nil && l.helper != nil && len(values) == len(args) {
		if results, err := l.helper.Compute(values); err == nil && l.index < len(results) {
			return Const(results[l.index])
		}
	}
	return n.With(args)
}

// Simplify returns the node for the rewritten outline of n, or n if that holds what no node can.
func (o *Outliner) Simplify(n *Node) *Node {
	if o.simplified[n] == nil {
		o.simplified[n] = FromOpenTerm(o.rewrite(o.Outline(n)), o.nodes)
	}
	if o.simplified[n].Err() != nil {
		return n
	}
	return o.simplified[n]
}
