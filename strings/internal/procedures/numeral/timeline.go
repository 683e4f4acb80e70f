package numeral

// At given lengths, the places where occurrences start and end cut the columns into phases.
// All columns of a phase are the same moves, so its sets of states must come to repeat.
// A run that fails therefore fails for every length of the phase that ends in the same set.
//
// Left of the digits of the bounds, a run does not depend on what these are. A failure there
// holds for all bounds that have few enough digits, and one further right for all that begin alike.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

// A phase begins where occurrences start or end, or where a digit of the bounds stands.
type phase struct {
	first        linear.Expr // its leftmost column
	at           int64       // the value of that
	columns      int64
	starts, ends []int

	entry    []*move // end the occurrences
	together [][]int // the occurrences that it reads, by the letter that they share
	column   []*move // a move for each of those, and the carry
}

// A timeline holds the phases of a group at the proposed lengths. The last begins, and ends, right of the units.
type timeline struct {
	*automaton
	phases []*phase
	bounds []num.Rat // by comparison
	digits int64     // of the largest of those
}

func (g *group) newTimeline() *timeline {
	t := &timeline{automaton: g.automaton, digits: g.small(g.boundDigits)}
	var spelled [][]rune
	for _, c := range g.comparisons {
		bound := g.number(c.bound)
		t.bounds = append(t.bounds, bound)
		spelled = append(spelled, word.Numeral(bound.Abs()))
	}
	t.findPhases()
	isActive := make([]bool, len(g.occurrences))
	hasEnded := make([]bool, len(g.occurrences))
	for _, p := range t.phases {
		for _, slot := range p.ends {
			p.entry = append(p.entry, t.leave(slot))
			hasEnded[slot] = true
			isActive[slot] = false
		}
		for _, slot := range p.starts {
			isActive[slot] = !hasEnded[slot]
		}
		p.together = t.shareLetters(isActive)
		for _, together := range p.together {
			p.column = append(p.column, t.read(together, everyLetter))
		}
		p.column = append(p.column, t.carry(t.digitsIn(p, spelled)))
	}
	return t
}

func (t *timeline) findPhases() {
	byName := map[*term.Term]*phase{}
	phaseAt := func(column linear.Expr) *phase {
		column = t.column(column)
		name := t.Integer(column)
		if byName[name] == nil {
			byName[name] = &phase{first: column, at: t.small(column)}
			t.phases = append(t.phases, byName[name])
		}
		return byName[name]
	}
	for slot, o := range t.occurrences {
		start, end := phaseAt(o.start), phaseAt(o.end)
		start.starts = append(start.starts, slot)
		end.ends = append(end.ends, slot)
	}
	for column := range t.digits + 1 {
		phaseAt(linear.Int(column))
	}
	// Among phases in one place a constant comes last, as the one right of the units must.
	slices.SortStableFunc(t.phases, func(p, q *phase) int {
		return cmp.Or(cmp.Compare(q.at, p.at), cmp.Compare(len(q.first.Monomials), len(p.first.Monomials)))
	})
	for i, next := range t.phases[1:] {
		t.phases[i].columns = t.phases[i].at - next.at
	}
}

// shareLetters groups the active occurrences that an equation makes read the same letter.
func (t *timeline) shareLetters(isActive []bool) [][]int {
	var classes graph.Partition
	for _, slots := range t.equations {
		t.Meter.Tick(len(slots))
		first := slices.IndexFunc(slots, func(slot int) bool { return isActive[slot] })
		for _, slot := range slots {
			if isActive[slot] {
				classes.Join(slots[first], slot)
			}
		}
	}
	slots := make([]int, len(isActive))
	for slot := range slots {
		slots[slot] = slot
	}
	t.Meter.Tick(4 * len(slots))
	return slices.DeleteFunc(graph.Classes(&classes, slots), func(class []int) bool { return !isActive[class[0]] })
}

// digitsIn returns the digit of each bound in a phase, with the sign of the bound.
// A phase without columns has none: if it is widened, it grows to the left.
func (t *timeline) digitsIn(p *phase, spelled [][]rune) []int64 {
	digits := make([]int64, len(spelled))
	for i, text := range spelled {
		if p.columns > 0 && p.at <= int64(len(text)) {
			digits[i] = int64(text[int64(len(text))-p.at]-'0') * int64(t.bounds[i].Sign())
		}
	}
	return digits
}

// A stretch is a set of lengths for a phase: least, and if period is not 0, any multiple of that more.
type stretch struct{ least, period int64 }

var anyStretch = stretch{least: 0, period: 1}

