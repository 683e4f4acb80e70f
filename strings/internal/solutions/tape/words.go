package tape

// This file gives the cases of each function whose value is a string.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/theory/term"
)

type wordCase = guarded[rope]

// wordCases returns cases that cover all tapes.
func (t *tape) wordCases(s *term.Term) []wordCase {
	cases, isKnown := t.words[s]
	if !isKnown {
		cases = t.mergedWords(t.splitWord(s))
		t.words[s] = cases
	}
	return cases
}

func (t *tape) mergedWords(cases []wordCase) []wordCase {
	return merged(t, cases, rope.marks, rope.equal)
}

func (t *tape) splitWord(s *term.Term) (cases []wordCase) {
	switch op := s.Op(); {
	case op == term.OpConst:
		return []wordCase{{t.always(), constant(s.Runes())}}
	case op == term.OpVar:
		i := slices.Index(t.strings, s)
		return []wordCase{{t.always(), rope{{from: t.border(i), to: t.border(i + 1), variable: i}}}}
	case op == term.OpIte:
		then := t.wordCasesUnder(t.formula(s.Arg(0)), s.Arg(1))
		otherwise := t.wordCasesUnder(t.formula(t.Not(s.Arg(0))), s.Arg(2))
		return slices.Concat(then, otherwise)
	case op == term.OpConcat:
		return t.concatenation(s.Args())
	case op == term.OpSubstr:
		return t.substring(s)
	case op == term.OpReplace:
		return t.replacement(s)
	case op == term.OpUpdate:
		at := linear.Of(s.Arg(1))
		isInside := t.Between(linear.Expr{}, at, t.Length(s.Arg(0)).Plus(-1))
		return t.wordCases(t.Simplify(t.Ite(isInside, t.Patched(s.Arg(0), at, s.Arg(2)), s.Arg(0))))
	case t.IsTransduction(s):
		for _, c := range t.wordCases(s.Arg(0)) {
			cases = append(cases, wordCase{c.guard, t.output(s, c.value)})
		}
		return cases
	}
	return []wordCase{{t.always(), rope{{term: s}}}}
}

// wordCasesUnder returns the cases of a string that may hold together with a guard, each with that guard.
func (t *tape) wordCasesUnder(guard marked.Relation, s *term.Term) (cases []wordCase) {
	for _, c := range t.wordCases(s) {
		t.Meter.Tick(8)
		c.guard = t.relations.And(guard, c.guard)
		if !c.guard.IsEmpty() {
			cases = append(cases, c)
		}
	}
	return cases
}

func (t *tape) concatenation(parts []*term.Term) []wordCase {
	cases := []wordCase{{guard: t.always()}}
	for _, part := range parts {
		var longer []wordCase
		for _, before := range cases {
			for _, c := range t.wordCasesUnder(before.guard, part) {
				longer = append(longer, wordCase{c.guard, slices.Concat(before.value, c.value)})
			}
		}
		cases = t.mergedWords(longer)
	}
	return cases
}

func (t *tape) substring(s *term.Term) (cases []wordCase) {
	from, to := t.newMark(), t.newMark()
	for _, whole := range t.wordCases(s.Arg(0)) {
		if !whole.value.canBeCut() {
			cases = append(cases, wordCase{whole.guard, rope{{term: s}}})
			continue
		}
		for _, start := range t.numberCasesUnder(whole.guard, s.Arg(1)) {
			for _, count := range t.numberCasesUnder(start.guard, s.Arg(2)) {
				cases = append(cases, t.slice(wordCase{count.guard, whole.value}, start.value, count.value, from, to)...)
			}
		}
	}
	return cases
}

// slice returns the cases of count letters from start, with marks for their two ends.
func (t *tape) slice(whole wordCase, start, count linear.Expr, from, to marked.Mark) []wordCase {
	var zero linear.Expr
	cases := []wordCase{
		{guard: t.less(whole.guard, start, zero)},
		{guard: t.less(whole.guard, count, zero)},
		{guard: t.less(whole.guard, t.length(whole.value), start)},
	}
	for _, first := range t.cutsAt(t.atMost(whole.guard, zero, count), whole.value, start, from) {
		rest := t.length(first.right)
		cases = append(cases, wordCase{t.atMost(first.guard, rest, count), first.right})
		for _, second := range t.cutsAt(t.less(first.guard, count, rest), first.right, count, to) {
			cases = append(cases, wordCase{second.guard, second.left})
		}
	}
	return cases
}

// replacement puts any string in place of the first occurrence of a constant.
func (t *tape) replacement(s *term.Term) (cases []wordCase) {
	from, to := t.newMark(), t.newMark()
	for _, whole := range t.wordCases(s.Arg(0)) {
		for _, needle := range t.wordCasesUnder(whole.guard, s.Arg(1)) {
			text, isConstant := needle.value.text()
			switch {
			case isConstant && whole.value.canBeCut():
				cases = append(cases, t.replaced(wordCase{needle.guard, whole.value}, text, s.Arg(2), from, to)...)
			case t.IsTransduction(s):
				cases = append(cases, wordCase{needle.guard, t.output(s, whole.value)})
			default:
				cases = append(cases, wordCase{needle.guard, rope{{term: s}}})
			}
		}
	}
	return cases
}

func (t *tape) replaced(whole wordCase, needle []rune, by *term.Term, from, to marked.Mark) []wordCase {
	pattern := t.Regexes.Word(needle)
	cases := []wordCase{{t.lacking(whole.guard, whole.value, pattern), whole.value}}
	for _, match := range t.firstMatches(whole.guard, whole.value, pattern, from) {
		for _, after := range t.cutsAt(match.guard, match.right, linear.Int(int64(len(needle))), to) {
			for _, c := range t.wordCasesUnder(after.guard, by) {
				cases = append(cases, wordCase{c.guard, slices.Concat(match.left, c.value, after.right)})
			}
		}
	}
	return cases
}
