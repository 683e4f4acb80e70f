package proof

// This file has the rules of propositional logic.

import (
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// resolve LITERAL... gives that clause, if denying it lets the premises, in their order, propagate to a conflict.
func (c *Checker) resolve(args *kernel.Args, premises []kernel.Clause) kernel.Clause {
	clause := args.Formulas()
	isFalse := map[*term.Term]bool{c.Store.Bool(false): true}
	// deny reports a conflict: the literal is true already.
	deny := func(literal *term.Term) bool {
		isFalse[literal] = true
		return isFalse[c.Normal.Not(literal)]
	}
	for _, literal := range clause {
		if deny(c.Normal.Of(literal)) {
			return clause
		}
	}
	for _, premise := range premises {
		c.Tick(len(premise))
		var open *term.Term
		for _, literal := range premise {
			if !isFalse[literal] {
				kernel.Require(open == nil || open == literal, "a premise has two literals that are not false")
				open = literal
			}
		}
		if open == nil {
			return clause
		}
		deny(c.Normal.Not(open))
	}
	kernel.Reject("the premises lead to no conflict")
	return nil
}

// connective FORMULA INDEX gives one of the clauses that tie a formula to its arguments.
func (c *Checker) connective(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	f := args.Of(term.Bool)
	return ConnectiveClause(f, args.Index(ConnectiveClauses(f)), c.Not)
}

// ConnectiveClauses returns the number of clauses that define the operator of a formula, or 0 if that is no connective.
func ConnectiveClauses(f *term.Term) int {
	switch f.Op() {
	case term.OpAnd, term.OpOr:
		return len(f.Args()) + 1
	case term.OpImplies:
		return 3
	case term.OpEq, term.OpIte:
		if f.Arg(1).Sort() == term.Bool {
			return 4
		}
	}
	return 0
}

// ConnectiveClause returns one of those clauses.
func ConnectiveClause(f *term.Term, index int, not func(*term.Term) *term.Term) kernel.Clause {
	switch f.Op() {
	case term.OpAnd:
		if index < len(f.Args()) {
			return kernel.Clause{not(f), f.Arg(index)}
		}
		clause := kernel.Clause{f}
		for _, arg := range f.Args() {
			clause = append(clause, not(arg))
		}
		return clause
	case term.OpOr:
		if index < len(f.Args()) {
			return kernel.Clause{f, not(f.Arg(index))}
		}
		return append(kernel.Clause{not(f)}, f.Args()...)
	case term.OpImplies:
		return []kernel.Clause{{f, f.Arg(0)}, {f, not(f.Arg(1))}, {not(f), not(f.Arg(0)), f.Arg(1)}}[index]
	case term.OpEq:
		return conditionalClause(f, f.Arg(0), f.Arg(1), not(f.Arg(1)), index, not)
	}
	return conditionalClause(f, f.Arg(0), f.Arg(1), f.Arg(2), index, not)
}

func conditionalClause(f, condition, then, otherwise *term.Term, index int, not func(*term.Term) *term.Term) kernel.Clause {
	switch index {
	case 0:
		return kernel.Clause{not(f), not(condition), then}
	case 1:
		return kernel.Clause{not(f), condition, otherwise}
	case 2:
		return kernel.Clause{f, not(condition), not(then)}
	}
	return kernel.Clause{f, condition, not(otherwise)}
}
