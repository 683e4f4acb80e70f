package row

// This file finds the arithmetic around a component: the relevant atoms that are
// connected to its numbers, directly or through other atoms.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// AtomsOf returns the relevant arithmetic atoms that speak of a leaf.
func (c *Check) AtomsOf(leaf *term.Term) []*term.Term {
	if c.atoms != nil {
		return c.atoms[leaf]
	}
	atoms := map[*term.Term][]*term.Term{}
	for _, atom := range c.State.Relevant() {
		c.Meter.Tick(2)
		if isArithmetic(atom) {
			Leaves(atom, func(leaf *term.Term) {
				c.Meter.Tick(1)
				atoms[leaf] = append(atoms[leaf], atom)
			})
		}
	}
	c.atoms = atoms
	return atoms[leaf]
}

func isArithmetic(atom *term.Term) bool {
	switch atom.Op() {
	case term.OpLe, term.OpLt, term.OpDivides, term.OpEq:
		return atom.Arg(0).Sort().IsNumeric()
	}
	return false
}

// Leaves calls visit for the numeric terms, other than sums, that an arithmetic formula or term speaks of.
func Leaves(f *term.Term, visit func(*term.Term)) { unseenLeaves(f, visit, map[*term.Term]bool{}) }

// unseenLeaves enters each term once: a number that every round of a loop uses twice is reached along 2^n paths.
func unseenLeaves(f *term.Term, visit func(*term.Term), seen map[*term.Term]bool) {
	op := f.Op()
	if op == term.OpConst || seen[f] {
		return
	}
	seen[f] = true
	isTransparent := op == term.OpAdd || op == term.OpToReal || f.Sort() == term.Bool
	if !isTransparent {
		visit(f)
	}
	isOperation := term.OpAdd < op && op < term.OpLe // products, quotients and the like
	if isTransparent || isOperation {
		for _, arg := range f.Args() {
			unseenLeaves(arg, visit, seen)
		}
	}
}

// A Walk goes from leaves to the atoms that speak of them, and on to their other leaves.
type Walk struct {
	*Check
	seen    map[*term.Term]bool // leaves and atoms
	pending []*term.Term
	passed  []*term.Term // the atoms, in order
}

// NewWalk returns a walk that has reached nothing.
func (c *Check) NewWalk() *Walk { return &Walk{Check: c, seen: map[*term.Term]bool{}} }

// Reach adds a leaf to go on from.
func (w *Walk) Reach(leaf *term.Term) {
	if !w.seen[leaf] {
		w.seen[leaf] = true
		w.pending = append(w.pending, leaf)
	}
}

// HasReached reports whether Reach has had a leaf.
func (w *Walk) HasReached(leaf *term.Term) bool { return w.seen[leaf] }

// run calls visit for each leaf that it comes to. visit may reach further ones.
func (w *Walk) run(visit func(leaf *term.Term)) {
	for i := 0; i < len(w.pending); i++ {
		leaf := w.pending[i]
		visit(leaf)
		for _, atom := range w.AtomsOf(leaf) {
			w.Meter.Tick(1)
			if !w.seen[atom] {
				w.seen[atom] = true
				w.passed = append(w.passed, atom)
				Leaves(atom, w.Reach)
			}
		}
	}
}

// Literals goes all the way, and returns the true literals of the atoms that it has passed.
func (w *Walk) Literals() []*term.Term {
	w.run(func(*term.Term) {})
	var literals []*term.Term
	for _, atom := range w.passed {
		literals = append(literals, w.State.Formula(w.State.TrueLiteral(atom)))
	}
	return literals
}

// Linked returns the components of its sort that a path of arithmetic atoms leads to from p, in their order.
func (p *Problem) Linked() []*Problem {
	linked := map[*Problem]bool{p: true}
	walk := p.NewWalk()
	p.numbers(walk.Reach)
	walk.run(func(leaf *term.Term) {
		for _, other := range p.ownersOf(leaf) {
			if other.Sort == p.Sort && !linked[other] {
				linked[other] = true
				other.numbers(walk.Reach)
			}
		}
	})
	p.Meter.Tick(len(p.Components))
	return slices.DeleteFunc(slices.Clone(p.Components), func(other *Problem) bool { return !linked[other] })
}

// ownersOf returns the components that constrain a number.
func (c *Check) ownersOf(leaf *term.Term) []*Problem {
	if c.owners != nil {
		return c.owners[leaf]
	}
	owners := map[*term.Term][]*Problem{}
	for _, p := range c.Components {
		p.numbers(func(leaf *term.Term) { owners[leaf] = append(owners[leaf], p) })
	}
	c.owners = owners
	return owners[leaf]
}

// numbers calls visit for the lengths, offsets, codes and values that a component constrains.
func (p *Problem) numbers(visit func(*term.Term)) {
	set := &p.Relevant
	p.Meter.Tick(len(set.Words) + len(set.Readings))
	for _, w := range set.Lengths {
		visit(p.App(term.OpLen, w))
	}
	for _, w := range set.Words {
		if w.Op() == term.OpSubstr {
			Leaves(w.Arg(1), visit)
		}
		if conversion := p.Conversions()[w]; conversion != nil {
			visit(conversion)
		}
	}
	for _, reading := range set.Readings {
		visit(reading)
		if reading.Op() == term.OpNth {
			Leaves(reading.Arg(1), visit)
		}
	}
}
