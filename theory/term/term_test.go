package term

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEqualTermsAreOnePointer(t *testing.T) {
	s := NewStore()
	x := s.Var("x", Int)
	var sums []*Term
	for n := range int64(1000) {
		sums = append(sums, s.App(OpAdd, x, s.Int(n)))
	}
	for n, sum := range sums {
		require.Same(t, sum, s.App(OpAdd, x, s.Number(Int, big.NewRat(int64(n), 1))))
	}
	assert.NotSame(t, x, s.Var("x", Int))
	assert.NotSame(t, s.Int(1), s.Number(Real, big.NewRat(1, 1)))
	assert.NotSame(t, s.Empty(String), s.Empty(Seq(Int)))
	assert.Same(t, s.Empty(String), s.Str([]rune{}))
}

func TestKeepForgetsTheRest(t *testing.T) {
	s := NewStore()
	x := s.Var("x", Int)
	for n := range int64(100) {
		s.App(OpMul, x, s.Int(n))
	}
	kept := s.App(OpAdd, x, s.Int(7))
	s.Keep(kept)
	assert.Equal(t, 5, s.Len(), "true, false, x, 7 and the sum")
	assert.Same(t, kept, s.App(OpAdd, x, s.Int(7)))
	assert.Greater(t, kept.ID(), kept.Arg(1).ID())
}

func TestSubstituteIsSimultaneous(t *testing.T) {
	s := NewStore()
	x, y := s.Var("x", Int), s.Var("y", Int)
	assert.Same(t, s.App(OpSub, y, x), s.Substitute(s.App(OpSub, x, y), map[*Term]*Term{x: y, y: x}))
}

func TestCheck(t *testing.T) {
	s := NewStore()
	n, w, r := s.Var("n", Int), s.Var("w", String), s.App(OpReAll)
	for _, tt := range []struct {
		op    Op
		args  []*Term
		arg   int
		cause string
	}{
		{OpLen, nil, -1, "takes 1 argument, got 0"},
		{OpAt, []*Term{w}, -1, "takes 2 arguments, got 1"},
		{OpSub, []*Term{n}, -1, "takes at least 2 arguments, got 1"},
		{OpReLoop, []*Term{r}, -1, "takes 2 or 3 arguments, got 1"},
		{OpReLoop, []*Term{r, n}, 1, "a loop bound must be a numeral"},
		{OpLen, []*Term{n}, 0, "argument 1 has sort Int, want String or a sequence"},
		{OpNth, []*Term{w, n}, 0, "argument 1 has sort String, want a sequence"},
		{OpAdd, []*Term{n, n, w}, 2, "argument 3 has sort String, want Int"},
		{OpUnit, []*Term{r}, 0, "sequences of RegLan are not supported"},
	} {
		assert.Equal(t, &SortError{tt.arg, tt.cause}, Check(tt.op, tt.args...))
	}
}

func TestCheckDoesNotAllocate(t *testing.T) {
	s := NewStore()
	args := []*Term{s.Int(1), s.Int(2)}
	var err error
	assert.Zero(t, testing.AllocsPerRun(10, func() { err = Check(OpAdd, args...) }))
	assert.NoError(t, err)
}

func TestSymbol(t *testing.T) {
	for name, want := range map[string]string{
		"x": "x", "a.b!1": "a.b!1", "-": "-", "-x": "-x",
		"": "||", "1x": "|1x|", "-1": "|-1|", "a b": "|a b|", "é": "|é|", "let": "|let|", ":k": "|:k|", "[": "|[|",
	} {
		assert.Equal(t, want, Symbol(name))
	}
}

func TestPrintTerm(t *testing.T) {
	s := NewStore()
	n, q, r := s.Var("a b", Int), s.Var("q", Seq(Int)), s.App(OpReAllChar)
	for want, term := range map[string]*Term{
		"(seq.extract q |a b| (- 1))":                            s.App(OpSubstr, q, n, s.Int(-1)),
		`(str.substr "" |a b| 0)`:                                s.App(OpSubstr, s.Empty(String), n, s.Int(0)),
		"((_ re.loop 1 2) re.allchar)":                           s.App(OpReLoop, r, s.Int(1), s.Int(2)),
		"(re.++ ((_ re.loop 2 2) re.allchar) (re.* re.allchar))": s.App(OpReLoop, r, s.Int(2)),
		"(ite (= 3 0) (= |a b| 0) (= (mod |a b| 3) 0))":          s.App(OpDivides, s.Int(3), n),
	} {
		assert.Equal(t, want, term.String())
	}
}

func doubled(s *Store, op Op, t *Term, times int) *Term {
	for range times {
		t = s.App(op, t, t)
	}
	return t
}

func TestSharedTermsPrintSmall(t *testing.T) {
	s := NewStore()
	text := doubled(s, OpAdd, s.Var("?t1", Int), 200).String()
	assert.Less(t, len(text), 200*50)
	assert.True(t, strings.HasPrefix(text, "(let ((?tt1 (+ ?t1 ?t1)))"), "the bound names must not capture ?t1")
}

func TestOpenResultsComeFromTheModel(t *testing.T) {
	s := NewStore()
	f := &Func{Name: "f", Domain: []Sort{Int}, Range: Int}
	one, zero := s.Int(1), s.Int(0)
	for _, app := range []*Term{
		s.App(OpDiv, one, zero), s.App(OpMod, one, zero), s.App(OpNth, s.Empty(Seq(Int)), one), s.Apply(f, one),
	} {
		v, err := NewModel().Eval(app)
		require.NoError(t, err)
		assert.Equal(t, "0", v.String(), app)

		m := NewModel()
		var args []Value
		for _, arg := range app.Args() {
			args = append(args, arg.Value())
		}
		m.SetPoint(app, args, IntValue(9))
		v, err = m.Eval(app)
		require.NoError(t, err)
		assert.Equal(t, "9", v.String(), app)
	}
}

func TestHugeValuesAreRefused(t *testing.T) {
	s := NewStore()
	m := NewModel()
	block := s.Str(make([]rune, 1<<16))
	parts := make([]*Term, MaxWordLen>>16+1)
	for i := range parts {
		parts[i] = block
	}
	_, err := m.Eval(s.App(OpConcat, parts...))
	assert.ErrorIs(t, err, ErrTooLarge)

	huge := s.Number(Int, new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), maxBits/2)))
	_, err = m.Eval(s.App(OpMul, huge, huge))
	assert.ErrorIs(t, err, ErrTooLarge)
}

func TestTickStopsEvaluation(t *testing.T) {
	s := NewStore()
	m, steps := NewModel(), 0
	m.Tick = func(n int) {
		if steps += n; steps > 100 {
			panic("stop")
		}
	}
	assert.PanicsWithValue(t, "stop", func() { _, _ = m.Eval(doubled(s, OpAdd, s.Int(1), 200)) })
}
