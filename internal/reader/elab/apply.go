package elab

import (
	"errors"
	"strconv"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A call is an application as it is written.
type call struct {
	name    []byte
	offset  int // of the name
	args    []*term.Term
	offsets []int     // of args
	sort    term.Sort // that as gives the result; otherwise zero
}

func (c *call) fail(arg int, cause string) {
	offset := c.offset
	if 0 <= arg && arg < len(c.offsets) {
		offset = c.offsets[arg]
	}
	syntax.Fail(offset, "%s: %s", quote(string(c.name)), cause)
}

func (c *call) wantCount(n int) {
	if len(c.args) != n {
		c.fail(-1, "takes "+arguments(n)+", got "+strconv.Itoa(len(c.args)))
	}
}

func (c *call) wantAtLeast(n int) {
	if len(c.args) < n {
		c.fail(-1, "takes at least "+arguments(n)+", got "+strconv.Itoa(len(c.args)))
	}
}

func (c *call) wantSort(i int, want term.Sort) {
	if c.args[i].Sort() != want {
		c.wantKind(i, false, sortText(want))
	}
}

// wantKind fails unless the sort of argument i is of the kind that is wanted.
func (c *call) wantKind(i int, isOfKind bool, want string) {
	if !isOfKind {
		c.fail(i, "argument "+strconv.Itoa(i+1)+" has sort "+sortText(c.args[i].Sort())+", want "+want)
	}
}

// argument converts argument i of c to the wanted sort, and returns it.
func (e *Env) argument(c *call, i int, want term.Sort) *term.Term {
	c.args[i] = e.coerce(c.args[i], want)
	c.wantSort(i, want)
	return c.args[i]
}

// wantAlike asks that op apply to the first two arguments, and that all have one sort.
func (c *call) wantAlike(op term.Op) {
	c.wantAtLeast(2)
	c.check(op, c.args[:2]...)
	for i := range c.args[2:] {
		c.wantSort(i+2, c.args[0].Sort())
	}
}

func (c *call) check(op term.Op, args ...*term.Term) {
	if err := term.Check(op, args...); err != nil {
		fault := &term.SortError{Arg: -1}
		errors.As(err, &fault)
		c.fail(fault.Arg, err.Error())
	}
}

func sortText(s term.Sort) string { return syntax.Excerpt(s.String()) }

func arguments(n int) string {
	if n == 1 {
		return "1 argument"
	}
	return strconv.Itoa(n) + " arguments"
}

// app builds op on args, which start with the arguments of c.
func (e *Env) app(c *call, op term.Op, args ...*term.Term) *term.Term {
	c.check(op, args...)
	return e.store.App(op, args...)
}

func (e *Env) applyOperator(o operator, c *call) *term.Term {
	switch o.form {
	case plain:
	case arithmetic:
		e.mix(c.args)
	case chain, flippedChain:
		return e.chain(o, c)
	case minus:
		if len(c.args) == 1 {
			return e.negate(c)
		}
		e.mix(c.args)
	case onReals:
		for i, arg := range c.args {
			c.args[i] = e.coerce(arg, term.Real)
		}
		if o.op == term.OpRealDiv {
			return e.foldLeft(o.op, c)
		}
	case leftAssociative:
		return e.foldLeft(o.op, c)
	case balanced:
		c.wantAlike(o.op)
		return e.balance(o.op, c.args)
	case implication:
		c.wantAlike(o.op)
		last := len(c.args) - 1
		return e.store.App(o.op, e.store.App(term.OpAnd, c.args[:last]...), c.args[last])
	case toReal:
		if len(c.args) == 1 && c.args[0].Sort().IsNumeric() {
			return e.coerce(c.args[0], term.Real)
		}
	case indexOf:
		if len(c.args) == 2 {
			return e.app(c, o.op, c.args[0], c.args[1], e.store.Int(0))
		}
	default:
		return e.applyExtra(o, c)
	}
	return e.app(c, o.op, c.args...)
}

// applyExtra builds the forms that only operators of [extraOperator] have.
func (e *Env) applyExtra(o operator, c *call) *term.Term {
	switch o.form {
	case flipped:
		c.check(o.op, c.args...)
		return e.store.App(o.op, c.args[1], c.args[0])
	case concatenation:
		return e.concatenate(c)
	case reading:
		return e.readArray(c)
	case writing:
		return e.writeArray(c)
	case derived:
		return derivedOperator(c.name)(e, c)
	}
	return e.applyDialect(o, c)
}

func (e *Env) applyDialect(o operator, c *call) *term.Term {
	s := e.store
	switch o.form {
	case power:
		c.wantCount(2)
		return e.app(c, o.op, c.args[0], c.args[1], c.args[1])
	case head:
		c.wantCount(1)
		c.wantSort(0, term.String)
		return s.App(o.op, s.App(term.OpAt, c.args[0], s.Int(0)))
	case tail:
		length := e.app(c, term.OpLen, c.args...)
		return s.App(o.op, c.args[0], s.Int(1), s.App(term.OpSub, length, s.Int(1)))
	case charCode:
		c.check(o.op, c.args...)
		return c.args[0]
	}
	c.wantCount(2)
	c.wantSort(0, term.Int)
	c.wantSort(1, term.Int)
	return s.App(o.op, s.App(term.OpFromCode, c.args[0]), s.App(term.OpFromCode, c.args[1]))
}

func (e *Env) chain(o operator, c *call) *term.Term {
	e.mix(c.args)
	c.wantAlike(o.op)
	links := c.args[:len(c.args)-1]
	for i, left := range links {
		e.tick()
		if right := c.args[i+1]; o.form == flippedChain {
			links[i] = e.store.App(o.op, right, left)
		} else {
			links[i] = e.store.App(o.op, left, right)
		}
	}
	return e.store.App(term.OpAnd, links...)
}

func (e *Env) foldLeft(op term.Op, c *call) *term.Term {
	c.wantAlike(op)
	t := c.args[0]
	for _, arg := range c.args[1:] {
		t = e.bounded(e.store.App(op, t, arg), c.offset)
	}
	return t
}

func (e *Env) balance(op term.Op, args []*term.Term) *term.Term {
	if len(args) == 1 {
		return args[0]
	}
	e.tick()
	half := (len(args) + 1) / 2
	return e.store.App(op, e.balance(op, args[:half]), e.balance(op, args[half:]))
}

// negate makes (- 1) a constant, since that is how SMT-LIB spells one.
func (e *Env) negate(c *call) *term.Term {
	t := c.args[0]
	if n, small := t.Int64(); small && n >= 0 && t.Sort() == term.Int {
		return e.store.Int(-n)
	}
	if t.IsConst() && t.Sort().IsNumeric() {
		if r := t.Value().Rat(); r.Sign() >= 0 {
			return e.store.Number(t.Sort(), r.Neg(r))
		}
	}
	return e.app(c, term.OpNeg, t)
}

// mix makes the Int terms Real, or characters, if one of the terms is.
func (e *Env) mix(args []*term.Term) {
	for _, arg := range args {
		if arg.Sort() == term.Real || isCharacter(arg) {
			for i := range args {
				args[i] = e.coerce(args[i], arg.Sort())
			}
			return
		}
	}
}

// coerce converts an Int where a Real or a character is wanted, and leaves all else.
func (e *Env) coerce(t *term.Term, want term.Sort) *term.Term {
	switch {
	case want.IsDatatype() && want == term.Character():
		return e.asCharacter(t)
	case want != term.Real || t.Sort() != term.Int:
		return t
	case t.IsConst():
		return e.store.Number(term.Real, t.Value().Rat())
	}
	return e.store.App(term.OpToReal, t)
}

func (e *Env) applyBinding(b *Binding, c *call) *term.Term {
	if b.overloads != nil {
		b = e.choose(b, c)
	}
	if b.member != nil {
		return e.applyMember(b.member, c)
	}
	if b.Func == nil {
		c.wantCount(len(b.params))
		for i, p := range b.params {
			e.argument(c, i, p.Sort())
		}
		return e.expand(b, c)
	}
	c.wantCount(len(b.Func.Domain))
	for i, want := range b.Func.Domain {
		e.argument(c, i, want)
	}
	if e.recursion != nil {
		e.recursion.noteCall(b)
	}
	return e.store.Apply(b.Func, c.args...)
}
