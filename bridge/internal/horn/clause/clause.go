// Package clause reads formulas as constrained Horn clauses, and removes the predicates that need no invariant.
//
// Each clause remembers which instances of the assertions it stands for, so a derivation
// from the clauses is one from the assertions, whatever has been inlined.
package clause

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// A Predicate is an unknown relation. Formulas about it speak of its Params.
type Predicate struct {
	Call   *term.Term // on the Params; a Boolean variable if there are none
	Params []*term.Term
}

// An Atom applies a predicate.
type Atom struct {
	*Predicate
	Args []*term.Term
}

// A Clause says that its body and its constraints imply its head, for all values of its variables.
// The arguments in the body are distinct variables.
type Clause struct {
	Body        []Atom
	Constraints []*term.Term
	Head        *Atom // nil in a goal, whose head is false
	Origins     []Instance
}

// An Instance of an assertion has a term for each variable that [Opener.Open] meets in it.
type Instance struct {
	Assertion *term.Term
	Values    []*term.Term
}

// A System is a set of clauses, with the means to build terms and to count work.
type System struct {
	formula.Builder
	Meter      *budget.Meter
	Predicates []*Predicate
	Clauses    []*Clause

	removed []definition // in the order of removal
}

// A Renaming maps variables to terms. [term.Store.Substitute] also keeps its results there.
type Renaming = map[*term.Term]*term.Term

// Inwards returns the renaming of the predicate's parameters to the atom's arguments.
func (a Atom) Inwards() Renaming {
	renaming := Renaming{}
	for i, param := range a.Params {
		renaming[param] = a.Args[i]
	}
	return renaming
}

// Outwards returns the renaming of those arguments that are variables to the predicate's parameters.
func (a Atom) Outwards() Renaming {
	renaming := Renaming{}
	for i, arg := range a.Args {
		if arg.Op() == term.OpVar && renaming[arg] == nil {
			renaming[arg] = a.Params[i]
		}
	}
	return renaming
}

// Owns reports whether all variables of the terms are parameters of p.
func (p *Predicate) Owns(terms ...*term.Term) bool {
	return !slices.ContainsFunc(Variables(terms...), func(x *term.Term) bool { return !slices.Contains(p.Params, x) })
}

// Atoms returns the body, and then the head.
func (c *Clause) Atoms() []Atom {
	if c.Head == nil {
		return c.Body
	}
	return append(slices.Clip(c.Body), *c.Head)
}

// Terms returns the constraints and all arguments.
func (c *Clause) Terms() []*term.Term {
	terms := slices.Clone(c.Constraints)
	for _, a := range c.Atoms() {
		terms = append(terms, a.Args...)
	}
	return terms
}

// Uses reports whether p occurs in the body.
func (c *Clause) Uses(p *Predicate) bool {
	return slices.ContainsFunc(c.Body, func(a Atom) bool { return a.Predicate == p })
}

// Defines reports whether p is the head. Nil stands for false.
func (c *Clause) Defines(p *Predicate) bool {
	if c.Head == nil {
		return p == nil
	}
	return c.Head.Predicate == p
}

// IsDeterministic reports whether the body is one atom, whose arguments are all the variables.
func (c *Clause) IsDeterministic() bool {
	return len(c.Body) == 1 && len(c.Locals()) == 0
}

// Locals returns the variables that are no arguments in the body.
func (c *Clause) Locals() []*term.Term {
	return slices.DeleteFunc(Variables(c.Terms()...), func(x *term.Term) bool {
		return slices.ContainsFunc(c.Body, func(a Atom) bool { return slices.Contains(a.Args, x) })
	})
}

// Instances returns the origins of c at the values of a model.
func (s *System) Instances(c *Clause, model *term.Model) (instances []Instance) {
	for _, origin := range c.Origins {
		ground := Instance{Assertion: origin.Assertion}
		for _, t := range origin.Values {
			value, err := model.Eval(t)
			if err != nil {
				s.Meter.Stop(err)
			}
			ground.Values = append(ground.Values, s.Const(value))
		}
		instances = append(instances, ground)
	}
	return instances
}

// Copy returns c with the given terms for some variables, and fresh variables for the others.
func (s *System) Copy(c *Clause, given Renaming) *Clause {
	terms := c.Terms()
	for _, origin := range c.Origins {
		terms = append(terms, origin.Values...)
	}
	for _, x := range Variables(terms...) {
		if given[x] == nil {
			given[x] = s.Var(x.Name(), x.Sort())
		}
	}
	return s.renamed(c, given)
}

func (s *System) renamed(c *Clause, renaming Renaming) *Clause {
	result := &Clause{Constraints: s.Rename(c.Constraints, renaming)}
	for _, a := range c.Body {
		result.Body = append(result.Body, Atom{a.Predicate, s.Rename(a.Args, renaming)})
	}
	if c.Head != nil {
		result.Head = &Atom{c.Head.Predicate, s.Rename(c.Head.Args, renaming)}
	}
	for _, origin := range c.Origins {
		result.Origins = append(result.Origins, Instance{origin.Assertion, s.Rename(origin.Values, renaming)})
	}
	return result
}

// Rename applies a renaming to each of some terms.
func (s *System) Rename(terms []*term.Term, renaming Renaming) []*term.Term {
	before := len(renaming)
	results := make([]*term.Term, len(terms))
	for i, t := range terms {
		results[i] = s.Substitute(t, renaming)
	}
	s.Meter.Tick(len(terms) + 8*(len(renaming)-before))
	return results
}

// normalized gives the body distinct variables as arguments, and solves equations for the other variables.
func (s *System) normalized(c *Clause) *Clause {
	inBody := map[*term.Term]bool{}
	for i, a := range c.Body {
		args := slices.Clone(a.Args)
		for j, arg := range args {
			if arg.Op() != term.OpVar || inBody[arg] {
				args[j] = s.Var(a.Params[j].Name(), arg.Sort())
				c.Constraints = append(c.Constraints, s.Eq(args[j], arg))
			}
			inBody[args[j]] = true
		}
		c.Body[i].Args = args
	}
	for i := 0; i < len(c.Constraints); i++ {
		if x, value := Solved(c.Constraints[i], func(x *term.Term) bool { return !inBody[x] }); x != nil {
			c.Constraints = slices.Delete(c.Constraints, i, i+1)
			c = s.renamed(c, Renaming{x: value})
			i--
		}
	}
	return c
}
