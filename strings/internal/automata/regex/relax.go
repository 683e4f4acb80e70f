package regex

// hugeCount is the loop bound past which a search could not visit every count.
const hugeCount = 10_000

type relaxation struct {
	of    *Regex
	widen bool
}

// relax removes the huge loop bounds from r. The result holds all its words if
// widen is set, and else only words of it.
func (p *Pool) relax(r *Regex, widen bool, done map[relaxation]*Regex) *Regex {
	if r.count <= hugeCount {
		return r
	}
	if known := done[relaxation{r, widen}]; known != nil {
		return known
	}
	parts := make([]*Regex, len(r.parts))
	for i, part := range r.parts {
		parts[i] = p.relax(part, widen != (r.kind == Comp), done)
	}
	lo, hi := r.lo, r.hi
	switch {
	case widen && lo > hugeCount:
		lo, hi = 1, Infinite
	case widen && hi > hugeCount:
		hi = Infinite
	case lo > hugeCount:
		lo, hi = 1, 0
	case hi > hugeCount && hi < Infinite:
		hi = lo
	}
	out := p.rebuild(r.kind, parts, lo, hi)
	if out.count > hugeCount { // nested loops have merged into a huge one again
		out = p.None
		if widen {
			out = p.All
		}
	}
	done[relaxation{r, widen}] = out
	return out
}
