package horn

// This file looks for a derivation of false by unfolding the clauses to growing depths. It executes them symbolically:
// an argument that all rules compute alike stays a term, so a counter is a constant at each depth, and an input is one variable.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxDepth keeps the formula of one depth to a size that a check can take.
	maxDepth = 2048
	// maxWays keeps the share of each unfolder large enough to be of use.
	maxWays = 8
	// maxSkipped is the number of depths that may be too hard before they get more steps. A deeper one may well be easy, if it has a bug.
	maxSkipped = 16
	// easyRounds is the number of rounds of a loop for which a check gets its steps once more.
	easyRounds = 4
)

// A place names a node of the unfolding. The atoms of one body have different branches, and so share no variable.
type place struct {
	predicate *clause.Predicate // nil for false
	depth     int
	branch    int
}

// A node stands for the derivations of a predicate that have its depth; if bodies have several atoms, at most that depth.
type node struct {
	choices []choice
	holds   *term.Term // if one of them exists
	args    []*term.Term
}

// A choice is the last rule of some derivations. The first whose selector is true is taken, or else the last.
type choice struct {
	selector *term.Term
	rule     *clause.Clause // over the arguments of the premises
	premises []*node
}

// A fork is where a branch leaves another, for an atom that is not the first of its body.
type fork struct{ branch, depth, position int }

type unfolder struct {
	*clause.System
	decider    Decider
	clauses    []*clause.Clause
	nodes      map[place]*node
	branches   map[fork]int
	isLinear   bool
	credit     int64 // the steps that it may still use
	depthSteps int64 // that a shallow depth gets
	depth      int   // the least that has not been tried
	again      []int // depths to try before that
	skipped    []int // depths that were too hard with those steps
}

// unfolders share the steps of the search for a derivation.
type unfolders []*unfolder

// newUnfolders returns one for all clauses. Where a loop has several ways round, it adds one for
// each way alone: many deep bugs repeat one step, and without choices a deep formula is easy.
func newUnfolders(s *clause.System, decider Decider) unfolders {
	all := unfolders{newUnfolder(s, decider, s.Clauses)}
	isRound := func(c *clause.Clause) bool { return c.Head != nil && c.Uses(c.Head.Predicate) }
	ways := map[*clause.Predicate][]*clause.Clause{}
	most := 0
	for _, c := range s.Clauses {
		if isRound(c) {
			p := c.Head.Predicate
			ways[p] = append(ways[p], c)
			most = max(most, len(ways[p]))
		}
	}
	if most == 1 {
		return all
	}
	for way := range min(most, maxWays) {
		all = append(all, newUnfolder(s, decider, slices.DeleteFunc(slices.Clone(s.Clauses), func(c *clause.Clause) bool {
			return isRound(c) && c != ways[c.Head.Predicate][way%len(ways[c.Head.Predicate])]
		})))
	}
	return all
}

func newUnfolder(s *clause.System, decider Decider, clauses []*clause.Clause) *unfolder {
	isLinear := !slices.ContainsFunc(clauses, func(c *clause.Clause) bool { return len(c.Body) > 1 })
	return &unfolder{
		System: s, decider: decider, clauses: clauses, isLinear: isLinear,
		nodes: map[place]*node{}, branches: map[fork]int{}, depthSteps: firstCheckSteps,
	}
}

// advance gives half the steps to the first unfolder, and shares the rest among the others.
func (all unfolders) advance(steps int64) []clause.Instance {
	others := int64(len(all) - 1)
	for i, u := range all {
		share := steps
		if others > 0 {
			share /= 2
		}
		if i > 0 {
			share /= others
		}
		if derivation := u.advance(share); derivation != nil {
			return derivation
		}
	}
	return nil
}

// advance goes deeper for about the given steps, and returns a derivation if it finds one.
func (u *unfolder) advance(steps int64) []clause.Instance {
	u.credit += steps
	for u.credit > 0 && u.hasDepths() {
		before := u.Meter.Used()
		u.Meter.Tick(1)
		derivation := u.try(u.nextDepth())
		u.credit -= u.Meter.Used() - before
		if derivation != nil {
			return derivation
		}
	}
	return nil
}

func (u *unfolder) hasDepths() bool {
	return u.depthSteps <= lastCheckSteps && (u.depth <= maxDepth || len(u.again) > 0 || len(u.skipped) > 0)
}

func (u *unfolder) nextDepth() int {
	if len(u.again) == 0 && (len(u.skipped) >= maxSkipped || u.depth > maxDepth) {
		u.again, u.skipped = u.skipped, nil
		u.depthSteps *= growth
	}
	if len(u.again) == 0 {
		u.depth++
		return u.depth - 1
	}
	depth := u.again[0]
	u.again = u.again[1:]
	return depth
}

