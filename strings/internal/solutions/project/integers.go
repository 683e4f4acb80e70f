package project

// This file removes integer variables that are no positions, and strings of which only the length matters.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/theory/term"
)

// uses says where an integer variable stands.
type uses struct {
	comparisons []linear.Expr // with zero, in which it is a leaf
	period      num.Rat       // a multiple of all that divides it
	condition   *term.Term    // of a conditional term that holds it
	isElsewhere bool
}

func (p *projector) usesOf(v *term.Term, q problem) uses {
	u := uses{period: num.Int(1)}
	isIn := func(t *term.Term) bool { return p.holds(t, v) }
	term.Walk(func(t *term.Term) {
		p.Meter.Tick(4)
		if t.Op() == term.OpIte && t.Sort() != term.Bool && isIn(t) {
			u.condition = t.Arg(0)
			return
		}
		if !slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return arg.Sort().IsNumeric() && isIn(arg) }) {
			u.isElsewhere = u.isElsewhere || t.IsBinder() && isIn(t)
			return
		}
		_, divisor, isDivision := linear.Division(t)
		switch {
		case tape.IsComparison(t) && t.Arg(0).Sort() == term.Int:
			u.comparisons = append(u.comparisons, linear.Of(t.Arg(0)).Sub(linear.Of(t.Arg(1))))
		case isDivision:
			u.period = num.LCM(u.period, divisor)
		case t.Op() != term.OpAdd && (t.Op() != term.OpMul || !t.Arg(0).IsConst()):
			u.isElsewhere = true
		}
	}, q.terms()...)
	return u
}

// eliminateInteger tries a variable at finitely many points, as Cooper's procedure does. Between
// two points at which a comparison changes, all its values with one remainder do the same.
func (p *projector) eliminateInteger(q problem) (bound, bool) {
	for _, v := range p.unknownsOfAll(q.terms()) {
		if v.Sort() != term.Int {
			continue
		}
		u := p.usesOf(v, q)
		period, fits := u.period.Int64()
		switch {
		case u.isElsewhere || !fits || period > tape.MaxDivisor:
			continue
		case u.condition != nil:
			return p.splitOn(q, u.condition, bothSigns), true
		case period > 1:
			if cases := p.byRemainder(q, v, period); cases != nil {
				return p.solveAny(cases...), true
			}
		default:
			if points := p.testPoints(v, u.comparisons); points != nil {
				return p.solve(p.atAnyOf(q, v, points)), true
			}
		}
	}
	return bound{}, false
}

// byRemainder returns a problem for each remainder of a variable, unless the quotient is still divided there.
func (p *projector) byRemainder(q problem, v *term.Term, period int64) (cases []problem) {
	quotient := p.nameOf(v)
	for remainder := range period {
		value := linear.Leaf(quotient).Scale(num.Int(period)).Plus(remainder)
		c := p.substitute(q, v, p.Integer(value))
		if normal, _ := p.normalize(c); p.usesOf(quotient, normal).period.Cmp(num.Int(period)) >= 0 {
			return nil
		}
		cases = append(cases, c)
	}
	return cases
}

// testPoints returns nil if a comparison has the variable within a leaf too.
func (p *projector) testPoints(v *term.Term, comparisons []linear.Expr) (points []*term.Term) {
	for _, e := range comparisons {
		factor := linear.Form[*term.Term](e).Coef(v)
		if factor.IsZero() {
			continue
		}
		rest := p.Integer(e.AddScaled(factor.Neg(), linear.Leaf(v)).Scale(num.Int(int64(-factor.Sign()))))
		if p.holds(rest, v) {
			return nil
		}
		root := linear.Of(p.Make(term.OpDiv, rest, p.Integer(linear.Expr{Const: factor.Abs()})))
		points = append(points, p.Integer(root.Plus(-1)), p.Integer(root), p.Integer(root.Plus(1)))
	}
	return formula.Set(points)
}

// atAnyOf returns the problem in which a variable is one of some points.
func (p *projector) atAnyOf(q problem, v *term.Term, points []*term.Term) problem {
	rest, about := problem{target: q.target}, problem{target: q.target}
	for _, f := range q.facts {
		if p.holds(f.Term, v) {
			about.facts = append(about.facts, f)
		} else {
			rest.facts = append(rest.facts, f)
		}
	}
	var cases []*term.Term
	for _, point := range points {
		cases = append(cases, p.And(termsOf(p.substitute(about, v, point).facts)...))
	}
	return rest.with(p.Or(cases...))
}

// keepLength replaces a string variable by an integer, if the facts that are not its own only measure it.
func (p *projector) keepLength(q problem) (bound, bool) {
	for _, v := range p.unknownsOfAll(q.terms()) {
		if !isString(v) {
			continue
		}
		own, others := p.partition(q.facts, v)
		length := p.App(term.OpLen, v)
		rest := p.substitute(problem{q.target, others}, length, p.nameOf(length))
		if slices.Contains(p.unknownsOfAll(rest.terms()), v) {
			continue
		}
		values := p.solve(problem{v, own})
		lengths := p.Automata.Lengths(values.Words).Formula(p.Builder, linear.Leaf(p.nameOf(length)))
		b := p.solve(rest.with(p.withRemainders(lengths)))
		b.IsExact = b.IsExact && values.IsExact
		return b, true
	}
	return bound{}, false
}

// nameNumeral takes an integer variable that is spelled as a string, and makes that string the variable.
func (p *projector) nameNumeral(q problem) (bound, bool) {
	var spelled *term.Term
	term.Walk(func(t *term.Term) {
		p.Meter.Tick(2)
		isSpelling := t.Op() == term.OpFromInt || t.Op() == term.OpFromCode
		if isSpelling && spelled == nil && t.Arg(0).Op() == term.OpVar && !t.Arg(0).IsBound() {
			spelled = t
		}
	}, q.terms()...)
	if spelled == nil {
		return bound{}, false
	}
	r := p.Regexes
	n, word := spelled.Arg(0), p.nameOf(spelled)
	spellings := r.Any
	value := p.App(term.OpToCode, word)
	isRefused := p.Lt(linear.Leaf(n), linear.Expr{})
	if spelled.Op() == term.OpFromInt {
		padded := r.Concat(r.Letter('0'), r.Any, r.All)
		spellings = r.Inter(p.Numerals(), r.Comp(padded))
		value = p.App(term.OpToInt, word)
	} else {
		isRefused = p.Or(isRefused, p.Lt(linear.Int(term.MaxChar), linear.Leaf(n)))
	}
	refused := p.substitute(q, spelled, p.Empty(term.String)).with(isRefused)
	taken := p.substitute(p.substitute(q, spelled, word), n, value).with(p.Member(word, spellings))
	return p.solveAny(refused, taken), true
}

// withRemainders states each divisibility by a constant as a remainder of zero.
func (p *projector) withRemainders(f *term.Term) *term.Term {
	done := map[*term.Term]*term.Term{}
	term.Walk(func(t *term.Term) {
		p.Meter.Tick(2)
		if t.Op() == term.OpDivides && t.Arg(0).IsConst() && t.Arg(0) != p.Int(0) && len(t.Loose()) == 0 {
			done[t] = p.App(term.OpEq, p.App(term.OpMod, t.Arg(1), t.Arg(0)), p.Int(0))
		}
	}, f)
	if len(done) == 0 {
		return f
	}
	return p.Substitute(f, done)
}
