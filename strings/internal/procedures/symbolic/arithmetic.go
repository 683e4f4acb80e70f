package symbolic

// Arithmetic formulas as sets of lengths.
//
// An integer that is not the length of a variable gets a track of its own, or
// two to subtract if it may be negative, and is projected away. Whatever has no
// automaton, or too large a one, counts as true: a relaxation.

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic/presburger"
	"github.com/weftsolver/weft/theory/term"
)

// automatonSteps bounds the work on an automaton that the search can do without.
const automatonSteps = 200_000

type literal struct {
	formula  *term.Term
	positive bool
}

type translator struct {
	meter   *budget.Meter
	numbers *presburger.Pool
	forms   map[*term.Term]presburger.Form
	sets    map[literal]presburger.Set
	tracks  presburger.Track // how many are taken
	facts   part             // whose variables are tracks
}

// lengthConstraints returns what arithmetic says of the lengths of p's variables.
func lengthConstraints(env *problem.Env, p *problem.Problem, numbers *presburger.Pool) (constraints part) {
	own := problem.Var(len(p.Vars))
	t := &translator{
		meter: env.Meter, numbers: numbers, tracks: presburger.Track(own),
		forms: map[*term.Term]presburger.Form{}, sets: map[literal]presburger.Set{},
	}
	t.link(p.Vars)
	for _, f := range p.Side {
		t.assert(f, nil)
	}
	for i, f := range env.Context {
		t.assert(f, problem.Reason(i))
	}
	for _, facts := range independent(t.meter, t.facts) {
		tracks := facts.vars()
		if len(tracks) > 0 && tracks[0] >= own {
			continue
		}
		for _, track := range slices.Backward(tracks) {
			if track >= own {
				facts = t.eliminate(facts, track)
			}
		}
		constraints = append(constraints, facts...)
	}
	return constraints
}

// link ties each variable's track to its length term.
func (t *translator) link(vars []problem.Variable) {
	for i, v := range vars {
		if v.Length == nil {
			continue
		}
		t.meter.Tick(10)
		length, track := linear.Of(v.Length), presburger.Track(i)
		if len(length.Monomials) == 1 && length.Monomials[0].Leaf == v.Length && t.forms[v.Length] == nil {
			t.forms[v.Length] = presburger.Form{track: 1}
		} else if form, c, ok := t.form(length); ok {
			form[track] = -1
			t.facts = t.add(t.facts, nil, func() presburger.Set { return t.numbers.Equal(form, c) })
		}
	}
}

func (t *translator) assert(f *term.Term, context problem.Reasons) {
	conjuncts := []*term.Term{f}
	if f.Op() == term.OpAnd {
		conjuncts = f.Args()
	}
	for _, conjunct := range conjuncts {
		t.facts = t.add(t.facts, context, func() presburger.Set { return t.set(literal{conjunct, true}) })
	}
}

// add appends a fact unless it is trivial or takes too long to build.
func (t *translator) add(facts part, context problem.Reasons, build func() presburger.Set) part {
	fact := conjunct{lengths: presburger.All, context: context}
	t.meter.Try(automatonSteps, func() { fact.lengths = build() })
	if fact.lengths == presburger.All {
		return facts
	}
	for _, track := range t.numbers.Tracks(fact.lengths) {
		fact.vars = append(fact.vars, problem.Var(track))
	}
	return append(facts, fact)
}

// eliminate replaces the facts that mention a track by what they say of the other tracks.
func (t *translator) eliminate(facts part, track problem.Var) (rest part) {
	joint, context := presburger.All, problem.Reasons(nil)
	for _, f := range facts {
		t.meter.Tick(4)
		if !slices.Contains(f.vars, track) {
			rest = append(rest, f)
		} else if t.meter.Try(automatonSteps, func() { joint = t.numbers.Intersect(joint, f.lengths) }) {
			context = context.Union(f.context)
		}
	}
	return t.add(rest, context, func() presburger.Set { return t.numbers.Project(joint, presburger.Track(track)) })
}

// set returns a superset of the vectors that make the literal true.
func (t *translator) set(l literal) presburger.Set {
	t.meter.Tick(4)
	s, ok := t.sets[l]
	if !ok {
		s = t.translate(l)
		t.sets[l] = s
	}
	return s
}

func (t *translator) translate(l literal) presburger.Set {
	f, numbers := l.formula, t.numbers
	arg := func(i int, same bool) presburger.Set { return t.set(literal{f.Arg(i), l.positive == same}) }
	choice := func(then, otherwise presburger.Set) presburger.Set {
		then = numbers.Intersect(t.set(literal{f.Arg(0), true}), then)
		otherwise = numbers.Intersect(t.set(literal{f.Arg(0), false}), otherwise)
		return numbers.Union(then, otherwise)
	}
	switch op := f.Op(); {
	case op == term.OpConst && f.Value().Bool() != l.positive:
		return presburger.Empty
	case op == term.OpNot:
		return arg(0, false)
	case op == term.OpAnd || op == term.OpOr:
		s, combine := presburger.Empty, numbers.Union
		if l.positive == (op == term.OpAnd) {
			s, combine = presburger.All, numbers.Intersect
		}
		for i := range f.Args() {
			s = combine(s, arg(i, true))
		}
		return s
	case op == term.OpIte:
		return choice(arg(1, true), arg(2, true))
	case op == term.OpEq && len(f.Args()) == 2 && f.Arg(0).Sort() == term.Bool:
		return choice(arg(1, true), arg(1, false))
	}
	s, exact := t.atom(f)
	switch {
	case !exact:
		return presburger.All
	case l.positive:
		return s
	}
	return numbers.Complement(s)
}

func (t *translator) atom(f *term.Term) (s presburger.Set, exact bool) {
	if len(f.Args()) != 2 || f.Arg(0).Sort() != term.Int {
		return s, false
	}
	left, right := linear.Of(f.Arg(0)), linear.Of(f.Arg(1))
	if f.Op() == term.OpDivides {
		m, isConst := left.Int64()
		form, c, ok := t.form(right)
		m = max(m, -m)
		if !isConst || !ok || m <= 0 || m > presburger.MaxCoefficient {
			return s, false
		}
		return t.numbers.Congruent(form, c, m), true
	}
	switch form, c, ok := t.form(left.Sub(right)); {
	case ok && f.Op() == term.OpLe:
		return t.numbers.AtMost(form, c), true
	case ok && f.Op() == term.OpEq:
		return t.numbers.Equal(form, c), true
	}
	return s, false
}

// form writes e as form - c, if its leaves are integers and its numbers small.
func (t *translator) form(e linear.Expr) (form presburger.Form, c int64, ok bool) {
	small := func(r num.Rat, limit int64) (int64, bool) {
		n, ok := r.Int64()
		return n, ok && -limit <= n && n <= limit
	}
	form = presburger.Form{}
	for _, m := range e.Monomials {
		t.meter.Tick(10)
		coefficient, ok := small(m.Coef, presburger.MaxCoefficient)
		if !ok || m.Leaf.Sort() != term.Int {
			return nil, 0, false
		}
		for track, sign := range t.leaf(m.Leaf) {
			form[track] += sign * coefficient
		}
	}
	c, ok = small(e.Const.Neg(), presburger.MaxConstant)
	return form, c, ok
}

func (t *translator) leaf(x *term.Term) presburger.Form {
	if t.forms[x] == nil {
		form := presburger.Form{t.tracks: 1}
		if x.Op() != term.OpLen {
			form[t.tracks+1] = -1
		}
		t.forms[x] = form
		t.tracks += presburger.Track(len(form))
	}
	return t.forms[x]
}
