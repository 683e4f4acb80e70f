package quantifiers

// This file holds the matches that wait, cheapest first and then oldest first.

import "github.com/weftsolver/weft/theory/term"

type match struct {
	quantifier *quantifier
	terms      []*term.Term
	generation int // of the terms that its instance brings
}

type queue struct {
	buckets      []bucket // by cost
	terms        []*term.Term
	added, taken []int // the costs, in order
}

type bucket struct {
	matches []match
	taken   int
}

type queueMark struct{ terms, added, taken int }

// add copies the terms of a match.
func (q *queue) add(cost int, m match) {
	for len(q.buckets) <= cost {
		q.buckets = append(q.buckets, bucket{})
	}
	start := len(q.terms)
	q.terms = append(q.terms, m.terms...)
	m.terms = q.terms[start:]
	q.buckets[cost].matches = append(q.buckets[cost].matches, m)
	q.added = append(q.added, cost)
}

func (q *queue) holds(cost int) bool { return q.buckets[cost].taken < len(q.buckets[cost].matches) }

func (q *queue) cheapest() (cost int, ok bool) {
	if len(q.added) == len(q.taken) {
		return 0, false
	}
	for !q.holds(cost) {
		cost++
	}
	return cost, true
}

func (q *queue) take(cost int) match {
	b := &q.buckets[cost]
	b.taken++
	q.taken = append(q.taken, cost)
	return b.matches[b.taken-1]
}

func (q *queue) mark() queueMark { return queueMark{len(q.terms), len(q.added), len(q.taken)} }

func (q *queue) restore(to queueMark) {
	for _, cost := range q.taken[to.taken:] {
		q.buckets[cost].taken--
	}
	for _, cost := range q.added[to.added:] {
		b := &q.buckets[cost]
		b.matches = b.matches[:len(b.matches)-1]
	}
	q.terms = q.terms[:to.terms]
	q.added = q.added[:to.added]
	q.taken = q.taken[:to.taken]
}
