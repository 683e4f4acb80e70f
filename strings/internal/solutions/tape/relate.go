package tape

// This file reads equations and other relations between two strings, in the cases where they are regular.

import (
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

func (t *tape) wordRelation(atom *term.Term, isPositive bool) marked.Relation {
	if atom.Op() == term.OpPrefixOf || atom.Op() == term.OpSuffixOf {
		if equation := t.Rewrite(atom); equation != atom {
			return t.formula(t.Signed(equation, isPositive))
		}
	}
	if source, agreeing := t.agreement(atom); agreeing != nil {
		return t.member(source, t.signed(agreeing, isPositive))
	}
	var cases []marked.Relation
	for _, a := range t.wordCases(atom.Arg(0)) {
		for _, b := range t.wordCases(atom.Arg(1)) {
			guard := t.relations.And(a.guard, b.guard)
			if !guard.IsEmpty() {
				cases = append(cases, t.keep(t.relate(guard, atom.Op(), a.value, b.value, isPositive)))
			}
		}
	}
	return t.anyOf(cases)
}

// relate returns the part of a guard in which op holds of two ropes, or does not.
func (t *tape) relate(guard marked.Relation, op term.Op, a, b rope, isPositive bool) marked.Relation {
	textA, isConstantA := a.text()
	textB, isConstantB := b.text()
	switch {
	case isConstantB:
		return t.satisfying(guard, a, t.Make(op, t.hole, t.Str(textB)), isPositive)
	case isConstantA:
		return t.satisfying(guard, b, t.Make(op, t.Str(textA), t.hole), isPositive)
	case op != term.OpEq:
		return t.relax(guard)
	case t.areNested(a, b) || t.areNested(b, a):
		return t.isZero(guard, t.length(a).Sub(t.length(b)), isPositive)
	case isPositive:
		return t.relax(t.isZero(guard, t.length(a).Sub(t.length(b)), true))
	}
	return t.relax(guard)
}

// satisfying returns the part of a guard in which a formula on the hole holds of a rope, or does not.
func (t *tape) satisfying(guard marked.Relation, r rope, f *term.Term, isPositive bool) marked.Relation {
	bound := Bound{IsExact: true}
	switch {
	case !IsWordRelation(f):
		bound = t.languageOfHole(Fact{Term: t.Signed(f, isPositive)})
	case f.Op() == term.OpEq && f.Arg(1).IsConst():
		bound.Words = t.signed(t.Automata.Word(f.Arg(1).Runes()), isPositive)
	case f.Op() == term.OpContains && f.Arg(1).IsConst():
		bound.Words = t.signed(t.containing(f.Arg(1).Runes()), isPositive)
	default:
		return t.relax(guard)
	}
	if !bound.IsExact {
		t.relax(guard)
	}
	return t.within(guard, r, bound.Words)
}

func (t *tape) containing(text []rune) *nfa.NFA {
	return t.Regexes.Automaton(t.Regexes.Containing(t.Regexes.Word(text)))
}

// areNested reports that one of two ropes is a factor of the other, so that they are equal if their lengths are.
func (t *tape) areNested(a, b rope) bool {
	if len(a) != 1 || len(b) != 1 || !a[0].isFactor() || !b[0].isFactor() {
		return false
	}
	x, y := a[0], b[0]
	isWhole := x.from == t.border(x.variable) && x.to == t.border(x.variable+1)
	return x.variable == y.variable && (isWhole || x.from == y.from || x.to == y.to)
}

// agreementLimits say how far one of two outputs may run ahead of the other, and over how many letters.
var agreementLimits = fst.Limits{Delay: 8, Width: fst.MaxDetached}

// agreement reads an equation between the outputs of two chains of transducers on one source, such as x = f(x).
// It returns the sources that satisfy it, or nil.
func (t *tape) agreement(atom *term.Term) (source *term.Term, agreeing *nfa.NFA) {
	source = t.sourceOf(atom.Arg(0))
	if atom.Op() != term.OpEq || source != t.sourceOf(atom.Arg(1)) {
		return nil, nil
	}
	const input, firstOutput, secondOutput = 0, 1, 3
	t.Meter.Fits(func() {
		both := fst.Join(t.Meter, t.chain(atom.Arg(0)), input, t.chain(atom.Arg(1)), input)
		if equal, isExact := both.Identify(t.Meter, firstOutput, secondOutput, agreementLimits); isExact {
			agreeing = equal.Language(t.Automata, input)
		}
	})
	return source, agreeing
}

func (t *tape) sourceOf(s *term.Term) *term.Term {
	for t.Machines.Function(s) != nil {
		s = s.Arg(0)
	}
	return s
}

// chain returns the transducer from the source of a string to the string.
func (t *tape) chain(s *term.Term) *fst.Automaton {
	last := t.Machines.Function(s)
	if last == nil {
		return fst.Identity(t.Meter)
	}
	return fst.Compose(t.Meter, t.chain(s.Arg(0)), last)
}
