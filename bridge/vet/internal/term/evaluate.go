package term

import (
	"math/big"
	"strings"
)

// An Assignment gives variables their values, and so every term. A variable without one is false, empty, or
// as near to 0 as its range allows.
type Assignment struct{ values map[*Term]Value }

// Assign returns the assignment with the given values of variables.
func Assign(variables map[*Term]Value) *Assignment {
	a := &Assignment{values: make(map[*Term]Value, len(variables))}
	for x, value := range variables {
		a.values[x] = value
	}
	return a
}

// Holds reports whether the formula f is true.
func (a *Assignment) Holds(f *Term) bool { return a.Of(f).IsTrue() }

// Of returns the value of t.
func (a *Assignment) Of(t *Term) Value {
	if t.IsConst() {
		return t.Value
	}
	value, ok := a.values[t]
	if !ok {
		value = a.compute(t)
		a.values[t] = value
	}
	return value
}

func (a *Assignment) compute(t *Term) Value {
	switch {
	case t.Op == OpVar:
		return Value{Number: greater(t.Range.Lo, lesser(zero, t.Range.Hi))}
	case t.Op == OpIte && a.Holds(t.Args[0]):
		return a.Of(t.Args[1])
	case t.Op == OpIte:
		return a.Of(t.Args[2])
	case t.Op == OpApply:
		return a.apply(t)
	case t.Sort == Bool:
		return BoolValue(a.truth(t))
	case t.Sort == Int:
		return Value{Number: a.number(t)}
	}
	return Value{Text: a.text(t)}
}

func (a *Assignment) apply(t *Term) Value {
	if t.Function.Compute == nil {
		return a.Of(t.Function.Define(t.Args))
	}
	args := make([]Value, len(t.Args))
	for i, arg := range t.Args {
		args[i] = a.Of(arg)
	}
	return t.Function.Compute(args)
}

func (a *Assignment) truth(t *Term) bool {
	switch t.Op {
	case OpAtMost0:
		return a.Of(t.Args[0]).Number.Sign() <= 0
	case OpIs0:
		return a.Of(t.Args[0]).Number.Sign() == 0
	case OpSame:
		return a.Of(t.Args[0]).Text == a.Of(t.Args[1]).Text
	case OpNot:
		return !a.Holds(t.Args[0])
	case OpHint:
		return true
	}
	for _, f := range t.Args {
		if !a.Holds(f) {
			return false
		}
	}
	return true
}

func (a *Assignment) number(t *Term) *big.Int {
	first := a.Of(t.Args[0])
	switch t.Op {
	case OpDiv:
		return div(first.Number, t.Number)
	case OpMod:
		return mod(first.Number, t.Number)
	case OpWrap:
		return t.Range.Wrap(first.Number)
	case OpLen:
		return big.NewInt(int64(len(first.Text)))
	case OpAt:
		i := a.Of(t.Args[1]).Number
		return new(big.Int).SetBytes([]byte(sliced(first.Text, i, add(i, one))))
	}
	total := new(big.Int).Set(t.Number)
	for i, atom := range t.Args {
		total.Add(total, mul(t.Weights[i], a.Of(atom).Number))
	}
	return total
}

// longestText bounds the texts that are computed, so that a wild value cannot fill the memory.
const longestText = 1 << 20

func (a *Assignment) text(t *Term) string {
	first := a.Of(t.Args[0])
	switch t.Op {
	case OpSlice:
		return sliced(first.Text, a.Of(t.Args[1]).Number, a.Of(t.Args[2]).Number)
	case OpSplice:
		return spliced(first.Text, a.Of(t.Args[1]).Number, a.Of(t.Args[2]).Text)
	case OpByte:
		return string([]byte{byte(first.Number.Int64())})
	case OpZeros:
		return strings.Repeat("\x00", clamped(first.Number, longestText))
	}
	var whole strings.Builder
	for _, part := range t.Args {
		whole.WriteString(a.Of(part).Text)
	}
	return whole.String()
}

// clamped returns the number from 0 to limit that is nearest to n.
func clamped(n *big.Int, limit int) int {
	return int(greater(zero, lesser(n, big.NewInt(int64(limit)))).Int64())
}

func sliced(text string, lo, hi *big.Int) string {
	end := clamped(hi, len(text))
	return text[clamped(lo, end):end]
}

func spliced(text string, start *big.Int, patch string) string {
	result := []byte(text)
	copy(result[clamped(start, len(text)):], patch)
	return string(result)
}
