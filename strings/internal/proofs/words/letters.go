package words

// This file has the conditions on letters.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A bound is a literal that compares one integer term with a constant.
type bound struct {
	subject    *term.Term
	op         term.Op // = or <=
	isPositive bool
	value      int64
}

func boundOf(literal *term.Term) (b bound, isBound bool) {
	atom, isPositive := formula.Atom(literal)
	if atom.Op() != term.OpLe && atom.Op() != term.OpEq || atom.Arg(0).Sort() != term.Int || codeIn(atom) != nil {
		return b, false
	}
	// Constants far outside the alphabet are left to the general prover, so that sums of them fit.
	value, fits := atom.Arg(1).Int64()
	return bound{atom.Arg(0), atom.Op(), isPositive, value}, fits && max(value, -value) < unbounded
}

const unbounded = 1 << 40

// An interval holds the integers from lo to hi.
type interval struct{ lo, hi int64 }

func (i interval) meet(b bound) interval {
	switch {
	case b.op == term.OpLe && !b.isPositive:
		i.lo = max(i.lo, b.value+1)
	case b.op == term.OpLe:
		i.hi = min(i.hi, b.value)
	case b.isPositive:
		i = interval{max(i.lo, b.value), min(i.hi, b.value)}
	}
	return i
}

// boundsOn returns the interval that the literals leave to a term, and those that compare it with a constant.
func boundsOn(subject *term.Term, literals []*term.Term) (i interval, bounds []*term.Term) {
	i = interval{-unbounded, unbounded}
	for _, literal := range literals {
		if b, isBound := boundOf(literal); isBound && b.subject == subject {
			i = i.meet(b)
			bounds = append(bounds, literal)
		}
	}
	return i, bounds
}

// codes returns the interval of a letter's code, which is a constant or a term plus one, and why that holds.
func (s *search) codes(letter *term.Term, literals []*term.Term) (interval, []lemma) {
	code := s.elementOf(letter)
	if value, isConst := code.Int64(); isConst {
		return interval{value, value}, nil
	}
	subject, offset := code, int64(0)
	if code.Op() == term.OpAdd && len(code.Args()) == 2 && code.Arg(1).IsConst() {
		subject = code.Arg(0)
		offset, _ = code.Arg(1).Int64()
	}
	i, bounds := boundsOn(subject, literals)
	i = interval{max(i.lo+offset, 0), min(i.hi+offset, term.MaxChar)}
	var why []lemma
	for _, claim := range s.between(code, i) {
		if !slices.Contains(bounds, claim) {
			why = append(why, s.arithmetic(append(s.denials(bounds), claim)))
		}
	}
	return i, why
}

// between returns the bounds of an interval that do not hold of all codes.
func (s *search) between(code *term.Term, i interval) (literals []*term.Term) {
	if i.lo > 0 {
		literals = append(literals, s.build(term.OpLe, s.number(i.lo), code))
	}
	if i.hi < term.MaxChar {
		literals = append(literals, s.build(term.OpLe, code, s.number(i.hi)))
	}
	return literals
}

// inside returns the borders that divide an interval: each is the first code of a new part.
func inside(i interval, borders []rune) []rune {
	return slices.DeleteFunc(slices.Clone(borders), func(c rune) bool { return int64(c) <= i.lo || int64(c) > i.hi })
}

// splitLetter has a case for each part into which the borders divide the codes of a letter. It returns nil if there is one.
func (s *search) splitLetter(literals []*term.Term, letter *term.Term, borders []rune) *split {
	whole, _ := s.codes(letter, literals)
	borders = inside(whole, borders)
	if len(borders) == 0 {
		return nil
	}
	result := &split{}
	lo := int64(0)
	for _, border := range append(borders, term.MaxChar+1) {
		s.add(result, &sequel{}, literals, s.between(letter.Arg(0), interval{lo, int64(border) - 1}))
		lo = int64(border)
	}
	return result
}

// maxTable is the number of codes up to which a letter that guards compute with is tried as each: those of a byte.
const maxTable = 256

// computedCode returns a variable with few values that some guard divides, multiplies or makes a choice of, or nil.
func (s *search) computedCode(literals []*term.Term) *term.Term {
	for _, literal := range literals {
		if literal.Loose() == nil || s.kindOf(literal) != condition && s.kindOf(literal) != junction {
			continue
		}
		for _, e := range s.computedIn(literal) {
			codes, _ := boundsOn(e, literals)
			if codes.hi-max(codes.lo, 0) < maxTable && isCode(e, literals) {
				return e
			}
		}
	}
	return nil
}

// computedIn returns the variables of a formula that stand in numbers other than sums.
func (s *search) computedIn(f *term.Term) (computed []*term.Term) {
	switch op := f.Op(); {
	case f.Loose() == nil || op == term.OpVar || op == term.OpLen || f.Sort().IsWord():
		return nil
	case f.Sort() != term.Bool && op != term.OpAdd && (op != term.OpMul || !f.Arg(0).IsConst()):
		return f.Loose()
	}
	s.Tick(len(f.Args()))
	for _, arg := range f.Args() {
		computed = append(computed, s.computedIn(arg)...)
	}
	return computed
}

