// Package presburger implements sets of vectors of natural numbers as minimal
// deterministic automata that read the numbers in binary, lowest bit first, one
// track a number (Wolper and Boigelot, "On the construction of automata from
// linear arithmetic constraints").
//
// An automaton accepts a vector with any number of leading zeros, and has only
// the tracks that its set depends on. Equal sets therefore have equal numbers.
package presburger

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
)

// A Track names one component of the vectors.
type Track int32

// A Set is the number of an automaton in its pool.
type Set int32

// Every pool starts with these two sets.
const (
	Empty Set = iota
	All
)

// Work that passes one of these limits is abandoned.
const (
	maxTracks      = 10      // a state has an edge for each combination of bits
	maxTransitions = 1 << 21 // of one automaton before it is minimised
	maxStored      = 1 << 23 // transitions in a pool, at eight bytes each
)

// A table is a complete automaton that starts in state 0. Bit i of a letter belongs to
// tracks[i]. With an edge for every letter it needs no labels, and stays beside package
// automaton because that is faster: see BenchmarkTableAgainstLabels.
type table struct {
	tracks []Track // sorted
	next   []int32
	final  []bool
}

func (a *table) letters() int { return 1 << len(a.tracks) }

func (a *table) row(q int32) []int32 { return a.next[int(q)*a.letters():][:a.letters()] }

// A Pool interns automata and caches the operations on them.
type Pool struct {
	meter         *budget.Meter
	automata      []*table
	interned      map[string]Set
	products      map[product]Set
	substitutions map[substitution]Set
	stored        int
}

// NewPool returns a pool whose operations tick meter.
func NewPool(meter *budget.Meter) *Pool {
	p := &Pool{meter: meter, interned: map[string]Set{}, products: map[product]Set{}, substitutions: map[substitution]Set{}}
	p.intern(&table{next: []int32{0}, final: []bool{false}})
	p.intern(&table{next: []int32{0}, final: []bool{true}})
	return p
}

// Tracks returns, sorted, the tracks that s depends on.
func (p *Pool) Tracks(s Set) []Track { return p.automata[s].tracks }

func (p *Pool) intern(a *table) Set {
	key := []byte{byte(len(a.tracks))}
	for _, t := range a.tracks {
		key = binary.AppendUvarint(key, uint64(t))
	}
	for q, final := range a.final {
		key = append(key, 0)
		if final {
			key[len(key)-1] = 1
		}
		for _, to := range a.row(int32(q)) {
			key = binary.AppendUvarint(key, uint64(to))
		}
	}
	s, ok := p.interned[string(key)]
	if !ok {
		p.stored += len(a.next) + 32
		if p.stored > maxStored {
			p.meter.Abandon()
		}
		s = Set(len(p.automata))
		p.interned[string(key)], p.automata = s, append(p.automata, a)
	}
	return s
}

// merged returns the tracks of both lists, sorted.
func (p *Pool) merged(a, b []Track) []Track {
	tracks := slices.Concat(a, b)
	slices.Sort(tracks)
	tracks = slices.Compact(tracks)
	if len(tracks) > maxTracks {
		p.meter.Abandon()
	}
	return tracks
}

// weigh returns, for each letter over the tracks, the sum of the weights of its set bits.
func weigh(tracks []Track, weight func(Track) int64) []int64 {
	sums := make([]int64, 1, 1<<len(tracks))
	for _, t := range tracks {
		w := weight(t)
		for _, sum := range sums {
			sums = append(sums, sum+w)
		}
	}
	return sums
}

// bit returns the bit that track t has in the letters of a, or 0.
func (a *table) bit(t Track) int64 {
	if i := slices.Index(a.tracks, t); i >= 0 {
		return 1 << i
	}
	return 0
}

// explore returns the set of the vectors that lead from start to a final state,
// when followed by enough zeros.
func (p *Pool) explore(tracks []Track, start int64, next func(state int64, letter int) int64, final func(state int64) bool) Set {
	a := &table{tracks: tracks}
	var states automaton.Index[int64]
	states.Number(start)
	p.meter.Tick(60)
	for i := 0; i < len(states.Keys); i++ {
		p.meter.Tick(4 + 2*a.letters())
		if len(a.next) > maxTransitions {
			p.meter.Abandon()
		}
		a.final = append(a.final, final(states.Keys[i]))
		for letter := range a.letters() {
			a.next = append(a.next, states.Number(next(states.Keys[i], letter)))
		}
	}
	p.padWithZeros(a)
	return p.intern(a.quotient(p.classes(a)))
}

