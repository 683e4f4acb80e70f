package hosting

import (
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Guide is a search that decides only what is relevant, for plugins that make formulas as it goes.
// It is no part of [theory.Search], since a method that is added to a released interface breaks those who implement it.
type Guide interface {
	// Follow asks that each [Follower] hears of relevant terms from here on, and reports whether the core
	// allows that. The search then leaves atoms without a value that are neither relevant nor auxiliary.
	Follow() bool
	// Deduce states that a true literal entails a formula, which is relevant until the current level is undone.
	// Unlike a lemma, it may be forgotten then. Deduce reports whether the search has to propagate it.
	// It may be called only once Follow has reported true.
	Deduce(rule *theory.Rule, conclusion *term.Term, premise sat.Lit) bool
}

// A Follower is a plugin that hears of relevant terms during the search, once [Guide.Follow] has
// been called. Pop undoes what it has heard. Its methods may not call the host.
type Follower interface {
	// Reached reports a term, after its arguments, or a quantifier that has its truth value.
	Reached(t *term.Term)
	// Joined is [theory.Listener.Merged], for formulas too.
	Joined(kept, absorbed *term.Term)
}

// StartGuide calls [Guide.Follow], and returns the search as a guide. It returns nil if that is none, or its core allows none.
func (h *Host) StartGuide() Guide {
	guide, isGuide := h.search.(Guide)
	if !isGuide || !guide.Follow() {
		return nil
	}
	return guide
}
