package project

// This file removes the links between words, which no tape can test: equations, occurrences of one in another, and calls of transducers.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/theory/term"
)

// solveEquation puts the value that a fact gives a variable in its place.
func (p *projector) solveEquation(q problem) (bound, bool) {
	for i, f := range q.facts {
		if v, value := p.definition(f); v != nil {
			return p.solve(p.substitute(q.without(i), v, value)), true
		}
	}
	return bound{}, false
}

func (p *projector) definition(f fact) (variable, value *term.Term) {
	atom, isPositive := formula.Atom(f.Term)
	switch {
	case f.In != nil:
		return nil, nil
	case atom.Op() == term.OpVar:
		return atom, p.Bool(isPositive)
	case atom.Op() != term.OpEq || !isPositive && atom.Arg(0).Sort() != term.Bool:
		return nil, nil
	case atom.Arg(0).Sort().IsNumeric():
		return p.linearDefinition(atom)
	}
	for i, side := range atom.Args() {
		if other := atom.Arg(1 - i); side.Op() == term.OpVar && !p.holds(other, side) {
			if !isPositive {
				other = p.Not(other)
			}
			return side, other
		}
	}
	return nil, nil
}

func (p *projector) linearDefinition(equation *term.Term) (variable, value *term.Term) {
	zero := linear.Of(equation.Arg(0)).Sub(linear.Of(equation.Arg(1)))
	for _, m := range zero.Monomials {
		isSolvable := m.Leaf.Sort() == term.Real || zero.HasIntLeaves() && m.Coef.Abs().Is(1)
		if m.Leaf.Op() != term.OpVar || !isSolvable {
			continue
		}
		value = linear.Leaf(m.Leaf).AddScaled(m.Coef.Inv().Neg(), zero).Term(p.Store, m.Leaf.Sort())
		if !p.holds(value, m.Leaf) {
			return m.Leaf, value
		}
	}
	return nil, nil
}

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
			if carried.Words = p.carry(l); carried.Words != nil {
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
	a, other := p.Automata, l.others[0]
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
	case op != term.OpLexLt && !l.isPositive && isWhole && p.isInfinite(other):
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

// openLink turns an occurrence into an equation, and an equation with a concatenation into slices of its other side.
func (p *projector) openLink(q problem) (bound, bool) {
	if len(p.unknownsOfAll(q.terms())) < 2 {
		return bound{}, false
	}
	for i, f := range q.facts {
		if linked(f.Term) == nil || len(p.unknowns(f.Term)) < 2 {
			continue
		}
		if equation := p.occurrence(f.Term); equation != nil {
			return p.solve(q.without(i).with(equation)), true
		}
		if f.Term.Op() != term.OpEq {
			continue
		}
		whole, row := f.Term.Arg(0), f.Term.Arg(1)
		if !p.isPattern(row, whole) || p.isPattern(whole, row) && len(whole.Args()) > len(row.Args()) {
			whole, row = row, whole
		}
		if p.isPattern(row, whole) {
			return p.solve(p.sliced(q.without(i), whole, row.Args())), true
		}
	}
	return bound{}, false
}

// occurrence returns the equation that says that a needle occurs, or nil for any other atom.
func (p *projector) occurrence(atom *term.Term) *term.Term {
	around := func() *term.Term { return p.Var("around", term.String) }
	switch atom.Op() {
	case term.OpContains:
		return p.App(term.OpEq, atom.Arg(0), p.App(term.OpConcat, around(), atom.Arg(1), around()))
	case term.OpPrefixOf:
		return p.App(term.OpEq, atom.Arg(1), p.App(term.OpConcat, atom.Arg(0), around()))
	case term.OpSuffixOf:
		return p.App(term.OpEq, atom.Arg(1), p.App(term.OpConcat, around(), atom.Arg(0)))
	}
	return nil
}

// isPattern reports whether a concatenation has a variable part that another string lacks.
func (p *projector) isPattern(row, whole *term.Term) bool {
	return row.Op() == term.OpConcat && slices.ContainsFunc(row.Args(), func(part *term.Term) bool {
		return part.Op() == term.OpVar && !p.holds(whole, part)
	})
}

// sliced adds that some parts make up a string, with an integer for each border that their lengths do not give.
func (p *projector) sliced(q problem, whole *term.Term, parts []*term.Term) problem {
	var start linear.Expr
	var variables, values []*term.Term
	for i, part := range parts {
		var end linear.Expr
		switch rest := p.Concat(term.String, parts[i+1:]...); {
		case part.IsConst():
			end = start.Add(p.Length(part))
		case rest.IsConst():
			end = p.Length(whole).Sub(p.Length(rest))
		default:
			end = linear.Leaf(p.Var("border", term.Int))
		}
		value := p.Substr(whole, start, end.Sub(start))
		q = q.with(p.Le(start, end))
		if part.Op() == term.OpVar && !p.holds(whole, part) && !slices.Contains(variables, part) {
			variables, values = append(variables, part), append(values, value)
		} else {
			q = q.with(p.App(term.OpEq, part, value))
		}
		start = end
	}
	q = q.with(p.Equal(start, p.Length(whole)))
	for i, v := range variables {
		q = p.substitute(q, v, values[i])
	}
	return q
}
