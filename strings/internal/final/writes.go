package final

// Writes of single elements tie no words into a component. Package vectors looks at them
// before the components of their sort get words, and again afterwards.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/vectors"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// decideWithWrites finds words for the components of one depth.
func (k *Checker) decideWithWrites(components []*component) theory.Outcome {
	written := k.findVectors(components)
	if written == nil {
		return k.decide(components)
	}
	if written.Refine() {
		k.setbacks = 0 // these lemmas are few, and no sign that a definition is missing
		return theory.Refined
	}
	if outcome := k.decide(components); outcome != theory.Accepted {
		k.entangled = written.Entangled()
		return outcome
	}
	if slices.ContainsFunc(components, isTooLongVector) {
		return k.host.GiveUp("a model would have a sequence of more than 2^26 elements")
	}
	progress := k.host.Progress()
	hasProgram := slices.ContainsFunc(components, func(c *component) bool { return c.program != nil })
	for _, write := range written.Complete(!hasProgram) {
		k.defineOnce(write)
	}
	if k.host.Progress() != progress {
		return theory.Refined
	}
	return theory.Accepted
}

// findVectors gathers the components of the sorts that have writes. It returns nil if none has.
func (k *Checker) findVectors(components []*component) *vectors.Vectors {
	var sorts []term.Sort
	for _, c := range components {
		if vectors.HasWrite(&c.Relevant) && !slices.Contains(sorts, c.Sort) {
			sorts = append(sorts, c.Sort)
		}
	}
	if len(sorts) == 0 {
		return nil
	}
	var anchored, plain []*constraint.Set
	for _, c := range components {
		if !slices.Contains(sorts, c.Sort) {
			continue
		}
		c.isVector = c.program == nil && vectors.IsPlain(&c.Relevant)
		if c.isVector {
			plain = append(plain, &c.Relevant)
		} else {
			anchored = append(anchored, &c.Relevant)
		}
	}
	return vectors.New(k.host, k.Reducer, anchored, plain)
}

func isVector(c *component) bool { return c.isVector }

func isTooLongVector(c *component) bool { return c.isVector && c.longest() > term.MaxWordLen }

// leaveToVectors accepts a component whose words [vectors.Vectors.Complete] will give.
func leaveToVectors(*component, int64) result { return model }
