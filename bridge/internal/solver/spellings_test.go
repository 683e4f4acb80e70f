package solver_test

// These tests state one problem in the ways that tools do. No spelling may change its verdict, or lose it.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/explain"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A problem is a check. Its scoped formulas are asserted after a push.
type problem struct {
	*term.Store
	random                    *rand.Rand
	asserted, scoped, assumed []*term.Term
}

func (p problem) variables() (variables []*term.Term) {
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpVar && !t.IsBound() && t.Sort() != term.RegLan {
			variables = append(variables, t)
		}
	}, p.asserted...)
	slices.SortFunc(variables, func(x, y *term.Term) int { return x.ID() - y.ID() })
	return variables
}

func (p problem) substituted(images map[*term.Term]*term.Term) problem {
	p.asserted = slices.Clone(p.asserted)
	for i, f := range p.asserted {
		p.asserted[i] = p.Substitute(f, images)
	}
	return p
}

func (p problem) mixed(terms []*term.Term) []*term.Term {
	terms = slices.Clone(terms)
	p.random.Shuffle(len(terms), func(i, j int) { terms[i], terms[j] = terms[j], terms[i] })
	return terms
}

func (p problem) shuffled() problem {
	images := map[*term.Term]*term.Term{}
	for _, v := range p.mixed(p.variables()) {
		images[v] = p.Var(v.Name(), v.Sort())
	}
	p.asserted = p.mixed(p.asserted)
	return p.substituted(images)
}

func (p problem) guarded() problem {
	p.asserted = slices.Clone(p.asserted)
	for i, f := range p.asserted {
		p.assumed = append(p.assumed, p.Var("flag", term.Bool))
		p.asserted[i] = p.App(term.OpImplies, p.assumed[i], f)
	}
	return p
}

func (p problem) pushed() problem {
	half := len(p.asserted) / 2
	p.asserted, p.scoped = p.asserted[half:], p.asserted[:half]
	return p
}

func (p problem) asGoal() problem {
	images := map[*term.Term]*term.Term{}
	var bound []*term.Term
	for i, v := range p.variables() {
		images[v] = p.BoundVar(fmt.Sprint("v", i), v.Sort())
		bound = append(bound, images[v])
	}
	claim := p.Bool(false)
	for _, f := range slices.Backward(p.substituted(images).asserted) {
		claim = p.App(term.OpImplies, f, claim)
	}
	p.asserted = []*term.Term{p.App(term.OpNot, p.Quantify(term.OpForall, bound, claim))}
	return p
}

func (p problem) inRecord() problem {
	var fields []term.Field
	for i, v := range p.variables() {
		fields = append(fields, term.Field{Name: fmt.Sprint("field", i), Sort: v.Sort()})
	}
	state := term.NewDatatype("State", 0)
	state.AddConstructor("state", fields...)
	if err := term.DefineDatatypes(state); err != nil {
		panic(err)
	}
	now := p.Var("now", state.Sort())
	images := map[*term.Term]*term.Term{}
	for i, v := range p.variables() {
		images[v] = p.Field(state.Sort().Constructors()[0], i, now)
	}
	return p.substituted(images)
}

func (p problem) inMemory() problem {
	arrays := map[term.Sort]*term.Term{}
	images := map[*term.Term]*term.Term{}
	for i, v := range p.variables() {
		if arrays[v.Sort()] == nil {
			arrays[v.Sort()] = p.Var("memory", term.Array(term.Int, v.Sort()))
		}
		images[v] = p.App(term.OpSelect, arrays[v.Sort()], p.Int(int64(i)))
	}
	return p.substituted(images)
}

var spellings = []struct {
	name  string
	spell func(problem) problem
}{
	{"shuffled", problem.shuffled},
	{"guarded", problem.guarded},
	{"pushed", problem.pushed},
	{"goal", problem.asGoal},
	{"record", problem.inRecord},
	{"memory", problem.inMemory},
}

func (p problem) checkOn(t *testing.T, s *solver.Solver, steps int64) solver.Result {
	for _, f := range p.asserted {
		s.Assert(f)
	}
	for _, f := range p.scoped {
		s.Push()
		s.Assert(f)
	}
	return s.Check(t.Context(), steps, p.assumed...)
}

func (p problem) check(t *testing.T, steps int64) solver.Result {
	return p.checkOn(t, solver.New(p.Store, solver.Options{}), steps)
}

// spellingFactor is how many times the steps of a problem as written another spelling may take.
const spellingFactor = 20

