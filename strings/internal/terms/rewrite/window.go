package rewrite

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

func (r *Rewriter) substr(s *term.Term, i, n linear.Expr) *term.Term {
	size := r.Length(s)
	if r.nonNegative(n.Neg()) || r.positive(i.Neg()) || r.atLeast(i, size) || size.Is(0) {
		return r.Empty(s.Sort())
	}
	rest := size.Sub(i)
	reachesEnd := r.atLeast(n, rest) || r.atLeast(n, size)
	switch from, known := i.Int64(); {
	case reachesEnd && i.Is(0):
		return s
	case s.IsConst() && known && reachesEnd:
		return r.Str(s.Runes()[from:])
	case s.IsConst() && known && n.IsConst():
		count, _ := n.Int64()
		return r.Str(s.Runes()[from : from+count])
	case r.IsShort(s) && !i.Is(0): // the only position is 0
		return r.Ite(r.Same(r.Integer(i), r.Int(0)), r.Substr(s, linear.Int(0), n), r.Empty(s.Sort()))
	case n.Is(1) && s.Op() == term.OpUpdate && r.Length(s.Arg(2)).Is(1):
		hit := r.And(r.Same(r.Integer(i), s.Arg(1)), r.holdsPosition(s, i))
		return r.Ite(hit, s.Arg(2), r.Substr(s.Arg(0), i, n))
	case s.Op() == term.OpConcat:
		if narrowed := r.substrOfConcat(s, i, n); narrowed != nil {
			return narrowed
		}
	case s.Op() == term.OpSubstr:
		if merged := r.substrOfSubstr(s, i, n); merged != nil {
			return merged
		}
	}
	if reachesEnd && !n.IsConst() { // one spelling for all suffixes, so that they are shared
		return r.App(term.OpSubstr, s, r.Integer(i), r.Integer(rest))
	}
	return nil
}

func (r *Rewriter) substrOfConcat(s *term.Term, i, n linear.Expr) *term.Term {
	parts, sort := s.Args(), s.Sort()
	r.Meter.Tick(len(parts))
	skipped := 0
	for ; skipped < len(parts) && r.atLeast(i, r.Length(parts[skipped])); skipped++ {
		i = i.Sub(r.Length(parts[skipped]))
	}
	if skipped > 0 {
		return r.Substr(r.Concat(sort, parts[skipped:]...), i, n)
	}
	if from, ok := i.Int64(); ok && from > 0 && parts[0].IsConst() {
		cut := append([]*term.Term{r.Str(parts[0].Runes()[from:])}, parts[1:]...)
		return r.Substr(r.Concat(sort, cut...), linear.Int(0), n)
	}
	kept, room := len(parts), r.Length(s).Sub(i).Sub(n)
	for ; kept > 0 && r.atLeast(room, r.Length(parts[kept-1])); kept-- {
		room = room.Sub(r.Length(parts[kept-1]))
	}
	if kept < len(parts) {
		return r.Substr(r.Concat(sort, parts[:kept]...), i, n)
	}
	taken := 0
	for ; i.Is(0) && taken < len(parts) && r.atLeast(n, r.Length(parts[taken])); taken++ {
		n = n.Sub(r.Length(parts[taken]))
	}
	if taken > 0 {
		return r.Concat(sort, r.Concat(sort, parts[:taken]...), r.Substr(r.Concat(sort, parts[taken:]...), i, n))
	}
	return nil
}

// substrOfSubstr reads straight from the inner word where the inner window cannot cut the outer one short.
func (r *Rewriter) substrOfSubstr(inner *term.Term, i, n linear.Expr) *term.Term {
	s, start, width := inner.Arg(0), linear.Of(inner.Arg(1)), linear.Of(inner.Arg(2))
	if !r.nonNegative(i) || !i.Is(0) && !r.nonNegative(start) {
		return nil
	}
	if r.atLeast(n, r.Length(inner).Sub(i)) || r.atLeast(n, width.Sub(i)) {
		return r.Substr(s, start.Add(i), width.Sub(i))
	}
	if n.IsConst() && (r.atLeast(width, i.Add(n)) || r.atLeast(start.Add(width), r.Length(s))) {
		return r.Substr(s, start.Add(i), n)
	}
	return nil
}

func (r *Rewriter) nth(s *term.Term, i linear.Expr) *term.Term {
	for _, part := range Parts(s) {
		size := r.Length(part)
		switch {
		case part.Op() == term.OpUnit && i.Is(0):
			return part.Arg(0)
		case !r.atLeast(i, size):
			return nil
		}
		i = i.Sub(size)
	}
	return nil
}

