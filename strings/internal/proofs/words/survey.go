package words

// This file explores the graph of situations, and finds those from which no solution can be reached.

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/theory/term"
)

// A reach lists situations by their distance from the first.
type reach struct {
	situations []*situation
	isClosed   bool // all are expanded
	isSolved   bool // one is open
}

func (s *search) explore(start *situation, limit int, stopsAtSolution bool) reach {
	r := reach{situations: []*situation{start}}
	isListed := map[*situation]bool{start: true}
	for i := 0; i < len(r.situations); i++ {
		if i == limit || s.hasGivenUp || r.isSolved && stopsAtSolution {
			return r
		}
		next := s.expand(r.situations[i])
		s.Tick(4 + 2*len(next.cases))
		r.isSolved = r.isSolved || next.isOpen
		for _, q := range next.cases {
			if !isListed[q.to] {
				isListed[q.to] = true
				r.situations = append(r.situations, q.to)
			}
		}
	}
	r.isClosed = true
	return r
}

// components returns the strongly connected components by some of the cases, each after those that it leads to.
func (s *search) components(all []*situation, follows func(*sequel) bool) (components [][]*situation) {
	index := make(map[*situation]int, len(all))
	for i, at := range all {
		index[at] = i
	}
	strong := graph.Strong(len(all), func(i int) (successors []int) {
		s.Tick(8)
		for _, q := range all[i].known() {
			if j, isListed := index[q.to]; isListed && follows(q) {
				successors = append(successors, j)
			}
		}
		return successors
	})
	for _, members := range strong.Members {
		component := make([]*situation, len(members))
		for i, member := range members {
			component[i] = all[member]
		}
		components = append(components, component)
	}
	return components
}

// known returns the cases that have been found so far.
func (at *situation) known() []*sequel {
	if at.split == nil {
		return nil
	}
	return at.split.cases
}

// survey finds the dead situations.
func (s *search) survey(all []*situation) {
	mayLive := func(at *situation) bool {
		return at.split == nil || at.split.isOpen || slices.ContainsFunc(at.split.cases, func(q *sequel) bool { return !q.to.isDead })
	}
	for _, component := range s.components(all, func(*sequel) bool { return true }) {
		mark := func(isDead bool) {
			for _, at := range component {
				at.isDead = isDead
			}
		}
		mark(true)
		mark(!slices.ContainsFunc(component, mayLive))
	}
	s.surveyed = all
	s.regions = map[*term.Term]map[*situation]*region{}
}
