package elab

// This file reads the operators of other solvers that stand for a few of package
// term. A declaration may shadow them.

import (
	"slices"
	"strconv"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A derivation builds the term for a call whose arguments have been read.
type derivation func(e *Env, c *call) *term.Term

// derivedOperator returns nil for any other name.
func derivedOperator(name []byte) derivation {
	switch string(name) {
	case "div_total":
		return total(operator{term.OpDiv, leftAssociative})
	case "mod_total":
		return total(operator{term.OpMod, plain})
	case "/_total":
		return total(operator{term.OpRealDiv, onReals})
	case "at-most", "at-least":
		return func(e *Env, c *call) *term.Term { return e.weigh(c, []*term.Term{e.store.Int(1)}) }
	case "seq.nth":
		return (*Env).nth
	case "seq.unit":
		return (*Env).unit
	case "seq.to.re", "seq.to_re":
		return (*Env).sequenceToRegex
	case "seq.in.re", "seq.in_re":
		return (*Env).sequenceInRegex
	case "tuple", "tuple.unit", "mkTuple":
		return (*Env).tuple
	case "bvite":
		return (*Env).bitConditional
	case "bvultbv":
		return comparisonAsBit(term.OpBVULt)
	case "bvsltbv":
		return comparisonAsBit(term.OpBVSLt)
	}
	return characterOperator(name)
}

// indexedDerivation is for (_ name ...). What it returns reads from the first index on.
func indexedDerivation(name []byte) derivation {
	switch string(name) {
	case "at-most", "at-least", "pble", "pbge", "pbeq":
		return (*Env).pseudoBoolean
	case "update", "update-field":
		return (*Env).updateField
	case "tuple.select", "tuple_select", "tupSel":
		return (*Env).selectInTuple
	case "tuple.update", "tuple_update":
		return (*Env).updateTuple
	}
	return nil
}

// total gives a division a result at zero, as cvc5 does: the dividend for a remainder, else zero.
func total(o operator) derivation {
	return func(e *Env, c *call) *term.Term {
		c.wantCount(2)
		partial := e.applyOperator(o, c)
		zero := e.store.Const(term.Zero(partial.Sort()))
		atZero := zero
		if o.op == term.OpMod {
			atZero = partial.Arg(0)
		}
		return e.store.App(term.OpIte, e.store.App(term.OpEq, partial.Arg(1), zero), atZero, partial)
	}
}

// pseudoBoolean reads a bound, the weights if the operator has any, and the formulas.
func (e *Env) pseudoBoolean(c *call) *term.Term {
	indices := []*term.Term{e.integerIndex()}
	for c.hasWeights() && e.c.Kind != syntax.Close {
		indices = append(indices, e.integerIndex())
	}
	e.c.Close()
	e.arguments(c)
	return e.weigh(c, indices)
}

func (c *call) hasWeights() bool { return c.name[0] == 'p' }

func (e *Env) integerIndex() *term.Term {
	e.c.Want(syntax.Numeral, "a numeral as index")
	return e.Term()
}

// weigh compares the weight of the true arguments of c with a bound, which is the first index.
func (e *Env) weigh(c *call, indices []*term.Term) *term.Term {
	s := e.store
	bound, weights := indices[0], indices[1:]
	if !c.hasWeights() {
		weights = slices.Repeat([]*term.Term{s.Int(1)}, len(c.args))
	}
	if len(weights) != len(c.args) {
		c.fail(-1, "has "+strconv.Itoa(len(weights))+" weights for "+arguments(len(c.args)))
	}
	c.wantAtLeast(1)
	summands := make([]*term.Term, len(c.args))
	for i, formula := range c.args {
		e.tick()
		c.wantSort(i, term.Bool)
		summands[i] = s.App(term.OpIte, formula, weights[i], s.Int(0))
	}
	sum := s.App(term.OpAdd, summands...)
	switch string(c.name) {
	case "at-most", "pble":
		return s.App(term.OpLe, sum, bound)
	case "at-least", "pbge":
		return s.App(term.OpLe, bound, sum)
	}
	return s.App(term.OpEq, sum, bound)
}

func (e *Env) bit(set bool) *term.Term {
	if set {
		return e.store.Const(term.BitVec(1).Nth(1))
	}
	return e.store.Const(term.Zero(term.BitVec(1)))
}

func (e *Env) bitConditional(c *call) *term.Term {
	c.wantCount(3)
	c.wantSort(0, term.BitVec(1))
	return e.app(c, term.OpIte, e.store.App(term.OpEq, c.args[0], e.bit(true)), c.args[1], c.args[2])
}

func comparisonAsBit(op term.Op) derivation {
	return func(e *Env, c *call) *term.Term {
		return e.store.App(term.OpIte, e.app(c, op, c.args...), e.bit(true), e.bit(false))
	}
}
