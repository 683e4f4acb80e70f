// Package domain solves constraint satisfaction problems (CSPs) on strings that each have only a few
// values, such as one letter or a name from a list. A SAT core chooses among the values.
// It is a row of the final check, and also helps a search that never gets that far (rows.go).
//
// This file finds the CSP in the assertions, values.go lists the values, distinct.go counts
// them, and encode.go makes clauses of the constraints. Since an atom is only ever evaluated, it may use any operator.
package domain

import (
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// RuleNoChoice is that of conflicts which the SAT core finds.
var RuleNoChoice = &theory.Rule{Name: "finite-domains", Why: "each word has only a few values, and no choice among them satisfies all this"}

const (
	// MaxLetters is the length of the longest value. Longer words are no longer items of a list.
	MaxLetters = 64
	// trimSteps are for finding the constraints of a refutation, on top of those that it took.
	trimSteps = 100_000
	// proposalChecks is how many final checks the search keeps to a solution. The pieces that
	// lemmas have cut the words into need some of them to find their lengths.
	proposalChecks = 200
)

// A variable is a string of bounded length, or a Boolean variable.
type variable struct {
	term  *term.Term
	facts []premise.Fact

	isCompared bool // some atom does more with it than match it against a pattern
	values     []*term.Term
	isComplete bool      // every value that it can have is listed, or acts like one that is
	choices    []sat.Lit // by value
}

// A CSP is the part of the assertions that speaks only of variables with few values.
type CSP struct {
	*row.View
	out    *row.Reply
	reader *premise.Reader

	bounded     map[*term.Term]*variable
	variables   []*variable // those in the constraints
	constraints []*term.Term
	closed      map[*term.Term]bool // whether a term holds only such variables
}

func newCSP(view *row.View, out *row.Reply) *CSP {
	return &CSP{
		View: view, out: out, reader: &premise.Reader{Regexes: view.Regexes},
		bounded: map[*term.Term]*variable{}, closed: map[*term.Term]bool{},
	}
}

// noteBounded adds the variables whose length the formulas bound, unless it knows them.
func (p *CSP) noteBounded(formulas []*term.Term) {
	var candidates []*variable
	byTerm := map[*term.Term]*variable{}
	for _, f := range formulas {
		fact, ok := p.reader.Fact(f)
		if !ok || fact.Word.Op() != term.OpVar || p.bounded[fact.Word] != nil {
			continue
		}
		if byTerm[fact.Word] == nil {
			byTerm[fact.Word] = &variable{term: fact.Word}
			candidates = append(candidates, byTerm[fact.Word])
		}
		byTerm[fact.Word].facts = append(byTerm[fact.Word].facts, fact)
	}
	for _, v := range candidates {
		if _, most := p.reader.Language(v.facts).Bounds(); most <= MaxLetters {
			p.bounded[v.term] = v
		}
	}
}

// noteConstraints takes the closed formulas that are not part of a domain.
func (p *CSP) noteConstraints(formulas []*term.Term) {
	for _, f := range formulas {
		fact, isFact := p.reader.Fact(f)
		isInDomain := isFact && p.bounded[fact.Word] != nil && slices.Contains(p.bounded[fact.Word].facts, fact)
		if !isInDomain && p.isClosed(f) {
			p.constraints = append(p.constraints, p.spelledOut(f)...)
		}
	}
	p.variables = p.variablesOf(p.constraints...)
}

// isClosed reports whether values for the variables of the CSP may fix that of t.
func (p *CSP) isClosed(t *term.Term) bool {
	closed, ok := p.closed[t]
	if ok {
		return closed
	}
	p.Meter.Tick(2 + len(t.Args()))
	switch {
	case t.Op() == term.OpVar:
		closed = p.bounded[t] != nil || t.Sort() == term.Bool
	case t.Op() == term.OpApply || t.IsBinder():
	default:
		closed = !slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return !p.isClosed(arg) })
	}
	p.closed[t] = closed
	return closed
}

// variablesOf returns the variables in closed terms.
func (p *CSP) variablesOf(terms ...*term.Term) (variables []*variable) {
	term.Walk(func(t *term.Term) {
		p.Meter.Tick(4)
		if t.Op() != term.OpVar {
			return
		}
		if p.bounded[t] == nil {
			p.bounded[t] = &variable{term: t}
		}
		variables = append(variables, p.bounded[t])
	}, terms...)
	return variables
}

// covers reports whether the constraints hold several of the words, and no string variable of the user's is missing.
func (p *CSP) covers(words []*term.Term) bool {
	held := map[*term.Term]bool{}
	for _, v := range p.variables {
		held[v.term] = true
	}
	count := 0
	for _, w := range words {
		switch {
		case held[w]:
			count++
		case w.Op() == term.OpVar && !w.IsAuxiliary() && p.bounded[w] == nil:
			return false
		}
	}
	return count > 1
}

// isSettled reports whether the search has given all the strings values already.
func (p *CSP) isSettled() bool {
	return !slices.ContainsFunc(p.variables, func(v *variable) bool {
		return v.term.Sort() == term.String && p.State.Equalities().Constant(v.term) == nil
	})
}

// solve refutes the CSP or leads the search to a solution, and reports whether that is news.
func (p *CSP) solve() bool {
	if !p.listValues() {
		return false
	}
	phases, hallSet := p.matchDistinct()
	if hallSet != nil && p.refuteFormulas(RuleTooFew, hallSet) {
		return true
	}
	before := p.Meter.Used()
	e := newEncoding(p)
	e.setPhases(phases)
	for _, f := range p.constraints {
		e.add(e.literal(f))
	}
	switch e.core.Solve(p.Meter.Context()) {
	case sat.Sat:
		equations := make([]*term.Term, len(p.variables))
		for i, v := range p.variables {
			equations[i] = p.Same(v.term, v.values[e.chosen(v)])
		}
		return p.out.Prefer(p.And(equations...), proposalChecks)
	case sat.Unsat:
		defer p.Meter.Resume(p.Meter.Suspend()) // a refutation must not be lost to the end of the turn
		needed := p.constraints
		p.Meter.Try(trimSteps+p.Meter.Used()-before, func() { needed = p.neededConstraints() })
		return p.refuteFormulas(RuleNoChoice, needed)
	}
	return false
}

// neededConstraints refutes the CSP again, now with the constraints as assumptions. That is
// slower, since learnt clauses must name them, but it shows which of them take part.
func (p *CSP) neededConstraints() []*term.Term {
	e := newEncoding(p)
	assumed := make([]sat.Lit, len(p.constraints))
	for i, f := range p.constraints {
		assumed[i] = e.literal(f)
	}
	if e.core.Solve(p.Meter.Context(), assumed...) != sat.Unsat {
		return p.constraints
	}
	isFailed := map[sat.Lit]bool{}
	for _, l := range e.core.Failed() {
		isFailed[l] = true
	}
	return slices.DeleteFunc(slices.Clone(p.constraints), func(f *term.Term) bool { return !isFailed[e.literal(f)] })
}

// refuteFormulas states that the formulas leave their variables no values, unless some values were not listed.
func (p *CSP) refuteFormulas(rule *theory.Rule, formulas []*term.Term) bool {
	formulas = slices.Clip(formulas)
	for _, v := range p.variablesOf(formulas...) {
		if !v.isComplete {
			return false
		}
		formulas = append(formulas, premise.Formulas(v.facts)...)
	}
	return p.out.Refute(rule, formulas)
}
