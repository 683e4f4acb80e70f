package numeral

// The automaton of a group reads the columns from the left. A state holds a state of each
// occurrence's language, the part of each comparison's sum that has been read, and the
// registers. A sum that the remaining digits can no longer bring back to zero is decided,
// so there are finitely many states. The automaton is only ever run on sets of states,
// which are interned, and each move remembers where it leads a set.

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

const (
	base = 10
	// satisfied stands in a state for the sum of a comparison that holds whatever follows.
	satisfied = math.MinInt64
	// maxStored bounds the states in all sets, and so their memory to about 100 MB.
	maxStored = 2 << 20
	// maxSet bounds the states in one set. Larger ones come of large coefficients, which arithmetic takes better.
	maxSet = 1 << 17
	// stepsPerState is what it costs to make a state and look it up.
	stepsPerState = 3
)

// A state is spelled in varints, so that it can be a key.
type state string

// A set holds states in sorted order.
type set struct{ states []state }

func (s *set) isEmpty() bool { return len(s.states) == 0 }

// A move is a part of a column. It calls reach with each successor of the state in slots, which it may change.
type move struct {
	apply func(slots []int64, reach func(slots []int64, letter rune))
	reads []int // the occurrences that get a letter
	steps map[*set]*step
}

// A step is what a move makes of a set.
type step struct {
	to      *set
	origins []origin // by state of to
}

// An origin is one way into a state.
type origin struct {
	from   int32 // an index into the set before
	letter rune
}

type automaton struct {
	*group
	sums, contents int // the first slots of the comparisons and of the registers
	width          int
	start          *set
	sets           map[string]*set
	moves          map[string]*move
}

func newAutomaton(g *group) *automaton {
	a := &automaton{group: g, sums: len(g.occurrences), sets: map[string]*set{}, moves: map[string]*move{}}
	a.contents = a.sums + len(g.comparisons)
	a.width = a.contents + len(g.registers)
	a.start = a.intern([]state{state(encode(nil, make([]int64, a.width)))})
	return a
}

func encode(buffer []byte, slots []int64) []byte {
	for _, n := range slots {
		buffer = binary.AppendVarint(buffer, n)
	}
	return buffer
}

func (s state) decode(slots []int64) {
	rest := []byte(s)
	for i := range slots {
		n, size := binary.Varint(rest)
		slots[i] = n
		rest = rest[size:]
	}
}

// intern returns the set of the states, which must be sorted.
func (a *automaton) intern(states []state) *set {
	var key strings.Builder
	for _, s := range states {
		key.WriteString(string(s))
	}
	found := a.sets[key.String()]
	if found != nil {
		return found
	}
	// The states share the memory of the key.
	rest := key.String()
	for i, s := range states {
		states[i] = state(rest[:len(s)])
		rest = rest[len(s):]
	}
	found = &set{states}
	a.sets[key.String()] = found
	return found
}

// take applies a move to a set.
func (a *automaton) take(from *set, m *move) *step {
	a.Meter.Tick(1)
	if known := m.steps[from]; known != nil {
		return known
	}
	origins := map[state]origin{}
	var states []state
	var buffer []byte
	var current int32
	reach := func(slots []int64, letter rune) {
		a.Meter.Tick(stepsPerState + a.width/8)
		buffer = encode(buffer[:0], slots)
		if _, ok := origins[state(buffer)]; !ok {
			a.store(1)
			reached := state(buffer)
			origins[reached] = origin{current, letter}
			states = append(states, reached)
		}
	}
	slots := make([]int64, a.width)
	for i, s := range from.states {
		current = int32(i)
		s.decode(slots)
		m.apply(slots, reach)
		if len(states) > maxSet {
			a.Meter.Abandon()
		}
	}
	slices.Sort(states)
	taken := &step{origins: make([]origin, len(states))}
	for i, s := range states {
		taken.origins[i] = origins[s]
	}
	taken.to = a.intern(states)
	a.store(statesPerStep)
	m.steps[from] = taken
	return taken
}

// statesPerStep is the memory of a step without states, counted in states.
const statesPerStep = 4

func (a *automaton) store(states int) {
	a.Meter.Tick(4 * stepsPerState * states)
	a.stored += states * (1 + a.width/32)
	if a.stored > maxStored {
		a.Meter.Abandon()
	}
}

// after returns the set that a sequence of moves leads to.
func (a *automaton) after(from *set, moves []*move) *set {
	for _, m := range moves {
		from = a.take(from, m).to
	}
	return from
}

// closure returns the states that any number of repetitions of a column leads to.
func (a *automaton) closure(from *set, column []*move) *set {
	seen := map[state]bool{}
	var all []state
	for frontier := from; !frontier.isEmpty(); {
		a.Meter.Tick(stepsPerState * len(frontier.states))
		var news []state
		for _, s := range frontier.states {
			if !seen[s] {
				seen[s] = true
				news = append(news, s)
			}
		}
		all = append(all, news...)
		frontier = a.after(a.intern(news), column)
	}
	slices.Sort(all)
	return a.intern(all)
}

