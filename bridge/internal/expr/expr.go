// Package expr holds terms that belong to no store, and imports them into one.
//
// A [Node] never changes, so goroutines and solvers share it freely. A node that
// cannot be built holds an error instead, which every node above it inherits.
package expr

import (
	"errors"
	"fmt"

	"github.com/weftsolver/weft/theory/term"
)

// ErrInvalid marks a term that cannot be built, or a call that breaks the API's rules.
var ErrInvalid = errors.New("invalid use")

// MaxDepth keeps recursion over a term far from the stack's limit, and its
// SMT-LIB text within the nesting that weft reads.
const MaxDepth = 1 << 16

// A Node is a term. Nil is a term that was never built.
type Node struct {
	args   []*Node
	leaf   *leaf // what the operator and the arguments leave open
	phrase *phrase
	err    error
	depth  int32
	op     term.Op
	varies bool // it holds a variable, a function or an element
	open   bool // it holds a track of a machine
}

type leaf struct {
	name      string
	sort      Sort
	fn        *Func
	value     term.Value
	helper    *Helper
	index     int // among the results of helper
	machine   *Machine
	recursion *Recursion
	previous  *Node             // see [Next]
	isBound   bool              // a quantifier binds the variable
	member    *term.Constructor // that is applied or tested for; with index, a selector
}

// Invalid returns a node that holds an error.
func Invalid(format string, args ...any) *Node {
	return &Node{err: fmt.Errorf("%w: %w", ErrInvalid, fmt.Errorf(format, args...))}
}

// Err says why n is no term, or returns nil.
func (n *Node) Err() error {
	if n == nil {
		return fmt.Errorf("%w: a term is the zero value of its type", ErrInvalid)
	}
	return n.err
}

// IsOpen reports whether n depends on what a machine reads.
func (n *Node) IsOpen() bool { return n != nil && n.open }

// Constant returns the value of a constant.
func (n *Node) Constant() (term.Value, bool) {
	if n.Err() != nil || n.op != term.OpConst {
		return term.Value{}, false
	}
	return n.leaf.value, true
}

// Const returns the node for a value.
func Const(v term.Value) *Node { return &Node{op: term.OpConst, leaf: &leaf{value: v}} }

// Var returns the variable with a name and a sort.
func Var(name string, sort Sort) *Node {
	if err := sort.Err(); err != nil {
		return &Node{err: err}
	}
	return &Node{op: term.OpVar, leaf: &leaf{name: name, sort: sort}, varies: true}
}

// App returns op applied to args, whose sorts must fit. It keeps the slice.
func App(op term.Op, args ...*Node) *Node { return build(op, nil, args) }

// Apply returns an application of the uninterpreted function with a name and a signature.
func Apply(f Func, args ...*Node) *Node {
	return build(term.OpApply, &leaf{sort: f.Range, fn: &f}, args)
}

// Nth returns an element of a sequence. Out of range it is any value of the sort.
func Nth(elem Sort, seq, index *Node) *Node {
	return build(term.OpNth, &leaf{sort: elem}, []*Node{seq, index})
}

func build(op term.Op, l *leaf, args []*Node) *Node {
	if l != nil && l.sort.Err() != nil {
		return &Node{err: l.sort.Err()}
	}
	n := &Node{op: op, leaf: l, args: args, varies: l != nil}
	for _, arg := range args {
		if err := arg.Err(); err != nil {
			return &Node{err: err}
		}
		n.depth = max(n.depth, arg.depth+1)
		n.varies = n.varies || arg.varies
		n.open = n.open || arg.open
	}
	switch {
	case n.depth > MaxDepth:
		return Invalid("a term is nested more than %d deep", MaxDepth)
	case !n.open || l == nil:
	case l.helper != nil:
		return Invalid("a guard cannot apply %s to what it reads", l.helper.Name)
	case l.sort.isNarrowed():
		return Invalid("a guard cannot look up Bytes by what it reads")
	}
	return n
}

// FromTerm returns the node for a term without variables and functions.
func FromTerm(root *term.Term) *Node { return FromOpenTerm(root, nil) }

// FromOpenTerm is [FromTerm] for a term whose variables have the given nodes.
func FromOpenTerm(root *term.Term, variables map[*term.Term]*Node) *Node {
	nodes := map[*term.Term]*Node{}
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpVar {
			nodes[t] = variables[t]
			return
		}
		if t.IsConst() {
			nodes[t] = Const(t.Value())
			return
		}
		args := make([]*Node, len(t.Args()))
		for i, arg := range t.Args() {
			args[i] = nodes[arg]
		}
		nodes[t] = like(t, args)
	}, root)
	return nodes[root]
}

