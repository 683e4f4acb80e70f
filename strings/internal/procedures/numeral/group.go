package numeral

// This file lays the words out flush right, and splits the constraints into groups that
// one automaton each must check. A variable that stands at two distances from the right
// is two occurrences, which an automaton cannot compare: spell.go makes them agree.

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// An occurrence is a variable or a run of letters, in the columns from start down to end. Column 1 holds the units.
type occurrence struct {
	variable   problem.Var // or noVariable
	language   *nfa.NFA
	start, end linear.Expr // end is the first column to its right, so start - end is its length
}

const noVariable problem.Var = -1

// A conjunct is an equation or a condition, with the occurrences that it reads.
type conjunct struct {
	reads     []*occurrence
	equation  *problem.Equation
	condition *condition
}

// A group is a set of constraints that shares no occurrence with any other.
type group struct {
	*reader
	occurrences []*occurrence
	equations   [][]int // for each, the occurrences on both sides: those in one column have the same letter
	comparisons []comparison
	registers   []register   // inner remainders first
	tests       []condition  // on remainders, without values
	pinned      []*term.Term // the leaves whose proposed values the tests take for granted

	lengths     map[*term.Term]linear.Expr // of some words, as the group's own constraints give them
	context     problem.Reasons
	selector    *term.Term  // stands for all its constraints
	boundSize   linear.Expr // the largest absolute value of a bound of a comparison, and at least 1
	boundDigits linear.Expr // of that
	automaton   *automaton
}

// A comparison relates a weighted sum of values, less a bound that holds none, to zero.
type comparison struct {
	weights  []int64 // by occurrence
	relation relation
	bound    linear.Expr
}

// A register holds a weighted sum of values modulo a constant, from which a remainder follows.
type register struct {
	*remainder
	weights []int64 // by occurrence
	modulus int64
	scale   num.Rat     // what clears the fractions of the dividend
	rest    linear.Expr // of the scaled dividend
}

// A place names an occurrence of a variable.
type place struct {
	variable problem.Var
	end      *term.Term
}

// A layout makes the occurrences.
type layout struct {
	*reader
	places map[place]*occurrence
}

func (s *solver) findGroups() {
	l := layout{reader: s.newReader(), places: map[place]*occurrence{}}
	constraints := l.constraints()
	for _, linked := range graph.Linked(constraints, readsOf) {
		whole := l.newGroup(linked)
		s.groups = append(s.groups, whole)
		for _, part := range l.relaxations(linked, len(whole.occurrences)) {
			s.relaxed = append(s.relaxed, l.newGroup(part))
		}
	}
}

func readsOf(c conjunct) []*occurrence { return c.reads }

// relaxations returns parts of a group that are worth a run of their own. What fails in one is learned
// once, and not for each length of the other words, or each value of the other numbers.
func (l layout) relaxations(linked []conjunct, occurrences int) [][]conjunct {
	var parts [][]conjunct
	var pure []conjunct
	for _, c := range linked {
		if c.condition != nil && l.isMixed(c.condition.sum) {
			continue
		}
		pure = append(pure, c)
		if c.condition != nil && len(c.reads) < occurrences && occurrences > 2 {
			parts = append(parts, []conjunct{c})
		}
	}
	if len(pure) < len(linked) {
		parts = append(parts, graph.Linked(pure, readsOf)...)
	}
	return parts
}

func (l layout) constraints() []conjunct {
	var all []conjunct
	for i, e := range l.Equations {
		reads := slices.Concat(l.placeWord(e.Left), l.placeWord(e.Right))
		if len(reads) > 0 {
			all = append(all, conjunct{reads: reads, equation: &l.Equations[i]})
		}
	}
	for _, c := range l.conditions() {
		var reads []*occurrence
		l.visitLeaves(c.sum, func(leaf *term.Term) {
			if l.isValue(leaf) {
				reads = append(reads, l.place(l.words[leaf], linear.Expr{}))
			}
		})
		if len(reads) > 0 {
			all = append(all, conjunct{reads: reads, condition: &c})
		}
	}
	return all
}

