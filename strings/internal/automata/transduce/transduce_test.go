package transduce

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/machine"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/theory/term"
)

func newCompiler() *Compiler {
	meter := &budget.Meter{}
	return New(regex.NewPool(meter), term.NewStore(), meter)
}

func eval(t require.TestingT, x *term.Term) term.Value {
	value, err := term.NewModel().Eval(x)
	require.NoError(t, err)
	return value
}

func TestFunctionsAgreeWithTheEvaluator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := newCompiler()
		text := func(name string) *term.Term {
			return c.store.Str(rapid.SliceOfN(rapid.SampledFrom([]rune("ab")), 0, 3).Draw(t, name))
		}
		op := rapid.SampledFrom([]term.Op{
			term.OpReplace, term.OpReplaceAll, term.OpReplaceRe, term.OpReplaceReAll, term.OpToLower, term.OpToUpper,
		}).Draw(t, "op")
		var rest []*term.Term
		inputs := regextest.Words("abc", 4)
		switch op {
		case term.OpReplace, term.OpReplaceAll:
			rest = []*term.Term{text("pattern"), text("by")}
		case term.OpReplaceRe, term.OpReplaceReAll:
			pattern := rapid.SampledFrom([]string{"a*", "a+b", "a.*b", "abc|b", "(ab)*c?", "..", "[ab]*a.", "aab|ab|c"}).Draw(t, "pattern")
			rest = []*term.Term{c.regexes.Term(c.store, regextest.Parse(c.regexes, pattern)), text("by")}
		default:
			inputs = regextest.Words("@AZ[`az{", 2)
		}
		pool := c.regexes.Automata()
		for _, input := range inputs {
			app := c.store.App(op, append([]*term.Term{c.store.Str(input)}, rest...)...)
			outputs := c.Function(app).Restrict(c.meter, []*nfa.NFA{pool.Word(input)}).Language(pool, 1)
			require.True(t, outputs == pool.Word(eval(t, app).Runes()), "%v", app)
		}
	})
}

// A drafter draws definitions over some tracks and an integer parameter.
type drafter struct {
	*term.Store
	t      *rapid.T
	params []*term.Term // the tracks, then the parameter
	states []*term.Func
}

func (d drafter) choice(n int) int { return rapid.IntRange(0, n-1).Draw(d.t, "choice") }

func (d drafter) track() *term.Term { return d.params[d.choice(len(d.params)-1)] }

func (d drafter) letter() *term.Term {
	if d.choice(3) == 0 {
		return d.Str([]rune([]string{"", "a", "b"}[d.choice(3)]))
	}
	return d.App(term.OpAt, d.track(), d.Int(0))
}

func (d drafter) code(depth int) *term.Term {
	switch d.choice(4 + 2*depth) {
	case 0:
		return d.Int(int64('a' + d.choice(3)))
	case 1:
		return d.App(term.OpAdd, d.App(term.OpToCode, d.letter()), d.params[len(d.params)-1])
	case 2, 3:
		return d.App(term.OpToCode, d.letter())
	}
	return d.App(term.OpIte, d.guard(depth-1), d.code(depth-1), d.App(term.OpSub, d.code(0), d.Int(1)))
}

func (d drafter) guard(depth int) *term.Term {
	pick := func(ops ...term.Op) term.Op { return ops[d.choice(len(ops))] }
	switch d.choice(6 + 2*depth) {
	case 0:
		return d.App(pick(term.OpEq, term.OpDistinct), d.track(), d.Empty(term.String))
	case 1:
		return d.App(pick(term.OpEq, term.OpLexLt, term.OpDistinct), d.letter(), d.App(term.OpFromCode, d.code(0)))
	case 2:
		return d.App(term.OpInRe, d.letter(), d.App(term.OpReOpt, d.App(term.OpReRange, d.Str([]rune("b")), d.Str([]rune("c")))))
	case 3:
		return d.App(term.OpPrefixOf, d.Str([]rune("a")), d.track())
	case 4, 5:
		return d.App(pick(term.OpEq, term.OpLe, term.OpLt), d.code(depth), d.code(0))
	case 6:
		return d.App(term.OpNot, d.guard(depth-1))
	}
	return d.App(pick(term.OpAnd, term.OpOr, term.OpXor, term.OpImplies, term.OpEq), d.guard(depth-1), d.guard(depth-1))
}

