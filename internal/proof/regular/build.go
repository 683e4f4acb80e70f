package regular

// This file has the constructors. Unions and intersections are sets, so an expression
// has finitely many derivatives. Their other laws only save work.

import (
	"cmp"
	"slices"
)

// plus and times stop at Unbounded.
func plus(a, b int64) int64 { return min(a+b, Unbounded) }

func times(a, b int64) int64 {
	if a != 0 && b > Unbounded/a {
		return Unbounded
	}
	return a * b
}

// Class returns the words that are one of the letters.
func (p *Pool) Class(letters Letters) *Expr {
	if len(letters) == 0 {
		return p.None
	}
	return p.intern(Expr{Kind: Class, Letters: letters, Least: 1, Most: 1})
}

// Range returns the words that are one letter from lo to hi.
func (p *Pool) Range(lo, hi rune) *Expr { return p.Class(Between(lo, hi)) }

// Word returns the language of one word.
func (p *Pool) Word(text []rune) *Expr {
	e := p.Epsilon
	for _, c := range slices.Backward(text) {
		e = p.prepend(p.Range(c, c), e)
	}
	return e
}

// Concat returns the concatenation.
func (p *Pool) Concat(parts ...*Expr) *Expr {
	e := p.Epsilon
	for _, part := range slices.Backward(parts) {
		if e == p.Epsilon {
			e = part
			continue
		}
		for _, factor := range slices.Backward(p.Factors(part)) {
			e = p.prepend(factor, e)
		}
	}
	return e
}

// prepend puts one factor before an expression.
func (p *Pool) prepend(factor, e *Expr) *Expr {
	head, tail := p.Split(e)
	for factor == p.All && head.Nullable && e != p.Epsilon {
		p.Tick(1)
		e = tail
		head, tail = p.Split(e)
	}
	switch {
	case factor == p.None || e == p.Epsilon:
		return factor
	case e == p.None, factor.Nullable && head == p.All, factor == head && factor.isStar():
		return e
	}
	return p.intern(Expr{
		Kind: Concat, Parts: []*Expr{factor, e}, Nullable: factor.Nullable && e.Nullable,
		Least: plus(factor.Least, e.Least), Most: plus(factor.Most, e.Most),
	})
}

func (e *Expr) isStar() bool { return e.Kind == Loop && e.Lo == 0 && e.Hi == Unbounded }

// Loop returns from lo to hi words of e. Neither is negative, and only hi may be Unbounded.
func (p *Pool) Loop(e *Expr, lo, hi int64) *Expr {
	if lo > hi || e == p.None && lo > 0 {
		return p.None
	}
	if e.Nullable {
		lo = 0
	}
	switch {
	case hi == 0 || e == p.None || e == p.Epsilon:
		return p.Epsilon
	case hi == 1 && (lo == 1 || e.Nullable):
		return e
	case e.Kind == Loop && isOneLoop(e, lo, hi):
		return p.Loop(e.Parts[0], times(lo, e.Lo), times(hi, e.Hi))
	}
	return p.intern(Expr{
		Kind: Loop, Parts: []*Expr{e}, Lo: lo, Hi: hi, Nullable: lo == 0,
		Least: times(lo, e.Least), Most: times(hi, e.Most),
	})
}

// isOneLoop reports that lo to hi rounds of a loop allow every count between two that can be
// written down. The widest gap would be that between the counts of lo rounds and of one more.
func isOneLoop(inner *Expr, lo, hi int64) bool {
	next := times(lo+1, inner.Lo)
	fits := next < Unbounded && (times(hi, inner.Hi) < Unbounded || max(hi, inner.Hi) == Unbounded)
	return fits && (lo == hi || next <= times(lo, inner.Hi)+1)
}

// repeated returns the letters of an expression that only says which may occur, and how many: from Least to Most.
func (e *Expr) repeated() (letters Letters, ok bool) {
	if e.Kind == Loop {
		e = e.Parts[0]
	}
	return e.Letters, e.Kind == Class || e.Kind == Epsilon
}

// Comp returns the complement.
func (p *Pool) Comp(e *Expr) *Expr {
	letters, isRepeated := e.repeated()
	isCount := isRepeated && slices.Equal(letters, p.Any.Letters)
	first, rest := p.Split(e)
	second, last := p.Split(rest)
	switch {
	case e == p.None:
		return p.All
	case e == p.All:
		return p.None
	case e.Kind == Comp:
		return e.Parts[0]
	case isCount && e.Most == Unbounded:
		return p.Loop(p.Any, 0, e.Least-1)
	case e == p.Epsilon || isCount && e.Least == 0 && e.Most+1 < Unbounded:
		return p.Loop(p.Any, e.Most+1, Unbounded)
	case isRepeated && e.isStar():
		return p.Concat(p.All, p.Class(letters.Complement()), p.All)
	case first == p.All && second.Kind == Class && last == p.All:
		return p.Loop(p.Class(second.Letters.Complement()), 0, Unbounded)
	}
	complement := Expr{Kind: Comp, Parts: []*Expr{e}, Nullable: !e.Nullable, Most: Unbounded}
	if e.Nullable {
		complement.Least = 1
	}
	return p.intern(complement)
}

func (p *Pool) flattened(kind Kind, parts []*Expr) []*Expr {
	flat := make([]*Expr, 0, len(parts))
	for _, part := range parts {
		flat = append(flat, part.Operands(kind)...)
		p.Tick(2 + len(part.Parts) + len(part.Letters))
	}
	return flat
}

