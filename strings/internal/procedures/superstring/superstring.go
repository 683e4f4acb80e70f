// Package superstring finds short texts that hold many given words.
//
// In a shortest text, no word lies inside another and neighbours overlap as far as they can.
// So only their order is open, and that is a travelling salesman's tour. It is found by branch
// and bound. The bound lets each word choose a successor of its own, though that may give
// several cycles; the prices that solve this relaxation also bound every part of a tour.
//
// A word may allow several letters in one place. Words are then taken to overlap wherever
// two of them could, so the bounds still hold, but a solution may lack some words.
package superstring

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

// A Puzzle asks for a text with a prefix, a suffix and some factors. Its stops
// are numbered: 0 is the prefix when it is left and the suffix when it is reached.
type Puzzle struct {
	meter  *budget.Meter
	prefix regex.Stretch
	stops  []regex.Stretch // the suffix, and the words that lie in no other
	added  [][]int         // the letters that a stop adds after another
	waste  [][]int         // what that costs beyond the prices
	before []int           // of each stop, in the cycles that waste nothing
	least  int             // the prefix and all prices
}

// A Solution is a text that solves a puzzle.
type Solution struct {
	Body   regex.Stretch // the text without what the suffix adds
	Length int           // with that
}

// never is the cost of following oneself. Sums of it do not overflow.
const never = math.MaxInt32 / 2

// New returns a puzzle, or nil if the prefix and the suffix hold all the words.
func New(meter *budget.Meter, prefix, suffix regex.Stretch, words []regex.Stretch) *Puzzle {
	p := &Puzzle{meter: meter, prefix: prefix, stops: []regex.Stretch{suffix}}
	words = slices.Clone(words)
	slices.SortStableFunc(words, func(a, b regex.Stretch) int { return len(b) - len(a) })
	for _, w := range words {
		holds := func(text regex.Stretch) bool {
			for ; len(text) >= len(w); text = text[1:] {
				if text.CanStartWith(meter, w) {
					return true
				}
			}
			return false
		}
		if !holds(prefix) && !slices.ContainsFunc(p.stops, holds) {
			p.stops = append(p.stops, w)
		}
	}
	if len(p.stops) == 1 {
		return nil
	}
	for i, before := range slices.Concat([]regex.Stretch{prefix}, p.stops[1:]) {
		row := make([]int, len(p.stops))
		for j, after := range p.stops {
			row[j] = len(after) - p.overlap(before, after)
		}
		row[i] = never
		p.added = append(p.added, row)
	}
	var prices int
	p.waste, prices, p.before = reduce(meter, p.added)
	p.least = len(prefix) + prices
	return p
}

// overlap returns the length of the longest suffix of a that b can start with.
func (p *Puzzle) overlap(a, b regex.Stretch) int {
	n := min(len(a), len(b))
	for !b.CanStartWith(p.meter, a[len(a)-n:]) {
		n--
	}
	return n
}

// Least returns a length that no solution is below.
func (p *Puzzle) Least() int { return p.least }

// Greedy returns some solution, at once.
func (p *Puzzle) Greedy() *Solution {
	solution, _ := p.Within(math.MaxInt)
	return solution
}

// Within returns a solution of at most the given length, or else a greater length that none is below.
func (p *Puzzle) Within(limit int) (*Solution, int) {
	s := &search{Puzzle: p, limit: limit, beyond: math.MaxInt, visited: make([]byte, len(p.stops)), best: map[position]int{}}
	if !s.extend(0, p.least) {
		return nil, s.beyond
	}
	body, last := slices.Clone(p.prefix), 0
	for _, next := range s.tour {
		w := p.stops[next]
		shared := len(w) - p.added[last][next]
		body[len(body)-shared:].Narrow(p.meter, w[:shared])
		body = append(body, w[shared:]...)
		last = next
	}
	return &Solution{Body: body, Length: len(body) + p.added[last][0]}, 0
}

type search struct {
	*Puzzle
	limit   int
	beyond  int // the least bound that has passed the limit
	tour    []int
	visited []byte // 1 for the stops of the tour
	best    map[position]int
}

type position struct {
	visited string
	last    int
}

// maxRemembered bounds the bytes of the positions that a search remembers.
const maxRemembered = 1 << 24

// extend completes the tour, which ends in last and cannot give a text shorter than bound.
func (s *search) extend(last, bound int) bool {
	if len(s.tour) == len(s.stops)-1 {
		return s.admits(bound + s.waste[last][0])
	}
	s.meter.Tick(8 + 2*len(s.stops))
	here := position{string(s.visited), last}
	if known, ok := s.best[here]; ok && known <= bound {
		return false
	}
	if len(s.best)*len(s.stops) < maxRemembered {
		s.best[here] = bound
	}
	var choices []int
	for next := 1; next < len(s.stops); next++ {
		if s.visited[next] == 0 && s.admits(bound+s.waste[last][next]) {
			choices = append(choices, next)
		}
	}
	slices.SortStableFunc(choices, func(a, b int) int { return s.rank(last, a) - s.rank(last, b) })
	for _, next := range choices {
		s.visited[next] = 1
		s.tour = append(s.tour, next)
		if s.extend(next, bound+s.waste[last][next]) {
			return true
		}
		s.visited[next] = 0
		s.tour = s.tour[:len(s.tour)-1]
	}
	return false
}

// rank puts first the stop that the cycles would visit next: any other takes some stop's successor away.
func (s *search) rank(last, next int) int {
	if s.before[next] == last {
		return -1
	}
	return s.waste[last][next]
}

func (s *search) admits(bound int) bool {
	if bound > s.limit {
		s.beyond = min(s.beyond, bound)
	}
	return bound <= s.limit
}
