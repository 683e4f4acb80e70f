package elab

// This file reads z3's commands for Horn clauses. A rule is an assertion that holds for all values of the
// variables of declare-var. A query asks whether a formula can be derived, so its negation is assumed.

import (
	"slices"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// declareRelation reads the rest of declare-rel. Representations, which may follow the sorts, mean nothing.
func (e *Env) declareRelation() {
	offset := e.c.Offset
	b := e.newFunctionName(Declared)
	e.declaring = b
	var domain []term.Sort
	for e.c.Take(syntax.Open, "a list of sorts"); e.c.Kind != syntax.Close; {
		domain = append(domain, e.ruleSort())
	}
	e.c.Next()
	for e.c.Kind == syntax.Symbol {
		e.c.Next()
	}
	e.c.Close()
	if len(domain) == 0 {
		b.Term = e.store.Var(b.Name, term.Bool)
	} else {
		b.Func = &term.Func{Name: b.Name, Domain: domain, Range: term.Bool}
	}
	e.addFunction(b, offset)
}

// declareVariable reads the rest of declare-var.
func (e *Env) declareVariable() {
	offset := e.c.Offset
	b := e.newFunctionName(Declared)
	e.declaring = b
	b.Term = e.store.Var(b.Name, e.ruleSort())
	b.isOfRules = true
	e.c.Close()
	e.addFunction(b, offset)
}

func (e *Env) ruleSort() term.Sort {
	offset := e.c.Offset
	sort := e.storableSort()
	if sort == term.RegLan {
		syntax.Fail(offset, "rules over RegLan are not supported")
	}
	return sort
}

// Rule reads the rest of the command rule, and returns what it asserts. The rule's name means nothing.
func (e *Env) Rule() *term.Term {
	f := e.Formula()
	if e.c.Kind == syntax.Symbol {
		e.c.Next()
	}
	e.c.Close()
	return e.closed(f)
}

// Query reads the rest of the command query. It returns the formula that nothing
// meets the query, and whether the attribute :print-certificate is set.
func (e *Env) Query() (denial *term.Term, isPrinted bool) {
	if relation := e.Function(); relation != nil {
		if relation.Range != term.Bool {
			syntax.Fail(0, "%s is no relation", term.Symbol(relation.Name))
		}
		var args []*term.Term
		for _, sort := range relation.Domain {
			args = append(args, e.store.BoundVar("x", sort))
		}
		denial = e.store.Quantify(term.OpForall, args, e.store.App(term.OpNot, e.store.Apply(relation, args...)))
	} else {
		denial = e.closed(e.store.App(term.OpNot, e.Formula()))
	}
	for e.c.Kind == syntax.Keyword {
		key := syntax.FoldKeyword(string(e.c.Take(syntax.Keyword, "an attribute")))
		if e.c.Kind == syntax.Close {
			e.c.Unexpected("the value of an attribute")
		}
		isPrinted = isPrinted || key == ":print_certificate" && e.c.Is("true")
		e.c.Skip()
	}
	e.c.Close()
	return denial, isPrinted
}

// closed binds the variables of declare-var in f.
func (e *Env) closed(f *term.Term) *term.Term {
	var variables []*term.Term
	renaming := map[*term.Term]*term.Term{}
	term.Walk(func(t *term.Term) {
		e.tickBy(1)
		if t.Op() != term.OpVar {
			return
		}
		if slices.ContainsFunc(e.funcs[t.Name()].meanings(), func(b *Binding) bool { return b.isOfRules && b.Term == t }) {
			renaming[t] = e.store.BoundVar(t.Name(), t.Sort())
			variables = append(variables, renaming[t])
		}
	}, f)
	return e.store.Quantify(term.OpForall, variables, e.store.Substitute(f, renaming))
}
