package fixed

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
)

// A demand asks that a node read as a word of a language.
type demand struct {
	node     int32
	language *regex.Regex
}

// fill gives the free classes texts that satisfy all patterns, or explains why there are none.
func (l *Layout) fill() bool {
	var demands []demand
	positions := int64(0)
	for i, n := range l.nodes {
		if len(n.patterns) > 0 {
			positions += n.size
			demands = append(demands, demand{int32(i), constraint.Intersection(l.Regexes, l.unmet(int32(i)))})
		}
	}
	matched := false
	match := func() { matched = l.match(demands, true) }
	if !l.Meter.Try(quickSteps+10*positions, match) {
		if l.unfoldAll(demands) {
			return false
		}
		match()
	}
	if !matched {
		l.explainMismatch(demands)
		return false
	}
	for _, b := range l.blocks {
		c := &l.classes[b.class]
		if c.text != nil {
			continue
		}
		c.text = make([]rune, b.size)
		letter := c.allowed.Pick()
		for chunk := range slices.Chunk(c.text, chunkSize) {
			l.Meter.Tick(1 + len(chunk)/8)
			for i := range chunk {
				chunk[i] = letter
			}
		}
		for i, cell := range c.cells {
			c.text[i] = cell.Pick()
		}
	}
	return true
}

// fewPatterns is how many patterns of one word are simply matched together.
const fewPatterns = 4

// unmet returns the patterns of a node, less those that ask for a substring which
// its forced letters already spell. Each of those would double the states of the search.
func (l *Layout) unmet(i int32) []constraint.Membership {
	patterns := l.nodes[i].patterns
	if len(patterns) <= fewPatterns {
		return patterns
	}
	const free = -1
	var forced []rune
	for _, b := range l.blocksOf(i) {
		if c := &l.classes[b.class]; c.forced {
			forced = append(forced, c.text...)
		} else {
			forced = append(forced, free)
		}
	}
	return slices.DeleteFunc(slices.Clone(patterns), func(m constraint.Membership) bool {
		stretch, before, after := l.Regexes.AroundStretch(m.Language)
		needle, isWord := stretch.OnlyWord()
		l.Meter.Tick(len(forced) / 4)
		return before && after && isWord && word.Index(forced, needle, 0) >= 0
	})
}

// A read is one step of the search: a demand consumes one position.
type read struct {
	demand int32
	cell   int32 // of a free position, or the complement of a forced letter
	left   int32 // the positions of the demand after this one

	edge   int32 // the next to try
	state  *regex.Regex
	domain charset.Set
}

// maxReads bounds the memory of one search.
const maxReads = 1 << 22

// A matcher runs all demands side by side over the positions they share, depth
// first. It remembers failed configurations by a 128-bit fingerprint of the
// states, and of the cells that were narrowed and will be read again.
type matcher struct {
	regexes *regex.Pool
	reads   []read
	states  []*regex.Regex // by demand
	domains []charset.Set  // by cell
	lastUse []int32        // by cell
	print   [2]uint64
	failed  map[[2]uint64]struct{}
}

// match reports whether the demands can be met, and if keep is set narrows the classes to a solution.
func (l *Layout) match(demands []demand, keep bool) bool {
	if len(demands) == 0 {
		return true
	}
	m := &matcher{regexes: l.Regexes, failed: map[[2]uint64]struct{}{}}
	touched := l.schedule(m, demands)
	if !m.search(l) {
		return false
	}
	for _, b := range touched {
		if c := &l.classes[b.class]; keep {
			c.cells = m.domains[c.base : int64(c.base)+b.size]
		}
	}
	return true
}

