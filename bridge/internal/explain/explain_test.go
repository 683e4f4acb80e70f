package explain

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/randterm"
	_ "github.com/weftsolver/weft/internal/testseed"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/cdcl"
	"github.com/weftsolver/weft/sat/gophersat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

func ask(store *term.Store, options solver.Options, steps int64, formulas ...*term.Term) Query {
	q, s := Query{Store: store, Options: options}, solver.New(store, options)
	for _, f := range formulas {
		s.Assert(f)
		q.Inputs = append(q.Inputs, Input{Formula: f})
	}
	q.Result = s.Check(context.Background(), steps)
	return q
}

func explained(t *testing.T, store *term.Store, formulas ...*term.Term) *Explanation {
	t.Helper()
	q := ask(store, solver.Options{}, 0, formulas...)
	require.Equal(t, sat.Unsat, q.Result.Verdict)
	e, err := Explain(t.Context(), q)
	require.NoError(t, err)
	require.NoError(t, e.Check(t.Context()))
	return e
}

func TestEncodingAgreesWithEvaluator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := randterm.New(term.NewStore(), rapid.Uint64().Draw(t, "seed"))
		f := g.Term(term.Bool, 4)
		model, c, core := g.Model(f), newCNF(new(budget.Meter)), cdcl.New()
		c.literal(f)
		c.declare(core)
		c.load(core, nil)
		var atoms, connectives []sat.Lit
		for _, sub := range c.terms {
			value, err := model.Eval(sub)
			if err != nil {
				return
			}
			l := c.lits[sub]
			if !value.Bool() {
				l = l.Not()
			}
			if isConnective(sub) {
				connectives = append(connectives, l)
			} else {
				atoms = append(atoms, l)
			}
		}
		require.Equal(t, sat.Sat, core.Solve(t.Context(), atoms...))
		for _, l := range connectives {
			require.Equal(t, sat.Unsat, core.Solve(t.Context(), append(atoms, l.Not())...))
		}
	})
}

func TestRandomRefutations(t *testing.T) {
	const steps = 100_000
	rapid.Check(t, func(t *rapid.T) {
		g := randterm.New(term.NewStore(), rapid.Uint64().Draw(t, "seed"))
		options := solver.Options{Record: g.IntN(2) == 0}
		if g.IntN(4) == 0 {
			options.Proofs = solver.CheckProofs
		}
		if g.IntN(4) == 0 {
			options.NewCore = gophersat.New
		}
		q := ask(g.Store, options, steps, slices.Concat(g.Assertions(false), g.Assertions(false))...)
		if q.Result.Verdict != sat.Unsat {
			return
		}
		e, err := Explain(t.Context(), q)
		require.NoError(t, err)
		require.NoError(t, e.Check(t.Context()))
		require.True(t, json.Valid([]byte(e.JSON())))
		require.NotContains(t, e.Text()+e.DOT()+e.SMT2(), "%!")
		requireValid(t, g, e)
		if e.Minimal {
			requireMinimal(t, g.Store, e)
		}
	})
}

func requireValid(t *rapid.T, g *randterm.Generator, e *Explanation) {
	for _, c := range e.Clauses {
		clause := g.Store.App(term.OpOr, append([]*term.Term{g.Store.Bool(false)}, c.Literals...)...)
		for i := 0; i < 5 && c.Kind != theory.Definition; i++ {
			if value, err := g.Model(clause).Eval(clause); err == nil {
				require.True(t, value.Bool(), "%s: %v", c.Rule.Name, clause)
			}
		}
	}
}

func requireMinimal(t *rapid.T, store *term.Store, e *Explanation) {
	var parts []*term.Term
	var premises []Premise
	for _, p := range e.Premises {
		for _, part := range p.Parts {
			parts, premises = append(parts, part), append(premises, Premise{Input: Input{Formula: part}})
		}
	}
	require.NoError(t, (&Explanation{Premises: premises, Clauses: e.Clauses}).Check(t.Context()))
	for i := range parts {
		rest := ask(store, solver.Options{}, trialSteps, slices.Concat(parts[:i], parts[i+1:])...)
		require.NotEqual(t, sat.Unsat, rest.Result.Verdict, e.Text())
	}
	for i := range e.Clauses {
		fewer := &Explanation{Premises: premises, Clauses: slices.Concat(e.Clauses[:i], e.Clauses[i+1:])}
		require.ErrorIs(t, fewer.Check(t.Context()), ErrConsistent, e.Text())
	}
}

