package rewrite_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite/rewritetest"
	"github.com/weftsolver/weft/theory/term"
)

func TestSpliceIsAWrite(t *testing.T) {
	s := term.NewStore()
	list, i := s.Var("list", term.Seq(term.Int)), s.Var("i", term.Int)
	rest := s.App(term.OpSubstr, list, s.App(term.OpAdd, i, s.Int(1)), s.App(term.OpLen, list))
	splice := s.App(term.OpConcat, s.App(term.OpSubstr, list, s.Int(0), i), s.App(term.OpUnit, s.Int(9)), rest)
	rewritten := rewritetest.New(s, &budget.Meter{}).Simplify(splice)
	require.Contains(t, rewritten.String(), "seq.update")
	elems := []term.Value{term.IntValue(1), term.IntValue(2), term.IntValue(3)}
	for length := range len(elems) + 1 {
		for at := int64(-3); at < 6; at++ {
			model := term.NewModel()
			model.Set(list, term.SeqValue(list.Sort(), elems[:length]))
			model.Set(i, term.IntValue(at))
			same, err := model.Eval(s.App(term.OpEq, splice, rewritten))
			require.NoError(t, err)
			assert.True(t, same.Bool(), "at %d of %d", at, length)
		}
	}
}

func TestLargeLoopLeavesItsUnion(t *testing.T) {
	s := term.NewStore()
	word := func(text string) *term.Term { return s.App(term.OpToRe, s.Str([]rune(text))) }
	loop := s.App(term.OpReLoop, word("ab"), s.Int(2), s.Int(100))
	membership := s.App(term.OpInRe, s.Var("x", term.String), s.App(term.OpReUnion, word("-"), loop))
	rewritten := rewritetest.New(s, &budget.Meter{}).Simplify(membership)
	assert.Equal(t, `(or (str.in_re x ((_ re.loop 2 100) (str.to_re "ab"))) (= x "-"))`, rewritten.String())
}