// padWithZeros makes a state final if zeros lead from it to one that is.
func (p *Pool) padWithZeros(a *table) {
	for changed := true; changed; {
		changed = false
		p.meter.Tick(1 + len(a.final)/8)
		for q, final := range slices.Backward(a.final) {
			if !final && a.final[a.next[q*a.letters()]] {
				a.final[q] = true
				changed = true
			}
		}
	}
}

// classes numbers the states so that those with equal languages have equal numbers, by Moore's method.
func (p *Pool) classes(a *table) []int32 {
	class, refined := make([]int32, len(a.final)), make([]int32, len(a.final))
	for q, final := range a.final {
		if final {
			class[q] = 1
		}
	}
	alike := func(q, r int32) bool {
		return class[q] == class[r] && slices.EqualFunc(a.row(q), a.row(r), func(s, t int32) bool { return class[s] == class[t] })
	}
	slots := make([]int32, 2*len(class)) // open addressing; a state plus one
	for before, count := -1, 0; before != count; class, refined = refined, class {
		p.meter.Tick(len(class) + len(a.next)/8)
		clear(slots)
		before, count = count, 0
		for q := range int32(len(class)) {
			hash := uint64(class[q])
			for _, to := range a.row(q) {
				hash = (hash*31 + uint64(class[to])) * 0x9e3779b97f4a7c15
			}
			slot := int((hash >> 32) * uint64(len(slots)) >> 32)
			for slots[slot] != 0 && !alike(q, slots[slot]-1) {
				slot = (slot + 1) % len(slots)
			}
			if slots[slot] == 0 {
				slots[slot] = q + 1
				count++
			}
			refined[q] = slots[slot] - 1
		}
	}
	return class
}

// quotient merges the states of each class, drops the tracks that make no
// difference, and numbers the states in breadth-first order.
func (a *table) quotient(class []int32) *table {
	out := &table{}
	for i, t := range a.tracks {
		for at, to := range a.next {
			if class[to] != class[a.next[at^1<<i]] {
				out.tracks = append(out.tracks, t)
				break
			}
		}
	}
	letters := weigh(out.tracks, a.bit)
	order, number := []int32{0}, make([]int32, len(class)) // numbers count from one
	number[class[0]] = 1
	for i := 0; i < len(order); i++ {
		out.final = append(out.final, a.final[order[i]])
		for _, letter := range letters {
			to := a.row(order[i])[letter]
			if number[class[to]] == 0 {
				order = append(order, to)
				number[class[to]] = int32(len(order))
			}
			out.next = append(out.next, number[class[to]]-1)
		}
	}
	return out
}

// Contains reports whether s holds the vector with the given components.
func (p *Pool) Contains(s Set, value func(Track) int64) bool {
	a, q := p.automata[s], int32(0)
	p.meter.Tick(1 + 4*len(a.tracks))
	for shift, more := 0, true; more; shift++ {
		letter := int64(0)
		more = false
		for i, t := range a.tracks {
			rest := value(t) >> shift
			letter |= rest & 1 << i
			more = more || rest > 1
		}
		q = a.row(q)[letter]
	}
	return a.final[q]
}

// Witness returns a vector with the fewest digits of a set that is not empty.
// The tracks that it leaves out are 0.
func (p *Pool) Witness(s Set) map[Track]int64 {
	type arrival struct{ from, letter, digits int32 }
	a := p.automata[s]
	p.meter.Tick(8 + len(a.next))
	arrivals, queue := make([]arrival, len(a.final)), []int32{0}
	for ; !a.final[queue[0]]; queue = queue[1:] {
		q := queue[0]
		for letter, to := range a.row(q) {
			if to != 0 && arrivals[to].digits == 0 {
				arrivals[to], queue = arrival{q, int32(letter), arrivals[q].digits + 1}, append(queue, to)
			}
		}
	}
	if arrivals[queue[0]].digits > 62 {
		p.meter.Abandon()
	}
	vector := map[Track]int64{}
	for q := queue[0]; q != 0; q = arrivals[q].from {
		for i, t := range a.tracks {
			vector[t] = vector[t]<<1 | int64(arrivals[q].letter>>i&1)
		}
	}
	return vector
}
