// Package digits is the checker's kernel for the values of several numerals.
//
// Written under each other, flush right, numerals can be read column by column from the units
// on, with a carry for each condition on them, as a sum is done on paper (Büchi 1960).
package digits

import (
	"sync"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/regular"
	"github.com/weftsolver/weft/theory/term"
)

// Rules returns the rule of this kernel.
func Rules(c *kernel.Context) map[string]kernel.Rule {
	pool := sync.OnceValue(func() *regular.Pool { return regular.NewPool(c) })
	return map[string]kernel.Rule{
		"numerals": func(args *kernel.Args, _ []kernel.Clause) kernel.Clause { return numerals(pool(), args) },
	}
}

// These bounds keep every carry far within an int64.
const (
	maxRows     = 1 << 6
	maxWeight   = 1 << 40
	maxConstant = 1 << 60
)

// A row is a numeral. Its languages are reversed.
type row struct {
	word     *term.Term
	language *regular.Expr
	ends     []ending
	isEnding bool // of a later row
}

// An ending says that a row is some word of a language, followed by an earlier row.
type ending struct {
	row    int
	before *regular.Expr
}

// A condition says that a constant plus a weighted sum is at most 0 or, with isEquation, a multiple of the modulus.
type condition struct {
	weights                        []int64 // by row
	start                          carry
	isOnLengths, isEquation, isNot bool
}

// A sheet holds what a step supposes, and the clause that denies it.
type sheet struct {
	*regular.Pool
	rows       []row
	conditions []condition
	clause     kernel.Clause
}

// numerals ROWS CONDITION... denies that words have these languages and endings, and meet the conditions.
func numerals(pool *regular.Pool, args *kernel.Args) kernel.Clause {
	s := sheet{Pool: pool}
	for rows := args.List(); rows.More(); {
		kernel.Require(len(s.rows) < maxRows, "there are too many numerals")
		s.readRow(rows.List())
	}
	for args.More() {
		s.readCondition(args.List())
	}
	kernel.Require(!s.isSolvable(), "some numerals meet all conditions")
	return s.clause
}

func (s *sheet) suppose(f *term.Term) { s.clause = append(s.clause, s.Not(f)) }

// readMembership reads WORD LANGUAGE.
func (s *sheet) readMembership(args *kernel.Args) (word *term.Term, reversed *regular.Expr) {
	word, language := args.Of(term.String), args.Of(term.RegLan)
	s.suppose(s.App(term.OpInRe, word, language))
	return word, s.Reverse(s.FromTerm(language))
}

// readRow reads WORD LANGUAGE [WORD LANGUAGE ROW]...
func (s *sheet) readRow(args *kernel.Args) {
	var r row
	r.word, r.language = s.readMembership(args)
	kernel.Require(s.Includes(s.Loop(s.Range('0', '9'), 1, regular.Unbounded), r.language), "a word may be no numeral")
	for args.More() {
		front, before := s.readMembership(args)
		earlier := args.Index(len(s.rows))
		s.suppose(s.Eq(r.word, s.App(term.OpConcat, front, s.rows[earlier].word)))
		s.rows[earlier].isEnding = true
		r.ends = append(r.ends, ending{earlier, before})
	}
	s.rows = append(s.rows, r)
}

// readCondition reads MEASURE WEIGHT... CONSTANT MODULUS RELATION BOUND.
func (s *sheet) readCondition(args *kernel.Args) {
	measure, isMeasure := map[string]term.Op{"value": term.OpToInt, "length": term.OpLen}[string(args.Text())]
	kernel.Require(isMeasure, "a condition is neither on values nor on lengths")
	c := condition{isOnLengths: measure == term.OpLen}
	var summands []*term.Term
	for _, r := range s.rows {
		weight := integer(args, maxWeight)
		c.weights = append(c.weights, weight)
		summands = append(summands, s.App(term.OpMul, s.Store.Int(weight), s.App(measure, r.word)))
	}
	constant, modulus := integer(args, maxConstant), integer(args, maxWeight)
	relation, bound := string(args.Text()), integer(args, maxConstant)
	args.End()
	c.start = carry{sum: constant - bound, modulus: modulus}
	c.isEquation = relation != "<="
	c.isNot = relation == "distinct"
	kernel.Require(!c.isEquation || !c.isOnLengths && (c.isNot || relation == "="), "a condition has no such relation")

	sum := s.App(term.OpAdd, append(summands, s.Store.Int(constant))...)
	if modulus != 0 {
		kernel.Require(c.isEquation && 0 <= bound && bound < modulus, "a remainder is not equated with one that it may be")
		sum = s.App(term.OpMod, sum, s.Store.Int(modulus))
	}
	switch {
	case c.isNot:
		s.suppose(s.Not(s.Eq(sum, s.Store.Int(bound))))
	case c.isEquation:
		s.suppose(s.Eq(sum, s.Store.Int(bound)))
	default:
		s.suppose(s.App(term.OpLe, sum, s.Store.Int(bound)))
	}
	s.conditions = append(s.conditions, c)
}

func integer(args *kernel.Args, most int64) int64 {
	n, fits := args.Of(term.Int).Int64()
	kernel.Require(fits && -most <= n && n <= most, "a number is too large, or no constant")
	return n
}
