package guess

// This file is the order in which domains are tried.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/theory/term"
)

// These keep the templates of one predicate to some hundreds.
const (
	maxPaired    = 12 // measures
	maxScaled    = 6
	maxTripled   = 5
	maxFactors   = 3
	maxConstants = 16
)

// A Stage is one attempt at an invariant.
type Stage struct {
	// Domain returns a new domain for a predicate, which guesses false until it has seen a state.
	Domain func(*clause.Predicate) Domain
	// IsBasic says that later stages should build on what this one finds.
	IsBasic bool
}

// A kind of guess gives new domains for a predicate.
type kind func(*clause.Predicate) []Domain

type planner struct {
	*vocabulary
	source     observer.Source
	observers  map[observer.Question]observer.Observer
	thresholds []num.Rat
	alphabet   []*term.Term
}

// Stages returns the attempts for a system, cheapest first.
func Stages(system *clause.System, source observer.Source) []Stage {
	v := newVocabulary(system)
	g := &planner{
		vocabulary: v, source: source, observers: map[observer.Question]observer.Observer{},
		thresholds: around(firstOf(v.constants, maxConstants)), alphabet: v.letters(),
	}
	languages := g.observed(v.questions(false), v.before)
	hasWords := slices.ContainsFunc(system.Predicates, g.hasWords)
	stages := []Stage{g.basic(g.numbers)}
	if hasWords {
		stages = append(stages, g.basic(languages), g.basic(g.numbers, g.texts))
	}
	stages = append(stages, g.basic(g.numbers, g.remainders), g.split(func(phrase) bool { return false }, g.numbers, g.slopes))
	if hasWords {
		stages = append(stages, g.basic(g.observed(v.questions(true), v.after)), g.basic(g.observed(v.counts(g.alphabet), nil)))
	}
	if g.anywhere(phrase.isControl) {
		stages = append(stages, g.split(phrase.isControl, g.numbers, languages))
	}
	for _, root := range g.roots() {
		stages = append(stages, g.split(func(f phrase) bool { return f.root == root }, g.numbers, g.ratios, g.goals))
	}
	all := func(phrase) bool { return true }
	return append(stages, g.split(all, g.literals), g.split(all, g.numbers), g.split(all, g.numbers, languages, g.texts))
}

func (g *planner) hasWords(p *clause.Predicate) bool { return len(g.words(p, g.before)) > 0 }

func (g *planner) anywhere(test func(phrase) bool) bool {
	return slices.ContainsFunc(g.Predicates, func(p *clause.Predicate) bool { return len(g.formulas(p, test)) > 0 })
}

func (g *planner) roots() []*term.Term {
	var roots set
	for _, p := range g.Predicates {
		for _, f := range g.phrases[p] {
			if f.term.Sort() == term.Bool {
				roots.add(f.root)
			}
		}
	}
	return roots.list
}

func (g *planner) joined(p *clause.Predicate, kinds []kind) Domain {
	d := &product{build: g.Builder}
	for _, k := range kinds {
		d.parts = append(d.parts, k(p)...)
	}
	return d
}

func (g *planner) basic(kinds ...kind) Stage {
	return Stage{IsBasic: true, Domain: func(p *clause.Predicate) Domain { return g.joined(p, kinds) }}
}

// split guesses apart where each of some phrases holds, and where it fails.
func (g *planner) split(isGuard func(phrase) bool, kinds ...kind) Stage {
	return Stage{Domain: func(p *clause.Predicate) Domain {
		return newCases(g.Builder, g.formulas(p, isGuard), func() Domain { return g.joined(p, kinds) })
	}}
}

// numbers guesses affine equalities, and bounds on measures, on pairs of them and on what the clauses compare.
func (g *planner) numbers(p *clause.Predicate) []Domain {
	measures := g.measures(p)
	templates := append(bothWays(measures, g.thresholds), bothWays(pairs(firstOf(measures, maxPaired)), around(nil))...)
	for _, difference := range g.compared(p) {
		if len(difference.Monomials) > 1 {
			templates = append(templates, bothWays([]linear.Expr{difference}, g.thresholds)...)
		}
	}
	atoms := g.formulas(p, func(f phrase) bool { return !f.readsLetters() })
	return []Domain{&hull{store: g.Store, unseen: measures}, &bounds{g.Store, templates}, newSurvivors(atoms)}
}

func (g *planner) remainders(p *clause.Predicate) (domains []Domain) {
	measures := g.measures(p)
	for _, sum := range slices.Concat(measures, pairs(firstOf(measures, maxScaled))) {
		domains = append(domains, &congruence{store: g.Store, sum: sum})
	}
	return domains
}

// factors returns 2, and the next larger constants of the clauses.
func (g *planner) factors() []num.Rat {
	two := num.Int(2)
	larger := slices.DeleteFunc(slices.Clone(g.constants), func(c num.Rat) bool { return c.Cmp(two) <= 0 })
	return firstOf(append([]num.Rat{two}, larger...), maxFactors)
}

func (g *planner) ratios(p *clause.Predicate) []Domain {
	measures := g.measures(p)
	return []Domain{&bounds{g.Store, bothWays(append(ratios(firstOf(measures, maxScaled), g.factors()), measures...), around(nil))}}
}

// slopes guesses the bounds that are too many for the first attempt.
func (g *planner) slopes(p *clause.Predicate) []Domain {
	measures := g.measures(p)
	sums := slices.Concat(
		measures,
		pairs(firstOf(measures, maxPaired)),
		ratios(firstOf(measures, maxScaled), g.factors()),
		triples(firstOf(measures, maxTripled), []num.Rat{num.Int(1), num.Int(2)}),
	)
	return []Domain{&bounds{g.Store, bothWays(sums, g.thresholds)}}
}

func (g *planner) literals(p *clause.Predicate) []Domain {
	return []Domain{newSurvivors(append(g.formulas(p, func(phrase) bool { return true }), g.soFar(p)...))}
}

func (g *planner) goals(p *clause.Predicate) []Domain {
	return []Domain{newSurvivors(g.formulas(p, func(f phrase) bool { return f.isGoal }))}
}

func (g *planner) texts(p *clause.Predicate) []Domain {
	return []Domain{newSurvivors(slices.Concat(g.formulas(p, phrase.readsLetters), g.soFar(p), g.overlaps(p), g.spellings(p, g.alphabet)))}
}

// observed guesses a language for each string, and for its part on one side of each cursor.
func (g *planner) observed(questions []observer.Question, part func(cursor) *term.Term) kind {
	return func(p *clause.Predicate) (domains []Domain) {
		for _, word := range g.subjects(p, part) {
			for _, question := range questions {
				if o := g.observer(question); o != nil {
					domains = append(domains, &reached{observer: o, word: word})
				}
			}
		}
		return domains
	}
}

func (g *planner) observer(question observer.Question) observer.Observer {
	if _, isMade := g.observers[question]; !isMade {
		g.observers[question] = g.source.Observer(question)
	}
	return g.observers[question]
}
