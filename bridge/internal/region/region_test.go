package region

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

func TestHalvesPartThePoints(t *testing.T) {
	sequence := term.Seq(term.Int)
	for sort, valueOf := range map[term.Sort]func(int64) term.Value{
		term.Int:    func(i int64) term.Value { return term.IntValue(7 - i) },
		term.String: func(i int64) term.Value { return term.StringValue([]rune{'a', rune(i)}[i%2:]) },
		sequence: func(i int64) term.Value {
			return term.SeqValue(sequence, []term.Value{term.IntValue(0), term.IntValue(i)})
		},
	} {
		terms := []*expr.Node{expr.Const(term.BoolValue(true)), expr.Var("x", expr.Sort{Sort: sort})}
		var whole Region
		for i := int64(0); !whole.IsFull(); i++ {
			whole.Found = append(whole.Found, Point{term.BoolValue(true), valueOf(i)})
		}
		halves := whole.Halves(terms)
		for i, half := range halves {
			require.Len(t, half.Found, capacity/2, sort)
			for _, point := range half.Found {
				require.True(t, holdsAt(t, half.Bounds()[0], terms[1], point[1]), point)
				require.False(t, holdsAt(t, halves[1-i].Bounds()[0], terms[1], point[1]), point)
			}
		}
	}
}

func holdsAt(t *testing.T, formula, variable *expr.Node, value term.Value) bool {
	t.Helper()
	importer, model := expr.NewImporter(term.NewStore()), term.NewModel()
	x, err := importer.Import(variable)
	require.NoError(t, err)
	f, err := importer.Import(formula)
	require.NoError(t, err)
	model.Set(x, value)
	holds, err := model.Eval(f)
	require.NoError(t, err)
	return holds.Bool()
}
