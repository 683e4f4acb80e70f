package numeral_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
	"github.com/weftsolver/weft/strings/internal/procedures/numeral"
	"github.com/weftsolver/weft/theory/term"
)

const (
	steps = 20_000_000
	names = "XYZ"
)

// A query is a problem about the numerals X, Y and Z.
type query struct {
	*problemtest.Case
	numerals []numeral.Numeral
}

func newQuery(patterns ...string) *query {
	q := &query{Case: problemtest.New()}
	for i, pattern := range patterns {
		name := rune(names[i])
		q.In(name, pattern)
		q.Len(string(name))
		q.numerals = append(q.numerals, numeral.Numeral{Word: q.Var(name), Value: q.Env.Build.Var("value"+string(name), term.Int)})
	}
	return q
}

func (q *query) value(i int) linear.Expr  { return linear.Leaf(q.numerals[i].Value) }
func (q *query) length(i int) linear.Expr { return q.Len(names[i : i+1]) }

func (q *query) divide(op term.Op, x linear.Expr, divisor int64) linear.Expr {
	b := q.Env.Build
	return linear.Leaf(b.App(op, b.Integer(x), b.Int(divisor)))
}

func (q *query) assume(literal *term.Term) {
	if !literal.IsConst() {
		q.Assume(literal)
	}
}

// modelOf gives the lengths and values of the words to the reference evaluator.
func (q *query) modelOf(words [][]rune) *term.Model {
	model := term.NewModel()
	for _, n := range q.numerals {
		value, _ := word.Number(words[n.Word])
		model.Set(n.Value, linear.Value(term.Int, value))
		model.Set(q.Vars[n.Word].Length.Arg(0), term.StringValue(words[n.Word]))
	}
	return model
}

// isSolvedBy checks the literals that count, and all constraints on words.
func (q *query) isSolvedBy(t require.TestingT, words [][]rune, counts func(literal int) bool) bool {
	for _, e := range q.Equations {
		if !slices.Equal(e.Left.Eval(words), e.Right.Eval(words)) {
			return false
		}
	}
	model := q.modelOf(words)
	for i, literal := range q.Env.Context {
		truth, err := model.Eval(literal)
		require.NoError(t, err)
		if counts(i) && !truth.Bool() {
			return false
		}
	}
	return true
}

func (q *query) solve(t require.TestingT) problem.Result {
	result := q.Run(numeral.Procedure(q.numerals), steps)
	if result.Verdict == sat.Sat {
		require.True(t, q.isSolvedBy(t, result.Words, func(int) bool { return true }), "%v: %q", q, result.Words)
	}
	return result
}

// drawSum draws a sum of values, and perhaps a length, a remainder or a quotient.
func (q *query) drawSum(t *rapid.T, withLengths bool) linear.Expr {
	coefficient := func() num.Rat { return num.Int(rapid.Int64Range(-4, 4).Draw(t, "coefficient")) }
	someWord := rapid.IntRange(0, len(q.numerals)-1)
	var sum linear.Expr
	for range rapid.IntRange(1, 2).Draw(t, "values") {
		sum = sum.AddScaled(coefficient(), q.value(someWord.Draw(t, "word")))
	}
	for range rapid.IntRange(0, 2).Draw(t, "additions") {
		divisor := rapid.Int64Range(2, 12).Draw(t, "divisor")
		switch kind := rapid.IntRange(0, 3).Draw(t, "kind"); {
		case kind == 0 && withLengths:
			sum = sum.AddScaled(coefficient(), q.length(someWord.Draw(t, "word")))
		case sum.IsConst():
		case kind == 1:
			sum = q.divide(term.OpMod, sum, divisor)
		case kind == 2:
			sum = q.divide(term.OpDiv, sum, divisor)
		case kind == 3:
			sum = sum.Add(q.divide(term.OpMod, q.value(someWord.Draw(t, "word")), divisor))
		}
	}
	return sum
}

func (q *query) drawComparison(t *rapid.T, x, y linear.Expr) *term.Term {
	b := q.Env.Build
	return rapid.SampledFrom([]*term.Term{b.Equal(x, y), b.Not(b.Equal(x, y)), b.Le(x, y), b.Le(y, x)}).Draw(t, "comparison")
}

// wordsOf lists the words of up to three digits that a variable allows.
func (q *query) wordsOf(v problem.Var) (words [][]rune) {
	for width, end := 1, 10; width <= 3; width, end = width+1, 10*end {
		for n := range end {
			if text := fmt.Sprintf("%0*d", width, n); q.Vars[v].Lang.Accepts([]rune(text)) {
				words = append(words, []rune(text))
			}
		}
	}
	return words
}

