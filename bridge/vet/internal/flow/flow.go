// Package flow finds the loops of a function, and the slices that it keeps to itself.
package flow

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A Graph is the control flow of a function.
type Graph struct {
	// Order has each block after those that lead to it, but for the edges that close a loop.
	Order []*ssa.BasicBlock
	// Loops has the loop of each block that is the head of one.
	Loops map[*ssa.BasicBlock]*Loop
	// IsReducible says that every loop is entered at its head only.
	IsReducible bool
	// Outlives holds the values that are made in a loop and used after it.
	Outlives map[ssa.Value]bool
	// IsText holds the byte slices that share their memory with no other, and so can be taken as texts.
	IsText map[ssa.Value]bool
	// Pools are the arrays of numbers to which no other code can write.
	Pools []Pool
	// Size is the number of instructions.
	Size int
}

// A Loop is a natural loop.
type Loop struct {
	Head *ssa.BasicBlock
	// Blocks are in the order of the graph, and start with the head.
	Blocks []*ssa.BasicBlock
}

// Of returns the graph of a function with a body.
func Of(fn *ssa.Function) *Graph {
	g := &Graph{Order: reversePostorder(fn), Loops: map[*ssa.BasicBlock]*Loop{}, IsReducible: true, Outlives: map[ssa.Value]bool{}}
	rank := make([]int, len(fn.Blocks))
	for i, b := range g.Order {
		rank[b.Index] = i
		g.Size += len(b.Instrs)
	}
	for _, head := range g.Order {
		latches := slices.DeleteFunc(slices.Clone(head.Preds), func(b *ssa.BasicBlock) bool { return rank[b.Index] < rank[head.Index] })
		switch {
		case slices.ContainsFunc(latches, func(b *ssa.BasicBlock) bool { return !head.Dominates(b) }):
			g.IsReducible = false
		case len(latches) > 0:
			g.addLoop(head, latches)
		}
	}
	g.IsText = texts(fn)
	g.Pools = pools(fn)
	return g
}

func reversePostorder(fn *ssa.Function) (order []*ssa.BasicBlock) {
	seen := make([]bool, len(fn.Blocks))
	var visit func(*ssa.BasicBlock)
	visit = func(b *ssa.BasicBlock) {
		if seen[b.Index] {
			return
		}
		seen[b.Index] = true
		for _, next := range slices.Backward(b.Succs) {
			visit(next)
		}
		order = append(order, b)
	}
	visit(fn.Blocks[0])
	slices.Reverse(order)
	return order
}

func (g *Graph) addLoop(head *ssa.BasicBlock, todo []*ssa.BasicBlock) {
	inside := map[*ssa.BasicBlock]bool{head: true}
	for len(todo) > 0 {
		b := todo[0]
		todo = todo[1:]
		if !inside[b] {
			inside[b] = true
			todo = append(todo, b.Preds...)
		}
	}
	loop := &Loop{Head: head, Blocks: slices.DeleteFunc(slices.Clone(g.Order), func(b *ssa.BasicBlock) bool { return !inside[b] })}
	g.Loops[head] = loop
	isOutside := func(use ssa.Instruction) bool { return !inside[use.Block()] }
	for _, b := range loop.Blocks {
		for _, instruction := range b.Instrs {
			if v, ok := instruction.(ssa.Value); ok && slices.ContainsFunc(*v.Referrers(), isOutside) {
				g.Outlives[v] = true
			}
		}
	}
}

// Pos returns the first place in the source that the loop's instructions have.
func (l *Loop) Pos() (first token.Pos) {
	for _, b := range l.Blocks {
		for _, instruction := range b.Instrs {
			_, isPhi := instruction.(*ssa.Phi) // its place is that of the variable
			if pos := instruction.Pos(); !isPhi && pos.IsValid() && (first == token.NoPos || pos < first) {
				first = pos
			}
		}
	}
	return first
}

// Phis returns the φ-nodes of a block.
func Phis(b *ssa.BasicBlock) (phis []*ssa.Phi) {
	for _, instruction := range b.Instrs {
		phi, ok := instruction.(*ssa.Phi)
		if !ok {
			break
		}
		phis = append(phis, phi)
	}
	return phis
}

// BuiltinName returns the name of the built-in function that an instruction calls, if it does.
func BuiltinName(instruction ssa.Instruction) string {
	if call, ok := instruction.(ssa.CallInstruction); ok {
		if builtin, ok := call.Common().Value.(*ssa.Builtin); ok {
			return builtin.Name()
		}
	}
	return ""
}
