package normal_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/normal"
	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A fixture has a normalizer without the rules of any theory, so its results show the steps alone.
type fixture struct {
	*term.Store
	normalizer normal.Normalizer
	clauses    []theory.Clause
}

func newFixture() *fixture {
	f := &fixture{Store: term.NewStore()}
	f.normalizer.Simplifier = simplify.New(f.Store, &budget.Meter{})
	f.normalizer.Record = func(c theory.Clause) { f.clauses = append(f.clauses, c) }
	return f
}

func (f *fixture) text(literal string) *term.Term { return f.Str([]rune(literal)) }

func (f *fixture) eq(x, y *term.Term) *term.Term { return f.App(term.OpEq, x, y) }

func (f *fixture) not(x *term.Term) *term.Term { return f.App(term.OpNot, x) }

func (f *fixture) isSmall(x *term.Term) *term.Term { return f.App(term.OpLe, x, f.Int(5)) }

// holds returns s = a·"w"·b.
func (f *fixture) holds(s, a *term.Term) *term.Term {
	return f.eq(s, f.App(term.OpConcat, a, f.text("w"), f.Var("b", term.String)))
}

func (f *fixture) point() (*term.Term, *term.Constructor) {
	point := term.NewDatatype("Point", 0)
	point.AddConstructor("point", term.Field{Name: "x", Sort: term.Int}, term.Field{Name: "y", Sort: term.Int})
	if err := term.DefineDatatypes(point); err != nil {
		panic(err)
	}
	return f.Var("p", point.Sort()), point.Sort().Constructors()[0]
}

func TestForms(t *testing.T) {
	type formulas = []*term.Term
	for _, tt := range []struct {
		name  string
		build func(f *fixture) formulas
		want  string
	}{
		{"a guarded goal is opened", func(f *fixture) formulas {
			flag, i := f.Var("flag", term.Bool), f.BoundVar("i", term.Int)
			return formulas{f.App(term.OpImplies, flag, f.not(f.Quantify(term.OpForall, formulas{i}, f.isSmall(i)))), flag}
		}, "[(not (<= i!1 5))]"},
		{"a true forall stays", func(f *fixture) formulas {
			i := f.BoundVar("i", term.Int)
			return formulas{f.Quantify(term.OpForall, formulas{i}, f.isSmall(i))}
		}, "[(forall ((i Int)) (<= i 5))]"},
		{"a record is its fields", func(f *fixture) formulas {
			p, point := f.point()
			return formulas{f.isSmall(f.Field(point, 1, p))}
		}, "[(<= p.y!1 5)]"},
		{"a record that is compared stays", func(f *fixture) formulas {
			p, point := f.point()
			return formulas{f.isSmall(f.Field(point, 1, p)), f.not(f.eq(p, f.Var("q", p.Sort())))}
		}, "[(<= (y p) 5) (not (= p q))]"},
		{"cells of cells", func(f *fixture) formulas {
			a := f.Var("a", term.Array(term.Int, term.Array(term.Int, term.Int)))
			return formulas{f.isSmall(f.App(term.OpSelect, f.App(term.OpSelect, a, f.Int(1)), f.Int(2)))}
		}, "[(<= a.cell!1.cell!2 5)]"},
		{"a read at a variable keeps the array", func(f *fixture) formulas {
			a := f.Var("a", term.Array(term.Int, term.Int))
			return formulas{f.isSmall(f.App(term.OpSelect, a, f.Int(1))), f.isSmall(f.App(term.OpSelect, a, f.Var("i", term.Int)))}
		}, "[(<= (select a 1) 5) (<= (select a i) 5)]"},
		{"single variables are projected", func(f *fixture) formulas {
			return formulas{f.holds(f.Var("s", term.String), f.Var("a", term.String))}
		}, `[(str.in_re s (re.++ re.all (str.to_re "w") re.all))]`},
		{"not under a negation", func(f *fixture) formulas {
			return formulas{f.not(f.holds(f.Var("s", term.String), f.Var("a", term.String)))}
		}, `[(not (= s (str.++ a "w" b)))]`},
		{"not where a formula above is also negated", func(f *fixture) formulas {
			either := f.App(term.OpOr, f.Var("p", term.Bool), f.holds(f.Var("s", term.String), f.Var("a", term.String)))
			return formulas{f.App(term.OpIte, either, f.Var("q", term.Bool), f.App(term.OpIte, f.Var("r", term.Bool), either, f.Var("u", term.Bool)))}
		}, `[(ite (or p (= s (str.++ a "w" b))) q (ite r (or p (= s (str.++ a "w" b))) u))]`},
		{"not with a variable that occurs twice", func(f *fixture) formulas {
			s := f.Var("s", term.String)
			return formulas{f.holds(s, s)}
		}, `[(= s (str.++ s "w" b))]`},
		{"a count that is read once is a sum", func(f *fixture) formulas {
			first := f.App(term.OpIte, f.Var("c", term.Bool), f.Int(1), f.Int(0))
			return formulas{f.isSmall(f.App(term.OpIte, f.Var("d", term.Bool), f.App(term.OpAdd, first, f.Int(7)), first))}
		}, "[(<= (+ (ite c 1 0) (ite d 7 0)) 5)]"},
		{"cases are merged and solved", func(f *fixture) formulas {
			c, i, j := f.Var("c", term.Bool), f.Var("i", term.Int), f.Var("j", term.Int)
			counted := f.App(term.OpImplies, c, f.eq(j, f.App(term.OpAdd, i, f.Int(1))))
			return formulas{counted, f.App(term.OpOr, c, f.eq(j, i)), f.isSmall(j)}
		}, "[(<= (+ i (* (- 1) (ite c (- 1) 0))) 5)]"},
	} {
		f := newFixture()
		assert.Equal(t, tt.want, fmt.Sprint(f.normalizer.AssertWhole(tt.build(f))), tt.name)
	}
}

