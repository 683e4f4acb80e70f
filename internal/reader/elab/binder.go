package elab

// This file reads forall, exists and lambda. A bound variable is determined by its
// name, its sort and the number of variables bound around it. So a formula that is
// written twice is one term, and yet no binder captures what let carries into it.

import (
	"slices"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// maxListed bounds, to half a gigabyte, the lists that the terms under one outermost binder keep of their
// loose variables. Only a nest of many thousand terms, each with one more variable than the last, needs as much.
const maxListed = 1 << 26

// countLoose notes the list of a term that was read at offset.
func (e *Env) countLoose(t *term.Term, offset int) {
	if e.scope.level == 0 {
		return
	}
	sharesList := func(arg *term.Term) bool { return len(arg.Loose()) == len(t.Loose()) }
	if !slices.ContainsFunc(t.Args(), sharesList) {
		e.listed += len(t.Loose())
	}
	if e.listed > maxListed {
		syntax.Fail(offset, "bound variables occur in terms more often than the limit of %d", maxListed)
	}
}

type boundKey struct {
	name  string
	sort  term.Sort
	level int
}

// A binderScope is what the innermost binder has gathered.
type binderScope struct {
	level    int                         // the number of variables in scope
	patterns map[*term.Term][]*term.Term // with the attributes, by the term that they annotate
}

// opensBinder reports whether the current symbol starts a binder or a match, although the script has given it
// a meaning of its own, as to |exists|. Older scripts apply such a function without bars, so the shape decides:
// no argument starts with two parentheses and a plain name, as variables and cases do.
func (e *Env) opensBinder() bool {
	isMatch := e.c.Is("match")
	if !isMatch && !e.c.Is("forall") && !e.c.Is("exists") && !e.c.Is("lambda") {
		return false
	}
	if name := string(e.c.Name()); e.funcs[name] == nil && e.locals[name] == nil {
		return false
	}
	ahead := *e.c
	ahead.Next()
	if isMatch && ahead.Kind != syntax.Close {
		ahead.Skip()
		e.tickBy(ahead.Offset - e.c.Offset)
	}
	for range 2 {
		if ahead.Kind != syntax.Open {
			return false
		}
		ahead.Next()
	}
	return !ahead.Is("_") && !ahead.Is("as")
}

// binder reads the rest of a term whose operator is forall, exists or lambda.
func (e *Env) binder(op term.Op, c *call) *term.Term {
	outer, mark := e.scope, len(e.shadowed)
	variables := e.pairs("a variable and its sort", e.boundVariable)
	if len(variables) == 0 {
		syntax.Fail(c.offset, "%v: binds no variable", op)
	}
	if outer.level == 0 {
		e.listed = 0
	}
	e.scope.patterns = map[*term.Term][]*term.Term{}
	e.bindAll(variables)
	offset := e.c.Offset
	body := e.Term()
	e.c.Close()
	patterns := e.scope.patterns[body]
	e.unbindTo(mark)
	e.scope = outer
	if op != term.OpLambda {
		return e.store.Quantify(op, termsOf(variables), e.as(body, term.Bool, offset), patterns...)
	}
	if body.Sort() == term.RegLan {
		syntax.Fail(offset, "arrays of RegLan are not supported")
	}
	lambda := e.store.Lambda(termsOf(variables), body)
	wantSmall(lambda.Sort(), c.offset)
	return lambda
}

func (e *Env) boundVariable(name string, _ int) *term.Term {
	offset := e.c.Offset
	key := boundKey{name, e.storableSort(), e.scope.level}
	if key.sort == term.RegLan {
		syntax.Fail(offset, "bound variables of sort RegLan are not supported")
	}
	e.scope.level++
	return e.variableFor(key)
}

func (e *Env) variableFor(key boundKey) *term.Term {
	if e.boundVariables[key] == nil {
		if e.boundVariables == nil {
			e.boundVariables = map[boundKey]*term.Term{}
		}
		e.boundVariables[key] = e.store.BoundVar(key.name, key.sort)
	}
	return e.boundVariables[key]
}

// pattern reads the value of a :pattern attribute of t. It counts if t turns out to be the body of the binder.
func (e *Env) pattern(t *term.Term) {
	var c call
	if e.opensApplication() {
		c.args = []*term.Term{e.Term()}
	} else {
		e.c.Take(syntax.Open, "a list of terms")
		e.arguments(&c)
	}
	if len(c.args) > 0 {
		e.scope.patterns[t] = append(e.scope.patterns[t], e.store.App(term.OpPattern, c.args...))
	}
}

// opensApplication tells the pattern (f x), which F* writes for ((f x)), from a list of terms.
func (e *Env) opensApplication() bool {
	ahead := *e.c
	ahead.Next()
	if e.c.Kind != syntax.Open || ahead.Kind != syntax.Symbol || e.locals[string(ahead.Name())] != nil {
		return false
	}
	if b := e.funcs[string(ahead.Name())]; b != nil {
		return b.takesArguments()
	}
	return standardOperator(ahead.Name()).exists() || extraOperator(ahead.Name()).exists()
}

// attribute reads the value of :qid, :weight or :no-pattern, as [Env.pattern] does. It reports whether it has.
func (e *Env) attribute(t *term.Term, keyword string) bool {
	var value *term.Term
	switch {
	case keyword == ":qid" && e.c.Kind == syntax.Symbol:
		name, _ := e.c.TakeSymbol("a name")
		value = e.store.Str([]rune(name))
	case keyword == ":weight" && e.c.Kind == syntax.Numeral:
		value = e.Term()
	case keyword == ":no-pattern" && e.c.Kind == syntax.Open:
		value = e.Term()
	default:
		return false
	}
	attribute := e.store.App(term.OpAttribute, e.store.Str([]rune(keyword)), value)
	first := slices.IndexFunc(e.scope.patterns[t], func(other *term.Term) bool { return other.Op() == term.OpPattern })
	if first < 0 {
		first = len(e.scope.patterns[t])
	}
	e.scope.patterns[t] = slices.Insert(e.scope.patterns[t], first, attribute)
	return true
}
