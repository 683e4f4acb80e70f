package transduce

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// A calculator draws arithmetic on the heads of some tracks.
type calculator struct{ drafter }

func (c calculator) head() *term.Term {
	return c.App(term.OpAt, c.params[c.choice(len(c.params))], c.Int(0))
}

func (c calculator) small() *term.Term { return c.Int(int64(c.choice(13) - 3)) }

func (c calculator) divisor() *term.Term { return c.Int([]int64{-2, 1, 2, 3, 4}[c.choice(5)]) }

func (c calculator) number(depth int) *term.Term {
	if depth == 0 {
		return []*term.Term{c.small(), c.App(term.OpToCode, c.head()), c.App(term.OpToCode, c.head())}[c.choice(3)]
	}
	text := c.Str([]rune{3, 4, 5, 1, 1, 0})
	x := c.number(c.choice(depth))
	switch c.choice(9) {
	case 0:
		return c.App(term.OpDiv, x, c.divisor())
	case 1:
		return c.App(term.OpMod, x, c.divisor())
	case 2:
		return c.App(term.OpMul, x, c.number(0))
	case 3:
		return c.App(term.OpAbs, x)
	case 4:
		return c.App(term.OpToCode, c.App(term.OpAt, text, x))
	case 5:
		return c.App(term.OpIndexOf, text, c.head(), c.number(0))
	case 6:
		return c.App(term.OpIte, c.test(depth-1), x, c.number(depth-1))
	case 7:
		return c.App(term.OpSub, x, c.number(depth-1))
	}
	return c.App(term.OpAdd, x, c.number(depth-1))
}

func (c calculator) test(depth int) *term.Term {
	switch c.choice(4 + depth) {
	case 0:
		return c.App(term.OpContains, c.Str([]rune{2, 4}), c.head())
	case 1:
		return c.App(term.OpLe, c.number(depth), c.number(depth))
	case 2, 3:
		return c.App(term.OpEq, c.number(depth), c.number(depth))
	}
	return c.App([]term.Op{term.OpAnd, term.OpOr}[c.choice(2)], c.test(depth-1), c.test(depth-1))
}

// eachLetterPair returns the definition that holds of two words whose letters pass the guard in pairs.
func eachLetterPair(s *term.Store, x, y, guard *term.Term) *term.Func {
	f := &term.Func{Name: "f", Domain: []term.Sort{term.String, term.String}, Range: term.Bool, Params: []*term.Term{x, y}}
	isEmpty := func(w *term.Term) *term.Term { return s.App(term.OpEq, w, s.Empty(term.String)) }
	tail := func(w *term.Term) *term.Term { return s.App(term.OpSubstr, w, s.Int(1), s.App(term.OpLen, w)) }
	step := s.App(term.OpAnd, s.App(term.OpNot, isEmpty(x)), s.App(term.OpNot, isEmpty(y)), guard, s.Apply(f, tail(x), tail(y)))
	f.Body = s.App(term.OpOr, s.App(term.OpAnd, isEmpty(x), isEmpty(y)), step)
	return f
}

func TestTablesAgreeWithTheEvaluator(t *testing.T) {
	const top = 8
	rapid.Check(t, func(t *rapid.T) {
		c := newCompiler()
		s := c.store
		x, y := s.Var("x", term.String), s.Var("y", term.String)
		guard := calculator{drafter{Store: s, t: t, params: []*term.Term{x, y}}}.test(3)
		f := eachLetterPair(s, x, y, guard)
		blank, _ := c.withoutTracks(s.Apply(f, x, y))
		for _, positive := range []bool{true, false} {
			a := c.table(blank, positive, []rune{top, top}, narrowTable)
			require.NotNil(t, a, "%v", guard)
			for pair := range rune((top + 1) * (top + 1)) {
				in, out := []rune{pair / (top + 1)}, []rune{pair % (top + 1)}
				want := eval(t, s.Apply(f, s.Str(in), s.Str(out))).Bool() == positive
				require.Equal(t, want, a.Accepts(c.meter, in, out), "%v on %v %v", guard, in, out)
			}
		}
	})
}

