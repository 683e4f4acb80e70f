package regex

// This file counts how many words of one language the words of another consist of. It works
// on the structure of the expression, so a loop costs as much as its body, whatever its bounds.

// A Span holds the numbers from Least to Most, which may be [Infinite].
type Span struct{ Least, Most int64 }

// maxCountedWord bounds the words for which each count is tried.
const maxCountedWord = 256

// Powers returns counts such that each word of r is that many words of base. It returns nil if some word is no such thing.
func (p *Pool) Powers(r, base *Regex) *Span {
	key := [2]*Regex{r, base}
	span, ok := p.powers[key]
	if !ok {
		p.meter.Tick(8)
		span = p.powersOfParts(r, base)
		if span == nil && p.Subset(r, p.Star(base)) {
			span = &Span{min(1, r.min), Infinite}
			if r.max < Infinite {
				span.Most = r.max / max(1, base.min)
			}
		}
		p.powers[key] = span
	}
	return span
}

func (p *Pool) powersOfParts(r, base *Regex) *Span {
	if r.min >= base.min && r.max <= base.max && r.count <= max(base.count, fewRepeats) && p.Subset(r, base) {
		return &Span{1, 1}
	}
	if text, ok := r.OnlyWord(); ok {
		for n := int64(0); n <= r.max && r.max <= maxCountedWord; n++ {
			if p.Matches(p.Loop(base, n, n), text) {
				return &Span{n, n}
			}
		}
		return nil
	}
	switch r.kind {
	case Loop:
		if body := p.Powers(r.parts[0], base); body != nil {
			return &Span{times(r.lo, body.Least), times(r.hi, body.Most)}
		}
	case Concat:
		return p.combinePowers(p.groups(r, base), base, func(a, b Span) Span { return Span{plus(a.Least, b.Least), plus(a.Most, b.Most)} })
	case Union:
		return p.combinePowers(r.parts, base, func(a, b Span) Span { return Span{min(a.Least, b.Least), max(a.Most, b.Most)} })
	case Inter:
		// The spans of two parts may count different ways to cut a word, so they cannot be intersected.
		var best *Span
		for _, part := range r.parts {
			if span := p.Powers(part, base); span != nil && (best == nil || span.Most < best.Most) {
				best = span
			}
		}
		return best
	}
	return nil
}

// maxGroup is how many segments may make up one word of a base.
const maxGroup = 4

// groups cuts a concatenation into shorter ones, so that each consists of words of base if possible.
func (p *Pool) groups(r, base *Regex) (groups []*Regex) {
	segments := p.Segments(r)
	longest := min(maxGroup, len(segments)-1)
	for len(segments) > 0 {
		n := 1
		for n < min(longest, len(segments)) && p.Powers(p.Concat(segments[:n]...), base) == nil {
			n++
		}
		groups = append(groups, p.Concat(segments[:n]...))
		segments = segments[n:]
	}
	return groups
}

func (p *Pool) combinePowers(parts []*Regex, base *Regex, combine func(a, b Span) Span) *Span {
	var total Span
	for i, part := range parts {
		switch span := p.Powers(part, base); {
		case span == nil:
			return nil
		case i == 0:
			total = *span
		default:
			total = combine(total, *span)
		}
	}
	return &total
}
