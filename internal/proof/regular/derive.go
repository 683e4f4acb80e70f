package regular

// This file has derivatives, and with them shows that a language is empty.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A step is the reading of one letter.
type step struct {
	from   *Expr
	letter rune
}

// Partial returns a set of expressions whose union has the words w for which e has c·w. The caller must not change it.
func (p *Pool) Partial(e *Expr, c rune) []*Expr {
	p.Tick(1)
	if e.Kind == Class {
		if e.Letters.Has(c) {
			return []*Expr{p.Epsilon}
		}
		return nil
	}
	set, ok := p.derivatives[step{e, c}]
	if !ok {
		set = asSet(slices.DeleteFunc(p.partial(e, c), func(rest *Expr) bool { return rest == p.None }))
		p.Tick(4 + len(set))
		p.derivatives[step{e, c}] = set
	}
	return set
}

func (p *Pool) partial(e *Expr, c rune) (list []*Expr) {
	switch e.Kind {
	case Concat:
		for isReached := true; isReached && e != p.Epsilon; {
			head, tail := p.Split(e)
			list = p.appendFollowed(list, p.Partial(head, c), tail)
			e, isReached = tail, head.Nullable
		}
	case Loop:
		hi := e.Hi
		if hi != Unbounded {
			hi--
		}
		list = p.appendFollowed(nil, p.Partial(e.Parts[0], c), p.Loop(e.Parts[0], max(e.Lo-1, 0), hi))
	case Union:
		for _, part := range e.Parts {
			list = p.appendFollowed(list, p.Partial(part, c), p.Epsilon)
		}
	case Inter:
		list = p.product(e.Parts, c)
	case Comp:
		list = []*Expr{p.Comp(p.Derivative(e.Parts[0], c))}
	}
	return list
}

func (p *Pool) appendFollowed(list, heads []*Expr, tail *Expr) []*Expr {
	p.Tick(len(heads))
	for _, head := range heads {
		list = append(list, p.Concat(head, tail))
	}
	return list
}

// maxChoices is the number of partial derivatives past which an intersection has just one: n conjuncts could give 2^n.
const maxChoices = 48

func (p *Pool) product(conjuncts []*Expr, c rune) []*Expr {
	choices := make([][]*Expr, len(conjuncts))
	count := 1
	for i, conjunct := range conjuncts {
		choices[i] = p.Partial(conjunct, c)
		count = min(count*len(choices[i]), maxChoices+1)
	}
	if count > maxChoices {
		for i := range choices {
			choices[i] = []*Expr{p.Union(choices[i]...)}
		}
		count = 1
	}
	list := make([]*Expr, count)
	chosen := make([]*Expr, len(conjuncts))
	for n := range list {
		rest := n // its digits make the choices
		for i, options := range choices {
			chosen[i] = options[rest%len(options)]
			rest /= len(options)
		}
		list[n] = p.Inter(chosen...)
	}
	return list
}

// Derivative returns the words w for which e has c·w.
func (p *Pool) Derivative(e *Expr, c rune) *Expr { return p.Union(p.Partial(e, c)...) }

// After returns the words w for which e has text·w.
func (p *Pool) After(e *Expr, text []rune) *Expr {
	for _, c := range text {
		e = p.Derivative(e, c)
	}
	return e
}

// Borders returns rising letters, of which the first is 0. From each up to the
// next, all letters give e the same derivatives. The caller must not change them.
func (p *Pool) Borders(e *Expr) []rune {
	if e.borders != nil {
		return e.borders
	}
	parts := e.Parts
	if e.Kind == Concat {
		parts = nil
		for rest, isReached := e, true; isReached && rest != p.Epsilon; {
			head, tail := p.Split(rest)
			parts = append(parts, head)
			rest, isReached = tail, head.Nullable
		}
	}
	borders := append([]rune{0}, e.Letters...)
	for _, part := range parts {
		borders = append(borders, p.Borders(part)...)
		p.Tick(len(part.borders))
	}
	slices.Sort(borders)
	e.borders = slices.DeleteFunc(slices.Compact(borders), func(c rune) bool { return c > term.MaxChar })
	return e.borders
}

// IsEmpty reports whether e has no word.
func (p *Pool) IsEmpty(e *Expr) bool {
	return e.isHuge && p.neverEnds(p.relaxed(e, true, map[relaxation]*Expr{})) || p.neverEnds(e)
}

// neverEnds closes e under derivatives. If no state then has the empty word, none has a shortest one.
func (p *Pool) neverEnds(e *Expr) bool {
	states := closure{Pool: p, seen: map[*Expr]bool{}, excluded: map[string][][]*Expr{}}
	states.add(e)
	for i := 0; i < len(states.list); i++ {
		state := states.list[i]
		if state.Nullable {
			return false
		}
		for _, c := range p.Borders(state) {
			for _, next := range p.Partial(state, c) {
				states.add(next)
			}
		}
	}
	return true
}

// Includes reports whether large has all words of small.
func (p *Pool) Includes(large, small *Expr) bool {
	return large == small || p.IsEmpty(p.Inter(small, p.Comp(large)))
}

// A closure lists states. It leaves out one that requires the same as a listed one
// and excludes at least as much, since that has all its words.
type closure struct {
	*Pool
	list     []*Expr
	seen     map[*Expr]bool
	excluded map[string][][]*Expr // by what is required
}

// maxRivals bounds the listed states that a new one is compared with.
const maxRivals = 32

func (s *closure) add(state *Expr) {
	s.Tick(1)
	if s.seen[state] {
		return
	}
	s.seen[state] = true
	var required, complements []*Expr
	for _, part := range state.Operands(Inter) {
		if part.Kind == Comp {
			complements = append(complements, part.Parts[0])
		} else {
			required = append(required, part)
		}
	}
	if complements != nil {
		key := string(appendIDs(nil, required))
		excluded := asSet(s.flattened(Union, complements))
		if slices.ContainsFunc(s.excluded[key], func(rival []*Expr) bool { return s.isSubset(rival, excluded) }) {
			return
		}
		rivals := slices.DeleteFunc(s.excluded[key], func(rival []*Expr) bool { return s.isSubset(excluded, rival) })
		s.excluded[key] = append(rivals[:min(len(rivals), maxRivals-1)], excluded)
	}
	s.list = append(s.list, state)
}
