package outline_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/regex/regextest"
	"github.com/weftsolver/weft/strings/internal/procedures/outline"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite/rewritetest"
	"github.com/weftsolver/weft/theory/term"
)

// A world draws literals about the words s, x and y, and values for those.
type world struct {
	*rewrite.Rewriter
	random  *rand.Rand
	s, x, y *term.Term
}

func newWorld(seed uint64) *world {
	store := term.NewStore()
	return &world{
		Rewriter: rewritetest.New(store, &budget.Meter{}), random: rand.New(rand.NewPCG(seed, 0)),
		s: store.Var("s", term.String), x: store.Var("x", term.String), y: store.Var("y", term.String),
	}
}

func pick[T any](w *world, choices ...T) T { return choices[w.random.IntN(len(choices))] }

func (w *world) expression(depth int) *term.Term {
	if depth == 0 && w.random.IntN(2) == 0 {
		return w.App(term.OpToRe, pick(w, w.x, w.y, w.App(term.OpConcat, w.x, w.y)))
	}
	if depth == 0 {
		return w.Regexes.Term(w.Store, regextest.Parse(w.Regexes, pick(w, ".*", ".*", ".", "a", "a*", "a+", "[^a]+", "(a|bb)*b", ".{2,}")))
	}
	switch op := pick(w, term.OpReConcat, term.OpReConcat, term.OpReConcat, term.OpReUnion, term.OpReInter, term.OpReDiff,
		term.OpReStar, term.OpRePlus, term.OpReComp); op {
	case term.OpReStar, term.OpRePlus, term.OpReComp:
		return w.App(op, w.expression(depth-1))
	default:
		return w.App(op, w.expression(depth-1), w.expression(w.random.IntN(depth)))
	}
}

func (w *world) literals() []*term.Term {
	subject := pick(w, w.s, w.s, w.App(term.OpConcat, w.s, w.x))
	return []*term.Term{
		pick(w, w.App(term.OpInRe, w.s, w.expression(2)), w.App(term.OpEq, w.s, w.App(term.OpConcat, w.x, w.y, w.x))),
		w.Not(w.App(term.OpInRe, subject, w.expression(2))),
		w.Signed(pick(w, w.App(term.OpContains, subject, w.y), w.App(term.OpInRe, w.x, w.expression(1))), w.random.IntN(2) == 0),
	}
}

// inAllModels calls visit with an evaluator for each choice of short words. One letter is among those that symbols take.
func (w *world) inAllModels(t *testing.T, visit func(eval func(*term.Term) term.Value)) {
	short := append(regextest.Words("ab", 1), []rune("ab"), []rune{term.MaxChar - 63})
	for _, s := range append(regextest.Words("ab", 3), short[len(short)-1]) {
		for _, x := range short {
			for _, y := range short {
				model := term.NewModel()
				model.Set(w.s, term.StringValue(s))
				model.Set(w.x, term.StringValue(x))
				model.Set(w.y, term.StringValue(y))
				visit(func(e *term.Term) term.Value {
					value, err := model.Eval(e)
					require.NoError(t, err)
					return value
				})
			}
		}
	}
}

func TestRefutationsAreValid(t *testing.T) {
	refuted := 0
	for seed := range uint64(500) {
		w := newWorld(seed)
		value := []rune(pick(w, "", "a", "b", "aa"))
		clause := outline.Gather(w.Rewriter, w.literals()).Refute(func(*term.Term) []rune { return value })
		if clause == nil {
			continue
		}
		refuted++
		w.inAllModels(t, func(eval func(*term.Term) term.Value) {
			if !eval(clause).Bool() {
				t.Fatalf("seed %d: %v fails for %v %v %v", seed, clause, eval(w.s), eval(w.x), eval(w.y))
			}
		})
	}
	require.Greater(t, refuted, 60)
}

func TestOutlinesHoldTheirWords(t *testing.T) {
	excluded := 0
	for seed := range uint64(60) {
		w := newWorld(seed)
		language, because := outline.Gather(w.Rewriter, w.literals()).Of(nil, w.s)
		premise := w.And(because...)
		w.inAllModels(t, func(eval func(*term.Term) term.Value) {
			if !w.Regexes.Matches(language, eval(w.s).Runes()) {
				excluded++
				require.False(t, eval(premise).Bool(), "seed %d", seed)
			}
		})
	}
	require.Greater(t, excluded, 1000)
}
