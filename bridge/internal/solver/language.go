package solver

// This file finds all the values of a string, and counts them.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// anySteps leaves a check only the limits of its caller.
const anySteps = math.MaxInt64 / 2

// Values stands for the values of a string over all models of some formulas.
type Values struct {
	store    *term.Store
	options  Options
	word     *term.Term
	formulas []*term.Term

	// Known, if set, is what [Values.Language] gave for the same formulas.
	Known language.Set
}

// Values returns those of a string under the assertions and assumptions. Its methods work apart from s, and never
// panic. Each takes at most the given steps, if that is not 0.
func (s *Solver) Values(word *term.Term, assumptions ...*term.Term) Values {
	return Values{store: s.store, options: s.options, word: word, formulas: slices.Concat(s.assertions, assumptions)}
}

// run gives work a solver of its own, whose meter has the limits.
func (v Values) run(ctx context.Context, steps int64, work func(*Solver)) error {
	s := New(v.store, v.options)
	s.allowed = steps
	return s.run(ctx, steps, func() { work(s) })
}

// Language returns a language that holds all values, and a regular expression for it.
func (v Values) Language(ctx context.Context, steps int64) (set language.Set, expression *term.Term, err error) {
	err = v.run(ctx, steps, func(s *Solver) {
		var spell func() *term.Term
		set, spell = v.find(s, v.formulas)
		expression = spell()
	})
	return set, expression, err
}

// Count returns the number of values of at most maxLen letters or, unless it is exact, a larger one.
func (v Values) Count(ctx context.Context, steps, maxLen int64) (count *big.Int, isExact bool, err error) {
	err = v.run(ctx, steps, func(s *Solver) {
		set := v.findUpTo(s, maxLen)
		count, isExact = set.Count(&s.meter, maxLen), set.IsExact()
	})
	return count, isExact || err == nil && count.Sign() == 0, err
}

// findUpTo returns a language that holds the values of at most maxLen letters. The limit makes many a language regular.
func (v Values) findUpTo(s *Solver, maxLen int64) language.Set {
	set := v.Known
	if set == nil {
		set, _ = v.find(s, v.formulas)
	}
	if set.IsExact() {
		return set
	}
	isShort := v.store.App(term.OpLe, v.store.App(term.OpLen, v.word), v.store.Int(maxLen))
	short, _ := v.find(s, append(slices.Clip(v.formulas), isShort))
	if short.IsExact() || short.Count(&s.meter, maxLen).Cmp(set.Count(&s.meter, maxLen)) < 0 {
		return short
	}
	return set
}

func (v Values) find(s *Solver, formulas []*term.Term) (language.Set, func() *term.Term) {
	set, spell := pluginOf[language.Source](s).Language(v.word, formulas, func() language.Oracle { return oracle{s, s.inner(NoProofs)} })
	if len(v.options.Plugins) > 0 { // they may rule out what the built-in theories allow
		set = upperBound{set}
	}
	if v.options.Proofs == CheckProofs {
		v.certify(s, formulas, spell())
	}
	return set, spell
}

// An oracle implements [language.Oracle].
type oracle struct {
	payer *Solver
	*Solver
}

func (o oracle) Decide(steps int64, assumptions ...*term.Term) (verdict sat.Verdict, model *term.Model, isLate bool) {
	result := o.payer.within(o.Solver, steps, assumptions)
	return result.Verdict, result.Model, errors.Is(result.Cause, budget.ErrSteps)
}

// An upperBound is a set that claims no more than to hold all values.
type upperBound struct{ language.Set }

func (upperBound) IsExact() bool { return false }

var errValueMissed = fmt.Errorf("%w: a value lies outside the language found", ErrFault)

// certify stops the work unless a checked certificate shows that all values match an expression.
func (v Values) certify(s *Solver, formulas []*term.Term, expression *term.Term) {
	isMissed := v.store.App(term.OpNot, v.store.App(term.OpInRe, v.word, expression))
	switch result := s.nested(CheckProofs, anySteps, append(slices.Clip(formulas), isMissed)...); result.Verdict {
	case sat.Sat:
		s.meter.Stop(errValueMissed)
	case sat.Unknown:
		s.meter.Stop(result.Cause)
	}
}
