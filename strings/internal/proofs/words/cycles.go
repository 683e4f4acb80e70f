package words

// This file takes all laps of cycles at once. Each simple cycle takes a fixed number of letters off each
// variable, and gets an integer that counts its laps. That gives the Parikh image, but for which cycles can be reached.

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A region is a set of situations that lead to each other by cases that take off only letters.
type region struct{ size int }

func takesLetters(q *sequel) bool {
	return len(q.moves) == 0 || q.peeled() != nil && len(q.guards) == 0
}

func (s *search) findRegions(all []*situation) {
	for _, component := range s.components(all, takesLetters) {
		var r *region
		if len(component) > 1 {
			r = &region{len(component)}
		}
		for _, at := range component {
			at.region = r
		}
	}
}

// A vector has the number of letters that were taken off each counted variable.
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
	counted  []*term.Term
	cycles   []vector
	stops    []*stop
	stopsAt  map[*situation][]*stop
	path     map[*situation]*stop
	counters []*term.Term // by cycle
}

func (w *walk) accelerate(entry *node) {
	t := tour{walk: w, stopsAt: map[*situation][]*stop{}, path: map[*situation]*stop{}}
	for _, f := range entry.lengths {
		t.counted = append(t.counted, f.Loose()...)
	}
	t.counted = slices.DeleteFunc(asSet(t.counted), func(v *term.Term) bool { return !w.isWord[v] })
	first := t.arrive(entry.at, make(vector, len(t.counted)))
	start := assignment{}
	for range t.cycles {
		var counter *term.Term
		counter, w.laps = w.unused(w.laps, term.Int, slices.Concat(entry.lengths, t.counters))
		t.counters = append(t.counters, counter)
		start[counter] = w.number(0)
	}
	for _, at := range t.stops {
		at.node = w.newNode(at.at, t.lengthsAt(at, entry.lengths))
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
		if takesLetters(q) && q.to.region == at.region {
			further := slices.Clone(taken)
			if i := slices.Index(t.counted, q.peeled()); i >= 0 {
				further[i]++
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

// lengthsAt restates the formulas of the entry, whose variables were longer by what has been taken off since.
func (t *tour) lengthsAt(at *stop, formulas []*term.Term) (lengths []*term.Term) {
	before := assignment{}
	for i, x := range t.counted {
		parts := []*term.Term{t.length(x), t.number(at.taken[i])}
		for j, cycle := range t.cycles {
			parts = append(parts, t.App(term.OpMul, t.number(cycle[i]), t.counters[j]))
		}
		before[t.length(x)] = t.App(term.OpAdd, parts...)
	}
	for _, f := range formulas {
		lengths = append(lengths, t.under(before, f))
	}
	for _, counter := range t.counters {
		lengths = append(lengths, t.isNatural(counter))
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
				counter := t.counters[i]
				values[counter] = t.build(term.OpAdd, counter, t.number(laps))
				n.lemmas = append(n.lemmas, t.arithmetic([]*term.Term{t.Not(t.isNatural(counter)), t.isNatural(values[counter])}))
			}
		}
		n.arcs = append(n.arcs, arc{next.to.node, next.by, values})
	}
}
