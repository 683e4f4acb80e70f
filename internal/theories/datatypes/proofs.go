package datatypes

// This file serves certificates. It objects to assignments of the small prover that break the laws of datatypes.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// ProveRewrite implements [certify.RewriteProver].
func (p *plugin) ProveRewrite(prover *certify.Prover, from, to *term.Term) *certify.Fact {
	next := rewriter{p.Lazy()}.Rewrite(from)
	if next == from {
		return nil
	}
	if from.Op() == term.OpField && isBuilt(from.Arg(0)) {
		return prover.Step("selector", from)
	}
	why := prover.Derive([]*term.Term{prover.Eq(from, next)})
	if why == nil {
		return nil
	}
	return prover.Via(from, next, to, why)
}

type objector struct {
	*certify.Prover
	*certify.Assignment
	built map[*term.Term]*term.Term // by root: an application of a constructor
	facts []*certify.Fact
}

// Object implements [certify.Objector].
func (p *plugin) Object(prover *certify.Prover, a *certify.Assignment) []*certify.Fact {
	o := objector{Prover: prover, Assignment: a, built: map[*term.Term]*term.Term{}}
	for _, t := range a.Terms() {
		if isBuilt(t) {
			o.meet(t)
		}
	}
	for _, t := range a.Terms() {
		if t.Op() == term.OpField || t.Op() == term.OpIs {
			o.settle(t)
		}
	}
	for _, literal := range a.Literals {
		atom, positive := formula.Atom(literal)
		if !positive && atom.Op() == term.OpEq && atom.Arg(0).Sort().IsDatatype() {
			o.separate(atom.Arg(0), atom.Arg(1))
			o.separate(atom.Arg(1), atom.Arg(0))
		}
	}
	o.findCycle()
	return o.facts
}

func (o *objector) add(rule string, args ...*term.Term) {
	o.facts = append(o.facts, o.Step(rule, args...))
}

// meet compares an application of a constructor with the first of its class.
func (o *objector) meet(t *term.Term) {
	first := o.built[o.Root(t)]
	switch c := t.Constructor(); {
	case first == nil:
		o.built[o.Root(t)] = t
	case first.Constructor() != c:
		o.add("tester", o.Store.Is(c, t))
		o.settle(o.Store.Is(c, t))
	default:
		for i := range c.Fields {
			o.add("selector", o.Store.Field(c, i, t))
			o.settle(o.Store.Field(c, i, t))
		}
	}
}

// settle says what a selector or a tester gives, as far as the class of its argument tells.
func (o *objector) settle(use *term.Term) {
	of := use.Arg(0)
	built := o.built[o.Root(of)]
	if built == nil {
		if use.Op() == term.OpIs {
			o.add("cases", of)
			o.add("rebuild", use)
		}
		return
	}
	direct := o.Store.With(use, []*term.Term{built})
	if use.Op() == term.OpIs {
		o.add("tester", direct)
	} else if use.Constructor() == built.Constructor() {
		o.add("selector", direct)
	}
	if built != of {
		o.facts = append(o.facts, o.Connect(of, built))
		o.add("congruence", use, direct)
	}
}

// separate takes apart a record that is to differ from another.
func (o *objector) separate(t, other *term.Term) {
	if isRecord(t.Sort()) && o.built[o.Root(t)] == nil && o.Root(t) != o.Root(other) {
		o.add("cases", t)
	}
}

// findCycle follows the fields of constructors, and the reads of arrays and sequences.
func (o *objector) findCycle() {
	reads := map[*term.Term][]*term.Term{} // by the root of what they read
	var roots []*term.Term
	for _, t := range o.Terms() {
		switch {
		case isBuilt(t) && o.built[o.Root(t)] == t:
			roots = append(roots, o.Root(t))
			for i := range t.Args() {
				reads[o.Root(t)] = append(reads[o.Root(t)], o.Store.Field(t.Constructor(), i, t))
			}
		case t.Op() == term.OpSelect || t.Op() == term.OpNth && t.Arg(0).Sort().IsSeq():
			reads[o.Root(t.Arg(0))] = append(reads[o.Root(t.Arg(0))], t)
		}
	}
	searched := map[*term.Term]progress{}
	var follow func(root *term.Term, path []*term.Term)
	follow = func(root *term.Term, path []*term.Term) {
		o.Tick(4)
		if searched[root] == underWay {
			o.refuteCycle(path[slices.IndexFunc(path, func(read *term.Term) bool { return o.Root(read.Arg(0)) == root }):])
		}
		if searched[root] == underWay || searched[root] == finished {
			return
		}
		searched[root] = underWay
		for _, read := range reads[root] {
			follow(o.Root(resultOf(read)), append(path, read))
		}
		searched[root] = finished
	}
	for _, root := range roots {
		follow(root, nil)
	}
}

// resultOf returns the argument that a selector picks from a constructor, and any other read as it is.
func resultOf(read *term.Term) *term.Term {
	if read.Op() == term.OpField {
		return read.Arg(0).Arg(read.FieldIndex())
	}
	return read
}

func (o *objector) refuteCycle(reads []*term.Term) {
	o.add("acyclic", reads...)
	for _, read := range reads {
		if read.Op() == term.OpField {
			o.add("selector", read)
			o.add("tester", o.Store.Is(read.Constructor(), read.Arg(0)))
		}
	}
}
