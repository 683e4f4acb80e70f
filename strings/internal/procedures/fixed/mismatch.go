package fixed

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleLengths = &theory.Rule{Name: "language-lengths", Why: "the language has no word of any other length"}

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
	if l.lemmas == 0 && !l.unfoldAll(demands) {
		l.Meter.Try(explainSteps, func() { l.explainOverlap(demands) })
	}
}

var ruleOverlap = &theory.Rule{Name: "overlap", Why: "words of these lengths that overlap in this way cannot all be in their languages"}

// explainOverlap speaks of a few words at their present lengths, and of nothing else in the layout.
func (l *Layout) explainOverlap(demands []demand) {
	demands = constraint.Shrink(demands, func(rest []demand) bool { return !l.match(rest, false) })
	var all trace
	var borders []rune
	for _, d := range demands {
		borders = append(borders, l.Regexes.Borders(d.language)...)
	}
	slices.Sort(borders)
	for _, d := range demands {
		n := l.nodes[d.node]
		all.lits = append(all.lits, constraint.Reasons(n.patterns)...)
		all.conditions = append(all.conditions, l.Equal(l.expr(n.term), linear.Int(n.size)))
		for j, b := range l.blocksOf(d.node) {
			// The conditions are linear, so what holds at both ends of a block holds between them.
			for _, at := range slices.Compact([]int64{b.start, b.start + b.size - 1}) {
				m := mark{block: n.first + int32(j), at: at}
				if c := l.classes[b.class]; c.pin != nil {
					m.letters = alike(borders, c.text[0])
				}
				t, ok := l.traceMark(m)
				if !ok || b.hops > maxHops {
					return
				}
				all.join(t)
				all.conditions = append(all.conditions, l.Equal(t.at, linear.Int(at)))
			}
		}
	}
	for _, d := range demands {
		l.noteRun(&all, d)
	}
	l.conclude(ruleOverlap, all, l.Bool(false))
}

// alike returns the letters that no border separates from c.
func alike(borders []rune, c rune) charset.Set {
	k, _ := slices.BinarySearch(borders, c+1)
	return charset.Set{{Lo: borders[k-1], Hi: borders[k] - 1}}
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
		l.learn(constraint.RuleEmpty, l.Bool(false), lits...)
		return
	}
	l.learn(ruleLengths, l.Not(l.Equal(length, linear.Int(n.size))), lits...)
	l.out.Prefer(l.Equal(length, linear.Int(int64(len(word)))), 8)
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
