// Package kernel holds what the rules of the checker share: their type, their
// arguments, and the means to build terms without trusting a certificate.
package kernel

import (
	"fmt"
	"slices"

	"github.com/weftsolver/weft/internal/proof/normal"
	"github.com/weftsolver/weft/theory/term"
)

// A Clause is a disjunction of formulas. It holds for all values of the loose variables in it.
type Clause []*term.Term

// A Rule returns the clause that follows from a step's arguments and premises, or calls [Reject].
// The premises are normal, the arguments are as written, and the result need not be normal.
// A rule's result may not depend on the order in which terms were made.
type Rule func(args *Args, premises []Clause) Clause

// A Rejection is the panic by which a rule refuses a step.
type Rejection struct{ Reason string }

func (r *Rejection) Error() string { return r.Reason }

// Reject refuses the current step.
func Reject(format string, args ...any) { panic(&Rejection{fmt.Sprintf(format, args...)}) }

// Require refuses the current step unless a condition holds.
func Require(condition bool, otherwise string) {
	if !condition {
		panic(&Rejection{otherwise})
	}
}

// Catch runs work, and returns the rejection that ended it, or nil.
func Catch(work func()) (err error) {
	defer func() {
		switch raised := recover().(type) {
		case nil:
		case *Rejection:
			err = raised
		default:
			panic(raised)
		}
	}()
	work()
	return nil
}

// A Context is where rules build terms.
type Context struct {
	Store  *term.Store
	Normal *normal.Normalizer
	// Tick is told of all work that is not in proportion to the text of a step. It may panic to stop it.
	Tick func(steps int)
}

// NewContext returns a context for the terms of store.
func NewContext(store *term.Store, tick func(steps int)) *Context {
	return &Context{Store: store, Normal: normal.New(store, tick), Tick: tick}
}

// MaxDepth bounds the nesting of terms, at a few times that of a script, so that recursion over them has room.
const MaxDepth = 400_000

// App applies an operator, and rejects arguments of the wrong sorts.
func (c *Context) App(op term.Op, args ...*term.Term) *term.Term {
	if err := term.Check(op, args...); err != nil {
		Reject("%v: %v", op, err)
	}
	return Shallow(c.Store.App(op, args...))
}

// Shallow returns t, and rejects it if it passes [MaxDepth].
func Shallow(t *term.Term) *term.Term {
	Require(t.Depth() <= MaxDepth, "a term is nested too deeply")
	return t
}

// Not returns the negation of a formula.
func (c *Context) Not(f *term.Term) *term.Term { return c.App(term.OpNot, f) }

// Eq returns the equation of two terms.
func (c *Context) Eq(x, y *term.Term) *term.Term { return c.App(term.OpEq, x, y) }

// with returns t with other arguments of the same sorts.
func (c *Context) with(t *term.Term, args []*term.Term) *term.Term {
	if t.Func() != nil {
		return Shallow(c.Store.With(t, args))
	}
	result := c.App(t.Op(), args...) // some arguments must be numerals or lambdas
	Require(slices.Equal(result.Bound(), t.Bound()), "a binder would get other variables")
	return result
}
