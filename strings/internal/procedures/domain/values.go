package domain

// A word that is only matched against patterns needs one letter from each range that the patterns treat alike.
// Any other needs all its values. Where they are too many, a sample can still give a model, but no refutation.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxValues of one variable: a row of a table takes as many evaluations.
	maxValues = 256
	// A sample has up to maxTypical words of typical letters, one more for each variable, and spareValues.
	maxTypical  = 64
	spareValues = 16
)

// listValues reports whether each variable has a value.
func (p *CSP) listValues() bool {
	borders := p.findBorders()
	var typical charset.Set
	for i, lo := range borders[:len(borders)-1] {
		c := charset.Pick(lo, borders[i+1]-1)
		typical = append(typical, charset.Range{Lo: c, Hi: c})
	}
	typical = charset.Of(typical...)
	for _, v := range p.variables {
		p.listValuesOf(v, typical)
		if len(v.values) == 0 {
			return false
		}
	}
	return true
}

func (p *CSP) listValuesOf(v *variable, typical charset.Set) {
	if v.term.Sort() == term.Bool {
		v.values = []*term.Term{p.Bool(true), p.Bool(false)}
		v.isComplete = true
		return
	}
	language := p.reader.Language(v.facts)
	letters := typical
	if v.isCompared {
		letters = charset.All()
	}
	v.values, v.isComplete = Words(p.Rewriter, language, letters, max(maxValues, len(p.variables)))
	if !v.isComplete && v.isCompared {
		likely, _ := Words(p.Rewriter, language, typical, maxTypical)
		spare := v.values[:min(len(v.values), len(p.variables)+spareValues)]
		v.values = append(likely, slices.DeleteFunc(spare, func(value *term.Term) bool { return slices.Contains(likely, value) })...)
	}
}

// findBorders returns the letters at which some pattern starts to treat letters differently. It also marks the compared variables.
func (p *CSP) findBorders() []rune {
	var languages []*regex.Regex
	seen := map[*term.Term]bool{}
	var visit func(*term.Term)
	visit = func(f *term.Term) {
		if seen[f] {
			return
		}
		seen[f] = true
		if fact, ok := p.match(f); ok {
			languages = append(languages, fact.Language)
		} else if premise.IsConnective(f) {
			for _, arg := range f.Args() {
				visit(arg)
			}
		} else {
			for _, v := range p.variablesOf(f) {
				v.isCompared = true
			}
		}
	}
	for _, f := range p.constraints {
		visit(f)
	}
	for _, v := range p.variables {
		languages = append(languages, p.reader.Language(v.facts))
	}
	borders := []rune{0, charset.Max + 1}
	for _, language := range languages {
		borders = append(borders, p.Regexes.Borders(language)...)
	}
	slices.Sort(borders)
	return slices.Compact(borders)
}

// match reads an atom that matches a row of variables and constants against a pattern.
func (p *CSP) match(f *term.Term) (premise.Fact, bool) {
	if premise.IsConnective(f) {
		return premise.Fact{}, false
	}
	fact, ok := p.reader.Fact(f)
	isCompound := func(part *term.Term) bool { return part.Op() != term.OpVar && !part.IsConst() }
	return fact, ok && !slices.ContainsFunc(rewrite.Parts(fact.Word), isCompound)
}

// Words returns up to limit words of a finite language over some letters, and whether these are all.
func Words(r *rewrite.Rewriter, language *regex.Regex, letters charset.Set, limit int) (words []*term.Term, all bool) {
	var extend func(word []rune, rest *regex.Regex) bool
	extend = func(word []rune, rest *regex.Regex) bool {
		if rest.Nullable() {
			if len(words) == limit {
				return false
			}
			words = append(words, r.Str(slices.Clone(word)))
		}
		var next charset.Set
		for _, e := range r.Regexes.Deterministic(rest) {
			if !r.Regexes.IsEmpty(e.To) {
				next = append(next, charset.Range{Lo: e.Lo, Hi: e.Hi})
			}
		}
		for c := range charset.Of(next...).Intersect(letters).Each {
			r.Meter.Tick(8)
			if !extend(append(word, c), r.Regexes.After(rest, []rune{c})) {
				return false
			}
		}
		return true
	}
	all = extend(nil, language)
	return words, all
}
