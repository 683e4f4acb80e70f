// Package harness calls the functions of a package with arguments that it reads at run time, so that
// one binary serves all inputs. Its source is copied beside the package under test. It imports little,
// since all that it imports is compiled again if that package is one of the standard library.
//
// Each line of the input is a script, whose words are separated by one space:
//
//	script = {call}
//	call   = function list
//	list   = count {value}
//	value  = "zero" | "true" | "false" | "int" decimal | "string" hex | "struct" list | "made" call
//	       | "slice" offset length capacity array | "array" array | "pointer" name [value] | "func" count {name} list
//	array  = name [length count {index value}]
//
// What stands in brackets follows only the first mention of a name. After each script it writes a line with [Marker].
// If the last call ended in a run-time error, the message and each frame's function, file and line follow, after tabs.
package harness

import (
	"io"
	"reflect"
	"runtime"
	"strconv"
	"unsafe"
)

// Marker tells the harness's lines from what the code under test prints.
const Marker = "\x00weftvet"

// maxFrames is deeper than any chain of calls that is followed.
const maxFrames = 64

// Serve runs the scripts of the input, which name functions by their position.
func Serve(functions []any, input io.Reader, output io.Writer) {
	text, _ := io.ReadAll(input) // missing answers show a failure
	for _, line := range split(string(text), '\n') {
		r := reader{functions: functions, words: split(line, ' '), named: map[int]reflect.Value{}}
		_, _ = io.WriteString(output, "\n"+Marker+r.run()+"\n")
	}
}

// split returns the pieces that end in the terminator.
func split(text string, terminator byte) []string {
	var pieces []string
	start := 0
	for i := 0; i < len(text); i++ {
		if text[i] == terminator {
			pieces = append(pieces, text[start:i])
			start = i + 1
		}
	}
	return pieces
}

type reader struct {
	functions []any
	words     []string
	named     map[int]reflect.Value
}

func (r *reader) run() (answer string) {
	isLast := false
	defer func() {
		err, isRuntime := recover().(runtime.Error)
		if isRuntime && isLast {
			answer = "\t" + err.Error() + frames()
		}
	}()
	for len(r.words) > 0 {
		call := r.call()
		isLast = len(r.words) == 0
		call()
	}
	return ""
}

func frames() string {
	counters := make([]uintptr, maxFrames)
	list := runtime.CallersFrames(counters[:runtime.Callers(0, counters)])
	text := ""
	for hasMore := true; hasMore; {
		var frame runtime.Frame
		frame, hasMore = list.Next()
		text += "\t" + frame.Function + "\t" + frame.File + "\t" + strconv.Itoa(frame.Line)
	}
	return text
}

func (r *reader) word() string {
	word := r.words[0]
	r.words = r.words[1:]
	return word
}

func (r *reader) number() int { return must(strconv.Atoi(r.word())) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (r *reader) call() func() []reflect.Value {
	f := reflect.ValueOf(r.functions[r.number()])
	arguments := r.list(f.Type().NumIn(), f.Type().In)
	if f.Type().IsVariadic() {
		return func() []reflect.Value { return f.CallSlice(arguments) }
	}
	return func() []reflect.Value { return f.Call(arguments) }
}

// list returns n values, of which those that are not given are zero.
func (r *reader) list(n int, typeAt func(int) reflect.Type) []reflect.Value {
	given := r.number()
	values := make([]reflect.Value, n)
	for i := range values {
		values[i] = reflect.New(typeAt(i)).Elem()
		if i < given {
			r.fill(values[i])
		}
	}
	return values
}

// fill reads a value into a variable that is zero.
func (r *reader) fill(v reflect.Value) {
	switch r.word() {
	case "true":
		v.SetBool(true)
	case "int":
		if v.CanInt() {
			v.SetInt(must(strconv.ParseInt(r.word(), 10, v.Type().Bits())))
		} else {
			v.SetUint(must(strconv.ParseUint(r.word(), 10, v.Type().Bits())))
		}
	case "string":
		v.SetString(unhex(r.word()))
	case "struct":
		for i, n := 0, r.number(); i < n; i++ {
			// Through its address, an unexported field can be set too.
			r.fill(reflect.NewAt(v.Field(i).Type(), unsafe.Pointer(v.Field(i).UnsafeAddr())).Elem())
		}
	case "slice":
		offset, length, capacity := r.number(), r.number(), r.number()
		v.Set(r.array(v.Type().Elem()).Slice3(offset, offset+length, offset+capacity))
	case "array":
		reflect.Copy(v, r.array(v.Type().Elem()))
	case "pointer":
		v.Set(r.pointer(v.Type().Elem()))
	case "func":
		v.Set(r.callback(v.Type()))
	case "made":
		v.Set(reflect.Indirect(r.call()()[0]))
	}
}

func unhex(digits string) string {
	text := make([]byte, len(digits)/2)
	for i := range text {
		text[i] = byte(must(strconv.ParseUint(digits[2*i:2*i+2], 16, 8)))
	}
	return string(text)
}

func (r *reader) array(element reflect.Type) reflect.Value {
	name := r.number()
	if !r.named[name].IsValid() {
		length := r.number()
		r.named[name] = reflect.MakeSlice(reflect.SliceOf(element), length, length)
		for n := r.number(); n > 0; n-- {
			r.fill(r.named[name].Index(r.number()))
		}
	}
	return r.named[name]
}

func (r *reader) pointer(target reflect.Type) reflect.Value {
	name := r.number()
	if r.named[name].IsValid() {
		return r.named[name]
	}
	r.named[name] = reflect.New(target)
	if r.words[0] != "made" {
		r.fill(r.named[name].Elem())
		return r.named[name]
	}
	r.word()
	made := r.call()()[0]
	if made.Type() == target {
		r.named[name].Elem().Set(made)
	} else {
		r.named[name] = made
	}
	return r.named[name]
}

func (r *reader) callback(t reflect.Type) reflect.Value {
	clears := make([]int, r.number())
	for i := range clears {
		clears[i] = r.number()
	}
	results := r.list(t.NumOut(), t.Out)
	return reflect.MakeFunc(t, func([]reflect.Value) []reflect.Value {
		for _, name := range clears {
			if r.named[name].IsValid() {
				r.named[name].Elem().SetZero()
			}
		}
		return results
	})
}
