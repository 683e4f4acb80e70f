package table_test

import (
	"flag"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/theory/term"
)

var trials = flag.Int("trials", 120, "instances of each entry")

var sorts = []term.Sort{
	term.Bool, term.Int, term.Real, term.String, term.String, term.String, term.RegLan, term.Seq(term.Int), term.Seq(term.Bool),
	term.BitVec(1), term.BitVec(2), term.BitVec(3), term.Array(term.Int, term.Int), term.Array(term.Bool, term.Bool),
	term.Array(term.Int, term.Array(term.Int, term.Int)), term.Array(term.Int, term.Array(term.Int, term.Array(term.Int, term.Int))),
}

// A sampler draws small values from few, so that they often meet an entry's conditions.
type sampler struct {
	*kernel.Context
	*rand.Rand
	letters []rune
}

var alphabets = []string{"ab", "ab", "a", "abc", "01", "0129", "09a-", "aAzZ@[`{", "\x00\U0002ffff"}

func (s *sampler) value(sort term.Sort) *term.Term {
	switch {
	case sort == term.Bool:
		return s.Store.Bool(s.IntN(2) == 0)
	case sort == term.Int && s.IntN(8) == 0:
		edges := []int64{9, 10, 12, 47, 48, 57, 58, 65, 97, 100, term.MaxChar, term.MaxChar + 1, -7}
		return s.Store.Int(edges[s.IntN(len(edges))])
	case sort == term.Int:
		return s.Store.Int(s.Int64N(7) - 2)
	case sort == term.Real:
		return s.Store.Number(sort, big.NewRat(s.Int64N(9)-4, 1+s.Int64N(2)))
	case sort == term.RegLan:
		return s.language(2)
	case sort.IsBitVec():
		return s.Store.Const(term.BitVecValue(sort.Width(), big.NewInt(s.Int64N(1<<sort.Width()))))
	case sort.IsArray() && sort.Elem().IsArray():
		return s.function(sort)
	case sort.IsArray():
		return s.App(term.OpStore, s.Store.ConstArray(sort, s.value(sort.Elem())), s.value(sort.Index()), s.value(sort.Elem()))
	}
	parts := []*term.Term{s.Store.Empty(sort)}
	for range s.IntN(1 + s.IntN(6)) {
		if sort == term.String {
			parts = append(parts, s.Store.Str([]rune{s.letters[s.IntN(len(s.letters))]}))
		} else {
			parts = append(parts, s.App(term.OpUnit, s.value(sort.Elem())))
		}
	}
	return s.Normal.Of(s.App(term.OpConcat, parts...))
}

// function draws a lambda for a map or a fold: a weighted sum of its arguments.
func (s *sampler) function(sort term.Sort) *term.Term {
	var variables []*term.Term
	sum := s.value(term.Int)
	for ; sort.IsArray(); sort = sort.Elem() {
		x := s.Store.BoundVar("x", term.Int)
		variables = append(variables, x)
		sum = s.App(term.OpAdd, sum, s.App(term.OpMul, s.value(term.Int), x))
	}
	return s.Store.Lambda(variables, sum)
}

func (s *sampler) language(depth int) *term.Term {
	switch choice := s.IntN(2 + 3*depth); {
	case choice == 0:
		return s.App([]term.Op{term.OpReAll, term.OpReAllChar, term.OpReNone}[s.IntN(3)])
	case choice < 3:
		return s.App(term.OpToRe, s.value(term.String))
	case choice%2 == 0:
		return s.App([]term.Op{term.OpReStar, term.OpReComp, term.OpReOpt}[s.IntN(3)], s.language(depth-1))
	}
	return s.App([]term.Op{term.OpReConcat, term.OpReUnion, term.OpReInter}[s.IntN(3)], s.language(depth-1), s.language(depth-1))
}

func (s *sampler) arguments(e *table.Entry) (args []*term.Term) {
	s.letters = []rune(alphabets[s.IntN(len(alphabets))])
	chosen := table.Sorts{}
	for _, p := range e.Parameters {
		fits := func(sort term.Sort) bool { return maps.Clone(chosen).Match(p.Sort, sort) }
		fitting := slices.DeleteFunc(slices.Clone(sorts), func(sort term.Sort) bool { return !fits(sort) })
		if len(fitting) == 0 {
			return nil
		}
		sort := fitting[s.IntN(len(fitting))]
		chosen.Match(p.Sort, sort)
		if p.IsBound {
			args = append(args, s.Store.BoundVar(p.Name, sort))
		} else {
			args = append(args, s.value(sort))
		}
	}
	return args
}

// meetDefinitions gives each parameter that a condition equates with a term the value of that term.
func (s *sampler) meetDefinitions(e *table.Entry, args []*term.Term) {
	body := e.Body
	for body.Head() == "let" {
		body = body.List[2]
	}
	if body.Head() != "=>" {
		return
	}
	written := body.List[1:2]
	if written[0].Head() == "and" {
		written = written[0].List[1:]
	}
	for i, condition := range written {
		isDefined := func(p table.Parameter) bool { return condition.Head() == "=" && condition.List[1].Text == p.Name }
		if at := slices.IndexFunc(e.Parameters, isDefined); at >= 0 {
			conditions, _ := table.Split(e.Instance(s.Context, args))
			args[at] = s.Normal.Of(conditions[i].Arg(1))
		}
	}
}

// tryEntry returns how many instances met the conditions, and one that is false, if any.
func tryEntry(e *table.Entry) (met int, counterexample *term.Term) {
	s := sampler{Context: kernel.NewContext(term.NewStore(), func(int) {}), Rand: rand.New(rand.NewPCG(1, 2))}
	// Entries whose conditions seldom hold get more trials.
	for trial := 0; trial < *trials || met < *trials/20 && trial < 50**trials; trial++ {
		var instance *term.Term
		args := s.arguments(e)
		if kernel.Catch(func() { s.meetDefinitions(e, args); instance = e.Instance(s.Context, args) }) != nil {
			continue
		}
		model := term.NewModel()
		value, err := model.Eval(instance)
		if err != nil {
			continue
		}
		if !value.Bool() {
			return met, instance
		}
		conditions, _ := table.Split(instance)
		applies, _ := model.Eval(s.App(term.OpAnd, append([]*term.Term{s.Store.Bool(true)}, conditions...)...))
		if applies.Bool() {
			met++
		}
	}
	return met, nil
}

func TestEveryEntryHolds(t *testing.T) {
	require.NotEmpty(t, table.Entries())
	for _, e := range table.Entries() {
		t.Run(e.Name, func(t *testing.T) {
			met, counterexample := tryEntry(e)
			assert.Nil(t, counterexample, "%v", counterexample)
			assert.Positive(t, met, "no instance met the conditions")
		})
	}
}

func TestAnEntryWithoutItsConditionFails(t *testing.T) {
	damaged := *table.Named("length-zero")
	damaged.Body = damaged.Body.List[2]
	_, counterexample := tryEntry(&damaged)
	assert.NotNil(t, counterexample)
}

func TestArgumentsMustFit(t *testing.T) {
	c := kernel.NewContext(term.NewStore(), func(int) {})
	text, list := c.Store.Var("s", term.String), c.Store.Var("l", term.Seq(term.Int))
	for want, args := range map[string][]*term.Term{
		"the rule takes 2 arguments, got 1":        {text},
		"argument 1 has sort Int, want Word":       {c.Store.Int(1), text},
		"argument 2 has sort (Seq Int), want Word": {text, list},
	} {
		assert.EqualError(t, kernel.Catch(func() { table.Named("equal-lengths").Instance(c, args) }), want)
	}
}
