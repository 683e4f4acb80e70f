package functions

// The simplifier leaves a "distinct" of many terms as one atom, since its pairs are too many.
// Most theories give different values to terms that nothing ties together, so few pairs are
// ever stated. All of them are only if the atom is false, or if the model keeps breaking it.

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/theory/term"
)

// maxClashes returns the number of models that may break a "distinct" before all its pairs are stated.
// Each model costs a step or so for each term, so a longer one may have more.
func maxClashes(atom *term.Term) int {
	const least, termsPerClash = 16, 16
	return max(least, len(atom.Args())/termsPerClash)
}

// reviewDistinct reports whether the candidate model gets a "distinct" wrong.
func (f *functions) reviewDistinct(numbers *hosting.ValueNumbers) (isWrong bool) {
	for _, atom := range f.host.Relevant() {
		if atom.Op() != term.OpDistinct {
			continue
		}
		crowds := crowdsOf(atom.Args(), numbers)
		isTrue := f.host.Value(atom).Bool()
		if isTrue == (len(crowds) == 0) {
			continue
		}
		isWrong = true
		f.clashes[atom]++
		if !isTrue || f.clashes[atom] > maxClashes(atom) {
			_, definition := f.host.Maker().Pairwise(atom)
			f.host.Define(hosting.RuleDistinct, atom, definition)
			continue
		}
		for _, crowd := range crowds {
			f.part(atom, crowd)
		}
	}
	return isWrong
}

// crowdsOf returns the groups of terms that have one value.
func crowdsOf(terms []*term.Term, numbers *hosting.ValueNumbers) (crowds [][]*term.Term) {
	byValue := map[int][]*term.Term{}
	for _, t := range terms {
		byValue[numbers.Of(t)] = append(byValue[numbers.Of(t)], t)
	}
	for _, t := range terms {
		if group := byValue[numbers.Of(t)]; len(group) > 1 && group[0] == t {
			crowds = append(crowds, group)
		}
	}
	return crowds
}

// part makes each term of a crowd differ from the next. A preference for rising numbers usually parts the rest.
func (f *functions) part(atom *term.Term, crowd []*term.Term) {
	b := f.host.Maker()
	var pairs []*term.Term
	for i, t := range crowd[1:] {
		pairs = append(pairs, b.Not(b.Make(term.OpEq, crowd[i], t)))
	}
	apart := b.Implies(atom, b.And(pairs...))
	if b.Hints != nil {
		citeNeighbours(b, apart, atom, crowd)
	}
	f.host.Define(hosting.RuleDistinct, atom, apart)
	f.host.PreferApart(crowd)
}

func citeNeighbours(b *hosting.Maker, apart, atom *term.Term, crowd []*term.Term) {
	places := map[*term.Term]*term.Term{}
	for i, t := range atom.Args() {
		places[t] = b.Int(int64(i))
	}
	for i, t := range crowd[1:] {
		b.Hints.Cite(apart, "distinct", atom, places[crowd[i]], places[t])
	}
}
