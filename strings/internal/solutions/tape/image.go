package tape

// This file collects the values that a string takes on the tapes of a relation.

import (
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

func (t *tape) image(s *term.Term, all marked.Relation) *nfa.NFA {
	var images []*nfa.NFA
	for _, c := range t.wordCasesUnder(all, s) {
		if len(c.value) == 1 && c.value[0].isFactor() {
			images = append(images, t.relations.Factor(c.guard, c.value[0].from, c.value[0].to))
			continue
		}
		t.relations.Products(c.guard, c.value.marks(), func(product marked.Product) {
			images = append(images, t.imageOfRope(c.value, product, make([]bool, len(product.Cells))))
		})
	}
	return Fold(images, t.Automata.Empty(), t.Automata.Union)
}

// imageOfRope takes any word for each use of a cell, which is exact unless one with several words is used twice.
func (t *tape) imageOfRope(r rope, product marked.Product, isUsed []bool) *nfa.NFA {
	var factors []*nfa.NFA
	for _, p := range r {
		switch {
		case p.text != nil:
			factors = append(factors, t.Automata.Word(p.text))
		case p.isUnknown():
			t.isRelaxed = true
			factors = append(factors, t.Automata.All())
		case p.term != nil:
			factors = append(factors, t.Images.Image(t.Transduction(p.term), t.imageOfRope(p.input, product, isUsed)))
		default:
			for i := product.Before[p.from]; i < product.Before[p.to]; i++ {
				_, isOneWord := product.Cells[i].OnlyWord()
				t.isRelaxed = t.isRelaxed || isUsed[i] && !isOneWord
				isUsed[i] = true
				factors = append(factors, product.Cells[i])
			}
		}
	}
	return t.Automata.Concat(factors...)
}
