package elab

import (
	"bytes"
	"cmp"
	"math/big"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// maxDigits bounds a number, since reading one takes quadratic time and cannot be stopped.
const maxDigits = 100_000

// Term reads a term.
func (e *Env) Term() *term.Term {
	e.tick()
	c, offset := e.c, e.c.Offset
	var t *term.Term
	switch c.Kind {
	case syntax.Open:
		t = e.compoundOrRepeat()
		e.countLoose(t, offset)
		return t
	case syntax.Symbol:
		t = e.constant(c.Name(), offset, term.Sort{})
	case syntax.Numeral, syntax.Decimal:
		t = e.number()
	case syntax.String:
		t = e.literal()
	case syntax.Bits:
		t = e.bits()
	default:
		c.Unexpected("a term")
	}
	c.Next()
	return t
}

// Formula reads a term of sort Bool.
func (e *Env) Formula() *term.Term { return e.termOf(term.Bool) }

func (e *Env) termOf(want term.Sort) *term.Term {
	offset := e.c.Offset
	return e.as(e.Term(), want, offset)
}

func (e *Env) as(t *term.Term, want term.Sort, offset int) *term.Term {
	t = e.coerce(t, want)
	if t.Sort() != want {
		syntax.Fail(offset, "the term has sort %s, want %s", sortText(t.Sort()), sortText(want))
	}
	return t
}

func (e *Env) bounded(t *term.Term, offset int) *term.Term {
	if t.Depth() > syntax.MaxDepth {
		syntax.Fail(offset, syntax.TooDeep)
	}
	return t
}

// constant returns what a name stands for on its own. sort is that of as, or zero.
func (e *Env) constant(name []byte, offset int, sort term.Sort) *term.Term {
	if t := e.locals[string(name)]; t != nil {
		return t
	}
	if b := e.funcs[string(name)]; b != nil {
		if b.Term != nil && len(b.params) == 0 && b.overloads == nil {
			return b.Term
		}
		return e.applyBinding(b.usable(offset), &call{name: name, offset: offset, sort: sort})
	}
	switch string(name) {
	case "true":
		return e.store.Bool(true)
	case "false":
		return e.store.Bool(false)
	}
	o := standardOperator(name)
	if !o.exists() {
		o = extraOperator(name)
	}
	if o.exists() {
		return e.applyOperator(o, &call{name: name, offset: offset})
	}
	value := cmp.Or(e.abstractValue(string(name), sort), e.roundingModeNamed(string(name)))
	if value == nil {
		failUnknown("constant", string(name), offset)
	}
	return value
}

func (e *Env) number() *term.Term {
	text := e.c.Raw()
	wantFewDigits(len(text), e.c.Offset)
	if e.c.Kind == syntax.Numeral && len(text) <= 18 {
		n, _ := strconv.ParseInt(string(text), 10, 64)
		if n < 0 || n >= int64(len(e.smallInts)) {
			return e.store.Int(n)
		}
		if e.smallInts[n] == nil {
			e.smallInts[n] = e.store.Int(n)
		}
		return e.smallInts[n]
	}
	whole, fraction, _ := strings.Cut(string(text), ".")
	n := e.parseDigits(whole+fraction, 10)
	if fraction == "" {
		return e.store.Number(term.Int, new(big.Rat).SetInt(n))
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(fraction))), nil)
	return e.store.Number(term.Real, new(big.Rat).SetFrac(n, scale))
}

func wantFewDigits(digits, offset int) {
	if digits > maxDigits {
		syntax.Fail(offset, "the number is longer than the limit of %d digits", maxDigits)
	}
}

// parseDigits is for digits that are known to be valid.
func (e *Env) parseDigits(digits string, base int) *big.Int {
	const slowFrom = 1000 // digits
	if len(digits) > slowFrom && e.Poll != nil {
		e.Poll()
	}
	n, _ := new(big.Int).SetString(digits, base)
	return n
}

