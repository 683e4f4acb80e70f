package digits_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/digits"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

var trials = flag.Int("trials", 300, "random steps")

// A sampler draws steps about x, y and front, whose languages are finite.
type sampler struct {
	*kernel.Context
	*rand.Rand
	x, y, front *term.Term
	values      map[*term.Term][]string
}

func newSampler(seed int) *sampler {
	c := kernel.NewContext(term.NewStore(), func(int) {})
	return &sampler{
		Context: c, Rand: rand.New(rand.NewPCG(uint64(seed), 2)), values: map[*term.Term][]string{},
		x: c.Store.Var("x", term.String), y: c.Store.Var("y", term.String), front: c.Store.Var("front", term.String),
	}
}

func (s *sampler) text(text string) *term.Term { return s.Store.Str([]rune(text)) }

func (s *sampler) between(lo, hi int64) *term.Term { return s.Store.Int(lo + s.Int64N(hi-lo+1)) }

func (s *sampler) numeral() string {
	return []string{"", "", "0"}[s.IntN(3)] + strconv.Itoa(s.IntN([]int{3, 12, 130}[s.IntN(3)]))
}

func (s *sampler) among(word *term.Term, texts ...string) []*term.Term {
	s.values[word] = texts
	var cases []*term.Term
	for _, text := range texts {
		cases = append(cases, s.App(term.OpToRe, s.text(text)))
	}
	return []*term.Term{word, s.App(term.OpReUnion, cases...)}
}

func (s *sampler) condition() []*term.Term {
	measure, modulus, relation, bound := "value", s.Store.Int(0), []string{"<=", "=", "distinct"}[s.IntN(3)], s.between(-20, 20)
	switch s.IntN(4) {
	case 0:
		measure, relation, bound = "length", "<=", s.between(-2, 4)
	case 1:
		m := 1 + s.Int64N(25)
		modulus, relation, bound = s.Store.Int(m), []string{"=", "=", "distinct"}[s.IntN(3)], s.between(0, m-1)
	}
	return []*term.Term{s.text(measure), s.between(-3, 3), s.between(-3, 3), s.between(-3, 3), modulus, s.text(relation), bound}
}

func (s *sampler) step() (rows, conditions [][]*term.Term) {
	first := s.among(s.x, s.numeral(), s.numeral(), s.numeral())
	second := s.among(s.y, s.numeral(), s.values[s.x][0], "1"+s.values[s.x][1], s.numeral()+s.values[s.x][2])
	s.values[s.front] = []string{""}
	if s.IntN(3) == 0 {
		second = slices.Concat(second, s.among(s.front, []string{"", "1", "a"}[s.IntN(3)], s.numeral()), []*term.Term{s.Store.Int(0)})
	}
	for range 1 + s.IntN(2) {
		conditions = append(conditions, s.condition())
	}
	return [][]*term.Term{first, second}, conditions
}

func lists(all [][]*term.Term) (args []kernel.Arg) {
	for _, terms := range all {
		args = append(args, kernel.Arg{List: kernel.Terms(terms...)})
	}
	return args
}

func (s *sampler) apply(rows, conditions [][]*term.Term) (clause kernel.Clause, err error) {
	args := append([]kernel.Arg{{List: lists(rows)}}, lists(conditions)...)
	err = kernel.Catch(func() { clause = digits.Rules(s.Context)["numerals"](kernel.NewArgs(args), nil) })
	return clause, err
}

// meaning spells what a step supposes, apart from the languages.
func (s *sampler) meaning(rows, conditions [][]*term.Term) *term.Term {
	var claims []*term.Term
	if len(rows[1]) > 2 {
		claims = append(claims, s.Eq(s.y, s.App(term.OpConcat, s.front, s.x)))
	}
	for _, c := range conditions {
		op := map[string]term.Op{"value": term.OpToInt, "length": term.OpLen}[string(c[0].Runes())]
		sum := s.App(term.OpAdd, s.App(term.OpMul, c[1], s.App(op, s.x)), s.App(term.OpMul, c[2], s.App(op, s.y)), c[3])
		if c[4] != s.Store.Int(0) {
			sum = s.App(term.OpMod, sum, c[4])
		}
		relation := map[string]term.Op{"<=": term.OpLe, "=": term.OpEq, "distinct": term.OpDistinct}[string(c[5].Runes())]
		claims = append(claims, s.App(relation, sum, c[6]))
	}
	return s.App(term.OpAnd, claims...)
}

func (s *sampler) canHold(t *testing.T, f *term.Term) bool {
	for _, x := range s.values[s.x] {
		for _, y := range s.values[s.y] {
			for _, front := range s.values[s.front] {
				model := term.NewModel()
				for variable, text := range map[*term.Term]string{s.x: x, s.y: y, s.front: front} {
					model.Set(variable, term.StringValue([]rune(text)))
				}
				value, err := model.Eval(f)
				require.NoError(t, err)
				if value.Bool() {
					return true
				}
			}
		}
	}
	return false
}

func TestStepsAndDamagedStepsAreAcceptedExactlyIfTrue(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range *trials {
		s := newSampler(seed)
		rows, conditions := s.step()
		for range 3 {
			clause, err := s.apply(rows, conditions)
			supposed := s.meaning(rows, conditions)
			require.Equal(t, s.canHold(t, supposed), err != nil, "%v in %v: %v", supposed, rows, err)
			require.False(t, err == nil && s.canHold(t, s.Not(s.App(term.OpOr, clause...))), "%v", clause)
			verdicts[err == nil]++
			conditions[0][1+s.IntN(3)] = s.between(-9, 9)
			conditions = conditions[:1+s.IntN(len(conditions))]
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), *trials/2)
}

func TestEndlessNumerals(t *testing.T) {
	s := newSampler(0)
	repeated := func(word *term.Term, text string) []*term.Term {
		return []*term.Term{word, s.App(term.OpRePlus, s.App(term.OpToRe, s.text(text)))}
	}
	condition := func(x, y, modulus, bound int64) [][]*term.Term {
		n := s.Store.Int
		return [][]*term.Term{{s.text("value"), n(x), n(y), n(0), n(modulus), s.text("="), n(bound)}}
	}
	rows := [][]*term.Term{repeated(s.x, "12"), repeated(s.y, "36")}
	for want, conditions := range map[bool][][]*term.Term{true: condition(3, -1, 0, 100), false: condition(3, -1, 0, 121200*3)} {
		_, err := s.apply(rows, conditions)
		assert.Equal(t, want, err == nil)
	}
	_, err := s.apply(rows, condition(1, 1, 24, 6))
	require.NoError(t, err)
	_, err = s.apply([][]*term.Term{repeated(s.x, "a"), repeated(s.y, "1")}, condition(1, 0, 0, -1))
	assert.EqualError(t, err, "a word may be no numeral")
}
