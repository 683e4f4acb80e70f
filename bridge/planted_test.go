package bridge_test

// This file draws programs with a planted run: chains and branches of calls on two inputs, each
// stated as a term and as Go. The goal is what Go returns on drawn inputs, so there is a witness.

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

var (
	chainCount   = flag.Int("chains", 16, "how many planted chains to solve")
	firstChain   = flag.Int("chains.first", 0, "the seed of the first planted chain")
	chainTimeout = flag.Duration("chains.timeout", 0, "the time for one planted chain, in place of a limit on its steps")
)

// chainSteps are about two seconds of work.
const chainSteps = 40_000_000

// A twin is one expression, as a term and as Go code.
type twin[T, V any] struct {
	term T
	inGo func(input) V
}

type (
	textTwin   = twin[bridge.Bytes, string]
	numberTwin = twin[bridge.Int, int]
	truthTwin  = twin[bridge.Bool, bool]
	listTwin   = twin[bridge.List, []string]
	runesTwin  = twin[bridge.Runes, []rune]
)

func fixed[T, V any](term T, v V) twin[T, V] { return twin[T, V]{term, func(input) V { return v }} }

func call1[A, X, T, V any](f func(A) T, inGo func(X) V, a twin[A, X]) twin[T, V] {
	return twin[T, V]{f(a.term), func(in input) V { return inGo(a.inGo(in)) }}
}

func call2[A, X, B, Y, T, V any](f func(A, B) T, inGo func(X, Y) V, a twin[A, X], b twin[B, Y]) twin[T, V] {
	return twin[T, V]{f(a.term, b.term), func(in input) V { return inGo(a.inGo(in), b.inGo(in)) }}
}

func call3[A, X, B, Y, C, Z, T, V any](f func(A, B, C) T, inGo func(X, Y, Z) V, a twin[A, X], b twin[B, Y], c twin[C, Z]) twin[T, V] {
	return twin[T, V]{f(a.term, b.term, c.term), func(in input) V { return inGo(a.inGo(in), b.inGo(in), c.inGo(in)) }}
}

// withOption passes both functions a last argument that is no term.
func withOption[A, X, O, T, V any](f func(A, O) T, inGo func(X, O) V, a twin[A, X], option O) twin[T, V] {
	return twin[T, V]{f(a.term, option), func(in input) V { return inGo(a.inGo(in), option) }}
}

// A planter draws one program.
type planter struct {
	random  *rand.Rand
	planted input
	calls   int      // so far
	used    []string // the names of the helpers
}

func oneOf[T any](p *planter, options ...T) T { return options[p.random.IntN(len(options))] }

func (p *planter) oneIn(n int) bool { return p.random.IntN(n) == 0 }

var (
	plantedWords      = []string{"a", "b", "Go", "key", "ID", "x1", "0", "7", "42", "-3", "é", "\xff"}
	plantedSeparators = []string{"/", "/", ":", "=", "&", ",", ".", " ", "@", "?", "-", "<", "://", ".."}
)

func (p *planter) drawInput(pieces int) string {
	var s strings.Builder
	for range pieces {
		s.WriteString(oneOf(p, oneOf(p, plantedWords, plantedSeparators)...))
	}
	return s.String()
}

// needle returns a constant that mostly occurs in s on the planted run, so that calls seldom do nothing.
func (p *planter) needle(s textTwin) string {
	value := s.inGo(p.planted)
	found := slices.DeleteFunc(slices.Concat(plantedSeparators, plantedWords[:4]), func(w string) bool { return !strings.Contains(value, w) })
	if len(found) == 0 || p.oneIn(4) {
		return oneOf(p, plantedSeparators...)
	}
	return oneOf(p, found...)
}

func constantText(s string) textTwin { return fixed(lit(s), s) }

func constantNumber(n int) numberTwin { return fixed(number(n), n) }

func (p *planter) separator(s textTwin) textTwin { return constantText(p.needle(s)) }

func (p *planter) small(below int) numberTwin { return constantNumber(p.random.IntN(below)) }

// operand returns a constant or the second input.
func (p *planter) operand() textTwin {
	if p.oneIn(4) {
		return textTwin{varT, func(in input) string { return in.t }}
	}
	return constantText(p.drawInput(p.random.IntN(3)))
}

// A helpers table holds a way to call each helper of one signature, under its name.
type helpers[From, To any] map[string]func(*planter, From) To

func (table helpers[From, To]) draw(p *planter, from From) To {
	name := oneOf(p, slices.Sorted(maps.Keys(table))...)
	p.calls++
	p.used = append(p.used, name)
	return table[name](p, from)
}

// next returns a text that one to three further calls make of s.
func (p *planter) next(s textTwin) textTwin {
	switch p.random.IntN(16) {
	case 0, 1, 2:
		choose := func(cond bool, then, otherwise string) string {
			return map[bool]string{true: then, false: otherwise}[cond]
		}
		otherwise := s
		if p.oneIn(2) {
			otherwise = textHelpers.draw(p, s)
		}
		return call3(bridge.If[bridge.Bytes], choose, p.test(s), textHelpers.draw(p, s), otherwise)
	case 3, 4:
		return p.sliceAt(s, positionHelpers.draw(p, s))
	case 5:
		return listToText.draw(p, p.list(s))
	case 6:
		if p.oneIn(2) {
			return runeHelpers.draw(p, call1(bridge.Bytes.Runes, func(s string) []rune { return []rune(s) }, s))
		}
		return join(s, numberToText.draw(p, numberHelpers.draw(p, s)))
	}
	return textHelpers.draw(p, s)
}

