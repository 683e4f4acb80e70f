package guess

// This file collects what the clauses say about each predicate, in terms of its parameters.

import (
	"slices"

	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxPhrases bounds the phrases of one predicate: each is a guess, and may become a stage.
	maxPhrases = 64
	// carryRounds is the number of clauses across which a phrase is sure to be carried.
	carryRounds = 3
)

// A phrase is a formula over the parameters of a predicate, or a letter that a cursor reads.
type phrase struct {
	term   *term.Term
	root   *term.Term // what it was before it was carried to this predicate
	isGoal bool       // it comes from a clause without a head
}

type vocabulary struct {
	*clause.System
	phrases   map[*clause.Predicate][]phrase
	constants []num.Rat
	isInput   map[*term.Term]bool // of parameters
	isSigned  bool                // some clause compares bit-vectors with a sign
}

func newVocabulary(system *clause.System) *vocabulary {
	v := &vocabulary{System: system, phrases: map[*clause.Predicate][]phrase{}, isInput: map[*term.Term]bool{}}
	for _, c := range append(system.Goals(), system.Clauses...) {
		v.collect(c)
	}
	for range carryRounds {
		for _, c := range system.Clauses {
			v.carry(c)
			v.noteInputs(c)
		}
	}
	v.constants = sorted(v.constants)
	return v
}

func (v *vocabulary) collect(c *clause.Clause) {
	var found []*term.Term
	term.Walk(func(t *term.Term) {
		v.Meter.Tick(4)
		v.isSigned = v.isSigned || t.Op() == term.OpBVSLt || t.Op() == term.OpBVSLe
		if t.Sort() == term.Bool && !isConnective(t) || isRead(t) {
			found = append(found, t)
		}
	}, c.Terms()...)
	v.collectConstants(c)
	found = append(found, c.Constraints...)
	for _, a := range c.Atoms() {
		outwards := a.Outwards()
		for _, t := range v.Rename(found, outwards) {
			v.note(a.Predicate, phrase{term: t, isGoal: c.Head == nil})
		}
		// The parameter of an argument that is no variable is equal to it.
		for i, arg := range v.Rename(a.Args, outwards) {
			v.note(a.Predicate, phrase{term: v.Eq(a.Params[i], arg)})
		}
	}
	for _, a := range c.Body {
		isForeign := func(f *term.Term) bool { return !a.Owns(f) }
		guard := v.And(slices.DeleteFunc(v.Rename(c.Constraints, a.Outwards()), isForeign)...)
		v.note(a.Predicate, phrase{term: guard, isGoal: c.Head == nil})
	}
}

// collectConstants leaves out those that are compared with the code of a letter. They bound no counter.
func (v *vocabulary) collectConstants(c *clause.Clause) {
	isCode := map[*term.Term]bool{}
	term.Walk(func(t *term.Term) {
		holdsCode := slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return isCode[arg] })
		isCode[t] = t.Op() == term.OpToCode || holdsCode && t.Sort() != term.Bool
		if !holdsCode {
			v.noteConstants(t.Args())
		}
	}, c.Terms()...)
	v.noteConstants(c.Terms())
}

func (v *vocabulary) noteConstants(terms []*term.Term) {
	for _, t := range terms {
		switch {
		case t.IsConst() && t.Sort().IsBitVec():
			v.constants = append(v.constants, num.FromBigInt(t.Value().Unsigned()))
		case t.IsConst() && t.Sort() == term.Int:
			v.constants = append(v.constants, linear.Number(t.Value()).Abs())
		}
	}
}

func isConnective(f *term.Term) bool {
	switch f.Op() {
	case term.OpNot, term.OpAnd, term.OpOr, term.OpImplies, term.OpXor, term.OpIte:
		return true
	case term.OpEq:
		return f.Arg(0).Sort() == term.Bool
	}
	return false
}

