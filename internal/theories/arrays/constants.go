package arrays

// Constant arrays that differ by a few writes hold the same element, since some index
// is never written. "A few" depends on the size of the index sort.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleUnwritten = &theory.Rule{
	Name: "unwritten-cell",
	Why:  "there are more indices than writes, so constant arrays that differ by those writes hold the same element",
}

func (p *plugin) reviewConstants() (fault string) {
	for _, family := range p.candidate().families {
		for _, other := range family.Constants {
			fault = cmp.Or(p.compareConstants(family, family.Constants[0], other), fault)
		}
	}
	return fault
}

func (p *plugin) compareConstants(family *cells.Family, a, b *term.Term) (fault string) {
	x, y := a.Arg(0), b.Arg(0)
	indices := a.Sort().Index()
	size, _ := indices.Size()
	if p.host.Value(x).Equal(p.host.Value(y)) || len(family.Indices()) == size {
		return ""
	}
	because, writes := family.Connection(a, b)
	if writes == 0 || writes < size && indices.HasKnownSize() {
		p.host.Lemma(ruleUnwritten, p.Same(x, y), because...)
		p.host.Equalities().Share(x, y)
		return faultCells
	}
	index := p.unusedIndex(family, indices)
	if index == nil {
		return "the answer depends on how many values the sort " + indices.String() + " has"
	}
	family.Compare(a, b, index)
	return faultCells
}

// unusedIndex returns an index at which the family is neither read nor written, or nil.
// No lemma may name a value of an uninterpreted sort, so there a term of the query must do.
func (p *plugin) unusedIndex(family *cells.Family, sort term.Sort) *term.Term {
	used := p.host.Values(family.Indices())
	slices.SortFunc(used, term.Value.Compare)
	isUnused := func(index term.Value) bool {
		p.host.Tick(8)
		_, found := slices.BinarySearchFunc(used, index, term.Value.Compare)
		return !found
	}
	if size, isFinite := sort.Size(); isFinite {
		for i := range size {
			if isUnused(sort.Nth(i)) {
				return p.Simplify(p.Const(sort.Nth(i)))
			}
		}
	}
	for _, t := range p.host.Relevant() {
		if t.Sort() == sort && isUnused(p.host.Value(t)) {
			return t
		}
	}
	return nil
}
