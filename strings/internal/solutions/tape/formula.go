package tape

// This file reads formulas. Negations go down to the atoms, so what is taken to hold can only add words.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// formula returns where f holds, as a relation on the marks of variables.
func (t *tape) formula(f *term.Term) marked.Relation {
	r, isKnown := t.formulas[f]
	if !isKnown {
		t.Meter.Tick(8)
		r = t.keep(t.literal(f))
		t.formulas[f] = r
	}
	return r
}

func (t *tape) literal(f *term.Term) marked.Relation {
	atom, isPositive := formula.Atom(f)
	if atom.Op() == term.OpInRe {
		if language := t.Regexes.FromTerm(atom.Arg(1)); language != nil {
			return t.member(atom.Arg(0), t.signed(t.Regexes.Automaton(language), isPositive))
		}
	}
	if r, isRead := t.throughDominator(Fact{Term: f}); isRead {
		return r
	}
	part := func(i int, isPositive bool) marked.Relation { return t.formula(t.Signed(atom.Arg(i), isPositive)) }
	switch op := atom.Op(); {
	case op == term.OpConst:
		return t.relations.Constant(atom.Value().Bool() == isPositive)
	case op == term.OpAnd, op == term.OpOr:
		return t.connective(atom, isPositive)
	case op == term.OpIte:
		return t.choice(atom.Arg(0), part(1, isPositive), part(2, isPositive))
	case op == term.OpEq && atom.Arg(0).Sort() == term.Bool:
		return t.choice(atom.Arg(0), part(1, isPositive), part(1, !isPositive))
	case IsComparison(atom):
		return t.comparison(atom, isPositive)
	case op == term.OpForall, op == term.OpExists:
		return t.quantifier(atom, isPositive)
	case atom.IsTransducerCall():
		return t.call(atom, isPositive)
	case IsWordRelation(atom):
		return t.wordRelation(atom, isPositive)
	}
	return t.relax(t.always())
}

// IsComparison reports whether an atom compares numbers.
func IsComparison(atom *term.Term) bool {
	op := atom.Op()
	return (op == term.OpEq || op == term.OpLe || op == term.OpLt) && atom.Arg(0).Sort().IsNumeric()
}

// IsWordRelation reports whether an atom relates two strings.
func IsWordRelation(atom *term.Term) bool {
	switch atom.Op() {
	case term.OpEq, term.OpContains, term.OpPrefixOf, term.OpSuffixOf, term.OpLexLt:
		return atom.Arg(0).Sort() == term.String
	}
	return false
}

func (t *tape) signed(language *nfa.NFA, isPositive bool) *nfa.NFA {
	if isPositive {
		return language
	}
	return t.Automata.Complement(language)
}

func (t *tape) connective(f *term.Term, isPositive bool) marked.Relation {
	parts := make([]marked.Relation, len(f.Args()))
	for i, arg := range f.Args() {
		parts[i] = t.formula(t.Signed(arg, isPositive))
	}
	if (f.Op() == term.OpOr) == isPositive {
		return t.anyOf(parts)
	}
	return Fold(parts, t.always(), t.relations.And)
}

func (t *tape) choice(condition *term.Term, then, otherwise marked.Relation) marked.Relation {
	return t.relations.Or(t.relations.And(t.formula(condition), then), t.relations.And(t.formula(t.Not(condition)), otherwise))
}

// quantifier reads one that speaks of a single string variable, and of no function.
func (t *tape) quantifier(q *term.Term, isPositive bool) marked.Relation {
	var free []*term.Term
	term.Walk(func(part *term.Term) {
		t.Meter.Tick(4)
		if part.Op() == term.OpVar && !part.IsBound() || IsUninterpreted(part) {
			free = append(free, part)
		}
	}, q)
	if len(free) != 1 || !isVariable(free[0], term.String) {
		return t.relax(t.always())
	}
	isExistential := q.Op() == term.OpExists
	witnessed := t.eliminate(free[0], t.Signed(t.Open(q), isExistential))
	if isExistential != isPositive && !witnessed.IsExact {
		return t.relax(t.always())
	}
	t.isRelaxed = t.isRelaxed || !witnessed.IsExact
	return t.member(free[0], t.signed(witnessed.Words, isExistential == isPositive))
}

// Open returns the body of a quantifier, with new variables for those that it binds.
func (c *Compiler) Open(q *term.Term) *term.Term {
	witnesses := make([]*term.Term, len(q.Bound()))
	for i, v := range q.Bound() {
		witnesses[i] = c.Var(v.Name(), v.Sort())
	}
	return c.Instantiate(q, witnesses...)
}

// IsUninterpreted reports whether a model has a say in t beyond the values of its arguments and variables.
// It chooses functions, the results that SMT-LIB leaves open, and the sizes of declared sorts.
func IsUninterpreted(t *term.Term) bool {
	if t.Op() == term.OpVar {
		return !t.Sort().HasKnownSize()
	}
	return t.IsOpen() || t.Op() == term.OpApply && !t.IsTransducerCall()
}

// call reads a call of a transducer in which just one track is no constant.
func (t *tape) call(atom *term.Term, isPositive bool) marked.Relation {
	machine, tracks := t.Machines.Predicate(atom, true)
	open := slices.IndexFunc(tracks, func(track *term.Term) bool { return !track.IsConst() })
	if machine == nil || open < 0 {
		return t.relax(t.always())
	}
	languages := make([]*nfa.NFA, len(tracks))
	for i, track := range tracks {
		switch {
		case i == open:
			languages[i] = t.Automata.All()
		case track.IsConst():
			languages[i] = t.Automata.Word(track.Runes())
		default:
			return t.relax(t.always())
		}
	}
	accepted := machine.Restrict(t.Meter, languages).Language(t.Automata, open)
	return t.member(tracks[open], t.signed(accepted, isPositive))
}

// member returns where a string lies in a language, as a relation on the marks of variables.
func (t *tape) member(s *term.Term, language *nfa.NFA) marked.Relation {
	switch {
	case language.IsAll() || language.IsEmpty():
		return t.relations.Constant(language.IsAll())
	case t.IsTransduction(s):
		return t.member(s.Arg(0), t.Images.PreImage(t.Transduction(s), language))
	}
	if r, isRead := t.throughDominator(Fact{s, language}); isRead {
		return r
	}
	if s.Op() == term.OpIte {
		return t.choice(s.Arg(0), t.member(s.Arg(1), language), t.member(s.Arg(2), language))
	}
	var cases []marked.Relation
	for _, c := range t.wordCases(s) {
		cases = append(cases, t.keep(t.within(c.guard, c.value, language)))
	}
	return t.anyOf(cases)
}