// A failure says that no state is left after the given stretches of the first phases.
// The last of these is cut short where the states ran out.
type failure struct {
	stretches  []stretch
	isRejected bool // states were left in the end, but none of them is accepted
}

// run follows the phases, up to the given number, and returns nil if states survive. It lets a widened phase have any length.
func (t *timeline) run(phases int, isWidened []bool) *failure {
	f := &failure{}
	states := t.start
	for i, p := range t.phases[:phases] {
		states = t.after(states, p.entry)
		length := anyStretch
		if isWidened[i] && !states.isEmpty() {
			states = t.closure(states, p.column)
		} else {
			states, length = t.repeat(states, p)
		}
		f.stretches = append(f.stretches, length)
		if states.isEmpty() {
			return f
		}
	}
	if phases < len(t.phases) || t.accepted(states) >= 0 {
		return nil
	}
	f.isRejected = true
	return f
}

// repeat returns the set after the columns of a phase, and lengths of the phase that lead to it.
func (t *timeline) repeat(states *set, p *phase) (*set, stretch) {
	var passed []*set
	seenAt := map[*set]int64{}
	for done := int64(0); ; done++ {
		if states.isEmpty() {
			return states, stretch{least: done, period: 1}
		}
		if first, ok := seenAt[states]; ok && p.at > t.digits { // else the next column has other digits
			period := done - first
			least := first + (p.columns-first)%period
			return passed[least], stretch{least, period}
		}
		if done == p.columns {
			return states, stretch{least: done}
		}
		seenAt[states] = done
		passed = append(passed, states)
		states = t.after(states, p.column)
	}
}

// failingClass returns nil if the group has words for the proposed numbers. Else it returns
// a formula that these satisfy, and under which it has none.
func (t *timeline) failingClass() *term.Term {
	isWidened := make([]bool, len(t.phases))
	f := t.run(len(t.phases), isWidened)
	if f == nil {
		return nil
	}
	// Fewer classes cover all lengths if the phases that do not matter are left open.
	for i := 0; i < len(f.stretches)-1 && t.phases[i+1].at >= t.digits; i++ {
		if t.phases[i].first.Sub(t.phases[i+1].first).IsConst() {
			continue
		}
		isWidened[i] = true
		if wider := t.run(len(f.stretches), isWidened); wider != nil {
			f = wider
		} else {
			isWidened[i] = false
		}
	}
	return t.describe(f)
}

// describe returns the formula for the numbers at which a run fails in the same way.
func (t *timeline) describe(f *failure) *term.Term {
	var claims []*term.Term
	last := len(f.stretches) - 1
	for i, s := range f.stretches[:last] {
		extra := t.phases[i].first.Sub(t.phases[i+1].first).Plus(-s.least)
		claims = append(claims, t.Le(linear.Int(0), extra), t.Divides(linear.Int(s.period), extra))
	}
	unread := t.phases[last].first.Plus(-f.stretches[last].least)
	for _, later := range t.phases[last+1:] {
		if len(later.starts)+len(later.ends) > 0 {
			claims = append(claims, t.Le(later.first, unread))
		}
	}
	columnsLeft := t.small(unread)
	if f.isRejected {
		return t.And(append(claims, t.verdictPremises()...)...)
	}
	if columnsLeft >= t.digits {
		return t.And(append(claims, t.Le(t.boundDigits, unread))...)
	}
	for i, c := range t.comparisons {
		if c.relation != differs { // which fails only in the end
			claims = append(claims, t.beginsAlike(c, t.bounds[i], columnsLeft))
		}
	}
	return t.And(claims...)
}

// verdictPremises say that the group's conditions are no easier to meet than at the proposed numbers.
func (g *group) verdictPremises() []*term.Term {
	var claims []*term.Term
	for _, c := range g.comparisons {
		claims = append(claims, g.beginsAlike(c, g.number(c.bound), 0))
	}
	for _, leaf := range g.pinned {
		claims = append(claims, g.asProposed(linear.Leaf(leaf)))
	}
	return claims
}

// beginsAlike says that the bound of c differs from the given one only in its last digits, or makes c harder to meet.
func (g *group) beginsAlike(c comparison, bound num.Rat, lastDigits int64) *term.Term {
	if c.bound.IsConst() {
		return g.Bool(true)
	}
	unit := word.PowerOfTen(int(lastDigits))
	lo := linear.Expr{Const: bound.Abs().Quo(unit).Floor().Mul(unit)}
	hi := lo.Add(linear.Expr{Const: unit}).Plus(-1)
	if bound.Sign() < 0 {
		lo, hi = hi.Neg(), lo.Neg()
	}
	if c.relation == atMost {
		return g.Le(c.bound, hi)
	}
	return g.Between(lo, c.bound, hi)
}
