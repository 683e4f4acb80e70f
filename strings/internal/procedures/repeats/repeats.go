// Package repeats shows that a concatenation matches a pattern with counted loops, by adding
// up counts. An automaton would need a state for each count of each loop, in combination.
//
// The factors of the parts' languages are dealt out to the factors of the pattern, in order. A
// loop takes factors that consist of its body. How many repetitions one of them makes is
// bounded by its own loops, or by its length; so the answer holds under conditions on lengths.
package repeats

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

// A Part is one word of the concatenation.
type Part struct {
	Language *regex.Regex
	Length   linear.Expr
}

// A Counter looks for conditions that hold in a candidate model.
type Counter struct {
	Regexes *regex.Pool
	Meter   *budget.Meter
	Value   func(linear.Expr) num.Rat
}

// Cover returns sums such that the parts together match pattern whenever
// none is negative, as none is in the model. It reports false if it finds none.
func (c Counter) Cover(parts []Part, pattern *regex.Regex) ([]linear.Expr, bool) {
	d := &dealer{Counter: c, parts: parts, targets: c.Regexes.Segments(pattern), failed: map[[2]int]bool{}}
	for i, part := range parts {
		factors := []*regex.Regex{part.Language}
		if len(d.targets) > 1 {
			factors = mostDetailed(part.Language).Factors()
		}
		for _, language := range factors {
			d.factors = append(d.factors, factor{language, i})
		}
	}
	ok := d.deal(0, 0)
	return d.conditions, ok
}

// mostDetailed returns the operand of an intersection that has the most factors, if one has several.
func mostDetailed(r *regex.Regex) *regex.Regex {
	best := r
	for _, part := range r.Parts() {
		if r.Kind() == regex.Inter && part.LargestCount() > 1 && len(part.Factors()) > len(best.Factors()) {
			best = part
		}
	}
	return best
}

type factor struct {
	language *regex.Regex
	part     int
}

type dealer struct {
	Counter
	parts      []Part
	factors    []factor
	targets    []*regex.Regex
	failed     map[[2]int]bool
	conditions []linear.Expr
}

// deal gives the factors from one on to the targets from one on.
func (d *dealer) deal(from, target int) bool {
	if target == len(d.targets) {
		return from == len(d.factors)
	}
	if d.failed[[2]int{from, target}] {
		return false
	}
	for to := from; to <= len(d.factors); to++ {
		if target == len(d.targets)-1 {
			to = len(d.factors)
		}
		conditions, ok := d.fit(d.stretches(from, to), d.targets[target])
		if ok && d.deal(to, target+1) {
			d.conditions = append(d.conditions, conditions...)
			return true
		}
	}
	d.failed[[2]int{from, target}] = true
	return false
}

// A stretch is some consecutive factors of one part, with bounds on its length.
type stretch struct {
	language          *regex.Regex
	shortest, longest linear.Expr
}

func (d *dealer) stretches(from, to int) []stretch {
	var all []stretch
	for from < to {
		d.Meter.Tick(8 + len(d.factors))
		part := d.factors[from].part
		var inside, outside []*regex.Regex
		for i, f := range d.factors {
			if f.part == part && from <= i && i < to {
				inside = append(inside, f.language)
			} else if f.part == part {
				outside = append(outside, f.language)
			}
		}
		least, most := d.Regexes.Concat(outside...).Bounds()
		s := stretch{language: d.Regexes.Concat(inside...), longest: d.parts[part].Length.Plus(-least)}
		if most < regex.Infinite {
			s.shortest = d.parts[part].Length.Plus(-most)
		}
		all = append(all, s)
		from += len(inside)
	}
	return all
}

func (d *dealer) join(stretches []stretch) stretch {
	whole := stretch{language: d.Regexes.Epsilon}
	for _, s := range slices.Backward(stretches) {
		whole = stretch{d.Regexes.Concat(s.language, whole.language), whole.shortest.Add(s.shortest), whole.longest.Add(s.longest)}
	}
	return whole
}

// fit returns the conditions under which the stretches together match target.
func (d *dealer) fit(stretches []stretch, target *regex.Regex) ([]linear.Expr, bool) {
	if target.Kind() != regex.Loop {
		return nil, d.Regexes.Subset(d.join(stretches).language, target)
	}
	spans := make([]*regex.Span, len(stretches))
	for i, s := range stretches {
		spans[i] = d.Regexes.Powers(s.language, target.Parts()[0])
		switch {
		case spans[i] != nil:
		case i+1 < len(stretches): // a repetition may go on in the next part
			return d.fit(slices.Concat(stretches[:i], []stretch{d.join(stretches[i : i+2])}, stretches[i+2:]), target)
		default:
			return nil, false
		}
	}
	conditions := []linear.Expr{d.enough(stretches, spans, target), d.notTooMany(stretches, spans, target)}
	return conditions, !slices.ContainsFunc(conditions, d.isNegative)
}

func (d *dealer) isNegative(x linear.Expr) bool { return d.Value(x).Sign() < 0 }

func scaled(count, width int64) linear.Expr { return linear.Int(count).Scale(num.Int(width)) }

// notTooMany returns a sum that is negative if the stretches may repeat the loop's body too often.
// It counts in letters, of which each repetition that is not empty takes a least number.
func (d *dealer) notTooMany(stretches []stretch, spans []*regex.Span, loop *regex.Regex) linear.Expr {
	_, most := loop.Counts()
	if most == regex.Infinite {
		return linear.Int(0)
	}
	width, _ := loop.Parts()[0].Bounds()
	width = max(1, width)
	room := scaled(most+1, width).Plus(-1)
	byCounts := room // which needs no lengths, and so is the better reason
	for i, s := range stretches {
		taken := scaled(spans[i].Most, width)
		byCounts = byCounts.Sub(taken)
		if spans[i].Most == regex.Infinite || d.isNegative(s.longest.Sub(taken)) {
			taken = s.longest
		}
		room = room.Sub(taken)
	}
	if !d.isNegative(byCounts) {
		return byCounts
	}
	return room
}

// enough returns a sum that is negative if the stretches may repeat the loop's body too seldom.
func (d *dealer) enough(stretches []stretch, spans []*regex.Span, loop *regex.Regex) linear.Expr {
	least, _ := loop.Counts()
	_, width := loop.Parts()[0].Bounds()
	lengthsCount := width < regex.Infinite || least == 1
	if width == regex.Infinite {
		width = 1
	}
	surplus := scaled(1-least, width).Plus(-1)
	byCounts := surplus
	for i, s := range stretches {
		given := scaled(spans[i].Least, width)
		byCounts = byCounts.Add(given)
		if lengthsCount && d.isNegative(given.Sub(s.shortest)) {
			given = s.shortest
		}
		surplus = surplus.Add(given)
	}
	if !d.isNegative(byCounts) {
		return byCounts
	}
	return surplus
}
