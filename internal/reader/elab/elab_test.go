package elab

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

const prelude = `
	(declare-const x (_ BitVec 8)) (declare-const n Int) (declare-const a (Array Int String)) (declare-fun f (Int) Int)
	(declare-datatype List (par (T) ((nil) (cons (head T) (tail (List T)))))) (declare-const l (List Int))`

// read runs a script, in which (term t) reads a term. It returns the terms, up to the first fault.
// The fault's offset counts from the start of its command.
func read(script string) (terms []*term.Term, fault *syntax.Error) {
	defer func() {
		if r := recover(); r != nil {
			fault = r.(*syntax.Error)
		}
	}()
	e, mark := New(term.NewStore()), 0
	commands := map[string]func(){
		"declare-const": func() { e.Declare(false) }, "declare-fun": func() { e.Declare(true) },
		"define-fun": func() { e.Define(true) }, "declare-sort": e.DeclareSort, "define-sort": e.DefineSort,
		"declare-datatype": e.DeclareDatatype, "declare-datatypes": e.DeclareDatatypes,
		"push": func() { mark = e.Mark() }, "pop": func() { e.Pop(mark) },
		"term": func() { terms = append(terms, e.Term()) },
	}
	reader := syntax.NewReader(strings.NewReader(prelude + script))
	for {
		command, err := reader.Next()
		if err != nil {
			return terms, nil
		}
		c := command.Cursor()
		e.Begin(&c, command.Text)
		c.Next()
		commands[string(c.Take(syntax.Symbol, "a command"))]()
	}
}

func TestTermsReadAsTheyShouldAndReadBack(t *testing.T) {
	for _, tt := range []struct{ declarations, text, want string }{
		{"", "(bvadd x #b00000001 (_ bv2 8))", "(bvadd (bvadd x #x01) #x02)"},
		{"", "(bvugt x ((_ int_to_bv 8) n))", "(bvult ((_ int2bv 8) n) x)"},
		{"", "(concat ((_ extract 3 1) x) x #b1)", "(concat (concat ((_ extract 3 1) x) x) #b1)"},
		{"(declare-const m (Array Int Int Real))", "(store m 1 2 3)", "(store m 1 (store (select m 1) 2 3.0))"},
		{"", `(= a ((as const (Array Int String)) ""))`, `(= a ((as const (Array Int String)) ""))`},
		{"", "(is-cons (cons n nil))", "((_ is cons) ((as cons (List Int)) n (as nil (List Int))))"},
		{"", "(match l ((nil 0) ((cons h t) h)))", "(ite ((_ is nil) l) 0 (head l))"},
		{"(declare-datatypes (T) ((Tree leaf (node (value T) (children Trees))) (Trees none (more (first Tree) (rest (Trees T))))))",
			`(node "a" (as none (Trees String)))`, `((as node (Tree String)) "a" (as none (Trees String)))`},
		{"(declare-datatypes ((A 0) (B 0)) (((toB (b B))) ((end) (toA (back A)))))", "(b (toB end))", "(b (toB end))"},
		{"(declare-datatype Queue ((queue (head Bool))))", "(ite (head (queue true)) (head l) 0)", "(ite (head (queue true)) (head l) 0)"},
		{"(push)(declare-datatype Queue ((queue (head Bool))))(pop)(declare-datatype Queue ((queue)))", "(head l)", "(head l)"},
		{"(declare-fun f (Real) Int)(define-fun f ((s String)) Int 7)", `(+ (f 1) (f 1.0) (f ""))`, "(+ (f 1) (f 1.0) 7)"},
		{"(declare-sort P 2)", "(as |@(P Int Int)_0| |(P Int Int)|)", "(as |@(P Int Int)_0| (P Int Int))"},
		{"", "(forall ((i Int)) (! (< (f i) n) :qid q :weight 2 :pattern ((f i)) :no-pattern (f n) :skolemid |1|))",
			"(forall ((i Int)) (! (< (f i) n) :pattern ((f i)) :qid q :weight 2 :no-pattern (f n)))"},
		{"(define-fun small ((k Int)) Bool (exists ((i Int)) (< k i)))", "(forall ((i Int)) (small i))",
			"(forall ((i Int)) (exists ((i!1 Int)) (< i i!1)))"},
		{"", "(lambda ((i Int) (p Bool)) i)", "(lambda ((i Int)) (lambda ((p Bool)) i))"},
		{"(declare-sort Array 0)(declare-fun select (Int) Array)(declare-fun bvadd (Array) Int)(declare-fun match (Int) Int)",
			"(match (bvadd (select 1)))", "(|match| (bvadd (select 1)))"},
	} {
		terms, fault := read(tt.declarations + "(term " + tt.text + ")(term " + tt.want + ")")
		require.Nil(t, fault, tt.text)
		assert.Equal(t, tt.want, terms[0].String())
		assert.Equal(t, tt.want, terms[1].String())
	}
}