func TestSpellingsKeepRandomVerdicts(t *testing.T) {
	decided := map[sat.Verdict]int{}
	for seed := range uint64(400) {
		g := randterm.New(term.NewStore(), seed)
		p := problem{Store: g.Store, random: g.Rand, asserted: g.Assertions(seed%2 == 0)}
		want := p.check(t, steps).Verdict
		if want == sat.Unknown {
			continue
		}
		decided[want]++
		for _, spelling := range spellings {
			got := spelling.spell(p).check(t, spellingFactor*steps)
			require.Equal(t, want, got.Verdict, "seed %d, %s: %v: %v", seed, spelling.name, got.Cause, p.asserted)
		}
	}
	assert.Greater(t, decided[sat.Sat], 200)
	assert.Greater(t, decided[sat.Unsat], 30)
}

// requiredWords says that a text of at most the given length holds five words of five letters, each between two variables.
func requiredWords(s *term.Store, length int64) []*term.Term {
	text := s.Var("text", term.String)
	facts := []*term.Term{s.App(term.OpLe, s.App(term.OpLen, text), s.Int(length))}
	for _, word := range []string{"Alpha", "Bravo", "Delta", "Hotel", "India"} {
		around := s.App(term.OpConcat, s.Var("before", term.String), s.Str([]rune(word)), s.Var("after", term.String))
		facts = append(facts, s.App(term.OpEq, text, around))
	}
	return facts
}

// runningCount counts, by implications, which of 60 different prefixes a text has, and asks for the given number.
func runningCount(s *term.Store, least int64) []*term.Term {
	text, count := s.Var("text", term.String), s.Var("count", term.Int)
	facts := []*term.Term{s.App(term.OpEq, count, s.Int(0))}
	for i := range 60 {
		matches, next := s.App(term.OpPrefixOf, s.Str([]rune(fmt.Sprint(i, "/"))), text), s.Var("count", term.Int)
		facts = append(facts,
			s.App(term.OpImplies, matches, s.App(term.OpEq, next, s.App(term.OpAdd, count, s.Int(1)))),
			s.App(term.OpOr, matches, s.App(term.OpEq, next, count)))
		count = next
	}
	return append(facts, s.App(term.OpLe, s.Int(least), count))
}

func TestSpellingsKeepHardVerdicts(t *testing.T) {
	const maxSteps = 30_000_000
	for i, tt := range []struct {
		build func(*term.Store, int64) []*term.Term
		bound int64
		want  sat.Verdict
	}{
		{requiredWords, 24, sat.Unsat},
		{requiredWords, 25, sat.Sat},
		{runningCount, 2, sat.Unsat},
		{runningCount, 1, sat.Sat},
	} {
		store := term.NewStore()
		p := problem{Store: store, random: rand.New(rand.NewPCG(1, 1)), asserted: tt.build(store, tt.bound)}
		for _, spelling := range spellings {
			spelled := spelling.spell(p)
			assert.Equal(t, tt.want, spelled.check(t, maxSteps).Verdict, "problem %d, %s", i, spelling.name)
		}
		later := solver.New(store, solver.Options{})
		later.Check(t.Context(), 0)
		assert.Equal(t, tt.want, p.inRecord().guarded().checkOn(t, later, maxSteps).Verdict, "problem %d, as a later check", i)
	}
}

func TestSpellingsAreExplained(t *testing.T) {
	explained := 0
	for seed := range uint64(60) {
		g := randterm.New(term.NewStore(), seed)
		p := problem{Store: g.Store, random: g.Rand, asserted: g.Assertions(false)}
		if p.check(t, steps).Verdict != sat.Unsat {
			continue
		}
		for _, spelling := range spellings {
			spelled := spelling.spell(p)
			query := explain.Query{Store: p.Store, Result: spelled.check(t, spellingFactor*steps)}
			for _, f := range slices.Concat(spelled.asserted, spelled.scoped, spelled.assumed) {
				query.Inputs = append(query.Inputs, explain.Input{Formula: f})
			}
			explanation, err := explain.Explain(t.Context(), query)
			require.NoError(t, err, "seed %d, %s", seed, spelling.name)
			require.NoError(t, explanation.Check(t.Context()), "seed %d, %s", seed, spelling.name)
			explained++
		}
	}
	assert.Greater(t, explained, 50)
}

func TestEasyChecksStayIncremental(t *testing.T) {
	store := term.NewStore()
	s := solver.New(store, solver.Options{})
	var numbers []*term.Term
	for range 2000 {
		x := store.Var("x", term.Int)
		numbers = append(numbers, x)
		s.Assert(store.App(term.OpLe, x, store.Int(9)))
	}
	refute := func(x *term.Term) int64 {
		result := s.Check(t.Context(), 0, store.App(term.OpLt, store.Int(9), x))
		require.Equal(t, sat.Unsat, result.Verdict)
		return result.Steps
	}
	whole := refute(numbers[0])
	refute(numbers[1])
	assert.Less(t, 10*refute(numbers[2]), whole)
}
