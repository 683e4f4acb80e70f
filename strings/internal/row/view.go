// Package row is all that a procedure of the string theory sees and can do. A row of the table in
// package final is a [Func]: it reads a [Problem], and answers through a [Reply] with words, a
// preference or a clause. The scheduler sets its budget, and unwinds it when that is spent.
package row

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Func is one turn of a procedure.
type Func func(*Problem, *Reply)

// State is the part of a host that only reads. [theory.Host] says what the methods mean.
type State interface {
	Assertions() []*term.Term
	Literal(formula *term.Term) sat.Lit
	Formula(lit sat.Lit) *term.Term
	Truth(lit sat.Lit) sat.Truth
	TrueLiteral(atom *term.Term) sat.Lit
	Equalities() theory.Equalities

	// These are for final checks.
	Relevant() []*term.Term
	Needed() []*term.Term
	Needs(t *term.Term) bool
	Disjunctions() []*term.Term
	Value(t *term.Term) term.Value
	Number(x linear.Expr) num.Rat

	// These are tools, which leave the search as it is.
	Build() formula.Builder
	Meter() *budget.Meter
	Stats() *stats.Table
	Nested(logic theory.Logic) theory.Subsolver
}

// A View is the state of one engine, with the builders of formulas and automata.
type View struct {
	*reduce.Reducer
	State    State
	Machines *transduce.Compiler
	Images   *image.Engine
	// UnfoldsCalls says that no procedure takes parametric calls, which are then only unfolded.
	UnfoldsCalls bool
}

// Clause returns the term under which to cite steps for a lemma as a whole.
func (v *View) Clause(conclusion *term.Term, premises ...sat.Lit) *term.Term {
	literals := []*term.Term{conclusion}
	for _, premise := range premises {
		literals = append(literals, v.State.Formula(premise.Not()))
	}
	return hint.Clause(v.Store, literals)
}

// Denial returns the formula that some of the given ones is false.
func (v *View) Denial(formulas []*term.Term) *term.Term {
	denials := make([]*term.Term, len(formulas))
	for i, f := range formulas {
		denials[i] = v.Not(f)
	}
	return v.Or(denials...)
}

// Holds returns the value of an atom in the candidate model.
func (v *View) Holds(atom *term.Term) bool { return v.State.Value(atom).Bool() }

// Position returns an integer's value, or -1 if no word is that long.
func (v *View) Position(x linear.Expr) int {
	n, fits := v.State.Number(x).Int64()
	if !fits || n < 0 || n > term.MaxWordLen {
		return -1
	}
	return int(n)
}

// Texts returns the values of words of one sort as letters.
func (v *View) Texts(words ...*term.Term) [][]rune {
	alphabet := constraint.NewAlphabet(words[0].Sort(), v.Meter)
	texts := make([][]rune, len(words))
	for i, w := range words {
		texts[i] = alphabet.Text(v.State.Value(w))
		v.Meter.Tick(4 + len(texts[i])/2)
	}
	return texts
}
