package equality

import (
	"slices"

	"github.com/weftsolver/weft/internal/hashing"
	"github.com/weftsolver/weft/sat"
)

// A Merge joins the classes of two nodes for a reason.
type Merge struct {
	A, B Node
	reason
}

type reason struct {
	kind      reasonKind
	lit       sat.Lit    // if asserted
	inference *Inference // if inferred
}

type reasonKind uint8

const (
	asserted reasonKind = iota
	congruent
	inferred
)

// A newcomer is an application or, if that is None, an equation.
type newcomer struct {
	application Node
	equation    equationID
}

// A signature is a hash of a symbol and the roots of its arguments, or the next free number if that is taken.
// Entries for former roots stay in the table: nothing looks them up until they are roots again.
type signature uint64

// Assign takes note of a true literal. [Graph.Close] draws the consequences.
func (g *Graph) Assign(lit sat.Lit) {
	if int(lit.Var()) >= len(g.byVar) {
		return
	}
	for _, id := range g.byVar[lit.Var()] {
		e := g.equations[id]
		if e.lit == lit {
			g.assert(id)
		} else if g.Root(e.a) == g.Root(e.b) {
			g.newcomers = append(g.newcomers, newcomer{equation: id})
		}
	}
}

func (g *Graph) assert(id equationID) {
	e := g.equations[id]
	g.markTrue(id)
	g.queue = append(g.queue, Merge{e.a, e.b, reason{kind: asserted, lit: e.lit}})
}

// Infer takes note of an equality that a theory has found, for [Graph.Close].
func (g *Graph) Infer(a, b Node, inference *Inference) {
	g.queue = append(g.queue, Merge{a, b, reason{kind: inferred, inference: inference}})
}

// Close draws all consequences, and returns false if it stopped at a conflict.
// It must be called before each [Graph.Push]. Called by the observer, it does nothing.
func (g *Graph) Close() bool {
	if g.closing {
		return true
	}
	g.closing = true
	consistent := true
	for consistent && len(g.newcomers)+len(g.queue) > 0 {
		consistent = g.admitNewcomers() && g.mergeQueued()
	}
	g.closing = false
	return consistent
}

func (g *Graph) admitNewcomers() bool {
	for len(g.newcomers) > 0 {
		last := len(g.newcomers) - 1
		n := g.newcomers[last]
		g.newcomers = g.newcomers[:last]
		g.meter.Tick(2)
		g.noteAdmitted(n)
		if n.application != None {
			g.findCongruent(n.application)
			continue
		}
		if g.observer.Truth(g.equations[n.equation].lit) == sat.True {
			g.assert(n.equation)
		} else if !g.settle(n.equation) {
			return false
		}
	}
	return true
}

// mergeQueued goes in order, so that asserted equations, which explain best, come before their consequences.
func (g *Graph) mergeQueued() bool {
	consistent := true
	done := 0
	for ; consistent && done < len(g.queue); done++ {
		consistent = g.merge(g.queue[done])
	}
	g.queue = g.queue[:copy(g.queue, g.queue[done:])]
	return consistent
}

func (g *Graph) merge(m Merge) bool {
	absorbed, kept := g.Root(m.A), g.Root(m.B)
	if absorbed == kept {
		return true
	}
	if g.nodes[absorbed].size > g.nodes[kept].size {
		m.A, m.B = m.B, m.A
		absorbed, kept = kept, absorbed
	}
	ours, theirs := g.nodes[kept].constant, g.nodes[absorbed].constant
	// A class that gains a constant can settle equations with any other class.
	// Otherwise only those between the two are settled, and the smaller one knows them all.
	affected := absorbed
	if ours == None && theirs != None {
		affected = kept
	}
	g.candidates = g.candidates[:0]
	for n := range g.Class(affected) {
		g.candidates = append(g.candidates, g.nodes[n].equations...)
	}
	g.link(m)
	g.unite(m, kept, absorbed)
	if ours != None && theirs != None {
		g.observer.Clash(Claim{pairs: [2]pair{{ours, theirs}}, at: g.advance(), onConstants: true})
		return false
	}
	g.meter.Tick(4 + len(g.candidates))
	for _, id := range g.candidates {
		if !g.settle(id) {
			return false
		}
	}
	g.observer.Merged(kept, absorbed)
	return true
}

func (g *Graph) unite(m Merge, kept, absorbed Node) {
	g.unions = append(g.unions, union{m, kept, absorbed, g.nodes[kept].constant})
	g.setRoot(absorbed, kept)
	for n := range g.Class(absorbed) {
		for _, parent := range g.nodes[n].parents {
			g.findCongruent(parent)
		}
	}
	g.spliceRings(kept, absorbed)
	root := &g.nodes[kept]
	root.size += g.nodes[absorbed].size
	if root.constant == None {
		root.constant = g.nodes[absorbed].constant
	}
}

func (g *Graph) setRoot(ring, root Node) {
	g.meter.Tick(int(g.nodes[ring].size))
	for n := range g.Class(ring) {
		g.roots[n] = root
	}
}

// spliceRings joins two rings. Done again, it parts them.
func (g *Graph) spliceRings(a, b Node) {
	g.nodes[a].next, g.nodes[b].next = g.nodes[b].next, g.nodes[a].next
}

// settle implies the truth of an equation if the classes decide it.
func (g *Graph) settle(id equationID) bool {
	e := g.equations[id]
	if g.Root(e.a) == g.Root(e.b) {
		if e.since != never {
			return true
		}
		consistent := g.observer.Imply(e.lit, Claim{pairs: [2]pair{{e.a, e.b}}, at: g.advance()})
		if g.observer.Truth(e.lit) == sat.True {
			g.markTrue(id)
		}
		return consistent
	}
	left, right := g.Constant(e.a), g.Constant(e.b)
	if left == None || right == None || g.observer.Truth(e.lit) != sat.Unassigned {
		return true // if it is true, its merge will clash
	}
	return g.observer.Imply(e.lit.Not(), Claim{pairs: [2]pair{{e.a, left}, {e.b, right}}, at: g.advance(), onConstants: true})
}

func (g *Graph) findCongruent(n Node) {
	g.meter.Tick(4)
	key := g.signatureOf(n)
	other, found := g.signatures[key]
	for found && !g.areCongruent(n, other) {
		key++
		other, found = g.signatures[key]
	}
	switch {
	case !found:
		g.insertSignature(key, n)
	case g.Root(other) != g.Root(n):
		g.queue = append(g.queue, Merge{n, other, reason{kind: congruent}})
	}
}

func (g *Graph) signatureOf(n Node) signature {
	hash := hashing.Mix(0, uint64(g.nodes[n].symbol))
	for _, arg := range g.nodes[n].args {
		hash = hashing.Mix(hash, uint64(g.Root(arg)))
	}
	return signature(hash)
}

func (g *Graph) areCongruent(a, b Node) bool {
	x, y := &g.nodes[a], &g.nodes[b]
	return x.symbol == y.symbol && slices.EqualFunc(x.args, y.args, func(c, d Node) bool { return g.Root(c) == g.Root(d) })
}