func (u *unfolder) try(depth int) []clause.Instance {
	var root *node
	if !u.Meter.Try(u.depthSteps, func() { root = u.node(place{depth: depth}) }) {
		u.skipped = append(u.skipped, depth)
		return nil
	}
	if len(root.choices) == 0 {
		return nil
	}
	// A long derivation needs steps for each round, however easy it is.
	verdict, model := u.decider(u.depthSteps*int64(1+depth/easyRounds), root.holds)
	switch verdict {
	case sat.Sat:
		return u.derivation(nil, root, model)
	case sat.Unknown:
		u.skipped = append(u.skipped, depth)
	}
	return nil
}

func (u *unfolder) node(at place) *node {
	if u.nodes[at] != nil {
		return u.nodes[at]
	}
	u.Meter.Tick(len(u.clauses))
	n := &node{}
	for _, rule := range u.clauses {
		if !rule.Defines(at.predicate) {
			continue
		}
		if c, isPossible := u.choice(rule, at); isPossible {
			n.choices = append(n.choices, c)
		}
	}
	u.merge(n)
	u.nodes[at] = n
	return n
}

func (u *unfolder) choice(rule *clause.Clause, at place) (c choice, isPossible bool) {
	isFact := len(rule.Body) == 0
	if at.depth == 0 && !isFact || at.depth > 0 && isFact && u.isLinear {
		return c, false
	}
	given := clause.Renaming{}
	for position, a := range rule.Body {
		premise := u.node(place{a.Predicate, at.depth - 1, u.branch(fork{at.branch, at.depth, position})})
		if len(premise.choices) == 0 {
			return c, false
		}
		c.premises = append(c.premises, premise)
		for i, x := range a.Args {
			given[x] = premise.args[i]
		}
	}
	c.selector = u.Var("rule", term.Bool)
	c.rule = u.Copy(rule, given)
	u.fold(c.rule.Constraints)
	if c.rule.Head != nil {
		u.fold(c.rule.Head.Args)
	}
	return c, !slices.Contains(c.rule.Constraints, u.Bool(false))
}

// fold replaces ground terms by their values.
func (u *unfolder) fold(terms []*term.Term) {
	for i, t := range terms {
		if !t.IsGround() {
			continue
		}
		if value, err := term.Fixed(t, u.Meter.Tick); err == nil && value.Size() <= state.MaxSize {
			terms[i] = u.Const(value)
		}
	}
}

func (u *unfolder) branch(f fork) int {
	if f.position == 0 {
		return f.branch
	}
	if u.branches[f] == 0 {
		u.branches[f] = len(u.branches) + 1
	}
	return u.branches[f]
}

// merge states a node by its choices. What all of them need stands outside the selection, where the solver takes it as a fact.
func (u *unfolder) merge(n *node) {
	if len(n.choices) == 0 {
		return
	}
	common := n.choices[0].needs()
	for _, c := range n.choices[1:] {
		needs := setOf(c.needs())
		common = slices.DeleteFunc(common, func(f *term.Term) bool { return !needs[f] })
	}
	isCommon := setOf(common)
	selected := u.selected(n, func(c choice) *term.Term {
		return u.And(slices.DeleteFunc(c.needs(), func(f *term.Term) bool { return isCommon[f] })...)
	})
	n.holds = u.And(append(common, selected)...)
	if head := n.choices[0].rule.Head; head != nil {
		for i := range head.Args {
			n.args = append(n.args, u.selected(n, func(c choice) *term.Term { return c.rule.Head.Args[i] }))
		}
	}
}

func (c choice) needs() []*term.Term {
	needs := slices.Clone(c.rule.Constraints)
	for _, premise := range c.premises {
		needs = append(needs, premise.holds)
	}
	return needs
}

// selected returns the part of the choice that is taken.
func (u *unfolder) selected(n *node, part func(choice) *term.Term) *term.Term {
	last := len(n.choices) - 1
	result := part(n.choices[last])
	for _, c := range slices.Backward(n.choices[:last]) {
		result = u.Ite(c.selector, part(c), result)
	}
	return result
}

// derivation appends the instances by which a model derives a node.
func (u *unfolder) derivation(instances []clause.Instance, n *node, model *term.Model) []clause.Instance {
	taken := slices.IndexFunc(n.choices, func(c choice) bool { return state.Holds(model, c.selector) })
	if taken < 0 {
		taken = len(n.choices) - 1
	}
	for _, premise := range n.choices[taken].premises {
		instances = u.derivation(instances, premise, model)
	}
	return append(instances, u.Instances(n.choices[taken].rule, model)...)
}
