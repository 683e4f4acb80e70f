package regular_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/regular"
	"github.com/weftsolver/weft/theory/term"
)

var trials = flag.Int("trials", 200, "random cases of each test")

// A few random clauses have an exponential number of derivatives.
const (
	ruleSteps = 200_000
	tooLong   = "out of steps"
)

// A sampler draws formulas about x.
type sampler struct {
	*regular.Pool
	*rand.Rand
	rules   map[string]kernel.Rule
	x       *term.Term
	letters []rune

	stepsLeft int
}

func newSampler(seed int) *sampler {
	s := &sampler{Rand: rand.New(rand.NewPCG(uint64(seed), 1)), stepsLeft: math.MaxInt}
	c := kernel.NewContext(term.NewStore(), func(steps int) {
		s.stepsLeft -= steps
		kernel.Require(s.stepsLeft > 0, tooLong)
	})
	s.Pool, s.rules = regular.NewPool(c), regular.Rules(c)
	s.x = c.Store.Var("x", term.String)
	s.letters = []rune([]string{"abc", "019", "0a9", "\x00a\U0002ffff"}[seed%4])
	return s
}

func pick[T any](s *sampler, options ...T) T { return options[s.IntN(len(options))] }

func (s *sampler) text(most int) *term.Term {
	text := make([]rune, s.IntN(most+1))
	for i := range text {
		text[i] = pick(s, s.letters...)
	}
	return s.Store.Str(text)
}

func (s *sampler) number(below int64) *term.Term { return s.Store.Int(s.Int64N(below)) }

func (s *sampler) language(depth int) *term.Term {
	switch s.IntN(3 + 4*min(depth, 1)) {
	case 0:
		return s.App(pick(s, term.OpReAll, term.OpReAll, term.OpReAllChar, term.OpReAllChar, term.OpReNone))
	case 1:
		return s.App(term.OpToRe, s.text(2))
	case 2:
		return s.App(term.OpReRange, s.Store.Str(s.letters[:1]), s.text(2))
	case 3:
		return s.App(pick(s, term.OpReStar, term.OpRePlus, term.OpReOpt, term.OpReComp, term.OpReComp), s.language(depth-1))
	case 4:
		return s.App(term.OpReLoop, []*term.Term{s.language(depth - 1), s.number(3), s.number(4)}[:2+s.IntN(2)]...)
	}
	op := pick(s, term.OpReConcat, term.OpReConcat, term.OpReUnion, term.OpReInter, term.OpReDiff)
	return s.App(op, s.language(depth-1), s.language(depth-1))
}

func (s *sampler) formula(depth int) *term.Term {
	subject := pick(s, s.x, s.x, s.App(term.OpConcat, s.text(2), pick(s, s.x, s.App(term.OpRev, s.x)), s.text(2)))
	switch s.IntN(5 + 4*depth) {
	case 0, 1:
		return s.App(term.OpInRe, subject, s.language(3))
	case 2:
		sides := []*term.Term{subject, s.text(3)}
		first := s.IntN(2)
		return s.App(pick(s, term.OpEq, term.OpLexLt, term.OpContains, term.OpPrefixOf, term.OpSuffixOf), sides[first], sides[1-first])
	case 3:
		shifted, modulus := s.App(term.OpSub, s.App(term.OpLen, s.x), s.number(4)), s.Store.Int(1+s.Int64N(4))
		return pick(s, s.App(term.OpDivides, modulus, shifted), s.App(term.OpLe, s.App(term.OpMod, shifted, modulus), s.number(4)))
	case 4:
		measure := pick(s, s.App(term.OpLen, s.App(term.OpConcat, s.x, s.text(2))), s.App(term.OpToInt, s.x), s.App(term.OpToCode, s.x))
		bound := pick[int64](s, -2, -1, 0, 1, 2, 3, 9, 10, 19, 48, 97, 100, 109, term.MaxChar)
		scaled := s.App(term.OpMul, s.Store.Int(pick[int64](s, 1, 1, 1, 2, -1)), measure)
		return s.App(pick(s, term.OpEq, term.OpLe, term.OpLt), scaled, s.Store.Int(bound))
	case 5:
		return s.Not(s.formula(depth - 1))
	case 7:
		choice := func(otherwise *term.Term) *term.Term { return s.App(term.OpIte, s.formula(0), s.number(3), otherwise) }
		sum := s.App(pick(s, term.OpAdd, term.OpSub), choice(s.number(2)), choice(choice(s.number(3))))
		return s.App(pick(s, term.OpEq, term.OpLe, term.OpLt), sum, s.number(3))
	case 6:
		return s.App(term.OpIte, s.formula(depth-1), s.formula(depth-1), s.formula(depth-1))
	}
	return s.App(pick(s, term.OpAnd, term.OpOr, term.OpEq, term.OpXor), s.formula(depth-1), s.formula(depth-1))
}

