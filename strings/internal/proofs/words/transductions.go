package words

// This file lets replacements, changes of case and reversals read the first letter of their argument.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

func isTransduction(t *term.Term) bool {
	switch t.Op() {
	case term.OpToLower, term.OpToUpper, term.OpRev:
		return true
	case term.OpReplaceAll, term.OpReplaceRe, term.OpReplaceReAll:
		return t.Sort() == term.String && t.Arg(1).IsGround()
	}
	return false
}

// transductions returns those in the words, inner ones first.
func (s *search) transductions(words ...word) (found []*term.Term) {
	for _, w := range words {
		for _, symbol := range w {
			if isTransduction(symbol) {
				found = append(append(found, s.transductions(s.spell(symbol.Arg(0)))...), symbol)
			}
		}
	}
	return found
}

// A reading is a term that equals a transduction or a call, under the given formulas.
type reading struct {
	result   *term.Term
	formulas []*term.Term
	lemmas   []lemma
}

func (d *draft) transduce(literal *term.Term) bool {
	for _, t := range d.transductions(d.tracks(literal)...) {
		if readings := d.readings(t, d.literals); len(readings) == 1 {
			d.lemmas = append(d.lemmas, readings[0].lemmas...)
			d.assume(readings[0].formulas...)
			return d.substitute(t, readings[0].result)
		}
	}
	return false
}

// splitTransduction splits on what a transduction needs to know of its first letter, and else on whether a match starts there.
func (s *search) splitTransduction(literals []*term.Term, t *term.Term) *split {
	input := s.spell(t.Arg(0))
	if input.lead() == 0 || t.Op() == term.OpRev {
		return nil
	}
	if result := s.splitLetter(literals, input[0], s.bordersFor(t)); result != nil {
		return result
	}
	result := &split{}
	for _, r := range s.readings(t, literals) {
		d := draft{search: s, literals: slices.Clone(literals), lemmas: r.lemmas}
		d.substitute(t, r.result)
		d.assume(r.formulas...)
		result.lemmas = append(result.lemmas, d.lemmas...)
		if !d.isRefuted {
			s.add(result, &sequel{}, d.literals)
		}
	}
	return result
}

// A caseChange shifts the codes of an interval.
type caseChange struct {
	rule string
	interval
	shift int64
}

var caseChanges = map[term.Op]caseChange{
	term.OpToLower: {"lower-first-letter", interval{'A', 'Z'}, 'a' - 'A'},
	term.OpToUpper: {"upper-first-letter", interval{'a', 'z'}, 'A' - 'a'},
}

func (s *search) bordersFor(t *term.Term) []rune {
	if change, isChange := caseChanges[t.Op()]; isChange {
		return []rune{rune(change.lo), rune(change.hi + 1)}
	}
	return s.borders(s.exprs.FromTerm(t.Arg(1)))
}

// readings returns the cases of a transduction, or nil if too little is known of its first letter.
func (s *search) readings(t *term.Term, literals []*term.Term) []reading {
	input := s.spell(t.Arg(0))
	switch {
	case t.Op() == term.OpRev:
		return s.reversals(t)
	case t.Op() == term.OpReplaceAll:
		general := s.App(term.OpReplaceReAll, t.Arg(0), s.App(term.OpToRe, t.Arg(1)), t.Arg(2))
		return []reading{{result: general, lemmas: []lemma{s.cite("replace-all-by-pattern", t.Args()...)}}}
	case t.Op() == term.OpReplaceRe && s.exprs.FromTerm(t.Arg(1)).Nullable:
		return []reading{{result: s.App(term.OpConcat, t.Arg(2), t.Arg(0)), lemmas: []lemma{s.cite("pattern-matched", t.Args()...)}}}
	case len(input) == 0: // the replacement is no constant, or the normal form would have found this
		rule := "pattern-missed"
		if t.Op() == term.OpReplaceReAll {
			rule = "patterns-end"
		}
		return []reading{{result: t.Arg(0), lemmas: []lemma{s.cite(rule, t.Args()[1:]...)}}}
	case !isLetter(input[0]):
		return nil
	}
	codes, why := s.codes(input[0], literals)
	if codes.lo > codes.hi || len(inside(codes, s.bordersFor(t))) > 0 {
		return nil
	}
	if change, isChange := caseChanges[t.Op()]; isChange {
		return []reading{s.changeCase(t, change, codes, why)}
	}
	return s.matchings(t, literals)
}

