// Package format writes certificates as text, and reads them back. docs/certificate-format.md has the grammar.
package format

import (
	"strconv"
	"strings"

	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/sexpr"
	"github.com/weftsolver/weft/theory/term"
)

// Version is that of the format. A later release reads every earlier one.
const Version = 1

// A Header says what a certificate is for.
type Header struct {
	Check   int    // of the script, from 1
	Dialect string // in which the script was read, or ""
}

// A symbol is a variable or a function.
type symbol struct {
	variable *term.Term
	function *term.Func
}

func symbolOf(t *term.Term) (s symbol, ok bool) {
	switch t.Op() {
	case term.OpVar:
		return symbol{variable: t}, true
	case term.OpApply:
		return symbol{function: t.Func()}, true
	}
	return symbol{}, false
}

// A vocabulary holds the symbols and sorts of the assertions, which a certificate uses without declaring them.
type vocabulary struct {
	symbols map[string][]symbol // by their text, in the order of [proof.Walk]
	sorts   map[term.Sort]bool
	named   map[string]term.Sort // the declared sorts and datatypes, by their text
}

func vocabularyOf(assertions []*term.Term) *vocabulary {
	v := &vocabulary{symbols: map[string][]symbol{}, sorts: map[term.Sort]bool{}, named: map[string]term.Sort{}}
	met := map[symbol]bool{}
	proof.Walk(assertions, map[*term.Term]bool{}, func(t *term.Term) {
		v.addSort(t.Sort())
		if s, ok := symbolOf(t); ok && !met[s] {
			met[s] = true
			name := spelled(t.Name())
			v.symbols[name] = append(v.symbols[name], s)
		}
	})
	return v
}

func (v *vocabulary) addSort(sort term.Sort) {
	if v.sorts[sort] {
		return
	}
	v.sorts[sort] = true
	if sort.IsUninterpreted() || sort.IsDatatype() {
		v.named[sort.String()] = sort
	}
	for _, part := range sort.Args() {
		v.addSort(part)
	}
	if !sort.IsDatatype() {
		return
	}
	for _, c := range sort.Constructors() {
		for _, field := range c.Fields {
			v.addSort(field.Sort)
		}
	}
}

// spelled returns a name as a symbol that every reader takes. Two names may be spelled alike.
func spelled(name string) string {
	return term.Symbol(strings.Map(func(r rune) rune {
		if r == '|' || r == '\\' || r < ' ' || r > '~' {
			return '?'
		}
		return r
	}, name))
}

// isReserved reports whether a text has a meaning of its own in a certificate, so that it cannot stand for a symbol.
func isReserved(text string) bool {
	_, isOperator := sexpr.Operator(text, 0)
	return isOperator || text == "true" || text == "false" || strings.HasPrefix(text, "@")
}

func number(n int) string { return strconv.Itoa(n) }
