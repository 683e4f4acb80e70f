package quantifiers

// This file matches triggers during the search. The engine reports the terms and quantifiers that become
// relevant, and the classes that merge; package ematch finds the matches. These wait in a queue by rank. That is
// their cost, the weight of the quantifier plus the generation of the terms, and more if the quantifier seems to loop.
// All that is undone with its level.

import (
	"slices"

	"github.com/weftsolver/weft/internal/theories/quantifiers/ematch"
	"github.com/weftsolver/weft/internal/undo"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

type matching struct {
	matcher *ematch.Matcher
	owners  []*quantifier // by [ematch.Trigger.Owner]
	met     undo.Queue[*quantifier]
	queue   queue
	known   map[key]struct{} // the matches in the queue, by their quantifier and classes
	found   []finding        // those, oldest first
	tally   tally
	levels  []level
}

// A finding is a match on the current branch.
type finding struct {
	key    key
	heated *quantifier // whose heat it has raised, if any
}

// A tally counts what the current branch holds.
type tally struct {
	instances int
	stated    int // the relevant applications of generation 0
}

// A level holds the heights at which it began.
type level struct {
	met   undo.Mark
	queue queueMark
	found int
	tally tally
}

func (p *plugin) newMatching() *matching {
	equalities := p.host.Equalities()
	m := &matching{
		matcher: ematch.New(p.Maker, func(t *term.Term) int { return equalities.Root(t).ID() }),
		known:   map[key]struct{}{},
	}
	m.push()
	return m
}

// follow has the engine report to the matcher, if a quantifier is an axiom for functions. One that only speaks of
// words, arrays and numbers is settled by models, which those theories find sooner if the core decides as it likes.
func (p *plugin) follow(q *quantifier) {
	if p.isFollowing() || !p.isForMatching(q) {
		return
	}
	p.guide = p.host.StartGuide()
	if p.guide == nil {
		return
	}
	p.matching.pop(1)
	for range p.level {
		p.matching.push()
	}
}

func (p *plugin) isFollowing() bool { return p.guide != nil }

func (p *plugin) isForMatching(q *quantifier) bool {
	isFunction := func(t *term.Term) bool { return t.Op() == term.OpApply && t.Func().Body == nil }
	return p.options.TriggersOnly || len(q.Patterns()) > 0 || slices.ContainsFunc(p.openTermsOf(q), isFunction)
}

// matchAfresh is for a search that is not followed. The matcher then has one level, which lasts for one final check.
func (p *plugin) matchAfresh() {
	p.matching.pop(1)
	p.matching.push()
	p.Meter.Tick(len(p.host.Relevant()))
	for _, t := range p.host.Relevant() {
		p.offer(t)
	}
}

func (m *matching) push() {
	m.matcher.Push()
	m.levels = append(m.levels, level{m.met.Mark(), m.queue.mark(), len(m.found), m.tally})
}

func (m *matching) pop(levels int) {
	m.matcher.Pop(levels)
	back := m.levels[len(m.levels)-levels]
	m.levels = m.levels[:len(m.levels)-levels]
	for _, f := range m.found[back.found:] {
		delete(m.known, f.key)
		if f.heated != nil {
			f.heated.heat--
		}
	}
	m.found = m.found[:back.found]
	m.met.Restore(back.met)
	m.queue.restore(back.queue)
	m.tally = back.tally
}

// Reached implements [hosting.Follower].
func (p *plugin) Reached(t *term.Term) {
	if p.isFollowing() {
		p.offer(t)
	}
}

func (p *plugin) offer(t *term.Term) {
	switch m := p.matching; {
	case t.Op() == term.OpForall:
		m.met.Add(p.quantifiers[t])
	case ematch.IsApplication(t):
		m.matcher.AddTerm(t)
		if p.generations.of(t) == 0 {
			m.tally.stated++
		}
	}
}

// Joined implements [hosting.Follower].
func (p *plugin) Joined(kept, absorbed *term.Term) {
	if p.isFollowing() {
		p.matching.matcher.Merge(kept.ID(), absorbed.ID())
	}
}

// matchEagerly takes the cheapest matches, until one leaves the search something to propagate. It reports whether one did.
func (p *plugin) matchEagerly() (news bool) {
	for m := p.matching; !news; {
		for q, ok := m.met.Take(); ok; q, ok = m.met.Take() {
			news = p.meet(q) || news
		}
		m.matcher.Run(p.enqueue)
		rank, ok := m.queue.lowest()
		if !ok || !p.mayInstantiate(rank) {
			break
		}
		for m.queue.holds(rank) && p.mayInstantiate(rank) {
			next := m.queue.take(rank)
			m.tally.instances++
			news = p.deduce(next.quantifier, p.instanceAt(next.quantifier, next.terms), next.generation) || news
		}
	}
	return news
}

// meet gives a false quantifier its witnesses, and lets the triggers of a true one match.
func (p *plugin) meet(q *quantifier) (news bool) {
	if p.host.Truth(q.lit) != sat.True {
		return p.skolemize(q)
	}
	if p.options.NoMatching {
		return false
	}
	if q.eager == nil {
		p.prepareTriggers(q)
	}
	for _, tr := range q.eager {
		p.matching.matcher.Enable(tr)
	}
	return false
}

func (p *plugin) prepareTriggers(q *quantifier) {
	m := p.matching
	q.eager = []*ematch.Trigger{}
	for _, tr := range p.triggersOf(q) {
		if !tr.isEager {
			continue
		}
		p.addClosedTerms(tr, p.generations.of(q.Term))
		made := m.matcher.NewTrigger(q.Bound(), tr.patterns)
		made.Owner = len(m.owners)
		made.SolvesSums = !p.options.TriggersOnly || len(q.Patterns()) == 0
		q.eager = append(q.eager, made)
	}
	m.owners = append(m.owners, q)
}

// addClosedTerms brings the applications without variables in a trigger to the congruence closure.
func (p *plugin) addClosedTerms(tr trigger, generation int) {
	for _, pattern := range tr.patterns {
		p.WalkOpen(pattern, func(t *term.Term) {
			for _, arg := range t.Args() {
				if isClosed(arg) && ematch.IsApplication(arg) && isLookUp(arg) {
					p.generations.lower(arg, generation)
					p.host.Equalities().Add(arg)
				}
			}
		})
	}
}

// enqueue drops a match if one with equal terms has been found on this branch.
func (p *plugin) enqueue(found ematch.Match) {
	p.Meter.Tick(4)
	m := p.matching
	q := m.owners[found.Trigger.Owner]
	k := keyOf(q, found.Terms, m.matcher.ClassOf)
	if _, isKnown := m.known[k]; isKnown {
		return
	}
	generation := p.generationOf(q, found)
	cost := generation + q.weight
	if cost > p.highestCost() {
		return
	}
	f := finding{key: k}
	rank := cost
	if generation >= firstHotGeneration {
		f.heated = q
		q.heat++
		rank += q.heat / (matchesPerRank + m.tally.stated/termsPerMatch)
	}
	m.known[k] = struct{}{}
	m.found = append(m.found, f)
	m.queue.add(min(rank, maxCost), match{q, found.Terms, max(cost, generation+1)})
}

// generationOf returns that of the latest term that a match rests on.
func (p *plugin) generationOf(q *quantifier, found ematch.Match) int {
	return max(p.generations.of(q.Term), p.generations.highest(found.Matched), p.generations.highest(found.Terms))
}
