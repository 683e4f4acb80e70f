package regex

import (
	"container/heap"
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// life is what is known of whether an expression matches any word.
type life uint8

const (
	undecided life = iota
	alive
	dead
)

// maxVisited bounds one search. Work that needs more is abandoned, to protect memory.
const maxVisited = 600_000

// IsEmpty reports whether r matches nothing.
func (p *Pool) IsEmpty(r *Regex) bool {
	if r.life == undecided {
		p.search(r, func(r *Regex) bool { return r.life == alive })
	}
	return r.life == dead
}

// Subset reports whether every match of a is one of b.
func (p *Pool) Subset(a, b *Regex) bool { return a == b || p.IsEmpty(p.Inter(a, p.Comp(b))) }

// Witness returns a word of r, usually a short one.
func (p *Pool) Witness(r *Regex) ([]rune, bool) { return p.search(r, (*Regex).Nullable) }

type visit struct {
	state  *Regex
	parent int32
	depth  int32
	burden int32 // the alternatives that it excludes
	letter rune
}

// frontier is a heap of visits. It prefers those that look closest to a match,
// yet lets depth count a little, so that no endless promise starves the rest.
type frontier struct {
	visits []visit
	open   []int32
}

func (f *frontier) cost(i int) int64 {
	v := f.visits[f.open[i]]
	return 2*v.state.min + int64(v.depth) + 2*int64(v.burden)
}

func (f *frontier) Len() int { return len(f.open) }
func (f *frontier) Less(i, j int) bool {
	a, b := f.cost(i), f.cost(j)
	return a < b || a == b && f.open[i] > f.open[j]
}
func (f *frontier) Swap(i, j int) { f.open[i], f.open[j] = f.open[j], f.open[i] }
func (f *frontier) Push(any)      { f.open = append(f.open, int32(len(f.visits)-1)) }
func (f *frontier) Pop() any {
	f.open = f.open[:len(f.open)-1]
	return nil
}

// search looks for a derivative that satisfies goal, and records what it learns of life.
func (p *Pool) search(r *Regex, goal func(*Regex) bool) ([]rune, bool) {
	if text, found, sure := p.globWitness(r); sure {
		r.life = dead
		if found {
			r.life = alive
		}
		return text, found
	}
	if r.life == undecided && r.count > hugeCount && p.IsEmpty(p.relax(r, true, map[relaxation]*Regex{})) {
		r.life = dead
	}
	f := &frontier{visits: []visit{{state: r, parent: -1}}, open: []int32{0}}
	seen, smallest := map[*Regex]struct{}{r: {}}, antichain{}
	for len(f.open) > 0 && r.life != dead {
		at := f.open[0]
		heap.Pop(f)
		v := f.visits[at]
		if goal(v.state) {
			return f.path(at), true
		}
		if len(f.visits) > maxVisited {
			p.meter.Abandon()
		}
		for _, e := range p.Next(v.state) {
			p.meter.Tick(3)
			if _, ok := seen[e.To]; ok || e.To.life == dead {
				continue
			}
			seen[e.To] = struct{}{}
			if burden, ok := smallest.admit(e.To); ok {
				p.meter.Tick(4 * burden)
				f.visits = append(f.visits, visit{e.To, at, v.depth + 1, int32(burden), charset.Pick(e.Lo, e.Hi)})
				heap.Push(f, nil)
			}
		}
	}
	for _, v := range f.visits {
		v.state.life = dead
	}
	return nil, false
}

func (f *frontier) path(at int32) []rune {
	word := []rune{}
	for ; at >= 0; at = f.visits[at].parent {
		f.visits[at].state.life = alive
		word = append(word, f.visits[at].letter)
	}
	slices.Reverse(word)
	return word[1:]
}

// Automaton returns an automaton for r.
func (p *Pool) Automaton(r *Regex) *nfa.NFA {
	if r.automaton == nil {
		r.automaton = p.compile(r)
	}
	return r.automaton
}

// compile treats Boolean operators at the top on automata, whose reductions keep them small.
func (p *Pool) compile(r *Regex) *nfa.NFA {
	automata := p.Automata()
	switch r.kind {
	case Comp:
		return automata.Complement(p.Automaton(r.parts[0]))
	case Inter:
		a := automata.All()
		for _, part := range r.parts {
			a = automata.Intersect(a, p.Automaton(part))
		}
		return a
	}
	if r.min > nfa.MaxStates && r != p.None {
		p.meter.Abandon()
	}
	derivatives, _ := automaton.Explore(p.meter, r, func(x *automaton.Explorer[*Regex, charset.Range], at *Regex) bool {
		for _, e := range p.Next(at) {
			x.Edge(charset.Range{Lo: e.Lo, Hi: e.Hi}, e.To)
		}
		return at.nullable
	})
	return automata.Reduce(derivatives)
}
