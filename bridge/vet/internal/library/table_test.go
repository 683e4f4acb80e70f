package library

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"math/big"
	"math/rand/v2"
	"net"
	"net/url"
	"path"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

var realFunctions = []any{
	strings.Index, bytes.Index, strings.IndexByte, bytes.IndexByte, strings.LastIndex, bytes.LastIndex, strings.LastIndexByte, bytes.LastIndexByte,
	strings.IndexRune, bytes.IndexRune, strings.IndexAny, bytes.IndexAny, strings.LastIndexAny, bytes.LastIndexAny,
	strings.Contains, bytes.Contains, strings.ContainsRune, bytes.ContainsRune, strings.ContainsAny, bytes.ContainsAny,
	strings.Count, bytes.Count, bytes.Equal, strings.EqualFold, bytes.EqualFold, strings.Compare, bytes.Compare,
	strings.HasPrefix, bytes.HasPrefix, strings.HasSuffix, bytes.HasSuffix, strings.Cut, strings.Clone,
	strings.TrimSpace, bytes.TrimSpace, strings.Trim, bytes.Trim, strings.TrimLeft, bytes.TrimLeft, strings.TrimRight, bytes.TrimRight,
	strings.ToLower, bytes.ToLower, strings.ToUpper, bytes.ToUpper, strings.Repeat, bytes.Repeat, strings.Map,
	strings.NewReplacer, (*strings.Replacer).Replace, html.EscapeString, strings.Replace, strings.ReplaceAll, bytes.Replace, bytes.ReplaceAll,
	strings.Split, strings.SplitN, bytes.Split, bytes.SplitN, strings.Fields, bytes.Fields, strings.Join, bytes.Join,
	(*strings.Builder).Write, (*strings.Builder).WriteString, (*strings.Builder).WriteByte, (*strings.Builder).WriteRune,
	(*strings.Builder).Reset, (*strings.Builder).Grow, (*strings.Builder).Len, (*strings.Builder).String,
	(*bytes.Buffer).Write, (*bytes.Buffer).WriteString, (*bytes.Buffer).WriteByte, (*bytes.Buffer).WriteRune,
	(*bytes.Buffer).Reset, (*bytes.Buffer).Grow, (*bytes.Buffer).Len, (*bytes.Buffer).String, (*bytes.Buffer).Bytes,
	utf8.DecodeRune, utf8.DecodeRuneInString, utf8.DecodeLastRune, utf8.DecodeLastRuneInString,
	utf8.RuneCount, utf8.RuneCountInString, utf8.Valid, utf8.ValidString, utf8.AppendRune,
	unicode.IsControl, unicode.IsDigit, unicode.IsGraphic, unicode.IsLetter, unicode.IsLower, unicode.IsMark, unicode.IsNumber, unicode.IsPunct,
	unicode.IsSpace, unicode.IsSymbol, unicode.IsUpper, unicode.IsPrint, unicode.ToLower, unicode.ToUpper, unicode.ToTitle, unicode.SimpleFold,
	strconv.IsPrint, strconv.Itoa, strconv.FormatInt, strconv.FormatUint, strconv.AppendInt, strconv.AppendUint,
	strconv.Atoi, strconv.ParseInt, strconv.ParseUint, strconv.Quote, errors.New, fmt.Errorf, fmt.Sprintf, fmt.Fprintf,
	regexp.MustCompile, regexp.MatchString, regexp.Match, (*regexp.Regexp).MatchString, (*regexp.Regexp).Match, (*regexp.Regexp).FindString,
	(*regexp.Regexp).ReplaceAllString, (*regexp.Regexp).FindStringIndex, (*regexp.Regexp).FindIndex,
	(*regexp.Regexp).FindStringSubmatch, (*regexp.Regexp).FindAllStringSubmatch,
	(*regexp.Regexp).FindStringSubmatchIndex, strconv.Unquote, (*regexp.Regexp).FindSubmatch,
	path.Clean, path.Base, path.Dir, path.Ext, path.Join, filepath.Clean, filepath.Base, filepath.Dir, filepath.Ext, filepath.Join, filepath.IsLocal,
	url.PathEscape, url.QueryEscape, url.PathUnescape, url.QueryUnescape, net.JoinHostPort, net.SplitHostPort,
}

