package terms_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/terms"
	"github.com/weftsolver/weft/theory/term"
)

func ExampleSubstitute() {
	address := bridge.Var[bridge.Bytes]("address")
	host, _, _ := address.Cut(bridge.BytesOf(":"))
	size := host.Len().Add(bridge.Var[bridge.Int]("n"))

	fmt.Println(terms.Simplify(terms.Substitute(size, terms.Bind(address, bridge.BytesOf("db:80")))))
	// Output: (+ n 2)
}

func ExampleInspect() {
	host, _, _ := bridge.Var[bridge.Bytes]("address").Cut(bridge.BytesOf(":"))
	root, _ := terms.Inspect(host.Len())

	call := root.Args[0]
	fmt.Println(root.Op, call.Name, call.Args[0].Name, call.Args[1].Value)
	// Output: str.len cut.before address ":"
}

func ExampleVar() {
	width := 12 // say, from a type that a tool has just met
	x := terms.Var("x", terms.NewSort(term.BitVec(width)))
	isOwnNegative := terms.Apply(term.OpEq, x, terms.Apply(term.OpBVNeg, x))
	isZero := terms.Apply(term.OpEq, x, terms.Const(term.Zero(term.BitVec(width))))

	var s bridge.Solver
	s.Assert(terms.As[bridge.Bool](isOwnNegative), bridge.Not(terms.As[bridge.Bool](isZero)))
	value, _ := terms.Eval(s.Check(context.Background()).Model, x)
	fmt.Println(value.Unsigned())
	// Output: 2048
}

func ExampleRead() {
	name := bridge.Var[bridge.Bytes]("name")
	var written bridge.Solver
	written.Assert(name.Concat(bridge.BytesOf(".go")).Eq(bridge.BytesOf("main.go")))
	var text strings.Builder
	_ = written.WriteSMTLIB(&text)

	script, _ := terms.Read(strings.NewReader(text.String()))
	var s bridge.Solver
	for _, a := range script.Assertions {
		s.AssertNamed(a.Name, a.Formula)
	}
	fmt.Println(name.Eval(s.Check(context.Background(), script.Assumptions...).Model))
	// Output: main <nil>
}
