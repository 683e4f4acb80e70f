package solver

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

var (
	languageDraws = flag.Int("languages", 12, "the number of random queries of each shape whose language is checked")
	firstLanguage = flag.Uint64("first-language", 0, "the seed of the first of them")
)

// languageSteps bounds one language, and judgeSteps one check of the solver that judges it.
const (
	languageSteps = 400_000_000
	judgeSteps    = 2_000_000
)

// A program draws straight-line constraints on the inputs y, z, i and b.
type program struct {
	*rand.Rand
	*term.Store
	y, z, i, b *term.Term
	formulas   []*term.Term

	words   []*term.Term // that a term may use
	isTame  bool         // it draws only what is promised to be exact
	integer *term.Term   // a free one that a term may use, or nil
}

func newProgram(seed uint64) *program {
	store := term.NewStore()
	return &program{
		Rand: rand.New(rand.NewPCG(seed, 1)), Store: store,
		y: store.Var("y", term.String), z: store.Var("z", term.String), i: store.Var("i", term.Int), b: store.Var("b", term.Bool),
	}
}

func (p *program) small(least, most int) *term.Term {
	return p.Store.Int(int64(least + p.IntN(most-least+1)))
}

func (p *program) text() *term.Term {
	return p.Str([]rune([]string{"a", "b", "a", "b", "ab", "ba", "aa", "", "aba", "A"}[p.IntN(10)]))
}

func (p *program) regex(depth int) *term.Term {
	if depth == 0 {
		return []*term.Term{p.App(term.OpToRe, p.text()), p.App(term.OpToRe, p.text()), p.App(term.OpReAllChar), p.App(term.OpReAll)}[p.IntN(4)]
	}
	op := []term.Op{term.OpReConcat, term.OpReConcat, term.OpReUnion, term.OpReStar, term.OpRePlus, term.OpReComp}[p.IntN(6)]
	if op == term.OpReConcat || op == term.OpReUnion {
		return p.App(op, p.regex(depth-1), p.regex(depth-1))
	}
	return p.App(op, p.regex(depth-1))
}

func (p *program) anyWord() *term.Term { return p.words[p.IntN(len(p.words))] }

// needle is a constant unless the program is wild.
func (p *program) needle() *term.Term {
	if !p.isTame && p.IntN(4) == 0 {
		return p.anyWord()
	}
	return p.text()
}

// position draws a place in a word, or near it.
func (p *program) position(s *term.Term, depth int) *term.Term {
	if !p.isTame && p.IntN(8) == 0 {
		s = p.anyWord()
	}
	switch kind := p.IntN(8); {
	case kind == 0:
		return p.App(term.OpSub, p.App(term.OpLen, s), p.small(0, 2))
	case kind == 1 && p.integer != nil:
		return p.App(term.OpAdd, p.integer, p.small(0, 1))
	case kind == 2 && depth > 0:
		return p.App(term.OpAdd, p.App(term.OpIndexOf, s, p.needle(), p.position(s, depth-1)), p.small(0, 1))
	case kind == 3:
		return p.App(term.OpIndexOf, s, p.needle(), p.Store.Int(0))
	case kind == 5:
		return p.App(term.OpIndexOfRe, s, p.regex(1), p.small(0, 1))
	case kind == 4:
		return p.App(term.OpAdd, p.App(term.OpLastIndexOf, s, p.needle()), p.small(0, 1))
	}
	return p.small(0, 2)
}

// step draws a function of a word.
func (p *program) step(s *term.Term, depth int) *term.Term {
	switch p.IntN(13) {
	case 0, 1, 2:
		start := p.position(s, 1)
		return p.App(term.OpSubstr, s, start, p.App(term.OpSub, p.position(s, 1), start))
	case 3:
		return p.App(term.OpSubstr, s, p.position(s, 1), []*term.Term{p.small(0, 2), p.App(term.OpLen, s)}[p.IntN(2)])
	case 4:
		return p.App(term.OpAt, s, p.position(s, 1))
	case 5:
		return p.App(term.OpConcat, p.needle(), s, p.text())
	case 6:
		return p.App(term.OpReplace, s, p.needle(), p.needle())
	case 7:
		return p.App(term.OpReplaceAll, s, p.needle(), p.needle())
	case 8:
		return p.App([]term.Op{term.OpReplaceRe, term.OpReplaceReAll}[p.IntN(2)], s, p.regex(1), p.text())
	case 9:
		return p.App([]term.Op{term.OpToUpper, term.OpToLower, term.OpRev}[p.IntN(3)], s)
	case 10, 11:
		if depth == 0 && p.IntN(4) == 0 {
			return p.App(term.OpUpdate, s, p.small(0, 2), p.needle())
		}
		if depth > 0 {
			return p.App(term.OpIte, p.formula(depth-1), p.step(s, depth-1), []*term.Term{s, p.text()}[p.IntN(2)])
		}
	}
	return s
}

