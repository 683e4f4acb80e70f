package elab

import (
	"strings"

	"github.com/weftsolver/weft/bridge/smtlib/internal/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A sortDefinition is what declare-sort or define-sort makes.
type sortDefinition struct {
	name  string
	arity int
	body  *sortExpr // nil if declared
}

// A sortExpr is a sort that may hold the parameters of a definition.
type sortExpr struct {
	fixed term.Sort
	param int             // from 1
	head  *sortDefinition // with args; nil for Seq
	args  []sortExpr
}

// maxSortText bounds the name of an instance, which definitions can double.
const maxSortText = 4096

// DeclareSort reads the rest of declare-sort.
func (e *Env) DeclareSort() {
	b := e.newSort()
	if e.c.Kind != syntax.Close {
		b.sort.arity = int(min(e.c.TakeCount(), syntax.MaxBytes))
	}
	e.c.Close()
	e.add(b)
}

// DefineSort reads the rest of define-sort.
func (e *Env) DefineSort() {
	b := e.newSort()
	params := map[string]int{}
	for e.c.Take(syntax.Open, "a list of sort parameters"); e.c.Kind != syntax.Close; {
		name, offset := e.c.TakeSymbol("a sort parameter")
		if params[name] != 0 {
			syntax.Fail(offset, "%s is bound twice", quote(name))
		}
		b.sort.arity++
		params[name] = b.sort.arity
	}
	e.c.Next()
	offset := e.c.Offset
	body := e.sortExpr(params)
	if len(params) == 0 {
		body = sortExpr{fixed: e.resolve(body, offset)}
	}
	b.sort.body = &body
	e.c.Close()
	e.add(b)
}

func (e *Env) newSort() *Binding {
	name, offset := e.c.TakeSymbol("a name")
	_, builtIn := standardSort([]byte(name))
	if old := e.sorts[name]; builtIn || old != nil && old.Role != refused {
		syntax.Fail(offset, "the sort %s is already declared", quote(name))
	}
	e.declaring = &Binding{Name: name, Role: sortName, sort: &sortDefinition{name: name}}
	return e.declaring
}

func standardSort(name []byte) (term.Sort, bool) {
	switch string(name) {
	case "Bool":
		return term.Bool, true
	case "Int":
		return term.Int, true
	case "Real":
		return term.Real, true
	case "String":
		return term.String, true
	case "RegLan":
		return term.RegLan, true
	}
	return term.Sort{}, false
}

func (e *Env) sort() term.Sort {
	offset := e.c.Offset
	return e.resolve(e.sortExpr(nil), offset)
}

func (e *Env) resolve(x sortExpr, offset int) term.Sort {
	left := syntax.MaxDepth
	sort := x.instance(nil, &left, offset)
	for inner, depth := sort, 0; inner.IsSeq(); inner = inner.Elem() {
		e.tick()
		if depth++; depth > syntax.MaxDepth {
			syntax.Fail(offset, syntax.TooDeep)
		}
	}
	return sort
}

func (e *Env) sortExpr(params map[string]int) sortExpr {
	e.tick()
	c := e.c
	applied := c.Kind == syntax.Open
	if applied {
		if c.Next(); c.Is("_") {
			c.Next()
			c.Want(syntax.Symbol, "the name of a sort")
			failUnknownSort(string(c.Name()), c.Offset)
		}
	}
	c.Want(syntax.Symbol, "a sort")
	offset, name := c.Offset, c.Name()
	c.Next()
	if i := params[string(name)]; i > 0 && !applied {
		return sortExpr{param: i}
	}
	sort, builtIn := standardSort(name)
	if builtIn && !applied {
		return sortExpr{fixed: sort}
	}
	x, arity := sortExpr{}, 1
	switch b := e.sorts[string(name)]; {
	case builtIn:
		syntax.Fail(offset, "the sort %s takes no arguments", name)
	case b != nil:
		x.head, arity = b.usable(offset).sort, b.sort.arity
	case applied && string(name) == "RegEx" && c.Is("String"):
		c.Next()
		c.Close()
		return sortExpr{fixed: term.RegLan}
	case !applied && len(name) > 0 && name[0] == '(':
		return e.spelledSort(name, offset)
	case string(name) != "Seq":
		failUnknownSort(string(name), offset)
	}
	for applied && c.Kind != syntax.Close {
		x.args = append(x.args, e.sortExpr(params))
	}
	if len(x.args) != arity {
		syntax.Fail(offset, "the sort %s takes %s, got %d", quote(string(name)), arguments(arity), len(x.args))
	}
	if applied {
		c.Next()
	}
	return x
}

// spelledSort reads the name that a model gives to an instance of a declared sort, such as |(Pair Int Int)|.
func (e *Env) spelledSort(name []byte, offset int) sortExpr {
	head, _, _ := strings.Cut(string(name[1:]), " ")
	if b := e.sorts[head]; b == nil || b.sort.arity == 0 || b.sort.body != nil {
		failUnknownSort(string(name), offset)
	}
	return sortExpr{fixed: term.Uninterpreted(string(name))}
}

// instance fills in the parameters, in at most left steps.
func (x sortExpr) instance(params []term.Sort, left *int, offset int) term.Sort {
	switch {
	case x.param > 0:
		return params[x.param-1]
	case x.fixed != term.Sort{}:
		return x.fixed
	}
	if *left--; *left < 0 {
		syntax.Fail(offset, "the sort is too large")
	}
	args := make([]term.Sort, len(x.args))
	for i, arg := range x.args {
		args[i] = arg.instance(params, left, offset)
	}
	switch {
	case x.head == nil && args[0] == term.RegLan:
		syntax.Fail(offset, "sequences of RegLan are not supported")
	case x.head == nil:
		return term.Seq(args[0])
	case x.head.body != nil:
		return x.head.body.instance(args, left, offset)
	case len(args) == 0:
		return term.Uninterpreted(x.head.name)
	}
	words := []string{x.head.name}
	for _, arg := range args {
		words = append(words, strings.ReplaceAll(arg.String(), "|", ""))
	}
	name := "(" + strings.Join(words, " ") + ")"
	if *left -= len(name) / 16; len(name) > maxSortText {
		syntax.Fail(offset, "the sort is too large")
	}
	return term.Uninterpreted(name)
}
