package project

// This file splits a problem on the atoms that keep its links from the top.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

// signs are the truth values of a formula that a problem may need.
type signs uint8

const (
	positive signs = 1 << iota
	negative
	bothSigns = positive | negative
)

func (s signs) flipped() signs { return (s&positive)<<1 | (s&negative)>>1 }

// innerAtoms lists the atoms of a problem, except where they are facts.
type innerAtoms struct {
	*projector
	atoms []*term.Term
	signs map[*term.Term]signs
}

func (in *innerAtoms) visit(t *term.Term, s signs) {
	in.Meter.Tick(4)
	if in.signs[t]&s == s || t.IsConst() || t.IsBound() {
		return
	}
	if in.signs[t] == 0 && t.Sort() == term.Bool && !premise.IsConnective(t) && len(t.Loose()) == 0 {
		in.atoms = append(in.atoms, t)
	}
	in.signs[t] |= s
	in.visitArgs(t, s)
}

func (in *innerAtoms) visitArgs(t *term.Term, s signs) {
	if t.IsBinder() {
		in.visit(t.Body(), bothSigns)
		return
	}
	for i, arg := range t.Args() {
		switch op := t.Op(); {
		case op == term.OpNot:
			in.visit(arg, s.flipped())
		case op == term.OpAnd, op == term.OpOr, op == term.OpIte && i > 0:
			in.visit(arg, s)
		default:
			in.visit(arg, bothSigns)
		}
	}
}

func (p *projector) innerAtomsOf(q problem) *innerAtoms {
	in := &innerAtoms{projector: p, signs: map[*term.Term]signs{}}
	in.visit(q.target, bothSigns)
	for _, f := range q.facts {
		atom, _ := formula.Atom(f.Term)
		switch {
		case f.In != nil:
			in.visit(f.Term, bothSigns)
		case premise.IsConnective(atom):
			in.visit(f.Term, positive)
		default:
			in.visitArgs(atom, bothSigns)
		}
	}
	return in
}

// isForeign reports that a tape cannot test an atom, but that a rule may remove it once it is a fact.
func (p *projector) isForeign(atom *term.Term) bool {
	switch {
	case linked(atom) != nil || atom.IsBinder() || p.isOpenMatch(atom):
		return len(p.unknowns(atom)) > 1
	case atom.Op() == term.OpInRe, tape.IsWordRelation(atom), atom.IsTransducerCall():
		return false
	}
	return !tape.IsComparison(atom) || slices.ContainsFunc(p.unknowns(atom), func(u *term.Term) bool {
		return !isString(u) && u.Sort() != term.Int && (u.Sort() != term.Bool || u == p.interpretation)
	})
}

// splitCases splits on an atom that no tape can test. While such an atom is a fact, it splits on any that
// ties two unknowns together, since the link can be removed once nothing else does.
func (p *projector) splitCases(q problem) (bound, bool) {
	in := p.innerAtomsOf(q)
	i := slices.IndexFunc(in.atoms, p.isForeign)
	if i >= 0 {
		return p.splitOn(q, in.atoms[i], in.signs[in.atoms[i]]), true
	}
	hasLink := slices.ContainsFunc(q.facts, func(f fact) bool {
		atom, _ := formula.Atom(f.Term)
		return linked(atom) != nil && len(p.unknowns(atom)) > 1
	})
	if !hasLink {
		return bound{}, false
	}
	mixed := q
	mixed.facts = slices.DeleteFunc(slices.Clone(q.facts), func(f fact) bool { return len(p.unknowns(f.Term)) < 2 })
	if atoms := p.innerAtomsOf(mixed).atoms; len(atoms) > 0 {
		return p.splitOn(q, atoms[0], in.signs[atoms[0]]), true
	}
	return bound{}, false
}

// splitOn leaves the atom out of the case that the problem has no use for: what holds without it holds with it too.
func (p *projector) splitOn(q problem, atom *term.Term, s signs) bound {
	if slices.ContainsFunc(q.facts, func(f fact) bool { return f.Term == atom || f.Term == p.Not(atom) }) {
		s = bothSigns
	}
	then, otherwise := p.substitute(q, atom, p.Bool(true)), p.substitute(q, atom, p.Bool(false))
	if s&positive != 0 {
		then = then.with(atom)
	}
	if s&negative != 0 {
		otherwise = otherwise.with(p.Not(atom))
	}
	return p.solveAny(then, otherwise)
}

// maxValues is the number of values up to which a variable that stands in the way becomes a case for each.
const maxValues = 32

// tryEachValue splits on the variable that has the fewest values by its own facts.
func (p *projector) tryEachValue(q problem) (bound, bool) {
	var variable *term.Term
	var values [][]rune
	for _, v := range p.unknownsOfAll(q.terms()) {
		own, others := p.partition(q.facts, v)
		if !isString(v) || v == q.target && len(others) == 0 {
			continue
		}
		words, areFew := p.listed(p.solve(problem{v, own}).Words, maxValues)
		if areFew && (variable == nil || len(words) < len(values)) {
			variable, values = v, words
		}
	}
	if variable == nil {
		return bound{}, false
	}
	cases := make([]problem, len(values))
	for i, word := range values {
		cases[i] = p.substitute(q, variable, p.Str(word))
	}
	return p.solveAny(cases...), true
}
