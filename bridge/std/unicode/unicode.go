// Package unicode is Go's package unicode on terms, with the tables of the Go that builds it.
// A rune is an Int, such as bridge.Bytes.DecodeRune gives. One that is no code point is in no class, and has no other case.
package unicode

import (
	"sync"
	"unicode"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
)

// IsControl returns the formula that r is a control character.
func IsControl(r bridge.Int) bridge.Bool { return isControl(r) }

// IsDigit returns the formula that r is a decimal digit.
func IsDigit(r bridge.Int) bridge.Bool { return isDigit(r) }

// IsGraphic returns the formula that r is a letter, mark, number, punctuation, symbol or space.
func IsGraphic(r bridge.Int) bridge.Bool { return isGraphic(r) }

// IsLetter returns the formula that r is a letter.
func IsLetter(r bridge.Int) bridge.Bool { return isLetter(r) }

// IsLower returns the formula that r is a letter in lower case.
func IsLower(r bridge.Int) bridge.Bool { return isLower(r) }

// IsMark returns the formula that r is a mark.
func IsMark(r bridge.Int) bridge.Bool { return isMark(r) }

// IsNumber returns the formula that r is a number.
func IsNumber(r bridge.Int) bridge.Bool { return isNumber(r) }

// IsPrint is like [IsGraphic], but the only space is U+0020.
func IsPrint(r bridge.Int) bridge.Bool { return isPrint(r) }

// IsPunct returns the formula that r is punctuation.
func IsPunct(r bridge.Int) bridge.Bool { return isPunct(r) }

// IsSpace returns the formula that r is white space.
func IsSpace(r bridge.Int) bridge.Bool { return isSpace(r) }

// IsSymbol returns the formula that r is a symbol.
func IsSymbol(r bridge.Int) bridge.Bool { return isSymbol(r) }

// IsTitle returns the formula that r is a letter in title case.
func IsTitle(r bridge.Int) bridge.Bool { return isTitle(r) }

// IsUpper returns the formula that r is a letter in upper case.
func IsUpper(r bridge.Int) bridge.Bool { return isUpper(r) }

// Is returns the formula that r is in a table, such as [unicode.Greek].
func Is(table *unicode.RangeTable, r bridge.Int) bridge.Bool {
	if table == nil {
		return door.Wrap[bridge.Bool](expr.Invalid("unicode.Is: the table is nil"))
	}
	return class("Is", func(r rune) bool { return unicode.Is(table, r) })(r)
}

// ToLower returns r in lower case.
func ToLower(r bridge.Int) bridge.Int { return toLower(r) }

// ToUpper returns r in upper case.
func ToUpper(r bridge.Int) bridge.Int { return toUpper(r) }

var (
	isControl = class("IsControl", unicode.IsControl)
	isDigit   = class("IsDigit", unicode.IsDigit)
	isGraphic = class("IsGraphic", unicode.IsGraphic)
	isLetter  = class("IsLetter", unicode.IsLetter)
	isLower   = class("IsLower", unicode.IsLower)
	isMark    = class("IsMark", unicode.IsMark)
	isNumber  = class("IsNumber", unicode.IsNumber)
	isPrint   = class("IsPrint", unicode.IsPrint)
	isPunct   = class("IsPunct", unicode.IsPunct)
	isSpace   = class("IsSpace", unicode.IsSpace)
	isSymbol  = class("IsSymbol", unicode.IsSymbol)
	isTitle   = class("IsTitle", unicode.IsTitle)
	isUpper   = class("IsUpper", unicode.IsUpper)
	toLower   = mapping("ToLower", unicode.ToLower)
	toUpper   = mapping("ToUpper", unicode.ToUpper)
)

func class(name string, in func(rune) bool) func(bridge.Int) bridge.Bool {
	table := sync.OnceValue(func() []run[bool] { return runsOf(in) })
	return func(r bridge.Int) bridge.Bool { return helper.Called(search(table(), r, bridge.BoolOf), name, r) }
}

func mapping(name string, to func(rune) rune) func(bridge.Int) bridge.Int {
	table := sync.OnceValue(func() []run[int64] { return runsOf(func(r rune) int64 { return int64(to(r) - r) }) })
	return func(r bridge.Int) bridge.Int { return helper.Called(r.Add(search(table(), r, bridge.IntOf)), name, r) }
}

// A run holds the numbers from its start to that of the next, which all have one value.
type run[V comparable] struct {
	start rune
	value V
}

// runsOf gives the zero value to the numbers that are no code points.
func runsOf[V comparable](valueOf func(rune) V) []run[V] {
	runs := []run[V]{{start: -1}}
	for r := range rune(unicode.MaxRune + 2) {
		if value := valueOf(r); value != runs[len(runs)-1].value {
			runs = append(runs, run[V]{r, value})
		}
	}
	return runs
}

// search returns the value of r by binary search, so that bounds on r leave only a few runs to the solver.
func search[V comparable, T bridge.Sort[T]](runs []run[V], r bridge.Int, constant func(V) T) T {
	if len(runs) == 1 {
		return constant(runs[0].value)
	}
	half := len(runs) / 2
	return bridge.If(r.Lt(bridge.IntOf(int64(runs[half].start))), search(runs[:half], r, constant), search(runs[half:], r, constant))
}
