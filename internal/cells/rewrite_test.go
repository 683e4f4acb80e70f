package cells_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/internal/cells/cellstest"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/simplify"
	"github.com/weftsolver/weft/theory/term"
)

func simplifierFor(store *term.Store) *simplify.Simplifier {
	s := simplify.New(store, &budget.Meter{})
	maker := &hosting.Maker{Builder: s.Builder, Meter: s.Meter, Simplify: s.Simplify}
	s.Rewriters = append(s.Rewriters, &cells.Rewriter{Builder: cells.Builder{Maker: maker}})
	return s
}

func TestRewritesKeepTheMeaning(t *testing.T) {
	for _, table := range []term.Sort{term.Array(term.Bool, term.Bool), term.Seq(term.Bool)} {
		for seed := range uint64(8) {
			q := cellstest.Draw(table, seed)
			s := simplifierFor(q.Store)
			differs := q.AnyModel(func(model *term.Model) bool {
				for _, f := range q.Formulas {
					if same, err := model.Eval(s.App(term.OpEq, f, s.Simplify(f))); err != nil || !same.Bool() {
						return true
					}
				}
				return false
			})
			require.False(t, differs, "%v", q.Formulas)
		}
	}
}

func TestReadSkipsWritesAtOtherOffsets(t *testing.T) {
	s := simplifierFor(term.NewStore())
	memory := s.Var("memory", term.Array(term.Int, term.Int))
	base := s.Var("base", term.Int)
	for offset := range int64(5) {
		memory = s.App(term.OpStore, memory, s.App(term.OpAdd, base, s.Int(offset)), s.Int(10*offset))
	}
	require.Equal(t, s.Int(20), s.Make(term.OpSelect, memory, s.App(term.OpAdd, s.Int(2), base)))
}

// The histories branch, repeat offsets and change their base, and each of them is read.
func TestReadsOfLongHistoriesKeepTheMeaning(t *testing.T) {
	s, random := simplifierFor(term.NewStore()), rand.New(rand.NewPCG(1, 0))
	bases := []*term.Term{s.Var("p", term.Int), s.Var("q", term.Int), s.Int(0)}
	model := term.NewModel()
	model.Set(bases[0], term.IntValue(3))
	model.Set(bases[1], term.IntValue(-2))
	base := bases[0]
	index := func() *term.Term { return s.App(term.OpAdd, base, s.Int(random.Int64N(20))) }
	histories := []*term.Term{s.Var("memory", term.Array(term.Int, term.Int))}
	for i := range 1000 {
		older := histories[i]
		switch random.IntN(30) {
		case 0:
			base = bases[random.IntN(len(bases))]
		case 1:
			older = histories[max(0, i-5)]
		}
		histories = append(histories, s.App(term.OpStore, older, index(), s.Int(int64(i))))
		read := s.App(term.OpSelect, histories[max(0, i-random.IntN(10))], index())
		same, err := model.Eval(s.App(term.OpEq, read, s.Simplify(read)))
		require.NoError(t, err)
		require.True(t, same.Bool(), i)
	}
}