func TestShortNumeralsAgreeWithEnumeration(t *testing.T) {
	patterns := rapid.SampledFrom([]string{"[0-2]{1,3}", "[19]{1,3}", "0?0?[3-7]", "[1-3][05]?9?", "[0-9]", "1[0-9]|7|007"})
	verdicts := map[sat.Verdict]int{}
	rapid.Check(t, func(t *rapid.T) {
		q := newQuery(patterns.Draw(t, "x"), patterns.Draw(t, "y"))
		if rapid.IntRange(0, 3).Draw(t, "equation") == 0 {
			q.Equal(problemtest.DrawWord(t, "XY1", 2), problemtest.DrawWord(t, "XY19", 3))
		}
		for range rapid.IntRange(1, 3).Draw(t, "literals") {
			bound := linear.Int(rapid.Int64Range(-120, 120).Draw(t, "bound"))
			q.assume(q.drawComparison(t, q.drawSum(t, true), bound))
		}
		result := q.solve(t)
		verdicts[result.Verdict]++
		require.NotEqual(t, sat.Unknown, result.Verdict, "%v", q)
		if result.Verdict == sat.Sat {
			return
		}
		ys := q.wordsOf(1)
		for _, x := range q.wordsOf(0) {
			for _, y := range ys {
				require.False(t, q.isSolvedBy(t, [][]rune{x, y}, q.Env.Used().Has), "%v: %s, %s", q, string(x), string(y))
			}
		}
	})
	require.Positive(t, verdicts[sat.Sat])
	require.Positive(t, verdicts[sat.Unsat])
}

// A failure at some lengths rules out many others. Long words that are known to fit show if that goes too far.
func TestPlantedSolutionsAreFound(t *testing.T) {
	digits := rapid.StringMatching("[0-9]{1,3}")
	rapid.Check(t, func(t *rapid.T) {
		var patterns []string
		var words [][]rune
		for range rapid.IntRange(1, 3).Draw(t, "words") {
			head, loop := digits.Draw(t, "head"), digits.Draw(t, "loop")
			patterns = append(patterns, head+"("+loop+")*")
			words = append(words, []rune(head+strings.Repeat(loop, rapid.IntRange(0, 6).Draw(t, "repeats"))))
		}
		q := newQuery(patterns...)
		for range rapid.IntRange(1, 3).Draw(t, "literals") {
			sum := q.drawSum(t, true)
			planted, err := q.modelOf(words).Eval(q.Env.Build.Integer(sum))
			require.NoError(t, err)
			b, bound := q.Env.Build, linear.Expr{Const: linear.Number(planted)}
			q.assume(rapid.SampledFrom([]*term.Term{b.Equal(sum, bound), b.Le(sum, bound), b.Le(bound, sum)}).Draw(t, "literal"))
		}
		require.Equal(t, sat.Sat, q.solve(t).Verdict, "%v: %q", q, words)
	})
}

func TestEndlessLanguages(t *testing.T) {
	times := func(k int64, x linear.Expr) linear.Expr { return x.Scale(num.Int(k)) }
	for _, tt := range []struct {
		name, x, y string
		claim      func(q *query) *term.Term
		want       sat.Verdict
	}{
		{"a value outgrows its length", "58(683)+", "1", func(q *query) *term.Term {
			return q.Env.Build.Le(q.value(0), times(4000, q.length(0)))
		}, sat.Unsat},
		{"but not behind zeros", "0*807", "1", func(q *query) *term.Term {
			return q.Env.Build.Equal(q.value(0), q.length(0))
		}, sat.Sat},
		{"a length is the value of another word", "7+", "(000)+", func(q *query) *term.Term {
			return q.Env.Build.Equal(q.value(0), q.length(1))
		}, sat.Sat},
		{"an odd value is no even length", "1+", "(00)+", func(q *query) *term.Term {
			return q.Env.Build.Equal(q.value(0), q.length(1))
		}, sat.Unsat},
		{"digits that cancel until the last", "1+2", "3+7", func(q *query) *term.Term {
			return q.Env.Build.Equal(times(3, q.value(0)), q.value(1))
		}, sat.Unsat},
		{"a remainder that never comes", "(12)+", "1", func(q *query) *term.Term {
			return q.Env.Build.Equal(q.divide(term.OpMod, q.value(0), 909), linear.Int(1))
		}, sat.Unsat},
		{"a quotient by a large divisor", "[1-8]+", "[1-8]+", func(q *query) *term.Term {
			return q.Env.Build.Equal(q.divide(term.OpDiv, q.value(0), 1_000_000_000), linear.Int(19))
		}, sat.Unsat},
	} {
		q := newQuery(tt.x, tt.y)
		q.assume(tt.claim(q))
		require.Equal(t, tt.want, q.solve(t).Verdict, tt.name)
	}
}

func TestThousandsOfDigits(t *testing.T) {
	for extra, want := range []sat.Verdict{sat.Sat, sat.Unsat} {
		q := newQuery("(142857)+", "9+")
		b := q.Env.Build
		q.assume(b.Equal(q.value(0).Scale(num.Int(7)), q.value(1)))
		q.assume(b.Le(linear.Int(5000), q.length(0)))
		q.assume(b.Le(q.length(0).Plus(int64(extra)), q.length(1)))
		require.Equal(t, want, q.solve(t).Verdict)
	}
}
