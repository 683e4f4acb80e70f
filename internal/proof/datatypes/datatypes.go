// Package datatypes has the checker's rules for algebraic datatypes.
//
// That constructors are injective, and that two of them build different values, follows from these by congruence.
package datatypes

import (
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

type rules struct{ *kernel.Context }

// Rules returns them by name.
func Rules(c *kernel.Context) map[string]kernel.Rule {
	r := rules{c}
	return map[string]kernel.Rule{
		"selector": r.selector,
		"tester":   r.tester,
		"cases":    r.cases,
		"rebuild":  r.rebuild,
		"acyclic":  r.acyclic,
	}
}

// selector TERM says that a selector, applied to its own constructor, returns what that was given.
func (r rules) selector(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	t := args.Term()
	kernel.Require(t.Op() == term.OpField && t.Arg(0).Op() == term.OpConstruct, "the term selects from no constructor")
	kernel.Require(t.Constructor() == t.Arg(0).Constructor(), "the selector is of another constructor")
	return kernel.Clause{r.Eq(t, t.Arg(0).Arg(t.FieldIndex()))}
}

// tester FORMULA gives the truth value of a tester that is applied to a constructor.
func (r rules) tester(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	f := args.Term()
	kernel.Require(f.Op() == term.OpIs && f.Arg(0).Op() == term.OpConstruct, "the formula tests no constructor")
	if f.Constructor() == f.Arg(0).Constructor() {
		return kernel.Clause{f}
	}
	return kernel.Clause{r.Not(f)}
}

// cases TERM says that some constructor has built the term.
func (r rules) cases(args *kernel.Args, _ []kernel.Clause) (clause kernel.Clause) {
	t := args.Term()
	kernel.Require(t.Sort().IsDatatype(), "the term is of no datatype")
	for _, c := range t.Sort().Constructors() {
		r.Tick(8)
		clause = append(clause, kernel.Shallow(r.Store.Is(c, t)))
	}
	return clause
}

// rebuild TESTER says that what passes the test equals the constructor applied to its fields.
func (r rules) rebuild(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	f := args.Term()
	kernel.Require(f.Op() == term.OpIs, "the formula is no tester")
	c, t := f.Constructor(), f.Arg(0)
	fields := make([]*term.Term, len(c.Fields))
	for i := range fields {
		r.Tick(8)
		fields[i] = r.Store.Field(c, i, t)
	}
	return kernel.Clause{r.Not(f), r.Eq(t, r.Store.Construct(c, fields...))}
}

// acyclic READ... denies that each read gives what the next one reads from, and the last what the first does.
// A value is built from its fields and elements, so it would be a part of itself.
func (r rules) acyclic(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	first := args.Term()
	clause, last := r.missing(first), first
	for args.More() {
		read := args.Term()
		clause = append(clause, r.missing(read)...)
		clause = append(clause, r.Not(r.Eq(last, read.Arg(0))))
		last = read
	}
	return append(clause, r.Not(r.Eq(last, first.Arg(0))))
}

// missing returns the cases in which a read gives no part of its argument.
func (r rules) missing(read *term.Term) kernel.Clause {
	switch {
	case read.Op() == term.OpField:
		return kernel.Clause{r.Not(r.Store.Is(read.Constructor(), read.Arg(0)))}
	case read.Op() == term.OpNth && read.Arg(0).Sort().IsSeq():
		index, length := read.Arg(1), r.App(term.OpLen, read.Arg(0))
		return kernel.Clause{r.App(term.OpLt, index, r.Store.Int(0)), r.App(term.OpLe, length, index)}
	}
	kernel.Require(read.Op() == term.OpSelect, "a term reads no field or element")
	return nil
}
