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

// Open replaces each universal quantifier below the connectives of f, and each negated existential one, by its body
// at the terms that value gives. So f implies the result. It tells opened of each quantifier and its instance.
func Open(store *term.Store, meter *budget.Meter, f *term.Term, value func(variable *term.Term) *term.Term, opened func(quantifier, instance *term.Term, values []*term.Term)) *term.Term {
	var open func(f *term.Term, positive bool) *term.Term
	open = func(f *term.Term, positive bool) *term.Term {
		meter.Tick(4)
		switch op := f.Op(); {
		case !f.IsHard():
		case op == term.OpForall && positive, op == term.OpExists && !positive:
			var values []*term.Term
			for _, x := range f.Bound() {
				values = append(values, value(x))
			}
			instance := store.Instantiate(f, values...)
			opened(f, instance, values)
			return open(instance, positive)
		case op == term.OpNot, op == term.OpAnd, op == term.OpOr, op == term.OpImplies:
			args := make([]*term.Term, len(f.Args()))
			for i, arg := range f.Args() {
				args[i] = open(arg, positive != isNegated(f, i))
			}
			return store.With(f, args)
		}
		return f
	}
	return open(f, true)
}

// isNegated reports whether a connective negates its argument i.
func isNegated(f *term.Term, i int) bool {
	return f.Op() == term.OpNot || f.Op() == term.OpImplies && i < len(f.Args())-1
}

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
	matrix := Open(r.Store, r.Meter, assertion, r.local, func(_, _ *term.Term, _ []*term.Term) {})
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

// A signed formula is taken to be true or false.
type signed struct {
	formula *term.Term
	holds   bool
}

// split adds the clauses that forbid c's body together with all of todo.
func (r *reader) split(c Clause, todo []signed) error {
	for len(todo) > 0 {
		r.Meter.Tick(4)
		f, holds := todo[0].formula, todo[0].holds
		todo = todo[1:]
		parts, isConjunction := partsOf(f, holds)
		switch {
		case isConjunction:
			todo = append(parts, todo...)
		case !r.mentions[f]:
			c.Constraints = append(slices.Clip(c.Constraints), r.Signed(f, holds))
		case r.isAtom(f):
			if err := r.addAtom(&c, f, holds); err != nil {
				return err
			}
		default:
			return r.splitCases(c, signed{f, holds}, todo)
		}
	}
	c.Body, c.Constraints = slices.Clone(c.Body), slices.Clone(c.Constraints)
	c.Origins = []Instance{r.origin}
	r.Clauses = append(r.Clauses, r.normalized(&c))
	return nil
}

// partsOf returns the signed arguments of a negation, conjunction, disjunction or implication, and whether all must hold.
func partsOf(f *term.Term, holds bool) (parts []signed, isConjunction bool) {
	op := f.Op()
	if op != term.OpNot && op != term.OpAnd && op != term.OpOr && op != term.OpImplies {
		return nil, false
	}
	for i, arg := range f.Args() {
		parts = append(parts, signed{arg, holds != isNegated(f, i)})
	}
	return parts, op == term.OpNot || holds == (op == term.OpAnd)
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
		c.Body = append(slices.Clip(c.Body), atom)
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