func TestFormulaWrittenTwiceIsOneTerm(t *testing.T) {
	terms, fault := read(strings.Repeat("(term (forall ((i Int)) (< i n)))", 2))
	require.Nil(t, fault)
	assert.Same(t, terms[0], terms[1])
}

// Each case marks the place of its fault with ^, in the last command, which follows a line break if there are several.
func TestFaultsNamePlaceAndCause(t *testing.T) {
	for _, tt := range [][2]string{
		{"(declare-const y (_ BitVec ^0))", "a bit-vector must have at least one bit"},
		{"(declare-const y (_ BitVec ^99999999999999999999))", "the width is more than the limit of 1048576 bits"},
		{"(term ^#b12)", "expected #x and hexadecimal digits, or #b and binary ones, found #b12"},
		{"(term (bvadd x ^#b1))", "bvadd: argument 2 has sort (_ BitVec 1), want (_ BitVec 8)"},
		{"(term (bvugt ^n x))", "bvugt: argument 1 has sort Int, want a bit-vector"},
		{"(term ((_ extract ^8 0) x))", "extract: the first index must be below the width, 8"},
		{"(term ((_ extract 1 ^2) x))", "extract: the second index must not be above the first"},
		{"(term ((_ repeat ^0) x))", "repeat: the result would have no bits"},
		{"(term (concat x x ^(_ bv0 1048570)))", "concat: the result is wider than the limit of 1048576 bits"},
		{"(term (^extract x))", "extract needs its indices, as in ((_ extract ...) x)"},
		{"(term (select ^n 1))", "select: argument 1 has sort Int, want an array"},
		{"(term (select a 1 ^2))", "select: too many indices for an array of sort (Array Int String)"},
		{"(term (store a 1 ^2))", "store: argument 3 has sort Int, want String"},
		{"(term ((as ^const Int) 1))", "const: the sort Int is no array"},
		{"(declare-const b ^(Array Int RegLan))", "arrays of RegLan are not supported"},
		{"(declare-const b ^(List RegLan))", "datatypes over RegLan are not supported"},
		{"(declare-datatype ^S ((s (next (Array Int S)))))", "the datatype S is empty: no constructor builds a finite value"},
		{"(declare-datatype ^G (par (T) ((e) (g (in (G (Seq T)))))))", "the datatype G recurs with growing arguments, which is not supported"},
		{"(declare-datatypes ((D 1)) (^((d))))", "the datatype D has arity 1, but its parameters number 0"},
		{"(declare-datatype D ((d) (^d)))", "d is already declared"},
		{"(declare-fun ^f (Int) Bool)", "f is already declared"},
		{"(declare-const k (List Bool))\n(term ^nil)", "nil: its sort is open; give it, as in (as nil (List ...))"},
		{"(declare-datatypes () ((A same) (B same)))\n(term ^same)", "same is ambiguous here: give its sort, as in (as same SORT)"},
		{"(push)(declare-datatype D ((d)))(pop)\n(term ^d)", "unknown constant d"},
		{"(term (head ^n))", "head: argument 1 has sort Int, want List"},
		{"(term (cons ^true l))", "cons: argument 1 has sort Bool, want Int"},
		{"(term ((_ is ^head) l))", "head is no constructor"},
		{"(term (^match l ((nil 0))))", "match: no case is for cons"},
		{"(term (match l ((nil 0) (other ^other))))", "the term has sort (List Int), want Int"},
		{"(term (forall ((i Int)) ^i))", "the term has sort Int, want Bool"},
		{"(term (^exists () true))", "exists: binds no variable"},
		{"(term (forall ((p Bool)) (! p ^:named q)))", "a term with a bound variable cannot be named"},
		{"(declare-const y (_ ^FloatingPoint 8 24))", "floating-point numbers are not supported (FloatingPoint)"},
		{"(declare-const y (^Set Int))", "Set is an extension of another solver"},
	} {
		before, after, _ := strings.Cut(tt[0], "^")
		_, fault := read(before + after)
		if assert.NotNil(t, fault, tt[0]) {
			assert.Equal(t, tt[1], fault.Cause, tt[0])
			assert.Equal(t, len(before)-strings.LastIndex(before, "\n")-1, fault.Offset, tt[0])
		}
	}
}
