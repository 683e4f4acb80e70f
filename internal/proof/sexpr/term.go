package sexpr

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A Builder makes the terms and sorts that expressions spell.
type Builder struct {
	*kernel.Context
	// OwnTerm and OwnSort are asked first. They know the names of their text, and decline all else.
	OwnTerm func(Expr) *term.Term
	OwnSort func(Expr) (term.Sort, bool)
}

var operators = sync.OnceValue(func() map[string]term.Op {
	named := map[string]term.Op{"seq.extract": term.OpSubstr}
	for op := term.OpNot; op <= term.OpAttribute; op++ {
		named[op.String()] = op
	}
	for op := term.OpConcat; op <= term.OpUpdate; op++ {
		named[SequenceName(op)] = op
	}
	return named
})

// SequenceName returns how an operator that strings and sequences share is spelled for sequences.
func SequenceName(op term.Op) string {
	if op == term.OpSubstr {
		return "seq.extract"
	}
	return strings.Replace(op.String(), "str.", "seq.", 1)
}

// Operator returns the one with the given name and number of arguments.
func Operator(name string, arity int) (op term.Op, ok bool) {
	if name == "-" && arity > 1 {
		return term.OpSub, true
	}
	op, ok = operators()[name]
	return op, ok
}

// Term returns the term that e spells.
func (b *Builder) Term(e Expr) *term.Term {
	b.Tick(1)
	return kernel.Shallow(b.term(e))
}

func (b *Builder) term(e Expr) *term.Term {
	if t := b.OwnTerm(e); t != nil {
		return t
	}
	switch {
	case e.Text == "true" || e.Text == "false":
		return b.Store.Bool(e.Text == "true")
	case e.Kind == syntax.Symbol:
		return b.apply(e.Text, nil)
	case !e.IsList():
		return b.literal(e)
	case len(e.List) < 2:
		kernel.Reject("%s is no term", e.Excerpt())
	case e.Head() == "_" || e.Head() == "as":
		return b.constant(e)
	case e.Head() == "forall" || e.Head() == "exists" || e.Head() == "lambda":
		return b.apply(e.Head(), b.Terms(slices.Concat(e.List[1].List, e.List[2:])))
	case e.List[0].IsList():
		return b.applyIndexed(e.List[0], b.Terms(e.List[1:]))
	}
	return b.apply(e.Head(), b.Terms(e.List[1:]))
}

// Terms returns the term of each expression.
func (b *Builder) Terms(list []Expr) []*term.Term {
	terms := make([]*term.Term, len(list))
	for i, e := range list {
		terms[i] = b.Term(e)
	}
	return terms
}

func (b *Builder) apply(name string, args []*term.Term) *term.Term {
	op, ok := Operator(name, len(args))
	if !ok {
		kernel.Reject("unknown symbol %s", syntax.Excerpt(name))
	}
	return b.App(op, args...)
}

// digitsPerStep is how much of a numeral counts as one step, before the count is squared as converting it is.
const digitsPerStep = 200

func (b *Builder) literal(e Expr) *term.Term {
	size := len(e.Text) / digitsPerStep
	b.Tick(size * size)
	switch e.Kind {
	case syntax.String:
		return b.Store.Str(e.Runes)
	case syntax.Numeral, syntax.Decimal:
		value, ok := new(big.Rat).SetString(e.Text)
		kernel.Require(ok, "a number cannot be read")
		if e.Kind == syntax.Decimal {
			return b.Store.Number(term.Real, value)
		}
		return b.Store.Number(term.Int, value)
	case syntax.Bits:
		kernel.Require(strings.HasPrefix(e.Text, "#b") || strings.HasPrefix(e.Text, "#x"), "a bit-vector starts with #b or #x")
		bitsPerDigit := 1
		if e.Text[1] == 'x' {
			bitsPerDigit = 4
		}
		width := bitsPerDigit * (len(e.Text) - 2)
		value, ok := new(big.Int).SetString(e.Text[2:], 1<<bitsPerDigit)
		kernel.Require(ok && width <= term.MaxWidth, "a bit-vector cannot be read")
		return b.Store.Const(term.BitVecValue(width, value))
	}
	kernel.Reject("%s is no term", e.Excerpt())
	return nil
}

