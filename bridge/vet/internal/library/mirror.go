package library

// This file makes functions on terms from Go's own functions, and from those of weft's library.

import (
	"math/big"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

type plain interface {
	bool | string | byte | rune | int | int64 | uint64 | *big.Int
}

func fromValue[T plain](v term.Value) (x T) {
	switch p := any(&x).(type) {
	case *bool:
		*p = v.IsTrue()
	case *string:
		*p = v.Text
	case *byte:
		*p = byte(v.Number.Int64())
	case *rune:
		*p = rune(v.Number.Int64())
	case *int:
		*p = int(v.Number.Int64())
	case *int64:
		*p = v.Number.Int64()
	case *uint64:
		*p = v.Number.Uint64()
	case **big.Int:
		*p = v.Number
	}
	return x
}

// An output is a type of result. Every int among them is a length, or a position or -1.
type output interface {
	bool | string | rune | int | int64 | uint64
}

func toValue[T output](x T) term.Value {
	switch x := any(x).(type) {
	case bool:
		return term.BoolValue(x)
	case rune:
		return term.IntValue(int(x))
	case int:
		return term.IntValue(x)
	case int64:
		return term.Value{Number: big.NewInt(x)}
	case uint64:
		return term.Value{Number: new(big.Int).SetUint64(x)}
	}
	return term.Value{Text: any(x).(string)}
}

func function[R output](name string, compute func([]term.Value) R) *term.Function {
	f := &term.Function{Name: name, Sort: term.Int, Compute: func(args []term.Value) term.Value { return toValue(compute(args)) }}
	switch any(*new(R)).(type) {
	case bool:
		f.Sort, f.Range = term.Bool, term.Truths
	case string:
		f.Sort, f.Range = term.Text, term.Lengths
	case rune:
		f.Range = term.OfBits(32, true)
	case int:
		f.Range = term.Lengths.Add(term.Between(-1, 1))
	case int64:
		f.Range = term.OfBits(64, true)
	case uint64:
		f.Range = term.OfBits(64, false)
	}
	return f
}

func unary[A plain, R output](name string, f func(A) R) *term.Function {
	return function(name, func(args []term.Value) R { return f(fromValue[A](args[0])) })
}

func binary[A, B plain, R output](name string, f func(A, B) R) *term.Function {
	return function(name, func(args []term.Value) R { return f(fromValue[A](args[0]), fromValue[B](args[1])) })
}

func ternary[A, B, C plain, R output](name string, f func(A, B, C) R) *term.Function {
	return function(name, func(args []term.Value) R {
		return f(fromValue[A](args[0]), fromValue[B](args[1]), fromValue[C](args[2]))
	})
}

func exact1[A, R bridge.Term](f *term.Function, exact func(A) R) *term.Function {
	f.Exact = func(args []bridge.Term) bridge.Term { return exact(args[0].(A)) }
	return f
}

func exact2[A, B, R bridge.Term](f *term.Function, exact func(A, B) R) *term.Function {
	f.Exact = func(args []bridge.Term) bridge.Term { return exact(args[0].(A), args[1].(B)) }
	return f
}

func exact3[A, B, C, R bridge.Term](f *term.Function, exact func(A, B, C) R) *term.Function {
	f.Exact = func(args []bridge.Term) bridge.Term { return exact(args[0].(A), args[1].(B), args[2].(C)) }
	return f
}

func defined(f *term.Function, define func(args []*term.Term) *term.Term) *term.Function {
	f.Define = define
	return f
}

func first[A, B any](a A, _ B) A  { return a }
func second[A, B any](_ A, b B) B { return b }
