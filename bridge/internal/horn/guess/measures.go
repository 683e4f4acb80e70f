package guess

// This file chooses the sums about which the domains over integers guess. They are made of measures:
// integer parameters, the lengths of words, and whatever else the clauses compare as a number.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

// These keep the templates of one predicate to some hundreds.
const (
	maxPaired     = 20 // measures
	maxScaled     = 8
	maxTripled    = 6
	maxMultiplied = 4
	maxFactors    = 3
	maxConstants  = 16
)

// measures returns those of p, the ones that vary first.
func (v *vocabulary) measures(p *clause.Predicate) (measures []linear.Expr) {
	var leaves set
	for _, x := range v.byInterest(p) {
		switch {
		case x.Sort() == term.Int:
			leaves.add(x)
		case x.Sort().IsBitVec() && v.isSigned:
			leaves.add(v.App(term.OpBVToInt, x))
		case x.Sort().IsBitVec():
			leaves.add(v.App(term.OpBVToNat, x))
		case x.Sort().IsWord():
			leaves.add(v.App(term.OpLen, x))
		}
	}
	for _, difference := range v.compared(p) {
		for _, m := range difference.Monomials {
			if op := m.Leaf.Op(); op == term.OpNth || op == term.OpSelect || op == term.OpField {
				leaves.add(m.Leaf)
			}
		}
	}
	for _, leaf := range leaves.list {
		measures = append(measures, linear.Leaf(leaf))
	}
	return measures
}

// byInterest returns the parameters of p: first those that a loop changes or that a phrase compares with another.
func (v *vocabulary) byInterest(p *clause.Predicate) []*term.Term {
	var ordered set
	for _, x := range p.Params {
		if v.varies[x] {
			ordered.add(x)
		}
	}
	for _, f := range v.phrases[p] {
		if _, isComparison := clause.Difference(f.term); isComparison && len(clause.Variables(f.term)) > 1 {
			ordered.add(clause.Variables(f.term)...)
		}
	}
	ordered.add(p.Params...)
	return ordered.list
}

// compared returns, for each phrase of p that compares integers, the difference of its sides.
func (v *vocabulary) compared(p *clause.Predicate) (differences []linear.Expr) {
	for _, f := range v.phrases[p] {
		if difference, isComparison := clause.Difference(f.term); isComparison && !f.readsCode() {
			differences = append(differences, difference)
		}
	}
	return differences
}

// numbers guesses affine equalities, the clauses' own atoms, and tight bounds on measures,
// on pairs of them and on what the clauses compare.
func (g *Planner) numbers(p *clause.Predicate) func() Domain {
	measures := g.measures(p)
	limits := slices.DeleteFunc(slices.Clone(g.constants), func(c num.Rat) bool { return !isHuge(c) })
	templates := slices.Concat(
		bothWays(measures, around(firstOf(limits, maxConstants))),
		bothWays(g.compared(p), around(nil)),
		bothWays(pairs(firstOf(measures, maxPaired)), around(nil)),
	)
	atoms := g.formulas(p, func(f phrase) bool { return !f.readsLetters() })
	return func() Domain {
		return product{newBounds(g.Store, templates), &hull{store: g.Store, unseen: measures}, newSurvivors(atoms)}
	}
}

func (g *Planner) remainders(p *clause.Predicate) func() Domain {
	measures := g.measures(p)
	sums := slices.Concat(measures, pairs(firstOf(measures, maxScaled)))
	return func() Domain {
		var parts product
		for _, sum := range sums {
			parts = append(parts, &congruence{store: g.Store, sum: sum})
		}
		return parts
	}
}

// factors returns 2, and the next larger constants of the clauses.
func (g *Planner) factors() []num.Rat {
	two := num.Int(2)
	larger := slices.DeleteFunc(slices.Clone(g.constants), func(c num.Rat) bool { return c.Cmp(two) <= 0 || isHuge(c) })
	return firstOf(append([]num.Rat{two}, larger...), maxFactors)
}

func (g *Planner) bounded(sums []linear.Expr, thresholds []num.Rat) func() Domain {
	templates := bothWays(sums, thresholds)
	return func() Domain { return newBounds(g.Store, templates) }
}

// thresholds guesses that a measure, or the sum or difference of two, is bounded by a constant of the clauses.
func (g *Planner) thresholds(p *clause.Predicate) func() Domain {
	measures := g.measures(p)
	return g.bounded(slices.Concat(measures, pairs(firstOf(measures, maxScaled))), around(firstOf(g.constants, maxConstants)))
}

