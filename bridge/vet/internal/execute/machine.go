package execute

import (
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/flow"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/memory"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/path"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A value has a term for each leaf of its type.
type value []*term.Term

// A state is where the paths that lead to some point have got. Without a path, none does.
type state struct {
	path   *path.Path
	memory *memory.State
	// carried holds the values that outlive their loop, and so differ with the round in which it was left.
	carried map[ssa.Value]value
}

// A frame is one call of a function.
type frame struct {
	fn       *ssa.Function
	graph    *flow.Graph
	caller   *frame
	depth    int
	values   map[ssa.Value]value
	pending  []edge // to blocks that have not been run
	returns  []edge
	at       ssa.Instruction
	measures map[ssa.Value][]measure
}

// An edge leads to a block with the values of its φ-nodes, or out of a function with its results.
type edge struct {
	state
	to     *ssa.BasicBlock
	values value
}

type machine struct {
	*Run
	Options
	state
	*frame
	facts     *facts.Program
	heap      *memory.Heap
	root      Subject
	nesting   int // of the loops that are being unrolled
	boxes     map[*term.Term]box
	sources   map[*term.Term][]string // of the objects that are regexps and replacers
	constants map[ssa.Value]value     // the addresses of package variables, and what they start with
	changing  map[phiLeaf]bool
	isLong    map[*flow.Loop]bool
}

// Function runs a function with a body.
func Function(program *facts.Program, subject Subject, options Options) *Run {
	store := term.NewStore()
	m := &machine{
		Run: &Run{Store: store}, Options: options, frame: &frame{fn: subject.Function}, facts: program, root: subject,
		boxes: map[*term.Term]box{}, sources: map[*term.Term][]string{}, constants: map[ssa.Value]value{},
		changing: map[phiLeaf]bool{}, isLong: map[*flow.Loop]bool{},
	}
	m.heap, m.memory = memory.NewHeap(store)
	m.path = path.Start(store)
	m.inputs = newInputs(m, subject.Function)
	m.IsOutOfFuel = !store.Within(options.Fuel, func() {
		if options.Setter != nil {
			m.prepare(options.Setter)
		}
		m.enter(subject.Function, m.arguments(subject), m.captured(subject))
	})
	if m.IsOutOfFuel {
		m.path = path.Start(store)
		m.obstacle("so much code")
	}
	return m.Run
}

// prepare runs a setter. Its failures are not the subject's, also if the fuel ends in it.
func (m *machine) prepare(setter *ssa.Function) {
	defer func() { m.Checks = nil }()
	m.enter(setter, m.inputs.arguments(setter, 0), nil)
}

func (m *machine) arguments(subject Subject) (args []value) {
	switch {
	case subject.IsProperty:
		test := m.heap.Outside(nil)
		return append([]value{pointer(test)}, m.inputs.arguments(subject.Function, 1)...)
	case m.IsSearch:
		return m.inputs.arguments(subject.Function, 0)
	}
	for _, p := range subject.Function.Params {
		args = append(args, m.unknown(p.Type(), p.Name()))
	}
	return args
}

func (m *machine) captured(subject Subject) (bindings []value) {
	for i, free := range subject.Function.FreeVars {
		if subject.Captured == nil || subject.Captured[i] == nil {
			bindings = append(bindings, m.unknown(free.Type(), free.Name()))
			continue
		}
		variable := m.allocate(layout.Elem(free.Type()), true)
		m.store(variable, layout.Leaf{}, layout.Elem(free.Type()), m.initial(subject.Captured[i], isDeeplyFixed))
		bindings = append(bindings, pointer(variable))
	}
	return bindings
}

// enter runs the body of a function, and returns its results.
func (m *machine) enter(fn *ssa.Function, args, bindings []value) value {
	if !slices.Contains(m.Entered, fn) {
		m.Entered = append(m.Entered, fn)
	}
	caller, carried := m.frame, m.carried
	m.frame = &frame{fn: fn, graph: m.facts.Graph(fn), caller: caller, depth: caller.depth + 1, values: map[ssa.Value]value{}}
	for i, p := range fn.Params {
		m.values[p] = args[i]
	}
	for i, free := range fn.FreeVars {
		m.values[free] = bindings[i]
	}
	m.carried = nil
	m.measures = m.newMeasures()
	if m.graph.IsReducible {
		m.jump(fn.Blocks[0], nil)
		m.runBlocks(m.graph.Order)
	} else {
		m.obstacle("a jump into a loop")
	}
	results := m.join(m.returns)
	m.frame, m.carried = caller, carried
	if m.path == nil {
		return m.zero(fn.Signature.Results())
	}
	return results
}

// runBlocks runs blocks in their order, and each loop among them as a whole.
func (m *machine) runBlocks(blocks []*ssa.BasicBlock) {
	for _, b := range blocks {
		phis := m.arrive(b)
		switch loop := m.graph.Loops[b]; {
		case m.path == nil:
		case loop != nil:
			m.runLoop(loop, phis)
		default:
			m.runBlock(b, phis)
		}
	}
}

// arrive takes the edges that lead to a block, and returns the values of its φ-nodes.
func (m *machine) arrive(b *ssa.BasicBlock) value {
	var arriving, others []edge
	for _, e := range m.pending {
		if e.to == b {
			arriving = append(arriving, e)
		} else {
			others = append(others, e)
		}
	}
	m.pending = others
	return m.join(arriving)
}

func (m *machine) runBlock(b *ssa.BasicBlock, phis value) {
	for _, instruction := range b.Instrs {
		m.at = instruction
		m.Store.Charge(1)
		if m.path == nil {
			return
		}
		if phi, ok := instruction.(*ssa.Phi); ok {
			n := len(m.leavesOf(phi))
			m.define(phi, phis[:n:n])
			phis = phis[n:]
		} else {
			m.step(instruction)
		}
	}
}

// leavesOf returns the leaves by which a φ-node is held.
func (m *machine) leavesOf(phi *ssa.Phi) []layout.Part {
	if m.graph.IsText[phi] {
		return layout.Parts(types.Typ[types.String], layout.Leaf{})
	}
	return layout.Parts(phi.Type(), layout.Leaf{})
}

// jump leaves for a block.
func (m *machine) jump(to, from *ssa.BasicBlock) {
	if m.path == nil {
		return
	}
	var values value
	for _, phi := range flow.Phis(to) {
		operand := phi.Edges[slices.Index(to.Preds, from)]
		if m.graph.IsText[phi] {
			values = append(values, m.text(operand))
		} else {
			values = append(values, m.get(operand)...)
		}
	}
	m.pending = append(m.pending, edge{m.state, to, values})
}

func (m *machine) define(v ssa.Value, result value) {
	if !m.graph.Outlives[v] {
		m.values[v] = result
		return
	}
	carried := make(map[ssa.Value]value, len(m.carried)+1)
	maps.Copy(carried, m.carried)
	carried[v] = result
	m.carried = carried
}

func (m *machine) held(v ssa.Value) value {
	if m.graph.Outlives[v] {
		return m.carried[v]
	}
	return m.values[v]
}

// get returns the value of an operand.
func (m *machine) get(v ssa.Value) value {
	switch v := v.(type) {
	case *ssa.Const:
		return m.constant(v)
	case *ssa.Global:
		return m.global(v)
	case *ssa.Function:
		return m.boxed(box{function: v})
	}
	if m.graph.IsText[v] {
		return m.nilIfEmpty(m.newBytes(m.held(v)[0]))
	}
	return m.held(v)
}

// scalar returns the term of an operand that has just one.
func (m *machine) scalar(v ssa.Value) *term.Term { return m.get(v)[0] }

// text returns the contents of a string or a []byte.
func (m *machine) text(v ssa.Value) *term.Term {
	if m.graph.IsText[v] {
		return m.held(v)[0]
	}
	return m.textOf(m.get(v))
}

// pos returns the place of the present instruction, or of the call that led to code without places.
func (m *machine) pos() token.Pos {
	for f := m.frame; f != nil; f = f.caller {
		if f.at != nil && f.at.Pos().IsValid() {
			return f.at.Pos()
		}
	}
	return m.fn.Pos()
}

func (m *machine) assume(facts ...*term.Term) {
	for _, f := range facts {
		m.path = m.path.And(f)
	}
}

// check notes that the run fails here unless all conditions hold, and goes on where they do.
func (m *machine) check(kind outcome.Kind, conditions ...*term.Term) {
	if m.path == nil {
		return
	}
	before := m.path
	m.assume(conditions...)
	if m.path != before || !m.IsSearch {
		fails := before.Formula.And(m.Store.All(conditions).Not())
		m.Checks = append(m.Checks, Check{Kind: kind, Pos: m.pos(), Function: m.fn, Fails: fails})
	}
}

// require goes on where a condition holds. Elsewhere there is a panic that counts only in a fuzz target.
func (m *machine) require(condition *term.Term) {
	if m.root.IsProperty && !condition.Is(true) {
		m.check(outcome.Property, condition)
	} else {
		m.assume(condition)
	}
}

// obstacle notes a construct about which nothing can be proved.
func (m *machine) obstacle(construct string) {
	if m.path != nil && !m.IsSearch {
		m.Checks = append(m.Checks, Check{Obstacle: construct, Pos: m.pos(), Function: m.fn, Fails: m.path.Formula})
	}
}

// mayPanic notes a construct that may panic in a way which counts only in a fuzz target.
func (m *machine) mayPanic(construct string) {
	if m.root.IsProperty {
		m.obstacle(construct)
	}
}
