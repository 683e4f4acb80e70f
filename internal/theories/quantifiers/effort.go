package quantifiers

// This file holds the limits of one solve. Matching gets a share at first, and more each
// time that the other theories have accepted a branch. So a matching loop starves nothing.

import (
	"math"

	"github.com/weftsolver/weft/theory/term"
)

// effort is what one solve has done and may still do.
type effort struct {
	facts       []*term.Term // nil in a subsolver, which tries no induction
	checks      int          // final ones
	rounds      int          // reviews that found the candidate model wrong
	refutations int          // those of them that looked for counterexamples
	made        int          // instances that no solve had built before
	instances   int          // all that were stated, on all branches
	unfoldings  int
	idleChecks  int // final checks since the limit on ranks last rose
	rank        int // the highest of a match that is instantiated at once
	allowance   int // how many instances a branch may hold
}

const (
	// eagerCost and lazyCost are z3's defaults, which the authors of triggers expect.
	eagerCost = 10
	lazyCost  = 20
	// firstRank bounds the ranks that are taken before any decision, whatever cost the client allows.
	firstRank = 8
	// rankBeforeModels is how far a followed search matches before it looks at a model.
	rankBeforeModels = 32
	// maxIdleChecks is how many final checks other theories may keep the waiting matches from their turn.
	maxIdleChecks = 4
	// In a search that is not followed, matching starts small: its instances stay for good.
	allowancePerRound = 200
	// A quantifier that keeps matching what instances have brought is likely in a loop. From firstHotGeneration on,
	// the rank of its matches rises by one for every matchesPerRank of them, and for one more per termsPerMatch of the query.
	firstHotGeneration = 2
	matchesPerRank     = 4
	termsPerMatch      = 32
	// A search that passes one of these is most likely endless. They also bound its memory.
	maxGeneration = 50
	maxCost       = 1000
	maxRounds     = 1000
	maxUnfoldings = 2000
	maxMade       = 30_000
)

func (p *plugin) freshEffort() effort {
	e := effort{rank: min(p.options.EagerCost.Or(eagerCost), firstRank), allowance: allowancePerRound}
	if p.isFollowing() {
		e.allowance = maxMade
	}
	return e
}

func (p *plugin) isSpent() bool {
	e := &p.effort
	return p.isHelper && e.rounds > inductionRounds || e.rounds > maxRounds || e.made > maxMade || e.unfoldings > maxUnfoldings
}

// hasInstancesLeft obeys the user's bound.
func (p *plugin) hasInstancesLeft() bool {
	return p.effort.instances < p.options.Instances.Or(math.MaxInt)
}

// highestCost is that of the dearest match that is ever instantiated.
func (p *plugin) highestCost() int {
	lazy := maxGeneration
	if p.options.TriggersOnly {
		lazy = lazyCost
	}
	return min(max(p.options.LazyCost.Or(lazy), p.options.EagerCost.Or(eagerCost)), maxCost)
}

func (p *plugin) mayInstantiate(rank int) bool {
	return rank <= p.effort.rank && p.matching.tally.instances < p.effort.allowance && p.hasInstancesLeft()
}

// matchFurther raises the limits on matching a little.
func (p *plugin) matchFurther() {
	p.effort.allowance += allowancePerRound
	p.effort.rank++
	p.matchEagerly()
}

// highestRank is how far a followed search matches before it turns to models, or gives up.
func (p *plugin) highestRank() int {
	if p.options.TriggersOnly {
		return maxCost
	}
	return rankBeforeModels
}

// matchDeeper raises the limit on ranks until that brings news, and reports whether it does.
func (p *plugin) matchDeeper() bool {
	highest := p.highestRank()
	for before := p.host.Progress(); p.host.Progress() == before; {
		rank, ok := p.matching.queue.lowest()
		if !ok || rank > highest || !p.hasInstancesLeft() || p.matching.tally.instances >= p.effort.allowance {
			return false
		}
		p.effort.idleChecks = 0
		p.effort.rank = max(rank, min(p.effort.rank+p.effort.rank/2, highest))
		p.matchEagerly()
	}
	return true
}
