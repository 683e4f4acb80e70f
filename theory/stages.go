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
