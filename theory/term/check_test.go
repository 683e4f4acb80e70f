package term_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/weftsolver/weft/theory/term"
)

func TestIllSortedTermsPanicInTests(t *testing.T) {
	s := term.NewStore()
	n, word := s.Var("n", term.Int), s.Var("w", term.String)
	f := &term.Func{Name: "f", Domain: []term.Sort{term.Int}, Range: term.Int}
	for name, build := range map[string]func(){
		"App":        func() { s.App(term.OpEq, n, word) },
		"With":       func() { s.With(s.App(term.OpAdd, n, n), []*term.Term{n, word}) },
		"Apply":      func() { s.Apply(f, word) },
		"arity":      func() { s.Apply(f, n, n) },
		"ConstArray": func() { s.ConstArray(term.Array(term.Int, term.Int), word) },
		"Substitute": func() { s.Substitute(s.Apply(f, n), map[*term.Term]*term.Term{n: word}) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.HasPrefix(got, "ill-sorted term") {
					t.Errorf("recovered %s, want an ill-sorted term", got)
				}
			}()
			build()
		})
	}
}