func (l layout) place(v problem.Var, end linear.Expr) *occurrence {
	key := place{v, l.Integer(end)}
	if l.places[key] == nil {
		l.places[key] = &occurrence{variable: v, language: l.Vars[v].Lang, start: end.Add(l.lengthOf(v)), end: end}
	}
	return l.places[key]
}

func (l layout) placeWord(w problem.Word) []*occurrence {
	var placed []*occurrence
	var end linear.Expr
	for len(w) > 0 {
		l.Meter.Tick(8 + len(end.Monomials))
		first := len(w) - 1
		var o *occurrence
		if w[first].IsVar() {
			o = l.place(w[first].Var(), end)
		} else {
			for first > 0 && !w[first-1].IsVar() {
				first--
			}
			text := w[first:].Eval(nil)
			o = &occurrence{variable: noVariable, language: l.Automata.Word(text), start: end.Plus(int64(len(text))), end: end}
		}
		placed = append(placed, o)
		end = o.start
		w = w[:first]
	}
	return placed
}

// visitLeaves visits the leaves of x, a remainder after those of its dividend.
func (r *reader) visitLeaves(x linear.Expr, visit func(*term.Term)) {
	r.Meter.Tick(len(x.Monomials))
	for _, m := range x.Monomials {
		if rem := r.remainderOf(m.Leaf); rem != nil {
			r.visitLeaves(rem.dividend, visit)
		}
		visit(m.Leaf)
	}
}

// isOther reports whether a leaf is a number that the automaton does not compute.
func (r *reader) isOther(leaf *term.Term) bool { return !r.isValue(leaf) && r.remainderOf(leaf) == nil }

// isMixed reports whether a condition on x depends on what arithmetic proposes.
func (r *reader) isMixed(x linear.Expr) (mixed bool) {
	r.visitLeaves(x, func(leaf *term.Term) { mixed = mixed || r.isOther(leaf) })
	rest := r.withoutValues(x)
	return mixed || !rest.IsConst() && len(rest.Monomials) < len(x.Monomials)
}

func (r *reader) withoutValues(x linear.Expr) linear.Expr {
	x.Monomials = slices.DeleteFunc(slices.Clone(x.Monomials), func(m linear.Monomial) bool { return r.isValue(m.Leaf) })
	return x
}

func (l layout) newGroup(constraints []conjunct) *group {
	g := &group{reader: l.reader, lengths: map[*term.Term]linear.Expr{}}
	var why problem.Reasons
	for _, c := range constraints {
		var slots []int
		for _, o := range c.reads {
			slots = append(slots, g.slotOf(o))
			if o.variable != noVariable {
				why = why.Union(l.Vars[o.variable].Why)
			}
		}
		if c.equation != nil {
			g.equations = append(g.equations, slots)
			g.equateLengths(l.Length(l.Store, c.equation.Left), l.Length(l.Store, c.equation.Right))
			why = why.Union(c.equation.Why)
		}
	}
	for _, c := range constraints {
		if c.condition != nil {
			g.addCondition(*c.condition)
		}
	}
	g.selector = g.newSelector(why, g.context)
	g.measureBounds()
	g.automaton = newAutomaton(g)
	return g
}

func (g *group) slotOf(o *occurrence) int {
	g.Meter.Tick(len(g.occurrences))
	if slot := slices.Index(g.occurrences, o); slot >= 0 {
		return slot
	}
	g.occurrences = append(g.occurrences, o)
	if o.variable != noVariable {
		if lengths := g.Automata.Lengths(o.language); len(lengths) == 1 && lengths[0].First == lengths[0].Last {
			g.equateLengths(g.lengthOf(o.variable), linear.Int(lengths[0].First))
		}
	}
	return len(g.occurrences) - 1
}

// equateLengths solves x = y for one length, so that the same column always has the same name.
func (g *group) equateLengths(x, y linear.Expr) {
	zero := g.column(x.Sub(y))
	for _, m := range zero.Monomials {
		if m.Coef.Abs().Is(1) {
			g.lengths[m.Leaf] = linear.Leaf(m.Leaf).AddScaled(m.Coef.Neg(), zero)
			return
		}
	}
}

// column returns the normal form of a sum of lengths.
func (g *group) column(x linear.Expr) linear.Expr {
	return g.mapLeaves(x, func(leaf *term.Term) linear.Expr {
		if length, ok := g.lengths[leaf]; ok {
			return g.column(length)
		}
		return linear.Leaf(leaf)
	})
}