func (d drafter) step(lockstep bool) *term.Term {
	args, conjuncts := slices.Clone(d.params), []*term.Term{d.guard(1)}
	for i, x := range args[:len(args)-1] {
		if lockstep || d.choice(3) > 0 {
			args[i] = d.App(term.OpSubstr, x, d.Int(1), d.App(term.OpSub, d.App(term.OpLen, x), d.Int(1)))
		}
		if lockstep || d.choice(3) > 0 {
			conjuncts = append(conjuncts, d.App(term.OpLt, d.Int(0), d.App(term.OpLen, x)))
		}
	}
	return d.App(term.OpAnd, append(conjuncts, d.Apply(d.states[d.choice(len(d.states))], args...))...)
}

func drawDefinition(t *rapid.T, store *term.Store, tracks int, lockstep bool) *term.Func {
	d := drafter{Store: store, t: t}
	var domain []term.Sort
	var ended []*term.Term
	for range tracks {
		x := d.Var("x", term.String)
		d.params, domain, ended = append(d.params, x), append(domain, term.String), append(ended, d.App(term.OpEq, x, d.Empty(term.String)))
	}
	d.params, domain = append(d.params, d.Var("p", term.Int)), append(domain, term.Int)
	for range 1 + d.choice(3) {
		d.states = append(d.states, &term.Func{Name: "q", Domain: domain, Range: term.Bool, Params: d.params})
	}
	for _, f := range d.states {
		options := []*term.Term{d.App(term.OpAnd, ended...), d.step(lockstep), d.step(lockstep)}
		if !lockstep {
			options = append(options, d.App(term.OpIte, d.guard(0), d.step(false), d.App(term.OpAnd, d.guard(0), d.guard(0))))
		}
		f.Body = d.App(term.OpOr, options[d.choice(2):len(options)-d.choice(2)]...)
	}
	require.NoError(t, machine.Check(store, d.states))
	return d.states[0]
}

func TestPredicatesAgreeWithTheEvaluator(t *testing.T) {
	compiled := 0
	rapid.Check(t, func(t *rapid.T) {
		c, tracks, lockstep := newCompiler(), rapid.IntRange(1, 3).Draw(t, "tracks"), rapid.Bool().Draw(t, "lockstep")
		f := drawDefinition(t, c.store, tracks, lockstep)
		parameter := c.store.App(term.OpNeg, c.store.Int(rapid.Int64Range(-1, 1).Draw(t, "parameter")))
		for range 40 {
			var args []*term.Term
			var words [][]rune
			for range tracks {
				words = append(words, rapid.SliceOfN(rapid.SampledFrom([]rune("abc")), 0, 2).Draw(t, "word"))
				args = append(args, c.store.Str(words[len(words)-1]))
			}
			app := c.store.Apply(f, append(args, parameter)...)
			for _, positive := range []bool{true, false} {
				var a *fst.Automaton
				if !c.meter.Try(3_000_000, func() { a, _ = c.Predicate(app, positive) }) {
					return
				}
				require.True(t, a != nil || tracks > 1 && !lockstep)
				if a != nil {
					compiled++
					require.Equal(t, eval(t, app).Bool() == positive, a.Accepts(c.meter, words...), "%v %v", app, f.Body)
				}
			}
		}
	})
	require.Positive(t, compiled)
}

func TestWhatCannotBeCompiled(t *testing.T) {
	c := newCompiler()
	s := c.store
	x, unknown := s.Var("x", term.String), s.Var("n", term.Int)
	require.Nil(t, c.Function(s.App(term.OpReplaceAll, x, x, s.Str([]rune("a")))))
	require.Nil(t, c.Function(s.App(term.OpRev, x)))
	head := s.App(term.OpToCode, s.App(term.OpAt, x, s.Int(0)))
	for _, other := range []*term.Term{unknown, s.App(term.OpDiv, s.Int(1), s.Int(0)), s.App(term.OpMod, head, s.Int(2)), s.App(term.OpMul, head, head)} {
		f := &term.Func{Name: "f", Domain: []term.Sort{term.String}, Range: term.Bool, Params: []*term.Term{x}, Body: s.App(term.OpEq, head, other)}
		a, _ := c.Predicate(s.Apply(f, x), true)
		require.Nil(t, a, "%v", other)
	}
}
