// Package project finds the values that one string takes over all models of some formulas.
//
// It works from two sides. From above, it eliminates the other variables: it takes the formulas apart where they share
// one string or none, solves equations, splits cases, and hands what is left to package tape. That gives an upper bound,
// and knows when the bound is exact. From below, it asks a solver for a model with a value that it has not seen, fixes
// just enough of that model to make elimination exact, and so gains a whole language of values at once. If the solver finds
// no further model, or the two sides meet, the language is exact too.
package project

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/internal/normal"
	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/strings/internal/solutions/spell"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// The two sides take turns, so that neither wastes much more than the other needs.
const (
	// firstTurn, some 50 ms, is enough to eliminate the variables of most queries.
	firstTurn  = 2_000_000
	turnGrowth = 4
	// lastTurn, some 15 s, is the longest. After it, the bound rests on the facts near the target.
	lastTurn = 512_000_000
	// lastRelaxedTurn takes its place once elimination is unlikely to be exact.
	lastRelaxedTurn = 32_000_000
	// checkSteps, about a second, is the least that a check of the solver gets.
	checkSteps = 60_000_000
)

// A projector belongs to one goroutine.
type projector struct {
	*tape.Compiler
	newOracle func() language.Oracle

	interpretation *term.Term // the unknown that stands for functions and declared sorts
	unknownsOf     map[*term.Term][]*term.Term
	names          map[*term.Term]*term.Term
	solved         map[string]bound
	depth          int

	vocabulary spell.Vocabulary
}

// A Result is the language of a string.
type Result struct {
	tape.Bound
	projector *projector
}

// Expression returns a short regular expression for the words.
func (r Result) Expression() *term.Term { return r.projector.expression(r.Words) }

// Project returns the values of a string over all models of the formulas, or more.
func Project(store *term.Store, meter *budget.Meter, target *term.Term, formulas []*term.Term, newOracle func() language.Oracle) Result {
	p := newProjector(store, meter, newOracle)
	if target.Op() != term.OpVar {
		name := p.Var("target", term.String)
		formulas = append(slices.Clip(formulas), p.App(term.OpEq, name, target))
		target = name
	}
	visible := p.withoutOpenDefinitions(formulas)
	q, isConsistent := p.normalize(problem{target: target}.with(p.withRemainders(p.And(visible...))))
	if !isConsistent {
		return Result{p.nothing(), p}
	}
	p.noteVocabulary(q)
	isPartial := len(visible) < len(formulas)
	if !isPartial {
		formulas = termsOf(q.facts)
	}
	below := p.newAscent(q, formulas)
	below.isPartial = isPartial
	return Result{p.approach(q, below), p}
}

func newProjector(store *term.Store, meter *budget.Meter, newOracle func() language.Oracle) *projector {
	simplifier := simplify.New(store, meter)
	rewriter := rewrite.For(&hosting.Maker{Builder: simplifier.Builder, Meter: meter, Simplify: simplifier.Simplify})
	simplifier.Rewriters = append(simplifier.Rewriters, rewriting{rewriter})
	p := &projector{
		newOracle:      newOracle,
		interpretation: store.Fresh("interpretation", term.Bool),
		unknownsOf:     map[*term.Term][]*term.Term{},
		names:          map[*term.Term]*term.Term{},
		solved:         map[string]bound{},
	}
	p.Compiler = tape.NewCompiler(rewriter, func(word, f *term.Term) bound { return p.solve(problem{target: word}.with(f)) })
	return p
}

// rewriting is the string theory's, but it also folds the constants of all other theories. It keeps
// a prefix or a suffix that is no constant, which as a slice would stand on both sides of an equation.
type rewriting struct{ *rewrite.Rewriter }

func (r rewriting) Rewrite(t *term.Term) *term.Term {
	isAffix := t.Op() == term.OpPrefixOf || t.Op() == term.OpSuffixOf
	if isAffix && linked(t) != nil {
		return t
	}
	rewritten := r.Rewriter.Rewrite(t)
	isScalar := t.Sort() == term.Bool || t.Sort() == term.Int || t.Sort() == term.String
	if rewritten == t && t.IsGround() && isScalar {
		if value, err := term.Fixed(t, r.Meter.Tick); err == nil {
			return r.Const(value)
		}
	}
	return rewritten
}

// withoutOpenDefinitions drops the formulas that call a recursive function with a free variable, which no substitution can reach.
func (p *projector) withoutOpenDefinitions(formulas []*term.Term) []*term.Term {
	var n normal.Normalizer
	n.Simplifier = simplify.New(p.Store, p.Meter)
	return slices.DeleteFunc(slices.Clone(formulas), func(f *term.Term) bool { return n.HasOpenDefinition([]*term.Term{f}) })
}

// approach gives both sides turns of growing length, until one has the answer.
func (p *projector) approach(q problem, below *ascent) bound {
	var above bound
	turn := int64(firstTurn)
	if len(p.unknownsOfAll(q.terms())) == 1 {
		turn = checkSteps // a model would fix nothing
	}
	for ; above.Words == nil; turn *= turnGrowth {
		ending := p.Meter.Spend(turn, func() { above = p.solve(q) })
		isLast := turn >= lastTurn || turn >= lastRelaxedTurn && p.HasRelaxed
		switch {
		case ending == budget.TooLarge || ending == budget.RanOut && isLast:
			above = p.roughly(q)
		case ending == budget.RanOut && below.climb(turn, nil):
			return bound{Words: below.words, IsExact: true}
		}
	}
	if above.Words.IsEmpty() || above.IsExact && !below.isPartial {
		return bound{Words: above.Words, IsExact: true}
	}
	return below.meet(above.Words)
}
