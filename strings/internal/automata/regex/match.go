package regex

// This file matches known words.

import "slices"

// longText is the length from which matching avoids deterministic derivatives. One of those
// holds an alternative for each place at which a loop or a long word may have begun.
const longText = 256

// Matches reports whether text is in the language of r.
func (p *Pool) Matches(r *Regex, text []rune) bool {
	isMatch := func(part *Regex) bool { return p.Matches(part, text) }
	isMiss := func(part *Regex) bool { return !p.Matches(part, text) }
	switch n := int64(len(text)); {
	case n < r.min || n > r.max:
		return false
	case n < longText:
		return p.After(r, text).nullable
	case r.kind == Inter:
		return !slices.ContainsFunc(r.parts, isMiss)
	case r.kind == Union:
		return slices.ContainsFunc(r.parts, isMatch)
	case r.kind == Comp:
		return isMiss(r.parts[0])
	case r.min == r.max || n > maxGlobLetters:
		return p.After(r, text).nullable
	}
	if g := p.asGlob(r); g != nil {
		return p.place(p.stretchOf(text), g)
	}
	if r.count > fewRepeats {
		return p.matchesDepthFirst(r, text)
	}
	return p.After(r, text).nullable
}

// fewRepeats is the loop bound up to which deterministic derivatives stay small enough.
const fewRepeats = 64

// matchesDepthFirst follows one partial derivative at a time, and only those whose lengths fit what is left of text.
func (p *Pool) matchesDepthFirst(r *Regex, text []rune) bool {
	type position struct {
		rest *Regex
		at   int
	}
	seen := map[position]bool{}
	for pending := []position{{r, 0}}; len(pending) > 0; {
		now := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if now.at == len(text) && now.rest.nullable || now.rest == p.All {
			return true
		}
		if len(seen) > maxVisited {
			return p.After(r, text).nullable
		}
		left := int64(len(text) - now.at - 1)
		for _, e := range p.Next(now.rest) {
			p.meter.Tick(3)
			next := position{e.To, now.at + 1}
			if e.To.min <= left && left <= e.To.max && e.Lo <= text[now.at] && text[now.at] <= e.Hi && !seen[next] {
				seen[next] = true
				pending = append(pending, next)
			}
		}
	}
	return false
}

// After returns the expression for what may follow word in a match of r.
func (p *Pool) After(r *Regex, word []rune) *Regex {
	for len(word) > 0 && r != p.None && r != p.All {
		p.meter.Tick(1)
		head := r.head()
		if n := len(head.word); n > 0 && n <= len(word) { // a long literal needs no node for each letter
			if !slices.Equal(head.word, word[:n]) {
				return p.None
			}
			r = r.tail(p)
			word = word[n:]
			continue
		}
		edges := p.Deterministic(r)
		i, _ := slices.BinarySearchFunc(edges, word[0], func(e Edge, c rune) int { return int(e.Hi - c) })
		r, word = edges[i].To, word[1:]
	}
	return r
}

// FirstMatch returns the leftmost match in word, the shortest of those, or -1, -1.
func (p *Pool) FirstMatch(r *Regex, word []rune, nonEmpty bool) (start, end int) {
	if r.nullable && !nonEmpty {
		return 0, 0
	}
	var failed []*Regex // by position, the last derivative that has come there in vain
	for start := range word {
		for end, rest := start, r; end < len(word) && rest != p.None; end++ {
			for end >= len(failed) {
				failed = append(failed, nil)
			}
			if failed[end] == rest {
				break
			}
			failed[end] = rest
			rest = p.After(rest, word[end:end+1])
			if rest.nullable {
				return start, end + 1
			}
		}
	}
	return -1, -1
}