// constant reads (_ real NUMERATOR DENOMINATOR), (_ value INDEX SORT), (_ make SORT CONSTRUCTOR) and (as seq.empty SORT).
func (b *Builder) constant(e Expr) *term.Term {
	switch e.List[1].Text {
	case "real":
		parts := kernel.NewArgs(kernel.Terms(b.Terms(e.Items(4)[2:])...))
		numerator, denominator := parts.Number(), parts.Number()
		kernel.Require(denominator.Sign() > 0, "a denominator is not positive")
		return b.Store.Number(term.Real, new(big.Rat).Quo(numerator, denominator))
	case "value":
		sort := b.Sort(e.Items(4)[3])
		kernel.Require(sort.IsUninterpreted(), "only a declared sort has numbered values")
		return b.Store.Const(term.AbstractValue(sort, Count(e.List[2], math.MaxInt32)))
	case "seq.empty":
		sort := b.Sort(e.Items(3)[2])
		kernel.Require(sort.IsWord(), "only words can be empty")
		return b.Store.Empty(sort)
	}
	return b.applyIndexed(e, nil)
}

// applyIndexed applies (_ NAME INDEX...) or (as const SORT).
func (b *Builder) applyIndexed(head Expr, args []*term.Term) *term.Term {
	kernel.Require(len(head.List) > 2, "an indexed operator has no index")
	switch name := head.List[1].Text; name {
	case "const":
		sort := b.Sort(head.Items(3)[2])
		kernel.Require(sort.IsArray() && only(args).Sort() == sort.Elem(), "a constant array has the wrong sort")
		return b.Store.ConstArray(sort, args[0])
	case "make":
		c := constructor(b.Sort(head.Items(4)[2]), head.List[3])
		fits := slices.EqualFunc(args, c.Fields, func(arg *term.Term, f term.Field) bool { return arg.Sort() == f.Sort })
		kernel.Require(fits, "a constructor has the wrong arguments")
		kernel.Require(c.Sort != term.Character() || b.isCode(args[0], b.Store.Bool(true)), "a character may have no code point")
		return b.Store.Construct(c, args...)
	case "field":
		c := constructor(only(args).Sort(), head.Items(4)[2])
		return b.Store.Field(c, Count(head.List[3], len(c.Fields)-1), args[0])
	case "is":
		return b.Store.Is(constructor(only(args).Sort(), head.Items(3)[2]), args[0])
	default:
		for _, index := range b.Terms(head.List[2:]) {
			args = append(args, b.Normal.Of(index)) // the table computes some
		}
		return b.apply(name, args)
	}
}

func only(args []*term.Term) *term.Term {
	kernel.Require(len(args) == 1, "an operator takes one argument")
	return args[0]
}

func constructor(sort term.Sort, name Expr) *term.Constructor {
	kernel.Require(sort.IsDatatype(), "only a datatype has constructors")
	i := slices.IndexFunc(sort.Constructors(), func(c *term.Constructor) bool { return term.Symbol(c.Name) == name.Text })
	if i < 0 {
		kernel.Reject("%v has no constructor %s", sort, name.Excerpt())
	}
	return sort.Constructors()[i]
}

// Count reads a numeral from 0 to most.
func Count(e Expr, most int) int {
	n, err := strconv.Atoi(e.Text)
	if err != nil || n < 0 || n > most {
		kernel.Reject("%s is no numeral from 0 to %d", e.Excerpt(), most)
	}
	return n
}

// Sort returns the sort that e spells.
func (b *Builder) Sort(e Expr) term.Sort {
	if sort, ok := b.OwnSort(e); ok {
		return sort
	}
	for _, sort := range []term.Sort{term.Bool, term.Int, term.Real, term.String, term.RegLan} {
		if e.Text == sort.String() {
			return sort
		}
	}
	switch e.Head() {
	case "Seq":
		return term.Seq(b.elementSort(e.Items(2)[1]))
	case "Array":
		return term.Array(b.elementSort(e.Items(3)[1]), b.elementSort(e.List[2]))
	case "_":
		width := Count(e.Items(3)[2], term.MaxWidth)
		kernel.Require(e.List[1].Text == "BitVec" && width > 0, "an indexed sort is no bit-vector")
		return term.BitVec(width)
	}
	kernel.Reject("unknown sort %s", e.Excerpt())
	return term.Sort{}
}

func (b *Builder) elementSort(e Expr) term.Sort {
	sort := b.Sort(e)
	kernel.Require(sort != term.RegLan, "no sort can hold RegLan")
	return sort
}
