package project

// This file approaches a language from below, by projecting under one model after another.

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// Once there is an upper bound, the ascent goes on for at most maxRounds models and spareSteps.
	// Most languages that it has not reached by then are not regular, and it never would.
	maxRounds  = 40
	spareSteps = 20_000_000
	// maxDoubtful is the number of words between the two sides up to which each is put to the solver.
	maxDoubtful = 4096
)

// An ascent holds words that are values of the target.
type ascent struct {
	*projector
	query     problem
	isPartial bool            // the query lacks some of the formulas
	oracle    language.Oracle // asserts the formulas, and that the target is none of the words

	words   *nfa.NFA
	pins    []*term.Term // the terms that are fixed; nil before the first model
	singles int          // the rounds that have gained just one word
	tooFew  int64        // a check with no more steps than these would be in vain
}

func (p *projector) newAscent(q problem, formulas []*term.Term) *ascent {
	a := &ascent{projector: p, query: q, oracle: p.newOracle(), words: p.Automata.Empty()}
	for _, f := range formulas {
		a.oracle.Assert(f)
	}
	return a
}

// climb takes rounds for about the given steps, and reports whether it has all values. The upper bound may be nil.
func (a *ascent) climb(steps int64, upper *nfa.NFA) (isComplete bool) {
	until := a.Meter.Used() + steps
	allowed := max(steps, checkSteps)
	for round := 0; allowed > a.tooFew && a.isWorthRound(round, upper); round++ {
		verdict, model, isLate := a.oracle.Decide(allowed)
		switch {
		case verdict == sat.Unsat:
			return true
		case isLate:
			a.tooFew = allowed
		case verdict == sat.Unknown:
			a.tooFew = math.MaxInt64
		default:
			fits := a.Meter.Fits(func() { isComplete = a.gain(model, steps, upper) })
			if !fits {
				a.tooFew = math.MaxInt64
			}
		}
		// The second round may well be the last.
		if isComplete || round > 0 && a.Meter.Used() > until {
			break
		}
	}
	return isComplete
}

func (a *ascent) isWorthRound(round int, upper *nfa.NFA) bool {
	if upper == nil {
		return a.singles < maxRounds
	}
	return round < maxRounds
}

// gain adds the values that a model stands for, and reports whether the words have reached the upper bound.
func (a *ascent) gain(model *term.Model, steps int64, upper *nfa.NFA) bool {
	gained := a.generalize(model, max(steps, spareSteps))
	excluded := a.Not(a.membership(a.query.target, gained))
	a.words = a.Automata.Union(a.words, gained)
	a.oracle.Assert(excluded)
	if _, isSingle := gained.OnlyWord(); isSingle {
		a.singles++
	}
	return upper != nil && a.Automata.Subset(upper, a.words)
}

// meet returns the exact language if the ascent gets there, and else an upper bound.
func (a *ascent) meet(upper *nfa.NFA) bound {
	if a.climb(spareSteps, upper) {
		return bound{Words: a.words, IsExact: true}
	}
	b := bound{Words: upper}
	a.Meter.Try(lastTurn, func() { b = a.sift(upper) })
	return b
}

// sift puts each word between the two sides to the solver, if they are few.
func (a *ascent) sift(upper *nfa.NFA) bound {
	pool := a.Automata
	doubtful, areFew := a.listed(pool.Intersect(upper, pool.Complement(a.words)), maxDoubtful)
	if !areFew {
		return bound{Words: upper}
	}
	values := []*nfa.NFA{a.words}
	for _, word := range doubtful {
		switch verdict, _, _ := a.oracle.Decide(checkSteps, a.Eq(a.query.target, a.Str(word))); verdict {
		case sat.Sat:
			values = append(values, pool.Word(word))
		case sat.Unknown:
			return bound{Words: upper}
		}
	}
	return bound{Words: tape.Fold(values, nil, pool.Union), IsExact: true}
}

