package kernel

import (
	"math/big"

	"github.com/weftsolver/weft/theory/term"
)

// An Arg is an argument of a step: a term, or a list if Term is nil. Numbers are constants.
type Arg struct {
	Term *term.Term
	List []Arg
}

// Terms returns an argument for each term.
func Terms(terms ...*term.Term) []Arg {
	args := make([]Arg, len(terms))
	for i, t := range terms {
		args[i].Term = t
	}
	return args
}

// Args hands out arguments one by one, and rejects those that are missing or of another kind.
type Args struct{ rest []Arg }

// NewArgs starts at the first of the list.
func NewArgs(list []Arg) *Args { return &Args{list} }

// More reports whether any are left.
func (a *Args) More() bool { return len(a.rest) > 0 }

// End rejects any that are left.
func (a *Args) End() { Require(!a.More(), "there are too many arguments") }

func (a *Args) next() Arg {
	Require(a.More(), "an argument is missing")
	arg := a.rest[0]
	a.rest = a.rest[1:]
	return arg
}

// List takes a list.
func (a *Args) List() *Args {
	arg := a.next()
	Require(arg.Term == nil, "a term stands where a list should")
	return &Args{arg.List}
}

// Term takes a term of any sort.
func (a *Args) Term() *term.Term {
	arg := a.next()
	Require(arg.Term != nil, "a list stands where a term should")
	return arg.Term
}

// Of takes a term of the given sort.
func (a *Args) Of(sort term.Sort) *term.Term {
	t := a.Term()
	if t.Sort() != sort {
		Reject("an argument has sort %v, want %v", t.Sort(), sort)
	}
	return t
}

// Formulas takes all that are left, which must be formulas.
func (a *Args) Formulas() Clause {
	formulas := make(Clause, 0, len(a.rest))
	for a.More() {
		formulas = append(formulas, a.Of(term.Bool))
	}
	return formulas
}

// Number takes a numeric constant.
func (a *Args) Number() *big.Rat {
	t := a.Term()
	Require(t.IsConst() && t.Sort().IsNumeric(), "an argument is no number")
	return t.Value().Rat()
}

// Index takes a numeral below count.
func (a *Args) Index(count int) int {
	i, isNumeral := a.Of(term.Int).Int64()
	if !isNumeral || i < 0 || i >= int64(count) {
		Reject("an argument is no numeral below %d", count)
	}
	return int(i)
}

// Text takes a string constant.
func (a *Args) Text() []rune {
	t := a.Of(term.String)
	Require(t.IsConst(), "an argument is no string literal")
	return t.Runes()
}