func (e *Env) literal() *term.Term {
	runes, oldEscape := e.c.Runes()
	if oldEscape > 0 && e.OldEscape != nil {
		e.OldEscape(oldEscape)
	}
	return e.store.Str(runes)
}

func (e *Env) compound() *term.Term {
	c := e.c
	c.Next()
	if c.Kind == syntax.Open {
		return e.qualifiedApplication()
	}
	c.Want(syntax.Symbol, "an operator")
	switch string(c.Raw()) {
	case "let":
		return e.let()
	case "!":
		return e.annotated()
	case "_":
		return e.indexedConstant()
	case "as":
		return e.qualifiedConstant()
	}
	head := call{name: c.Name(), offset: c.Offset}
	isBinder := e.opensBinder()
	c.Next()
	if isBinder {
		return e.undeclaredApplication(&head)
	}
	return e.application(&head)
}

// application reads the arguments of the function that c names.
func (e *Env) application(c *call) *term.Term {
	if o := standardOperator(c.name); o.exists() && !e.hides(e.funcs, c.name) {
		e.arguments(c)
		return e.applyOperator(o, c)
	}
	if e.locals[string(c.name)] != nil {
		syntax.Fail(c.offset, "%s is a variable, not a function", quote(string(c.name)))
	}
	if b := e.funcs[string(c.name)]; b != nil {
		b.usable(c.offset)
		e.arguments(c)
		return e.applyBinding(b, c)
	}
	return e.undeclaredApplication(c)
}

// undeclaredApplication reads what a declaration of the name would have hidden.
func (e *Env) undeclaredApplication(c *call) *term.Term {
	switch string(c.name) {
	case "forall":
		return e.binder(term.OpForall, c)
	case "exists":
		return e.binder(term.OpExists, c)
	case "lambda":
		return e.binder(term.OpLambda, c)
	case "seq.map", "seq.mapi":
		return e.mapping(c)
	case "seq.foldl", "seq.foldli", "seq.fold_left", "seq.fold_lefti":
		return e.fold(c)
	case "match":
		return e.match(c)
	}
	if constructors := e.olderTester(c.name); len(constructors) > 0 {
		e.arguments(c)
		return e.test(constructors, c)
	}
	if t := e.floatApplication(c); t != nil {
		return t
	}
	o := extraOperator(c.name)
	if !o.exists() {
		failUnknownFunction(string(c.name), c.offset)
	}
	e.arguments(c)
	return e.applyOperator(o, c)
}

// arguments reads up to and past the closing parenthesis. What it puts in c is valid until the next term is read.
func (e *Env) arguments(c *call) {
	base := len(e.args)
	for e.c.Kind != syntax.Close {
		offset := e.c.Offset
		t := e.Term()
		e.args = append(e.args, t)
		e.offsets = append(e.offsets, offset)
	}
	e.c.Next()
	c.args, c.offsets = e.args[base:], e.offsets[base:]
	e.args, e.offsets = e.args[:base], e.offsets[:base]
}

func (e *Env) let() *term.Term {
	e.c.Next()
	mark := len(e.shadowed)
	e.bindAll(e.pairs("a binding", func(string, int) *term.Term { return e.Term() }))
	t := e.Term()
	e.c.Close()
	e.unbindTo(mark)
	return t
}

// pairs reads a list of pairs of a name and something that value reads. The names must differ.
func (e *Env) pairs(what string, value func(name string, index int) *term.Term) []local {
	var list []local
	var seen map[string]bool
	e.c.Take(syntax.Open, "a list in parentheses")
	for e.c.Kind != syntax.Close {
		e.c.Take(syntax.Open, what+" in parentheses")
		name, offset := e.c.TakeSymbol("a name")
		if len(list) == 1 {
			seen = map[string]bool{list[0].name: true}
		}
		if seen[name] {
			syntax.Fail(offset, "%s is bound twice", quote(name))
		}
		if seen != nil {
			seen[name] = true
		}
		list = append(list, local{name, value(name, len(list))})
		e.c.Close()
	}
	e.c.Next()
	return list
}

