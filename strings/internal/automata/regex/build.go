package regex

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// plus and times saturate: Infinite stands for itself and every larger number.
func plus(a, b int64) int64 { return min(a+b, Infinite) }

func times(a, b int64) int64 {
	if a != 0 && b > Infinite/a {
		return Infinite
	}
	return a * b
}

// isExact reports that times does not round the product up to Infinite.
func isExact(a, b int64) bool { return times(a, b) < Infinite || a == Infinite || b == Infinite }

// Class returns the expression for one letter of s.
func (p *Pool) Class(s charset.Set) *Regex {
	if len(s) == 0 {
		return p.None
	}
	return p.intern(Regex{kind: Class, set: s, plain: true, min: 1, max: 1})
}

// Letter returns the expression for c.
func (p *Pool) Letter(c rune) *Regex {
	if int(c) >= len(p.letters) {
		return p.Class(charset.Single(c))
	}
	if p.letters[c] == nil {
		p.letters[c] = p.Class(charset.Single(c))
	}
	return p.letters[c]
}

// maxSpelled is the length up to which a word gets a node for each letter at once.
const maxSpelled = 64

// Word returns the expression for one word.
func (p *Pool) Word(word []rune) *Regex {
	if n := int64(len(word)); n > maxSpelled {
		return p.intern(Regex{kind: Literal, word: word, plain: true, min: n, max: n})
	}
	r := p.Epsilon
	for _, c := range slices.Backward(word) {
		r = p.concat(p.Letter(c), r)
	}
	return r
}

// Containing returns the expression for the words that have a match of r as a factor.
func (p *Pool) Containing(r *Regex) *Regex { return p.Concat(p.All, r, p.All) }

// Concat returns the concatenation.
func (p *Pool) Concat(parts ...*Regex) *Regex {
	r := p.Epsilon
	for _, part := range slices.Backward(parts) {
		r = p.concat(part, r)
	}
	return r
}

func (p *Pool) concat(a, b *Regex) *Regex {
	switch {
	case a == p.None || b == p.Epsilon:
		return a
	case b == p.None || a == p.Epsilon:
		return b
	}
	key := [2]int32{a.id, b.id}
	r := p.concats[key]
	if r == nil {
		p.meter.Tick(8)
		r = p.newConcat(a, b)
		p.concats[key] = r
	}
	return r
}

// maxFactors stops an expression that is doubled again and again.
const maxFactors = 1 << 17

func (p *Pool) newConcat(a, b *Regex) *Regex {
	head, tail := b, p.Epsilon
	if b.kind == Concat {
		head, tail = b.parts[0], b.parts[1]
	}
	switch {
	case a.factors+b.factors > maxFactors:
		p.meter.Abandon()
	case a.kind == Concat:
		return p.concat(a.parts[0], p.concat(a.parts[1], b))
	case a.nullable && head == p.All, a == head && a.IsStar():
		return b
	case a == p.All && head.nullable:
		return p.concat(a, tail)
	}
	return p.add(Regex{
		kind: Concat, parts: []*Regex{a, b}, nullable: a.nullable && b.nullable, plain: a.plain && b.plain,
		min: plus(a.min, b.min), max: plus(a.max, b.max), factors: b.factors + 1,
	})
}

// Star returns any number of repetitions of r.
func (p *Pool) Star(r *Regex) *Regex { return p.Loop(r, 0, Infinite) }

// Loop returns from lo to hi repetitions of r.
func (p *Pool) Loop(r *Regex, lo, hi int64) *Regex {
	if lo > hi || r == p.None && lo > 0 {
		return p.None
	}
	if r.nullable {
		lo = 0
	}
	switch {
	case hi == 0 || r == p.None || r == p.Epsilon:
		return p.Epsilon
	case hi == 1 && (lo == 1 || r.nullable):
		return r
	case r.kind == Loop && (lo == hi || leavesNoGap(r, lo)) && isExact(lo, r.lo) && isExact(hi, r.hi):
		return p.Loop(r.parts[0], times(lo, r.lo), times(hi, r.hi))
	}
	return p.intern(Regex{
		kind: Loop, parts: []*Regex{r}, lo: lo, hi: hi, nullable: lo == 0, plain: r.plain,
		min: times(lo, r.min), max: times(hi, r.max),
	})
}

// leavesNoGap reports that the counts which n groups of a loop allow touch those
// of n+1 groups. Then those of more groups touch too.
func leavesNoGap(loop *Regex, n int64) bool {
	next := times(n+1, loop.lo)
	return next < Infinite && next <= plus(times(n, loop.hi), 1)
}

// Comp returns the complement.
func (p *Pool) Comp(r *Regex) *Regex {
	switch {
	case r == p.None:
		return p.All
	case r == p.All:
		return p.None
	case r == p.Epsilon:
		return p.Loop(p.Any, 1, Infinite)
	case r.kind == Comp:
		return r.parts[0]
	case r.IsStar() && r.parts[0].kind == Class:
		return p.Containing(p.Class(r.parts[0].set.Complement()))
	case r.kind == Concat && r.parts[0] == p.All && r.parts[1].kind == Concat:
		if rest := r.parts[1].parts; rest[0].kind == Class && rest[1] == p.All {
			return p.Star(p.Class(rest[0].set.Complement()))
		}
	}
	c := Regex{kind: Comp, parts: []*Regex{r}, nullable: !r.nullable, max: Infinite}
	if r.nullable {
		c.min = 1
	}
	return p.intern(c)
}