// reversals takes a reversal down to the variables.
func (s *search) reversals(t *term.Term) []reading {
	input := s.spell(t.Arg(0))
	first, rest := input[0], s.join(t.Sort(), input[1:])
	switch {
	case len(input) > 1:
		parts := s.App(term.OpConcat, s.App(term.OpRev, rest), s.App(term.OpRev, first))
		return []reading{{result: parts, lemmas: []lemma{s.cite("reverse-parts", first, rest)}}}
	case isLetter(first):
		isShort := s.arithmetic(append(s.unlessLetters(input), s.App(term.OpLe, s.length(first), s.number(1))))
		return []reading{{result: first, lemmas: []lemma{s.cite("reverse-short", first), isShort}}}
	case first.Op() == term.OpRev:
		return []reading{{result: first.Arg(0), lemmas: []lemma{s.cite("reverse-twice", first.Arg(0))}}}
	}
	return nil
}

func (s *search) changeCase(t *term.Term, change caseChange, codes interval, why []lemma) reading {
	input := s.spell(t.Arg(0))
	letter := input[0]
	code := s.elementOf(letter)
	tail := s.join(term.String, input[1:])
	isShifted := s.build(term.OpAnd, s.between(code, change.interval)...)
	if change.lo <= codes.lo && codes.hi <= change.hi {
		letter = s.letterOf(term.String, s.App(term.OpAdd, code, s.number(change.shift)))
	} else {
		isShifted = s.Normal.Not(isShifted)
	}
	if !isShifted.IsConst() {
		why = append(why, s.arithmetic(append(s.denials(s.between(code, codes)), isShifted)))
	}
	return reading{
		result:   s.App(term.OpConcat, letter, s.App(t.Op(), tail)),
		formulas: []*term.Term{s.isOneLetter(letter)},
		lemmas:   append(why, s.cite(change.rule, code, tail)),
	}
}

// matchings returns the case that a match starts at the first letter, and the case that none does, if that letter allows them.
func (s *search) matchings(t *term.Term, literals []*term.Term) (readings []reading) {
	input := s.spell(t.Arg(0))
	pattern, replacement := t.Arg(1), t.Arg(2)
	first, tail := input[0], s.join(term.String, input[1:])
	rest, why := s.derivative(first, pattern, literals)
	skipping, advancing := "pattern-skips", "pattern-advances"
	sought := pattern
	advanced := s.App(term.OpReplaceRe, tail, rest, replacement)
	if t.Op() == term.OpReplaceReAll {
		skipping, advancing = "patterns-skip", "patterns-advance"
		sought = s.App(term.OpReInter, pattern, s.App(term.OpReConcat, s.App(term.OpReAllChar), s.App(term.OpReAll)))
		afterMatch := s.App(term.OpReplaceRe, tail, rest, s.Store.Empty(term.String))
		advanced = s.App(term.OpConcat, replacement, s.App(t.Op(), afterMatch, pattern, replacement))
	}
	// Whether the word starts with a match is a membership of its tail.
	starts := s.build(term.OpReConcat, sought, s.App(term.OpReAll))
	goesOn := s.exprs.Concat(s.exprs.FromTerm(rest), s.exprs.All)
	matches := s.member(tail, goesOn)
	codes, _ := s.codes(first, literals)
	why = append(why,
		s.cite("derivative", s.elementOf(first), s.number(codes.lo), s.number(codes.hi), starts, s.termOf(goesOn)),
		s.cite("member-after", first, tail, starts, s.termOf(goesOn)), s.trivially(tail, goesOn))
	if matches != s.Store.Bool(false) {
		rule := s.cite(advancing, first, tail, pattern, rest, replacement)
		readings = append(readings, reading{advanced, []*term.Term{matches}, append(slices.Clip(why), rule)})
	}
	if matches != s.Store.Bool(true) {
		skipped := s.App(term.OpConcat, first, s.App(t.Op(), tail, pattern, replacement))
		rule := s.cite(skipping, first, tail, pattern, replacement)
		readings = append(readings, reading{skipped, []*term.Term{s.Normal.Not(matches)}, append(slices.Clip(why), rule)})
	}
	return readings
}
