// Package remainders helps where arithmetic links the lengths of a string and a sequence, which no
// procedure takes together. Their lengths mostly repeat with a small period, so the search is made to choose
// a remainder for each. The procedures find that choice among the arithmetic around a component, and refute the wrong ones.
package remainders

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// rejectionsPerModulus is how often arithmetic must reject a witness before the
	// next modulus is tried. Each costs it a case split, and few queries need any.
	rejectionsPerModulus = 16
	// maxModulus ends the splits before they swamp arithmetic.
	maxModulus = 12
)

var ruleRemainder = &theory.Rule{Name: "remainder", Why: "a length leaves one of these remainders"}

// A Splitter counts how often the witnesses of each component were rejected.
type Splitter struct{ rejections row.Memo[int64] }

// Applies reports whether arithmetic speaks of the lengths of another sort.
func Applies(p *row.Problem) bool {
	isOtherSort := func(other *row.Problem) bool { return other.Sort != p.Sort && len(other.Relevant.Lengths) > 0 }
	return slices.ContainsFunc(p.Components, isOtherSort)
}

// Split is the row for a component whose witness has just been rejected. In time it splits modulo 2, 3 and so on.
func (s *Splitter) Split(p *row.Problem, out *row.Reply) {
	rejections := s.rejections.Of(p)
	*rejections++
	modulus := min(1+*rejections/rejectionsPerModulus, maxModulus)
	if modulus == 1 {
		return
	}
	for _, w := range p.Relevant.Lengths {
		var cases []*term.Term
		for remainder := range modulus {
			cases = append(cases, p.Divides(linear.Int(modulus), p.Length(w).Plus(-remainder)))
		}
		out.Define(ruleRemainder, w, p.Or(cases...))
	}
}
