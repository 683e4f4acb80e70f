package regex

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// An Edge leads, on a letter from Lo to Hi, to what may follow that letter.
type Edge struct {
	Lo, Hi rune
	To     *Regex
}

// Next returns the partial derivatives of r, sorted by Lo. Their ranges may overlap.
func (p *Pool) Next(r *Regex) []Edge {
	if r.next == nil {
		edges := p.derive(r)
		p.meter.Tick(8 + 2*len(edges))
		r.next = tidy(edges)
	}
	return r.next
}

func (p *Pool) derive(r *Regex) []Edge {
	var edges []Edge
	switch r.kind {
	case Class:
		for _, s := range r.set {
			edges = append(edges, Edge{s.Lo, s.Hi, p.Epsilon})
		}
	case Literal:
		edges = append(edges, Edge{r.word[0], r.word[0], p.suffix(r.word[1:])})
	case Concat:
		edges = p.followedBy(p.Next(r.parts[0]), r.parts[1])
		if r.parts[0].nullable {
			edges = append(edges, p.Next(r.parts[1])...)
		}
	case Loop:
		hi := r.hi
		if hi < Infinite {
			hi--
		}
		edges = p.followedBy(p.Next(r.parts[0]), p.Loop(r.parts[0], max(0, r.lo-1), hi))
	case Union:
		for _, part := range r.parts {
			edges = append(edges, p.Next(part)...)
		}
	case Comp:
		for _, e := range p.Deterministic(r.parts[0]) {
			edges = append(edges, Edge{e.Lo, e.Hi, p.Comp(e.To)})
		}
	case Inter:
		edges = p.product(r.parts, p.Next, maxChoices)
		if edges == nil {
			edges = p.product(r.parts, p.Deterministic, Infinite)
		}
	}
	return edges
}

// suffix does not intern a long word, which would take quadratic time in all.
func (p *Pool) suffix(word []rune) *Regex {
	if n := int64(len(word)); n > maxSpelled {
		return p.add(Regex{kind: Literal, word: word, plain: true, min: n, max: n})
	}
	return p.Word(word)
}

func (p *Pool) followedBy(edges []Edge, rest *Regex) []Edge {
	out := make([]Edge, len(edges))
	for i, e := range edges {
		out[i] = Edge{e.Lo, e.Hi, p.concat(e.To, rest)}
	}
	return out
}

// maxChoices is the number of combinations on one letter past which an
// intersection takes deterministic derivatives: n conjuncts could give 2^n.
const maxChoices = 48

// product returns the edges of an intersection, or nil if there are too many on one letter.
func (p *Pool) product(parts []*Regex, next func(*Regex) []Edge, limit int64) []Edge {
	lists := make([][]Edge, len(parts))
	for i, part := range parts {
		lists[i] = next(part)
	}
	out, chosen := []Edge{}, make([]*Regex, len(parts))
	starting := map[rune]int64{}
	var extend func(i int, lo, hi rune) bool
	extend = func(i int, lo, hi rune) bool {
		if i == len(parts) {
			out = append(out, Edge{lo, hi, p.Inter(chosen...)})
			if len(out) > maxChoices {
				starting[lo]++
			}
			return starting[lo] <= limit
		}
		p.meter.Tick(1)
		for _, e := range lists[i] {
			if e.Lo > hi {
				break
			}
			chosen[i] = e.To
			if e.Hi >= lo && e.To.life != dead && !extend(i+1, max(lo, e.Lo), min(hi, e.Hi)) {
				return false
			}
		}
		return true
	}
	if !extend(0, 0, charset.Max) {
		return nil
	}
	return out
}

// tidy drops dead ends, joins the edges to one target, and sorts by Lo. It never returns nil.
func tidy(edges []Edge) []Edge {
	slices.SortFunc(edges, func(a, b Edge) int { return int(cmp.Or(a.To.id-b.To.id, a.Lo-b.Lo)) })
	out := edges[:0]
	for _, e := range edges {
		if n := len(out) - 1; n >= 0 && out[n].To == e.To && e.Lo <= out[n].Hi+1 {
			out[n].Hi = max(out[n].Hi, e.Hi)
		} else if e.To.kind != None {
			out = append(out, e)
		}
	}
	if len(out) == 0 {
		return []Edge{}
	}
	slices.SortStableFunc(out, func(a, b Edge) int { return int(a.Lo - b.Lo) })
	return out
}

// Deterministic returns the derivatives of r for ranges that partition the alphabet.
func (p *Pool) Deterministic(r *Regex) []Edge {
	if r.det != nil {
		return r.det
	}
	var out, open []Edge
	var targets []*Regex
	for edges, lo := p.Next(r), rune(0); lo <= charset.Max; {
		for len(edges) > 0 && edges[0].Lo == lo {
			open, edges = append(open, edges[0]), edges[1:]
		}
		hi := rune(charset.Max)
		if len(edges) > 0 {
			hi = edges[0].Lo - 1
		}
		targets = targets[:0]
		for _, e := range open {
			hi, targets = min(hi, e.Hi), append(targets, e.To)
		}
		if to, n := p.Union(targets...), len(out)-1; n >= 0 && out[n].To == to {
			out[n].Hi = hi
		} else {
			out = append(out, Edge{lo, hi, to})
		}
		open, lo = slices.DeleteFunc(open, func(e Edge) bool { return e.Hi == hi }), hi+1
	}
	r.det = out
	return out
}

// OneLetter returns the letters that match r by themselves.
func (p *Pool) OneLetter(r *Regex) charset.Set {
	if r.alone == nil {
		letters := charset.Set{}
		for _, e := range p.Next(r) {
			if e.To.nullable {
				letters = append(letters, charset.Range{Lo: e.Lo, Hi: e.Hi})
			}
		}
		r.alone = charset.Of(letters...)
	}
	return r.alone
}

// Short returns a simple expression that agrees with r on words of at most one letter.
func (p *Pool) Short(r *Regex) *Regex {
	letters := p.OneLetter(r)
	switch missing := letters.Complement(); {
	case !r.nullable:
		return p.Class(letters)
	case len(missing) == 0:
		return p.All
	case len(letters) == 0:
		return p.Epsilon
	default:
		return p.Comp(p.Class(missing))
	}
}

// Borders returns the letters at which r starts to treat letters differently, in order.
func (p *Pool) Borders(r *Regex) []rune {
	borders, seen := []rune{0, charset.Max + 1}, map[*Regex]bool{}
	for pending := []*Regex{r}; len(pending) > 0; pending = pending[1:] {
		if at := pending[0]; !seen[at] {
			p.meter.Tick(2 + len(at.word))
			seen[at], pending = true, append(pending, at.parts...)
			for _, s := range at.set {
				borders = append(borders, s.Lo, s.Hi+1)
			}
			for _, c := range at.word {
				borders = append(borders, c, c+1)
			}
		}
	}
	slices.Sort(borders)
	return slices.Compact(borders)
}
