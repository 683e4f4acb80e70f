package expr

import (
	"math"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/weftsolver/weft/theory/term"
)

// Names gives out SMT-LIB symbols, each once. It maps a symbol to the number of its namesakes.
type Names map[string]int

func (ns Names) take(name string) { ns[name] = 1 }

// New returns name, or something like it if name is taken or no script could declare it.
func (ns Names) New(name string) string {
	name = Printable(name)
	if isReserved(name) {
		name = "~" + name
	}
	unique := name
	for ns[unique] > 0 {
		ns[name]++
		unique = name + "~" + strconv.Itoa(ns[name])
	}
	ns.take(unique)
	return unique
}

// Printable replaces the characters that a quoted symbol cannot hold.
func Printable(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '|' || r == '\\' || r == unicode.ReplacementChar || !unicode.IsPrint(r) {
			return '_'
		}
		return r
	}, name)
}

// TypePrefix starts the names of datatypes and their members, and of no variable.
const TypePrefix = "go."

// operatorNames holds all that a printed term may apply, and so a declaration would hide.
var operatorNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for op := range term.Op(math.MaxUint8) {
		names[op.String()] = true
	}
	for _, unprinted := range []term.Op{term.OpConst, term.OpVar, term.OpApply, term.OpPattern, term.OpConstruct, term.OpField, term.OpIs} {
		delete(names, unprinted.String())
	}
	return names
})

func isReserved(name string) bool {
	switch name {
	case "", "_", "!", "as", "let", "match", "is", "true", "false", ">=", ">":
		return true
	}
	if operatorNames()[name] {
		return true
	}
	theory, _, dotted := strings.Cut(name, ".")
	return name[0] == '@' || dotted && (theory == "" || theory == "str" || theory == "seq" || theory == "re" || theory+"." == TypePrefix)
}
