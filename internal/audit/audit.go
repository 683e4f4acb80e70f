// Package audit makes weft's own tests certify each unsat, whatever options they give the solver.
// It passes over a certificate that would take long to make, and over holes of the rules in knownHoles.
package audit

import (
	"flag"
	"slices"
	"sync/atomic"
)

var isEnabled atomic.Bool

// Enable is for the init function of a test package. Nothing else may call it.
func Enable() { isEnabled.Store(true) }

// Pause is for a test of the search as it runs without a record, which may go another way.
func Pause() (resume func()) {
	wasEnabled := isEnabled.Swap(false)
	return func() { isEnabled.Store(wasEnabled) }
}

// IsOn reports whether refutations are audited. Benchmarks measure the solver as users run it.
func IsOn() bool { return isEnabled.Load() && flag.Lookup("test.bench").Value.String() == "" }

// knownHoles lists the rules of which some clauses of the tests have no certificate. docs/certificates.md says why.
var knownHoles = []string{
	"acyclicity", "bv-comparison", "chain", "chain-free", "character-range", "derivatives", "element-types", "finite-domains",
	"nielsen-graph", "numerals", "pattern-inclusion", "positions", "pre-image", "pre-image-run", "replace-image",
	"stabilization", "structural-induction", "sum", "simplify", "simplify ite", "simplify seq.foldli",
}

// Tolerates reports whether a rule is known to leave holes.
func Tolerates(rule string) bool { return slices.Contains(knownHoles, rule) }
