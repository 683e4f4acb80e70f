// Policy asks whether one access policy allows a request that another does not.
// It prints such a request and all that the change newly allows, or the statements that rule one out.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"strings"

	"github.com/weftsolver/weft/bridge"
)

// A statement covers the requests that match its patterns, in which * stands for any text.
type statement struct {
	deny             bool
	action, resource string
}

// A policy allows a request if some statement allows it and none denies it.
type policy struct {
	name       string
	statements []statement
}

var (
	current = policy{"current", []statement{
		{action: "Get*", resource: "reports/*"},
		{action: "List*", resource: "*"},
		{deny: true, action: "*", resource: "*/private/*"},
		{deny: true, action: "Delete*", resource: "*"},
	}}
	narrowed = policy{"narrowed", []statement{
		{action: "GetObject", resource: "reports/2026/*.pdf"},
		{deny: true, action: "*", resource: "*private*"},
	}}
	refactored = policy{"refactored", []statement{
		{action: "GetObject", resource: "reports/*"},
		{deny: true, action: "*", resource: "reports/*/private/*"},
	}}
	extended = policy{"extended", []statement{
		{action: "List*", resource: "reports"},
		{action: "Put*", resource: "uploads/*.csv"},
		{action: "PutTag", resource: "uploads/*.json"},
	}}
)

var action, resource = bridge.Var[bridge.String]("action"), bridge.Var[bridge.String]("resource")

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer) error {
	for _, proposed := range []policy{narrowed, extended, refactored} {
		if err := compare(ctx, w, proposed, current); err != nil {
			return err
		}
	}
	return nil
}

func wildcard(pattern string) string {
	return `(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, `.*`) + `$`
}

// allows returns the formula that p allows the request. Each statement is a
// variable with a named definition, so that an explanation can point at it.
func (p policy) allows(s *bridge.Solver) bridge.Bool {
	var allowed, denied []bridge.Bool
	for _, st := range p.statements {
		verb, list := "allows", &allowed
		if st.deny {
			verb, list = "denies", &denied
		}
		name := fmt.Sprintf("%s %s %s on %s", p.name, verb, st.action, st.resource)
		covers := bridge.Var[bridge.Bool](name)
		s.AssertNamed(name, covers.Eq(bridge.And(action.Matches(wildcard(st.action)), resource.Matches(wildcard(st.resource)))))
		*list = append(*list, covers)
	}
	return bridge.And(bridge.Or(allowed...), bridge.Not(bridge.Or(denied...)))
}

func compare(ctx context.Context, w io.Writer, proposed, base policy) error {
	var s bridge.Solver
	s.Assert(proposed.allows(&s), bridge.Not(base.allows(&s)))
	switch r := s.Check(ctx); r.Verdict {
	case bridge.Sat:
		a, err := action.Eval(r.Model)
		if err != nil {
			return err
		}
		on, err := resource.Eval(r.Model)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%s allows more than %s: %s on %q\n", proposed.name, base.name, a, on)
		return printNewlyAllowed(ctx, w, &s)
	case bridge.Unsat:
		why, err := r.Explain(ctx)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%s allows no more than %s, because\n  %s\n", proposed.name, base.name, strings.Join(why.Core, "\n  "))
	default:
		return r.Err
	}
	return nil
}

// printNewlyAllowed prints all the actions and all the resources of the requests that s admits.
func printNewlyAllowed(ctx context.Context, w io.Writer, s *bridge.Solver) error {
	for _, part := range []bridge.String{action, resource} {
		language, err := bridge.LanguageOf(ctx, s, part)
		if err != nil {
			return err
		}
		precision := "at most"
		if language.Exact() {
			precision = "exactly"
		}
		fmt.Fprintf(w, "  newly allowed, %v is %s %v\n", part, precision, language)
	}
	return nil
}
