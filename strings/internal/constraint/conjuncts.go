package constraint

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

// Conjuncts returns the memberships, with one for each operand of an intersection. The result must not be changed.
func Conjuncts(memberships []Membership) []Membership {
	if !slices.ContainsFunc(memberships, func(m Membership) bool { return m.Language.Kind() == regex.Inter }) {
		return memberships
	}
	var all []Membership
	for _, m := range memberships {
		if m.Language.Kind() != regex.Inter {
			all = append(all, m)
			continue
		}
		for _, part := range m.Language.Parts() {
			all = append(all, Membership{m.Word, part, m.Lit})
		}
	}
	return all
}
