package execute

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/flow"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

const (
	// shortRounds is the length of a loop that is better unrolled than cut.
	shortRounds = 10
	// innerRounds bounds a search in loops within loops, whose size is the product.
	innerRounds = 4
	// freeRounds bounds those that are not counted: in a search as every path takes them, and in a proof as they halve a number.
	freeRounds = 300
)

func (m *machine) runLoop(loop *flow.Loop, phis value) {
	if m.IsSearch && m.SumsUpScanners && !m.isLong[loop] {
		undo, checks := m.checkpoint(), len(m.Checks)
		if m.cut(loop, phis) {
			m.Checks = m.Checks[:checks] // those in the loop would fail from states that it never has
			return
		}
		undo()
		m.isLong[loop] = true
	}
	if m.IsSearch {
		rounds := m.Rounds
		if m.nesting > 0 {
			rounds = min(rounds, innerRounds)
		}
		m.IsCutShort = !m.unroll(loop, phis, rounds) || m.IsCutShort
		return
	}
	if m.UnrollsShortLoops && !m.isLong[loop] {
		undo := m.checkpoint()
		if m.unroll(loop, phis, shortRounds) {
			return
		}
		undo()
		m.isLong[loop] = true
	}
	m.cut(loop, phis)
}

// checkpoint returns a function that takes back all that is run from now on.
func (m *machine) checkpoint() (undo func()) {
	state, run := m.state, *m.Run
	pending := slices.Clone(m.pending)
	writes := m.heap.Writes
	return func() {
		m.state = state
		m.pending = slices.Clone(pending)
		m.heap.Writes = writes
		m.Checks = run.Checks
		m.Loops = run.Loops
		m.Needs = run.Needs
		m.calls = run.calls
	}
}

// round runs a loop's blocks once, and returns the values of its φ-nodes for the next round.
func (m *machine) round(loop *flow.Loop, phis value) value {
	m.runBlock(loop.Head, phis)
	m.runBlocks(loop.Blocks[1:])
	return m.arrive(loop.Head)
}

// unroll runs some rounds, and the test after them. It reports whether all paths have left the loop.
func (m *machine) unroll(loop *flow.Loop, phis value, rounds int) bool {
	m.nesting++
	defer func() { m.nesting-- }()
	for free := 0; m.path != nil && rounds >= 0; {
		exits, ranges := len(m.pending), m.rangesOf(phis)
		phis = m.round(loop, phis)
		isFree := len(m.pending) == exits
		if !m.IsSearch {
			isFree = isAnyHalved(ranges, m.rangesOf(phis))
		}
		if isFree && free < freeRounds {
			free++
		} else {
			rounds--
		}
	}
	return m.path == nil
}

// rangesOf returns those of the numbers among some leaves, for a proof.
func (m *machine) rangesOf(leaves value) (ranges []term.Range) {
	for _, leaf := range leaves {
		if leaf.Sort == term.Int && !m.IsSearch {
			ranges = append(ranges, m.path.Range(leaf))
		}
	}
	return ranges
}

func isAnyHalved(before, after []term.Range) bool {
	for i, r := range after {
		if r.IsNatural() && r.Hi.BitLen() < before[i].Hi.BitLen() {
			return true
		}
	}
	return false
}

// A phiLeaf is a leaf among those of the φ-nodes of a loop's head.
type phiLeaf struct {
	loop *flow.Loop
	at   int
}

// A cutting is the work on one loop, which finds what its rounds change.
type cutting struct {
	*machine
	loop    *flow.Loop
	entry   value
	epoch   int
	objects int
	cells   []memory.Write // each is a variable of the state
	regions []memory.Write // nothing is known of these
	buffers []*term.Term   // the objects among those whose bytes a scanner has in its state
}

// cut runs one round from any state. It starts from the guess that nothing changes, and runs the round
// again until all that the round changes was unknown at its start. It reports whether the loop was summed up.
func (m *machine) cut(loop *flow.Loop, entry value) bool {
	m.heap.Epoch++
	c := &cutting{machine: m, loop: loop, entry: entry, epoch: m.heap.Epoch, objects: m.heap.Count()}
	for undo := m.checkpoint(); ; undo() {
		record := &Loop{Pos: cmp.Or(loop.Pos(), m.pos()), Holds: m.Store.Var("invariant", term.Bool, term.Truths, c.epoch)}
		record.Entry = Edge{m.path.Formula, c.tracked(entry, c.loadCells())}
		before := m.memory
		head, cells := c.forget()
		record.State = c.tracked(head, cells)
		m.assume(record.Holds)
		atHead := m.state
		writes, exits := len(m.heap.Writes), len(m.pending)
		next := m.round(loop, head)
		switch {
		case m.path == nil:
			record.Back = Edge{m.Store.Bool(false), record.State}
		case c.widen(head, next, m.heap.Writes[writes:]):
			continue
		default:
			record.Back = Edge{m.path.Formula, c.tracked(next, c.loadCells())}
		}
		m.Loops = append(m.Loops, record)
		return m.SumsUpScanners && m.path != nil && c.sumUp(record, before, atHead, m.pending[exits:])
	}
}

