package domain

import (
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

// Applies reports whether a component may be a CSP. One that is none is declined after one walk over the assertions.
func Applies(p *row.Problem) bool { return p.Sort == term.String && len(p.Relevant.Words) > 2 }

// Solve is the row for a component.
func Solve(component *row.Problem, out *row.Reply) {
	p := find(component.View, out)
	if p.covers(component.Relevant.Words) && !p.isSettled() {
		p.solve()
	}
}

// find returns the CSP in the assertions, under the assignment of a final check.
func find(view *row.View, out *row.Reply) *CSP {
	p := newCSP(view, out)
	p.noteBounded(premise.Conjuncts(p.State))
	p.noteBounded(premise.Chosen(p.State, p.reader.IsFact))
	if len(p.bounded) > 1 {
		p.noteConstraints(premise.Chosen(p.State, p.isClosed))
	}
	return p
}

// leastEquations between a string variable and a constant are a sign of lists.
const leastEquations = 16

// Lists is for names from lists. Those are equations to the engine's own core, which may search
// among them for ever without reaching a final check. Its zero value has seen none.
type Lists struct{ equations int }

// Register takes note of a term.
func (l *Lists) Register(t *term.Term) {
	if t.Op() == term.OpEq && t.Arg(0).Op() == term.OpVar && t.Arg(1).IsConst() && t.Arg(1).Sort() == term.String {
		l.equations++
	}
}

// AreMany reports whether [SolveConjuncts] applies.
func (l *Lists) AreMany(*row.Problem) bool { return l.equations >= leastEquations }

// SolveConjuncts is the row that interrupts the search, for the CSP that holds under every assignment.
func SolveConjuncts(whole *row.Problem, out *row.Reply) {
	p := newCSP(whole.View, out)
	conjuncts := premise.Conjuncts(p.State)
	p.noteBounded(conjuncts)
	if len(p.bounded) > 1 {
		p.noteConstraints(conjuncts)
		p.solve()
	}
}
