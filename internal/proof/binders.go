package proof

// This file has the rules for quantifiers and definitions.
//
// Only "define" and "witness" give clauses that do not follow from the assertions. They choose the value of a
// constant that neither the assertions nor an earlier such step mention, so every model can be changed to satisfy them.

import (
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// symbols holds what a certificate may no longer choose.
type symbols struct {
	mentioned map[*term.Term]bool
	defined   map[*term.Func]bool // the recursive functions that the assertions call
}

func (c *Checker) known() *symbols {
	if c.symbols == nil {
		c.symbols = &symbols{mentioned: map[*term.Term]bool{}, defined: map[*term.Func]bool{}}
		Walk(c.assertions, c.symbols.mentioned, func(t *term.Term) {
			if isCall(t) {
				c.symbols.defined[t.Func()] = true
			}
		})
	}
	return c.symbols
}

func isCall(t *term.Term) bool { return t.Op() == term.OpApply && t.Func().Body != nil }

// Walk visits the terms that are not yet seen, from the top and from the left. After the
// arguments of a call it enters the function: its parameters, and then its body.
func Walk(roots []*term.Term, seen map[*term.Term]bool, visit func(*term.Term)) {
	pending := slices.Clone(roots)
	slices.Reverse(pending)
	for len(pending) > 0 {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[t] {
			continue
		}
		seen[t] = true
		visit(t)
		next := len(pending)
		pending = append(pending, t.Args()...)
		if isCall(t) {
			pending = append(append(pending, t.Func().Params...), t.Func().Body)
		}
		slices.Reverse(pending[next:])
	}
}

// requireDefined rejects a term that calls a function which the assertions do not: its definition may be out of force.
func (c *Checker) requireDefined(t *term.Term) {
	Walk([]*term.Term{t}, map[*term.Term]bool{}, func(part *term.Term) {
		c.Tick(2)
		kernel.Require(!isCall(part) || c.known().defined[part.Func()], "no assertion calls this function")
	})
}

// requireKnownValues rejects a numbered value of a declared sort that the assertions do not hold.
// Such values differ from each other, so naming two would rule out the models in which the sort has only one.
func (c *Checker) requireKnownValues(args []kernel.Arg) {
	for _, arg := range args {
		if arg.Term == nil {
			c.requireKnownValues(arg.List)
		} else {
			c.inspect(arg.Term)
		}
	}
}

func (c *Checker) inspect(t *term.Term) {
	if t.IsConst() && t.Sort().IsUninterpreted() {
		kernel.Require(c.known().mentioned[t], "no assertion holds this value of a declared sort")
	}
	if len(t.Args()) == 0 || c.inspected[t] {
		return
	}
	for _, arg := range t.Args() {
		c.inspect(arg)
	}
	c.inspected[t] = true
}

// choose notes that the values of constants now depend on a term, and rejects them unless they were free.
func (c *Checker) choose(constants []*term.Term, dependOn *term.Term) {
	kernel.Require(dependOn.Loose() == nil, "a constant would depend on a bound variable")
	mentioned := c.known().mentioned
	Walk([]*term.Term{dependOn}, mentioned, func(*term.Term) { c.Tick(2) })
	for _, constant := range constants {
		kernel.Require(constant.Op() == term.OpVar && !constant.IsBound() && !mentioned[constant], "a constant is not new")
		mentioned[constant] = true
	}
}

// define CONSTANT TERM makes a new constant equal to a term.
func (c *Checker) define(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	constant, meaning := args.Term(), args.Term()
	c.choose([]*term.Term{constant}, meaning)
	return kernel.Clause{c.Eq(constant, meaning)}
}

// witness QUANTIFIER CONSTANT... gives new constants at which an "exists" holds, or a "forall" fails, if anywhere.
func (c *Checker) witness(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	quantifier, constants, body := c.open(args)
	c.choose(constants, quantifier)
	switch quantifier.Op() {
	case term.OpExists:
		return kernel.Clause{c.Not(quantifier), body}
	case term.OpForall:
		return kernel.Clause{quantifier, c.Not(body)}
	}
	kernel.Reject("a lambda has no witness")
	return nil
}

// instance BINDER TERM... relates a quantifier, or the cell of a lambda, to its body at the terms.
func (c *Checker) instance(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	binder, values, body := c.open(args)
	switch binder.Op() {
	case term.OpForall:
		return kernel.Clause{c.Not(binder), body}
	case term.OpExists:
		return kernel.Clause{binder, c.Not(body)}
	}
	return kernel.Clause{c.Eq(c.App(term.OpSelect, binder, values[0]), body)}
}

// open reads a binder and a value for each of its variables, and puts them into its body.
func (c *Checker) open(args *kernel.Args) (binder *term.Term, values []*term.Term, body *term.Term) {
	binder = args.Term()
	kernel.Require(binder.IsBinder(), "the term is no binder")
	images := map[*term.Term]*term.Term{}
	for _, variable := range binder.Bound() {
		images[variable] = args.Term()
		values = append(values, images[variable])
	}
	return binder, values, c.Substitute(binder.Body(), images)
}

// bind BINDER BODY says that a binder may take another body, if the one premise says that the bodies are equal.
// That premise holds for all values of the binder's variables, as every clause does.
func (c *Checker) bind(args *kernel.Args, premises []kernel.Clause) kernel.Clause {
	binder, body := args.Term(), args.Term()
	kernel.Require(binder.IsBinder(), "the term is no binder")
	c.resolve(kernel.NewArgs(kernel.Terms(c.Eq(binder.Body(), body))), premises)
	return kernel.Clause{c.Eq(binder, c.App(binder.Op(), append(slices.Clone(binder.Bound()), body)...))}
}

// generalize FORALL LITERAL... puts a quantifier for its body in the clause that the premises resolve to.
// That clause holds for all values of the variables, and the other literals must not depend on those.
func (c *Checker) generalize(args *kernel.Args, premises []kernel.Clause) kernel.Clause {
	quantifier, others := args.Term(), args.Formulas()
	kernel.Require(quantifier.Op() == term.OpForall, "the term is no forall")
	for _, literal := range others {
		c.Tick(len(literal.Loose()) * len(quantifier.Bound()))
		kernel.Require(!kernel.Binds(quantifier, literal), "another literal holds a variable of the quantifier")
	}
	c.resolve(kernel.NewArgs(kernel.Terms(append(slices.Clone(others), quantifier.Body())...)), premises)
	return append(others, quantifier)
}

// restart TERM says that a map or a fold may count positions from 0, if its function ignores them.
func (c *Checker) restart(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	t := args.Term()
	kernel.Require(t.Op() == term.OpMap || t.Op() == term.OpFold, "the term is no map or fold")
	kernel.Require(!kernel.Binds(t.Arg(0), t.Arg(0).Body()), "the function reads the position")
	parts := slices.Clone(t.Args())
	parts[1] = c.Store.Int(0)
	return kernel.Clause{c.Eq(t, c.App(t.Op(), parts...))}
}

// unfold CALL says that a call of a recursive function equals its body.
func (c *Checker) unfold(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	call := args.Term()
	kernel.Require(isCall(call) && c.known().defined[call.Func()], "no assertion calls this function")
	images := map[*term.Term]*term.Term{}
	for i, parameter := range call.Func().Params {
		images[parameter] = call.Arg(i)
	}
	return kernel.Clause{c.Eq(call, c.Substitute(call.Func().Body, images))}
}
