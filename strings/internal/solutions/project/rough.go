package project

// This file gives an upper bound where elimination is too costly. Any subset of the facts gives one.

import (
	"cmp"
	"math"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// maxNearFacts bounds the facts that are put in order, which takes quadratic time.
const maxNearFacts = 256

// roughly returns what the facts allow that lie nearest to the target. It takes ever more of them while that is easy.
func (p *projector) roughly(q problem) bound {
	facts := p.byDistance(q)
	words := p.Automata.All()
	for count := 0; count < len(facts); {
		count = min(count+1+count/2, len(facts))
		narrow := func() { words = p.Automata.Intersect(words, p.solve(problem{q.target, facts[:count]}).Words) }
		if !p.Meter.Try(firstTurn*turnGrowth, narrow) {
			break
		}
	}
	return bound{Words: words}
}

// byDistance orders the facts so that each brings in as few new unknowns as possible, and leaves out the unrelated ones.
func (p *projector) byDistance(q problem) (ordered []fact) {
	isMet := map[*term.Term]bool{q.target: true}
	novelty := func(f fact) (count int) {
		unknowns := p.unknowns(f.Term)
		p.Meter.Tick(1 + len(unknowns))
		for _, unknown := range unknowns {
			if !isMet[unknown] {
				count++
			}
		}
		if count == len(unknowns) {
			return math.MaxInt
		}
		return count
	}
	for rest := slices.Clone(q.facts); len(rest) > 0 && len(ordered) < maxNearFacts; {
		next := slices.MinFunc(rest, func(f, g fact) int { return cmp.Compare(novelty(f), novelty(g)) })
		if novelty(next) == math.MaxInt {
			break
		}
		for _, unknown := range p.unknowns(next.Term) {
			isMet[unknown] = true
		}
		ordered = append(ordered, next)
		rest = slices.DeleteFunc(rest, func(f fact) bool { return f == next })
	}
	return ordered
}
