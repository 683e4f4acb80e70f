package refine_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/search/refine"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// refinementOnly is a plugin that accepts whatever the refinement lets pass.
type refinementOnly struct{ *refine.Classes }

func (refinementOnly) FinalCheck() theory.Outcome { return theory.Accepted }

// solver keeps the engine's method Store from hiding the store.
type solver = *engine.Engine

type world struct {
	*term.Store
	solver
	x, y, z *term.Term
}

func newWorld() world {
	store := term.NewStore()
	plugin := func(h theory.Host) theory.Plugin {
		host := hosting.Of(h)
		reducer := reduce.New(rewrite.For(host.Maker()))
		images := image.New(reducer.Regexes, transduce.New(reducer.Regexes, store, host.Meter()), reducer.Length)
		return refinementOnly{refine.New(host, reducer, images)}
	}
	e := engine.New(engine.Config{Store: store, Meter: &budget.Meter{}, Stats: &stats.Table{}, Plugins: []engine.Factory{plugin}, Record: true})
	return world{store, e, store.Var("x", term.String), store.Var("y", term.String), store.Var("z", term.String)}
}

func (w world) repeats(word *term.Term, text string) *term.Term {
	return w.App(term.OpInRe, word, w.App(term.OpRePlus, w.App(term.OpToRe, w.Str([]rune(text)))))
}

func (w world) lastClause() theory.Clause { return w.Clauses()[len(w.Clauses())-1] }

func TestAConflictNamesOnlyTheFactsThatItNeeds(t *testing.T) {
	w := newWorld()
	needed := []*term.Term{w.App(term.OpEq, w.z, w.App(term.OpConcat, w.x, w.y)), w.repeats(w.x, "ab"), w.repeats(w.z, "a")}
	var denials []*term.Term
	for _, f := range needed {
		denials = append(denials, w.App(term.OpNot, f))
	}
	require.Equal(t, sat.Unsat, w.Solve(append(needed, w.repeats(w.y, "a"))...).Verdict)
	require.Equal(t, "regular-refinement", w.lastClause().Rule.Name)
	require.ElementsMatch(t, denials, w.lastClause().Literals)
	require.NotEmpty(t, w.lastClause().Steps)
}

func TestALanguageSettlesTheAtomsOfItsClass(t *testing.T) {
	w := newWorld()
	wider := w.repeats(w.y, "a")
	w.Prepare(wider)
	w.Assert(w.App(term.OpEq, w.x, w.y))
	w.Assert(w.repeats(w.x, "aa"))
	require.Equal(t, sat.Sat, w.Solve().Verdict)
	require.Equal(t, "regular-entailment", w.lastClause().Rule.Name)
	require.Contains(t, w.lastClause().Literals, wider)
}

func (w world) randomLiteral(random *rand.Rand) *term.Term {
	texts := []string{"a", "b", "ab", "aa"}
	vars := []*term.Term{w.x, w.y, w.z}
	someVar := func() *term.Term { return vars[random.IntN(len(vars))] }
	text := texts[random.IntN(len(texts))]
	var atom *term.Term
	switch random.IntN(5) {
	case 0:
		atom = w.App(term.OpEq, someVar(), w.App(term.OpConcat, someVar(), someVar()))
	case 1:
		atom = w.App(term.OpEq, someVar(), w.Str([]rune(text)))
	case 2:
		atom = w.repeats(w.App(term.OpConcat, someVar(), w.Str([]rune("b"))), text)
	default:
		atom = w.repeats(someVar(), text)
	}
	if random.IntN(4) == 0 {
		return w.App(term.OpNot, atom)
	}
	return atom
}

func TestEveryClauseHoldsForAllShortWords(t *testing.T) {
	words := []string{"", "a", "b", "aa", "ab", "ba"}
	refinements := 0
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		w := newWorld()
		for range 8 {
			w.Assert(w.App(term.OpOr, w.randomLiteral(random), w.randomLiteral(random)))
		}
		w.Solve(w.randomLiteral(random), w.randomLiteral(random))
		for _, clause := range w.Clauses() {
			if clause.Rule.Name == "regular-refinement" {
				refinements++
			}
		}
		for choice := range len(words) * len(words) * len(words) {
			model := term.NewModel()
			for _, v := range []*term.Term{w.x, w.y, w.z} {
				model.Set(v, term.StringValue([]rune(words[choice%len(words)])))
				choice /= len(words)
			}
			for _, clause := range w.Clauses() {
				value, err := model.Eval(w.App(term.OpOr, clause.Literals...))
				require.NoError(t, err)
				require.True(t, value.Bool(), "seed %d: %v", seed, clause.Literals)
			}
		}
	}
	require.Greater(t, refinements, 20)
}
