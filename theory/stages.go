package theory

import "github.com/weftsolver/weft/theory/term"

// An Expander is a plugin that adds to the formulas before any theory looks for their model.
type Expander interface {
	// Start opens each solve, so that the plugin can renew its limits.
	Start()
	// Expand opens each final check. It may do what a final check may, but read and set no value.
	Expand() Outcome
}

// A Completer is a plugin whose part of a model is more than the values of terms.
type Completer interface {
	// Complete adds that part to a model that holds the values of the last final check.
	Complete(model *term.Model)
}

// A Follower is a plugin that hears of relevant terms during the search, once [Search.Follow] has
// been called. Pop undoes what it has heard. Its methods may not call the host.
type Follower interface {
	// Reached reports a term, after its arguments, or a quantifier that has its truth value.
	Reached(t *term.Term)
	// Joined is [Listener.Merged], for formulas too.
	Joined(kept, absorbed *term.Term)
}
