package nfa

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// Subset reports whether every word of a is a word of b. It searches pairs of a
// state of a and a set of states of b, and keeps for each state only an antichain
// of smallest sets, since a larger set accepts whatever a smaller one does.
func (p *Pool) Subset(a, b *NFA) bool {
	if a == b || b.IsAll() || a.IsEmpty() {
		return true
	}
	key := [2]int32{a.id, b.id}
	included, ok := p.subsets[key]
	if !ok {
		included = p.subset(a, b)
		p.subsets[key] = included
	}
	return included
}

func (p *Pool) subset(a, b *NFA) bool {
	type pair struct {
		q   State
		set []State
	}
	antichains := make([][][]State, a.Size())
	var queue []pair
	offer := func(q State, set []State) {
		chain := antichains[q]
		p.meter.Tick(4 + len(chain))
		if slices.ContainsFunc(chain, func(old []State) bool { return within(old, set) }) {
			return
		}
		kept := slices.Clone(set)
		chain = slices.DeleteFunc(chain, func(old []State) bool { return within(kept, old) })
		antichains[q] = append(chain, kept)
		queue = append(queue, pair{q, kept})
	}
	offer(0, []State{0})
	for included := true; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		b.Partition(at.set, func(letters charset.Range, targets []State) {
			targets = sortedSet(targets)
			for _, e := range a.Edges(at.q) {
				if _, meets := e.Label.Meet(letters); meets {
					// a is trim, so a letter that b cannot read ends in a word that b lacks.
					included = included && len(targets) > 0
					offer(e.To, targets)
				}
			}
		})
		if !included || a.Final(at.q) && !b.AnyFinal(at.set) {
			return false
		}
	}
	return true
}

func within(small, large []State) bool {
	for _, q := range large {
		if len(small) > 0 && small[0] == q {
			small = small[1:]
		}
	}
	return len(small) == 0
}
