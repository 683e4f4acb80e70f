package words

// This file takes all laps of cycles at once. Each simple cycle takes the same off each variable in
// every lap, and gets an integer that counts them. That gives the Parikh image, but for which cycles can be reached.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// A region is a set of situations that lead to each other by cases of one kind.
type region struct {
	members map[*situation]bool
	follows func(*sequel) bool
	units   []unit
}

// A unit is what one case takes off a variable: a letter, or another variable that the region leaves alone.
type unit struct{ variable, size *term.Term }

func (s *search) unitOf(q *sequel) unit {
	m := q.moves[0]
	return unit{m.variable, s.size(without(m.image, m.variable))}
}

func takesLetters(q *sequel) bool {
	return len(q.moves) == 0 || q.peeled() != nil && len(q.guards) == 0
}

// regionOf returns the region in which only the leader is peeled or, without one, only letters are taken off. There may be none.
func (s *search) regionOf(at *situation, leader *term.Term) *region {
	if s.regions[leader] != nil {
		return s.regions[leader][at]
	}
	follows := takesLetters
	if leader != nil {
		follows = func(q *sequel) bool { return len(q.moves) == 0 || q.peeled() == leader }
	}
	s.regions[leader] = map[*situation]*region{}
	for _, component := range s.components(s.surveyed, follows) {
		if len(component) > 1 {
			r := s.newRegion(component, follows)
			for _, member := range component {
				s.regions[leader][member] = r
			}
		}
	}
	return s.regions[leader][at]
}

func (s *search) newRegion(members []*situation, follows func(*sequel) bool) *region {
	r := &region{members: map[*situation]bool{}, follows: follows}
	for _, at := range members {
		r.members[at] = true
	}
	for _, at := range members {
		for _, q := range at.split.cases {
			if r.keeps(q) && q.peeled() != nil && !slices.Contains(r.units, s.unitOf(q)) {
				r.units = append(r.units, s.unitOf(q))
			}
		}
	}
	return r
}

func (r *region) keeps(q *sequel) bool { return r.members[q.to] && r.follows(q) }

// A vector says how often each counted unit was taken off.
type vector []int64

// A stop is a situation of a region, with what some path without cycles takes off on the way there.
type stop struct {
	at    *situation
	taken vector
	ways  []way
	node  *node
}

// A way leads to a stop, and ends as many laps of each cycle as listed. Without a stop it leaves the region.
type way struct {
	by   *sequel
	to   *stop
	laps vector
}

// A tour lists the stops of a region, from one entry.
type tour struct {
	*walk
	region  *region
	counted []unit
	cycles  []vector
	periods []period // by cycle
	stops   []*stop
	stopsAt map[*situation][]*stop
	path    map[*situation]*stop
}

func (w *walk) accelerate(entry *node, r *region) {
	t := tour{walk: w, region: r, stopsAt: map[*situation][]*stop{}, path: map[*situation]*stop{}}
	for _, u := range r.units {
		if someMentions(entry.lengths, u.variable) {
			t.counted = append(t.counted, u)
		}
	}
	first := t.arrive(entry.at, make(vector, len(t.counted)))
	formulas := slices.Clone(entry.lengths)
	start := assignment{}
	for _, cycle := range t.cycles {
		p := t.periodOf(cycle, entry, formulas)
		t.periods = append(t.periods, p)
		formulas = append(formulas, p.claims...)
		start[p.counter] = w.number(0)
	}
	for _, at := range t.stops {
		at.node = w.newNode(at.at, t.lengthsAt(at, formulas))
	}
	entry.arcs = []arc{{first.node, &sequel{}, start}}
	for _, at := range t.stops {
		t.connect(at)
	}
}

func (t *tour) arrive(at *situation, taken vector) *stop {
	t.Tick(20)
	here := &stop{at: at, taken: taken}
	t.stops = append(t.stops, here)
	t.stopsAt[at] = append(t.stopsAt[at], here)
	t.path[at] = here
	for _, q := range at.split.cases {
		next := way{by: q}
		if t.region.keeps(q) {
			further := slices.Clone(taken)
			if q.peeled() != nil && slices.Contains(t.counted, t.unitOf(q)) {
				further[slices.Index(t.counted, t.unitOf(q))]++
			}
			next.to, next.laps = t.reach(q.to, further)
		}
		here.ways = append(here.ways, next)
	}
	delete(t.path, at)
	return here
}

// reach finds a stop from which the known cycles make up the difference, or else a new cycle, or else a new stop.
func (t *tour) reach(at *situation, taken vector) (*stop, vector) {
	for _, known := range t.stopsAt[at] {
		laps := make(vector, len(t.cycles))
		if t.compose(minus(taken, known.taken), 0, laps) {
			return known, laps
		}
	}
	earlier := t.path[at]
	if earlier == nil {
		return t.arrive(at, taken), nil
	}
	t.cycles = append(t.cycles, minus(taken, earlier.taken))
	return earlier, append(make(vector, len(t.cycles)-1), 1)
}

