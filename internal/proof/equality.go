package proof

// This file has the rules of equality.

import (
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// transitivity TERM... says that the first equals the last if all neighbours are equal.
func (c *Checker) transitivity(args *kernel.Args, _ []kernel.Clause) (clause kernel.Clause) {
	first := args.Term()
	last := first
	for args.More() {
		next := args.Term()
		clause = append(clause, c.Not(c.Eq(last, next)))
		last = next
	}
	return append(clause, c.Eq(first, last))
}

// congruence TERM TERM says that two applications of one operator are equal if their arguments are.
func (c *Checker) congruence(args *kernel.Args, _ []kernel.Clause) (clause kernel.Clause) {
	x, y := args.Term(), args.Term()
	isAlike := x.Op() == y.Op() && x.Func() == y.Func() && len(x.Args()) == len(y.Args())
	kernel.Require(isAlike && len(x.Args()) > 0 && !x.IsBinder(), "the terms do not apply one operator")
	c.Tick(len(x.Args()))
	for i, arg := range x.Args() {
		clause = append(clause, c.Not(c.Eq(arg, y.Arg(i))))
	}
	return append(clause, c.Eq(x, y))
}

// replace TERM [OLD NEW]... says that a term keeps its value if each OLD in it gives way to an equal NEW.
func (c *Checker) replace(args *kernel.Args, _ []kernel.Clause) (clause kernel.Clause) {
	t := args.Term()
	images := map[*term.Term]*term.Term{}
	for args.More() {
		old, replacement := args.Term(), args.Term()
		images[old] = replacement
		clause = append(clause, c.Not(c.Eq(old, replacement)))
	}
	return append(clause, c.Eq(t, c.Substitute(t, images)))
}

// distinct FORMULA spells "distinct" by all pairs. With two different indices it gives just that pair.
func (c *Checker) distinct(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	f := args.Term()
	kernel.Require(f.Op() == term.OpDistinct, "the formula is no application of distinct")
	terms := f.Args()
	if args.More() {
		i, j := args.Index(len(terms)), args.Index(len(terms))
		kernel.Require(i != j, "the indices are equal")
		return kernel.Clause{c.Not(f), c.Not(c.Eq(terms[i], terms[j]))}
	}
	var pairs []*term.Term
	for i, x := range terms {
		c.Tick(8 * i)
		for _, y := range terms[:i] {
			pairs = append(pairs, c.Not(c.Eq(y, x)))
		}
	}
	return kernel.Clause{c.Eq(f, c.App(term.OpAnd, pairs...))}
}

// evaluate TERM says that a term equals its value, if the reference evaluator finds one that no model can change.
func (c *Checker) evaluate(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	t := args.Term()
	kernel.Require(t.Sort() != term.RegLan, "a language has no value to write down")
	c.requireDefined(t)
	value, err := term.Fixed(t, c.Tick)
	if err != nil {
		kernel.Reject("%v", err)
	}
	// The evaluator takes a transducer for its least solution. Only what is true of that is so of all.
	isTrueCall := t.IsTransducerCall() && value.Bool() && !slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return !arg.IsGround() })
	Walk([]*term.Term{t}, map[*term.Term]bool{}, func(part *term.Term) {
		c.Tick(2)
		kernel.Require(isTrueCall || !part.IsTransducerCall(), "a transducer may have other solutions")
	})
	return kernel.Clause{c.Eq(t, c.Store.Const(value))}
}
