package bits_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/bits"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/prooftest"
	"github.com/weftsolver/weft/theory/term"
)

// A sampler draws narrow vectors over two variables of each width.
type sampler struct {
	*kernel.Context
	*rand.Rand
	variables map[int][]*term.Term
	operators []term.Op
}

const maxWidth = 6

var (
	ringOperators = []term.Op{term.OpBVAdd, term.OpBVSub, term.OpBVMul, term.OpBVNot, term.OpBVNeg, term.OpBVURem,
		term.OpBVUDiv, term.OpBVConcat, term.OpBVExtract, term.OpBVFromInt}
	allOperators = append([]term.Op{term.OpBVAnd, term.OpBVOr, term.OpBVXor, term.OpBVShl, term.OpBVLShr, term.OpBVAShr, term.OpIte,
		term.OpBVRotateLeft, term.OpBVRotateRight, term.OpBVRepeat, term.OpBVZeroExtend, term.OpBVSignExtend}, ringOperators...)
)

func newSampler(operators []term.Op) *sampler {
	s := &sampler{kernel.NewContext(term.NewStore(), func(int) {}), rand.New(rand.NewPCG(1, 2)), map[int][]*term.Term{}, operators}
	for width := 1; width <= maxWidth; width++ {
		s.variables[width] = []*term.Term{s.Store.Var("x", term.BitVec(width)), s.Store.Var("y", term.BitVec(width))}
	}
	return s
}

func (s *sampler) number(n int) *term.Term { return s.Store.Int(int64(n)) }

func (s *sampler) vector(width, depth int) *term.Term {
	if depth == 0 || s.IntN(5) == 0 {
		if s.IntN(3) == 0 {
			return s.Store.BitVec(width, big.NewInt(s.Int64()))
		}
		return s.variables[width][s.IntN(2)]
	}
	operand := func(width int) *term.Term { return s.vector(width, depth-1) }
	narrower, wider := 1+s.IntN(width), width+s.IntN(maxWidth-width+1)
	switch op := s.operators[s.IntN(len(s.operators))]; {
	case op == term.OpBVNot || op == term.OpBVNeg:
		return s.App(op, operand(width))
	case op == term.OpIte:
		return s.App(op, s.Eq(operand(1), operand(1)), operand(width), operand(width))
	case op == term.OpBVRotateLeft || op == term.OpBVRotateRight:
		return s.App(op, operand(width), s.number(s.IntN(2*maxWidth)))
	case op == term.OpBVZeroExtend || op == term.OpBVSignExtend:
		return s.App(op, operand(narrower), s.number(width-narrower))
	case op == term.OpBVRepeat && width%narrower == 0:
		return s.App(op, operand(narrower), s.number(width/narrower))
	case op == term.OpBVConcat && narrower < width:
		return s.App(op, operand(narrower), operand(width-narrower))
	case op == term.OpBVExtract || op == term.OpBVRepeat || op == term.OpBVConcat:
		low := s.IntN(wider - width + 1)
		return s.App(term.OpBVExtract, operand(wider), s.number(low+width-1), s.number(low))
	case op == term.OpBVFromInt:
		n := s.App(term.OpMod, s.App(term.OpBVToNat, operand(1+s.IntN(maxWidth))), s.number(1+s.IntN(8)))
		return s.App(op, n, s.number(width))
	default:
		return s.App(op, operand(width), operand(width))
	}
}

// step returns the one literal of a step, or nil if the rule refuses it.
func (s *sampler) step(rule string, args ...*term.Term) (literal *term.Term) {
	_ = kernel.Catch(func() { literal = bits.Rules(s.Context)[rule](kernel.NewArgs(kernel.Terms(args...)), nil)[0] })
	return literal
}

func (s *sampler) requireTrue(t *testing.T, f *term.Term) {
	t.Helper()
	for range 12 {
		model := term.NewModel()
		for width := 1; width <= maxWidth; width++ {
			for _, x := range s.variables[width] {
				model.Set(x, term.BitVecValue(width, big.NewInt(s.Int64())))
			}
		}
		value, err := model.Eval(f)
		require.NoError(t, err)
		require.True(t, value.Bool(), "%v", f)
	}
}

func TestCircuitsAgreeWithTheEvaluator(t *testing.T) {
	s := newSampler(allOperators)
	for range 1500 {
		width := 1 + s.IntN(maxWidth)
		x := s.vector(width, 2)
		atom := s.App([]term.Op{term.OpEq, term.OpBVULt, term.OpBVSLt}[s.IntN(3)], x, s.vector(width, 1))
		args := []*term.Term{atom}
		if len(x.Args()) > 1 && x.Arg(1).Sort().IsBitVec() && s.IntN(4) == 0 {
			args = append(args, x.Arg(1))
		}
		s.requireTrue(t, s.step("circuit", args...))
	}
}

func TestRingAcceptsOnlyEqualVectors(t *testing.T) {
	s := newSampler(ringOperators)
	accepted := 0
	for range 20_000 {
		width := 1 + s.IntN(3)
		x, y := s.vector(width, 2), s.vector(width, 1)
		if s.IntN(2) == 0 {
			y = prooftest.Change(s.Rand, s.Store, x)
		}
		if equation := s.step("ring", x, y); equation != nil && x != y {
			accepted++
			s.requireTrue(t, equation)
		}
	}
	assert.Greater(t, accepted, 200)
}

func TestRingKnowsTheLawsOfRings(t *testing.T) {
	s := newSampler(nil)
	x, y := s.Store.Var("x", term.BitVec(64)), s.Store.Var("y", term.BitVec(64))
	product := s.App(term.OpBVMul, s.App(term.OpBVAdd, x, y), s.App(term.OpBVSub, x, y))
	squares := s.App(term.OpBVSub, s.App(term.OpBVMul, x, x), s.App(term.OpBVMul, y, y))
	assert.NotNil(t, s.step("ring", product, squares))
	assert.Nil(t, s.step("ring", product, squares, product), "a leaf is not looked into")
	assert.Nil(t, s.step("ring", s.number(1), s.number(1)))
	assert.Nil(t, s.step("circuit", s.Eq(s.number(1), s.number(1))))
}
