package final

// Components share no word, but arithmetic may link them: x·ab = ab·x and y·ab = ba·y each
// have solutions, and none with |x| = |y|. Apart, each would for ever propose lengths that
// the other rejects. So when a component has made no progress on its own, the complete
// procedures also get its joint: the conjunction of all components that arithmetic links to it.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/procedures/regular"
	"github.com/weftsolver/weft/strings/internal/row"
)

// A component is a problem, and how far the loop has got with it.
type component struct {
	*row.Problem
	selection *strategy.Selection
	waste     *row.Memo[int64]

	joint     *component // once it is needed; the component itself if nothing is linked to it
	solved    bool
	findings  row.Finding
	declined  []*scheduled // the rows that have no more to say
	isAwaited bool         // in this round, a row has run out of steps or waits for its turn
}

// add returns the component for a problem of the current final check.
func (k *Checker) add(p *row.Problem) *component {
	c := &component{Problem: p, selection: &k.selection, waste: &k.waste}
	k.components[p] = c
	return c
}

// split finds the components of the current assignment.
func (k *Checker) split(check *row.Check) {
	for _, found := range k.splitter.Components() {
		check.Machines.Tabulate(&found.Relevant)
		p := &row.Problem{Check: check, Component: found}
		check.Components = append(check.Components, p)
		check.HasCalls = check.HasCalls || p.HasParametricCalls()
		// What only lemmas speak of needs no words.
		k.add(p).solved = len(found.Relevant.Words)+len(found.Relevant.Calls)+len(found.Relevant.Readings) == 0
	}
}

func (c *component) is(finding row.Finding) bool { return c.findings&finding != 0 }

func (c *component) hasDeclined(name strategy.Procedure) bool {
	return slices.ContainsFunc(c.declined, func(r *scheduled) bool { return r.name == name })
}

// wasted counts the steps of the vain turns on the same constraints, since words were last found for them.
func (c *component) wasted() *int64 { return c.waste.Of(c.Problem) }

func (c *component) isHopeless() bool {
	return c.is(row.TooLong) && *c.wasted() > schedule.WasteBeforeGivingUp
}

// needsJoint reports whether c still lacks words, though some were found for it alone, or have long been looked for.
func (c *component) needsJoint() bool {
	if c.solved && !c.is(row.Drafted) {
		return false
	}
	return c.is(row.Rejected) || *c.wasted() >= schedule.WasteBeforeJoining
}

// neededJoints returns the joints that have no words, and a part in need of them.
func (k *Checker) neededJoints(components []*component) []*component {
	var needed []*component
	for _, c := range components {
		if !c.needsJoint() {
			continue
		}
		if c.joint == nil {
			k.join(c)
		}
		if c.joint != c && !c.joint.solved && !slices.Contains(needed, c.joint) {
			needed = append(needed, c.joint)
		}
	}
	return needed
}

func (k *Checker) join(c *component) {
	parts := c.Linked()
	if len(parts) == 1 {
		c.joint = c
		return
	}
	joint := k.add(row.Join(parts))
	for _, part := range parts {
		k.components[part].joint = joint
	}
	k.host.Stats().Add("joints", 1)
}

// easiestFirst puts last those on which much was wasted. Whoever comes first takes
// a row's turn, so a hard component would else hide one that is easy to refute.
func easiestFirst(components []*component) []*component {
	if len(components) == 1 {
		return components
	}
	hardness := func(c *component) int64 {
		if c.solved || regular.IsOneWord(c.Problem) {
			return 0
		}
		return *c.wasted() / schedule.WasteBeforeJoining
	}
	sorted := slices.Clone(components)
	slices.SortStableFunc(sorted, func(a, b *component) int { return cmp.Compare(hardness(a), hardness(b)) })
	return sorted
}