// like applies the operator of t to some nodes.
func like(t *term.Term, args []*Node) *Node {
	switch t.Op() {
	case term.OpConstruct:
		return Construct(t.Constructor(), args...)
	case term.OpField:
		return Field(t.Constructor(), t.FieldIndex(), args[0])
	case term.OpIs:
		return Is(t.Constructor(), args[0])
	case term.OpApply, term.OpConstArray:
		return Invalid("%v cannot be given back as a term", t)
	}
	return App(t.Op(), args...)
}

// Next returns the variable for the value of another after one round of a loop.
func Next(x *Node) *Node {
	if x.Err() != nil {
		return &Node{err: x.Err()}
	}
	if x.op != term.OpVar || x.open || x.leaf.helper != nil || x.leaf.isBound || x.leaf.previous != nil {
		return Invalid("Next takes a variable")
	}
	next := Var("next("+x.leaf.name+")", x.leaf.sort)
	next.leaf.previous = x
	return next
}

// Previous undoes [Next]. For another variable it returns nil.
func (n *Node) Previous() *Node { return n.leaf.previous }

// A Func identifies an uninterpreted function.
type Func struct {
	Name   string
	Domain []Sort
	Range  Sort
}

// A Helper is a function that SMT-LIB lacks.
// Its results become variables, and a condition on them is asserted beside the
// formula that uses them. For all arguments exactly one choice of results meets
// the condition, so it excludes no model, whether or not the formula negates the use.
type Helper struct {
	Name      string // no two helpers share it, Key and Origin
	Key       string // tells apart the helpers that one function makes from constants
	Origin    *Node  // tells apart the helpers that users define
	Sort      *Sort  // of the results; nil for strings that the condition keeps to their codes
	Format    string // how explanations spell a call, as for [Phrased]
	Marks     bool   // its results may hold codes that are no bytes, though its arguments do not
	Results   []string
	Condition func(args, results []*Node) *Node // it must hold no other variables, since a substitution changes only the arguments
	Compute   func(args []term.Value) ([]term.Value, error)
}

// Call returns the results for the given arguments.
func (h *Helper) Call(args ...*Node) []*Node {
	results := make([]*Node, len(h.Results))
	for i := range results {
		results[i] = build(term.OpVar, &leaf{helper: h, index: i, sort: h.sort()}, args)
	}
	return results
}

func (h *Helper) key() symbolKey { return symbolKey{name: h.Key, helper: h.Name, origin: h.Origin} }

func (h *Helper) sort() Sort {
	if h.Sort == nil {
		return Sort{Sort: term.String}
	}
	return *h.Sort
}

// Variables returns the free variables of n, each once, and whether it applies an uninterpreted function.
func (n *Node) Variables() (variables []*Node, applies bool) {
	seen, named := map[*Node]bool{}, map[symbolKey]bool{}
	var visit func(*Node)
	visit = func(n *Node) {
		if seen[n] || !n.varies {
			return
		}
		seen[n] = true
		for _, arg := range n.args {
			visit(arg)
		}
		switch l := n.leaf; {
		case l == nil:
		case l.fn != nil:
			applies = true
		case l.machine != nil:
			for _, e := range l.machine.edges {
				visit(e.guard)
			}
		case l.recursion != nil:
			visit(l.recursion.Body)
		case n.IsFree() && !named[n.key()]:
			named[n.key()] = true
			variables = append(variables, n)
		}
	}
	visit(n)
	return variables, applies
}

// key identifies a variable.
func (n *Node) key() symbolKey { return symbolKey{name: n.leaf.name, sort: n.leaf.sort} }

// IsSameVariable reports whether the variables n and y are the same.
func (n *Node) IsSameVariable(y *Node) bool { return n.key() == y.key() }

// VariableSort returns the sort of a variable.
func (n *Node) VariableSort() Sort { return n.leaf.sort }

// ByteValue returns the string whose codes are the bytes of s.
func ByteValue(s string) term.Value {
	codes := make([]rune, len(s))
	for i := range len(s) {
		codes[i] = rune(s[i])
	}
	return term.StringValue(codes)
}

// ByteString undoes [ByteValue].
func ByteString(v term.Value) string {
	text := make([]byte, v.Len())
	for i, code := range v.Runes() {
		text[i] = byte(code)
	}
	return string(text)
}

// String returns n in SMT-LIB syntax.
func (n *Node) String() string {
	t, err := NewImporter(term.NewStore()).Import(n)
	if err != nil {
		return "<" + err.Error() + ">"
	}
	return t.String()
}
