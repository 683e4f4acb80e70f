package regex

// A glob is a pattern of single letters and gaps that hold anything. The product of two
// has a state for each pair of positions, but their common words need no search. If all
// have a gap, only their two ends must agree, and the rest is written one after the other.
// If one has none, each stretch of the other goes to the first place where it fits.

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/word"
)

// A Stretch gives the letters that each of some consecutive positions allows.
type Stretch []charset.Set

// A glob lists stretches, with a gap between each two.
type glob []Stretch

const (
	// minGlobLetters leaves small patterns to the search, which finds shorter words.
	minGlobLetters = 48
	// maxGlobLetters bounds the memory of a glob.
	maxGlobLetters = 1 << 21
)

func (p *Pool) stretchOf(text []rune) Stretch {
	p.meter.Tick(len(text))
	ranges := make(charset.Set, len(text))
	s := make(Stretch, len(text))
	for i, c := range text {
		ranges[i] = charset.Range{Lo: c, Hi: c}
		s[i] = ranges[i : i+1 : i+1]
	}
	return s
}

// asGlob returns r as a glob, or nil.
func (p *Pool) asGlob(r *Regex) glob {
	if !r.plain || r.min > maxGlobLetters {
		return nil
	}
	var g glob
	var last Stretch
	for _, f := range r.Factors() {
		p.meter.Tick(1)
		letters, repeats := f.Repeats()
		endsInGap := repeats && f.max == Infinite && letters.IsAll()
		switch {
		case f.kind == Literal:
			last = append(last, p.stretchOf(f.word)...)
		case repeats && f.min == f.max, endsInGap:
			p.meter.Tick(int(f.min))
			for range f.min {
				last = append(last, letters)
			}
		default:
			return nil
		}
		if endsInGap {
			g = append(g, last)
			last = nil
		}
	}
	return append(g, last)
}

// globWitness looks for a word of an intersection of globs. It is not sure if r is something else.
func (p *Pool) globWitness(r *Regex) (text []rune, found, sure bool) {
	letters := int64(0)
	for _, part := range r.parts {
		letters = plus(letters, part.min)
	}
	if r.kind != Inter || letters < minGlobLetters || letters > maxGlobLetters {
		return nil, false, false
	}
	var rigid Stretch
	var gapped []glob
	for _, part := range r.parts {
		switch g := p.asGlob(part); {
		case g == nil:
			return nil, false, false
		case len(g) > 1:
			gapped = append(gapped, g)
		case rigid == nil:
			rigid = g[0]
		case len(rigid) != len(g[0]) || !rigid.narrow(p.meter, g[0]):
			return nil, false, true
		}
	}
	if rigid == nil {
		common, ok := p.interleave(gapped)
		return common.Pick(), ok, true
	}
	for i, g := range gapped {
		if !p.place(rigid, g) {
			return nil, false, i == 0 // an earlier glob may have taken the wrong places
		}
	}
	return rigid.Pick(), true, true
}

// Pick returns a word that s allows.
func (s Stretch) Pick() []rune {
	text := make([]rune, len(s))
	for i, letters := range s {
		text[i] = letters.Pick()
	}
	return text
}

// interleave returns a stretch that matches all the globs, each of which has a gap.
func (p *Pool) interleave(globs []glob) (Stretch, bool) {
	var head, middle, tail Stretch
	for _, g := range globs {
		first, last := g[0], g[len(g)-1]
		if len(first) > len(head) {
			first, head = head, first
		}
		if len(last) > len(tail) {
			last, tail = tail, last
		}
		if !head.narrow(p.meter, first) || !tail[len(tail)-len(last):].narrow(p.meter, last) {
			return nil, false
		}
		for _, inner := range g[1 : len(g)-1] {
			middle = append(middle, inner...)
		}
	}
	return slices.Concat(head, middle, tail), true
}

// place narrows s so that it matches g, which has a gap, and reports whether that is possible.
func (p *Pool) place(s Stretch, g glob) bool {
	first, last := g[0], g[len(g)-1]
	end := len(s) - len(last)
	if end < len(first) || !s.narrow(p.meter, first) || !s[end:].narrow(p.meter, last) {
		return false
	}
	s = s[len(first):end]
	text, isText := s.OnlyWord()
	for _, inner := range g[1 : len(g)-1] {
		at := 0
		if needle, ok := inner.OnlyWord(); ok && isText {
			at = word.Index(text[len(text)-len(s):], needle, 0)
		}
		for at >= 0 && at+len(inner) <= len(s) && !s[at:].narrow(p.meter, inner) {
			at++
		}
		if at < 0 || at+len(inner) > len(s) {
			return false
		}
		s = s[at+len(inner):]
	}
	return true
}

// OnlyWord returns the word of a stretch that allows just one.
func (s Stretch) OnlyWord() ([]rune, bool) {
	text := make([]rune, len(s))
	for i, letters := range s {
		c, ok := letters.Only()
		if !ok {
			return nil, false
		}
		text[i] = c
	}
	return text, true
}

// canStartWith reports whether some word of s has a prefix that the other allows, which must be no longer.
func (s Stretch) canStartWith(meter *budget.Meter, prefix Stretch) bool {
	for i, letters := range prefix {
		meter.Tick(1)
		if !slices.ContainsFunc(letters, func(r charset.Range) bool { return s[i].Meets(r.Lo, r.Hi) }) {
			return false
		}
	}
	return true
}

// narrow restricts the start of s to what prefix allows. If that leaves nothing, it changes nothing and reports false.
func (s Stretch) narrow(meter *budget.Meter, prefix Stretch) bool {
	if !s.canStartWith(meter, prefix) {
		return false
	}
	for i, letters := range prefix {
		if _, isFixed := s[i].Only(); !isFixed {
			s[i] = s[i].Intersect(letters)
		}
	}
	return true
}

// AroundStretch returns the one stretch that r asks for, and whether anything may
// stand before and after it. It returns false twice unless r is just that, with a gap.
func (p *Pool) AroundStretch(r *Regex) (s Stretch, before, after bool) {
	if r.kind != Concat || r.max < Infinite {
		return nil, false, false
	}
	switch g := p.asGlob(r); {
	case len(g) == 3 && len(g[0]) == 0 && len(g[2]) == 0:
		return g[1], true, true
	case len(g) == 2 && len(g[0]) == 0:
		return g[1], true, false
	case len(g) == 2 && len(g[1]) == 0:
		return g[0], false, true
	}
	return nil, false, false
}

// head returns the first factor of r.
func (r *Regex) head() *Regex {
	if r.kind == Concat {
		return r.parts[0]
	}
	return r
}

// tail returns the factors of r after the first.
func (r *Regex) tail(p *Pool) *Regex {
	if r.kind == Concat {
		return r.parts[1]
	}
	return p.Epsilon
}
