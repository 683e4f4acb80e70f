// The oracle joins the functions under test in one command, and runs each on all short inputs.
// It prints a line of JSON for each.
package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"reflect"
	"runtime"
	"strings"
	"unsafe"

	"example.com/p/standin"
)

// maxRuns ends the search for longer inputs. Those of one size are always finished, unless they are ten times as many.
const maxRuns = 4000

type subject struct {
	name     string
	function any
	// letters are the pieces that texts are made of.
	letters []string
}

type answer struct {
	Name string
	// Failure is a failing input with its message, or empty.
	Failure string
	// Returns has the first two results of some runs, which differ in the second, if both are strings.
	Returns [][2]string
}

// fuel ends a mutant that would loop for ever.
var fuel int

type outOfFuel struct{}

func burn() {
	if fuel--; fuel < 0 {
		panic(outOfFuel{})
	}
}

// reset restores the package's variables before each run.
var reset = func() {}

func main() {
	for _, s := range subjects {
		json.NewEncoder(os.Stdout).Encode(examine(s))
	}
}

func examine(s subject) answer {
	a := answer{Name: s.name}
	f, isFuzz := reflect.ValueOf(s.function), false
	if target, ok := s.function.(func(*standin.F)); ok {
		var recorder standin.F
		target(&recorder)
		f, isFuzz = reflect.ValueOf(recorder.Body), true
	}
	seen := map[string]bool{}
	for size, runs := 0, 0; size < 8 && runs < maxRuns; size++ {
		in := inputs{letters: s.letters, size: size}
		for hasMore := true; hasMore && runs < 10*maxRuns; hasMore = in.advance() {
			runs++
			results, failure := call(f, in.arguments(f.Type()), isFuzz)
			if failure != "" {
				a.Failure = fmt.Sprintf("%s on %s", failure, describe(in.arguments(f.Type())))
				return a
			}
			if len(results) == 2 && results[0].Kind() == reflect.String && results[1].Kind() == reflect.String && !seen[results[1].String()] {
				seen[results[1].String()] = true
				a.Returns = append(a.Returns, [2]string{results[0].String(), results[1].String()})
			}
		}
	}
	return a
}

func describe(arguments []reflect.Value) string {
	var list []string
	for _, v := range arguments {
		list = append(list, fmt.Sprintf("%#v", v))
	}
	return strings.Join(list, ", ")
}

func call(f reflect.Value, arguments []reflect.Value, isFuzz bool) (results []reflect.Value, failure string) {
	defer func() {
		switch cause := recover().(type) {
		case nil, outOfFuel, standin.Skipped:
		case runtime.Error:
			for _, counted := range []string{"out of range", "divide by zero", "cannot convert slice"} {
				if isFuzz || strings.Contains(cause.Error(), counted) {
					failure = cause.Error()
				}
			}
		default:
			if isFuzz {
				failure = fmt.Sprint("failed: ", cause)
			}
		}
	}()
	fuel = 1000
	reset()
	if f.Type().IsVariadic() {
		return f.CallSlice(arguments), ""
	}
	return f.Call(arguments), ""
}

// inputs counts through all sequences of choices, like an odometer.
type inputs struct {
	letters       []string
	size          int
	chosen, bases []int
	next          int
	// earlier has the last slice or pointer of each type, which the next one may share.
	earlier map[reflect.Type]reflect.Value
}

func (in *inputs) choose(n int) int {
	if in.next == len(in.chosen) {
		in.chosen, in.bases = append(in.chosen, 0), append(in.bases, n)
	}
	in.next++
	return in.chosen[in.next-1]
}

func (in *inputs) advance() bool {
	for last := len(in.chosen) - 1; last >= 0; last-- {
		if in.chosen[last]++; in.chosen[last] < in.bases[last] {
			in.chosen, in.bases = in.chosen[:last+1], in.bases[:last+1]
			return true
		}
	}
	return false
}

func (in *inputs) arguments(f reflect.Type) []reflect.Value {
	in.next, in.earlier = 0, map[reflect.Type]reflect.Value{}
	var list []reflect.Value
	for i := range f.NumIn() {
		list = append(list, reflect.New(f.In(i)).Elem())
		in.fill(list[i])
	}
	return list
}

var numbers = []int64{0, 1, -1, 2, math.MaxInt64, math.MinInt64, 3, 128, 255, 4, -2, 256, 1 << 32}

func (in *inputs) number() int64 { return numbers[in.choose(min(len(numbers), 3+3*in.size))] }

func (in *inputs) text() string {
	text := ""
	for range in.choose(in.size + 1) {
		text += in.letters[in.choose(len(in.letters))]
	}
	return text
}

func (in *inputs) fill(v reflect.Value) {
	switch {
	case v.CanInt():
		v.SetInt(in.number())
	case v.CanUint():
		v.SetUint(uint64(in.number()))
	}
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(in.choose(2) == 1)
	case reflect.String:
		v.SetString(in.text())
	case reflect.Slice:
		in.slice(v)
	case reflect.Struct:
		for i := range v.NumField() {
			in.fill(reflect.NewAt(v.Field(i).Type(), unsafe.Pointer(v.Field(i).UnsafeAddr())).Elem())
		}
	case reflect.Pointer:
		if earlier := in.earlier[v.Type()]; earlier.IsValid() && in.choose(2) == 1 {
			v.Set(earlier)
			return
		}
		v.Set(reflect.New(v.Type().Elem()))
		in.earlier[v.Type()] = v
		in.fill(v.Elem())
	case reflect.Func:
		v.Set(reflect.MakeFunc(v.Type(), func([]reflect.Value) (results []reflect.Value) {
			for i := range v.Type().NumOut() {
				results = append(results, reflect.Zero(v.Type().Out(i)))
			}
			return results
		}))
	}
}

func (in *inputs) slice(v reflect.Value) {
	if earlier := in.earlier[v.Type()]; earlier.IsValid() && earlier.Len() > 0 && in.choose(2) == 1 {
		v.Set(earlier.Slice(in.choose(2), earlier.Len()))
		return
	}
	in.earlier[v.Type()] = v
	if v.Type().Elem().Kind() == reflect.Uint8 {
		text := in.text()
		v.SetBytes(append(make([]byte, 0, len(text)+2*in.choose(2)), text...))
		return
	}
	length := in.choose(in.size + 1)
	v.Set(reflect.MakeSlice(v.Type(), length, length+in.choose(2)))
	for i := range length {
		in.fill(v.Index(i))
	}
}