// named returns the one move of that name.
func (a *automaton) named(name string, m move) *move {
	a.Meter.Tick(16)
	if a.moves[name] == nil {
		m.steps = map[*set]*step{}
		a.moves[name] = &m
	}
	return a.moves[name]
}

// leave is the move that ends an occurrence, whose word must then be in its language.
func (a *automaton) leave(slot int) *move {
	return a.named(fmt.Sprint("leave", slot), move{apply: func(slots []int64, reach func([]int64, rune)) {
		if a.occurrences[slot].language.Final(nfa.State(slots[slot])) {
			slots[slot] = 0
			reach(slots, 0)
		}
	}})
}

// read is the move in which some occurrences get one and the same letter from a range.
func (a *automaton) read(together []int, letters charset.Range) *move {
	a.Meter.Tick(16)
	name := fmt.Sprint("read", together, letters)
	if known := a.moves[name]; known != nil {
		return known
	}
	weights := a.weightsOf(together)
	weighted := make([]int64, a.width)
	apply := func(slots []int64, reach func([]int64, rune)) {
		a.followEdges(slots, together, letters, func(letters charset.Range) {
			if !isAffected(slots, weights) {
				reach(slots, charset.Pick(letters.Lo, letters.Hi))
				return
			}
			for letter := letters.Lo; letter <= letters.Hi; letter++ {
				copy(weighted, slots)
				a.addDigit(weighted, weights, int64(letter-'0'))
				reach(weighted, letter)
			}
		})
	}
	return a.named(name, move{apply: apply, reads: together})
}

// weightsOf returns, by slot, what one unit of a digit adds when these occurrences read it.
func (a *automaton) weightsOf(together []int) []int64 {
	weights := make([]int64, a.width)
	for _, o := range together {
		for i, c := range a.comparisons {
			weights[a.sums+i] += c.weights[o]
		}
		for i, r := range a.registers {
			weights[a.contents+i] += r.weights[o]
		}
	}
	return weights
}

func isAffected(slots, weights []int64) bool {
	for i, weight := range weights {
		if weight != 0 && slots[i] != satisfied {
			return true
		}
	}
	return false
}

func (a *automaton) addDigit(slots, weights []int64, digit int64) {
	for i := a.sums; i < a.contents; i++ {
		if slots[i] != satisfied {
			slots[i] += weights[i] * digit
		}
	}
	for i, r := range a.registers {
		slot := a.contents + i
		slots[slot] = (slots[slot] + weights[slot]*digit) % r.modulus
	}
}

// followEdges visits each choice of an edge for each occurrence that some of the letters can take.
func (a *automaton) followEdges(slots []int64, together []int, letters charset.Range, visit func(charset.Range)) {
	if len(together) == 0 {
		visit(letters)
		return
	}
	slot := together[0]
	from := slots[slot]
	edges := a.occurrences[slot].language.Edges(nfa.State(from))
	a.Meter.Tick(1 + len(edges)/4)
	for _, e := range edges {
		if common, ok := letters.Meet(e.Label); ok {
			slots[slot] = int64(e.To)
			a.followEdges(slots, together[1:], common, visit)
		}
	}
	slots[slot] = from
}

// carry is the move that ends a column. It takes the digits of the bounds there, with their
// signs, off the sums, decides what sums it can, and shifts the rest for the next column.
func (a *automaton) carry(boundDigits []int64) *move {
	rises := make([]int64, len(a.comparisons))
	falls := make([]int64, len(a.comparisons))
	for i, c := range a.comparisons {
		rises[i], falls[i] = c.leeway()
	}
	return a.named(fmt.Sprint("carry", boundDigits), move{apply: func(slots []int64, reach func([]int64, rune)) {
		for i, c := range a.comparisons {
			if slots[a.sums+i] == satisfied {
				continue
			}
			sum := slots[a.sums+i] - boundDigits[i]
			switch {
			case -rises[i] <= sum && sum <= falls[i]:
				slots[a.sums+i] = base * sum
			case c.relation.allows(sign(sum)):
				slots[a.sums+i] = satisfied
			default:
				return
			}
		}
		for i := a.contents; i < a.width; i++ {
			slots[i] *= base
		}
		reach(slots, 0)
	}})
}

// leeway returns by how many units of a column, at most, the values' digits to its right can raise
// and lower the sum. Those of the bound are worth less than one unit more, in either direction.
func (c comparison) leeway() (rise, fall int64) {
	for _, weight := range c.weights {
		rise += max(weight, 0)
		fall += max(-weight, 0)
	}
	return rise, fall
}

func sign(n int64) int { return int(max(-1, min(n, 1))) }

// accepted returns the index of a state that meets all conditions after the last column, or -1.
func (a *automaton) accepted(last *set) int {
	slots := make([]int64, a.width)
	return slices.IndexFunc(last.states, func(s state) bool {
		a.Meter.Tick(stepsPerState)
		s.decode(slots)
		for i, c := range a.comparisons {
			if sum := slots[a.sums+i]; sum != satisfied && !c.relation.allows(sign(sum)) {
				return false
			}
		}
		for i := a.contents; i < a.width; i++ {
			slots[i] /= base // the last carry has shifted it for a column that never came
		}
		return a.passes(slots[a.contents:])
	})
}
