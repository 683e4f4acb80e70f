package explain

// This file writes a script with which another solver can check an explanation.

import (
	"fmt"
	"strings"

	"github.com/weftsolver/weft/internal/portable"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type script struct {
	*copier
	portable      *portable.Speller
	abbreviations *abbreviations
}

// SMT2 returns a script in which every check-sat is unsat: one for the negation
// of each clause that is no definition, one that each argued definition has a solution, and a last one for all clauses with the premises.
func (e *Explanation) SMT2() string {
	c := newCopier(append(e.terms(), e.recursiveCalls...), isBuiltInElsewhere)
	s := script{c, portable.New(c.store, c.symbols.numbered), newAbbreviations(c.store, c.symbols)}
	for _, p := range e.Premises {
		s.portable.Learn(c.copy(p.Formula))
	}
	var checks, all strings.Builder
	labels := e.premiseLabels()
	for i, p := range e.Premises {
		fmt.Fprintf(&all, "; %s\n(assert %s)\n", labels[i], s.term(p.Formula))
	}
	for i, clause := range e.Clauses {
		title, text := fmt.Sprintf("; clause %d: %v, %s", i+1, clause.Kind, clause.rules()), s.disjunction(clause.Literals)
		fmt.Fprintf(&all, "%s\n(assert %s)\n", title, text)
		if clause.Kind != theory.Definition {
			fmt.Fprintf(&checks, "\n%s: %s\n(push 1)\n(assert (not %s))\n(check-sat)\n(pop 1)\n", title, clause.why(), text)
		}
	}
	for _, b := range e.blocks() {
		if e.isArgued(b) {
			first := e.Clauses[b.clauses[0]]
			fmt.Fprintf(&checks, "\n; clause %d, with all that define its variables, has a solution; %s: %s\n",
				b.clauses[0]+1, first.rules(), first.why())
			fmt.Fprintf(&checks, "(push 1)\n(assert (not %v))\n(check-sat)\n(pop 1)\n", s.portable.Rewrite(e.solvability(c, b)))
		}
	}
	heading, definitions := "; Every check-sat below is unsat.\n", s.definitions()
	if e.hasLostCall() {
		definitions += s.axioms()
	}
	if !e.Minimal {
		heading += "; Not minimal: some of this may not be needed.\n"
	}
	return heading + "(set-logic ALL)\n" + s.declarations() + s.portable.Definitions() + definitions + s.abbreviations.commands.String() +
		checks.String() + "\n; The clauses contradict the assertions.\n(push 1)\n" + all.String() + "(check-sat)\n(pop 1)\n(reset)\n"
}

func (s script) term(t *term.Term) string {
	return s.abbreviations.shorten(s.portable.Rewrite(s.copy(t))).String()
}

func (s script) disjunction(literals []*term.Term) string {
	texts := make([]string, len(literals))
	for i, l := range literals {
		texts[i] = s.term(l)
	}
	switch len(texts) {
	case 0:
		return "false"
	case 1:
		return texts[0]
	}
	return "(or " + strings.Join(texts, " ") + ")"
}

func (s script) declarations() string {
	var b strings.Builder
	b.WriteString(s.sortDeclarations())
	for _, original := range s.variables {
		if v := s.copy(original); s.portable.Rewrite(v) == v && !v.IsBound() {
			fmt.Fprintf(&b, "(declare-fun %v () %v)\n", v, v.Sort())
		}
	}
	for _, original := range s.functions {
		if f := s.funcs[original]; original.Body == nil {
			domain := make([]string, len(f.Domain))
			for i, sort := range f.Domain {
				domain[i] = sort.String()
			}
			fmt.Fprintf(&b, "(declare-fun %s (%s) %v)\n", term.Symbol(f.Name), strings.Join(domain, " "), f.Range)
		}
	}
	return b.String()
}
