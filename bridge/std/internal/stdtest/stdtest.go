// Package stdtest compares functions on terms with those of Go's standard library.
package stdtest

import (
	"context"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	_ "github.com/weftsolver/weft/internal/testseed" // for a fixed seed
)

// Main runs a package's tests with few cases of each property. The flag -rapid.checks asks for more.
func Main(m *testing.M, cases int) {
	if err := flag.Set("rapid.checks", fmt.Sprint(cases)); err != nil {
		panic(err)
	}
	m.Run()
}

// enough steps for every query of these tests, so that a regression fails and does not hang.
const enough = 100_000_000

// Expect fails unless the formulas get the verdict.
func Expect(t require.TestingT, want bridge.Verdict, formulas ...bridge.Bool) *bridge.Model {
	s := bridge.NewSolver(bridge.Options{Steps: enough})
	s.Assert(formulas...)
	r := s.Check(context.Background())
	require.Equal(t, want, r.Verdict, r.Err)
	return r.Model
}

// Agrees checks a claim that some results are Go's, for the given texts. With variables that can only be those
// texts, the claim must be possible and its negation impossible. It must also be true in a model, and of constants.
func Agrees(t require.TestingT, claim func(args ...bridge.Bytes) bridge.Bool, texts ...string) {
	var variables, constants []bridge.Bytes
	var pins []bridge.Bool
	for i, text := range texts {
		x, constant := bridge.Var[bridge.Bytes](fmt.Sprint("x", i)), bridge.BytesOf(text)
		variables, constants = append(variables, x), append(constants, constant)
		// Simplification would see through an equation.
		pins = append(pins, x.HasPrefix(constant), x.Len().Eq(constant.Len()))
	}
	pinned, ofVariables := bridge.And(pins...), claim(variables...)
	m := Expect(t, bridge.Sat, pinned, ofVariables)
	Expect(t, bridge.Unsat, pinned, bridge.Not(ofVariables))
	holds, err := bridge.And(ofVariables, claim(constants...)).Eval(m)
	require.NoError(t, err)
	require.True(t, holds)
}

// Is returns the formula that s is a text.
func Is(s bridge.Bytes, text string) bridge.Bool { return s.Eq(bridge.BytesOf(text)) }

// Joined draws texts of at most so many pieces.
func Joined(most int, pieces ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, most), func(parts []string) string { return strings.Join(parts, "") })
}

// Paths draws paths that are rich in dots and slashes.
func Paths() *rapid.Generator[string] {
	return Joined(9, "/", "a/", "../", "..", ".", "b", "./", "/..", "a/b/", "\xff", "é")
}