// count adds a few steps in one spelling or another, and returns the formulas and the last count.
func (f *fixture) count(random *rand.Rand, letters []*term.Term) (formulas []*term.Term, count *term.Term) {
	count = f.Int(0)
	for _, letter := range letters {
		next, counts := f.Var("k", term.Int), f.eq(letter, f.Int(1))
		stepped := f.App(term.OpAdd, count, f.Int(2))
		then, otherwise := f.eq(next, stepped), f.eq(next, count)
		spellings := [][]*term.Term{
			{f.eq(next, f.App(term.OpIte, counts, stepped, count))},
			{f.App(term.OpIte, counts, then, otherwise)},
			{f.App(term.OpImplies, counts, then), f.App(term.OpOr, otherwise, counts)},
			{f.App(term.OpOr, f.App(term.OpAnd, otherwise, f.not(counts)), f.App(term.OpAnd, counts, then))},
		}
		if count.IsConst() {
			spellings = spellings[:2] // the others would have two tests, and no way to tell the condition
		}
		formulas = append(formulas, spellings[random.IntN(len(spellings))]...)
		count = next
	}
	return formulas, count
}

func TestCountsAreSolvedInEachSpelling(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		f := newFixture()
		model := term.NewModel()
		var letters []*term.Term
		var want int64
		for range 5 {
			letter, value := f.Var("letter", term.Int), random.Int64N(2)
			letters = append(letters, letter)
			model.Set(letter, term.IntValue(value))
			want += 2 * value
		}
		formulas, count := f.count(random, letters)
		facts := f.normalizer.AssertWhole(append(formulas, f.isSmall(count)))
		require.Len(t, facts, 1)
		f.normalizer.Define(model)
		require.NotContains(t, evalAll(t, model, append(formulas, f.eq(count, f.Int(want)))), false)
		require.Equal(t, []bool{want <= 5}, evalAll(t, model, facts))
		for _, c := range f.clauses {
			require.Contains(t, evalAll(t, model, c.Literals), true, "%v", c.Literals)
		}
	}
}

func randomText(random *rand.Rand, most int) string {
	text := make([]byte, random.IntN(most+1))
	for i := range text {
		text[i] = "ab"[random.IntN(2)]
	}
	return string(text)
}

func evalAll(t *testing.T, model *term.Model, formulas []*term.Term) (truths []bool) {
	t.Helper()
	for _, f := range formulas {
		value, err := model.Eval(f)
		require.NoError(t, err)
		truths = append(truths, value.Bool())
	}
	return truths
}

// agree requires that a formula and its facts are true for the same values of s. It reports whether they are for this one.
func (f *fixture) agree(t *testing.T, formula *term.Term, facts []*term.Term, s *term.Term, text string) bool {
	t.Helper()
	model := term.NewModel()
	model.Set(s, term.StringValue([]rune(text)))
	f.normalizer.Define(model)
	holds := !slices.Contains(evalAll(t, model, facts), false)
	require.Equal(t, holds, evalAll(t, model, []*term.Term{formula})[0], "%v became %v, at %q", formula, facts, text)
	for _, c := range f.clauses {
		require.Contains(t, evalAll(t, model, c.Literals), true, "%v at %q", c.Literals, text)
	}
	return holds
}

func TestModelGivesProjectedVariablesTheirValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	matches := 0
	for range 300 {
		f := newFixture()
		var parts []*term.Term
		for range 2 + random.IntN(4) {
			if len(parts) > 0 && parts[len(parts)-1].IsConst() || random.IntN(3) == 0 {
				parts = append(parts, f.Var("v", term.String))
			} else {
				parts = append(parts, f.text("a"+randomText(random, 2)))
			}
		}
		s := f.Var("s", term.String)
		equation := f.eq(s, f.App(term.OpConcat, parts...))
		facts := f.normalizer.AssertWhole([]*term.Term{equation})
		require.False(t, f.normalizer.IsExtensible())
		for range 20 {
			if f.agree(t, equation, facts, s, randomText(random, 9)) {
				matches++
			}
		}
	}
	assert.Greater(t, matches, 300)
}

func TestAffixesKeepTheirMeaning(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		f := newFixture()
		s, width := f.Var("s", term.String), f.Int(1+random.Int64N(3))
		starts := []*term.Term{f.Int(0), f.App(term.OpSub, f.App(term.OpLen, s), width)}
		window, text := f.App(term.OpSubstr, s, starts[random.IntN(2)], width), f.text(randomText(random, 3))
		tests := []*term.Term{f.eq(window, text), f.App(term.OpInRe, window, f.App(term.OpReStar, f.App(term.OpToRe, text)))}
		if width == f.Int(1) {
			code, bound := f.App(term.OpToCode, window), f.Int('a'+random.Int64N(2))
			tests = append(tests, f.eq(code, bound), f.App(term.OpLe, code, bound))
		}
		formula := f.normalizer.Signed(tests[random.IntN(len(tests))], random.IntN(2) == 0)
		facts := f.normalizer.AssertWhole([]*term.Term{formula})
		require.NotContains(t, fmt.Sprint(facts), "substr")
		for range 20 {
			f.agree(t, formula, facts, s, randomText(random, 4))
		}
	}
}
