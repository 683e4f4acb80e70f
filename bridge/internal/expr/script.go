package expr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge/internal/sorts"
	"github.com/weftsolver/weft/theory/term"
)

// Name returns an SMT-LIB symbol like name that none of im's terms uses.
func (im *Importer) Name(name string) string { return term.Symbol(im.names.New(name)) }

// Declarations returns the SMT-LIB commands that introduce the symbols in scope and the sorts of the roots.
func (im *Importer) Declarations(roots []*term.Term) string { return im.declarations(roots, true) }

// FunctionDeclarations is [Importer.Declarations] for roots that bind all their variables.
func (im *Importer) FunctionDeclarations(roots []*term.Term) string {
	return im.declarations(roots, false)
}

func (im *Importer) declarations(roots []*term.Term, withConstants bool) string {
	var commands strings.Builder
	roots = slices.Clip(roots)
	for _, s := range im.inScope {
		for _, v := range s.vars {
			if withConstants {
				fmt.Fprintf(&commands, "(declare-const %v %v)\n", v, v.Sort())
			}
		}
		if s.key.machine != nil {
			im.writeTransducers(&commands, s.funcs)
			for _, f := range s.funcs {
				roots = append(roots, f.Body)
			}
		} else if s.funcs != nil && s.key.recursion == nil {
			f := s.funcs[0]
			fmt.Fprintf(&commands, "(declare-fun %s (%s) %v)\n", term.Symbol(f.Name), join(f.Domain, term.Sort.String), f.Range)
		}
	}
	roots = append(roots, im.writeRecursions(&commands)...)
	return declareSorts(roots) + commands.String()
}

// declareSorts declares each sort after its parts.
func declareSorts(roots []*term.Term) string {
	var needs sorts.Declarations
	term.Walk(func(t *term.Term) { needs.Add(t.Sort()) }, roots...)
	var commands strings.Builder
	isDeclared := map[string]bool{}
	for _, sort := range needs.Uninterpreted {
		if !isDeclared[sort.Head()] {
			isDeclared[sort.Head()] = true
			fmt.Fprintf(&commands, "(declare-sort %s %d)\n", term.Symbol(sort.Head()), len(sort.Args()))
		}
	}
	for _, group := range needs.Groups() {
		switch first := group[0].Generic(); {
		case first == term.Character(): // it is built in, and a declaration would lose the bounds on its codes
		case len(group) == 1 && group[0].Arity() == 0:
			fmt.Fprintf(&commands, "(declare-datatype %v (%s))\n", first, join(first.Constructors(), constructorDeclaration))
		default:
			fmt.Fprintln(&commands, term.DeclareDatatypes(group...))
		}
	}
	return commands.String()
}

func constructorDeclaration(c *term.Constructor) string {
	text := "(" + term.Symbol(c.Name)
	for _, field := range c.Fields {
		text += fmt.Sprintf(" (%s %v)", term.Symbol(field.Name), field.Sort)
	}
	return text + ")"
}

func writeDefinitions(w *strings.Builder, funcs []*term.Func) {
	w.WriteString("(define-funs-rec (")
	for _, f := range funcs {
		params := join(f.Params, func(p *term.Term) string { return fmt.Sprintf("(%v %v)", p, p.Sort()) })
		fmt.Fprintf(w, "\n  (%s (%s) %v)", term.Symbol(f.Name), params, f.Range)
	}
	w.WriteString(") (")
	for _, f := range funcs {
		fmt.Fprintf(w, "\n  %v", f.Body)
	}
	w.WriteString("))\n")
}

func join[T any](items []T, spell func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = spell(item)
	}
	return strings.Join(texts, " ")
}
