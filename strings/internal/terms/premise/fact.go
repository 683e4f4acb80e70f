package premise

// Many formulas only say that one string lies in a regular language: memberships, equations
// with constants, bounds on its length, and all Boolean combinations of those.

import (
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// A Fact is a formula that holds exactly when Word is in Language.
type Fact struct {
	Formula, Word *term.Term
	Language      *regex.Regex
}

// A Reader recognises facts, and remembers them.
type Reader struct {
	Regexes *regex.Pool

	facts map[*term.Term]Fact
}

// Fact reads a formula as a fact, if it is one.
func (r *Reader) Fact(f *term.Term) (Fact, bool) {
	fact, ok := r.facts[f]
	if !ok {
		fact.Formula = f
		fact.Word, fact.Language = r.read(f)
		if r.facts == nil {
			r.facts = map[*term.Term]Fact{}
		}
		r.facts[f] = fact
	}
	return fact, fact.Language != nil
}

// IsFact reports whether f is a fact.
func (r *Reader) IsFact(f *term.Term) bool {
	_, ok := r.Fact(f)
	return ok
}

// read returns a nil language if f is no fact.
func (r *Reader) read(f *term.Term) (*term.Term, *regex.Regex) {
	switch op := f.Op(); {
	case IsConnective(f):
		return r.readConnective(f)
	case op == term.OpInRe:
		return f.Arg(0), r.Regexes.FromTerm(f.Arg(1))
	case op != term.OpEq && op != term.OpLe || !f.Arg(1).IsConst():
	case f.Arg(0).Sort() == term.String:
		return f.Arg(0), r.Regexes.FromConstant(f.Arg(1))
	case f.Arg(0).Op() == term.OpLen && f.Arg(0).Arg(0).Sort() == term.String:
		return f.Arg(0).Arg(0), r.readLength(op, f.Arg(1))
	}
	return nil, nil
}

func (r *Reader) readLength(op term.Op, bound *term.Term) *regex.Regex {
	most, ok := bound.Int64()
	switch {
	case !ok || most < 0 || most > term.MaxWordLen:
		return nil
	case op == term.OpEq:
		return r.Regexes.Loop(r.Regexes.Any, most, most)
	}
	return r.Regexes.Loop(r.Regexes.Any, 0, most)
}

func (r *Reader) readConnective(f *term.Term) (word *term.Term, language *regex.Regex) {
	var parts []*regex.Regex
	for _, arg := range f.Args() {
		fact, ok := r.Fact(arg)
		if !ok || word != nil && fact.Word != word {
			return nil, nil
		}
		word = fact.Word
		parts = append(parts, fact.Language)
	}
	return word, Combine(r.Regexes, f.Op(), parts)
}

// Combine applies a connective to the languages that its arguments put one word in.
func Combine(p *regex.Pool, connective term.Op, parts []*regex.Regex) *regex.Regex {
	switch connective {
	case term.OpNot:
		return p.Comp(parts[0])
	case term.OpAnd:
		return p.Inter(parts...)
	case term.OpOr:
		return p.Union(parts...)
	case term.OpEq:
		parts = []*regex.Regex{parts[0], parts[1], p.Comp(parts[1])}
	}
	return p.Union(p.Inter(parts[0], parts[1]), p.Inter(p.Comp(parts[0]), parts[2]))
}

// Language returns the words that satisfy all the facts.
func (r *Reader) Language(facts []Fact) *regex.Regex {
	languages := make([]*regex.Regex, len(facts))
	for i, fact := range facts {
		languages[i] = fact.Language
	}
	return r.Regexes.Inter(languages...)
}

// Formulas returns the formulas of the facts.
func Formulas(facts []Fact) []*term.Term {
	formulas := make([]*term.Term, len(facts))
	for i, fact := range facts {
		formulas[i] = fact.Formula
	}
	return formulas
}
