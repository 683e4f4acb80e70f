package words

// This file rewrites a situation for as long as no case split is needed.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// A draft is a situation under rewriting.
type draft struct {
	*search
	sequel
	literals  []*term.Term
	lemmas    []lemma
	isRefuted bool
}

func (s *search) tidy(literals []*term.Term) *split {
	d := &draft{search: s}
	d.assume(literals...)
	for d.rewriteSome() {
		s.Tick(4 * len(d.literals))
	}
	isSettled := d.computedCode(d.literals) == nil
	if isSettled && !d.isRefuted {
		d.checkConditions()
	}
	if d.isRefuted {
		return &split{lemmas: d.lemmas}
	}
	d.release()
	d.releaseFrozen()
	if isSettled {
		d.forgetLetters()
	}
	if slices.Equal(formula.Set(d.literals), literals) {
		return nil
	}
	result := &split{lemmas: d.lemmas}
	s.add(result, &d.sequel, d.literals)
	return result
}

func (d *draft) assume(formulas ...*term.Term) {
	for _, f := range formulas {
		for _, literal := range conjuncts(d.Normal, d.Normal.Of(f)) {
			switch {
			case literal == d.Store.Bool(false) || slices.Contains(d.literals, d.Normal.Not(literal)):
				d.isRefuted = true
			case !literal.IsConst() && !slices.Contains(d.literals, literal):
				d.literals = append(d.literals, literal)
			}
		}
	}
}

// trade puts formulas in the place of a literal, from which they follow by the lemmas. It returns true.
func (d *draft) trade(literal *term.Term, formulas []*term.Term, why ...lemma) bool {
	d.literals = without(d.literals, literal)
	d.lemmas = append(d.lemmas, why...)
	d.assume(formulas...)
	return true
}

func (d *draft) refute(why ...lemma) bool {
	d.lemmas = append(d.lemmas, why...)
	d.isRefuted = true
	return true
}

// substitute replaces a term in all literals by one that is known to be equal. It returns true.
func (d *draft) substitute(old, image *term.Term) bool {
	values := assignment{old: image}
	before := d.literals
	d.literals = nil
	for _, literal := range before {
		changed := d.under(values, literal)
		if changed != literal {
			d.lemmas = append(d.lemmas, d.cite("replace", literal, old, image))
		}
		d.assume(changed)
	}
	return true
}

// rewriteSome takes one pass, and reports whether another is needed.
func (d *draft) rewriteSome() (hasChanged bool) {
	for _, literal := range slices.Clone(d.literals) {
		if !d.isRefuted && slices.Contains(d.literals, literal) && d.rewrite(literal) {
			hasChanged = true
		}
	}
	return hasChanged && !d.isRefuted
}

func (d *draft) rewrite(literal *term.Term) bool {
	d.Tick(8)
	switch d.kindOf(literal) {
	case equation:
		return d.rewriteEquation(literal) || d.define(literal) || d.transduce(literal)
	case disequation:
		return d.rewriteDisequation(literal) || d.transduce(literal)
	case membership:
		return d.rewriteMembership(literal) || d.transduce(literal)
	case call:
		return d.unfold(literal) || d.transduce(literal)
	case condition:
		return d.solveCondition(literal) || d.narrow(literal)
	}
	return false
}

// define uses an equation x = w. A transduction has no length that could take the place of that of x.
func (d *draft) define(literal *term.Term) bool {
	for i, x := range literal.Args() {
		image := literal.Arg(1 - i)
		losesLength := d.countsLengths && slices.ContainsFunc(d.spell(image), isTransduction)
		if d.isWord[x] && !mentions(image, x) && !losesLength {
			d.moves = append(d.moves, move{x, d.spell(image)})
			d.literals = without(d.literals, literal)
			return d.substitute(x, image)
		}
	}
	return false
}

// rewriteDisequation drops one between other words than letters and constants if the first situation says how they differ.
func (d *draft) rewriteDisequation(literal *term.Term) bool {
	x, y := literal.Arg(0).Arg(0), literal.Arg(0).Arg(1)
	if left, right := d.spell(x), d.spell(y); len(left) == 1 && len(right) == 1 && isLetter(x) && isLetter(y) {
		same, why := d.sameLetter(x, y)
		return d.trade(literal, []*term.Term{d.Not(same)}, why)
	}
	if x.IsConst() {
		x, y = y, x
	}
	if y.IsConst() && y.Sort() == term.String {
		return d.restate(literal, d.spell(x))
	}
	if d.comparesLetters && y.Sort() == term.String {
		return d.compareHeads(literal, d.spell(x), d.spell(y))
	}
	return d.trade(literal, nil)
}

// maxLead is how many letters one of two words may be ahead, before they are taken to drift apart for good.
const maxLead = 24

// compareHeads uses that two words differ in their first letters, or else after them.
func (d *draft) compareHeads(literal *term.Term, x, y word) bool {
	d.hasGivenUp = d.hasGivenUp || max(x.lead(), y.lead()) > maxLead && min(x.lead(), y.lead()) == 0
	if x[0] != y[0] && (isWaiting(x) || isWaiting(y)) {
		return false
	}
	xRest, yRest := d.join(term.String, x[1:]), d.join(term.String, y[1:])
	differences := []*term.Term{d.Not(d.Eq(xRest, yRest))}
	why := []lemma{d.cite("equal-parts", x[0], xRest, y[0], yRest)}
	if x[0] != y[0] {
		same, because := d.sameLetter(x[0], y[0])
		differences = append(differences, d.Not(same))
		why = append(why, because)
	}
	return d.trade(literal, []*term.Term{d.App(term.OpOr, differences...)}, why...)
}

// release drops the membership of each variable that occurs nowhere else.
func (d *draft) release() {
	for _, literal := range d.ofKind(membership, d.literals) {
		x := literal.Arg(0)
		others := without(d.literals, literal)
		if d.isWord[x] && !someMentions(others, x) && !d.isEmpty(d.languageOf(literal)) {
			d.literals = others
			d.released = append(d.released, literal)
		}
	}
}