// ranges guesses the exact range of each measure, as long as that is small.
func (g *Planner) ranges(p *clause.Predicate) func() Domain {
	var small []num.Rat
	for n := range int64(maxControlValue) {
		small = append(small, num.Int(n))
	}
	return g.bounded(g.measures(p), around(small))
}

// slanted returns the sums in which a measure has a factor.
func (g *Planner) slanted(p *clause.Predicate) []linear.Expr {
	measures := g.measures(p)
	return slices.Concat(
		ratios(firstOf(measures, maxScaled), g.factors()),
		triples(firstOf(measures, maxTripled), []num.Rat{num.Int(1), num.Int(2)}),
	)
}

func (g *Planner) ratios(p *clause.Predicate) func() Domain {
	return g.bounded(ratios(firstOf(g.measures(p), maxScaled), g.factors()), around(nil))
}

func (g *Planner) slopes(p *clause.Predicate) func() Domain {
	return g.bounded(g.slanted(p), around(nil))
}

func (g *Planner) shiftedSlopes(p *clause.Predicate) func() Domain {
	return g.bounded(g.slanted(p), around(firstOf(g.constants, maxConstants)))
}

// products guesses equalities of the second degree, such as those of a sum over a counter.
func (g *Planner) products(p *clause.Predicate) func() Domain {
	factors := firstOf(g.measures(p), maxMultiplied)
	var measures []linear.Expr
	for i, x := range factors {
		for _, y := range factors[:i+1] {
			measures = append(measures, linear.Leaf(g.App(term.OpMul, g.Integer(x), g.Integer(y))))
		}
	}
	return func() Domain { return &hull{store: g.Store, unseen: slices.Concat(factors, measures)} }
}

// counts guesses equalities and bounds on how often the letters of the clauses occur in each word.
func (g *Planner) counts(p *clause.Predicate) func() Domain {
	var counts []linear.Expr
	for _, letter := range firstOf(g.letters(), maxCountedLetters) {
		for _, word := range slices.DeleteFunc(g.words(p, g.before), func(word *term.Term) bool { return word.Sort() != term.String }) {
			others := g.App(term.OpReplaceAll, word, letter, g.Str(nil))
			counts = append(counts, linear.Leaf(g.App(term.OpLen, word)).Sub(linear.Leaf(g.App(term.OpLen, others))))
		}
	}
	measures := slices.Concat(g.measures(p), counts)
	bounded := g.bounded(pairs(firstOf(measures, maxPaired)), around(nil))
	return func() Domain { return product{&hull{store: g.Store, unseen: measures}, bounded()} }
}

// pairs returns the sum and the difference of each two measures.
func pairs(measures []linear.Expr) (sums []linear.Expr) {
	for i, x := range measures {
		for _, y := range measures[:i] {
			sums = append(sums, x.Sub(y), x.Add(y))
		}
	}
	return sums
}

// ratios returns k·x - y for each factor k and each two measures.
func ratios(measures []linear.Expr, factors []num.Rat) (sums []linear.Expr) {
	for i, x := range measures {
		for _, y := range without(measures, i) {
			for _, k := range factors {
				sums = append(sums, x.Scale(k).Sub(y))
			}
		}
	}
	return sums
}

// triples returns k·x + y - z for each factor k and each three measures.
func triples(measures []linear.Expr, factors []num.Rat) (sums []linear.Expr) {
	for i, x := range measures {
		for _, difference := range ratios(without(measures, i), []num.Rat{num.Int(1)}) {
			for _, k := range factors {
				sums = append(sums, difference.AddScaled(k, x))
			}
		}
	}
	return sums
}

func without(list []linear.Expr, i int) []linear.Expr { return slices.Concat(list[:i], list[i+1:]) }

// around returns the numbers within 1 of 0, of the constants and of their opposites, in rising order.
func around(constants []num.Rat) (thresholds []num.Rat) {
	one := num.Int(1)
	for _, c := range append([]num.Rat{{}}, constants...) {
		for _, near := range []num.Rat{c.Sub(one), c, c.Add(one)} {
			thresholds = append(thresholds, near, near.Neg())
		}
	}
	return sorted(thresholds)
}

func sorted(numbers []num.Rat) []num.Rat {
	slices.SortFunc(numbers, num.Rat.Cmp)
	return slices.CompactFunc(numbers, func(a, b num.Rat) bool { return a.Cmp(b) == 0 })
}
