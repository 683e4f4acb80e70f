package quantifiers

// This file matches triggers up to equal values in the candidate model, with a matcher that lasts for one pass.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/theories/quantifiers/ematch"
	"github.com/weftsolver/weft/theory/term"
)

// matchByValue states the instances of all triggers that the model does not satisfy.
func (p *plugin) matchByValue(model *term.Model) bool {
	return p.matchWhere(p.universals, func(in *instance) bool {
		truth, err := model.Eval(in.formula)
		return err != nil || !truth.Bool()
	})
}

// maxMatchesByValue bounds the instances of one quantifier in one round, since many values are equal by chance.
const maxMatchesByValue = 64

// matchWhere states the wanted instances among those whose triggers match by value.
func (p *plugin) matchWhere(quantifiers []*quantifier, isWanted func(*instance) bool) (news bool) {
	if p.options.NoMatching {
		return false
	}
	matcher := p.matcherByValue(quantifiers)
	seen := map[key]bool{}
	stated := map[*quantifier]int{}
	matcher.Run(func(found ematch.Match) {
		q := quantifiers[found.Trigger.Owner]
		values := keyOf(q, found.Terms, matcher.ClassOf)
		generation := 1 + p.generationOf(q, found)
		if seen[values] || stated[q] == maxMatchesByValue || generation > min(p.effort.rank, maxGeneration) {
			return
		}
		seen[values] = true
		if in := p.instanceAt(q, found.Terms); !in.isKept && isWanted(in) && p.keep(q, in, generation) {
			stated[q]++
			news = true
		}
	})
	return news
}

func (p *plugin) matcherByValue(quantifiers []*quantifier) *ematch.Matcher {
	numbers := hosting.NewValueNumbers(p.host)
	matcher := ematch.New(p.Maker, func(t *term.Term) int {
		if t.Sort() == term.RegLan { // it has no value
			return 2*t.ID() + 1
		}
		return 2 * numbers.Of(t)
	})
	heads := map[head]bool{}
	for i, q := range quantifiers {
		for _, tr := range p.triggersOf(q) {
			made := matcher.NewTrigger(q.Bound(), tr.patterns)
			made.Owner = i
			made.SolvesSums = true
			matcher.Enable(made)
			for _, pattern := range tr.patterns {
				p.WalkOpen(pattern, func(t *term.Term) { heads[headOf(t)] = true })
			}
		}
	}
	p.Meter.Tick(2 * len(p.host.Relevant()))
	for _, t := range p.oldestFirst(slices.Clone(p.host.Relevant())) {
		if heads[headOf(t)] && ematch.IsApplication(t) {
			matcher.AddTerm(t)
		}
	}
	return matcher
}

// apartChecks is for how many final checks two numbers are kept apart.
const apartChecks = 64

// tryApart has the search decide a = b, false first: equality by chance must bring no instance.
func (p *plugin) tryApart(a, b *term.Term) (news bool) {
	news = p.host.Equalities().Share(a, b)
	if news {
		p.host.Prefer(p.Not(p.Make(term.OpEq, a, b)), apartChecks)
	}
	return news
}

// shareForTriggers has the search decide the equations between numbers that have one value, and whose equality
// would bring a match. No other theory has a reason to. It reports whether there were any.
func (p *plugin) shareForTriggers() (news bool) {
	matcher, equalities := p.matching.matcher, p.host.Equalities()
	numbers := hosting.NewValueNumbers(p.host)
	byValue := map[int][]*term.Term{}
	seen := map[*term.Term]bool{}
	consider := func(t *term.Term) {
		if !t.Sort().IsNumeric() || seen[equalities.Root(t)] {
			return
		}
		seen[equalities.Root(t)] = true
		others := byValue[numbers.Of(t)]
		p.Meter.Tick(2 + len(others))
		if i := slices.IndexFunc(others, func(other *term.Term) bool { return matcher.MayMatchIfEqual(t, other) }); i >= 0 {
			news = p.tryApart(others[i], t) || news
		}
		byValue[numbers.Of(t)] = append(others, t)
	}
	p.Meter.Tick(len(p.host.Relevant()))
	for _, t := range p.host.Relevant() {
		if ematch.IsApplication(t) {
			consider(t)
			for _, arg := range t.Args() {
				consider(arg)
			}
		}
	}
	return news
}
