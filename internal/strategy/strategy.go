// Package strategy names the procedures of the string theory, and selects among them.
package strategy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Procedure is one way to decide string constraints.
type Procedure string

// The procedures that code refers to. The table of the string theory has all.
const (
	Refinement Procedure = "refinement" // regular refinement during the search
	Paths      Procedure = "paths"      // facts that hold on every path, before the search
	Order      Procedure = "order"      // chains of comparisons, prefixes, suffixes and substrings
	Patterns   Procedure = "patterns"   // many memberships of one word together
	Domains    Procedure = "domains"    // strings with a few values each
	Fixed      Procedure = "fixed"
	Stabilize  Procedure = "stabilize"
	Nielsen    Procedure = "nielsen"
	Symbolic   Procedure = "symbolic"
	ChainFree  Procedure = "chainfree"
	Parametric Procedure = "parametric"
	Numerals   Procedure = "numerals"
)

// A Selection says which procedures run. Its zero value selects all.
type Selection struct {
	// Only, if set, is the one procedure that word equations go to.
	Only Procedure
	// Without lists procedures that are switched off.
	Without []Procedure
}

// Select reads the name of a strategy, and a list of procedures to switch off. Either may be empty.
// Those must be among the known ones.
func Select(name, without string, known func() []string) (Selection, error) {
	selection, err := Parse(cmp.Or(name, "auto"))
	if err == nil && without != "" {
		selection.Without, err = parseList(without, known())
	}
	return selection, err
}

// Parse reads the name of a strategy: auto, or a complete procedure to run alone.
func Parse(name string) (Selection, error) {
	if name == "auto" {
		return Selection{}, nil
	}
	if p := Procedure(name); slices.Contains([]Procedure{Stabilize, Nielsen, Symbolic, ChainFree}, p) {
		return Selection{Only: p}, nil
	}
	return Selection{}, fmt.Errorf("unknown strategy %q: want auto, stabilize, nielsen, symbolic or chainfree", name)
}

// parseList reads the names of procedures, separated by commas.
func parseList(names string, known []string) ([]Procedure, error) {
	var list []Procedure
	for name := range strings.SplitSeq(names, ",") {
		if !slices.Contains(known, name) && Procedure(name) != counting {
			return nil, fmt.Errorf("unknown procedure %q: want one of %v", name, known)
		}
		list = append(list, Procedure(name))
	}
	return list, nil
}

// counting is accepted as a name, and switches nothing off: counting letters is part of Nielsen's pruning.
const counting Procedure = "counting"

// rivals are the procedures for word equations, which stand back when one of them is chosen.
var rivals = []Procedure{Fixed, Stabilize, Nielsen, Symbolic, ChainFree}

// Runs reports whether p is switched on.
func (s Selection) Runs(p Procedure) bool {
	standsBack := s.Only != "" && s.Only != p && slices.Contains(rivals, p)
	return !standsBack && !slices.Contains(s.Without, p)
}
