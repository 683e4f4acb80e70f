package guess

// This file is the order in which domains are tried.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/theory/term"
)

// A Stage is one attempt at an invariant. It returns a new domain for each predicate, which guesses false until it has seen a state.
type Stage func() map[*clause.Predicate]Domain

// A Plan gives some stages for a system.
type Plan struct {
	Name       string
	NeedsWords bool
	// IsGuide says that its stage is to guide property-directed reachability.
	IsGuide bool

	stages func(*Planner) []Stage
}

// Plans returns all, cheapest first.
func Plans() []Plan {
	return []Plan{
		{Name: "bounds", stages: func(g *Planner) []Stage { return g.whole(g.numbers) }},
		{Name: "tests", NeedsWords: true, stages: func(g *Planner) []Stage { return g.whole(g.numbers, g.texts, g.forwards) }},
		{Name: "slopes", stages: func(g *Planner) []Stage {
			return g.whole(g.numbers, g.thresholds, g.slopes, g.remainders, g.texts, g.forwards)
		}},
		{Name: "cells", stages: func(g *Planner) []Stage { return g.byCells(g.numbers, g.texts, g.forwards) }},
		{Name: "backwards", NeedsWords: true, stages: func(g *Planner) []Stage { return g.whole(g.numbers, g.texts, g.backwards, g.parities) }},
		{Name: "images", NeedsWords: true, stages: func(g *Planner) []Stage { return g.byImages(2) }},
		{Name: "each-test", stages: func(g *Planner) []Stage { return g.byEachTest(g.numbers, g.ratios, g.texts) }},
		{Name: "ranges", stages: func(g *Planner) []Stage { return g.byCells(g.numbers, g.ranges) }},
		{Name: "shifted-slopes", stages: func(g *Planner) []Stage { return g.whole(g.numbers, g.thresholds, g.shiftedSlopes, g.remainders) }},
		{Name: "counts", NeedsWords: true, stages: func(g *Planner) []Stage { return g.whole(g.numbers, g.texts, g.counts) }},
		{Name: "reachability", IsGuide: true, stages: func(g *Planner) []Stage { return g.whole(g.numbers, g.remainders, g.texts, g.forwards) }},
		{Name: "all-tests", stages: func(g *Planner) []Stage { return g.byAllTests(g.numbers, g.remainders, g.texts, g.forwards) }},
		{Name: "cells-backwards", NeedsWords: true, stages: func(g *Planner) []Stage {
			return g.byCells(g.numbers, g.slopes, g.backwards, g.parities)
		}},
		{Name: "other-images", NeedsWords: true, stages: func(g *Planner) []Stage { return g.byImages(1, 3, 5) }},
		{Name: "products", stages: func(g *Planner) []Stage { return g.whole(g.numbers, g.products) }},
	}
}

// Stages returns those of the plan for the planner's system.
func (p Plan) Stages(g *Planner) []Stage {
	if g.vocabulary == nil {
		g.vocabulary = newVocabulary(g.system)
	}
	return p.stages(g)
}

// A Planner makes the domains for a system.
type Planner struct {
	*vocabulary // nil until the first stage
	system      *clause.System
	automata    func() observer.Source
	observers   map[observer.Question]observer.Observer
}

// NewPlanner does no work yet.
func NewPlanner(system *clause.System, automata func() observer.Source) *Planner {
	return &Planner{system: system, automata: automata, observers: map[observer.Question]observer.Observer{}}
}

// A kind of guess returns a maker of new domains for a predicate.
type kind func(*clause.Predicate) func() Domain

// A splitter returns, for a predicate, the guards that hold in each state.
type splitter func(*clause.Predicate) func(*state.State) []*term.Term

func (g *Planner) stage(split splitter, kinds []kind) Stage {
	return func() map[*clause.Predicate]Domain {
		domains := map[*clause.Predicate]Domain{}
		for _, p := range g.Predicates {
			domains[p] = &cases{build: g.Builder, guards: split(p), fresh: joined(p, kinds), guarded: map[*term.Term]Domain{}}
		}
		return domains
	}
}

func joined(p *clause.Predicate, kinds []kind) func() Domain {
	var makers []func() Domain
	for _, k := range kinds {
		makers = append(makers, k(p))
	}
	return func() Domain {
		var parts product
		for _, fresh := range makers {
			parts = append(parts, fresh())
		}
		return parts
	}
}

// whole makes the same guesses for all states.
func (g *Planner) whole(kinds ...kind) []Stage {
	return []Stage{g.stage(g.byPhrases(func(phrase) bool { return false }), kinds)}
}

// byAllTests guesses apart where each phrase holds, and where it fails.
func (g *Planner) byAllTests(kinds ...kind) []Stage {
	return []Stage{g.stage(g.byPhrases(func(phrase) bool { return true }), kinds)}
}

// byEachTest does so for one phrase in each stage.
func (g *Planner) byEachTest(kinds ...kind) (stages []Stage) {
	var roots set
	for _, p := range g.Predicates {
		for _, f := range g.phrases[p] {
			if f.term.Sort() == term.Bool {
				roots.add(f.root)
			}
		}
	}
	for _, root := range roots.list {
		stages = append(stages, g.stage(g.byPhrases(func(f phrase) bool { return f.root == root }), kinds))
	}
	return stages
}

func (g *Planner) byPhrases(isGuard func(phrase) bool) splitter {
	return func(p *clause.Predicate) func(*state.State) []*term.Term {
		guards := g.formulas(p, isGuard)
		return func(s *state.State) []*term.Term {
			return slices.DeleteFunc(slices.Clone(guards), func(guard *term.Term) bool { return !s.Holds(guard) })
		}
	}
}

// byCells guesses apart for each value of each control, and for each combination of those.
func (g *Planner) byCells(kinds ...kind) []Stage {
	if !slices.ContainsFunc(g.Predicates, func(p *clause.Predicate) bool { return len(g.controls(p)) > 0 }) {
		return nil
	}
	split := func(p *clause.Predicate) func(*state.State) []*term.Term {
		controls := g.controls(p)
		return func(s *state.State) []*term.Term {
			guards := g.cell(controls, s)
			if len(guards) > 1 {
				guards = append(guards, g.And(guards...))
			}
			return guards
		}
	}
	return []Stage{g.stage(split, kinds)}
}

// byImages has a stage for each number of letters by which widening is to tell states apart.
func (g *Planner) byImages(lookaheads ...int) (stages []Stage) {
	for _, lookahead := range lookaheads {
		stages = append(stages, func() map[*clause.Predicate]Domain {
			domains := g.whole(g.numbers)[0]()
			shared := newImages(g, lookahead)
			for p, numbers := range domains {
				domains[p] = product{numbers, shared}
			}
			return domains
		})
	}
	return stages
}
