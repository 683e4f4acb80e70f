package paths

import (
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// A hull is a set of integers: those between two bounds that differ from a sample by a multiple of a stride.
type hull struct {
	least, most    int64
	sample, stride int64
}

// unbounded stands for no bound. It is small enough for the product of two numbers to fit.
const unbounded = 1 << 30

var anyInteger = hull{least: -unbounded, most: unbounded, stride: 1}

func exactly(r num.Rat) hull {
	n, fits := r.Int64()
	if !fits || n <= -unbounded || n >= unbounded {
		return anyInteger
	}
	return hull{least: n, most: n, sample: n}
}

func (h hull) hasLeast() bool { return h.least > -unbounded }
func (h hull) hasMost() bool  { return h.most < unbounded }

// fitted gives up what has grown too large.
func (h hull) fitted() hull {
	h.least = min(max(h.least, -unbounded), unbounded-1)
	h.most = max(min(h.most, unbounded), 1-unbounded)
	if h.stride >= unbounded || h.stride == 0 && abs(h.sample) >= unbounded {
		h.stride = 1
	}
	if h.stride > 0 {
		h.sample = (h.sample%h.stride + h.stride) % h.stride
	}
	return h
}

func abs(n int64) int64 { return max(n, -n) }

func (h hull) plus(g hull) hull {
	sum := hull{-unbounded, unbounded, h.sample + g.sample, num.GCD64(h.stride, g.stride)}
	if h.hasLeast() && g.hasLeast() {
		sum.least = h.least + g.least
	}
	if h.hasMost() && g.hasMost() {
		sum.most = h.most + g.most
	}
	return sum.fitted()
}

// times multiplies by a factor other than zero.
func (h hull) times(factor num.Rat) hull {
	k := exactly(factor)
	if k == anyInteger {
		return anyInteger
	}
	a, b := h.least*k.sample, h.most*k.sample
	return hull{min(a, b), max(a, b), h.sample * k.sample, h.stride * abs(k.sample)}.fitted()
}

func (h hull) join(g hull) hull {
	stride := num.GCD64(num.GCD64(h.stride, g.stride), abs(h.sample-g.sample))
	return hull{min(h.least, g.least), max(h.most, g.most), h.sample, stride}.fitted()
}

// excludesZero reports whether the bounds, or else the stride, show that 0 is not in h.
func (h hull) excludesZero() (byBounds, byStride bool) {
	return h.least > 0 || h.most < 0, h.stride > 1 && h.sample != 0
}

// lengthsOf returns the hull of the lengths of a language that has words.
func lengthsOf(a *nfa.NFA) hull {
	least := int64(a.MinLen())
	h := hull{least: least, most: longestWord(a), sample: least}
	for q := range nfa.State(a.Size()) {
		for _, e := range a.Edges(q) {
			detour := 1 + a.Distance(e.To) - a.Distance(q)
			h.stride = num.GCD64(h.stride, int64(detour))
		}
	}
	return h.fitted()
}

// longestWord returns the length of the longest word of a, or unbounded.
func longestWord(a *nfa.NFA) int64 {
	longest := make([]int64, a.Size())
	seen := make([]bool, a.Size())
	var from func(q nfa.State) int64
	from = func(q nfa.State) int64 {
		if seen[q] {
			return longest[q]
		}
		seen[q] = true
		longest[q] = unbounded // for a cycle that comes back here
		most := int64(0)
		for _, e := range a.Edges(q) {
			most = max(most, 1+from(e.To))
		}
		longest[q] = min(most, unbounded)
		return longest[q]
	}
	return from(0)
}
