package query

import (
	"fmt"
	"math/big"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// A Level says how much of the terms' meaning a query keeps. Each loses only constraints, so at each an
// unsatisfiable query shows that the terms are.
type Level uint8

// The levels, from the cheapest.
const (
	// Coarse keeps linear arithmetic, and of a text its length and single bytes. Functions are unknown.
	Coarse Level = iota
	// Numeric also keeps what defines a function by those.
	Numeric
	// Exact uses the solver's strings.
	Exact
)

// A Lowering turns terms into those of the library.
type Lowering struct {
	level   Level
	lowered map[*term.Term]bridge.Term
	// axioms are about unknowns that stand for terms. Whatever the other terms are, the unknowns can meet them.
	axioms map[*term.Term]bridge.Bool
	// unknowns lists the variables, and the lengths and bytes of texts, that have been lowered.
	unknowns []*term.Term
	pending  []bridge.Bool // axioms that no solver has
}

// NewLowering returns a lowering that has seen no term.
func NewLowering(level Level) *Lowering {
	return &Lowering{level: level, lowered: map[*term.Term]bridge.Term{}, axioms: map[*term.Term]bridge.Bool{}}
}

// Function returns an integer that depends on one variable as a function of the library's terms.
func Function(variable, body *term.Term) func(bridge.Int) bridge.Int {
	return func(x bridge.Int) bridge.Int {
		l := NewLowering(Exact)
		l.lowered[variable] = x
		return l.Int(body)
	}
}

// Bool lowers a formula.
func (l *Lowering) Bool(t *term.Term) bridge.Bool { return l.Term(t).(bridge.Bool) }

// Int lowers an integer.
func (l *Lowering) Int(t *term.Term) bridge.Int { return l.Term(t).(bridge.Int) }

// Term lowers a term. Only at the level Exact may it be a text.
func (l *Lowering) Term(t *term.Term) bridge.Term {
	result, ok := l.lowered[t]
	if !ok {
		result = l.lower(t)
		l.lowered[t] = result
	}
	return result
}

// Axioms returns what the lowering of some terms takes for granted.
func (l *Lowering) Axioms(roots ...*term.Term) (axioms []bridge.Bool) {
	term.Walk(func(t *term.Term) {
		if axiom, ok := l.axioms[t]; ok {
			axioms = append(axioms, axiom)
		}
	}, roots...)
	return axioms
}

func (l *Lowering) assume(about *term.Term, axiom bridge.Bool) {
	l.pending = append(l.pending, axiom)
	if known, ok := l.axioms[about]; ok {
		axiom = bridge.And(known, axiom)
	}
	l.axioms[about] = axiom
}

func (l *Lowering) lower(t *term.Term) bridge.Term {
	switch {
	case t.Op == term.OpVar:
		return l.unknown(t)
	case t.Op == term.OpApply:
		return l.application(t)
	case t.Sort == term.Bool:
		return l.formula(t)
	case t.Sort == term.Int:
		return l.number(t)
	}
	return l.text(t)
}

// Variable returns the library's variable with a sort and a name.
func Variable(sort term.Sort, name string) bridge.Term {
	switch sort {
	case term.Bool:
		return bridge.Var[bridge.Bool](name)
	case term.Int:
		return bridge.Var[bridge.Int](name)
	}
	return bridge.Var[bridge.Bytes](name)
}

// unknown returns a variable with the range of t.
func (l *Lowering) unknown(t *term.Term) bridge.Term {
	variable := Variable(t.Sort, fmt.Sprint("t", t.ID))
	l.unknowns = append(l.unknowns, t)
	switch x := variable.(type) {
	case bridge.Int:
		l.assume(t, isWithin(x, t.Range))
	case bridge.Bytes:
		if !term.Lengths.Within(t.Range) {
			l.assume(t, isWithin(x.Len(), t.Range))
		}
	}
	return variable
}

func isWithin(x bridge.Int, r term.Range) bridge.Bool {
	return bridge.And(x.Ge(bridge.BigIntOf(r.Lo)), x.Le(bridge.BigIntOf(r.Hi)))
}

func (l *Lowering) application(t *term.Term) bridge.Term {
	if l.level == Exact && t.Function.Exact != nil {
		args := make([]bridge.Term, len(t.Args))
		for i, arg := range t.Args {
			args[i] = l.Term(arg)
		}
		if exact := t.Function.Exact(args); exact.Err() == nil { // the library refuses some patterns
			return exact
		}
	}
	definition := l.definition(t)
	switch {
	case definition == nil:
		return l.unknown(t)
	case t.Function.Where == nil:
		return l.Term(definition)
	}
	elsewhere := t.Store.Var("", t.Sort, t.Range, t.Epoch)
	return l.Term(t.Function.Where(t.Args).Ite(definition, elsewhere))
}

// definition returns the term that stands for t at this level, if t is an application that has one.
func (l *Lowering) definition(t *term.Term) *term.Term {
	if t.Op != term.OpApply || l.level == Coarse || t.Function.Define == nil {
		return nil
	}
	return t.Function.Define(t.Args)
}

func (l *Lowering) formula(t *term.Term) bridge.Bool {
	switch t.Op {
	case term.OpConst:
		return bridge.BoolOf(t.IsTrue())
	case term.OpIte:
		return bridge.If(l.Bool(t.Args[0]), l.Bool(t.Args[1]), l.Bool(t.Args[2]))
	case term.OpAtMost0:
		return l.Int(t.Args[0]).Le(bridge.IntOf(0))
	case term.OpIs0:
		return l.Int(t.Args[0]).Eq(bridge.IntOf(0))
	case term.OpSame:
		return l.same(t)
	case term.OpNot:
		return bridge.Not(l.Bool(t.Args[0]))
	case term.OpHint:
		if l.level == Exact {
			return bridge.BoolOf(true)
		}
	}
	all := make([]bridge.Bool, len(t.Args))
	for i, f := range t.Args {
		all[i] = l.Bool(f)
	}
	return bridge.And(all...)
}

func (l *Lowering) number(t *term.Term) bridge.Int {
	switch t.Op {
	case term.OpConst:
		return bridge.BigIntOf(t.Number)
	case term.OpIte:
		return bridge.If(l.Bool(t.Args[0]), l.Int(t.Args[1]), l.Int(t.Args[2]))
	case term.OpDiv:
		return l.Int(t.Args[0]).Div(bridge.BigIntOf(t.Number))
	case term.OpMod:
		return l.Int(t.Args[0]).Mod(bridge.BigIntOf(t.Number))
	case term.OpWrap:
		return l.wrapped(t)
	case term.OpLen:
		return l.length(t)
	case term.OpAt:
		return l.byteAt(t)
	}
	total := bridge.BigIntOf(t.Number)
	for i, atom := range t.Args {
		summand := l.Int(atom)
		if t.Weights[i].Cmp(big.NewInt(1)) != 0 {
			summand = bridge.BigIntOf(t.Weights[i]).Mul(summand)
		}
		total = total.Add(summand)
	}
	return total
}

func (l *Lowering) wrapped(t *term.Term) bridge.Int {
	x, from := l.Int(t.Args[0]), t.Args[0].Range
	lo, hi, size := bridge.BigIntOf(t.Range.Lo), bridge.BigIntOf(t.Range.Hi), bridge.BigIntOf(t.Range.Size())
	if l.level == Exact {
		l.boundLengths(t)
	}
	switch {
	case from.IsNear(t.Range):
		result := x
		if from.Lo.Cmp(t.Range.Lo) < 0 {
			result = bridge.If(x.Lt(lo), x.Add(size), result)
		}
		if from.Hi.Cmp(t.Range.Hi) > 0 {
			result = bridge.If(x.Gt(hi), x.Sub(size), result)
		}
		return result
	case l.level == Coarse:
		return bridge.If(isWithin(x, t.Range), x, l.unknown(t).(bridge.Int))
	}
	return x.Sub(lo).Mod(size).Add(lo)
}

// boundLengths states that the texts in a sum that may wrap are not too long. Elsewhere that would only hinder the solver.
func (l *Lowering) boundLengths(wrap *term.Term) {
	term.Walk(func(t *term.Term) {
		if _, isBounded := l.axioms[t]; t.Op == term.OpLen && t.Args[0].Op == term.OpVar && !isBounded {
			l.assume(t, isWithin(l.Int(t), t.Range))
		}
	}, wrap)
}
