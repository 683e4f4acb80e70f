package kernel_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

type images = map[*term.Term]*term.Term

func TestSubstitutionRespectsBinders(t *testing.T) {
	c := kernel.NewContext(term.NewStore(), func(int) {})
	x, y, k := c.Store.BoundVar("x", term.Int), c.Store.BoundVar("y", term.Int), c.Store.Var("k", term.Int)
	less := func(a, b *term.Term) *term.Term { return c.App(term.OpLt, a, b) }
	all := func(body *term.Term) *term.Term { return c.App(term.OpForall, x, body) }

	shadowed := c.App(term.OpAnd, less(x, y), all(less(x, y)))
	assert.Same(t, c.App(term.OpAnd, less(k, y), all(less(x, y))), c.Substitute(shadowed, images{x: k}))
	assert.Same(t, all(less(x, k)), c.Substitute(all(less(x, y)), images{y: k}))
	assert.EqualError(t, kernel.Catch(func() { c.Substitute(all(less(x, y)), images{y: x}) }), "a binder would capture a variable")
	assert.EqualError(t, kernel.Catch(func() { c.Substitute(all(less(x, k)), images{k: x}) }), "a binder would capture a variable")

	pattern, flag := c.App(term.OpPattern, k), c.Store.BoundVar("flag", term.Bool)
	patterned := c.App(term.OpForall, x, pattern, flag)
	assert.EqualError(t, kernel.Catch(func() { c.Substitute(patterned, images{pattern: flag}) }), "a binder would get other variables")
}

func TestArgumentsOfAnotherKindAreRejected(t *testing.T) {
	store := term.NewStore()
	for want, take := range map[string]func(*kernel.Args){
		"an argument is no numeral below 3":     func(a *kernel.Args) { a.Index(3) },
		"an argument has sort Int, want String": func(a *kernel.Args) { a.Text() },
		"a term stands where a list should":     func(a *kernel.Args) { a.List() },
		"an argument is missing":                func(a *kernel.Args) { a.Number(); a.Term() },
		"there are too many arguments":          (*kernel.Args).End,
	} {
		assert.EqualError(t, kernel.Catch(func() { take(kernel.NewArgs(kernel.Terms(store.Int(3)))) }), want)
	}
}