// schedule numbers the cells along the longest words first, and orders the reads by them.
func (l *Layout) schedule(m *matcher, demands []demand) (touched []block) {
	demands = slices.Clone(demands)
	slices.SortStableFunc(demands, func(a, b demand) int { return int(l.nodes[b.node].size - l.nodes[a.node].size) })
	numbered, total := map[int32]bool{}, int64(0)
	m.domains = make([]charset.Set, 0, min(l.nodes[demands[0].node].size, maxReads))
	queues := make([][]int32, len(demands))
	for i, d := range demands {
		total += l.nodes[d.node].size
		if total > maxReads {
			l.Meter.Abandon()
		}
		l.Meter.Tick(int(l.nodes[d.node].size))
		m.states = append(m.states, d.language)
		queues[i] = make([]int32, 0, l.nodes[d.node].size)
		for _, b := range l.blocksOf(d.node) {
			c := &l.classes[b.class]
			if !c.forced && !numbered[b.class] {
				numbered[b.class] = true
				c.base = int32(len(m.domains))
				touched = append(touched, b)
				for range b.size {
					m.domains = append(m.domains, c.allowed)
				}
			}
			for j := range int32(b.size) {
				if c.forced {
					queues[i] = append(queues[i], ^c.text[j])
				} else {
					queues[i] = append(queues[i], c.base+j)
				}
			}
		}
	}
	m.reads = make([]read, 0, total)
	m.lastUse = make([]int32, len(m.domains))
	for int64(len(m.reads)) < total {
		l.Meter.Tick(len(queues))
		next := -1
		for i, q := range queues {
			if len(q) > 0 && (next < 0 || q[0] < queues[next][0]) {
				next = i
			}
		}
		cell := queues[next][0]
		queues[next] = queues[next][1:]
		if cell >= 0 {
			m.lastUse[cell] = int32(len(m.reads))
		}
		m.reads = append(m.reads, read{demand: int32(next), cell: cell, left: int32(len(queues[next]))})
	}
	return touched
}

func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// toggle adds a pair to the fingerprint, or takes it out again.
func (m *matcher) toggle(key, value uint64) {
	m.print[0] ^= scramble(scramble(key+1) + value)
	m.print[1] ^= scramble(scramble(value^0x9e3779b97f4a7c15) - key)
}

// toggleRead toggles what r contributes, with the given state and domain, once it is done.
func (m *matcher) toggleRead(i int, state *regex.Regex, domain charset.Set, after bool) {
	r := &m.reads[i]
	if !after || r.left > 0 {
		m.toggle(uint64(r.demand)<<2, uint64(state.ID()))
	}
	if r.cell >= 0 && (!after || int(m.lastUse[r.cell]) > i) {
		for _, span := range domain {
			m.toggle(uint64(r.cell)<<2|1, uint64(span.Lo)<<32|uint64(span.Hi))
		}
	}
}

// flip moves the fingerprint from before read i to after it, or back.
func (m *matcher) flip(i int) {
	r := &m.reads[i]
	var domain charset.Set
	if r.cell >= 0 {
		domain = m.domains[r.cell]
	}
	m.toggleRead(i, r.state, r.domain, false)
	m.toggleRead(i, m.states[r.demand], domain, true)
	m.toggle(2, uint64(i))
}

// deadEndSteps is the cost of noting a dead end, in a table that soon outgrows the caches.
const deadEndSteps = 32

func (m *matcher) search(l *Layout) bool {
	for i := 0; i < len(m.reads); {
		l.Meter.Tick(6)
		if m.advance(i) {
			m.flip(i)
			if !m.hasFailed() {
				i++
				continue
			}
		} else {
			l.Meter.Tick(deadEndSteps)
			m.failed[m.print] = struct{}{}
			if len(m.failed) > maxReads {
				l.Meter.Abandon()
			}
			m.reads[i].edge = 0
			i--
			if i < 0 {
				return false
			}
		}
		m.flip(i)
		r := &m.reads[i]
		m.states[r.demand] = r.state
		if r.cell >= 0 {
			m.domains[r.cell] = r.domain
		}
	}
	return true
}

func (m *matcher) hasFailed() bool {
	_, ok := m.failed[m.print]
	return ok
}

// advance takes the next edge that read i has not tried.
func (m *matcher) advance(i int) bool {
	r := &m.reads[i]
	r.state = m.states[r.demand]
	if r.cell >= 0 {
		r.domain = m.domains[r.cell]
	}
	for edges := m.regexes.Next(r.state); int(r.edge) < len(edges); {
		e := edges[r.edge]
		r.edge++
		least, most := e.To.Bounds()
		switch {
		case int64(r.left) < least || int64(r.left) > most || r.left == 0 && !e.To.Nullable():
			continue
		case r.cell < 0 && (^r.cell < e.Lo || ^r.cell > e.Hi), r.cell >= 0 && !r.domain.Meets(e.Lo, e.Hi):
			continue
		case r.cell >= 0 && (r.domain[0].Lo < e.Lo || r.domain[len(r.domain)-1].Hi > e.Hi):
			m.domains[r.cell] = r.domain.Intersect(charset.Set{{Lo: e.Lo, Hi: e.Hi}})
		}
		m.states[r.demand] = e.To
		return true
	}
	return false
}