// bounds returns x <= 1, y <= 1, 5 <= x + y and 0 <= z.
func bounds(s *term.Store) []*term.Term {
	x, y, z := s.Var("x", term.Int), s.Var("y", term.Int), s.Var("z", term.Int)
	return []*term.Term{
		s.App(term.OpLe, x, s.Int(1)), s.App(term.OpLe, y, s.Int(1)),
		s.App(term.OpLe, s.Int(5), s.App(term.OpAdd, x, y)), s.App(term.OpLe, s.Int(0), z),
	}
}

func TestCheckFailsWithoutClauseOrPremise(t *testing.T) {
	s := term.NewStore()
	e := explained(t, s, bounds(s)...)
	require.Len(t, e.Premises, 3)
	assert.ErrorIs(t, (&Explanation{Premises: e.Premises, Clauses: e.Clauses[1:]}).Check(t.Context()), ErrConsistent)
	assert.ErrorIs(t, (&Explanation{Premises: e.Premises[1:], Clauses: e.Clauses}).Check(t.Context()), ErrConsistent)
}

func TestIncompleteRecordIsAFault(t *testing.T) {
	s := term.NewStore()
	q := ask(s, solver.Options{Record: true}, 0, bounds(s)...)
	q.Result.Clauses = nil
	_, err := Explain(t.Context(), q)
	assert.ErrorIs(t, err, solver.ErrFault)
}

func TestConflictLosesSpareLiterals(t *testing.T) {
	s := term.NewStore()
	formulas := bounds(s)
	padded := Clause{Clause: theory.Clause{Rule: &theory.Rule{Name: "everything"}}}
	for _, f := range formulas {
		padded.Literals = append(padded.Literals, s.App(term.OpNot, f))
	}
	r := newShrinker(t.Context(), Query{Store: s}).shrinkConflicts(refutation{
		[]fact{{formulas[0], 0}, {formulas[1], 1}, {formulas[2], 2}, {formulas[3], 3}}, []Clause{padded},
	})
	assert.Equal(t, formulas[:3], formulasOf(r.facts))
	require.Len(t, r.clauses, 1)
	assert.Equal(t, padded.Literals[:3], r.clauses[0].Literals)
	assert.True(t, r.clauses[0].Shortened)
	assert.Contains(t, r.clauses[0].rules(), "arith-")
}

func TestEndedContext(t *testing.T) {
	s := term.NewStore()
	q := ask(s, solver.Options{Record: true}, 0, bounds(s)...)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Explain(ctx, q)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, []int{0, 1, 2, 3}, Core(ctx, q, func(int) bool { return true }), "a core, if not a small one")
}

func TestSpentBudgetKeepsTheRefutation(t *testing.T) {
	store := term.NewStore()
	q := ask(store, solver.Options{Record: true}, 0, bounds(store)...)
	r, err := q.refutation(t.Context())
	require.NoError(t, err)
	s := newShrinker(t.Context(), q)
	s.each = 1
	s.beginStage()
	r = s.shrinkConflicts(s.shrinkClauses(s.shrinkParts(s.shrinkFacts(r))))
	assert.True(t, s.cutShort)
	assert.NoError(t, (&Explanation{Premises: premisesOf(q.Inputs, r.facts), Clauses: r.clauses}).Check(t.Context()))
}

// Each solver that explaining starts makes its plugins anew, which shows how many there are.
func TestSolversDoNotGrowWithTheCore(t *testing.T) {
	for _, size := range []int{20, 400} {
		s := term.NewStore()
		numbers := make([]*term.Term, size)
		for i := range numbers {
			numbers[i] = s.Var("x", term.Int)
		}
		var cycle []*term.Term
		for i, x := range numbers {
			cycle = append(cycle, s.App(term.OpLt, x, numbers[(i+1)%size]))
		}
		started := 0
		counting := func(theory.Host) theory.Plugin {
			started++
			return idle{}
		}
		q := ask(s, solver.Options{Plugins: []func(theory.Host) theory.Plugin{counting}}, 0, cycle...)
		assert.Len(t, Core(t.Context(), q, func(int) bool { return true }), size)
		assert.LessOrEqual(t, started, 4)
		e, err := Explain(t.Context(), q)
		require.NoError(t, err)
		assert.Len(t, e.Premises, size)
		assert.Equal(t, size == 20, e.Minimal, "a large core is not tried, and does not claim to be minimal")
	}
}

type idle struct{}

func (idle) Register(*term.Term, sat.Lit) bool { return false }
func (idle) Assign(sat.Lit)                    {}
func (idle) Push()                             {}
func (idle) Pop(int)                           {}
func (idle) Propagate()                        {}
func (idle) FinalCheck() theory.Outcome        { return theory.Accepted }

