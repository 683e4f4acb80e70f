package final

// This file is the row for words whose value as a numeral matters. It gives package numeral
// all components that arithmetic links to one, since sums of values tie words as equations do.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/numeral"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleColumns = &theory.Rule{Name: "numerals", Why: "read digit by digit, no numerals of these forms have such lengths and values"}

const (
	// numeralSteps are enough for a few hundred choices of lengths.
	numeralSteps = 9_000_000
	// joinedNumeralSteps are fewer: where a numeral is a concatenation the row may never end, while corrections often find a model at once.
	joinedNumeralSteps = 600_000
	// loneNumeralSteps are enough for remainders by divisors up to a thousand. With one word, the other rows seldom do better.
	loneNumeralSteps = 40_000_000
)

// numeralShare stands back where words are cut up: their pieces are mostly short, and cheaper to add up digit by digit.
func numeralShare(c *component) share {
	if c.isCutUp() {
		return share{steps: proverSteps, slowdown: secondChoice}
	}
	if c.linkedByNumbers().hasJoinedNumeral() {
		return share{steps: joinedNumeralSteps, slowdown: firstChoice}
	}
	if len(c.conversions) == 1 && len(c.Relevant.Words) == 1 {
		return share{steps: loneNumeralSteps, slowdown: firstChoice}
	}
	return share{steps: numeralSteps, slowdown: firstChoice}
}

func (c *component) hasJoinedNumeral() bool {
	return slices.ContainsFunc(c.Relevant.Words, func(w *term.Term) bool { return w.Op() == term.OpConcat && c.conversions[w] != nil })
}

func (c *component) isCutUp() bool { return c.shape().windows > 0 || len(c.Relevant.Readings) > 0 }

func hasNumerals(c *component) bool {
	return len(c.conversions) > 0 && isNotJoint(c) && len(c.numerals()) > 0 && !c.shape().relations
}

// numerals returns the relevant conversions of the component's words that the assignment takes to be numerals.
func (c *component) numerals() []*term.Term {
	var found []*term.Term
	for _, w := range c.Relevant.Words {
		if t := c.conversions[w]; t != nil && c.host.Number(linear.Leaf(t)).Sign() >= 0 {
			found = append(found, t)
		}
	}
	return found
}

// A numeralSearch is what the row remembers of the same linked constraints.
type numeralSearch struct {
	assumptions []*term.Term // of its last turn that finished
	witness     witness      // the words that it found then, if any
	needs       *term.Term   // and what arithmetic must say to take them
}

func solveNumerals(c *component, steps int64) result {
	linked := c.linkedByNumbers()
	outcome := model
	if !linked.adoptNumerals() {
		outcome = linked.writeNumerals()
	}
	if outcome == notMine {
		outcome = linked.searchNumerals(steps)
	}
	for _, part := range linked.parts {
		switch outcome {
		case model:
			part.setSolved()
		case lemma, notMine:
			part.decline(strategy.Numerals)
		}
	}
	for _, t := range linked.numerals() {
		c.isSearched[t] = outcome == outOfSteps && !c.isCutUp()
	}
	return outcome
}

// linkedByNumbers returns the conjunction of the components that arithmetic links to c, but for those with transducers.
func (c *component) linkedByNumbers() *component {
	if c.numeralLinker == nil {
		c.numeralLinker = &linker{components: c.components}
	}
	parts := c.numeralLinker.linkedTo(c)
	return conjunction(slices.DeleteFunc(parts, func(part *component) bool { return part.shape().relations }))
}

// adoptNumerals makes the words that were found last part of the candidate model, if its numbers are theirs.
func (c *component) adoptNumerals() bool {
	words := c.history().numerals.witness
	return words != nil && c.haveTheirValues(words) && c.adopt(&c.Relevant, words) && c.parametricCallsHold(&c.Relevant)
}

func (c *component) searchNumerals(steps int64) result {
	var t *translation
	var numerals []numeral.Numeral
	if ended := c.within(steps, func() { t, numerals = c.translateNumerals() }); ended != finished {
		return ended.failure()
	}
	past := &c.history().numerals
	if !slices.Equal(past.assumptions, t.assumptions()) {
		env := problem.NewEnv(c.host, c.Regexes.Automata(), t.context)
		var found problem.Result
		ended := c.within(steps, func() {
			t.boundShiftedNumerals(env, numerals)
			found = problem.Decide(env, t.problem, numeral.Procedure(numerals))
		})
		if ended == ranOut {
			return outOfSteps
		}
		*past = numeralSearch{assumptions: t.assumptions()}
		switch found.Verdict {
		case sat.Unsat:
			return lemmaIf(t.refute(ruleColumns, found.Why, env.Used()))
		case sat.Sat:
			past.witness, past.needs = t.witness(env, found.Words)
			past.needs = c.And(past.needs, c.haveValues(numerals, found.Words))
		}
	}
	switch {
	case past.witness == nil:
		return notMine
	case c.adoptNumerals():
		return model
	}
	return lemmaIf(c.host.Prefer(past.needs, witnessChecks+checksPerComponent*len(c.components)))
}

// haveValues says that the numerals have the values of the texts.
func (k *Checker) haveValues(numerals []numeral.Numeral, texts [][]rune) *term.Term {
	var claims []*term.Term
	for _, n := range numerals {
		value, _ := word.Number(texts[n.Word])
		claims = append(claims, k.Equal(linear.Leaf(n.Value), linear.Expr{Const: value}))
	}
	return k.And(claims...)
}

// translateNumerals is translate, with a variable for each numeral and the arithmetic around its value.
func (c *component) translateNumerals() (*translation, []numeral.Numeral) {
	set := constraint.Set{Sort: term.String}
	set.Include(&c.Relevant)
	for _, conversion := range c.numerals() {
		set.Lengths = append(set.Lengths, conversion.Arg(0))
	}
	t := c.translate(&set)
	walk := c.newWalk()
	var numerals []numeral.Numeral
	for _, conversion := range c.numerals() {
		isNumeral := c.host.Literal(c.Le(linear.Int(0), linear.Leaf(conversion)))
		t.problem.Always = t.problem.Always.Union(t.because(isNumeral))
		numerals = append(numerals, numeral.Numeral{Word: t.vars[conversion.Arg(0)], Value: conversion})
		walk.reach(conversion)
	}
	for _, literal := range t.context {
		leaves(literal, walk.reach)
	}
	t.context = walk.literals()
	return t, numerals
}