// generalize returns values of the target, among them that of a model.
func (a *ascent) generalize(model *term.Model, steps int64) *nfa.NFA {
	model.Tick = a.Meter.Tick
	words := a.Automata.Word(a.valueOf(a.query.target, model).Runes())
	if a.isPartial {
		return words
	}
	try := func(pins []*term.Term, steps int64) bool {
		var b bound
		a.Meter.Try(steps, func() { b = a.solve(a.pinned(model, pins)) })
		if b.IsExact {
			words = a.Automata.Union(words, b.Words)
		}
		return b.IsExact
	}
	if a.pins != nil && try(a.pins, steps) {
		return words
	}
	a.pins = a.pinnable()
	if !try(a.pins, steps) {
		return words
	}
	until := a.Meter.Used() + firstTurn
	for i := len(a.pins) - 1; i >= 0 && a.Meter.Used() < until; i-- {
		fewer := slices.Delete(slices.Clone(a.pins), i, i+1)
		if try(fewer, firstTurn/turnGrowth) {
			a.pins = fewer
		}
	}
	return words
}

// pinnable returns the terms that may stand in the way of a tape: the other variables, the words of links, needles and
// replacements, and the leaves of sums. The outer ones come last.
func (a *ascent) pinnable() []*term.Term {
	pins := []*term.Term{}
	q := a.query
	term.Walk(func(t *term.Term) {
		a.Meter.Tick(4)
		switch op := t.Op(); {
		case op == term.OpVar:
			pins = append(pins, t)
		case linked(t) != nil:
			pins = append(pins, linked(t)...)
		case op == term.OpIndexOf, op == term.OpLastIndexOf, op == term.OpToRe, op == term.OpReplace, op == term.OpReplaceAll,
			op == term.OpReplaceRe, op == term.OpReplaceReAll:
			pins = append(pins, t.Args()[min(1, len(t.Args())-1):]...)
		}
		if t.Sort() == term.Int && t.Op() != term.OpAdd && t.Op() != term.OpIte {
			pins = append(pins, t)
		}
	}, q.terms()...)
	return formula.Set(slices.DeleteFunc(pins, func(t *term.Term) bool {
		return t == q.target || t.IsConst() || t.Sort() == term.RegLan || t.IsBound() || len(t.Loose()) > 0
	}))
}

// pinned returns the problem in which some terms, and all uninterpreted ones, have their values in a model.
// Each of its models is one of the query, with the functions of the given model.
func (a *ascent) pinned(model *term.Model, pins []*term.Term) problem {
	q := a.query
	done := map[*term.Term]*term.Term{}
	var equations []*term.Term
	var pin func(*term.Term) *term.Term
	pin = func(t *term.Term) *term.Term {
		if done[t] != nil {
			return done[t]
		}
		a.Meter.Tick(8)
		args := make([]*term.Term, len(t.Args()))
		for i, arg := range t.Args() {
			args[i] = pin(arg)
		}
		_, isPinned := slices.BinarySearchFunc(pins, t, formula.ByID)
		switch {
		case tape.IsUninterpreted(t):
			for i, arg := range t.Args() {
				equations = append(equations, a.App(term.OpEq, args[i], a.valueOf(arg, model)))
			}
			done[t] = a.valueOf(t, model)
		case len(args) == 0 && isPinned:
			done[t] = a.valueOf(t, model)
		case len(args) == 0:
			done[t] = t
		case isPinned:
			done[t] = a.valueOf(t, model)
			equations = append(equations, a.App(term.OpEq, a.With(t, args), done[t]))
		default:
			done[t] = a.With(t, args)
		}
		return done[t]
	}
	fixed := problem{target: q.target}
	for _, f := range q.facts {
		fixed = fixed.with(pin(f.Term))
	}
	return fixed.with(equations...)
}

// valueOf abandons the work for a term that has no one value in the model.
func (a *ascent) valueOf(t *term.Term, model *term.Model) *term.Term {
	if t.IsBound() || len(t.Loose()) > 0 || t.Sort() == term.RegLan {
		a.Meter.Abandon()
	}
	value, err := model.Eval(t)
	if err != nil {
		a.Meter.Abandon()
	}
	return a.Const(value)
}
