package expr

// This file builds the nodes of datatypes and quantifiers.

import "github.com/weftsolver/weft/theory/term"

// Construct returns c applied to its fields.
func Construct(c *term.Constructor, fields ...*Node) *Node {
	return build(term.OpConstruct, &leaf{member: c}, fields)
}

// Field returns field i of a value that c has built.
func Field(c *term.Constructor, i int, of *Node) *Node {
	return build(term.OpField, &leaf{member: c, index: i}, []*Node{of})
}

// Is returns the formula that c has built a value.
func Is(c *term.Constructor, of *Node) *Node { return build(term.OpIs, &leaf{member: c}, []*Node{of}) }

// Select returns an element of an array, which has the given sort.
func Select(elem Sort, array, index *Node) *Node {
	return build(term.OpSelect, &leaf{sort: elem}, []*Node{array, index})
}

// operator applies that of n, which is no symbol, constant or quantifier, to some terms.
func operator(store *term.Store, n *Node, args []*term.Term) *term.Term {
	switch n.op {
	case term.OpConstruct:
		return store.Construct(n.leaf.member, args...)
	case term.OpField:
		return store.Field(n.leaf.member, n.leaf.index, args[0])
	case term.OpIs:
		return store.Is(n.leaf.member, args[0])
	case term.OpConstArray:
		return store.ConstArray(n.leaf.sort.Sort, args[0])
	}
	return store.App(n.op, args...)
}

// Quantify returns the formula that body holds for all values of a sort, if op is
// OpForall, or else for some. It calls body once, with a new variable.
func Quantify(op term.Op, name string, sort Sort, body func(*Node) *Node) *Node {
	if err := sort.Err(); err != nil {
		return &Node{err: err}
	}
	variable := Bound(name, sort)
	formula := body(variable)
	if valid := sort.Valid(variable); valid != nil {
		formula = Guarded(op, valid, formula)
	}
	n := App(op, variable, formula)
	if n.open {
		return Invalid("a guard cannot quantify over what it reads")
	}
	return n
}

// Guarded returns the body with which the quantifier op speaks only of the values that meet a guard.
func Guarded(op term.Op, guard, body *Node) *Node {
	if op == term.OpForall {
		return App(term.OpImplies, guard, body)
	}
	return App(term.OpAnd, guard, body)
}

// narrow keeps a term whose value the model chooses within its Go type, and returns what stands for it.
func (im *Importer) narrow(n *Node, t *term.Term) *term.Term {
	if n.leaf == nil || n.leaf.isBound || !n.leaf.sort.isNarrowed() {
		return t
	}
	isQuantified := len(t.Loose()) > 0
	switch {
	case isQuantified && n.op == term.OpNth && n.leaf.sort.Bytes: // the whole sequence was narrowed
	case isQuantified:
		// No condition can speak of a bound variable. So a value outside the type counts as zero.
		if valid := n.leaf.sort.Valid(n); valid != nil {
			return im.store.App(term.OpIte, im.term(valid), t, im.store.Const(term.Zero(t.Sort())))
		}
	case im.model == nil && im.enter(im.symbol(symbolKey{narrowed: t}, func(*symbol) {})):
		if valid := n.leaf.sort.Valid(n); valid != nil {
			im.require(valid, phrase{format: "Bytes"})
		}
	}
	return t
}

// refuseBound unwinds the import if what needs a condition or a definition would depend on a bound variable.
func refuseBound(what string, terms ...*term.Term) {
	for _, t := range terms {
		if len(t.Loose()) > 0 {
			refuse("%s cannot depend on the variable of a quantifier", what)
		}
	}
}
