package helper_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
	"github.com/weftsolver/weft/bridge/std/internal/stdtest"
)

func appending(suffix string) *helper.Function {
	f := helper.Unary("Append", func(s string) string { return s + suffix },
		func(in, out bridge.Bytes) bridge.Bool { return out.Eq(in.Concat(bridge.BytesOf(suffix))) })
	f.Key = suffix
	return f
}

func TestKeysTellFunctionsApart(t *testing.T) {
	x := bridge.Var[bridge.Bytes]("x")
	stdtest.Expect(t, bridge.Sat, appending("a").Call(x)[0].Ne(appending("b").Call(x)[0]))
}

func TestConstantsAreComputed(t *testing.T) {
	text, isConstant := helper.Constant(appending("b").Call(bridge.BytesOf("\xff"))[0])
	assert.True(t, isConstant)
	assert.Equal(t, "\xffb", text)
}
