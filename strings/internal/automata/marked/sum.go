package marked

// This file compares a weighted sum of positions with zero. Each letter adds the weights of the marks that lie after
// it, so an automaton can keep the sum in its state. It needs finitely many unless the sum can rise without bound
// and then fall without bound, or the reverse.

import (
	"maps"
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// A Sum is a constant plus multiples of positions.
type Sum struct {
	Weights map[Mark]int64
	Const   int64
}

// Limits on a [Sum], within which nothing overflows.
const (
	MaxWeight = 1 << 30
	MaxConst  = 1 << 60
)

// unbounded stands for a part of a sum that has no bound.
const unbounded = math.MaxInt64 / 4

// maxCounted is the number of letters beyond which no automaton counts.
const maxCounted = nfa.MaxStates / 4

// A tally is a state of the automaton of a sum.
type tally struct {
	state     nfa.State
	sum       int64
	isSettled bool // whatever follows, the test holds
}

// A counter knows what each state of an automaton with gaps adds to a sum.
type counter struct {
	*Pool
	relation Relation
	words    *nfa.NFA
	adds     []int64 // by state
}

func (p *Pool) newCounter(r Relation, sum Sum) counter {
	r = p.naming(r, slices.Sorted(maps.Keys(sum.Weights)))
	c := counter{Pool: p, relation: r, words: p.withGaps(r)}
	c.adds = make([]int64, c.words.Size())
	passed := map[nfa.State]rune{0: 0}
	for queue := []nfa.State{0}; len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		p.meter.Tick(4 + len(c.words.Edges(q)))
		for _, e := range c.words.Edges(q) {
			if _, isSeen := passed[e.To]; isSeen {
				continue
			}
			queue = append(queue, e.To)
			passed[e.To] = passed[q]
			if isGap(c.words, q) {
				passed[e.To] |= e.Label.Lo
			}
		}
		for m, weight := range sum.Weights {
			if !isGap(c.words, q) && m != Start && passed[q]&r.bit(m) == 0 {
				c.adds[q] += weight
			}
		}
	}
	return c
}

// run keeps the words whose sum ends at zero or is settled. Tidy returns the normal form of a tally, or false to drop it.
func (c counter) run(initial int64, tidy func(tally) (tally, bool)) Relation {
	start, isAlive := tidy(tally{sum: initial})
	if !isAlive {
		return c.Constant(false)
	}
	if start.isSettled {
		return c.relation
	}
	counted, _ := automaton.Explore(c.meter, start, func(x *automaton.Explorer[tally, charset.Range], at tally) bool {
		for _, e := range c.words.Edges(at.state) {
			if at.isSettled {
				x.Edge(e.Label, tally{state: e.To, isSettled: true})
			} else if next, isAlive := tidy(tally{state: e.To, sum: at.sum + c.adds[at.state]}); isAlive {
				x.Edge(e.Label, next)
			}
		}
		return c.words.Final(at.state) && at.sum <= 0
	})
	return c.finish(c.relation, counted)
}

// Divides returns the part of r in which a sum is a multiple of a positive modulus.
func (p *Pool) Divides(r Relation, modulus int64, sum Sum) Relation {
	if r.IsEmpty() {
		return r
	}
	return p.newCounter(r, sum).run(sum.Const, func(t tally) (tally, bool) {
		t.sum = (t.sum%modulus + modulus) % modulus
		return t, true
	})
}

// AtMostZero returns the part of r in which a sum is not positive. It reports false if it cannot count that.
func (p *Pool) AtMostZero(r Relation, sum Sum) (Relation, bool) {
	if r.IsEmpty() {
		return r, true
	}
	c := p.newCounter(r, sum)
	falls, rises := c.mostAhead(-1), c.mostAhead(1)
	largest := int64(0)
	for q, adds := range c.adds {
		largest = max(largest, adds, -adds)
		if falls.ahead[q] == unbounded && rises.ahead[q] == unbounded && (falls.pumps[q] || rises.pumps[q]) {
			return r, false
		}
	}
	mustCount := sum.Const > 0 && falls.ahead[0] == unbounded || sum.Const < 0 && rises.ahead[0] == unbounded
	if mustCount && max(sum.Const, -sum.Const) > largest*maxCounted {
		return r, false
	}
	return c.run(sum.Const, func(t tally) (tally, bool) {
		if t.sum+rises.ahead[t.state] <= 0 {
			return tally{state: t.state, isSettled: true}, true
		}
		return t, t.sum-falls.ahead[t.state] <= 0
	}), true
}

// A drift says, by state, how far the sum can still move in one direction.
type drift struct {
	ahead []int64
	pumps []bool // the state lies on a cycle that moves it
}

// mostAhead finds longest paths. No mark lies on a cycle, so all letters of one add the same.
func (c counter) mostAhead(direction int64) drift {
	c.meter.Tick(4 * (c.words.Size() + len(c.words.AllEdges())))
	components := graph.Strong(c.words.Size(), func(q int) (targets []int) {
		for _, e := range c.words.Edges(nfa.State(q)) {
			targets = append(targets, int(e.To))
		}
		return targets
	})
	d := drift{make([]int64, c.words.Size()), make([]bool, c.words.Size())}
	for _, members := range components.Members {
		d.fill(c, components, members, direction)
	}
	return d
}

// fill needs the components that the members lead to. Where their cycles move the sum
// the other way, it takes the path within the component for free, which errs on the safe side.
func (d drift) fill(c counter, components graph.Components, members []int, direction int64) {
	most := int64(-unbounded)
	pumps := false
	for _, q := range members {
		adds := direction * c.adds[q]
		if c.words.Final(nfa.State(q)) {
			most = max(most, 0)
		}
		for _, e := range c.words.Edges(nfa.State(q)) {
			switch {
			case components.Of[e.To] == components.Of[q]:
				pumps = pumps || adds > 0
			case d.ahead[e.To] == unbounded:
				most = unbounded
			default:
				most = max(most, adds+d.ahead[e.To])
			}
		}
	}
	if pumps {
		most = unbounded
	}
	for _, q := range members {
		d.ahead[q] = most
		d.pumps[q] = pumps
	}
}
