package library

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/query"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// expect checks the value of a term, that its hints hold, and that each function in it means the same at all levels.
func (s *sample) expect(t *term.Term, want term.Value) {
	s.values = term.Assign(s.variables)
	require.Equal(s, fmt.Sprint(want), fmt.Sprint(s.values.Of(t)), "%v at %s", t, s.given)
	term.Walk(func(part *term.Term) {
		switch part.Op {
		case term.OpHint:
			require.True(s, s.values.Holds(part.Args[0]), "%v at %s", part, s.given)
		case term.OpApply:
			s.checkFunction(part)
		}
	}, t)
}

func (s *sample) checkFunction(t *term.Term) {
	f, value := t.Function, s.values.Of(t)
	size := value.Number
	if t.Sort == term.Text {
		size = big.NewInt(int64(len(value.Text)))
	}
	require.True(s, term.Range{Lo: size, Hi: size}.Within(t.Range), "%v at %s", t, s.given)
	if f.Define != nil && f.Define(t.Args) != nil && (f.Where == nil || s.values.Holds(f.Where(t.Args))) {
		require.Equal(s, fmt.Sprint(value), fmt.Sprint(s.values.Of(f.Define(t.Args))), "the definition of %v at %s", t, s.given)
	}
	const rarely = 8 // the library has tests of its own, and some of its terms take long to build
	if f.Exact == nil || s.IntN(rarely) > 0 {
		return
	}
	constants := each(t.Args, func(arg *term.Term) bridge.Term {
		return query.NewLowering(query.Exact).Term(s.store.Const(arg.Sort, s.values.Of(arg)))
	})
	if exact := f.Exact(constants); exact.Err() == nil {
		require.Equal(s, fmt.Sprint(value), fmt.Sprint(s.evaluate(exact)), "%v at %s", t, s.given)
	}
}

var anyModel = sync.OnceValue(func() *bridge.Model { return new(bridge.Solver).Check(context.Background()).Model })

func (s *sample) evaluate(t bridge.Term) (value term.Value) {
	var err error
	switch t := t.(type) {
	case bridge.Bool:
		var holds bool
		holds, err = t.Eval(anyModel())
		value = term.BoolValue(holds)
	case bridge.Int:
		value.Number, err = t.Eval(anyModel())
	case bridge.Bytes:
		value.Text, err = t.Eval(anyModel())
	}
	require.NoError(s, err)
	return value
}
