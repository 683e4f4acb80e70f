// Package proof checks certificates: lists of steps that lead from a script's assertions to the empty clause.
//
// It shares nothing with the search but terms and the reference evaluator, and it searches for nothing. Each step
// names a rule, which computes the step's clause from its arguments and premises. docs/certificate-format.md defines the rules.
package proof

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/proof/bits"
	"github.com/weftsolver/weft/internal/proof/datatypes"
	"github.com/weftsolver/weft/internal/proof/digits"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/regular"
	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/theory/term"
)

// A Step derives one clause.
type Step struct {
	Rule     string
	Args     []kernel.Arg
	Premises []int // earlier steps, from 0
}

// A Certificate is a list of steps, of which the last derives the empty clause.
type Certificate []Step

// A Checker applies rules, for one list of assertions.
type Checker struct {
	*kernel.Context
	assertions []*term.Term
	rules      map[string]kernel.Rule
	holes      []string
	symbols    *symbols            // nil until a step needs them
	inspected  map[*term.Term]bool // the applications that hold only values of the assertions
}

// NewChecker returns a checker that tells tick of its work. tick may panic to stop it.
func NewChecker(store *term.Store, assertions []*term.Term, tick func(steps int)) *Checker {
	c := &Checker{Context: kernel.NewContext(store, tick), assertions: assertions, inspected: map[*term.Term]bool{}}
	c.rules = map[string]kernel.Rule{
		"assume":       c.assume,
		"hole":         c.hole,
		"resolve":      c.resolve,
		"connective":   c.connective,
		"transitivity": c.transitivity,
		"congruence":   c.congruence,
		"replace":      c.replace,
		"distinct":     c.distinct,
		"linear":       c.linear,
		"define":       c.define,
		"witness":      c.witness,
		"instance":     c.instance,
		"bind":         c.bind,
		"generalize":   c.generalize,
		"restart":      c.restart,
		"unfold":       c.unfold,
		"evaluate":     c.evaluate,
		"descent":      c.descent,
	}
	for _, rulesOf := range theories {
		maps.Copy(c.rules, rulesOf(c.Context))
	}
	return c
}

// theories lists the kernels that have a package of their own.
var theories = []func(*kernel.Context) map[string]kernel.Rule{
	bits.Rules,
	datatypes.Rules,
	regular.Rules,
	digits.Rules,
}

// Rules returns the names of the rules that are no entries of the table, so that tests can insist on a use of each.
func (c *Checker) Rules() []string { return slices.Sorted(maps.Keys(c.rules)) }

// Apply returns the clause of a step, as its rule writes it and in normal form. If the step is bad, it panics with a [*kernel.Rejection].
func (c *Checker) Apply(name string, list []kernel.Arg, premises []kernel.Clause) (written, clause kernel.Clause) {
	rule := c.rules[name]
	if rule == nil {
		entry := table.Named(name)
		kernel.Require(entry != nil, "there is no such rule")
		rule = entry.Rule(c.Context)
	}
	c.requireKnownValues(list)
	args := kernel.NewArgs(list)
	written = rule(args, premises)
	args.End()
	clause = make(kernel.Clause, 0, len(written))
	for _, literal := range written {
		if form := c.Normal.Of(literal); form != c.Store.Bool(false) {
			clause = append(clause, form)
		}
	}
	return written, clause
}

// A BadStep is the first step of a certificate that the checker rejects.
type BadStep struct {
	Index int // from 0
	Rule  string
	Cause error
}

func (b *BadStep) Error() string { return fmt.Sprintf("step %d (%s): %v", b.Index+1, b.Rule, b.Cause) }

// Check returns the names of the rules that a certificate asks to be trusted, or a [*BadStep].
// The assertions are contradictory if there is neither.
func (c *Checker) Check(certificate Certificate) (holes []string, err error) {
	if len(certificate) == 0 {
		return nil, errors.New("the certificate has no steps")
	}
	clauses := make([]kernel.Clause, 0, len(certificate))
	for i, step := range certificate {
		err := kernel.Catch(func() {
			_, clause := c.Apply(step.Rule, step.Args, cited(clauses, step.Premises))
			clauses = append(clauses, clause)
			kernel.Require(i < len(certificate)-1 || len(clause) == 0, "the last clause is not empty")
		})
		if err != nil {
			return nil, &BadStep{Index: i, Rule: step.Rule, Cause: err}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(c.holes))), nil
}

func cited(clauses []kernel.Clause, indices []int) []kernel.Clause {
	premises := make([]kernel.Clause, len(indices))
	for i, index := range indices {
		kernel.Require(0 <= index && index < len(clauses), "a premise is no earlier step")
		premises[i] = clauses[index]
	}
	return premises
}

// assume INDEX gives an assertion.
func (c *Checker) assume(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	return kernel.Clause{c.assertions[args.Index(len(c.assertions))]}
}

// hole NAME LITERAL... gives any clause, and so the certificate proves nothing unless that rule is trusted.
func (c *Checker) hole(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
	c.holes = append(c.holes, string(args.Text()))
	return args.Formulas()
}
