package clause

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/theory/term"
)

func TestOnlyTailRecursionIsKnownToHaveASolution(t *testing.T) {
	s := term.NewStore()
	x, free := s.Var("x", term.Int), s.Var("free", term.Int)
	f := &term.Func{Name: "f", Domain: []term.Sort{term.Int}, Range: term.Int, Params: []*term.Term{x}, General: true}
	again, isDone := s.Apply(f, s.App(term.OpSub, x, s.Int(1))), s.App(term.OpLe, x, s.Int(0))
	for body, mayLack := range map[*term.Term]bool{
		s.App(term.OpIte, isDone, x, again):                        false,
		s.App(term.OpAdd, s.Int(1), again):                         true,
		s.App(term.OpIte, isDone, x, s.Apply(f, again)):            true,
		s.App(term.OpIte, s.App(term.OpLe, again, x), x, s.Int(0)): true,
		s.App(term.OpIte, isDone, free, again):                     true,
	} {
		f.Body = body
		assert.Equal(t, mayLack, MayLackSolution(s.Apply(f, s.Int(3))), body)
	}
}