// sliceAt returns what lies before or after a position.
func (p *planter) sliceAt(s textTwin, at numberTwin) textTwin {
	if p.oneIn(2) {
		return call3(bridge.Bytes.Slice, sliceOfText, s, constantNumber(0), at)
	}
	after := call2(bridge.Int.Add, func(x, y int) int { return x + y }, at, constantNumber(1))
	return call3(bridge.Bytes.Slice, sliceOfText, s, after, length(s))
}

func (p *planter) list(s textTwin) listTwin {
	list := textToList.draw(p, s)
	if p.oneIn(4) {
		return listHelpers.draw(p, list)
	}
	return list
}

func (p *planter) test(s textTwin) truthTwin {
	switch p.random.IntN(8) {
	case 0:
		return listTests.draw(p, p.list(s))
	case 1:
		n := oneOf(p, positionHelpers, numberHelpers).draw(p, s)
		return call2(bridge.Int.Lt, func(x, y int) bool { return x < y }, n, p.small(8))
	}
	return textTests.draw(p, s)
}

// asPlanted returns the claim that x has the value that it has on the planted run.
func asPlanted[T bridge.Sort[T], V comparable](p *planter, x twin[T, V], constant func(V) T, eq func(T, T) bridge.Bool) truthTwin {
	want := x.inGo(p.planted)
	return truthTwin{eq(x.term, constant(want)), func(in input) bool { return x.inGo(in) == want }}
}

// plant returns the goal of a program of 3 to 10 calls, and its planter.
func plant(seed int) (truthTwin, *planter) {
	p := &planter{random: rand.New(rand.NewPCG(uint64(seed), 0))}
	for {
		p.planted = input{s: p.drawInput(4 + p.random.IntN(10)), t: p.drawInput(p.random.IntN(3))}
		p.calls, p.used = 0, nil
		s := textTwin{varS, func(in input) string { return in.s }}
		for wanted := 3 + p.random.IntN(8); p.calls < wanted; {
			s = p.next(s)
		}
		if goal := p.goal(s); p.calls <= 10 {
			return goal, p
		}
	}
}

func (p *planter) goal(s textTwin) truthTwin {
	switch p.random.IntN(8) {
	case 0:
		return asPlanted(p, p.test(s), bridge.BoolOf, bridge.Bool.Eq)
	case 1:
		n := oneOf(p, positionHelpers, numberHelpers).draw(p, s)
		return asPlanted(p, n, number, bridge.Int.Eq)
	}
	return asPlanted(p, s, lit, bridge.Bytes.Eq)
}

// solvePlanted reports whether it has found a witness. It fails the test on any fault.
func solvePlanted(t *testing.T, seed int) bool {
	goal, p := plant(seed)
	options := bridge.Options{Steps: chainSteps}
	if *chainTimeout > 0 {
		options = bridge.Options{Timeout: *chainTimeout}
	}
	s := bridge.NewSolver(options)
	var assumed []bridge.Bool
	if seed%2 == 0 {
		s.Assert(goal.term)
	} else {
		assumed = append(assumed, goal.term)
	}
	r := s.Check(t.Context(), assumed...)
	about := fmt.Sprintf("seed %d, planted %q and %q, by %v", seed, p.planted.s, p.planted.t, p.used)
	switch r.Verdict {
	case bridge.Sat:
		witness := input{s: value(t, r.Model, varS), t: value(t, r.Model, varT)}
		assert.True(t, goal.inGo(witness), "%s: Go denies the witness %#v", about, witness)
	case bridge.Unsat:
		t.Errorf("%s: unsat\n%s", about, script(t, s, assumed...))
	default:
		assert.NotErrorIs(t, r.Err, bridge.ErrFault, about)
		assert.NotErrorIs(t, r.Err, bridge.ErrInvalid, about)
		t.Logf("%s: %v", about, r.Err)
	}
	return r.Verdict != bridge.Unknown
}

// In this chain, the interval of a sum waits for itself.
func TestSumsThatNeedEachOther(t *testing.T) { assert.True(t, solvePlanted(t, 312)) }

func TestPlantedChains(t *testing.T) {
	limitStack(t)
	unknown := 0
	for i := range *chainCount {
		if !solvePlanted(t, *firstChain+i) {
			unknown++
		}
	}
	t.Logf("%d of %d chains are unknown", unknown, *chainCount)
	require.LessOrEqual(t, unknown, (*chainCount+99)/100, "at most one in a hundred may be unknown")
}

func TestPlantedChainsCallEveryHelper(t *testing.T) {
	// The planter makes these calls by itself, or they compute nothing.
	called := map[string]bool{"Bytes.Runes": true, "Bytes.Eq": true}
	for seed := range 1000 {
		_, p := plant(seed)
		for _, name := range p.used {
			called[name] = true
		}
	}
	for _, sort := range []reflect.Type{reflect.TypeFor[bridge.Bytes](), reflect.TypeFor[bridge.List](), reflect.TypeFor[bridge.Runes]()} {
		for i := range sort.NumMethod() {
			if name := sort.Method(i).Name; name != "Err" && name != "Eval" && name != "String" {
				assert.True(t, called[sort.Name()+"."+name], "%s.%s", sort.Name(), name)
			}
		}
	}
}
