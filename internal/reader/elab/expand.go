package elab

import (
	"slices"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// maxExpanded bounds the terms that definitions add to one command, since
// a few lines can define a term with more distinct parts than any memory holds.
const maxExpanded = 1 << 19

// A substitution maps terms by their IDs. It is emptied in the time it took to fill.
type substitution struct {
	images []*term.Term
	filled []int
}

func (s *substitution) reset(ids int) {
	for _, id := range s.filled {
		s.images[id] = nil
	}
	s.filled = s.filled[:0]
	s.images = append(s.images, make([]*term.Term, max(0, ids-len(s.images)))...)
}

func (s *substitution) set(t, image *term.Term) {
	s.images[t.ID()], s.filled = image, append(s.filled, t.ID())
}

// expand puts the arguments of c into the body of b.
func (e *Env) expand(b *Binding, c *call) *term.Term {
	if slices.Equal(b.params, c.args) {
		return b.Term
	}
	if slices.ContainsFunc(c.args, hasLooseVariable) {
		return e.expandUnderBinder(b, c)
	}
	e.substitution.reset(e.store.Len())
	for i, p := range b.params {
		e.substitution.set(p, c.args[i])
	}
	return e.substitute(b.Term, c.offset)
}

func hasLooseVariable(t *term.Term) bool { return len(t.Loose()) > 0 }

// expandUnderBinder takes care that no binder of the body captures a variable of the arguments.
func (e *Env) expandUnderBinder(b *Binding, c *call) *term.Term {
	images := map[*term.Term]*term.Term{}
	for i, p := range b.params {
		images[p] = c.args[i]
	}
	before := e.store.Len()
	image := e.bounded(e.store.Substitute(b.Term, images), c.offset)
	e.tickBy(len(images))
	e.countExpanded(before, c.offset)
	return image
}

// countExpanded charges for the terms made since the store had the given length.
func (e *Env) countExpanded(before, offset int) {
	e.expanded += e.store.Len() - before
	if e.expanded > maxExpanded {
		syntax.Fail(offset, "definitions expand to more than the limit of %d terms", maxExpanded)
	}
}

// substitute is [term.Store.Substitute] within the limits, where nothing can be captured.
func (e *Env) substitute(t *term.Term, offset int) *term.Term {
	if t.IsGround() {
		return t
	}
	if image := e.substitution.images[t.ID()]; image != nil {
		return image
	}
	var few [4]*term.Term
	args := few[:0]
	for _, arg := range t.Args() {
		e.tick()
		args = append(args, e.substitute(arg, offset))
	}
	before := e.store.Len()
	image := e.bounded(e.store.With(t, args), offset)
	e.countExpanded(before, offset)
	e.substitution.set(t, image)
	return image
}
