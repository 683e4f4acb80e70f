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
	isTest bool       // it stands in a clause, and is no equation for an argument
}

type vocabulary struct {
	*clause.System
	phrases    map[*clause.Predicate][]phrase
	constants  []num.Rat
	isInput    map[*term.Term]bool // of parameters
	varies     map[*term.Term]bool // a rule computes the parameter, here or before
	isStanding map[*term.Term]bool // of formulas over parameters
	isSigned   bool                // some clause compares bit-vectors with a sign
}

func newVocabulary(system *clause.System) *vocabulary {
	v := &vocabulary{
		System: system, phrases: map[*clause.Predicate][]phrase{},
		isInput: map[*term.Term]bool{}, varies: map[*term.Term]bool{}, isStanding: map[*term.Term]bool{},
	}
	for range carryRounds {
		for _, c := range system.Clauses {
			v.noteInputs(c)
			v.noteChanges(c)
		}
	}
	v.noteStanding()
	for _, c := range system.Goals() {
		v.collect(c)
	}
	for _, c := range system.Clauses {
		if c.Head != nil {
			v.collect(c)
		}
	}
	for range carryRounds {
		for _, c := range system.Clauses {
			v.carry(c)
		}
	}
	for _, c := range system.Goals() {
		v.anticipate(c)
	}
	v.constants = sorted(v.constants)
	return v
}

func (v *vocabulary) collect(c *clause.Clause) {
	var found []*term.Term
	term.Walk(func(t *term.Term) {
		v.Meter.Tick(4)
		v.isSigned = v.isSigned || t.Op() == term.OpBVSLt || t.Op() == term.OpBVSLe
		if t.Sort() == term.Bool && !clause.IsConnective(t) || isRead(t) {
			found = append(found, t)
		}
	}, v.unwrapped(c.Terms())...)
	v.collectConstants(c)
	constraints := v.unwrapped(c.Constraints)
	found = append(found, constraints...)
	for _, a := range c.Atoms() {
		outwards := a.Outwards()
		for _, t := range v.Rename(found, outwards) {
			v.note(a.Predicate, phrase{term: t, isGoal: c.Head == nil, isTest: true})
		}
		// The parameter of an argument that is no variable is equal to it.
		for i, arg := range v.Rename(v.unwrapped(a.Args), outwards) {
			v.note(a.Predicate, phrase{term: v.Eq(a.Params[i], arg)})
		}
	}
	for _, a := range c.Body {
		isForeign := func(f *term.Term) bool { return !a.Owns(f) || v.isStanding[f] }
		guard := v.And(slices.DeleteFunc(v.Rename(constraints, a.Outwards()), isForeign)...)
		v.note(a.Predicate, phrase{term: guard, isGoal: c.Head == nil})
	}
}

// noteStanding finds the constraints that each rule of a predicate puts on its head, such as those of a parameter's type.
func (v *vocabulary) noteStanding() {
	for _, p := range v.Predicates {
		rules := v.Rules(p)
		counts := map[*term.Term]int{}
		for _, rule := range rules {
			var constraints set
			constraints.add(v.Rename(rule.Constraints, rule.Head.Outwards())...)
			for _, f := range constraints.list {
				counts[f]++
				v.isStanding[f] = counts[f] == len(rules)
			}
		}
	}
}

// noteChanges finds the parameters to which a rule passes anything but one that stays as it is.
func (v *vocabulary) noteChanges(c *clause.Clause) {
	if c.Head == nil || len(c.Body) == 0 {
		return
	}
	stays := map[*term.Term]bool{}
	for _, a := range c.Body {
		for i, x := range a.Args {
			stays[x] = !v.varies[a.Params[i]]
		}
	}
	for i, arg := range c.Head.Args {
		if !stays[arg] {
			v.varies[c.Head.Params[i]] = true
		}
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

func isRead(t *term.Term) bool {
	return t.Op() == term.OpAt || t.Op() == term.OpSubstr || t.Op() == term.OpNth
}

func (v *vocabulary) note(p *clause.Predicate, found phrase) {
	found.term = v.normal(found.term)
	if found.root == nil {
		found.root = found.term
	}
	known := v.phrases[p]
	v.Meter.Tick(20 + len(known))
	if at := slices.IndexFunc(known, func(old phrase) bool { return old.term == found.term }); at >= 0 {
		known[at].isTest = known[at].isTest || found.isTest
	} else if len(known) < maxPhrases && !found.term.IsGround() && p.Owns(found.term) {
		v.phrases[p] = append(known, found)
	}
}

// normal gives one spelling to a formula and its negation, and to a comparison however its terms are placed.
func (v *vocabulary) normal(t *term.Term) *term.Term {
	t, _ = formula.Atom(t)
	difference, isComparison := clause.Difference(t)
	switch op := t.Op(); {
	case !isComparison:
	case op == term.OpLe, op == term.OpLt:
		t = linear.AtMostZero(v.Store, difference, op == term.OpLt)
	default:
		t = linear.IsZero(v.Store, difference)
	}
	t, _ = formula.Atom(t)
	return t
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

// readsCode reports whether a phrase holds the code of a letter.
func (f phrase) readsCode() (reads bool) {
	term.Walk(func(t *term.Term) { reads = reads || t.Op() == term.OpToCode }, f.term)
	return reads
}
