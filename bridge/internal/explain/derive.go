package explain

// This file turns a refutation into inferences that follow one from another: unit
// propagation that prefers to use clauses forwards, and cases where that is stuck.

import (
	"math/bits"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
)

// A ground is the kind of reason that an inference has.
type ground uint8

const (
	given         ground = iota // a part of a premise
	byLogic                     // the meaning of a connective
	byRule                      // a theory clause
	supposed                    // opens a case
	byCase                      // the opposite was supposed, and was absurd
	byFoldedCases               // as byCase, but a brief text does not show the case
	clash                       // a formula and its negation
)

// absurd stands in place of a literal for a contradiction.
const absurd sat.Lit = -1

type constraint struct {
	lits   []sat.Lit
	ground ground
	index  int     // of the part or clause
	head   sat.Lit // the conclusion of a clause, the connective of a gate, or absurd for a conflict
	open   int     // literals that are not false
}

type inference struct {
	lit    sat.Lit
	ground ground
	source *constraint
	from   []*inference
	cases  uint64     // bit i: it rests on the supposition at depth i
	scope  *inference // the deepest of those
}

// maxCases is the deepest nesting of cases that a reader might follow.
const maxCases = 12

type deriver struct {
	*cnf
	constraints  []*constraint
	holding      [][]*constraint // by literal
	reasons      []*inference    // by literal; nil unless it is true
	trail        []sat.Lit
	suppositions []*inference
	queues       [3][]*constraint // to be used first, forwards, and backwards
}

func newDeriver(c *cnf, parts []part, clauses []Clause) *deriver {
	d := &deriver{cnf: c}
	for i, p := range parts {
		lits := c.clause(p.formula)
		d.add(lits, given, i, lits[0])
	}
	for i, clause := range clauses {
		lits, head := c.clause(clause.Literals...), absurd
		if clause.Kind != theory.Conflict && len(lits) > 0 {
			head = lits[len(lits)-1]
		}
		d.add(lits, byRule, i, head)
	}
	for _, lits := range c.gates {
		d.add(lits, byLogic, 0, lits[0])
	}
	d.holding, d.reasons = make([][]*constraint, 2*len(c.terms)), make([]*inference, 2*len(c.terms))
	for _, k := range d.constraints {
		for _, l := range k.lits {
			d.holding[l] = append(d.holding[l], k)
		}
		d.enqueue(k)
	}
	return d
}

func (d *deriver) add(lits []sat.Lit, g ground, index int, head sat.Lit) {
	d.meter.Tick(8 + 4*len(lits))
	lits = slices.Compact(slices.Sorted(slices.Values(lits)))
	d.constraints = append(d.constraints, &constraint{lits, g, index, head, len(lits)})
}

func (d *deriver) isFalse(l sat.Lit) bool { return d.reasons[l.Not()] != nil }

func (d *deriver) enqueue(k *constraint) {
	queue := 2
	switch {
	case k.open > 1:
		return
	case k.open == 0 || k.ground != byRule:
		queue = 0
	case k.head != absurd && !d.isFalse(k.head):
		queue = 1
	}
	d.queues[queue] = append(d.queues[queue], k)
}

func (d *deriver) dequeue() *constraint {
	for i, queue := range d.queues {
		if len(queue) > 0 {
			d.queues[i] = queue[1:]
			return queue[0]
		}
	}
	return nil
}

func (d *deriver) assign(in *inference) {
	d.reasons[in.lit], d.trail = in, append(d.trail, in.lit)
	for _, k := range d.holding[in.lit.Not()] {
		d.meter.Tick(2)
		k.open--
		d.enqueue(k)
	}
}

func (d *deriver) undo(size int) {
	for _, l := range d.trail[size:] {
		d.reasons[l] = nil
		for _, k := range d.holding[l.Not()] {
			k.open++
		}
	}
	d.trail, d.queues = d.trail[:size], [3][]*constraint{}
}

func (d *deriver) infer(in inference) *inference {
	d.meter.Tick(8 + len(in.from))
	for _, from := range in.from {
		in.cases |= from.cases
	}
	in.cases &= 1<<len(d.suppositions) - 1
	if in.cases != 0 {
		in.scope = d.suppositions[bits.Len64(in.cases)-1]
	}
	return &in
}

// apply concludes lit from a constraint whose other literals are false.
func (d *deriver) apply(k *constraint, lit sat.Lit) *inference {
	var from []*inference
	for _, l := range k.lits {
		if l != lit {
			from = append(from, d.reasons[l.Not()])
		}
	}
	return d.infer(inference{lit: lit, ground: k.ground, source: k, from: from})
}

// propagate returns a contradiction, or nil.
func (d *deriver) propagate() *inference {
	for k := d.dequeue(); k != nil; k = d.dequeue() {
		d.meter.Tick(len(k.lits))
		switch i := slices.IndexFunc(k.lits, func(l sat.Lit) bool { return !d.isFalse(l) }); {
		case i < 0 && k.head == absurd:
			return d.apply(k, absurd)
		case i < 0:
			return d.infer(inference{lit: absurd, ground: clash, from: []*inference{d.apply(k, k.head), d.reasons[k.head.Not()]}})
		case d.reasons[k.lits[i]] == nil:
			d.assign(d.apply(k, k.lits[i]))
		}
	}
	return nil
}

// refute derives a contradiction from the current suppositions, or abandons the meter's attempt.
func (d *deriver) refute() *inference {
	for {
		if end := d.propagate(); end != nil {
			return end
		}
		size, depth, lit := len(d.trail), len(d.suppositions), d.choose()
		if depth == maxCases || lit == absurd {
			d.meter.Abandon()
		}
		supposition := &inference{lit: lit, ground: supposed, cases: 1 << depth}
		supposition.scope, d.suppositions = supposition, append(d.suppositions, supposition)
		d.assign(supposition)
		end := d.refute()
		d.undo(size)
		d.suppositions = d.suppositions[:depth]
		if end.cases&supposition.cases == 0 {
			return end
		}
		d.assign(d.infer(inference{lit: lit.Not(), ground: byCase, from: []*inference{supposition, end}}))
	}
}

// choose picks a literal of a disjunction that must hold and does not yet. It
// prefers short ones, and those that are known to those that rules only allow.
func (d *deriver) choose() sat.Lit {
	best, bestCost := absurd, 0
	for _, k := range d.constraints {
		d.meter.Tick(1 + len(k.lits))
		if k.ground == byLogic && !d.isFalse(k.head) || slices.ContainsFunc(k.lits, func(l sat.Lit) bool { return d.reasons[l] != nil }) {
			continue
		}
		cost := k.open
		if k.ground == byRule {
			cost += 2
		}
		if k.open == len(k.lits) {
			cost += 2
		}
		if best == absurd || cost < bestCost {
			best, bestCost = k.lits[slices.IndexFunc(k.lits, func(l sat.Lit) bool { return !d.isFalse(l) })], cost
		}
	}
	return best
}
