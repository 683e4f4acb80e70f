package quantifiers

// This file holds the limits of one solve. Matching gets a share at first, and more each
// time that the other theories have accepted a branch. So a matching loop starves nothing.

import "math"

// effort is what one solve has done and may still do.
type effort struct {
	rounds      int // reviews that found the candidate model wrong
	refutations int // those of them that looked for counterexamples
	made        int // instances that no solve had built before
	instances   int // all that were stated, on all branches
	unfoldings  int
	cost        int // the highest of a match that is instantiated at once
	allowance   int // how many instances a branch may hold, beyond those for its terms
}

const (
	// eagerCost and lazyCost are z3's defaults, which the authors of triggers expect.
	eagerCost = 10
	lazyCost  = 20
	// With models to fall back on, matching starts small: many goals need none of the axioms that they come with.
	firstAllowance = 200
	// Where triggers are all there is, it need only stop for a loop.
	firstAllowanceOfTriggers = 2000
	instancesPerTerm         = 8
	// A search that passes one of these is most likely endless. They also bound its memory.
	maxGeneration = 50
	maxCost       = 1000
	maxRounds     = 1000
	maxUnfoldings = 2000
	maxMade       = 30_000
	maxAllowance  = 30_000
)

func (p *plugin) freshEffort() effort {
	e := effort{cost: min(p.options.EagerCost.Or(eagerCost), maxCost), allowance: firstAllowance}
	if p.options.TriggersOnly {
		e.allowance = firstAllowanceOfTriggers
	}
	return e
}

func (p *plugin) isSpent() bool {
	e := &p.effort
	return e.rounds > maxRounds || e.made > maxMade || e.unfoldings > maxUnfoldings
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

func (p *plugin) mayInstantiate(cost int) bool {
	tally := p.matching.tally
	allowance := p.effort.allowance
	if p.options.TriggersOnly {
		allowance += instancesPerTerm * tally.stated
	}
	return cost <= p.effort.cost && tally.instances < allowance && p.hasInstancesLeft()
}

// matchFurther raises the limits on matching a little.
func (p *plugin) matchFurther() {
	p.effort.allowance += firstAllowance
	p.effort.cost++
	p.matchEagerly()
}

// matchToTheEnd raises the limits on matching until that brings news, and reports whether it does.
func (p *plugin) matchToTheEnd() bool {
	e := &p.effort
	for before := p.host.Progress(); p.host.Progress() == before; {
		cost, ok := p.matching.queue.cheapest()
		switch {
		case !ok || !p.hasInstancesLeft():
			return false
		case cost > e.cost:
			e.cost = cost
		case e.allowance >= maxAllowance:
			return false
		default:
			e.allowance *= 2
		}
		p.matchEagerly()
	}
	return true
}