// splitCode tries each value of a code that guards compute with.
func (s *search) splitCode(literals []*term.Term) *split {
	code := s.computedCode(literals)
	if code == nil {
		return nil
	}
	letter := s.letterOf(term.String, code)
	codes, _ := s.codes(letter, literals)
	var borders []rune
	for c := codes.lo + 1; c <= codes.hi; c++ {
		borders = append(borders, rune(c))
	}
	return s.splitLetter(literals, letter, borders)
}

// solveCondition uses an equation that gives the variable of a letter a value: a constant, or a term plus one.
func (d *draft) solveCondition(literal *term.Term) bool {
	if literal.Op() != term.OpEq {
		return false
	}
	for _, e := range slices.Backward(formula.Set(literal.Loose())) {
		if value := d.solveFor(e, literal); value != nil && !mentions(value, e) {
			d.literals = without(d.literals, literal)
			return d.substitute(e, value)
		}
	}
	return false
}

func (d *draft) solveFor(e, literal *term.Term) *term.Term {
	if e.Sort() != term.Int {
		if i := slices.Index(literal.Args(), e); i >= 0 && !e.Sort().IsWord() {
			return literal.Arg(1 - i)
		}
		return nil
	}
	if literal.Arg(0).Sort() != term.Int {
		return nil
	}
	zero := linear.Of(literal.Arg(0)).Sub(linear.Of(literal.Arg(1)))
	k := linear.Form[*term.Term](zero).Coef(e)
	isPlain := func(m linear.Monomial) bool { return m.Coef.Is(1) && (m.Leaf.IsBound() || m.Leaf.Loose() == nil) }
	if !k.Abs().Is(1) {
		return nil
	}
	value := linear.Leaf(e).AddScaled(k.Neg(), zero)
	if !value.IsConst() && (len(value.Monomials) > 1 || !isPlain(value.Monomials[0])) {
		return nil
	}
	return d.Normal.Of(value.Term(d.Store, term.Int))
}

// narrow drops a bound that the others imply, and sees when they leave one value or none.
func (d *draft) narrow(literal *term.Term) bool {
	b, isBound := boundOf(literal)
	if !isBound {
		return false
	}
	others, bounds := boundsOn(b.subject, without(d.literals, literal))
	unless := d.denials(append(bounds, literal))
	all := others.meet(b)
	isExclusion := b.op == term.OpEq && !b.isPositive
	switch {
	case all.lo > all.hi || isExclusion && all == interval{b.value, b.value}:
		return d.refute(d.arithmetic(unless))
	case isExclusion && (b.value < all.lo || b.value > all.hi), !isExclusion && all == others:
		return d.trade(literal, nil)
	case b.subject.IsBound() && all.hi == 0 && all.lo < 0 && isCode(b.subject, d.literals):
		d.lemmas = append(d.lemmas, d.cite("letter-has-code", b.subject))
		d.assume(d.isNatural(b.subject))
		return true
	case all.lo == all.hi && b.subject.IsBound():
		value := d.number(all.lo)
		d.lemmas = append(d.lemmas, d.arithmetic(append(unless, d.Eq(b.subject, value))))
		return d.substitute(b.subject, value)
	}
	return false
}

// conditions returns those among the literals, with what makes a code one.
func (s *search) conditions(literals []*term.Term) (conditions []*term.Term, lemmas []lemma) {
	conditions = formula.Set(s.ofKind(condition, literals))
	for _, literal := range conditions {
		if code := codeIn(literal); code != nil {
			lemmas = append(lemmas, s.cite("letter-has-code", code))
		}
	}
	return conditions, lemmas
}

// checkConditions asks the general prover, unless there are only bounds on variables, which [draft.narrow] has seen.
func (d *draft) checkConditions() {
	conditions, lemmas := d.conditions(d.literals)
	isHard := func(literal *term.Term) bool {
		b, isBound := boundOf(literal)
		isPlain := isBound && b.subject.IsBound() && 0 <= b.value && b.value < term.MaxChar
		return codeIn(literal) == nil && !isPlain
	}
	if !slices.ContainsFunc(conditions, isHard) {
		return
	}
	if f := d.contradiction(conditions, lemmas...); f != nil {
		d.refute(given(f))
	}
}

// maxRemembered is the number of letters that are kept after they have been read, for what they say of those that have not.
const maxRemembered = 3

// forgetLetters drops the conditions on letters that have been read, so that there are finitely many situations.
func (d *draft) forgetLetters() {
	isKept := map[*term.Term]bool{}
	var conditions []*term.Term
	for _, literal := range d.literals {
		if d.kindOf(literal) == condition {
			conditions = append(conditions, literal)
			continue
		}
		for _, v := range literal.Loose() {
			isKept[v] = true
		}
	}
	isGone := func(v *term.Term) bool { return !isKept[v] }
	for _, linked := range graph.Linked(conditions, (*term.Term).Loose) {
		var variables []*term.Term
		for _, literal := range linked {
			variables = append(variables, literal.Loose()...)
		}
		variables = formula.Set(variables)
		gone := slices.DeleteFunc(slices.Clone(variables), func(v *term.Term) bool { return isKept[v] })
		if len(gone) < len(variables) && len(gone) <= maxRemembered {
			for _, v := range gone {
				isKept[v] = true
			}
		}
	}
	d.literals = slices.DeleteFunc(d.literals, func(literal *term.Term) bool { return slices.ContainsFunc(literal.Loose(), isGone) })
}
