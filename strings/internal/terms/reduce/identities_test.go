package reduce_test

import (
	"testing"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

func TestPrintedLengthAllowsOnlyTheRightLength(t *testing.T) {
	inWorlds(t, "0019", func(w *world) {
		w.values[w.i] = w.eval(w.App(term.OpToInt, w.x))
		printed := w.App(term.OpFromInt, w.i)
		length := len(w.eval(printed).Runes())
		for digits := 1; digits <= 5; digits++ {
			axiom := w.PrintedLength(printed, digits).Formula
			w.require(true, axiom)
			w.require(digits == length, w.replace(axiom, w.App(term.OpLen, printed), w.Int(int64(digits))))
		}
	})
}

func TestValuesOfConcatenations(t *testing.T) {
	inWorlds(t, "001999a", func(w *world) {
		for _, tail := range []*term.Term{w.y, w.App(term.OpConcat, w.Str([]rune("407")), w.y)} {
			whole := w.App(term.OpToInt, w.App(term.OpConcat, w.x, tail))
			part := w.App(term.OpToInt, w.x)
			inner := w.App(term.OpToInt, w.App(term.OpConcat, w.z, w.x, tail))
			w.require(true, w.And(w.PartValue(whole, w.Empty(term.String), part, tail).Formula, w.PartValue(inner, w.z, part, tail).Formula))
			for length := range 6 {
				w.require(true, w.JoinedValue(whole, w.x, tail, length).Formula)
			}
			value, _ := w.eval(whole).Int64()
			if value < 0 || !word.IsNumeral(w.values[w.x].Runes()) {
				continue
			}
			exact := w.JoinedValue(whole, w.x, tail, len(w.eval(tail).Runes())).Formula
			w.require(false, w.replace(exact, whole, w.Int(value+1)))
			w.require(w.eval(part) == w.Int(0), w.replace(w.PartValue(whole, w.Empty(term.String), part, tail).Formula, whole, w.Int(0)))
		}
	})
}

func TestJoinedBoundIsReachedByOneDigit(t *testing.T) {
	inWorlds(t, "01999a", func(w *world) {
		whole := w.App(term.OpToInt, w.App(term.OpConcat, w.x, w.y))
		axiom := w.JoinedBound(whole, w.App(term.OpToInt, w.x), w.App(term.OpToInt, w.y)).Formula
		w.require(true, axiom)
		value, _ := w.eval(whole).Int64()
		if value >= 0 && len(w.values[w.x].Runes()) > 0 && len(w.values[w.y].Runes()) == 1 {
			w.require(false, w.replace(axiom, whole, w.Int(value-1)))
		}
	})
}

func TestDigitsThatALoopReads(t *testing.T) {
	inWorlds(t, "0134799a", func(w *world) {
		prefix := func(length *term.Term) *term.Term {
			return w.App(term.OpToInt, w.App(term.OpSubstr, w.x, w.Int(0), length))
		}
		whole := w.App(term.OpToInt, w.x)
		w.require(true, w.NextDigit(w.x, prefix(w.i), prefix(w.j)).Formula)
		value, _ := w.eval(whole).Int64()
		w.values[w.i] = w.Int(int64(len(w.values[w.x].Runes()) - 1))
		next := w.NextDigit(w.x, prefix(w.i), whole).Formula
		w.require(true, next)
		if value >= 10 {
			w.require(false, w.replace(next, whole, w.Int(value+1)))
		}
	})
}

func TestNumeralsSortAsTheirValues(t *testing.T) {
	inWorlds(t, "00199a", func(w *world) {
		less := w.App(term.OpLexLt, w.y, w.z)
		axiom := w.NumeralOrder(less).Formula
		w.require(true, axiom)
		y, z := w.values[w.y].Runes(), w.values[w.z].Runes()
		isSilent := !word.IsNumeral(y) || !word.IsNumeral(z) || len(y) != len(z)
		w.require(isSilent, w.replace(axiom, less, w.Bool(!w.holds(less))))
	})
}

func TestFieldsDecideOrderAndEquality(t *testing.T) {
	inWorlds(t, "11:", func(w *world) {
		colon := w.Str([]rune(":"))
		a, b := w.App(term.OpConcat, w.y, colon, w.x), w.App(term.OpConcat, w.z, colon, w.y)
		less, equation := w.App(term.OpLexLt, a, b), w.App(term.OpEq, a, b)
		order := w.FieldOrder(less).Formula
		w.require(true, order)
		y, z := w.values[w.y].Runes(), w.values[w.z].Runes()
		w.require(len(y) != len(z), w.replace(order, less, w.Bool(!w.holds(less))))
		fields := w.EqualFields(equation).Formula
		w.require(true, fields)
		if word.IsNumeral(y) && word.IsNumeral(z) {
			w.require(w.holds(equation), w.replace(fields, equation, w.Bool(true)))
		}
	})
}

func TestEqualWordsHaveEqualValues(t *testing.T) {
	inWorlds(t, "01", func(w *world) {
		equation := w.App(term.OpEq, w.y, w.App(term.OpFromInt, w.i))
		axiom := w.EqualValues(equation).Formula
		w.require(true, axiom)
		sameValue := w.eval(w.App(term.OpToInt, w.y)) == w.eval(w.App(term.OpToInt, equation.Arg(1)))
		w.require(sameValue, w.replace(axiom, equation, w.Bool(true)))
	})
}

func TestValuesLoseTheirConstants(t *testing.T) {
	inWorlds(t, "0079a", func(w *world) {
		printed := w.App(term.OpFromInt, w.i)
		zeros := w.Str([]rune("00"))
		for _, s := range []*term.Term{
			w.App(term.OpConcat, zeros, w.y), w.App(term.OpConcat, w.y, w.z, w.Str([]rune("05"))), w.App(term.OpConcat, w.y, w.Str([]rune("5-"))),
			w.App(term.OpIte, w.Lt(linear.Of(w.j), linear.Int(2)), w.App(term.OpConcat, zeros, printed), printed),
			w.App(term.OpConcat, w.App(term.OpIte, w.Lt(linear.Of(w.j), linear.Int(2)), zeros, w.Str(nil)), w.y),
		} {
			value := w.App(term.OpToInt, s)
			w.require(true, w.Bool(w.Simplify(value) != value))
			w.require(true, w.App(term.OpEq, value, w.Simplify(value)))
		}
	})
}

func TestWindowsOfNumerals(t *testing.T) {
	inWorlds(t, "0001199", func(w *world) {
		whole, part := w.App(term.OpToInt, w.x), w.App(term.OpToInt, w.y)
		window := w.App(term.OpSubstr, w.x, w.i, w.j)
		bound, end := w.WindowValue(whole, part, window).Formula, w.SameEnd(whole, part, window).Formula
		w.require(true, w.And(bound, end))
		for start := range int64(6) {
			for count := range int64(5) {
				w.values[w.i], w.values[w.j] = w.Int(start-1), w.Int(count)
				w.values[w.y] = w.eval(window)
				w.require(true, w.And(bound, end))
			}
		}
		value, _ := w.eval(whole).Int64()
		if value < 0 {
			return
		}
		w.values[w.i], w.values[w.j] = w.Int(int64(len(w.values[w.x].Runes())-1)), w.Int(1)
		w.values[w.y] = w.eval(window)
		w.require(false, w.replace(bound, part, w.Int(value+1)))
		w.values[w.y] = w.Str([]rune("5"))
		w.require(false, w.replace(end, part, w.Int(value)))
	})
}