func isRead(t *term.Term) bool {
	return t.Op() == term.OpAt || t.Op() == term.OpSubstr || t.Op() == term.OpNth
}

func (v *vocabulary) note(p *clause.Predicate, new phrase) {
	new.term, _ = formula.Atom(new.term)
	if new.root == nil {
		new.root = new.term
	}
	known := v.phrases[p]
	v.Meter.Tick(20 + len(known))
	isKnown := slices.ContainsFunc(known, func(old phrase) bool { return old.term == new.term })
	if !isKnown && len(known) < maxPhrases && !new.term.IsGround() && p.Owns(new.term) {
		v.phrases[p] = append(known, new)
	}
}

// carry passes phrases between the predicates of a clause, through the variables that they share.
func (v *vocabulary) carry(c *clause.Clause) {
	for _, from := range c.Atoms() {
		for _, to := range c.Atoms() {
			if from.Predicate == to.Predicate {
				continue
			}
			inwards, outwards := from.Inwards(), to.Outwards()
			for _, p := range v.phrases[from.Predicate] {
				p.term = v.Substitute(v.Substitute(p.term, inwards), outwards)
				v.note(to.Predicate, p)
			}
		}
	}
}

// formulas returns the phrases of p that are formulas and pass a test, each with its negation.
func (v *vocabulary) formulas(p *clause.Predicate, test func(phrase) bool) (literals []*term.Term) {
	for _, f := range v.phrases[p] {
		if f.term.Sort() == term.Bool && test(f) {
			literals = append(literals, f.term, v.Not(f.term))
		}
	}
	return literals
}

// readsLetters reports whether a phrase depends on more of a word than its length.
func (f phrase) readsLetters() (reads bool) {
	isWord := func(t *term.Term) bool { return t.Sort().IsWord() }
	term.Walk(func(t *term.Term) {
		reads = reads || t.Op() != term.OpLen && slices.ContainsFunc(t.Args(), isWord)
	}, f.term)
	return reads
}

// isControl reports whether a phrase tests a flag, or a parameter for one value that is no word.
func (f phrase) isControl() bool {
	if f.term.Op() != term.OpEq {
		return f.term.Op() == term.OpVar
	}
	x, y := f.term.Arg(0), f.term.Arg(1)
	return !x.Sort().IsWord() && (x.Op() == term.OpVar && y.IsGround() || y.Op() == term.OpVar && x.IsGround())
}

// compared returns, for each phrase of p that compares integers, the difference of its sides.
func (v *vocabulary) compared(p *clause.Predicate) (differences []linear.Expr) {
	for _, f := range v.phrases[p] {
		op := f.term.Op()
		if (op == term.OpEq || op == term.OpLe || op == term.OpLt || op == term.OpDistinct) && f.term.Arg(0).Sort() == term.Int {
			differences = append(differences, linear.Of(f.term.Arg(0)).Sub(linear.Of(f.term.Arg(1))))
		}
	}
	return differences
}

// measures returns the integers and bit-vectors of p, the lengths of its words, and the elements that it compares.
func (v *vocabulary) measures(p *clause.Predicate) (measures []linear.Expr) {
	var leaves set
	for _, x := range p.Params {
		switch {
		case x.Sort() == term.Int:
			leaves.add(x)
		case x.Sort().IsBitVec() && v.isSigned:
			leaves.add(v.App(term.OpBVToInt, x))
		case x.Sort().IsBitVec():
			leaves.add(v.App(term.OpBVToNat, x))
		case x.Sort().IsWord():
			leaves.add(v.App(term.OpLen, x))
		}
	}
	for _, difference := range v.compared(p) {
		for _, m := range difference.Monomials {
			if m.Leaf.Op() == term.OpNth || m.Leaf.Op() == term.OpSelect {
				leaves.add(m.Leaf)
			}
		}
	}
	for _, leaf := range leaves.list {
		measures = append(measures, linear.Leaf(leaf))
	}
	return measures
}
