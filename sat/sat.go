// Package sat defines what weft asks of a propositional solver.
package sat

import (
	"context"
	"strconv"
)

// A Var is a propositional variable. A core numbers its variables from 0.
type Var int32

// A Lit is a variable v, as 2v, or its negation, as 2v+1.
type Lit int32

// Lit returns the literal that is true when v is.
func (v Var) Lit() Lit { return Lit(v << 1) }

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(l >> 1) }

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Positive reports whether l is a variable and not a negation.
func (l Lit) Positive() bool { return l&1 == 0 }

func (l Lit) String() string {
	if l.Positive() {
		return "v" + strconv.Itoa(int(l.Var()))
	}
	return "-" + l.Not().String()
}

// A Verdict is the answer to a satisfiability question.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Sat
	Unsat
)

// String returns the verdict as SMT-LIB spells it.
func (v Verdict) String() string {
	switch v {
	case Sat:
		return "sat"
	case Unsat:
		return "unsat"
	}
	return "unknown"
}

// A Truth is the value of a literal under a partial assignment.
type Truth int8

// The truth values. Negating one negates the number.
const (
	False      Truth = -1
	Unassigned Truth = 0
	True       Truth = 1
)

// A Core is an incremental propositional solver. No method keeps a slice that it is given.
type Core interface {
	// NewVar returns the next unused variable.
	NewVar() Var
	// AddClause adds a clause for good. It may be empty, or repeat a variable.
	AddClause(lits ...Lit)
	// Solve decides the clauses under assumptions that hold for this call only.
	// It may return Unknown, and should do so soon after ctx is done.
	Solve(ctx context.Context, assumptions ...Lit) Verdict
	// Value reads the model. It is valid after Sat, until the next AddClause or Solve.
	Value(l Lit) bool
	// Failed returns assumptions that contradict the clauses. It is valid after Unsat.
	Failed() []Lit
}

// Online is a core that consults a theory during its search. While a hook runs,
// NewVar and AddClause may be called too; clauses take effect when it returns.
type Online interface {
	Core
	// Attach installs the hooks. It is called once, before any clause is added.
	Attach(Hooks)
	// Truth returns the value of l under the current partial assignment.
	Truth(l Lit) Truth
	// Imply assigns the unassigned literal l, whose reason Hooks.Reason gives on demand.
	Imply(l Lit)
	// Learn adds a clause that the core may forget again.
	Learn(lits ...Lit)
	// SetDecidable says whether a model must give v a value. At first it must.
	SetDecidable(v Var, decidable bool)
}

// Hooks is the theory's side of an [Online] core.
type Hooks interface {
	// Assign reports the literals that became true, in order.
	Assign(lits []Lit)
	// Push opens a decision level, and Pop undoes that many with their assignments.
	Push()
	Pop(levels int)
	// Propagate is called when unit propagation is done. It may imply literals and add clauses.
	Propagate()
	// Reason returns literals, all true before l was implied, that entail l.
	Reason(l Lit) []Lit
	// Phase suggests a value for a decision.
	Phase(v Var) Truth
	// FinalCheck is called when every decidable variable has a value. It returns
	// Sat to accept, Unknown to stop the search, and Unsat to go on after adding
	// a clause or a variable.
	FinalCheck() Verdict
}
