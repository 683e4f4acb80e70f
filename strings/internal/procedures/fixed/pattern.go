package fixed

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory"
)

var rulePattern = &theory.Rule{Name: "letter-pattern", Why: "no word of the language has such letters at such distances"}

// A mark is what is known of the letter at one position of a word.
type mark struct {
	block   int32
	at      int64
	letters charset.Set
}

// A gap is how many letters may stand between two marks.
type gap struct {
	least, most int64
	period      int64 // if not 0, least plus any multiple of this
}

func (g gap) language(p *regex.Pool) *regex.Regex {
	if g.period == 0 {
		return p.Loop(p.Any, g.least, g.most)
	}
	return p.Concat(p.Loop(p.Any, g.least, g.least), p.Star(p.Loop(p.Any, g.period, g.period)))
}

// wider lists gaps that hold an exact one, the widest first, and then itself.
func (g gap) wider(stride int64) []gap {
	gaps := []gap{{most: regex.Infinite}}
	for _, period := range slices.Compact([]int64{2, max(2, stride)}) {
		gaps = append(gaps, gap{g.least % period, regex.Infinite, period})
	}
	return append(gaps, gap{least: g.least, most: regex.Infinite}, gap{most: g.most}, g)
}

const maxMarks = 256

func (l *Layout) marks(i int32, language *regex.Regex) []mark {
	var marks []mark
	for j, b := range l.blocksOf(i) {
		id := l.nodes[i].first + int32(j)
		switch c := l.classes[b.class]; {
		case b.hops > maxHops || len(marks) > maxMarks:
		case c.pin != nil: // any value that the language cannot tell from this one is as bad
			marks = append(marks, mark{id, b.start, alike(l.Regexes.Borders(language), c.text[0])})
		case c.forced:
			for k, letter := range c.text[:min(len(c.text), maxMarks)] {
				marks = append(marks, mark{id, b.start + int64(k), charset.Single(letter)})
			}
		case !c.allowed.IsAll():
			marks = append(marks, mark{id, b.start, c.allowed})
		}
	}
	return marks
}

func exactGaps(marks []mark, size int64) []gap {
	var gaps []gap
	next := int64(0)
	for _, m := range marks {
		gaps = append(gaps, gap{least: m.at - next, most: m.at - next})
		next = m.at + 1
	}
	return append(gaps, gap{least: size - next, most: size - next})
}

// explainLetters finds a few letters of the node that the language rules out,
// and frees the distances between them as far as it can.
func (l *Layout) explainLetters(i int32, language *regex.Regex, patterns []constraint.Membership) {
	p, size := l.Regexes, l.nodes[i].size
	excluded := func(marks []mark, gaps []gap) bool {
		var parts []*regex.Regex
		for j, g := range gaps {
			parts = append(parts, g.language(p))
			if j < len(marks) {
				parts = append(parts, p.Class(marks[j].letters))
			}
		}
		return p.IsEmpty(p.Inter(language, p.Concat(parts...)))
	}
	fails := func(marks []mark) bool { return excluded(marks, exactGaps(marks, size)) }
	marks := l.marks(i, language)
	if !fails(marks) {
		return
	}
	marks = constraint.Shrink(marks, fails)
	gaps := exactGaps(marks, size)
	for j, exact := range gaps {
		for _, gaps[j] = range exact.wider(patterns[0].Language.Stride()) {
			if excluded(marks, gaps) {
				break
			}
		}
	}
	l.forbid(i, marks, gaps, constraint.Reasons(patterns))
}

// forbid states that node i cannot have the marks with the gaps around them.
func (l *Layout) forbid(i int32, marks []mark, gaps []gap, because []sat.Lit) {
	all, next := trace{lits: slices.Clip(because)}, linear.Int(0)
	ends := make([]linear.Expr, len(gaps))
	for j, g := range gaps {
		end := l.expr(l.nodes[i].term)
		if j < len(marks) {
			t, ok := l.traceMark(marks[j])
			if !ok {
				return
			}
			all.join(t)
			end = t.at
		}
		if inner := j > 0 && j < len(marks); g.least > 0 || inner {
			all.conditions = append(all.conditions, l.Le(linear.Int(g.least), end.Sub(next)))
		}
		if g.most < regex.Infinite {
			all.conditions = append(all.conditions, l.Le(end.Sub(next), linear.Int(g.most)))
		}
		if g.period > 0 {
			all.conditions = append(all.conditions, l.Divides(linear.Int(g.period), end.Sub(next).Plus(-g.least)))
		}
		ends[j], next = end, end.Plus(1)
	}
	l.notePattern(&all, l.nodes[i].term, marks, gaps, ends, because)
	l.conclude(rulePattern, all, l.Bool(false))
}

func (l *Layout) traceMark(m mark) (trace, bool) {
	b := l.blocks[m.block]
	t := l.follow(m.block, m.at-b.start)
	switch c := &l.classes[b.class]; {
	case c.pin != nil:
		t.conditions = append(t.conditions, l.inRange(c.pin.element, m.letters[0]))
	case !c.forced:
		limited, hops := l.underLimits(l.limits(c), m.at-b.start)
		t.join(limited)
		return t, hops <= maxHops
	}
	return t, true
}
