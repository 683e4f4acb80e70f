package arrays

// This file serves certificates, where the hints of package cells do not suffice.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// Object implements [certify.Objector]. It carries each read to the writes and constants that equal its array.
func (p *plugin) Object(prover *certify.Prover, a *certify.Assignment) (facts []*certify.Fact) {
	indices := map[*term.Term][]*term.Term{} // by the root of an array
	for _, t := range a.Terms() {
		if t.Op() == term.OpSelect {
			indices[a.Root(t.Arg(0))] = append(indices[a.Root(t.Arg(0))], t.Arg(1))
		}
	}
	for _, t := range a.Terms() {
		if t.Op() == term.OpStore || t.Op() == term.OpConstArray {
			for _, index := range indices[a.Root(t)] {
				facts = append(facts, cellOf(prover, t, index)...)
			}
		}
	}
	return facts
}

// cellOf says what a write or a constant array holds at an index.
func cellOf(prover *certify.Prover, array, index *term.Term) []*certify.Fact {
	if array.Op() == term.OpConstArray {
		return []*certify.Fact{prover.Step("read-filled", array.Arg(0), index)}
	}
	args := []*term.Term{array.Arg(0), array.Arg(1), array.Arg(2), index}
	return []*certify.Fact{prover.Step("read-written", args...), prover.Step("read-unwritten", args...)}
}

// ProveRewrite implements [certify.RewriteProver]. The table has the rewrites of stores.
func (p *plugin) ProveRewrite(prover *certify.Prover, from, to *term.Term) *certify.Fact {
	if from.Op() != term.OpSelect {
		return nil
	}
	array, column := from.Arg(0), from.Arg(1)
	if array.Op() == term.OpConstArray {
		return prover.RewriteBy(from, to, "read-filled", array.Arg(0), column)
	}
	if array.Op() != term.OpSelect || array.Arg(0).Op() != term.OpStore {
		return nil
	}
	write, row := array.Arg(0), array.Arg(1)
	older, changedRow := write.Arg(0), write.Arg(1)
	g := prover.Goal(prover.Eq(from, to))
	g.Use(cellOf(prover, write, row)...)
	g.RelateParts(p.App(term.OpSelect, p.App(term.OpSelect, older, row), column))
	g.Relate(p.App(term.OpSelect, older, changedRow))
	g.Relate(prover.Eq(row, changedRow))
	for change := write.Arg(2); change.Op() == term.OpStore; change = change.Arg(0) {
		g.Use(cellOf(prover, change, column)...)
		g.Relate(prover.Eq(column, change.Arg(1)))
	}
	return g.Prove()
}

// ProveClause implements [certify.ClauseProver]. Two constant arrays are compared at an index that no write has.
func (p *plugin) ProveClause(prover *certify.Prover, clause theory.Clause) *certify.Fact {
	if clause.Rule != ruleUnwritten {
		return nil
	}
	var arrays []*term.Term
	written := map[term.Sort][]*term.Term{}
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpStore {
			written[t.Sort()] = append(written[t.Sort()], t.Arg(1))
		}
		if (t.Op() == term.OpStore || t.Op() == term.OpConstArray) && len(t.Loose()) == 0 {
			arrays = append(arrays, t)
		}
	}, clause.Literals...)
	var facts []*certify.Fact
	for _, array := range arrays {
		for _, index := range p.candidates(array.Sort().Index(), written[array.Sort()]) {
			facts = append(facts, cellOf(prover, array, index)...)
		}
	}
	return prover.DeriveSimplified(clause.Literals, facts...)
}

// candidates returns indices that cannot all be among the written ones, if their sort has enough.
func (p *plugin) candidates(sort term.Sort, written []*term.Term) (indices []*term.Term) {
	if sort.IsNumeric() {
		sum := []*term.Term{p.Const(linear.Value(sort, num.Int(1)))}
		for _, index := range written {
			sum = append(sum, p.App(term.OpAbs, index))
		}
		return []*term.Term{p.App(term.OpAdd, sum...)}
	}
	if sort.IsSeq() { // one that is longer than all, since a certificate may be unable to name elements
		oneMore := p.App(term.OpUnit, p.Fresh("any", sort.Elem()))
		return []*term.Term{p.App(term.OpConcat, append(slices.Clone(written), oneMore)...)}
	}
	size, _ := sort.Size()
	for i := range min(size, len(written)+1) {
		indices = append(indices, p.Const(sort.Nth(i)))
	}
	return indices
}