func (g *group) addCondition(c condition) {
	g.context = g.context.Union(c.context)
	g.visitLeaves(c.sum, g.addRegister)
	rest := g.withoutValues(c.sum)
	if len(rest.Monomials) == len(c.sum.Monomials) {
		g.tests = append(g.tests, c)
		g.pinOthers(c.sum)
		return
	}
	g.comparisons = append(g.comparisons, comparison{weights: g.weigh(c.sum), relation: c.relation, bound: rest.Neg()})
	for _, m := range rest.Monomials {
		if g.remainderOf(m.Leaf) != nil {
			g.pin(m.Leaf)
		}
	}
}

func (g *group) addRegister(leaf *term.Term) {
	rem := g.remainderOf(leaf)
	if rem == nil || slices.ContainsFunc(g.registers, func(r register) bool { return r.remainder == rem }) {
		return
	}
	scale := denominator(rem.dividend)
	modulus := rem.divisor.Mul(scale)
	dividend := linear.Expr{Const: rem.dividend.Const.Mul(scale)}
	for _, m := range rem.dividend.Monomials {
		_, coefficient := m.Coef.Mul(scale).DivMod(modulus)
		dividend = dividend.AddScaled(coefficient, linear.Leaf(m.Leaf))
	}
	g.registers = append(g.registers, register{
		remainder: rem, weights: g.weigh(dividend), modulus: g.weight(modulus), scale: scale, rest: g.withoutValues(dividend),
	})
	g.pinOthers(dividend)
	g.arithmetic.Assert(g.Le(linear.Int(0), linear.Leaf(leaf))) // so that arithmetic gives it a value
}

func (g *group) pinOthers(x linear.Expr) {
	for _, m := range x.Monomials {
		if g.isOther(m.Leaf) {
			g.pin(m.Leaf)
		}
	}
}

func (g *group) pin(leaf *term.Term) {
	if !slices.Contains(g.pinned, leaf) {
		g.pinned = append(g.pinned, leaf)
	}
}

// weigh returns the coefficients of the values in x, by the occurrence that stands flush right.
func (g *group) weigh(x linear.Expr) []int64 {
	weights := make([]int64, len(g.occurrences))
	for _, m := range x.Monomials {
		if word, ok := g.words[m.Leaf]; ok {
			weights[g.slotFlushRight(word)] = g.weight(m.Coef)
		}
	}
	return weights
}

func (g *group) slotFlushRight(v problem.Var) int {
	return slices.IndexFunc(g.occurrences, func(o *occurrence) bool { return o.variable == v && o.end.Is(0) })
}

// maxWeight keeps the sums of a state within a machine word. States run out of memory long before.
const maxWeight = 1 << 40

func (g *group) weight(n num.Rat) int64 {
	if n.Abs().Cmp(num.Int(maxWeight)) > 0 {
		g.Meter.Abandon()
	}
	weight, _ := n.Int64()
	return weight
}

// passes reports whether the remainders that follow from the registers' contents meet the tests, and are those that are pinned.
func (g *group) passes(contents []int64) bool {
	g.Meter.Tick(8 * (len(g.registers) + len(g.tests)))
	values := make([]num.Rat, 0, len(g.registers))
	valueOf := func(leaf *term.Term) num.Rat {
		if i := slices.IndexFunc(g.registers, func(r register) bool { return r.leaf == leaf }); i >= 0 {
			return values[i]
		}
		return g.number(linear.Leaf(leaf))
	}
	for i, r := range g.registers {
		_, scaled := r.rest.Eval(valueOf).Add(num.Int(contents[i])).DivMod(num.Int(r.modulus))
		values = append(values, scaled.Quo(r.scale))
	}
	isBroken := func(c condition) bool { return !c.relation.allows(c.sum.Eval(valueOf).Sign()) }
	hasMoved := func(leaf *term.Term) bool { return valueOf(leaf).Cmp(g.number(linear.Leaf(leaf))) != 0 }
	return !slices.ContainsFunc(g.tests, isBroken) && !slices.ContainsFunc(g.pinned, hasMoved)
}
