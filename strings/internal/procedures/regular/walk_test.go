package regular

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

// A drawer draws formulas over two words, with patterns of up to two letters a and b.
type drawer struct {
	*term.Store
	random *rand.Rand
	words  [2]*term.Term
}

func (d drawer) formula(depth int) *term.Term {
	if depth == 0 {
		letter := func() *term.Term {
			lo := 'a' + d.random.Int32N(2)
			return d.App(term.OpReRange, d.Str([]rune{lo}), d.Str([]rune{max(lo, 'a'+d.random.Int32N(2))}))
		}
		return d.App(term.OpInRe, d.words[d.random.IntN(2)], d.App(term.OpReConcat, letter(), d.App(term.OpReOpt, letter())))
	}
	below := func() *term.Term { return d.formula(depth - 1) }
	number := func() *term.Term { return d.Int(d.random.Int64N(5) - 2) }
	switch choice := d.random.IntN(7); choice {
	case 0:
		return d.App(term.OpNot, below())
	case 1:
		return d.App(term.OpIte, below(), below(), below())
	case 2, 3:
		chain := d.App(term.OpIte, below(), d.App(term.OpIte, below(), number(), number()), number())
		sum := d.App(term.OpSub, d.App(term.OpIte, below(), number(), number()), chain)
		return d.App([]term.Op{term.OpLe, term.OpEq}[choice-2], sum, number())
	default:
		return d.App([]term.Op{term.OpAnd, term.OpOr, term.OpEq}[choice-4], below(), below())
	}
}

func TestWalkAgreesWithEnumeration(t *testing.T) {
	values := []string{"", "a", "b", "aa", "ab", "ba", "bb"} // any other word matches nothing, like the first
	verdicts := map[bool]int{}
	for seed := range uint64(400) {
		s, meter := term.NewStore(), new(budget.Meter)
		d := drawer{s, rand.New(rand.NewPCG(seed, 1)), [2]*term.Term{s.Var("x", term.String), s.Var("y", term.String)}}
		formulas := []*term.Term{d.formula(2), d.formula(2), d.formula(1)}
		combination, found := solve(&premise.Reader{Regexes: regex.NewPool(meter)}, meter, formulas)
		for _, m := range combination {
			formulas = append(formulas, s.App(term.OpEq, m.atom, s.Bool(m.holds)))
		}
		exists := false
		for i := range len(values) * len(values) {
			model := term.NewModel()
			model.Set(d.words[0], term.StringValue([]rune(values[i%len(values)])))
			model.Set(d.words[1], term.StringValue([]rune(values[i/len(values)])))
			holds, err := model.Eval(s.App(term.OpAnd, formulas...))
			require.NoError(t, err)
			exists = exists || holds.Bool()
		}
		require.Equal(t, exists, found, seed)
		verdicts[found]++
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 50)
}

func TestSketchOfAPatternIsWithinThoseOfItsMatches(t *testing.T) {
	p := regex.NewPool(new(budget.Meter))
	pattern := sketchOfPattern(p.Concat(p.Word([]rune("ab")), p.All, p.Word([]rune("cd"))))
	for _, word := range []string{"abcd", "ab-cd", "abcdab", "xabcd", "abc"} {
		present := sketchOfWord([]rune(word))
		require.Equal(t, slices.Contains([]string{"abcd", "ab-cd"}, word), pattern.isWithin(&present), word)
	}
}
