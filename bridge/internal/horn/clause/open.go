package clause

// This file opens the quantifiers that say "for all", however they are spelled.

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/theory/term"
)

// An Opener replaces quantifiers by their instances.
type Opener struct {
	Store *term.Store
	Meter *budget.Meter
	// Value gives the term for a variable. It is asked for the same variables in the same order, whatever it gives.
	Value func(variable *term.Term) *term.Term
	// Opened, if set, is told of each quantifier and its instance.
	Opened func(quantifier, instance *term.Term, values []*term.Term)

	closed results
}

// results holds what has become of the parts of a formula, by their spelling before any variable got its value.
type results map[signed]*term.Term

// Open replaces each universal quantifier below the connectives of f, and each negated existential one, by an instance.
// So f implies the result. With a new constant for each variable, the result is valid only if f is.
func (o Opener) Open(f *term.Term) *term.Term {
	o.closed = results{}
	return o.part(f, signed{f, true}, o.closed)
}

// part opens f, which is an instance of the original. A part that is shared is opened once for the same values.
func (o Opener) part(f *term.Term, original signed, done results) *term.Term {
	o.Meter.Tick(4)
	if !original.formula.IsHard() {
		return f
	}
	if len(original.formula.Loose()) == 0 {
		done = o.closed
	}
	if done[original] == nil {
		done[original] = o.newPart(f, original, done)
	}
	return done[original]
}

func (o Opener) newPart(f *term.Term, original signed, done results) *term.Term {
	if f.Op() == term.OpForall && original.holds || f.Op() == term.OpExists && !original.holds {
		return o.part(o.instance(f), signed{original.formula.Body(), original.holds}, results{})
	}
	parts, _ := partsOf(original.formula, original.holds)
	if parts == nil {
		return f
	}
	args := make([]*term.Term, len(parts))
	for i, part := range parts {
		args[i] = o.part(f.Arg(i), part, done)
	}
	return o.Store.With(f, args)
}

func (o Opener) instance(quantifier *term.Term) *term.Term {
	var values []*term.Term
	for _, x := range quantifier.Bound() {
		values = append(values, o.Value(x))
	}
	instance := o.Store.Instantiate(quantifier, values...)
	if o.Opened != nil {
		o.Opened(quantifier, instance, values)
	}
	return instance
}

// A signed formula is taken to be true or false.
type signed struct {
	formula *term.Term
	holds   bool
}

// partsOf returns the signed arguments of a negation, conjunction, disjunction or implication, and whether all must hold.
func partsOf(f *term.Term, holds bool) (parts []signed, isConjunction bool) {
	op := f.Op()
	if op != term.OpNot && op != term.OpAnd && op != term.OpOr && op != term.OpImplies {
		return nil, false
	}
	for i, arg := range f.Args() {
		isNegated := op == term.OpNot || op == term.OpImplies && i < len(f.Args())-1
		parts = append(parts, signed{arg, holds != isNegated})
	}
	return parts, op == term.OpNot || holds == (op == term.OpAnd)
}