func (p *program) atom() *term.Term {
	s := p.anyWord()
	if p.IntN(3) == 0 {
		s = p.step(s, 0)
	}
	comparison := []term.Op{term.OpEq, term.OpLe, term.OpLt}[p.IntN(3)]
	switch kind := p.IntN(12); kind {
	case 0:
		return p.App(term.OpEq, s, p.needle())
	case 1:
		return p.App(term.OpContains, s, p.needle())
	case 2:
		return p.App([]term.Op{term.OpPrefixOf, term.OpSuffixOf, term.OpLexLe}[p.IntN(3)], p.needle(), s)
	case 3, 4:
		return p.App(comparison, p.position(s, 1), p.position(s, 1))
	case 5:
		return p.App(comparison, p.App(term.OpLen, s), p.small(0, 4))
	case 6:
		return p.App(term.OpEq, p.App(term.OpMod, p.App(term.OpLen, s), p.small(2, 3)), p.small(0, 1))
	case 7:
		return p.b
	case 9:
		if !p.isTame {
			return p.App(term.OpInRe, s, p.App(term.OpReConcat, p.regex(1), p.App(term.OpToRe, p.needle()), p.regex(0)))
		}
	case 8:
		if !p.isTame {
			return p.App(comparison, p.App(term.OpMul, p.small(1, 2), p.position(s, 0)), p.App(term.OpAdd, p.i, p.App(term.OpLen, p.anyWord())))
		}
	}
	return p.App(term.OpInRe, s, p.regex(2))
}

func (p *program) formula(depth int) *term.Term {
	switch kind := p.IntN(8); {
	case kind < 2:
		return p.App(term.OpNot, p.formula(depth))
	case kind < 5 || depth == 0:
		return p.atom()
	}
	op := []term.Op{term.OpOr, term.OpOr, term.OpAnd, term.OpImplies, term.OpXor}[p.IntN(5)]
	return p.App(op, p.formula(depth-1), p.formula(depth-1))
}

// define gives a term a name, by an equation or by one for each case.
func (p *program) define(value *term.Term) (name *term.Term, definition [2]*term.Term) {
	name = p.Var(fmt.Sprint("v", len(p.words)), term.String)
	if value.Op() == term.OpIte && p.IntN(2) == 0 {
		p.formulas = append(p.formulas,
			p.App(term.OpImplies, value.Arg(0), p.App(term.OpEq, name, value.Arg(1))),
			p.App(term.OpOr, value.Arg(0), p.App(term.OpEq, value.Arg(2), name)))
	} else {
		p.formulas = append(p.formulas, p.App(term.OpEq, name, value))
	}
	p.words = append(p.words, name)
	return name, [2]*term.Term{name, value}
}

func wordsUpTo(letters string, length int) []string {
	words := []string{""}
	for i := 0; len(words[i]) < length; i++ {
		for _, c := range letters {
			words = append(words, words[i]+string(c))
		}
	}
	return words
}

// draw returns a string, and the values that it takes on small inputs.
func (p *program) draw() (target *term.Term, values map[string]bool) {
	p.words = []*term.Term{p.y, p.z}[:1+p.IntN(2)]
	inputs := slices.Clone(p.words)
	if !p.isTame && p.IntN(2) == 0 {
		p.integer = p.i
	}
	var definitions [][2]*term.Term
	for n := range p.IntN(4) {
		value := p.step(p.anyWord(), 1)
		if n == 0 && len(inputs) == 2 && p.IntN(2) == 0 {
			value = p.App(term.OpConcat, p.y, p.text(), p.z)
		} else if !p.isTame && p.IntN(4) == 0 {
			value = p.App(term.OpConcat, p.anyWord(), value)
		}
		_, definition := p.define(value)
		definitions = append(definitions, definition)
	}
	for range 1 + p.IntN(3) {
		p.formulas = append(p.formulas, p.formula(1))
	}
	for _, input := range inputs {
		if p.IntN(3) > 0 {
			p.formulas = append(p.formulas, p.App(term.OpInRe, input, p.App(term.OpReStar, p.App(term.OpReRange, p.Str([]rune("a")), p.Str([]rune("b"))))))
		}
	}
	p.Shuffle(len(p.formulas), func(i, j int) { p.formulas[i], p.formulas[j] = p.formulas[j], p.formulas[i] })
	target = p.anyWord()
	return target, p.enumerate(target, definitions, wordsUpTo("ab", 6-3*(len(inputs)-1)), wordsUpTo("ab", 2*(len(inputs)-1)))
}