// eachChanging visits the leaves of the φ-nodes that are known to change.
func (c *cutting) eachChanging(visit func(at int, phi *ssa.Phi, kind layout.Kind)) {
	at := 0
	for _, phi := range flow.Phis(c.loop.Head) {
		for _, leaf := range c.leavesOf(phi) {
			if c.changing[phiLeaf{c.loop, at}] {
				visit(at, phi, leaf.Kind)
			}
			at++
		}
	}
}

// forget makes all that changes unknown. It returns the values of the φ-nodes and of the cells.
func (c *cutting) forget() (head, cells value) {
	head = slices.Clone(c.entry)
	c.eachChanging(func(at int, phi *ssa.Phi, kind layout.Kind) { head[at] = c.heap.Unknown(kind, phi.Comment) })
	for _, w := range c.regions {
		c.memory = c.heap.Forget(c.memory, w.Object, w.Leaves)
	}
	for i, w := range c.cells {
		cells = append(cells, c.heap.Unknown(w.Leaves[0].Kind, c.heap.Name(w.Leaves[0], w.Object)))
		c.memory = c.heap.Store(c.memory, w.Leaves[0], w.Address, cells[i])
	}
	return head, cells
}

func (c *cutting) loadCells() (cells value) {
	for _, w := range c.cells {
		cells = append(cells, c.heap.Load(c.memory, w.Leaves[0], w.Address))
	}
	return cells
}

// tracked returns the leaves about which an invariant may speak. Objects are not among them, since those of
// earlier rounds get other numbers. For the same reason, a handle counts only as nil or not.
func (c *cutting) tracked(phis, cells value) (state value) {
	track := func(kind layout.Kind, t *term.Term) {
		switch {
		case kind == layout.Handle && t.Op != term.OpVar:
			state = append(state, c.handleIf(t.Equals(0).Not()))
		case kind != layout.Object && kind != layout.Array:
			state = append(state, t)
		}
	}
	c.eachChanging(func(at int, _ *ssa.Phi, kind layout.Kind) { track(kind, phis[at]) })
	for i, w := range c.cells {
		track(w.Leaves[0].Kind, cells[i])
	}
	return state
}

// widen notes what a round has changed, and reports whether any of that is new.
func (c *cutting) widen(head, next value, writes []memory.Write) (isNew bool) {
	for at := range head {
		if leaf := (phiLeaf{c.loop, at}); head[at] != next[at] && !c.changing[leaf] {
			c.changing[leaf] = true
			isNew = true
		}
	}
	for _, w := range writes {
		for _, change := range c.generalised(w) {
			list := &c.regions
			if change.IsCell {
				list = &c.cells
			}
			if !slices.ContainsFunc(*list, change.Equal) {
				*list = append(*list, change)
				isNew = true
			}
		}
	}
	return isNew
}

// generalised returns the cells from before the loop that a write may change in any round.
func (c *cutting) generalised(w memory.Write) (changes []memory.Write) {
	if w.Object == nil || c.isToOneCell(w) {
		return []memory.Write{w}
	}
	for _, object := range w.Object.Cases() {
		switch {
		case object.Epoch >= c.epoch:
			changes = append(changes, memory.Write{Leaves: w.Leaves})
		case c.isOlder(object):
			changes = append(changes, memory.Write{Address: memory.Address{Object: object}, Leaves: w.Leaves})
		}
	}
	return changes
}

// isToOneCell reports whether a write is to the same field or variable in every round.
func (c *cutting) isToOneCell(w memory.Write) bool {
	isFixed := w.IsCell && w.Object.Epoch < c.epoch && w.Offset.Epoch < c.epoch
	return isFixed && w.Leaves[0].Field != layout.Element && c.isOlder(w.Object)
}

func (c *cutting) isOlder(object *term.Term) bool {
	return !slices.ContainsFunc(object.Cases(), func(o *term.Term) bool { return c.heap.IsAllocatedSince(o, c.objects) })
}
