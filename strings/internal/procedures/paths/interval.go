package paths

import (
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// An interval is strided: it holds the integers between two bounds that differ from a sample by a multiple of a stride.
type interval struct {
	least, most    int64
	sample, stride int64
}

// unbounded stands for no bound. It is small enough for the product of two numbers to fit.
const unbounded = 1 << 30

var (
	anyInteger = interval{least: -unbounded, most: unbounded, stride: 1}
	anyLength  = interval{most: unbounded, stride: 1}
)

func exactly(r num.Rat) interval {
	n, fits := r.Int64()
	if !fits || n <= -unbounded || n >= unbounded {
		return anyInteger
	}
	return interval{least: n, most: n, sample: n}
}

func (x interval) hasLeast() bool { return x.least > -unbounded }
func (x interval) hasMost() bool  { return x.most < unbounded }

// fitted gives up what has grown too large.
func (x interval) fitted() interval {
	x.least = min(max(x.least, -unbounded), unbounded-1)
	x.most = max(min(x.most, unbounded), 1-unbounded)
	if x.stride >= unbounded || x.stride == 0 && abs(x.sample) >= unbounded {
		x.stride = 1
	}
	if x.stride > 0 {
		x.sample = (x.sample%x.stride + x.stride) % x.stride
	}
	return x
}

func abs(n int64) int64 { return max(n, -n) }

func (x interval) plus(y interval) interval {
	sum := interval{-unbounded, unbounded, x.sample + y.sample, num.GCD64(x.stride, y.stride)}
	if x.hasLeast() && y.hasLeast() {
		sum.least = x.least + y.least
	}
	if x.hasMost() && y.hasMost() {
		sum.most = x.most + y.most
	}
	return sum.fitted()
}

// times multiplies by a factor other than zero.
func (x interval) times(factor num.Rat) interval {
	k := exactly(factor)
	if k == anyInteger {
		return anyInteger
	}
	a, b := x.least*k.sample, x.most*k.sample
	return interval{min(a, b), max(a, b), x.sample * k.sample, x.stride * abs(k.sample)}.fitted()
}

// hull returns the least interval that holds some others, of which there is at least one.
func hull(intervals []interval) interval {
	x := intervals[0]
	for _, y := range intervals[1:] {
		stride := num.GCD64(num.GCD64(x.stride, y.stride), abs(x.sample-y.sample))
		x = interval{min(x.least, y.least), max(x.most, y.most), x.sample, stride}.fitted()
	}
	return x
}

func intervalOf(lengths nfa.Lengths) interval {
	if len(lengths) == 0 {
		return anyLength
	}
	var intervals []interval
	for _, p := range lengths {
		x := interval{p.First, p.Last, p.First, p.Step}
		switch p.Last {
		case nfa.Unbounded:
			x.most = unbounded
		case p.First:
			x.stride = 0
		}
		intervals = append(intervals, x.fitted())
	}
	return hull(intervals)
}
