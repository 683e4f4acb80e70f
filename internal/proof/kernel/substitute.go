package kernel

import (
	"maps"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// Substitute replaces the outermost occurrences of each key in t by its image, all at once. It passes over a
// key where a binder gives its variables another meaning, and rejects an image whose variables a binder would capture.
// Unlike [term.Store.Substitute] it makes no variable, so a certificate can name its result.
func (c *Context) Substitute(t *term.Term, images map[*term.Term]*term.Term) *term.Term {
	s := substitution{Context: c, images: images, done: map[*term.Term]*term.Term{}}
	for key, image := range images {
		Require(key.Sort() == image.Sort(), "a term is replaced by one of another sort")
		s.isOpen = s.isOpen || key.Loose() != nil || image.Loose() != nil
		s.hasClosedKey = s.hasClosedKey || key.Loose() == nil
	}
	return s.apply(t)
}

type substitution struct {
	*Context
	images, done map[*term.Term]*term.Term
	isOpen       bool // some key or image has a loose variable
	hasClosedKey bool // if not, closed terms stay as they are
}

func (s *substitution) apply(t *term.Term) *term.Term {
	if image := s.images[t]; image != nil {
		return image
	}
	if len(t.Args()) == 0 || !s.hasClosedKey && t.Loose() == nil {
		return t
	}
	if image := s.done[t]; image != nil {
		return image
	}
	s.Tick(4 + len(t.Args()))
	inner := s.below(t)
	args := make([]*term.Term, len(t.Args()))
	for i, arg := range t.Args() {
		args[i] = inner.apply(arg)
	}
	s.done[t] = t
	if !slices.Equal(args, t.Args()) {
		s.rejectCapture(t, inner)
		s.done[t] = s.with(t, args)
	}
	return s.done[t]
}

// below returns the substitution for the arguments of t.
func (s *substitution) below(t *term.Term) *substitution {
	if !t.IsBinder() || !s.isOpen {
		return s
	}
	s.Tick(len(s.images) * len(t.Bound()))
	images := maps.Clone(s.images)
	maps.DeleteFunc(images, func(key, _ *term.Term) bool { return Binds(t, key) })
	if len(images) == len(s.images) {
		return s
	}
	return &substitution{Context: s.Context, images: images, done: map[*term.Term]*term.Term{}, isOpen: true, hasClosedKey: s.hasClosedKey}
}

func (s *substitution) rejectCapture(t *term.Term, inner *substitution) {
	if !t.IsBinder() || !s.isOpen {
		return
	}
	for _, image := range inner.images {
		Require(!Binds(t, image), "a binder would capture a variable")
	}
}

// Binds reports whether a variable of the binder is loose in t.
func Binds(binder, t *term.Term) bool {
	return slices.ContainsFunc(t.Loose(), func(v *term.Term) bool { return slices.Contains(binder.Bound(), v) })
}