func minus(x, y vector) vector {
	difference := slices.Clone(x)
	for i := range y {
		difference[i] -= y[i]
	}
	return difference
}

// compose looks for laps of the cycles from the given one on that add up to a vector.
func (t *tour) compose(sum vector, from int, laps vector) bool {
	t.Tick(4 + len(sum))
	if slices.ContainsFunc(sum, func(n int64) bool { return n < 0 }) {
		return false
	}
	if !slices.ContainsFunc(sum, func(n int64) bool { return n > 0 }) {
		return true
	}
	for i := from; i < len(t.cycles); i++ {
		if t.compose(minus(sum, t.cycles[i]), i, laps) {
			laps[i]++
			return true
		}
	}
	return false
}

// amounts returns what a vector takes off each variable.
func (t *tour) amounts(v vector) assignment {
	amounts := assignment{}
	for i, u := range t.counted {
		amounts[u.variable] = t.build(term.OpAdd, cmp.Or(amounts[u.variable], t.number(0)), t.App(term.OpMul, t.number(v[i]), u.size))
	}
	return amounts
}

// A period says that all laps of a cycle together have taken off counter times a constant. Each adds the increment to the counter.
type period struct {
	counter, increment *term.Term
	constants          assignment // by variable
	claims             []*term.Term
}

// periodOf counts laps if they take off letters. Otherwise a product would not be linear, so it counts in a divisor of their length.
func (t *tour) periodOf(cycle vector, entry *node, formulas []*term.Term) period {
	p := period{increment: t.number(1), constants: t.amounts(cycle)}
	p.counter, t.laps = t.unused(t.laps, term.Int, formulas)
	p.claims = []*term.Term{t.isNatural(p.counter)}
	leader := t.counted[0].variable
	if lap := p.constants[leader]; !lap.IsConst() {
		divisor, why := t.divisorOf(lap, entry.lengths)
		p.constants[leader] = divisor
		p.increment = t.build(term.OpDiv, lap, divisor)
		p.claims = append(p.claims, t.isMultiple(lap, divisor))
		entry.lemmas = append(entry.lemmas, given(why))
		entry.usesContext = true
	}
	return p
}

func (s *search) isMultiple(n, of *term.Term) *term.Term {
	return s.equal(n, s.App(term.OpMul, of, s.App(term.OpDiv, n, of)))
}

// divisorOf returns a large constant that divides a number wherever the formulas hold: the greatest common divisor of its values.
func (s *search) divisorOf(n *term.Term, formulas []*term.Term) (divisor *term.Term, why *certify.Fact) {
	claim := s.Store.Bool(false)
	for g := int64(0); ; {
		goal := s.Goal(slices.Concat(s.denials(formulas), s.context, []*term.Term{claim})...)
		goal.Use(s.axioms...)
		why = s.Attempt(refutationSteps, goal.Prove)
		if why != nil || g == 1 {
			return s.number(max(g, 1)), why
		}
		value := int64(1)
		if model := goal.Counterexample(); model != nil {
			value, _ = model.Number(n).Int64()
		}
		if smaller := num.GCD64(g, value); smaller != g {
			g = smaller
		} else {
			g = 1
		}
		claim = s.isMultiple(n, s.number(g))
	}
}

// lengthsAt restates the formulas of the entry, whose variables were longer by what has been taken off since.
func (t *tour) lengthsAt(at *stop, formulas []*term.Term) (lengths []*term.Term) {
	before := assignment{}
	amounts := t.amounts(at.taken)
	for _, u := range t.counted {
		parts := []*term.Term{t.length(u.variable), amounts[u.variable]}
		for _, p := range t.periods {
			parts = append(parts, t.App(term.OpMul, p.constants[u.variable], p.counter))
		}
		before[t.length(u.variable)] = t.App(term.OpAdd, parts...)
	}
	for _, f := range formulas {
		lengths = append(lengths, t.under(before, f))
	}
	return lengths
}

func (s *search) isNatural(n *term.Term) *term.Term { return s.build(term.OpLe, s.number(0), n) }

func (t *tour) connect(from *stop) {
	n := from.node
	n.lemmas = slices.Clone(from.at.split.lemmas)
	for _, next := range from.ways {
		if next.to == nil {
			t.follow(n, next.by)
			continue
		}
		t.moved(n, next.by)
		values := assignment{}
		maps.Copy(values, next.by.values)
		for i, laps := range next.laps {
			if laps > 0 {
				p := t.periods[i]
				values[p.counter] = t.build(term.OpAdd, p.counter, t.App(term.OpMul, t.number(laps), p.increment))
				n.lemmas = append(n.lemmas, t.arithmetic([]*term.Term{t.Not(t.isNatural(p.counter)), t.isNatural(values[p.counter])}))
			}
		}
		n.arcs = append(n.arcs, arc{next.to.node, next.by, values})
	}
}
