package regex

import (
	"errors"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/theory/term"
)

// ErrLoopBound stops a solve that meets a loop bound too large to count to.
var ErrLoopBound = errors.New("a loop bound is 2^60 or more")

// FromTerm translates a term of sort RegLan. It returns nil unless all strings
// in it are constants and it holds nothing but regular operators.
func (p *Pool) FromTerm(t *term.Term) *Regex {
	r, ok := p.terms[t]
	if !ok {
		p.meter.Tick(4)
		r = p.translate(t)
		p.terms[t] = r
	}
	return r
}

// FromConstant is [Pool.Word] for a constant string. It reads a long one only once.
func (p *Pool) FromConstant(t *term.Term) *Regex {
	if p.terms[t] == nil {
		p.terms[t] = p.Word(t.Runes())
	}
	return p.terms[t]
}

func (p *Pool) translate(t *term.Term) *Regex {
	if t.Op() < term.OpToRe {
		return nil
	}
	var parts []*Regex
	for _, arg := range t.Args() {
		if arg.Sort() == term.RegLan {
			parts = append(parts, p.FromTerm(arg))
			if parts[len(parts)-1] == nil {
				return nil
			}
		} else if !arg.IsConst() {
			return nil
		}
	}
	return p.Apply(t, parts)
}

// Apply applies the operator of t to parts, which take the place of its arguments of sort RegLan. The others must be constants.
func (p *Pool) Apply(t *term.Term, parts []*Regex) *Regex {
	switch t.Op() {
	case term.OpToRe:
		return p.Word(t.Arg(0).Runes())
	case term.OpReAll:
		return p.All
	case term.OpReAllChar:
		return p.Any
	case term.OpReConcat:
		return p.Concat(parts...)
	case term.OpReUnion:
		return p.Union(parts...)
	case term.OpReInter:
		return p.Inter(parts...)
	case term.OpReStar:
		return p.Star(parts[0])
	case term.OpRePlus:
		return p.Loop(parts[0], 1, Infinite)
	case term.OpReOpt:
		return p.Loop(parts[0], 0, 1)
	case term.OpReComp:
		return p.Comp(parts[0])
	case term.OpReDiff:
		return p.Inter(parts[0], p.Comp(parts[1]))
	case term.OpReLoop:
		return p.countedLoop(parts[0], t.Args()[1:])
	case term.OpReRange:
		if lo, hi := t.Arg(0).Runes(), t.Arg(1).Runes(); len(lo) == 1 && len(hi) == 1 && lo[0] <= hi[0] {
			return p.Class(charset.Set{{Lo: lo[0], Hi: hi[0]}})
		}
	}
	return p.None
}

func (p *Pool) countedLoop(r *Regex, bounds []*term.Term) *Regex {
	counts := [2]int64{0, Infinite}
	for i, bound := range bounds {
		n, ok := bound.Int64()
		counts[i] = n
		if !ok || n >= Infinite/2 {
			p.meter.Stop(ErrLoopBound)
		}
	}
	return p.Loop(r, counts[0], counts[1])
}

// Term spells r. Translating the result gives r again, and one expression has
// one spelling, so atoms on equal expressions are the same term.
func (p *Pool) Term(s *term.Store, r *Regex) *term.Term {
	if r.spelling == nil {
		r.spelling = p.spell(s, r)
		p.terms[r.spelling] = r
	}
	return r.spelling
}

func (p *Pool) spell(s *term.Store, r *Regex) *term.Term {
	p.meter.Tick(8)
	if word, ok := r.OnlyWord(); ok {
		return s.App(term.OpToRe, s.Str(word))
	}
	switch {
	case r == p.None:
		return s.App(term.OpReNone)
	case r == p.All:
		return s.App(term.OpReAll)
	case r.kind == Class:
		return spellClass(s, r.set)
	case r.kind == Concat:
		return p.spellConcat(s, r)
	}
	args := make([]*term.Term, len(r.parts))
	for i, part := range r.parts {
		args[i] = p.Term(s, part)
	}
	switch {
	case r.kind == Union:
		return s.App(term.OpReUnion, args...)
	case r.kind == Inter:
		return s.App(term.OpReInter, args...)
	case r.kind == Comp:
		return s.App(term.OpReComp, args...)
	case r.IsStar():
		return s.App(term.OpReStar, args...)
	case r.hi == Infinite && r.lo == 1:
		return s.App(term.OpRePlus, args...)
	case r.hi == Infinite:
		return s.App(term.OpReLoop, args[0], s.Int(r.lo))
	case r.hi == 1:
		return s.App(term.OpReOpt, args...)
	}
	return s.App(term.OpReLoop, args[0], s.Int(r.lo), s.Int(r.hi))
}

func (p *Pool) spellConcat(s *term.Store, r *Regex) *term.Term {
	var args []*term.Term
	for _, f := range p.Segments(r) {
		args = append(args, p.Term(s, f))
	}
	return s.App(term.OpReConcat, args...)
}

// Segments returns the factors of r, with each run of single letters as one word.
func (p *Pool) Segments(r *Regex) []*Regex {
	var segments []*Regex
	var run []rune
	flush := func() {
		if len(run) > 0 {
			segments, run = append(segments, p.Word(run)), nil
		}
	}
	for _, f := range r.Factors() {
		if c, ok := f.set.Only(); ok {
			run = append(run, c)
		} else {
			flush()
			segments = append(segments, f)
		}
	}
	flush()
	return segments
}

func spellClass(s *term.Store, set charset.Set) *term.Term {
	if set.IsAll() {
		return s.App(term.OpReAllChar)
	}
	if missing := set.Complement(); len(missing) < len(set) {
		return s.App(term.OpReDiff, s.App(term.OpReAllChar), spellClass(s, missing))
	}
	ranges := make([]*term.Term, len(set))
	for i, r := range set {
		if lo := s.Str([]rune{r.Lo}); r.Lo == r.Hi {
			ranges[i] = s.App(term.OpToRe, lo)
		} else {
			ranges[i] = s.App(term.OpReRange, lo, s.Str([]rune{r.Hi}))
		}
	}
	return s.App(term.OpReUnion, ranges...)
}
