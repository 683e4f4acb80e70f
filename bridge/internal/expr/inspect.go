package expr

// This file takes nodes apart.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// maxFactors bounds the nodes that [Node.Factors] visits, since a concatenation that shares its parts may have exponentially many.
const maxFactors = 1 << 12

// Factors returns the words that n concatenates, none of which is a concatenation itself. If they are too many, it returns n.
func (n *Node) Factors() (factors []*Node) {
	todo := []*Node{n}
	for visits := 0; len(todo) > 0; visits++ {
		if visits == maxFactors {
			return []*Node{n}
		}
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if next.Err() != nil || next.op != term.OpConcat {
			factors = append(factors, next)
			continue
		}
		for _, arg := range slices.Backward(next.args) {
			todo = append(todo, arg)
		}
	}
	return factors
}

// Head returns the operator of n, and its name if it is a variable or applies anything but an operator.
// Helpers count as functions, and each of several results has a name of its own.
func (n *Node) Head() (op term.Op, name string) {
	switch l := n.leaf; {
	case l == nil:
		return n.op, ""
	case l.helper != nil && len(l.helper.Results) > 1:
		return term.OpApply, l.helper.Name + "." + l.helper.Results[l.index]
	case l.helper != nil:
		return term.OpApply, l.helper.Name
	case l.fn != nil:
		return n.op, l.fn.Name
	case l.machine != nil:
		return n.op, l.machine.name
	case l.recursion != nil:
		return n.op, l.recursion.Name
	case l.member != nil && n.op == term.OpField:
		return n.op, l.member.Fields[l.index].Name
	case l.member != nil:
		return n.op, l.member.Name
	default:
		return n.op, l.name
	}
}

// Args returns the arguments of n; of an automaton, the words that it reads. The caller must not change them.
func (n *Node) Args() []*Node {
	if n.leaf != nil && n.leaf.machine != nil {
		return n.args[:len(n.leaf.machine.tracks)]
	}
	return n.args
}

// With returns n with other arguments, of the same sorts, in place of [Node.Args].
func (n *Node) With(args []*Node) *Node {
	switch {
	case slices.Equal(args, n.Args()):
		return n
	case n.leaf != nil && n.leaf.machine != nil:
		return n.leaf.machine.Call(args...)
	}
	return build(n.op, n.leaf, args)
}

// Admits reports whether [Node.With] may be called: the arguments leave a quantifier its variable, and an operator its indices.
func (n *Node) Admits(args []*Node) bool {
	if n.isQuantifier() {
		return args[0] == n.args[0]
	}
	if n.leaf != nil {
		return true
	}
	o := NewOutliner(term.NewStore(), nil)
	outlines := make([]*term.Term, len(args))
	for i, arg := range args {
		outlines[i] = o.Outline(arg)
	}
	return term.Check(n.op, outlines...) == nil && o.store.App(n.op, outlines...).Sort() == o.Outline(n).Sort()
}

// OwnSort returns the Go sort that a variable, a function, a helper or a look-up has been given.
func (n *Node) OwnSort() (Sort, bool) {
	switch l := n.leaf; {
	case l == nil || l.member != nil || l.machine != nil || n.op == term.OpConst, l.helper != nil && l.helper.Sort == nil:
		return Sort{}, false
	default:
		return l.sort, true
	}
}

// WritesMarks reports whether n is a helper whose results may hold codes beyond those of its arguments and the bytes.
func (n *Node) WritesMarks() bool {
	return n.leaf != nil && n.leaf.helper != nil && n.leaf.helper.Marks
}
