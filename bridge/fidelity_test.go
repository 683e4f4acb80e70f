package bridge_test

import (
	"fmt"
	"math/big"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge"
)

func TestVariablesMayBeNamedLikeOperators(t *testing.T) {
	var s bridge.Solver
	for _, name := range []string{"store", "select", "const", "bvadd", "bvult", "bv2nat", "concat", "exists", "forall", "match", "is"} {
		s.Assert(integer(name).Gt(num(0)))
	}
	_, found := bridge.Var[bridge.Map[bridge.Int, bridge.Int]]("m").Set(num(1), num(2)).Get(integer("key"))
	x := bridge.Var[bridge.Sized[uint8]]("x")
	s.Assert(found, x.Add(x).Lt(x), x.Int().Gt(num(3)), bridge.Exists(func(i bridge.Int) bridge.Bool { return i.Gt(num(0)) }))
	assert.Equal(t, "sat\n", interpret(t, script(t, &s)))
}

type formatted int

func (formatted) Format(fmt.State, rune) {}

func TestSprintfRefusesTheVerbsThatCallMethods(t *testing.T) {
	for _, verb := range []string{"%v", "%x", "%X"} {
		assert.ErrorIs(t, bridge.Sprintf(verb, bridge.SizedOf(time.Second)).Err(), bridge.ErrInvalid, verb)
		assert.ErrorIs(t, bridge.Sprintf(verb, bridge.SizedOf(syscall.EINVAL)).Err(), bridge.ErrInvalid, verb)
	}
	assert.ErrorIs(t, bridge.Sprintf("%d", bridge.SizedOf(formatted(1))).Err(), bridge.ErrInvalid)
	assert.Equal(t, fmt.Sprintf("%d", time.Second), value(t, expect(t, bridge.Sat), bridge.Sprintf("%d", bridge.SizedOf(time.Second))))
}

func TestFromRuneWraps(t *testing.T) {
	r := integer("r")
	for _, code := range []int64{'a', -1, 1 << 31, 1<<32 + 'a', 'é' - 1<<32, 1<<40 + 0xD800} {
		want := lit(string(rune(code)))
		expect(t, bridge.Unsat, bridge.FromRune(num(code)).Ne(want))
		expect(t, bridge.Unsat, r.Ge(num(code)), r.Le(num(code)), bridge.FromRune(r).Ne(want))
		assert.Equal(t, string(rune(code)), value(t, expect(t, bridge.Sat, r.Eq(num(code))), bridge.FromRune(r)))
	}
	expect(t, bridge.Unsat, bridge.FromRune(bridge.BigIntOf(new(big.Int).Lsh(big.NewInt(1), 70))).Ne(lit("\x00")))
}
