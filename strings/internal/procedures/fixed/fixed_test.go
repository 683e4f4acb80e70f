package fixed_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/procedures/fixed"
	"github.com/weftsolver/weft/theory/term"
)

// A builder writes formulas over the words x and y and the offset i.
type builder struct {
	*term.Store
	random  *rand.Rand
	x, y, i *term.Term
}

func newBuilder(seed uint64) *builder {
	b := &builder{Store: term.NewStore(), random: rand.New(rand.NewPCG(seed, 0))}
	b.x = b.Var("x", term.String)
	b.y = b.Var("y", term.String)
	b.i = b.Var("i", term.Int)
	return b
}

func pick[T any](b *builder, options ...T) T { return options[b.random.IntN(len(options))] }

func (b *builder) text(s string) *term.Term { return b.Str([]rune(s)) }

func (b *builder) not(f *term.Term) *term.Term { return b.App(term.OpNot, f) }

func (b *builder) in(w *term.Term, pattern string) *term.Term {
	pool := regex.NewPool(&budget.Meter{})
	return b.App(term.OpInRe, w, pool.Term(b.Store, regextest.Parse(pool, pattern)))
}

func (b *builder) piece() *term.Term {
	whole := pick(b, b.x, b.y)
	window := b.App(term.OpSubstr, whole, pick(b, b.i, b.Int(1)), b.Int(pick[int64](b, 1, 2)))
	return pick(b, whole, whole, window, b.text(pick(b, "a", "b", "ab")))
}

func (b *builder) word() *term.Term {
	return pick(b, b.piece(), b.App(term.OpConcat, b.piece(), b.piece()), b.App(term.OpConcat, b.piece(), b.piece(), b.piece()))
}

func (b *builder) constraint() *term.Term {
	equation := b.App(term.OpEq, b.word(), b.word())
	membership := b.in(b.word(), pick(b, "a*", "b+", "(ab)*", ".*ab.*", "a.*b", "(..)*a", "a*b*", ".b.*"))
	code := b.App(term.OpToCode, b.App(term.OpAt, pick(b, b.x, b.y), b.i))
	return pick(b,
		equation, equation, b.not(equation), membership, membership, b.not(membership),
		b.not(b.App(term.OpContains, b.word(), b.piece())), b.App(term.OpEq, code, b.Int('b')),
		b.App(term.OpLt, b.i, b.App(term.OpLen, b.word())),
	)
}

// The formulas confine x and y to maxLength letters a and b, and i to 0…maxLength, so enumeration decides them.
const maxLength = 3

func (b *builder) formula() *term.Term {
	var conjuncts []*term.Term
	for _, w := range []*term.Term{b.x, b.y} {
		conjuncts = append(conjuncts, b.in(w, "[ab]*"), b.App(term.OpLe, b.App(term.OpLen, w), b.Int(maxLength)))
	}
	conjuncts = append(conjuncts, b.App(term.OpLe, b.Int(0), b.i), b.App(term.OpLe, b.i, b.Int(maxLength)))
	for range 3 {
		conjuncts = append(conjuncts, b.constraint())
	}
	return b.App(term.OpAnd, conjuncts...)
}

func (b *builder) model(x, y []rune, i int) *term.Model {
	m := term.NewModel()
	m.Set(b.x, term.StringValue(x))
	m.Set(b.y, term.StringValue(y))
	m.Set(b.i, b.Int(int64(i)).Value())
	return m
}

func (b *builder) allModels() (models []*term.Model) {
	words := regextest.Words("ab", maxLength)
	for _, x := range words {
		for _, y := range words {
			for i := range maxLength + 1 {
				models = append(models, b.model(x, y, i))
			}
		}
	}
	return models
}

func holds(t *testing.T, m *term.Model, f *term.Term) bool {
	value, err := m.Eval(f)
	require.NoError(t, err)
	return value.Bool()
}

const steps = 2_000_000 // far more than these small formulas need

func TestVerdictsMatchEnumeration(t *testing.T) {
	const formulas = 150
	verdicts := map[sat.Verdict]int{}
	for seed := range uint64(formulas) {
		b := newBuilder(seed)
		f := b.formula()
		r := solve(b.Store, f, steps)
		verdicts[r.verdict]++
		switch r.verdict {
		case sat.Sat:
			require.True(t, holds(t, r.model, f), "seed %d: %v", seed, f)
		case sat.Unsat:
			isSolution := func(m *term.Model) bool { return holds(t, m, f) }
			require.False(t, slices.ContainsFunc(b.allModels(), isSolution), "seed %d: %v", seed, f)
		}
	}
	require.Less(t, verdicts[sat.Unknown], formulas/50)
	require.Greater(t, min(verdicts[sat.Sat], verdicts[sat.Unsat]), formulas/5)
}

// A lemma speaks of all lengths that align the same way, so it is tried on longer words than it was learned from.
func TestLemmasAreValid(t *testing.T) {
	words := slices.Concat(regextest.Words("ab", maxLength+2), regextest.Words("abc", 2))
	checked := map[string]int{}
	for seed := range uint64(300) {
		b := newBuilder(seed)
		lemmas := slices.DeleteFunc(solve(b.Store, b.formula(), steps).lemmas, hasFreshVariable)
		for range 100 {
			x, y := pick(b, words...), pick(b, words...)
			i := b.random.IntN(maxLength+4) - 1
			m := b.model(x, y, i)
			for _, l := range lemmas {
				checked[l.rule.Name]++
				require.True(t, holds(t, m, l.formula), "seed %d: %s: %v fails at %q, %q, %d", seed, l.rule.Name, l.formula, x, y, i)
			}
		}
	}
	for _, rule := range []string{"same-position", "forbidden-letter", "language-bounds", "letter-pattern", "no-occurrence", "overlap"} {
		require.Positive(t, checked[rule], "no lemma of the rule %s came up", rule)
	}
}

// hasFreshVariable picks the lemmas that hold only for some value of it. Package reduce tests those.
func hasFreshVariable(l lemma) (found bool) {
	term.Walk(func(t *term.Term) { found = found || t.Op() == term.OpVar && t.IsFresh() }, l.formula)
	return found
}

func TestOneLemmaRefutesAClashAtEveryOffset(t *testing.T) {
	b := newBuilder(0)
	r := solve(b.Store, b.App(term.OpAnd,
		b.App(term.OpLe, b.Int(1_000_000_000), b.i),
		b.App(term.OpEq, b.App(term.OpLen, b.y), b.i),
		b.App(term.OpEq, b.x, b.App(term.OpConcat, b.y, b.text("a"))),
		b.App(term.OpEq, b.App(term.OpAt, b.x, b.i), b.text("b")),
	), 50_000)
	require.Equal(t, sat.Unsat, r.verdict)
	require.Equal(t, []fixed.Outcome{fixed.Learned}, r.outcomes)
}

func TestWordsBeyondAnyModelAreTooLong(t *testing.T) {
	b := newBuilder(0)
	r := solve(b.Store, b.App(term.OpEq, b.App(term.OpLen, b.x), b.Int(1<<40)), steps)
	require.Equal(t, sat.Unknown, r.verdict)
	require.Contains(t, r.outcomes, fixed.TooLong)
}
