package problem

import "math/bits"

// Reasons is an immutable set of small numbers, each of which stands for a literal.
type Reasons []uint64

// Reason returns the set that holds just i.
func Reason(i int) Reasons {
	r := make(Reasons, i/64+1)
	r[i/64] = 1 << (i % 64)
	return r
}

// Has reports whether i is in the set.
func (r Reasons) Has(i int) bool { return i/64 < len(r) && r[i/64]>>(i%64)&1 == 1 }

// Within reports whether r is a subset of s.
func (r Reasons) Within(s Reasons) bool {
	for i, word := range r {
		if i < len(s) {
			word &^= s[i]
		}
		if word != 0 {
			return false
		}
	}
	return true
}

// Union returns the numbers in r or s.
func (r Reasons) Union(s Reasons) Reasons {
	switch {
	case s.Within(r):
		return r
	case r.Within(s):
		return s
	}
	out := make(Reasons, max(len(r), len(s)))
	copy(out, r)
	for i, word := range s {
		out[i] |= word
	}
	return out
}

// Each yields the numbers in increasing order.
func (r Reasons) Each(yield func(int) bool) {
	for i, word := range r {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}
