// Package randterm draws random well-sorted terms over all operators, and random
// models for them. Words are short and over few letters, and numbers small, so
// that terms interact and the corner cases of the standard come up often.
package randterm

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A Generator is seeded, so it repeats.
type Generator struct {
	*rand.Rand
	Store *term.Store
	// Vars lists the variables used so far.
	Vars []*term.Term

	openRegexes bool // they may hold variables
	letters     []rune
	word        term.Sort // of most words
	ops         map[term.Sort][]production
	funcs       map[[2]term.Sort]*term.Func
	drawn       map[term.Sort][]*term.Term
}

// A production is an operator with the sorts of its arguments.
type production struct {
	op   term.Op
	args []term.Sort
}

// New returns a generator that favours a random part of the language, since
// faults hide where a few operators meet often.
func New(store *term.Store, seed uint64) *Generator {
	g := &Generator{
		Rand: rand.New(rand.NewPCG(seed, 0)), Store: store, word: term.String,
		ops: map[term.Sort][]production{}, funcs: map[[2]term.Sort]*term.Func{}, drawn: map[term.Sort][]*term.Term{},
	}
	g.letters = []rune(pick(g, "ab", "ab", "abc", "a01", "019", "aAb", "a\x00\U0002FFFF"))
	g.openRegexes = g.IntN(10) == 0
	if g.IntN(5) == 0 {
		g.word = term.Seq(pick(g, term.Int, term.Int, term.Bool, term.Real, term.String, term.Uninterpreted("U"), term.Seq(term.Int)))
	}
	share := pick(g, 0.15, 0.3, 0.6)
	add := func(always bool, result term.Sort, op term.Op, args ...term.Sort) {
		if always || g.Float64() < share {
			g.ops[result] = append(g.ops[result], production{op, args})
		}
	}
	g.addCore(add)
	g.addWords(add, g.word)
	if elem := g.word.Elem(); elem.IsWord() {
		g.addWords(add, elem)
	}
	if g.word == term.String {
		g.addStrings(add)
	}
	return g
}

func pick[T any](g *Generator, options ...T) T { return options[g.IntN(len(options))] }

// Term draws a term of at most the given depth. It often reuses an earlier one.
func (g *Generator) Term(sort term.Sort, depth int) *term.Term {
	if earlier := g.drawn[sort]; len(earlier) > 0 && g.IntN(6) == 0 {
		if t := pick(g, earlier...); t.Depth() <= depth+1 {
			return t
		}
	}
	if len(g.ops[sort]) == 0 || depth <= 0 || sort != term.Bool && g.IntN(3) == 0 {
		return g.leaf(sort)
	}
	t := g.apply(sort, pick(g, g.ops[sort]...), depth)
	g.drawn[sort] = append(g.drawn[sort], t)
	return t
}

func (g *Generator) apply(sort term.Sort, p production, depth int) *term.Term {
	s, args := g.Store, make([]*term.Term, len(p.args))
	for i, argSort := range p.args {
		if args[i] = g.Term(argSort, depth-1); argSort == term.RegLan && sort != term.RegLan {
			args[i] = g.Term(argSort, 3)
		}
	}
	switch p.op {
	case term.OpApply:
		key := [2]term.Sort{p.args[0], sort}
		if g.funcs[key] == nil {
			g.funcs[key] = &term.Func{Name: "f" + string(rune('0'+len(g.funcs))), Domain: p.args, Range: sort}
		}
		return s.Apply(g.funcs[key], args...)
	case term.OpReLoop:
		args = append(args, s.Int(g.Int64N(3)), s.Int(g.Int64N(5)))
	case term.OpMul, term.OpDiv, term.OpMod, term.OpRealDiv:
		if g.IntN(4) > 0 {
			args[1] = s.Const(g.Value(sort))
		}
	case term.OpReplaceAll:
		if g.IntN(3) > 0 {
			args[1], args[2] = s.Const(g.Value(sort)), s.Const(g.Value(sort))
		}
	case term.OpEq:
		if p.args[0] == term.RegLan && (!args[0].IsGround() || !args[1].IsGround()) {
			return s.App(term.OpInRe, g.leaf(term.String), args[0])
		}
	}
	return s.App(p.op, args...)
}