func (r *Rewriter) update(s *term.Term, i linear.Expr, patch *term.Term) *term.Term {
	switch {
	case isEmpty(patch) || r.positive(i.Neg()) || r.atLeast(i, r.Length(s)):
		return s
	case i.IsConst() && r.Length(s).IsConst():
		return r.Patched(s, i, patch)
	case s.Sort().IsSeq() && patch.Op() == term.OpSubstr && patch.Arg(2) == r.Int(1):
		// As a unit, the write needs no word equation.
		source, from := patch.Arg(0), linear.Of(patch.Arg(1))
		unit := r.Make(term.OpUnit, r.Element(source, from))
		return r.Ite(r.holdsPosition(source, from), r.Make(term.OpUpdate, s, r.Integer(i), unit), s)
	}
	return nil
}

// spliceAsUpdate reads s[..i]·[e]·s[i+1..] as the write that it is wherever s has the position i,
// since a write needs no word equation. It returns any other concatenation as it is.
func (r *Rewriter) spliceAsUpdate(t *term.Term) *term.Term {
	parts := Parts(t)
	if len(parts) != 3 || parts[0].Op() != term.OpSubstr || parts[0].Arg(1) != r.Int(0) || parts[1].Op() != term.OpUnit {
		return t
	}
	s, unit := parts[0].Arg(0), parts[1]
	i := linear.Of(parts[0].Arg(2))
	// Where i is known to be below the length, this is how [Rewriter.Patched] defines the write.
	if parts[2] != r.Suffix(s, i.Plus(1)) || r.positive(r.Length(s).Sub(i)) {
		return t
	}
	before := r.Ite(r.Same(r.Integer(i), r.Int(-1)), r.Concat(t.Sort(), unit, s), unit)
	outside := r.Ite(r.Simplify(r.Le(linear.Int(0), i)), r.Concat(t.Sort(), s, unit), before)
	return r.Ite(r.holdsPosition(s, i), r.Make(term.OpUpdate, s, r.Integer(i), unit), outside)
}

func (r *Rewriter) holdsPosition(s *term.Term, i linear.Expr) *term.Term {
	return r.Simplify(r.Between(linear.Int(0), i, r.Length(s).Plus(-1)))
}

// Patched returns s overwritten by patch from position i, which must lie in s.
func (r *Rewriter) Patched(s *term.Term, i linear.Expr, patch *term.Term) *term.Term {
	start := linear.Int(0)
	return r.Concat(s.Sort(), r.Substr(s, start, i), r.Substr(patch, start, r.Length(s).Sub(i)), r.Suffix(s, i.Add(r.Length(patch))))
}

func (r *Rewriter) affix(part, whole *term.Term, isPrefix bool) *term.Term {
	op, p := term.OpSuffixOf, r.Regexes
	if isPrefix {
		op = term.OpPrefixOf
	}
	x, y := newSide(part), newSide(whole)
	needs := r.cancel(&x, &y, !isPrefix)
	switch restX, restY := r.Concat(part.Sort(), x.parts...), r.Concat(part.Sort(), y.parts...); {
	case isEmpty(restX):
		return r.And(needs...)
	case restX != part:
		return r.And(append(needs, r.Make(op, restX, restY))...)
	case r.atLeast(r.Length(part), r.Length(whole)):
		return r.Same(part, whole)
	case isPattern(part) && whole.Op() != term.OpSubstr && isPrefix:
		return r.Member(whole, p.Concat(p.Word(part.Runes()), p.All))
	case isPattern(part) && whole.Op() != term.OpSubstr:
		return r.Member(whole, p.Concat(p.All, p.Word(part.Runes())))
	case isShortText(whole) && isPrefix:
		return r.Member(part, r.prefixes(whole.Runes()))
	case isShortText(whole):
		return r.Member(part, r.suffixes(whole.Runes(), p.Word))
	}
	start := linear.Int(0)
	if !isPrefix {
		start = r.Length(whole).Sub(r.Length(part))
	}
	isAffix := r.Same(r.Substr(whole, start, r.Length(part)), part)
	if small, large, ok := r.Preimages(part, whole); ok {
		return r.Or(r.Make(op, small, large), isAffix) // the first implies the second, which the search could not show
	}
	return isAffix
}
