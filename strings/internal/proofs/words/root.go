package words

// This file turns a denied clause into the first situation. Each term that stands in a
// word gets a bound variable, so that a cycle can come back to the same formulas with shorter values.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/theory/term"
)

// A root holds what does not change along the graph.
type root struct {
	clause        []*term.Term
	context       []*term.Term    // the literals of the clause that are not about words
	axioms        []*certify.Fact // closed facts that go with them
	links         []*term.Term    // equate the lengths of variables with those in the context
	countsLengths bool
}

// An opening collects the first situation.
type opening struct {
	*search
	literals []*term.Term
	lemmas   []lemma
	names    assignment   // by closed term: its variable
	values   assignment   // the other way round
	leaves   []*term.Term // the words that have names
	measured []*term.Term // formulas in which lengths matter
}

// start returns a situation without formulas, whose one case is the denial of the clause.
func (s *search) start(clause []*term.Term) *situation {
	o := opening{search: s, names: assignment{}, values: assignment{}}
	var denied []*term.Term
	for _, literal := range clause {
		s.clause = append(s.clause, s.Normal.Of(literal))
		denied = append(denied, conjuncts(s.Normal, s.Normal.Not(s.Normal.Of(literal)))...)
	}
	for _, f := range denied {
		if !isAboutWords(f) {
			s.context = append(s.context, s.Normal.Not(f))
		}
	}
	for _, f := range denied {
		if isAboutWords(f) {
			o.assume(f)
		}
	}
	term.Walk(o.explain, s.clause...)
	o.assumeEmpty(denied)
	o.link()
	first := &sequel{to: s.situation(o.literals), values: o.values}
	return &situation{split: &split{lemmas: o.lemmas, cases: []*sequel{first}}}
}

func isAboutWords(f *term.Term) bool {
	atom, _ := formula.Atom(f)
	switch op := atom.Op(); {
	case proof.ConnectiveClauses(atom) > 0:
		return slices.ContainsFunc(atom.Args(), isAboutWords)
	case op == term.OpInRe || op == term.OpContains:
		return atom.Arg(0).Sort() == term.String && atom.Arg(1).IsGround()
	case op == term.OpEq:
		return atom.Arg(0).Sort().IsWord()
	}
	return atom.IsTransducerCall()
}

func (o *opening) assume(f *term.Term) {
	o.literals = append(o.literals, o.abstract(f, true))
}

// abstract returns a formula that follows from f, or for a negative one implies it, once the variables have their values.
func (o *opening) abstract(f *term.Term, isPositive bool) *term.Term {
	switch op := f.Op(); {
	case !isAboutWords(f):
		o.measured = append(o.measured, f)
		return f
	case op == term.OpNot:
		return o.Normal.Not(o.abstract(f.Arg(0), !isPositive))
	case op == term.OpContains:
		o.lemmas = append(o.lemmas, o.cite("member-containing", f.Args()...))
		all := o.App(term.OpReAll)
		return o.abstract(o.build(term.OpInRe, f.Arg(0), o.App(term.OpReConcat, all, o.App(term.OpToRe, f.Arg(1)), all)), isPositive)
	}
	args := slices.Clone(f.Args())
	for i, arg := range args {
		if arg.Sort().IsWord() {
			args[i] = o.word(arg)
		} else if proof.ConnectiveClauses(f) > 0 {
			args[i] = o.abstract(arg, isPositive)
		}
	}
	abstract := o.Normal.Of(o.Store.With(f, args))
	if f.Op() != term.OpEq || !f.Arg(0).Sort().IsWord() || isPositive || !o.needsDifference(f) {
		return abstract
	}
	return o.build(term.OpOr, abstract, o.Normal.Not(o.difference(f.Arg(0), f.Arg(1))))
}

// needsDifference is false for a string and a constant, whose disequation is a
// membership, and for strings that are compared as they are read.
func (o *opening) needsDifference(f *term.Term) bool {
	return f.Arg(0).Sort() != term.String || !o.comparesLetters && !f.Arg(0).IsConst() && !f.Arg(1).IsConst()
}

// difference says that two words differ in their lengths, or in the letter after a common prefix.
func (o *opening) difference(x, y *term.Term) *term.Term {
	sort := x.Sort()
	rule := "first-different-element"
	if sort == term.String {
		rule = "first-different-letter"
	}
	cases := o.Step(rule, x, y, o.Store.BoundVar("i", term.Int))
	at := o.Store.Fresh("at", term.Int)
	o.lemmas = append(o.lemmas, given(cases), given(o.Witness(cases.Written[2], at)))
	before := o.name(o.build(term.OpSubstr, x, o.number(0), at))
	var claims, elements []*term.Term
	for _, side := range []*term.Term{x, y} {
		element := o.Store.BoundVar("e", o.elementAt(side, at).Sort())
		o.values[element] = o.elementAt(side, at)
		letter := o.letterOf(sort, element)
		after := o.name(o.allAfter(side, o.App(term.OpAdd, at, o.number(1))))
		claims = append(claims, o.isOneLetter(letter), o.equal(o.word(side), o.join(sort, word{before, letter, after})))
		elements = append(elements, element)
	}
	claims = append(claims, o.Not(o.equal(elements[0], elements[1])))
	return o.build(term.OpOr, o.abstract(o.Normal.Of(cases.Written[1]), true), o.App(term.OpAnd, claims...))
}

