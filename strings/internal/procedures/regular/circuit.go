package regular

// A circuit evaluates formulas over patterns whose fate may still be open. Every gate compares a weighted
// sum of its inputs with a threshold, which covers the connectives as well as "at most one of these
// matches". A change of one input costs only the gates that it changes, however wide these are.

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

// A gate is true if the weights of its true inputs reach its threshold.
type gate struct {
	value       sat.Truth
	threshold   int64
	least, most int64 // of that sum
	outputs     []wire
}

// A wire is one end of a connection: the gate at the other, and the weight.
type wire struct {
	gate   *gate
	weight int64
}

type circuit struct {
	reader *premise.Reader
	meter  *budget.Meter
	gates  map[*term.Term]*gate
	facts  []premise.Fact // the atoms that can be set; any other stays open
	root   *gate
}

// newCircuit returns the circuit for a conjunction, with all atoms open.
func newCircuit(reader *premise.Reader, meter *budget.Meter, formulas []*term.Term) *circuit {
	c := &circuit{reader: reader, meter: meter, gates: map[*term.Term]*gate{}}
	c.root = atLeast(len(formulas), c.gatesOf(formulas)...)
	return c
}

func (c *circuit) gatesOf(formulas []*term.Term) []*gate {
	gates := make([]*gate, len(formulas))
	for i, f := range formulas {
		if c.gates[f] == nil {
			c.meter.Tick(8 + len(f.Args()))
			c.gates[f] = c.build(f)
		}
		gates[i] = c.gates[f]
	}
	return gates
}

func (c *circuit) build(f *term.Term) *gate {
	if !premise.IsConnective(f) {
		return c.buildAtom(f)
	}
	in := c.gatesOf(f.Args())
	switch f.Op() {
	case term.OpNot:
		return not(in[0])
	case term.OpAnd:
		return atLeast(len(in), in...)
	case term.OpOr:
		return atLeast(1, in...)
	case term.OpEq:
		in = append(in, not(in[1]))
	}
	return atLeast(1, atLeast(2, in[0], in[1]), atLeast(2, not(in[0]), in[2]))
}

func (c *circuit) buildAtom(f *term.Term) *gate {
	if fact, ok := c.reader.Fact(f); ok {
		c.facts = append(c.facts, fact)
		return new(gate)
	}
	if f.Op() != term.OpLe && f.Op() != term.OpEq || f.Arg(0).Sort() != term.Int {
		return new(gate)
	}
	inputs, bound, ok := c.count(linear.Of(f.Arg(0)).Sub(linear.Of(f.Arg(1))))
	if !ok {
		return new(gate)
	}
	atMost := not(newGate(bound+1, inputs))
	if f.Op() == term.OpLe {
		return atMost
	}
	return atLeast(2, atMost, newGate(bound, inputs))
}

// maxWeight keeps sums of weights from overflowing.
const maxWeight = 1 << 31

// count writes a sum of conditionals as weighted gates, less a bound. A conditional may be
// a chain that picks the constant of the first true condition, as a dispatcher does.
func (c *circuit) count(sum linear.Expr) (inputs []wire, bound int64, ok bool) {
	rest := sum.Const
	for _, m := range sum.Monomials {
		cases, fallback := casesOf(m.Leaf)
		if !fallback.IsConst() {
			return nil, 0, false
		}
		base := m.Coef.Mul(linear.Number(fallback.Value()))
		rest = rest.Add(base)
		reached := atLeast(0)
		for _, k := range cases {
			c.meter.Tick(16)
			weight, ok := small(m.Coef.Mul(linear.Number(k.value.Value())).Sub(base))
			if !ok {
				return nil, 0, false
			}
			holds := c.gatesOf([]*term.Term{k.condition})[0]
			if !k.positive {
				holds = not(holds)
			}
			inputs = append(inputs, wire{atLeast(2, reached, holds), weight})
			reached = atLeast(2, reached, not(holds))
		}
	}
	bound, ok = small(rest.Neg())
	return inputs, bound, ok
}

// A branch of a chain gives a constant if its condition has the given truth value.
type branch struct {
	condition, value *term.Term
	positive         bool
}

// casesOf follows conditionals for as long as one branch is a constant, and returns what is left.
func casesOf(t *term.Term) (cases []branch, fallback *term.Term) {
	for t.Op() == term.OpIte {
		switch {
		case t.Arg(1).IsConst():
			cases = append(cases, branch{t.Arg(0), t.Arg(1), true})
			t = t.Arg(2)
		case t.Arg(2).IsConst():
			cases = append(cases, branch{t.Arg(0), t.Arg(2), false})
			t = t.Arg(1)
		default:
			return cases, t
		}
	}
	return cases, t
}

func small(r num.Rat) (int64, bool) {
	n, ok := r.Int64()
	return n, ok && -maxWeight < n && n < maxWeight
}

func not(g *gate) *gate { return newGate(0, []wire{{g, -1}}) }

func atLeast(count int, gates ...*gate) *gate {
	inputs := make([]wire, len(gates))
	for i, g := range gates {
		inputs[i] = wire{g, 1}
	}
	return newGate(int64(count), inputs)
}

func newGate(threshold int64, inputs []wire) *gate {
	g := &gate{threshold: threshold}
	for _, in := range inputs {
		in.gate.outputs = append(in.gate.outputs, wire{g, in.weight})
		least, most := contribution(in.weight, in.gate.value)
		g.least += least
		g.most += most
	}
	g.value = g.evaluate()
	return g
}

func contribution(weight int64, value sat.Truth) (least, most int64) {
	switch value {
	case sat.True:
		return weight, weight
	case sat.False:
		return 0, 0
	}
	return min(weight, 0), max(weight, 0)
}

func (g *gate) evaluate() sat.Truth {
	switch {
	case g.least >= g.threshold:
		return sat.True
	case g.most < g.threshold:
		return sat.False
	}
	return sat.Unassigned
}

// set gives an atom a value. Going from true to false by way of open, each step changes a gate at most once.
func (c *circuit) set(atom *gate, value sat.Truth) {
	if atom.value == -value {
		c.change(atom, sat.Unassigned)
	}
	c.change(atom, value)
}

func (c *circuit) change(g *gate, value sat.Truth) {
	before := g.value
	if before == value {
		return
	}
	g.value = value
	c.meter.Tick(1 + len(g.outputs)/2)
	for _, out := range g.outputs {
		oldLeast, oldMost := contribution(out.weight, before)
		least, most := contribution(out.weight, value)
		out.gate.least += least - oldLeast
		out.gate.most += most - oldMost
		c.change(out.gate, out.gate.evaluate())
	}
}

// isPossible reports whether the open atoms may still make the formulas true.
func (c *circuit) isPossible() bool { return c.root.value != sat.False }