// words lists all of up to four letters.
func (s *sampler) words() [][]rune {
	words := [][]rune{{}}
	for i := 0; len(words[i]) < 4; i++ {
		for _, c := range s.letters {
			words = append(words, append(slices.Clip(words[i]), c))
		}
	}
	return words
}

func (s *sampler) holds(t *testing.T, f *term.Term, word []rune) bool {
	model := term.NewModel()
	model.Set(s.x, term.StringValue(word))
	value, err := model.Eval(f)
	require.NoError(t, err)
	return value.Bool()
}

func (s *sampler) apply(rule string, terms ...*term.Term) error {
	s.stepsLeft = ruleSteps
	defer func() { s.stepsLeft = math.MaxInt }()
	return kernel.Catch(func() { s.rules[rule](kernel.NewArgs(kernel.Terms(terms...)), nil) })
}

func TestAFormulaHasTheWordsThatTheEvaluatorAccepts(t *testing.T) {
	for seed := range *trials {
		s := newSampler(seed)
		f := s.formula(seed % 3)
		e := s.Satisfying(s.x, f)
		for _, word := range s.words() {
			want := s.holds(t, f, word)
			require.Equal(t, want, s.After(e, word).Nullable, "%v at %q", f, string(word))
			require.False(t, want && (int64(len(word)) < e.Least || int64(len(word)) > e.Most), "bounds of %v at %q", f, string(word))
			backwards := slices.Clone(word)
			slices.Reverse(backwards)
			require.Equal(t, want, s.After(s.Reverse(e), backwards).Nullable, "reverse of %v at %q", f, string(word))
		}
	}
}

// damaged drops a literal, or changes a constant.
func (s *sampler) damaged(clause []*term.Term) []*term.Term {
	clause = slices.Clone(clause)
	at := s.IntN(len(clause))
	var constants []*term.Term
	term.Walk(func(t *term.Term) {
		if t.IsConst() && t.Sort() != term.Bool {
			constants = append(constants, t)
		}
	}, clause[at])
	if len(constants) == 0 || s.IntN(3) == 0 {
		return slices.Delete(clause, at, at+1)
	}
	old, replacement := pick(s, constants...), s.text(2)
	if old.Sort() == term.Int {
		replacement = s.Store.Int(1 + s.Int64N(3))
	}
	clause[at] = s.Substitute(clause[at], map[*term.Term]*term.Term{old: replacement})
	return clause
}

func TestDamagedClausesAreAcceptedOnlyIfTrue(t *testing.T) {
	accepted, rejected := 0, 0
	for seed := range *trials {
		s := newSampler(seed)
		a, b := s.formula(1), s.formula(0)
		clause := []*term.Term{s.Not(a), s.App(term.OpAnd, a, b), s.Not(b)}
		if other := []*term.Term{a, b, s.formula(0)}; s.apply("regular", append([]*term.Term{s.x}, other...)...) == nil {
			clause = other
		}
		if err := s.apply("regular-backwards", append([]*term.Term{s.x}, clause...)...); err != nil {
			require.EqualError(t, err, tooLong, "%v", clause)
		}
		clause = s.damaged(clause)
		if s.apply(pick(s, "regular", "regular-backwards"), append([]*term.Term{s.x}, clause...)...) != nil {
			rejected++
			continue
		}
		accepted++
		for _, word := range s.words() {
			require.True(t, s.holds(t, s.App(term.OpOr, clause...), word), "%v at %q", clause, string(word))
		}
	}
	assert.Greater(t, min(accepted, rejected), *trials/10)
}

