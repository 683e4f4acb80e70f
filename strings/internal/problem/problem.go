// Package problem is what the procedures for word equations have in common: a
// conjunction of equations, regular constraints, relations and lengths, and a
// verdict that carries either words or the constraints that it used.
package problem

import (
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// A Var is an index into [Problem.Vars].
type Var int32

// A Symbol is a letter, as its code point, or a variable, as a negative number.
type Symbol int32

// Symbol returns v as a symbol.
func (v Var) Symbol() Symbol { return Symbol(^v) }

// IsVar reports whether s is a variable.
func (s Symbol) IsVar() bool { return s < 0 }

// Var returns the variable that s is.
func (s Symbol) Var() Var { return Var(^s) }

// A Word is a concatenation of letters and variables. It is never changed in place.
type Word []Symbol

// Letters returns the word that spells text.
func Letters(text []rune) Word {
	w := make(Word, len(text))
	for i, c := range text {
		w[i] = Symbol(c)
	}
	return w
}

// Substitute returns w with each occurrence of v replaced.
func (w Word) Substitute(v Var, by Word) Word {
	if !slices.Contains(w, v.Symbol()) {
		return w
	}
	out := make(Word, 0, len(w)+len(by))
	for _, s := range w {
		if s == v.Symbol() {
			out = append(out, by...)
		} else {
			out = append(out, s)
		}
	}
	return out
}

// Eval returns the text of w, given a word for each variable.
func (w Word) Eval(words [][]rune) []rune {
	text := []rune{}
	for _, s := range w {
		if s.IsVar() {
			text = append(text, words[s.Var()]...)
		} else {
			text = append(text, rune(s))
		}
	}
	return text
}

// A Variable ranges over a regular language.
type Variable struct {
	Lang *nfa.NFA
	Why  Reasons // of Lang
	// Length is the integer term for its length, or nil if arithmetic does not care.
	Length *term.Term
	// Code is the integer term for its code point, or nil. If it is set, every
	// word of Lang has one letter.
	Code *term.Term
}

// Counted reports whether arithmetic constrains the variable's word.
func (v Variable) Counted() bool { return v.Length != nil || v.Code != nil }

// An Equation relates two words.
type Equation struct {
	Left, Right Word
	Why         Reasons
}

// A Problem is a conjunction. Procedures must not change the one they are given.
type Problem struct {
	Vars      []Variable
	Equations []Equation
	Relations []Relation
	// Disequations are dealt with by [Decide]; a procedure sees none.
	Disequations []Equation
	// Side holds arithmetic formulas that belong to the problem, beside the context of [Env].
	Side []*term.Term
	// Always is part of the reasons for every refutation.
	Always Reasons
	// Unsplit holds the disequations that [Decide] has left out so far. A procedure may use them, and need not.
	Unsplit []Equation
}

// Clone returns a copy whose slices may be changed and extended.
func (p *Problem) Clone() *Problem {
	return &Problem{
		slices.Clone(p.Vars), slices.Clone(p.Equations), slices.Clone(p.Relations),
		slices.Clone(p.Disequations), slices.Clone(p.Side), p.Always, p.Unsplit,
	}
}

// Add adds a variable.
func (p *Problem) Add(v Variable) Var {
	p.Vars = append(p.Vars, v)
	return Var(len(p.Vars) - 1)
}

// Counted reports whether arithmetic constrains any variable.
func (p *Problem) Counted() bool { return slices.ContainsFunc(p.Vars, Variable.Counted) }

// Length returns the length of w, and gives a fresh length term to each of its variables that has none.
func (p *Problem) Length(store *term.Store, w Word) linear.Expr {
	var parts []linear.Expr
	letters := int64(0)
	for _, s := range w {
		if !s.IsVar() {
			letters++
			continue
		}
		v := &p.Vars[s.Var()]
		if v.Length == nil {
			v.Length = FreshLength(store)
		}
		parts = append(parts, linear.Of(v.Length))
	}
	return linear.Sum(parts).Plus(letters)
}

// FreshLength returns a new integer term that arithmetic knows not to be negative.
func FreshLength(store *term.Store) *term.Term {
	return store.App(term.OpLen, store.Fresh("w", term.String))
}

// Reasons returns the reasons of all constraints.
func (p *Problem) Reasons() Reasons {
	why := p.Always
	for _, v := range p.Vars {
		why = why.Union(v.Why)
	}
	for _, e := range slices.Concat(p.Equations, p.Disequations) {
		why = why.Union(e.Why)
	}
	for _, r := range p.Relations {
		why = why.Union(r.Why)
	}
	return why
}

// Borders returns, in order, the codes at which a letter or a range of the languages and
// words starts or has ended. These cannot tell apart the letters between two borders.
func (p *Problem) Borders(meter *budget.Meter) []rune {
	borders := []rune{0, charset.Max + 1}
	for _, v := range p.Vars {
		for q := range nfa.State(v.Lang.Size()) {
			meter.Tick(1 + 4*len(v.Lang.Edges(q)))
			for _, e := range v.Lang.Edges(q) {
				borders = append(borders, e.Label.Lo, e.Label.Hi+1)
			}
		}
	}
	var words []Word
	for _, e := range slices.Concat(p.Equations, p.Disequations) {
		words = append(words, e.Left, e.Right)
	}
	for _, r := range p.Relations {
		words = append(words, r.Tracks...)
	}
	for _, symbol := range slices.Concat(words...) {
		meter.Tick(4)
		if !symbol.IsVar() {
			borders = append(borders, rune(symbol), rune(symbol)+1)
		}
	}
	slices.Sort(borders)
	return slices.Compact(borders)
}

// A Result is a verdict that knows its precision: a bounded search never gives
// Unsat, and a relaxation never gives Sat. The zero value is Unknown, and says
// that more steps would not help.
type Result struct {
	Verdict sat.Verdict
	// Words holds, after Sat, a word for each variable, and possibly further ones.
	Words [][]rune
	// Why holds, after Unsat, the reasons of the constraints that were used.
	// [Env] keeps track of the arithmetic ones.
	Why Reasons
}

// Solved returns a Sat result.
func Solved(words [][]rune) Result { return Result{Verdict: sat.Sat, Words: words} }

// Refuted returns an Unsat result.
func Refuted(why Reasons) Result { return Result{Verdict: sat.Unsat, Why: why} }

// A Procedure tries to decide a problem without disequations. It runs inside
// [budget.Meter.Try], and is started again with more steps if they run out, so
// it need not end by itself; but its memory must grow no faster than its steps.
// It may ignore constraints that it cannot treat, since [Decide] checks its words.
type Procedure func(*Env, *Problem) Result
