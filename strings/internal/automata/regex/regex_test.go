package regex_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

func draw(t *rapid.T, s *term.Store, depth int) *term.Term {
	text := func(literal string) *term.Term { return s.Str([]rune(literal)) }
	if depth == 0 || rapid.IntRange(0, 5).Draw(t, "leaf") == 5 {
		return rapid.SampledFrom([]*term.Term{
			s.App(term.OpToRe, text("a")), s.App(term.OpToRe, text("ab")), s.App(term.OpReRange, text("b"), text("c")),
			s.App(term.OpReAll), s.App(term.OpReAllChar), s.App(term.OpToRe, text("")), s.App(term.OpReNone),
		}).Draw(t, "leaf")
	}
	switch op := term.Op(rapid.IntRange(int(term.OpReConcat), int(term.OpReLoop)).Draw(t, "op")); op {
	case term.OpReConcat, term.OpReUnion, term.OpReInter, term.OpReDiff:
		return s.App(op, draw(t, s, depth-1), draw(t, s, depth-1))
	case term.OpReLoop, term.OpReRange:
		count := rapid.Int64Range(0, 3)
		return s.App(term.OpReLoop, draw(t, s, depth-1), s.Int(count.Draw(t, "lo")), s.Int(1+count.Draw(t, "hi")))
	default:
		return s.App(op, draw(t, s, depth-1))
	}
}

func TestAgreesWithTheEvaluator(t *testing.T) {
	words := regextest.Words("abc", 4)
	rapid.Check(t, func(t *rapid.T) {
		s, p, model := term.NewStore(), regex.NewPool(&budget.Meter{}), term.NewModel()
		spelled := draw(t, s, 4)
		r := p.FromTerm(spelled)
		in := func(language *term.Term, w []rune) bool {
			value, err := model.Eval(s.App(term.OpInRe, s.Str(w), language))
			require.NoError(t, err)
			return value.Bool()
		}
		least, most := r.Bounds()
		for _, w := range words {
			want, n := in(spelled, w), int64(len(w))
			require.Equal(t, want, p.Matches(r, w), "%v %q", spelled, string(w))
			require.Equal(t, want, p.Automaton(r).Accepts(w))
			require.Equal(t, want, p.Matches(p.Reverse(r), word.Reversed(w)))
			require.Equal(t, want, in(p.Term(s, r), w))
			require.True(t, n > 1 || want == p.Matches(p.Short(r), w))
			require.True(t, !want || least <= n && n <= most && (n == least || (n-least)%r.Stride() == 0))
		}
		witness, found := p.Witness(r)
		require.Equal(t, p.Automaton(r).IsEmpty(), !found)
		require.True(t, !found || in(spelled, witness))
	})
}

func TestLargeLoopsAreNotBuilt(t *testing.T) {
	p := regex.NewPool(&budget.Meter{})
	many := p.Loop(p.Word([]rune("ab")), 2, 1_000_000_000)
	witness, found := p.Witness(p.Inter(many, p.Containing(p.Word([]rune("babab")))))
	require.True(t, found)
	assert.Equal(t, "ababab", string(witness))
	assert.True(t, p.IsEmpty(p.Inter(many, p.Containing(p.Letter('c')))))
	assert.True(t, p.Subset(many, p.Star(p.Word([]rune("ab")))))
	assert.False(t, p.Subset(p.Star(p.Word([]rune("ab"))), many))
	assert.Less(t, p.Size(), 400)
}

func TestInclusionAvoidsTheSubsetConstruction(t *testing.T) {
	p := regex.NewPool(&budget.Meter{})
	narrow, wide := regextest.Parse(p, ".*a.{40}"), regextest.Parse(p, ".*[a-c].{40}")
	assert.True(t, p.Subset(narrow, wide))
	assert.False(t, p.Subset(wide, narrow))
	assert.Less(t, p.Size(), 5000)
}

func TestLongLiterals(t *testing.T) {
	p, text := regex.NewPool(&budget.Meter{}), slices.Repeat([]rune("abc"), 100)
	twice := p.Concat(p.Word(text), p.Word(text))
	assert.True(t, p.Matches(twice, slices.Concat(text, text)))
	assert.True(t, p.Matches(p.Star(p.Word(text)), slices.Concat(text, text)))
	assert.False(t, p.Matches(twice, slices.Concat(text, word.Reversed(text))))
	assert.True(t, p.Subset(twice, regextest.Parse(p, "(abc)*")))
}

func BenchmarkSubset(b *testing.B) {
	for b.Loop() {
		p := regex.NewPool(&budget.Meter{})
		p.Subset(regextest.Parse(p, `[a-z]+(\.[a-z]+)*@[a-z]{2,20}\.(com|org)`), regextest.Parse(p, `([\w-]+\.?)+@([\w-]+\.)+\w{2,4}`))
	}
}
