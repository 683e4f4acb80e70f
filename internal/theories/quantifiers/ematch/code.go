package ematch

// This file compiles a trigger into instructions. Each argument of a pattern has a register for
// the term that stands in its place. Tests come before choices, so that a match fails early.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

type opcode uint8

const (
	check   opcode = iota // the register equals a closed term
	compare               // the register equals another
	member                // choose an application that equals the register
	user                  // choose an application whose argument at some position equals the register
	anyOf                 // choose any application
	solve                 // the register equals a sum
)

// An instruction that chooses an application puts its arguments in the registers from other on.
type instruction struct {
	op       opcode
	register int
	other    int
	position int
	head     *head
	term     *term.Term
}

type code struct {
	instructions []instruction
	registers    int
	variables    []int // the register of each; unbound if only a sum holds it
}

const unbound = -1

type compiler struct {
	code
	trigger *Trigger
	nested  []operand // applications whose registers are filled, and that are not chosen yet
	sums    []instruction
}

type operand struct {
	node     *node
	register int
}

// compile returns code that starts with the arguments of a term for first in its registers.
func compile(first *pattern) *code {
	c := compiler{trigger: first.trigger}
	c.variables = slices.Repeat([]int{unbound}, len(c.trigger.variables))
	c.takeArguments(first.root)
	c.takeNested()
	rest := slices.DeleteFunc(slices.Clone(c.trigger.patterns), func(p *pattern) bool { return p == first })
	for len(rest) > 0 {
		next := max(0, slices.IndexFunc(rest, func(p *pattern) bool { return len(c.pathToBound(p.root)) > 0 }))
		c.join(rest[next].root)
		rest = slices.Delete(rest, next, next+1)
	}
	c.instructions = append(c.instructions, c.sums...)
	return &c.code
}

func (c *compiler) emit(in instruction) { c.instructions = append(c.instructions, in) }

func (c *compiler) registerOf(variable *term.Term) *int {
	return &c.variables[slices.Index(c.trigger.variables, variable)]
}

func (c *compiler) takeArguments(n *node) {
	for i, arg := range n.term.Args() {
		register := c.registers
		c.registers++
		switch {
		case n.args[i] != nil:
			c.nested = append(c.nested, operand{n.args[i], register})
		case isClosed(arg):
			c.emit(instruction{op: check, register: register, term: arg})
		case !arg.IsBound():
			c.sums = append(c.sums, instruction{op: solve, register: register, term: arg})
		case *c.registerOf(arg) == unbound:
			*c.registerOf(arg) = register
		default:
			c.emit(instruction{op: compare, register: register, other: *c.registerOf(arg)})
		}
	}
}

func (c *compiler) takeNested() {
	for len(c.nested) > 0 {
		next := c.nested[0]
		c.nested = c.nested[1:]
		c.emit(instruction{op: member, register: next.register, other: c.registers, head: next.node.head})
		c.takeArguments(next.node)
	}
}

// A step leads from a node to one of its arguments.
type step struct {
	node     *node
	position int
}

// pathToBound returns the steps to a variable that has a term, the last first; or none.
// Later arguments are tried first, since clients put heaps and types, which many terms share, in front.
func (c *compiler) pathToBound(n *node) []step {
	for i, arg := range slices.Backward(n.term.Args()) {
		if arg.IsBound() && *c.registerOf(arg) != unbound {
			return []step{{n, i}}
		}
	}
	for i, inner := range slices.Backward(n.args) {
		if inner == nil {
			continue
		}
		if path := c.pathToBound(inner); path != nil {
			return append(path, step{n, i})
		}
	}
	return nil
}

// join adds a further pattern. Where it shares a variable with the earlier ones, only the users of that variable's term are tried.
func (c *compiler) join(root *node) {
	path := c.pathToBound(root)
	if path == nil {
		c.emit(instruction{op: anyOf, other: c.registers, head: root.head})
		c.takeArguments(root)
		c.takeNested()
		return
	}
	from := *c.registerOf(path[0].node.term.Arg(path[0].position))
	for _, s := range path {
		chosen := c.registers // a user also puts itself in a register
		c.registers++
		c.emit(instruction{op: user, register: from, other: c.registers, position: s.position, head: s.node.head})
		c.takeArguments(s.node)
		c.nested = slices.DeleteFunc(c.nested, func(o operand) bool { return o.node == s.node.args[s.position] })
		from = chosen
	}
	c.takeNested()
}