func (s *search) allAfter(t, count *term.Term) *term.Term {
	return s.build(term.OpSubstr, t, count, s.App(term.OpLen, t))
}

// elementAt returns the code or the element at a position.
func (s *search) elementAt(t, position *term.Term) *term.Term {
	if t.Sort() == term.String {
		return s.build(term.OpToCode, s.App(term.OpAt, t, position))
	}
	return s.build(term.OpNth, t, position)
}

func (o *opening) word(t *term.Term) *term.Term {
	w := slices.Clone(o.spell(o.Normal.Of(t)))
	for i, symbol := range w {
		if !symbol.IsConst() && symbol.Op() != term.OpUnit {
			w[i] = o.name(symbol)
		}
	}
	return o.join(t.Sort(), w)
}

func (o *opening) name(t *term.Term) *term.Term {
	if t.IsConst() {
		return t
	}
	if o.names[t] == nil {
		variable := o.Store.BoundVar("w", t.Sort())
		o.isWord[variable] = true
		o.names[t] = variable
		o.values[variable] = t
		o.leaves = append(o.leaves, t)
	}
	return o.names[t]
}

// explain adds what a function says of the words that it takes and gives.
func (o *opening) explain(t *term.Term) {
	switch {
	case t.Loose() != nil || t.IsGround():
	case isReversal(t) && o.reads(t) && o.isInput(t): // so that its reader gets the letters from the front
		o.lemmas = append(o.lemmas, o.cite("reverse-twice", t.Arg(0)))
		o.literals = append(o.literals, o.equal(o.word(t.Arg(0)), o.App(term.OpRev, o.name(t))))
	case isTransduction(t) && o.reads(t):
		args := slices.Clone(t.Args())
		for i, arg := range args {
			if arg.Sort().IsWord() {
				args[i] = o.word(arg)
			}
		}
		o.literals = append(o.literals, o.equal(o.name(t), o.App(t.Op(), args...)))
	case t.Op() == term.OpSubstr:
		o.window(t)
	case t.Op() == term.OpToCode && o.entails(o.build(term.OpLe, o.number(0), t)):
		letter := o.letterOf(term.String, t)
		o.lemmas = append(o.lemmas, o.cite("code-has-letter", t.Arg(0)))
		o.literals = append(o.literals, o.isOneLetter(letter), o.equal(o.word(t.Arg(0)), letter))
	case t.Op() == term.OpNth:
		o.element(t)
	}
}

// isInput reports whether a transducer with an output reads a term.
func (o *opening) isInput(t *term.Term) (found bool) {
	holds := func(arg *term.Term) bool { return arg.Sort().IsWord() && slices.Contains(o.spell(arg), t) }
	term.Walk(func(reader *term.Term) {
		words := slices.DeleteFunc(slices.Clone(reader.Args()), func(arg *term.Term) bool { return !arg.Sort().IsWord() })
		hasOutput := isTransduction(reader) && !isReversal(reader) || reader.IsTransducerCall() && len(words) > 1
		found = found || hasOutput && slices.ContainsFunc(words, holds)
	}, o.clause...)
	return found
}

func (o *opening) entails(f *term.Term) bool {
	why := o.contradiction([]*term.Term{o.Normal.Not(f)})
	if why != nil {
		o.lemmas = append(o.lemmas, given(why))
	}
	return why != nil
}

func (o *opening) window(t *term.Term) {
	around := o.Step("around-window", t.Args()...)
	claims := around.Written[0].Args()
	o.lemmas = append(o.lemmas, given(around))
	o.assume(o.Normal.Of(claims[0]))
	for _, claim := range claims[1:] {
		o.measured = append(o.measured, o.Normal.Of(claim))
		o.axioms = append(o.axioms, o.Derive([]*term.Term{claim}, around))
	}
}

func (o *opening) element(t *term.Term) {
	around := o.Step("around-element", t.Args()...)
	o.lemmas = append(o.lemmas, given(around))
	cases := around.Written
	if o.entails(o.Normal.Not(o.build(term.OpOr, cases[:2]...))) {
		cases = cases[2:]
	}
	o.assume(o.build(term.OpOr, cases...))
}

// assumeEmpty makes an equation of each bound that leaves a string no letter, so that no length has to be carried to it.
func (o *opening) assumeEmpty(denied []*term.Term) {
	for _, leaf := range o.leaves {
		bound := o.build(term.OpLe, o.length(leaf), o.number(0))
		if leaf.Sort() == term.String && slices.Contains(denied, bound) {
			isEmpty := o.equal(leaf, o.Store.Empty(term.String))
			o.lemmas = append(o.lemmas, o.regular(leaf, o.Not(bound), isEmpty))
			o.assume(isEmpty)
		}
	}
}

// link gives a length to each variable whose term is measured. The other terms of the context are constants to the graph.
func (o *opening) link() {
	isMeasured := map[*term.Term]bool{}
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpLen {
			isMeasured[t.Arg(0)] = true
		}
	}, slices.Concat(o.context, o.measured)...)
	for _, leaf := range o.leaves {
		if isMeasured[leaf] {
			o.links = append(o.links, o.equal(o.length(o.names[leaf]), o.length(leaf)))
		}
	}
	o.countsLengths = len(o.links) > 0 || o.onTangle == loosen
}