func TestLanguagesAreTheSameOnlyIfTheirWordsAre(t *testing.T) {
	accepted := 0
	for seed := range *trials {
		s := newSampler(seed)
		a := s.language(3)
		b := s.App(pick(s, term.OpReUnion, term.OpReInter, term.OpReConcat), a, s.language(2))
		if s.apply("same-language", a, b) != nil {
			continue
		}
		accepted++
		for _, word := range s.words() {
			require.True(t, s.holds(t, s.Eq(s.App(term.OpInRe, s.x, a), s.App(term.OpInRe, s.x, b)), word), "%v and %v at %q", a, b, string(word))
		}
	}
	assert.Greater(t, accepted, *trials/10)
}

func TestOtherSubjectsAreRejected(t *testing.T) {
	s := newSampler(0)
	y, all := s.Store.Var("y", term.String), s.App(term.OpReAll)
	natural := func(n *term.Term) *term.Term { return s.App(term.OpLe, s.Store.Int(0), n) }
	for _, f := range []*term.Term{
		s.App(term.OpInRe, y, all),
		s.App(term.OpInRe, s.App(term.OpConcat, s.x, s.x), all),
		s.App(term.OpInRe, s.x, s.App(term.OpToRe, s.x)),
		s.App(term.OpInRe, s.x, s.Store.Var("r", term.RegLan)),
		s.App(term.OpInRe, s.x, s.App(term.OpReLoop, all, s.Store.Int(0), s.Store.Int(regular.Unbounded))),
		s.Eq(s.x, y),
		s.Store.Var("b", term.Bool),
		natural(s.App(term.OpSub, s.App(term.OpLen, s.x), s.App(term.OpLen, y))),
		natural(s.App(term.OpAdd, s.App(term.OpLen, s.x), s.App(term.OpToInt, s.x))),
		natural(s.App(term.OpMod, s.App(term.OpLen, s.x), s.Store.Int(0))),
	} {
		assert.Error(t, s.apply("regular", s.x, f), "%v", f)
	}
}

func TestLargeLanguagesTakeFewSteps(t *testing.T) {
	steps := 0
	p := regular.NewPool(kernel.NewContext(term.NewStore(), func(n int) { steps += n }))
	a, b := p.Range('a', 'a'), p.Range('b', 'b')
	fromEnd := func(e *regular.Expr) *regular.Expr { return p.Concat(p.All, e, p.Loop(p.Any, 100, 100)) }
	long := p.Word([]rune(strings.Repeat("ab", 5000)))
	assert.True(t, p.IsEmpty(p.Inter(fromEnd(a), fromEnd(b))))
	assert.True(t, p.Includes(fromEnd(p.Union(a, b)), fromEnd(a)))
	assert.True(t, p.Includes(p.Loop(p.Concat(a, b), 1, 1<<50), long))
	assert.True(t, p.IsEmpty(p.Inter(p.Loop(p.Concat(a, b), 1<<40, 1<<50), p.Loop(p.Any, 0, 1<<40))))
	many := p.Loop(p.Union(a, p.Concat(b, b)), 3, 1<<40)
	assert.True(t, p.IsEmpty(p.Inter(many, p.Concat(p.All, a, b, a, p.All))))
	assert.False(t, p.IsEmpty(p.Inter(many, p.Comp(p.Loop(a, 1<<20, 1<<30)), p.Loop(a, 4, 4))))
	assert.False(t, p.IsEmpty(p.Inter(p.Loop(a, 10_002, 10_002), p.Comp(p.Loop(a, 1, 10_001)), p.Loop(p.Concat(a, a), 1, 1<<40))))
	assert.Less(t, steps, 10_000_000)
}