func (g *Generator) leaf(sort term.Sort) *term.Term {
	s := g.Store
	if sort == term.RegLan && g.openRegexes && g.IntN(3) == 0 {
		if g.IntN(8) == 0 {
			return s.App(term.OpReRange, g.leaf(term.String), g.leaf(term.String))
		}
		return s.App(term.OpToRe, g.leaf(term.String))
	}
	if sort == term.RegLan {
		switch lo, hi := pick(g, g.letters...), pick(g, g.letters...); g.IntN(40) {
		case 0:
			return s.App(term.OpReNone)
		case 2, 3, 4, 5, 6:
			return s.App(term.OpReAll)
		case 7, 8, 9, 10:
			return s.App(term.OpReAllChar)
		case 11, 12, 13, 14, 15:
			return s.App(term.OpReRange, s.Str([]rune{lo}), s.Str([]rune{hi}))
		}
		return s.App(term.OpToRe, s.Const(g.Value(term.String)))
	}
	if !sort.IsUninterpreted() && sort.Elem() != term.Uninterpreted("U") && g.IntN(5) < 2 {
		return s.Const(g.Value(sort))
	}
	same := slices.DeleteFunc(slices.Clone(g.Vars), func(v *term.Term) bool { return v.Sort() != sort })
	if i := g.IntN(3); i < len(same) {
		return same[i]
	}
	g.Vars = append(g.Vars, s.Var("v"+string(rune('a'+len(g.Vars))), sort))
	return g.Vars[len(g.Vars)-1]
}

// Value draws a value of any sort but RegLan.
func (g *Generator) Value(sort term.Sort) term.Value {
	n := pick(g, 0, 1, 1, 1, 2, 2, 3, 4)
	switch {
	case sort == term.Bool:
		return term.BoolValue(g.IntN(2) == 0)
	case sort == term.Int && g.IntN(12) == 0:
		return term.IntValue(pick[int64](g, -2, 9, 10, 19, 48, 97, 98, 100, term.MaxChar, term.MaxChar+1))
	case sort == term.Int:
		return term.IntValue(pick[int64](g, -1, 0, 0, 1, 1, 2, 3, 4))
	case sort == term.Real:
		return term.NumberValue(sort, big.NewRat(g.Int64N(7)-2, 1+g.Int64N(2)))
	case sort == term.String:
		text := make([]rune, n)
		for i := range text {
			text[i] = pick(g, g.letters...)
		}
		return term.StringValue(text)
	case sort.IsSeq():
		elems := make([]term.Value, min(n, 3))
		for i := range elems {
			elems[i] = g.Value(sort.Elem())
		}
		return term.SeqValue(sort, elems)
	}
	return term.AbstractValue(sort, g.IntN(3))
}

// Model draws values for the variables of the terms.
func (g *Generator) Model(terms ...*term.Term) *term.Model {
	m := term.NewModel()
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpVar && t.Sort() != term.RegLan {
			m.Set(t, g.Value(t.Sort()))
		}
	}, terms...)
	return m
}

// side draws a flat concatenation, since nested ones rarely repeat their variables.
func (g *Generator) side() *term.Term {
	parts := make([]*term.Term, 2+g.IntN(4))
	for i := range parts {
		parts[i] = g.leaf(g.word)
	}
	return g.Store.App(term.OpConcat, parts...)
}

// Assertions draws a few formulas. If planted is set, they have a model.
func (g *Generator) Assertions(planted bool) []*term.Term {
	formulas := make([]*term.Term, 1+g.IntN(5))
	for i := range formulas {
		formulas[i] = g.Term(term.Bool, 2+g.IntN(3))
	}
	if g.IntN(6) == 0 {
		formulas[0] = g.Store.App(term.OpEq, g.side(), g.side())
	}
	if !planted {
		return formulas
	}
	model := g.Model(formulas...)
	for i, f := range formulas {
		if holds, err := model.Eval(f); err == nil && holds.Bool() {
			continue
		}
		formulas[i] = g.Store.App(term.OpNot, f)
		// Negating every false equation would leave hardly any, so some get the value they have.
		if f.Op() == term.OpEq && g.IntN(2) == 0 {
			if sort := f.Arg(0).Sort(); sort == term.String || sort == term.Int || sort == term.Seq(term.Int) {
				value, _ := model.Eval(f.Arg(0))
				formulas[i] = g.Store.App(term.OpEq, f.Arg(0), g.Store.Const(value))
			}
		}
	}
	return formulas
}
