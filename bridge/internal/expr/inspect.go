package expr

// This file takes nodes apart.

import "github.com/weftsolver/weft/theory/term"

// Factors returns the words that n concatenates, none of which is a concatenation itself.
func (n *Node) Factors() []*Node {
	if n.Err() != nil || n.op != term.OpConcat {
		return []*Node{n}
	}
	var factors []*Node
	for _, arg := range n.args {
		factors = append(factors, arg.Factors()...)
	}
	return factors
}