func TestDeepFormula(t *testing.T) {
	s := term.NewStore()
	p, q, r := s.Var("p", term.Bool), s.Var("q", term.Bool), s.Var("r", term.Bool)
	deep := r
	for range 50_000 {
		deep = s.App(term.OpAnd, s.App(term.OpOr, deep, p), q)
	}
	query := Query{Store: s, Inputs: []Input{{Formula: deep}, {Formula: s.App(term.OpNot, p)}, {Formula: s.App(term.OpNot, r)}}}
	query.Options.Record = true
	trimmed, err := query.refutation(t.Context())
	require.NoError(t, err)
	e := &Explanation{Premises: premisesOf(query.Inputs, trimmed.facts)}
	e.arrange(t.Context())
	assert.Len(t, e.Premises, 3)
	assert.NoError(t, e.Check(t.Context()))
	assert.Less(t, len(e.Text()), 2000)
}

func TestSharedFormulas(t *testing.T) {
	s := term.NewStore()
	p, q, x := s.Var("p", term.Bool), s.Var("q", term.Bool), s.Var("x", term.String)
	shared, word := p, x
	for range 200 {
		shared = s.App(term.OpIte, q, shared, s.App(term.OpNot, shared))
		word = s.App(term.OpReplace, word, word, x)
	}
	for name, f := range map[string]*term.Term{"shared": shared, "word": s.App(term.OpEq, word, x)} {
		q := Query{Store: s, Options: solver.Options{Record: true}, Inputs: []Input{{Formula: f}, {Formula: s.App(term.OpNot, f)}}}
		r, err := q.refutation(t.Context())
		require.NoError(t, err, name)
		e := &Explanation{Premises: premisesOf(q.Inputs, r.facts)}
		e.arrange(t.Context())
		assert.NoError(t, e.Check(t.Context()), name)
		assert.Less(t, len(e.Text()), 20_000, name)
		assert.Less(t, len(e.SMT2()), 100*(f.Depth()+10), name)
	}
}

func TestManyCasesAreListed(t *testing.T) {
	s := term.NewStore()
	var formulas, numbers []*term.Term
	for i := range 5 {
		n := s.Var(fmt.Sprint("n", i), term.Int)
		var cases []*term.Term
		for value := range int64(4) {
			cases = append(cases, s.App(term.OpEq, n, s.Int(value)))
		}
		numbers, formulas = append(numbers, n), append(formulas, s.App(term.OpOr, cases...))
	}
	e := explained(t, s, append(formulas, s.App(term.OpDistinct, numbers...))...)
	e.argument = list(e.argument.parts, e.Clauses)
	assert.Contains(t, e.Full(), "Each way to pick truth values")
	assert.Regexp(t, `\(\d+\) If .*, then `, e.Full())
	assert.Contains(t, e.DOT(), "Contradiction, by cases")
}

func TestNamesAreUniqueAndLegal(t *testing.T) {
	s := term.NewStore()
	sort := term.Uninterpreted("Int")
	f := &term.Func{Name: "x", Domain: []term.Sort{sort}, Range: term.Int}
	chain := []*term.Term{s.Apply(f, s.Var("u", sort))}
	for _, name := range []string{"x", "x", "x!1", "a|b\\c", "div", "exp", "", "two\nlines"} {
		chain = append(chain, s.Var(name, term.Int))
	}
	var formulas []*term.Term
	for i, v := range chain {
		formulas = append(formulas, s.App(term.OpLt, v, chain[(i+1)%len(chain)]))
	}
	e := explained(t, s, formulas...)
	var symbols []string
	for _, v := range e.Document().Variables {
		symbols = append(symbols, v.Symbol)
	}
	assert.Equal(t, []string{"u", "x!2", "x!3", "x!1", "a_b_c!1", "div!1", "exp", "_!1", "|two\nlines|"}, symbols)
	for _, declaration := range []string{"(declare-sort Int!1 0)", "(declare-fun x (Int!1) Int)", "(declare-fun exp!1 () Int)"} {
		assert.Contains(t, e.SMT2(), declaration)
	}
	assert.Contains(t, e.Text(), "`two\\nlines`")
}

func TestOutlivesItsStore(t *testing.T) {
	s := term.NewStore()
	e := explained(t, s, bounds(s)...)
	all := func() string { return e.Text() + e.JSON() + e.SMT2() + e.DOT() }
	before := all()
	s.Keep()
	size := s.Len()
	assert.Equal(t, before, all())
	assert.NoError(t, e.Check(t.Context()))
	assert.Equal(t, size, s.Len())
}

func TestLabelsStayText(t *testing.T) {
	assert.Equal(t, `"a\"]; \\N &amp;lt; <b>\l"`, label([]string{`a"]; \N &lt; <b>`}))
	assert.Greater(t, strings.Count(label([]string{strings.Repeat("x", 1000)}), `\l`), 5)
}
