package regular

// A word that must hold n constants has an automaton of 2^n states, and the search at fixed lengths would try
// all ways in which they can collide. Most such words have room for the constants one after the other.

import (
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// manyNeedles is the number of required substrings from which their product is too large.
	manyNeedles = 5
	// orderChecks is how many final checks the search keeps to one order of them.
	orderChecks = 200
)

// HasManyPatterns reports whether [Arrange] may apply.
func HasManyPatterns(p *row.Problem) bool {
	return len(constraint.Conjuncts(p.Relevant.Memberships)) >= manyNeedles
}

// Arrange is the row that prefers the required substrings of a word in the order in which they were asked for.
func Arrange(p *row.Problem, out *row.Reply) {
	needles := map[*term.Term][][]rune{}
	for _, m := range constraint.Conjuncts(p.Relevant.Memberships) {
		if m.Language.Kind() != regex.Concat || m.Language.Parts()[0] != p.Regexes.All {
			continue
		}
		if needle, before, after := p.Regexes.AroundStretch(m.Language); before && after {
			needles[m.Word] = append(needles[m.Word], needle.Pick())
		}
	}
	for _, w := range p.Relevant.Words {
		if len(needles[w]) >= manyNeedles {
			out.Prefer(p.InOrder(w, needles[w]), orderChecks)
		}
	}
}