// indexedConstant reads (_ char #x41), (_ Char 65) or (_ bv5 8).
func (e *Env) indexedConstant() *term.Term {
	e.c.Next()
	name, offset := e.c.TakeSymbol("the name of an indexed constant")
	if name == "char" {
		return e.character()
	}
	if name == "Char" {
		return e.numberedCharacter()
	}
	if t := e.specialFloat(name); t != nil {
		return t
	}
	t := e.decimalBits(name, offset)
	if t == nil {
		if _, indices := indexedBitVectorOperator([]byte(name)); indices > 0 || name == "is" || isLoopOrDivisible(name) {
			syntax.Fail(offset, "%s: takes 1 argument, got 0", name)
		}
		failUnknownFunction(name, offset)
	}
	return t
}

func (e *Env) character() *term.Term {
	c := e.c
	digits, isHex := bytes.CutPrefix(c.Raw(), []byte("#x"))
	r, ok := syntax.CodePoint(digits)
	if !isHex || !ok {
		c.Unexpected("a code point from #x0 to #x2FFFF")
	}
	c.Next()
	c.Close()
	return e.store.Str([]rune{r})
}

// qualifiedConstant reads (as name sort).
func (e *Env) qualifiedConstant() *term.Term {
	e.c.Next()
	name, offset := e.c.TakeSymbol("a name")
	sort := e.sort()
	e.c.Close()
	if e.locals[name] == nil && e.funcs[name] == nil {
		if name == "seq.empty" {
			if !sort.IsWord() {
				syntax.Fail(offset, "seq.empty cannot have sort %s", sortText(sort))
			}
			return e.store.Empty(sort)
		}
	}
	return e.as(e.constant([]byte(name), offset, sort), sort, offset)
}

// qualifiedApplication reads ((_ name index...) args...) or ((as name sort) args...) from its second parenthesis on.
func (e *Env) qualifiedApplication() *term.Term {
	c := e.c
	c.Next()
	indexed := c.Is("_")
	if !indexed && !c.Is("as") {
		c.Unexpected("_ or as, since only a name can be applied")
	}
	c.Next()
	c.Want(syntax.Symbol, "a name")
	head := call{name: c.Name(), offset: c.Offset}
	c.Next()
	if indexed {
		return e.indexedApplication(&head)
	}
	head.sort = e.sort()
	c.Close()
	if string(head.name) == "const" && (e.funcs["const"] == nil || head.sort.IsArray()) {
		return e.constArray(&head)
	}
	return e.as(e.application(&head), head.sort, head.offset)
}

func isLoopOrDivisible(name string) bool {
	return name == "re.loop" || name == "re.^" || name == "divisible"
}

func (e *Env) indexedApplication(c *call) *term.Term {
	name := string(c.name)
	if op, indices := indexedBitVectorOperator(c.name); indices > 0 {
		return e.applyIndexed(op, indices, c)
	}
	if name == "is" {
		return e.indexedTester(c)
	}
	if derive := indexedDerivation(c.name); derive != nil {
		return derive(e, c)
	}
	if t := e.floatConversion(c); t != nil {
		return t
	}
	if !isLoopOrDivisible(name) {
		failUnknownFunction(name, c.offset)
	}
	first := e.index()
	bounds := []*term.Term{first, first}
	if name == "re.loop" {
		bounds = bounds[:1]
		if e.c.Kind != syntax.Close {
			bounds = append(bounds, e.index())
		}
	}
	e.c.Close()
	e.arguments(c)
	c.wantCount(1)
	if name != "divisible" {
		return e.app(c, term.OpReLoop, append([]*term.Term{c.args[0]}, bounds...)...)
	}
	if first == e.store.Int(0) {
		c.fail(-1, "the index must be positive")
	}
	c.wantSort(0, term.Int)
	return e.store.App(term.OpDivides, first, c.args[0])
}

func (e *Env) index() *term.Term {
	if e.c.Kind != syntax.Numeral || e.c.Raw()[0] == '-' {
		e.c.Unexpected("a numeral as index")
	}
	return e.Term()
}