func flatten(dst []*Regex, kind Kind, parts []*Regex) []*Regex {
	for _, r := range parts {
		if r.kind == kind {
			dst = append(dst, r.parts...)
		} else {
			dst = append(dst, r)
		}
	}
	return dst
}

func byID(a, b *Regex) int { return int(a.id - b.id) }

func holds(sorted []*Regex, r *Regex) bool {
	_, found := slices.BinarySearchFunc(sorted, r, byID)
	return found
}

// Union returns the union.
func (p *Pool) Union(parts ...*Regex) *Regex {
	if len(parts) == 1 {
		return parts[0]
	}
	var few [8]*Regex
	all := flatten(few[:0], Union, parts)
	p.meter.Tick(4 + 2*len(all))
	var letters charset.Set
	kept := all[:0]
	for _, r := range all {
		switch {
		case r == p.All:
			return r
		case r.kind == Class:
			letters = append(letters, r.set...)
		case r != p.None:
			kept = append(kept, r)
		}
	}
	if len(letters) > 0 {
		kept = append(kept, p.Class(charset.Of(letters...)))
	}
	slices.SortFunc(kept, byID)
	switch kept = slices.Compact(kept); len(kept) {
	case 0:
		return p.None
	case 1:
		return kept[0]
	}
	u := Regex{kind: Union, parts: kept, plain: true, min: Infinite}
	for _, r := range kept {
		if r.kind == Comp && holds(kept, r.parts[0]) {
			return p.All
		}
		u.nullable, u.plain = u.nullable || r.nullable, u.plain && r.plain
		u.min, u.max = min(u.min, r.min), max(u.max, r.max)
	}
	return p.intern(u)
}

// Inter returns the intersection.
func (p *Pool) Inter(parts ...*Regex) *Regex {
	if len(parts) == 1 {
		return parts[0]
	}
	var few [8]*Regex
	all := flatten(few[:0], Inter, parts)
	p.meter.Tick(4 + 2*len(all))
	x := Regex{kind: Inter, nullable: true, max: Infinite}
	for _, r := range all {
		x.nullable, x.min, x.max = x.nullable && r.nullable, max(x.min, r.min), min(x.max, r.max)
		if r.life == dead || x.min > x.max {
			return p.None
		}
	}
	switch {
	case x.max == 0 && x.nullable:
		return p.Epsilon
	case x.max == 0:
		return p.None
	}
	kept := p.mergeRepeats(all)
	slices.SortFunc(kept, byID)
	switch kept = slices.Compact(kept); {
	case len(kept) == 0:
		return p.All
	case len(kept) == 1 || kept[0] == p.None:
		return kept[0]
	}
	for _, r := range kept {
		if r.kind != Comp {
			continue
		}
		excluded := r.parts
		if excluded[0].kind == Union {
			excluded = excluded[0].parts
		}
		if slices.ContainsFunc(excluded, func(e *Regex) bool { return holds(kept, e) }) {
			return p.None
		}
	}
	x.parts = kept
	return p.intern(x)
}

// mergeRepeats joins, in place, the conjuncts that only count and restrict letters.
func (p *Pool) mergeRepeats(parts []*Regex) []*Regex {
	kept, merged := parts[:0], p.All
	for _, r := range parts {
		letters, ok := r.Repeats()
		switch before, _ := merged.Repeats(); {
		case !ok:
			kept = append(kept, r)
		case merged == p.All:
			merged = r
		case r != p.All:
			merged = p.Loop(p.Class(letters.Intersect(before)), max(r.min, merged.min), min(r.max, merged.max))
		}
	}
	if merged != p.All {
		kept = append(kept, merged)
	}
	return kept
}

// Reverse returns the expression for the reversed words.
func (p *Pool) Reverse(r *Regex) *Regex { return p.reverse(r, map[*Regex]*Regex{}) }

func (p *Pool) reverse(r *Regex, done map[*Regex]*Regex) *Regex {
	if known := done[r]; known != nil {
		return known
	}
	parts := r.parts
	if r.kind == Concat {
		parts = r.Factors()
	}
	reversed := make([]*Regex, len(parts))
	for i, part := range parts {
		reversed[len(parts)-1-i] = p.reverse(part, done)
	}
	out := r
	if r.kind == Literal {
		word := slices.Clone(r.word)
		slices.Reverse(word)
		out = p.Word(word)
	} else if len(parts) > 0 {
		out = p.rebuild(r.kind, reversed, r.lo, r.hi)
	}
	done[r] = out
	return out
}

// rebuild applies an operator that has parts; lo and hi are for a loop.
func (p *Pool) rebuild(kind Kind, parts []*Regex, lo, hi int64) *Regex {
	switch kind {
	case Concat:
		return p.Concat(parts...)
	case Union:
		return p.Union(parts...)
	case Inter:
		return p.Inter(parts...)
	case Comp:
		return p.Comp(parts[0])
	}
	return p.Loop(parts[0], lo, hi)
}