func nameOf(f any) string {
	return regexp.MustCompile(`^(.*)\.\(\*`).ReplaceAllString(runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name(), "(*$1.")
}

func TestEachModelIsCompared(t *testing.T) {
	isCompared := map[string]bool{}
	for _, f := range realFunctions {
		isCompared[nameOf(f)] = true
	}
	for name, entry := range entries {
		cannotBeCalled := strings.HasPrefix(name, "internal/") || strings.Contains(name, "testing.") // the former share their models
		assert.True(t, entry.Model == nil || isCompared[name] || cannotBeCalled, name)
	}
}

func TestModelsAgreeWithGo(t *testing.T) {
	const calls = 120
	for i, f := range realFunctions {
		entry, ok := entries[nameOf(f)]
		if !ok {
			continue // filepath, on Windows
		}
		t.Run(nameOf(f), func(t *testing.T) {
			random, applied := rand.New(rand.NewPCG(1, uint64(i))), 0
			for range calls {
				s := &sample{T: t, Rand: random, store: term.NewStore(), variables: map[*term.Term]term.Value{}}
				if s.compare(entry, reflect.ValueOf(f)) {
					applied++
				}
			}
			assert.Positive(t, applied)
		})
	}
}

// A sample is one call of a real function and of its model.
type sample struct {
	*testing.T
	*rand.Rand
	store     *term.Store
	variables map[*term.Term]term.Value
	values    *term.Assignment
	given     string
}

var (
	pieces  = []string{"", "a", "a", "B", "0", "7", "-", " ", "/", ".", "..", ":", "%", "%2e", "%s", "%d", "%04x", "é", "K", "\U0001F600", "\xff", "\xe2\x82", "18446744073709551617"}
	numbers = []int64{-1, 0, 0, 1, 2, 8, 10, 10, 16, 64, 'a', 'Z', ' ', 0x7F, 0x80, 0xE9, 0x212A, 0xD800, utf8.RuneError, unicode.MaxRune, unicode.MaxRune + 1}
	sources = []string{`a+`, `^(a)(B)?`, `[0-9]$`, `(.)/`}
)

func pick[T any](s *sample, all []T) T { return all[s.IntN(len(all))] }

func (s *sample) text() (text string) {
	for range s.IntN(4) {
		text += pick(s, pieces)
	}
	return text
}

// term returns a constant or a variable with a value.
func (s *sample) term(sort term.Sort, within term.Range, v term.Value) *term.Term {
	if s.IntN(2) == 0 {
		return s.store.Const(sort, v)
	}
	x := s.store.Var("x", sort, within, 0)
	s.variables[x] = v
	return x
}

// textArgument returns a text as one term, or as a concatenation, for the models that look into those.
func (s *sample) textArgument(text string) Argument {
	var parts []*term.Term
	for s.IntN(3) == 0 {
		end := s.IntN(len(text) + 1)
		parts = append(parts, s.term(term.Text, term.Lengths, term.Value{Text: text[:end]}))
		text = text[end:]
	}
	parts = append(parts, s.term(term.Text, term.Lengths, term.Value{Text: text}))
	return Argument{Term: s.store.Concat(parts...)}
}

func (s *sample) argument(t reflect.Type) (reflect.Value, Argument) {
	switch text := s.text(); t.String() {
	case "string", "[]uint8":
		return reflect.ValueOf(text).Convert(t), s.textArgument(text)
	case "*strings.Builder", "*bytes.Buffer", "io.Writer":
		buffer := reflect.ValueOf(new(strings.Builder))
		if t.Kind() == reflect.Pointer {
			buffer = reflect.New(t.Elem())
		}
		buffer.MethodByName("WriteString").Call([]reflect.Value{reflect.ValueOf(text)})
		return buffer, Argument{Term: s.textArgument(text).Term, IsBuffer: true}
	case "*regexp.Regexp":
		source := pick(s, sources)
		return reflect.ValueOf(regexp.MustCompile(source)), Argument{Source: []string{source}}
	case "*strings.Replacer":
		return reflect.ValueOf(strings.NewReplacer("a", text, "..", "")), Argument{Source: []string{"a", text, "..", ""}}
	case "func(int32) int32":
		return reflect.ValueOf(func(r rune) rune { return r - 'a' }), Argument{Apply: func(r *term.Term) *term.Term { return r.Plus(-'a') }}
	case "interface {}":
		return s.argument(pick(s, []reflect.Type{reflect.TypeFor[string](), reflect.TypeFor[int]()}))
	}
	if t.Kind() == reflect.Slice {
		return s.list(t)
	}
	n := reflect.ValueOf(pick(s, numbers)).Convert(t)
	return n, Argument{Term: s.term(term.Int, term.OfBits(uint(t.Bits()), n.CanInt()), valueOf(n))}
}

