package proof

// This file has the rule of induction, as infinite descent: if each counterexample has a smaller one, there is none.

import (
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// A situation is a kind of counterexample: values of the loose variables that make its formulas true.
type situation struct {
	formulas []*term.Term
	measures []*term.Term // integers, of which the first counts most
	sequels  *kernel.Args
}

// descent (@ (@ FORMULA...) (@ MEASURE...) (@ INDEX [VARIABLE TERM]...)...)... denies the first situation.
// Each has a premise by which it leads to one of its sequels: a situation at other values, with smaller
// measures. Further literals of the premises must be closed, and so keep their value. They join the clause.
func (c *Checker) descent(args *kernel.Args, premises []kernel.Clause) (clause kernel.Clause) {
	var situations []situation
	for args.More() {
		situations = append(situations, readSituation(args.List()))
	}
	kernel.Require(len(situations) > 0 && len(situations) == len(premises), "each situation needs one premise")
	for _, f := range situations[0].formulas {
		clause = append(clause, c.Not(f))
	}
	isInClause := map[*term.Term]bool{}
	for i, from := range situations {
		isExpected := c.outcomes(from, situations)
		c.Tick(len(premises[i]))
		for _, literal := range premises[i] {
			if isExpected[literal] || isInClause[literal] {
				continue
			}
			kernel.Require(literal.Loose() == nil, "a premise has a literal that is neither expected nor closed")
			isInClause[literal] = true
			clause = append(clause, literal)
		}
	}
	return clause
}

func readSituation(args *kernel.Args) situation {
	s := situation{formulas: args.List().Formulas(), sequels: args}
	for list := args.List(); list.More(); {
		s.measures = append(s.measures, list.Of(term.Int))
	}
	return s
}

// outcomes returns the normal forms of the literals which say that a situation does not arise, or leads on.
func (c *Checker) outcomes(from situation, all []situation) map[*term.Term]bool {
	literals := map[*term.Term]bool{}
	for _, f := range from.formulas {
		literals[c.Normal.Of(c.Not(f))] = true
	}
	for from.sequels.More() {
		sequel := from.sequels.List()
		to := all[sequel.Index(len(all))]
		values := map[*term.Term]*term.Term{}
		for sequel.More() {
			variable := sequel.Term()
			kernel.Require(variable.IsBound(), "a sequel gives a value to something other than a bound variable")
			values[variable] = sequel.Term()
		}
		literals[c.Normal.Of(Sequel(c.Context, from.measures, to.formulas, to.measures, values))] = true
	}
	return literals
}

// Sequel says that the formulas hold at the given values, and that the measures are then smaller than before.
func Sequel(c *kernel.Context, before, formulas, measures []*term.Term, values map[*term.Term]*term.Term) *term.Term {
	kernel.Require(len(before) == len(measures), "the situations differ in their number of measures")
	c.Tick(len(formulas) + 8*len(measures))
	isSmaller := c.Store.Bool(false)
	for i := len(before) - 1; i >= 0; i-- {
		after := c.Substitute(measures[i], values)
		falls := c.App(term.OpAnd, c.App(term.OpLe, c.Store.Int(0), before[i]), c.App(term.OpLt, after, before[i]))
		isSmaller = c.App(term.OpOr, falls, c.App(term.OpAnd, c.App(term.OpLe, after, before[i]), isSmaller))
	}
	parts := []*term.Term{isSmaller}
	for _, f := range formulas {
		parts = append(parts, c.Substitute(f, values))
	}
	return c.App(term.OpAnd, parts...)
}
