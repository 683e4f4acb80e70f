package clause

// This file recognises Horn clauses, however their connectives and quantifiers are spelled.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

var (
	// ErrNotHorn marks a formula that is no conjunction of Horn clauses.
	ErrNotHorn = errors.New("this is no Horn clause")
	// ErrBeyond marks clauses that hold more than predicates and interpreted constraints without quantifiers.
	ErrBeyond = errors.New("the clauses are beyond the search for invariants")
)

// A Refusal wraps [ErrNotHorn] or [ErrBeyond].
type Refusal struct {
	error
	// Index is that of the assertion.
	Index int
}

func (r *Refusal) Unwrap() error { return r.error }

// maxCases bounds the clauses of one assertion, since disjunctions of predicates are multiplied out.
const maxCases = 4096

type reader struct {
	*System
	functions map[*term.Func]*Predicate
	flags     map[*term.Term]*Predicate // the predicates without arguments
	isLocal   map[*term.Term]bool
	mentions  map[*term.Term]bool // a predicate
	origin    Instance
	cases     int
}

// Read returns the clauses of some assertions. The error is a [Refusal].
func Read(store *term.Store, meter *budget.Meter, assertions []*term.Term) (*System, error) {
	r := reader{
		System:    &System{Builder: formula.Builder{Store: store}, Meter: meter},
		functions: map[*term.Func]*Predicate{}, flags: map[*term.Term]*Predicate{},
		isLocal: map[*term.Term]bool{}, mentions: map[*term.Term]bool{},
	}
	for i, f := range assertions {
		if err := r.read(f); err != nil {
			return nil, &Refusal{err, i}
		}
	}
	return r.System, nil
}

func (r *reader) read(assertion *term.Term) error {
	r.origin = Instance{Assertion: assertion}
	r.cases = 0
	matrix := Opener{Store: r.Store, Meter: r.Meter, Value: r.local}.Open(assertion)
	isBeyond := false
	term.Walk(func(t *term.Term) {
		r.Meter.Tick(2)
		r.mentions[t] = r.isAtom(t) || slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return r.mentions[arg] })
		isBeyond = isBeyond || r.isForeign(t)
	}, matrix)
	if isBeyond && !matrix.IsHard() { // before its cases cost anything; a quantifier may deserve the other error
		return ErrBeyond
	}
	if err := r.split(Clause{}, []signed{{matrix, false}}); err != nil {
		return err
	}
	if isBeyond {
		return ErrBeyond
	}
	return nil
}

func (r *reader) local(bound *term.Term) *term.Term {
	x := r.Var(bound.Name(), bound.Sort())
	r.isLocal[x] = true
	r.origin.Values = append(r.origin.Values, x)
	return x
}

func (r *reader) isUnknown(t *term.Term) bool {
	return t.Op() == term.OpVar && !r.isLocal[t] && !t.IsBound() || t.Op() == term.OpApply && t.Func().Body == nil
}

func (r *reader) isAtom(t *term.Term) bool { return t.Sort() == term.Bool && r.isUnknown(t) }

func (r *reader) isForeign(t *term.Term) bool {
	return t.IsBinder() || t.Sort().IsUninterpreted() || r.isUnknown(t) && t.Sort() != term.Bool ||
		t.Op() == term.OpVar && t.Sort() == term.RegLan || MayLackSolution(t)
}

// split adds the clauses that forbid c's body together with all of todo.
func (r *reader) split(c Clause, todo []signed) error {
	c.Body, c.Constraints = slices.Clone(c.Body), slices.Clone(c.Constraints) // other cases start from them too
	isSplit := map[signed]bool{}
	for len(todo) > 0 {
		r.Meter.Tick(4)
		f, holds := todo[0].formula, todo[0].holds
		todo = todo[1:]
		parts, isConjunction := partsOf(f, holds)
		switch {
		case isSplit[signed{f, holds}]:
		case isConjunction:
			isSplit[signed{f, holds}] = true
			todo = append(parts, todo...)
		case !r.mentions[f]:
			c.Constraints = append(c.Constraints, r.Signed(f, holds))
		case r.isAtom(f):
			if err := r.addAtom(&c, f, holds); err != nil {
				return err
			}
		default:
			return r.splitCases(c, signed{f, holds}, todo)
		}
	}
	c.Origins = []Instance{r.origin}
	r.Clauses = append(r.Clauses, r.normalized(&c))
	return nil
}

func (r *reader) splitCases(c Clause, s signed, todo []signed) error {
	cases := casesOf(s.formula, s.holds)
	switch {
	case cases == nil && s.formula.IsBinder():
		return fmt.Errorf("%w: a predicate stands under a quantifier that is not universal", ErrNotHorn)
	case cases == nil:
		return fmt.Errorf("%w: a predicate stands under %v", ErrNotHorn, s.formula.Op())
	}
	r.cases += len(cases)
	if r.cases > maxCases {
		return ErrBeyond
	}
	for _, parts := range cases {
		if err := r.split(c, append(parts, todo...)); err != nil {
			return err
		}
	}
	return nil
}

// casesOf returns the ways in which a connective gets a truth value, or nil if f is none.
func casesOf(f *term.Term, holds bool) (cases [][]signed) {
	switch {
	case f.Op() == term.OpIte:
		return [][]signed{{{f.Arg(0), true}, {f.Arg(1), holds}}, {{f.Arg(0), false}, {f.Arg(2), holds}}}
	case f.Op() == term.OpEq && len(f.Args()) == 2 && f.Arg(0).Sort() == term.Bool:
		return [][]signed{{{f.Arg(0), true}, {f.Arg(1), holds}}, {{f.Arg(0), false}, {f.Arg(1), !holds}}}
	}
	parts, _ := partsOf(f, holds)
	for _, part := range parts {
		cases = append(cases, []signed{part})
	}
	return cases
}

func (r *reader) addAtom(c *Clause, f *term.Term, inBody bool) error {
	atom := Atom{r.predicate(f), f.Args()}
	switch {
	case slices.ContainsFunc(f.Args(), func(arg *term.Term) bool { return r.mentions[arg] }):
		return fmt.Errorf("%w: a predicate stands in an argument of %s", ErrNotHorn, term.Symbol(f.Name()))
	case inBody:
		c.Body = append(c.Body, atom)
	case c.Head != nil:
		return fmt.Errorf("%w: it has two conclusions, %s and %s", ErrNotHorn, term.Symbol(c.Head.Call.Name()), term.Symbol(f.Name()))
	default:
		c.Head = &atom
	}
	return nil
}

func (r *reader) predicate(f *term.Term) *Predicate {
	if f.Op() == term.OpVar {
		if r.flags[f] == nil {
			r.flags[f] = &Predicate{Call: f}
			r.Predicates = append(r.Predicates, r.flags[f])
		}
		return r.flags[f]
	}
	if r.functions[f.Func()] == nil {
		p := &Predicate{}
		for i, sort := range f.Func().Domain {
			p.Params = append(p.Params, r.Var("x!"+strconv.Itoa(i), sort))
		}
		p.Call = r.Apply(f.Func(), p.Params...)
		r.functions[f.Func()] = p
		r.Predicates = append(r.Predicates, p)
	}
	return r.functions[f.Func()]
}