func (s *sample) list(t reflect.Type) (reflect.Value, Argument) {
	list, argument := reflect.MakeSlice(t, 0, 0), Argument{Items: []Argument{}}
	for range s.IntN(3) {
		element, item := s.argument(t.Elem())
		list = reflect.Append(list, element)
		argument.Items = append(argument.Items, item)
	}
	return list, argument
}

func valueOf(v reflect.Value) term.Value {
	switch {
	case v.CanInt():
		return term.Value{Number: big.NewInt(v.Int())}
	case v.CanUint():
		return term.Value{Number: new(big.Int).SetUint64(v.Uint())}
	case v.Kind() == reflect.Bool:
		return term.BoolValue(v.Bool())
	case v.Kind() == reflect.Interface:
		return term.BoolValue(!v.IsNil())
	}
	return term.Value{Text: v.Convert(reflect.TypeFor[string]()).String()}
}

func callReal(f reflect.Value, args []reflect.Value) (results []reflect.Value, hasPanicked bool) {
	defer func() { hasPanicked = recover() != nil }()
	if f.Type().IsVariadic() {
		return f.CallSlice(args), false
	}
	return f.Call(args), false
}

// compare reports whether the model applied.
func (s *sample) compare(entry Entry, f reflect.Value) bool {
	isVague := false
	call := &Call{Store: s.store, Unknown: func() *term.Term { isVague = true; return s.store.Text("") }}
	var args []reflect.Value
	for i := range f.Type().NumIn() {
		arg, argument := s.argument(f.Type().In(i))
		args = append(args, arg)
		call.Args = append(call.Args, argument)
		s.given += fmt.Sprintf("%q ", arg)
	}
	modelled := entry.Model(call)
	s.values = term.Assign(s.variables)
	if modelled == nil || isVague || len(call.Args) == 2 && call.Panics != nil && s.values.Holds(call.arg(1).AtLeast(1000)) {
		return false
	}
	real, hasPanicked := callReal(f, args)
	require.Equal(s, hasPanicked, call.Panics != nil && s.values.Holds(call.Panics), s.given)
	if hasPanicked {
		return true
	}
	if entry.Effect == Appends {
		modelled[0].Term = s.store.Concat(call.arg(0), modelled[0].Term)
	}
	for i, result := range modelled {
		s.compareResult(result, real[i])
	}
	if call.Buffer != nil {
		s.expect(call.Buffer, term.Value{Text: fmt.Sprint(args[0])})
	}
	s.expect(s.store.All(call.Facts), term.BoolValue(true))
	return true
}

// itemsOf returns the elements of a list or, with a width, the first so many of each of its elements.
func itemsOf(list reflect.Value, width int64) (items []reflect.Value) {
	for _, element := range list.Seq2() {
		if width == 0 {
			items = append(items, element)
		}
		for i := range int(width) {
			items = append(items, element.Index(i))
		}
	}
	return items
}

func (s *sample) compareResult(result Result, real reflect.Value) {
	switch {
	case result.Item != nil:
		s.expect(result.Term, term.IntValue(real.Len()))
		s.expect(result.IsNil, term.BoolValue(real.IsNil()))
		for i, item := range itemsOf(real, result.Width) {
			s.expect(result.Item(s.term(term.Int, term.Lengths, term.IntValue(i))), valueOf(item))
		}
	case result.Term != nil:
		s.expect(result.Term, valueOf(real))
	}
}
