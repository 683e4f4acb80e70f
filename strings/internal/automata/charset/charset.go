// Package charset implements sets of code points as sorted ranges.
package charset

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// Max is the largest code point.
const Max = term.MaxChar

// A Range holds the code points from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Meet returns the code points in both r and s, and whether there are any.
func (r Range) Meet(s Range) (Range, bool) {
	both := Range{max(r.Lo, s.Lo), min(r.Hi, s.Hi)}
	return both, both.Lo <= both.Hi
}

// A Set is immutable. Its ranges are sorted, and neither overlap nor touch.
type Set []Range

// All returns the whole alphabet.
func All() Set { return Set{{0, Max}} }

// Single returns the set that holds just c.
func Single(c rune) Set { return Set{{c, c}} }

// Of returns the union of the ranges, which it reorders and reuses.
func Of(ranges ...Range) Set {
	slices.SortFunc(ranges, func(a, b Range) int { return int(a.Lo - b.Lo) })
	s := ranges[:0]
	for _, r := range ranges {
		if n := len(s) - 1; n >= 0 && r.Lo <= s[n].Hi+1 {
			s[n].Hi = max(s[n].Hi, r.Hi)
		} else {
			s = append(s, r)
		}
	}
	return s
}

// IsAll reports whether s is the whole alphabet.
func (s Set) IsAll() bool { return len(s) == 1 && s[0] == Range{0, Max} }

// Only returns the element of a set that has exactly one.
func (s Set) Only() (rune, bool) {
	if len(s) == 1 && s[0].Lo == s[0].Hi {
		return s[0].Lo, true
	}
	return 0, false
}

// Around returns the range of s that holds c.
func (s Set) Around(c rune) (Range, bool) {
	for _, r := range s {
		if c <= r.Hi {
			return r, c >= r.Lo
		}
	}
	return Range{}, false
}

// Has reports whether c is in s.
func (s Set) Has(c rune) bool {
	_, ok := s.Around(c)
	return ok
}

// Meets reports whether s holds a code point from lo to hi.
func (s Set) Meets(lo, hi rune) bool {
	for _, r := range s {
		if lo <= r.Hi {
			return hi >= r.Lo
		}
	}
	return false
}

// Union returns the code points in s or t.
func (s Set) Union(t Set) Set { return Of(slices.Concat(s, t)...) }

// Intersect returns the code points in both s and t.
func (s Set) Intersect(t Set) Set {
	switch {
	case s.IsAll():
		return t
	case t.IsAll():
		return s
	}
	var out Set
	for len(s) > 0 && len(t) > 0 {
		if both, ok := s[0].Meet(t[0]); ok {
			out = append(out, both)
		}
		if s[0].Hi <= t[0].Hi {
			s = s[1:]
		} else {
			t = t[1:]
		}
	}
	return out
}

// Complement returns the code points that are not in s.
func (s Set) Complement() Set {
	out, next := make(Set, 0, len(s)+1), rune(0)
	for _, r := range s {
		if r.Lo > next {
			out = append(out, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= Max {
		out = append(out, Range{next, Max})
	}
	return out
}

// preferred lists the alphabet from what reads best in a model to what reads worst.
var preferred = [...]Range{
	{'a', 'z'}, {'A', 'Z'}, {'0', '9'},
	{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'},
	{' ', ' '}, {0, 0x1f}, {0x7f, Max},
}

// Each yields the elements of s, the most readable first.
func (s Set) Each(yield func(rune) bool) {
	for _, p := range preferred {
		for _, r := range s {
			for c := max(p.Lo, r.Lo); c <= min(p.Hi, r.Hi); c++ {
				if !yield(c) {
					return
				}
			}
		}
	}
}

// Pick returns the most readable element of a set that is not empty.
func (s Set) Pick() (best rune) {
	s.Each(func(c rune) bool {
		best = c
		return false
	})
	return best
}

// Pick returns the most readable code point from lo to hi.
func Pick(lo, hi rune) rune {
	if lo == hi {
		return lo
	}
	return Set{{lo, hi}}.Pick()
}
