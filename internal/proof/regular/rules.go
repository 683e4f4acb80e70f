package regular

import (
	"sync"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// Rules returns the rules of this kernel.
func Rules(c *kernel.Context) map[string]kernel.Rule {
	pool := sync.OnceValue(func() *Pool { return NewPool(c) })
	return map[string]kernel.Rule{
		"regular":           func(args *kernel.Args, _ []kernel.Clause) kernel.Clause { return pool().regular(args, false) },
		"regular-backwards": func(args *kernel.Args, _ []kernel.Clause) kernel.Clause { return pool().regular(args, true) },
		"same-language":     func(args *kernel.Args, _ []kernel.Clause) kernel.Clause { return pool().sameLanguage(args) },
		"derivative":        func(args *kernel.Args, _ []kernel.Clause) kernel.Clause { return pool().derivative(args) },
	}
}

// regular WORD LITERAL... gives that clause, if no value of the word makes all literals false.
func (p *Pool) regular(args *kernel.Args, isBackwards bool) kernel.Clause {
	word, clause := args.Of(term.String), args.Formulas()
	denials := make([]*Expr, len(clause))
	for i, literal := range clause {
		denials[i] = p.Satisfying(word, p.Not(literal))
	}
	counterexamples := p.Inter(denials...)
	if isBackwards {
		counterexamples = p.Reverse(counterexamples)
	}
	kernel.Require(p.IsEmpty(counterexamples), "some word makes all literals false")
	return clause
}

// same-language LANGUAGE LANGUAGE says that they are equal.
func (p *Pool) sameLanguage(args *kernel.Args) kernel.Clause {
	x, y := args.Of(term.RegLan), args.Of(term.RegLan)
	a, b := p.FromTerm(x), p.FromTerm(y)
	kernel.Require(p.Includes(a, b) && p.Includes(b, a), "the languages differ")
	return kernel.Clause{p.Eq(x, y)}
}