// Union returns the union.
func (p *Pool) Union(parts ...*Expr) *Expr {
	var set []*Expr
	var letters Letters
	for _, part := range p.flattened(Union, parts) {
		if part.Kind == Class {
			p.Tick(len(letters))
			letters = letters.Where(part.Letters, func(a, b bool) bool { return a || b })
		} else if part != p.None {
			set = append(set, part)
		}
	}
	if letters != nil || set == nil {
		set = append(set, p.Class(letters))
	}
	set = asSet(set)
	if len(set) == 1 {
		return set[0]
	}
	union := Expr{Kind: Union, Parts: set, Least: Unbounded}
	for _, part := range set {
		if part == p.All || part.Kind == Comp && has(set, part.Parts[0]) {
			return p.All
		}
		union.Nullable = union.Nullable || part.Nullable
		union.Least = min(union.Least, part.Least)
		union.Most = max(union.Most, part.Most)
	}
	return p.intern(union)
}

// Inter returns the intersection.
func (p *Pool) Inter(parts ...*Expr) *Expr {
	var set []*Expr
	repeats := p.All
	for _, part := range p.flattened(Inter, parts) {
		if _, isRepeated := part.repeated(); isRepeated {
			repeats = p.bothRepeats(repeats, part)
		} else {
			set = append(set, part)
		}
	}
	if repeats != p.All || set == nil {
		set = append(set, repeats)
	}
	set = asSet(set)
	if len(set) == 1 {
		return set[0]
	}
	inter := Expr{Kind: Inter, Parts: set, Nullable: true, Most: Unbounded}
	for _, part := range set {
		if part.Kind == Comp && p.isCovered(set, part.Parts[0]) {
			return p.None
		}
		inter.Nullable = inter.Nullable && part.Nullable
		inter.Least = max(inter.Least, part.Least)
		inter.Most = min(inter.Most, part.Most)
	}
	switch {
	case inter.Most == 0 && inter.Nullable:
		return p.Epsilon
	case inter.Most == 0 || inter.Least > inter.Most:
		return p.None
	}
	return p.intern(inter)
}

// isCovered reports that the intersection of a set is within e, since it has all conjuncts of one case of e.
func (p *Pool) isCovered(set []*Expr, e *Expr) bool {
	return slices.ContainsFunc(e.Operands(Union), func(one *Expr) bool { return p.isSubset(one.Operands(Inter), set) })
}

func (p *Pool) isSubset(small, large []*Expr) bool {
	return len(small) <= len(large) && !slices.ContainsFunc(small, func(e *Expr) bool {
		p.Tick(1)
		return !has(large, e)
	})
}

// bothRepeats intersects two expressions that are None, or only restrict and count letters.
func (p *Pool) bothRepeats(a, b *Expr) *Expr {
	if a == p.All {
		return b
	}
	some, _ := a.repeated()
	others, _ := b.repeated()
	p.Tick(len(some) + len(others))
	common := some.Where(others, func(a, b bool) bool { return a && b })
	return p.Loop(p.Class(common), max(a.Least, b.Least), min(a.Most, b.Most))
}

// Reverse returns the words of e, read backwards.
func (p *Pool) Reverse(e *Expr) *Expr {
	if known := p.reversed[e]; known != nil {
		return known
	}
	parts := p.mapParts(e, p.Reverse)
	slices.Reverse(parts)
	p.reversed[e] = p.rebuild(e, parts)
	return p.reversed[e]
}

// mapParts returns the images of the parts of e, or of all its factors.
func (p *Pool) mapParts(e *Expr, image func(*Expr) *Expr) []*Expr {
	parts := slices.Clone(e.Parts)
	if e.Kind == Concat {
		parts = p.Factors(e)
	}
	for i, part := range parts {
		parts[i] = image(part)
	}
	return parts
}

// rebuild applies the operator of e to other parts.
func (p *Pool) rebuild(e *Expr, parts []*Expr) *Expr {
	switch e.Kind {
	case Concat:
		return p.Concat(parts...)
	case Union:
		return p.Union(parts...)
	case Inter:
		return p.Inter(parts...)
	case Comp:
		return p.Comp(parts[0])
	case Loop:
		return p.Loop(parts[0], e.Lo, e.Hi)
	}
	return e
}

// maxCounted is the largest loop bound that derivatives count to without a look for a shorter way.
const maxCounted = 10_000

func isHuge(bound int64) bool { return maxCounted < bound && bound < Unbounded }

type relaxation struct {
	of      *Expr
	isWider bool
}

// relaxed drops the huge loop bounds. If isWider, the result has all words of e, and else only such.
func (p *Pool) relaxed(e *Expr, isWider bool, done map[relaxation]*Expr) *Expr {
	key := relaxation{e, isWider}
	if !e.isHuge || done[key] != nil {
		return cmp.Or(done[key], e)
	}
	parts := p.mapParts(e, func(part *Expr) *Expr { return p.relaxed(part, isWider != (e.Kind == Comp), done) })
	switch {
	case !isHuge(e.Lo) && !isHuge(e.Hi):
		done[key] = p.rebuild(e, parts)
	case isWider && isHuge(e.Lo):
		done[key] = p.Loop(parts[0], 1, Unbounded)
	case isWider:
		done[key] = p.Loop(parts[0], e.Lo, Unbounded)
	case isHuge(e.Lo):
		done[key] = p.None
	default:
		done[key] = p.Loop(parts[0], e.Lo, e.Lo)
	}
	return done[key]
}
