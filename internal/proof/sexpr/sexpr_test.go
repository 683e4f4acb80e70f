package sexpr_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/sexpr"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

func TestTermsAreAsWrittenOrRejected(t *testing.T) {
	for text, want := range map[string]string{
		`(- (- 3) -4)`:                       `(- (- 3) (- 4))`,
		`((_ extract (+ 1 2) 0) #xa5)`:       `((_ extract 3 0) #xa5)`,
		`(seq.len (as seq.empty (Seq Int)))`: `(seq.len (as seq.empty (Seq Int)))`,
		`(+ 1 1.0)`:                          `+: argument 2 has sort Real, want Int`,
		`(_ real 1 0)`:                       `a denominator is not positive`,
		`(as seq.empty (Seq RegLan))`:        `no sort can hold RegLan`,
		`((as const (Array Int Int)) "a")`:   `a constant array has the wrong sort`,
		`((_ is nil) 1)`:                     `only a datatype has constructors`,
		`(forall (1) true)`:                  `forall: argument 1 is no variable that can be bound`,
		`(nothing 1)`:                        `unknown symbol nothing`,
		`(())`:                               `(()) is no term`,
	} {
		command, err := syntax.NewReader(strings.NewReader(text)).Next()
		require.NoError(t, err)
		cursor := command.Cursor()
		b := sexpr.Builder{
			Context: kernel.NewContext(term.NewStore(), func(int) {}),
			OwnTerm: func(sexpr.Expr) *term.Term { return nil },
			OwnSort: func(sexpr.Expr) (term.Sort, bool) { return term.Sort{}, false },
		}
		var got string
		if err := kernel.Catch(func() { got = b.Term(sexpr.Read(&cursor)).String() }); err != nil {
			got = err.Error()
		}
		assert.Equal(t, want, got, text)
	}
}
