package fixed

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/charset"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	// RuleEmpty is the rule for memberships of one word that contradict each other.
	RuleEmpty   = &theory.Rule{Name: "empty-language", Why: "no word is in all these languages"}
	ruleLengths = &theory.Rule{Name: "language-lengths", Why: "the language has no word of any other length"}
	rulePattern = &theory.Rule{Name: "letter-pattern", Why: "no word of the language has such letters at such distances"}
)

// quickSteps is the effort after which patterns are better unfolded than multiplied.
const quickSteps = 30_000

// explainSteps bounds the effort spent on making one lemma more general.
const explainSteps = 100_000

// explainMismatch looks for a general reason why the demands cannot be met.
func (l *Layout) explainMismatch(demands []demand) {
	for _, d := range demands {
		if l.lemmas >= maxLemmas || len(demands) > 1 && l.match([]demand{d}, false) {
			continue
		}
		patterns := l.nodes[d.node].patterns
		l.Meter.Try(explainSteps, func() {
			patterns = constraint.Shrink(patterns, func(rest []constraint.Membership) bool {
				return !l.match([]demand{{d.node, constraint.Intersection(l.Regexes, rest)}}, false)
			})
		})
		l.explainNode(d.node, patterns)
	}
	if l.lemmas == 0 {
		l.unfoldAll(demands)
	}
}

func (l *Layout) unfoldAll(demands []demand) (news bool) {
	for _, d := range demands {
		news = l.unfold(l.nodes[d.node].patterns) || news
	}
	return news
}

func (l *Layout) explainNode(i int32, patterns []constraint.Membership) {
	p, size := l.Regexes, l.nodes[i].size
	language := constraint.Intersection(p, patterns)
	noWord := false
	check := func() { noWord = p.IsEmpty(p.Inter(language, p.Loop(p.Any, size, size))) }
	if !l.Meter.Try(quickSteps, check) {
		if l.unfold(patterns) {
			return
		}
		check()
	}
	if noWord {
		l.explainLength(i, language, patterns)
		return
	}
	if !l.unfold(patterns) {
		l.Meter.Try(explainSteps, func() { l.explainLetters(i, language, patterns) })
	}
}

// explainLength handles a language without a word of the node's length.
func (l *Layout) explainLength(i int32, language *regex.Regex, patterns []constraint.Membership) {
	p, n, lits := l.Regexes, l.nodes[i], constraint.Reasons(patterns)
	length := l.expr(n.term)
	var possible *term.Term
	l.effort[language] = 4*l.effort[language] + explainSteps/4
	if l.Meter.Try(l.effort[language], func() { possible = p.Automata().Lengths(p.Automaton(language)).Formula(l.Builder, length) }) {
		l.learn(ruleLengths, possible, lits...)
		return
	}
	if len(patterns) > 1 && l.unfold(patterns) {
		return
	}
	word, ok := p.Witness(language)
	if !ok {
		l.learn(RuleEmpty, l.Bool(false), lits...)
		return
	}
	l.learn(ruleLengths, l.Not(l.Equal(length, linear.Int(n.size))), lits...)
	l.host.Prefer(l.Equal(length, linear.Int(int64(len(word)))), 8)
}

// unfold turns patterns into equations, whose letters then take part in clashes like any other.
func (l *Layout) unfold(patterns []constraint.Membership) bool {
	before := l.lemmas
	for _, m := range patterns {
		if axiom := l.Unfold(m.Word, m.Language); axiom.Formula != nil {
			l.unfolded[m.Lit] = axiom
			l.learn(axiom.Rule, axiom.Formula, m.Lit)
		}
	}
	return l.lemmas > before
}

// A mark is what is known of the letter at one position of a word.
type mark struct {
	block   int32
	at      int64
	letters charset.Set
}

// A gap is how many letters may stand between two marks.
type gap struct{ least, most int64 }

const maxMarks = 256

func (l *Layout) marks(i int32, language *regex.Regex) []mark {
	var marks []mark
	for j, b := range l.blocksOf(i) {
		id := l.nodes[i].first + int32(j)
		switch c := l.classes[b.class]; {
		case b.hops > maxHops || len(marks) > maxMarks:
		case c.pin != nil: // any value that the language cannot tell from this one is as bad
			borders := l.Regexes.Borders(language)
			k, _ := slices.BinarySearch(borders, c.text[0]+1)
			marks = append(marks, mark{id, b.start, charset.Set{{Lo: borders[k-1], Hi: borders[k] - 1}}})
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
		gaps, next = append(gaps, gap{m.at - next, m.at - next}), m.at+1
	}
	return append(gaps, gap{size - next, size - next})
}

// explainLetters finds a few letters of the node that the language rules out,
// and frees the distances between them as far as it can.
func (l *Layout) explainLetters(i int32, language *regex.Regex, patterns []constraint.Membership) {
	p, size := l.Regexes, l.nodes[i].size
	excluded := func(marks []mark, gaps []gap) bool {
		var parts []*regex.Regex
		for j, g := range gaps {
			if parts = append(parts, p.Loop(p.Any, g.least, g.most)); j < len(marks) {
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
		for _, gaps[j] = range []gap{{0, regex.Infinite}, {exact.least, regex.Infinite}, {0, exact.most}, exact} {
			if excluded(marks, gaps) {
				break
			}
		}
	}
	all := trace{lits: constraint.Reasons(patterns)}
	next := linear.Int(0)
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
		next = end.Plus(1)
	}
	l.conclude(rulePattern, all, l.Bool(false))
}

func (l *Layout) traceMark(m mark) (trace, bool) {
	b := l.blocks[m.block]
	t := l.follow(m.block, m.at-b.start)
	switch c := &l.classes[b.class]; {
	case c.pin != nil:
		t.conditions = append(t.conditions, l.inRange(c.pin.element, m.letters[0]))
	case !c.forced:
		limited, hops := l.underLimits(l.limits(c))
		t.join(limited)
		return t, hops <= maxHops
	}
	return t, true
}