func TestTablesOverTheWholeAlphabet(t *testing.T) {
	c := newCompiler()
	s := c.store
	x, y := s.Var("x", term.String), s.Var("y", term.String)
	in, out := s.App(term.OpAt, x, s.Int(0)), s.App(term.OpToCode, s.App(term.OpAt, y, s.Int(0)))
	code := s.App(term.OpToCode, in)
	halved := s.App(term.OpEq, out, s.App(term.OpDiv, code, s.Int(2)))
	for _, tt := range []struct {
		name  string
		guard *term.Term
		want  bool
	}{
		{"a search in a constant", s.App(term.OpEq, out, s.App(term.OpAdd, s.Int(1), s.App(term.OpIndexOf, s.Str([]rune("ab")), in, s.Int(0)))), true},
		{"a bound after the quotient", s.App(term.OpAnd, halved, s.App(term.OpLt, code, s.Int(100))), true},
		{"no bound", halved, false},
		{"a divisor that may be zero", s.App(term.OpAnd, s.App(term.OpLt, code, s.Int(9)), s.App(term.OpEq, out, s.App(term.OpDiv, s.Int(1), code))), false},
	} {
		f := eachLetterPair(s, x, y, tt.guard)
		set := &constraint.Set{Sort: term.String, Calls: []constraint.Call{{App: s.Apply(f, x, y), Lit: trueLiteral(0)}}}
		c.Tabulate(set)
		table := set.Calls[0].Table
		require.Equal(t, tt.want, table != nil, tt.name)
		if table == nil {
			continue
		}
		for _, letter := range []rune{0, 'a', 'b', 'c', 'd', 'e', charset.Max} {
			for _, result := range []rune{0, 1, 2, 'a' / 2, 'd' / 2} {
				want := eval(t, s.Apply(f, s.Str([]rune{letter}), s.Str([]rune{result}))).Bool()
				require.Equal(t, want, table.Accepts(c.meter, []rune{letter}, []rune{result}), "%s on %d %d", tt.name, letter, result)
			}
		}
	}
}

func trueLiteral(variable int) sat.Lit { return sat.Var(variable).Lit() }

// The second call has a table only through the first, an equation and a membership, and must name all three.
func TestCeilingsCarryTheirReasons(t *testing.T) {
	c := newCompiler()
	s := c.store
	word := func(name string) *term.Term { return s.Var(name, term.String) }
	x, y := word("x"), word("y")
	head := func(w *term.Term) *term.Term { return s.App(term.OpToCode, s.App(term.OpAt, w, s.Int(0))) }
	halve := eachLetterPair(s, x, y, s.App(term.OpEq, head(y), s.App(term.OpDiv, head(x), s.Int(2))))
	first, second, third, copied := word("first"), word("second"), word("third"), word("copied")
	letters := c.regexes.Star(c.regexes.Class(charset.Set{{Lo: 0, Hi: 1000}}))
	set := &constraint.Set{
		Sort:        term.String,
		Memberships: []constraint.Membership{{Word: first, Language: letters, Lit: trueLiteral(0)}},
		Equations:   []constraint.Pair{{A: second, B: copied, Lit: trueLiteral(1)}},
		Calls: []constraint.Call{
			{App: s.Apply(halve, copied, third), Lit: trueLiteral(2)},
			{App: s.Apply(halve, first, second), Lit: trueLiteral(3)},
		},
	}
	c.Tabulate(set)
	require.Equal(t, []sat.Lit{trueLiteral(0)}, set.Calls[1].Given)
	require.ElementsMatch(t, []sat.Lit{trueLiteral(0), trueLiteral(1), trueLiteral(3)}, set.Calls[0].Given)
	require.True(t, set.Calls[0].Table.Accepts(c.meter, []rune{500}, []rune{250}))
}