func (p *program) enumerate(target *term.Term, definitions [][2]*term.Term, ys, zs []string) map[string]bool {
	values := map[string]bool{}
	for _, y := range ys {
		for _, z := range zs {
			for choice := range int64(6) {
				model := term.NewModel()
				model.Set(p.y, term.StringValue([]rune(y)))
				model.Set(p.z, term.StringValue([]rune(z)))
				model.Set(p.b, term.BoolValue(choice%2 == 0))
				model.Set(p.i, term.IntValue(choice/2+int64(len(y)%3)-1))
				for _, d := range definitions {
					model.Define(d[0], d[1])
				}
				if holds, _ := model.Eval(p.App(term.OpAnd, p.formulas...)); holds.Bool() {
					value, _ := model.Eval(target)
					values[string(value.Runes())] = true
				}
			}
		}
	}
	return values
}

// checkLanguage compares a language with some known values and with the solver, and reports whether it is exact.
func checkLanguage(t *testing.T, seed uint64, store *term.Store, target *term.Term, formulas []*term.Term, known map[string]bool) bool {
	t.Helper()
	s := New(store, Options{})
	script := fmt.Sprintf("seed %d: the language of %v under\n", seed, target)
	for _, f := range formulas {
		s.Assert(f)
		script += fmt.Sprintf("(assert %v)\n", f)
	}
	set, expression, err := s.Values(target).Language(t.Context(), languageSteps)
	if err != nil {
		require.NotErrorIs(t, err, ErrFault, "%s%+v", script, err)
		t.Log(script, err)
		return false
	}
	script += fmt.Sprintf("is %.2000v, exact: %v", expression, set.IsExact())
	matches := func(word string) bool {
		value, err := term.NewModel().Eval(store.App(term.OpInRe, store.Str([]rune(word)), expression))
		require.NoError(t, err)
		return value.Bool()
	}
	for word := range known {
		require.True(t, matches(word), "%s\nbut lacks %q", script, word)
	}
	missed := New(store, Options{}).Check(t.Context(), judgeSteps, append(slices.Clip(formulas), store.App(term.OpNot, store.App(term.OpInRe, target, expression)))...)
	require.NotEqual(t, sat.Sat, missed.Verdict, "%s\nbut the solver finds another value", script)

	const letters, maxLen = "Aab", 3
	count := int64(0)
	for _, word := range wordsUpTo(letters, maxLen) {
		if !matches(word) {
			continue
		}
		count++
		if set.IsExact() && !known[word] {
			found := s.Check(t.Context(), judgeSteps, store.App(term.OpEq, target, store.Str([]rune(word))))
			require.NotEqual(t, sat.Unsat, found.Verdict, "%s\nbut %q is no value", script, word)
		}
	}
	require.NoError(t, s.meter.Run(t.Context(), 0, func() {
		require.Equal(t, count, set.Over(&s.meter, [2]rune{'A', 'A'}, [2]rune{'a', 'b'}).Count(&s.meter, maxLen).Int64(), script)
	}))
	if !set.IsExact() && testing.Verbose() {
		t.Log(script)
	}
	return set.IsExact()
}

func TestLanguagesOfPrograms(t *testing.T) {
	for _, isTame := range []bool{true, false} {
		exact := 0
		for n := range uint64(*languageDraws) {
			seed := *firstLanguage + n
			p := newProgram(seed)
			p.isTame = isTame
			target, values := p.draw()
			if checkLanguage(t, seed, p.Store, target, p.formulas, values) {
				exact++
			}
		}
		t.Logf("tame: %v, exact: %d of %d", isTame, exact, *languageDraws)
		require.Greater(t, exact, *languageDraws*3/4)
	}
}

// These formulas use all operators, and have a planted model.
func TestLanguagesOfRandomFormulas(t *testing.T) {
	exact, all := 0, 0
	for n := range uint64(*languageDraws) {
		seed := *firstLanguage + n
		g := []func(*term.Store, uint64) *randterm.Generator{randterm.New, randterm.NewWide}[seed%2](term.NewStore(), seed)
		formulas := g.Assertions(true)
		i := slices.IndexFunc(g.Vars, func(v *term.Term) bool {
			return v.Sort() == term.String && strings.Contains(fmt.Sprint(formulas), v.Name())
		})
		if i < 0 {
			continue
		}
		all++
		if checkLanguage(t, seed, g.Store, g.Vars[i], formulas, nil) {
			exact++
		}
	}
	t.Logf("exact: %d of %d", exact, all)
	require.Greater(t, exact, all/2)
}
