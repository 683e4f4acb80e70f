package project

// This file carries languages across links: the atoms on several words, which no tape can test.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/theory/term"
)

// linked returns the strings that an atom relates, if at least two of them are no constants.
func linked(atom *term.Term) []*term.Term {
	if !tape.IsWordRelation(atom) && !atom.IsTransducerCall() {
		return nil
	}
	words := slices.DeleteFunc(slices.Clone(atom.Args()), func(arg *term.Term) bool { return !isString(arg) })
	if len(slices.DeleteFunc(slices.Clone(words), (*term.Term).IsConst)) < 2 {
		return nil
	}
	return words
}

// splitAtLink takes a link that alone ties all its words but one to the target, and carries their languages across it.
func (p *projector) splitAtLink(q problem) (bound, bool) {
	for i, f := range q.facts {
		atom, isPositive := formula.Atom(f.Term)
		words := linked(atom)
		for kept, word := range words {
			far := slices.Delete(slices.Clone(words), kept, kept+1)
			// One root stands for both the target and the word that is kept.
			roots := append([]*term.Term{p.App(term.OpConcat, q.target, word)}, far...)
			byRoot, _, areIndependent := p.separate(q.without(i).facts, nil, roots...)
			if !areIndependent || word.IsConst() || len(p.unknowns(atom)) != len(p.unknownsOfAll(words)) {
				continue
			}
			l := link{atom: atom, isPositive: isPositive, kept: kept, facts: q.facts}
			carried := bound{IsExact: true}
			for j, other := range far {
				b := p.solve(problem{other, byRoot[1+j]})
				l.others = append(l.others, b.Words)
				carried.IsExact = carried.IsExact && b.IsExact
			}
			carried.Words = p.carry(l)
			if carried.Words != nil {
				return p.solveGiven(problem{q.target, byRoot[0]}, word, carried), true
			}
		}
	}
	return bound{}, false
}

// A link is a literal on several words, with the languages of all but one.
type link struct {
	atom       *term.Term
	isPositive bool
	kept       int
	others     []*nfa.NFA
	facts      []fact // that hold beside it
}

// carry returns the values of the kept word for which some values of the others satisfy a link, or nil.
func (p *projector) carry(l link) *nfa.NFA {
	a := p.Automata
	other := l.others[0]
	op := l.atom.Op()
	isWhole := (op == term.OpContains) == (l.kept == 0) // the kept word is the one to search in
	switch {
	case slices.ContainsFunc(l.others, (*nfa.NFA).IsEmpty):
		return a.Empty()
	case op == term.OpApply:
		return p.carryThroughCall(l)
	case op == term.OpEq && l.isPositive:
		return other
	case op == term.OpEq:
		if _, isOneWord := a.Determinize(other).OnlyWord(); isOneWord {
			return a.Complement(other)
		}
		return a.All()
	case op == term.OpLexLt && l.isPositive:
		return p.beside(other, l.kept == 0)
	case op == term.OpLexLt:
		return a.Union(other, p.beside(other, l.kept == 1))
	case !l.isPositive && isWhole && p.isInfinite(other):
		return a.All() // some needle is too long
	}
	return nil
}

func (p *projector) carryThroughCall(l link) *nfa.NFA {
	call := constraint.Call{App: l.atom} // of its literal, only the sign is read
	if !l.isPositive {
		call.Lit = call.Lit.Not()
	}
	set := constraint.Set{Sort: term.String, Calls: []constraint.Call{call}}
	languages := slices.Insert(slices.Clone(l.others), l.kept, p.Automata.All())
	for i, word := range linked(l.atom) {
		// A guard that computes with letters needs to know that they are few.
		known := languages[i]
		if i == l.kept {
			known = p.solve(problem{word, p.factsWithin(l.facts, word)}).Words
		}
		letters := p.Regexes.Star(p.Regexes.Class(known.Letters()))
		set.Memberships = append(set.Memberships, constraint.Membership{Word: word, Language: letters})
	}
	p.Machines.Tabulate(&set)
	machine, _ := p.Machines.Automaton(set.Calls[0])
	if machine == nil {
		return nil
	}
	return machine.Restrict(p.Meter, languages).Language(p.Automata, l.kept)
}

// factsWithin returns the facts that have no unknowns but those of a word.
func (p *projector) factsWithin(facts []fact, word *term.Term) []fact {
	return slices.DeleteFunc(slices.Clone(facts), func(f fact) bool {
		atom, _ := formula.Atom(f.Term)
		return linked(atom) != nil || len(p.unknownsOfAll([]*term.Term{word, f.Term})) > len(p.unknowns(word))
	})
}

// beside returns the words that sort before some word of a language, or after one.
func (p *projector) beside(language *nfa.NFA, isBefore bool) *nfa.NFA {
	p.Meter.Tick(len(language.AllEdges()))
	var b nfa.Builder
	decided := nfa.State(language.Size())
	for q := range decided {
		b.State(isBefore && len(language.Edges(q)) > 0)
		if !isBefore && language.Final(q) {
			b.Edge(q, 0, charset.Max, decided)
		}
		for _, e := range language.Edges(q) {
			b.Edge(q, e.Label.Lo, e.Label.Hi, e.To)
			if isBefore && e.Label.Hi > 0 {
				b.Edge(q, 0, e.Label.Hi-1, decided)
			} else if !isBefore && e.Label.Lo < charset.Max {
				b.Edge(q, e.Label.Lo+1, charset.Max, decided)
			}
		}
	}
	b.Edge(b.State(true), 0, charset.Max, decided)
	return p.Automata.Finish(&b)
}
