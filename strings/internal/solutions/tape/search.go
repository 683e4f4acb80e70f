package tape

// This file finds the first or the last match of a constant pattern.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

var notFound = linear.Int(-1)

func (t *tape) search(n *term.Term) (cases []numberCase) {
	from, at := t.newMark(), t.newMark()
	for _, whole := range t.wordCases(n.Arg(0)) {
		for _, c := range t.patternCases(whole.guard, n.Arg(1)) {
			haystack := wordCase{c.guard, whole.value}
			switch {
			case c.pattern == nil || !whole.value.canBeCut():
				cases = append(cases, numberCase{c.guard, linear.Leaf(n)})
			case n.Op() == term.OpLastIndexOf:
				cases = append(cases, t.lastIndex(haystack, c.pattern, at)...)
			default:
				cases = append(cases, t.firstIndex(haystack, c.pattern, n.Arg(2), from, at)...)
			}
		}
	}
	return cases
}

// A patternCase gives what is searched for wherever its guard holds, or nil if that is no constant.
type patternCase struct {
	guard   marked.Relation
	pattern *regex.Regex
}

func (t *tape) patternCases(guard marked.Relation, needle *term.Term) (cases []patternCase) {
	if needle.Sort() == term.RegLan {
		return []patternCase{{guard, t.Regexes.FromTerm(needle)}}
	}
	for _, c := range t.wordCasesUnder(guard, needle) {
		found := patternCase{guard: c.guard}
		if text, isConstant := c.value.text(); isConstant {
			found.pattern = t.Regexes.Word(text)
		}
		cases = append(cases, found)
	}
	return cases
}

func (t *tape) firstIndex(whole wordCase, pattern *regex.Regex, offset *term.Term, from, at marked.Mark) (cases []numberCase) {
	for _, start := range t.numberCasesUnder(whole.guard, offset) {
		cases = append(cases,
			numberCase{t.less(start.guard, start.value, linear.Expr{}), notFound},
			numberCase{t.less(start.guard, t.length(whole.value), start.value), notFound})
		for _, skipped := range t.cutsAt(start.guard, whole.value, start.value, from) {
			cases = append(cases, numberCase{t.lacking(skipped.guard, skipped.right, pattern), notFound})
			for _, match := range t.firstMatches(skipped.guard, skipped.right, pattern, at) {
				cases = append(cases, numberCase{match.guard, t.length(skipped.left).Add(t.length(match.left))})
			}
		}
	}
	return cases
}

func (t *tape) lastIndex(whole wordCase, pattern *regex.Regex, at marked.Mark) []numberCase {
	p := t.Regexes
	isLast := p.Automaton(p.Inter(p.Concat(pattern, p.All), p.Comp(p.Concat(p.Any, p.Containing(pattern)))))
	cases := []numberCase{{t.lacking(whole.guard, whole.value, pattern), notFound}}
	for _, c := range t.cuts(whole.guard, whole.value, at) {
		cases = append(cases, numberCase{t.within(c.guard, c.right, isLast), t.length(c.left)})
	}
	return cases
}

// lacking returns the part of a guard in which a pattern has no match in a rope.
func (t *tape) lacking(guard marked.Relation, r rope, pattern *regex.Regex) marked.Relation {
	return t.within(guard, r, t.Regexes.Automaton(t.Regexes.Comp(t.Regexes.Containing(pattern))))
}

// firstMatches returns the cuts at which the first match of a pattern begins.
func (t *tape) firstMatches(guard marked.Relation, r rope, pattern *regex.Regex, m marked.Mark) (matches []cut) {
	beginsWithMatch := t.Regexes.Automaton(t.Regexes.Concat(pattern, t.Regexes.All))
	for _, c := range t.cuts(guard, r, m) {
		c.guard = t.within(c.guard, c.right, beginsWithMatch)
		c.guard = t.noMatchBefore(c, pattern)
		matches = append(matches, c)
	}
	return matches
}

// noMatchBefore returns the part of a cut's guard in which no match begins on its left. One begins on its right.
func (t *tape) noMatchBefore(c cut, pattern *regex.Regex) marked.Relation {
	p, a := t.Regexes, t.Automata
	if needle, isWord := pattern.OnlyWord(); isWord {
		return t.within(c.guard, slices.Concat(c.left, constant(needle)), p.Automaton(p.Comp(p.Concat(p.All, pattern, p.Any, p.All))))
	}
	// An earlier match would pass the cut in some state, if what follows a match counts as part of it.
	extended, nonEmpty := p.Automaton(p.Concat(pattern, p.All)), p.Automaton(p.Comp(p.Epsilon))
	guard := c.guard
	for q := range nfa.State(extended.Size()) {
		begun := a.Concat(a.All(), a.Intersect(nonEmpty, a.Between(extended, 0, q)))
		finished := a.Between(extended, q, nfa.AnyFinal)
		guard = t.relations.Or(t.within(guard, c.left, a.Complement(begun)), t.within(guard, c.right, a.Complement(finished)))
	}
	return guard
}
