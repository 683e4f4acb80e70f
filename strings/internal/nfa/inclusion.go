package nfa

import "slices"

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
	antichains[0] = [][]State{{0}}
	for queue := []pair{{0, []State{0}}}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if a.final[at.q] && !b.AnyFinal(at.set) {
			return false
		}
		unread := slices.Clone(a.Edges(at.q))
		b.Partition(at.set, func(lo, hi rune, targets []State) {
			for i, e := range unread {
				if e.Lo < lo || e.Lo > min(hi, e.Hi) {
					continue
				}
				unread[i].Lo = hi + 1
				chain := antichains[e.To]
				p.meter.Tick(4 + len(chain))
				if !slices.ContainsFunc(chain, func(old []State) bool { return within(old, targets) }) {
					set := slices.Clone(targets)
					antichains[e.To] = append(slices.DeleteFunc(chain, func(old []State) bool { return within(set, old) }), set)
					queue = append(queue, pair{e.To, set})
				}
			}
		})
		// a is trim, so a letter that b cannot read ends in a word that b lacks.
		if slices.ContainsFunc(unread, func(e Edge) bool { return e.Lo <= e.Hi }) {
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
