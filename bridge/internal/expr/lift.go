package expr

// This file makes nodes of the terms of a script.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A Lifter makes nodes of the terms of one store, with their functions and quantifiers.
type Lifter struct {
	nodes      map[*term.Term]*Node
	recursions map[*term.Func]*Recursion
	err        error
}

// NewLifter returns one that makes the given nodes of some variables. Any other keeps its name and sort.
func NewLifter(variables map[*term.Term]*Node) *Lifter {
	return &Lifter{nodes: variables, recursions: map[*term.Func]*Recursion{}}
}

// Lift returns the node for a term.
func (l *Lifter) Lift(t *term.Term) *Node {
	if l.nodes[t] == nil {
		l.nodes[t] = l.lift(t)
	}
	return l.nodes[t]
}

func (l *Lifter) lift(t *term.Term) *Node {
	switch op := t.Op(); {
	case op == term.OpConst:
		return Const(t.Value())
	case t.IsBound():
		return Bound(t.Name(), Sort{Sort: t.Sort()})
	case op == term.OpVar && t.Sort() != term.RegLan:
		return Var(t.Name(), Sort{Sort: t.Sort()})
	case op == term.OpForall || op == term.OpExists:
		formula := l.Lift(t.Body())
		for _, x := range slices.Backward(t.Bound()) {
			formula = App(op, l.Lift(x), formula)
		}
		return formula
	case op == term.OpVar || t.IsBinder():
		return Invalid("the library has no term like %.60v", t)
	}
	args := make([]*Node, len(t.Args()))
	for i, arg := range t.Args() {
		args[i] = l.Lift(arg)
	}
	switch t.Op() {
	case term.OpApply:
		return l.call(t.Func(), args)
	case term.OpConstArray:
		return build(term.OpConstArray, &leaf{sort: Sort{Sort: t.Sort()}}, args)
	}
	return like(t, args)
}

func (l *Lifter) call(f *term.Func, args []*Node) *Node {
	if f.Body == nil {
		uninterpreted := Func{Name: f.Name, Range: Sort{Sort: f.Range}}
		for _, sort := range f.Domain {
			uninterpreted.Domain = append(uninterpreted.Domain, Sort{Sort: sort})
		}
		return Apply(uninterpreted, args...)
	}
	r := l.recursions[f]
	if r == nil {
		r = &Recursion{Name: f.Name, Range: f.Range, General: f.General}
		l.recursions[f] = r
		for _, p := range f.Params {
			l.nodes[p] = Bound(p.Name(), Sort{Sort: p.Sort()})
			r.Params = append(r.Params, l.nodes[p])
		}
		r.Body = l.Lift(f.Body)
		l.err = cmp.Or(l.err, r.Body.Err())
	}
	return r.Call(args...)
}

// Err returns the first error in the body of a function that has been met, which its calls do not hold.
func (l *Lifter) Err() error { return l.err }

// BytesIn returns the variable of which a formula says what an importer says of one of sort Bytes, or nil.
func BytesIn(store *term.Store, formula *term.Term) *term.Term {
	bytes := store.App(term.OpReStar, store.App(term.OpReRange, store.Str([]rune{0}), store.Str([]rune{0xFF})))
	if formula.Op() == term.OpInRe && formula.Arg(0).Op() == term.OpVar && formula.Arg(1) == bytes {
		return formula.Arg(0)
	}
	return nil
}
