package quantifiers

// This file holds the matches that wait, lowest rank first and then oldest first.

import "github.com/weftsolver/weft/theory/term"

type match struct {
	quantifier *quantifier
	terms      []*term.Term
	generation int // of the terms that its instance brings
}

type queue struct {
	buckets      []bucket // by rank
	terms        []*term.Term
	added, taken []int // the ranks, in order
}

type bucket struct {
	matches []match
	taken   int
}

type queueMark struct{ terms, added, taken int }

// add copies the terms of a match.
func (q *queue) add(rank int, m match) {
	for len(q.buckets) <= rank {
		q.buckets = append(q.buckets, bucket{})
	}
	start := len(q.terms)
	q.terms = append(q.terms, m.terms...)
	m.terms = q.terms[start:]
	q.buckets[rank].matches = append(q.buckets[rank].matches, m)
	q.added = append(q.added, rank)
}

func (q *queue) holds(rank int) bool { return q.buckets[rank].taken < len(q.buckets[rank].matches) }

func (q *queue) lowest() (rank int, ok bool) {
	if len(q.added) == len(q.taken) {
		return 0, false
	}
	for !q.holds(rank) {
		rank++
	}
	return rank, true
}

func (q *queue) take(rank int) match {
	b := &q.buckets[rank]
	b.taken++
	q.taken = append(q.taken, rank)
	return b.matches[b.taken-1]
}

func (q *queue) mark() queueMark { return queueMark{len(q.terms), len(q.added), len(q.taken)} }

func (q *queue) restore(to queueMark) {
	for _, rank := range q.taken[to.taken:] {
		q.buckets[rank].taken--
	}
	for _, rank := range q.added[to.added:] {
		b := &q.buckets[rank]
		b.matches = b.matches[:len(b.matches)-1]
	}
	q.terms = q.terms[:to.terms]
	q.added = q.added[:to.added]
	q.taken = q.taken[:to.taken]
}
