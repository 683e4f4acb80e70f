package main

import "github.com/weftsolver/weft/bridge"

// declarations are the parts of the standard library that a target may use.
var declarations = map[string]string{
	"strings": `package strings
		func Contains(s, sub string) bool
		func Cut(s, sep string) (before, after string, found bool)
		func HasPrefix(s, prefix string) bool
		func HasSuffix(s, suffix string) bool
		func Index(s, sub string) int
		func LastIndex(s, sub string) int
		func ReplaceAll(s, old, new string) string
		func TrimPrefix(s, prefix string) string
		func TrimSpace(s string) string
		func TrimSuffix(s, suffix string) string`,
	"strconv": `package strconv
		func Atoi(s string) (int, error)
		func Itoa(i int) string`,
}

// call returns the results of a function, or nil if it is not known. An error is
// the formula that it is not nil.
func call(name string, args []bridge.Term) []bridge.Term {
	text := func(i int) bridge.Bytes { return args[i].(bridge.Bytes) }
	results := func(terms ...bridge.Term) []bridge.Term { return terms }
	switch name {
	case "len":
		return results(text(0).Len())
	case "strings.Contains":
		return results(text(0).Contains(text(1)))
	case "strings.Cut":
		return results(text(0).Cut(text(1)))
	case "strings.HasPrefix":
		return results(text(0).HasPrefix(text(1)))
	case "strings.HasSuffix":
		return results(text(0).HasSuffix(text(1)))
	case "strings.Index":
		return results(text(0).Index(text(1)))
	case "strings.LastIndex":
		return results(text(0).LastIndex(text(1)))
	case "strings.ReplaceAll":
		return results(text(0).ReplaceAll(text(1), text(2)))
	case "strings.TrimPrefix":
		return results(text(0).TrimPrefix(text(1)))
	case "strings.TrimSpace":
		return results(text(0).TrimSpace())
	case "strings.TrimSuffix":
		return results(text(0).TrimSuffix(text(1)))
	case "strconv.Atoi":
		n, ok := bridge.Atoi(text(0))
		return results(n, bridge.Not(ok))
	case "strconv.Itoa":
		return results(bridge.Itoa(args[0].(bridge.Int)))
	}
	return nil
}
