package effects

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

const source = `package a

import (
	"fmt"
	"os"
	"slices"
)

type quiet int

func (quiet) String() string { return "" }

type loud int

func (loud) String() string { os.Remove("x"); return "" }

func each[T any](f func(T)) { f(*new(T)) }

func pure(list []int) string { slices.Sort(list); return fmt.Sprint(quiet(1), list) }
func direct()                { os.Remove("x") }
func deferred()              { defer func() { direct() }() }
func asValue()               { each(os.Exit); _ = slices.ContainsFunc([]string{}, func(s string) bool { return os.Remove(s) == nil }) }
func printed()               { fmt.Sprint(struct{ Field []loud }{}) }
func written()               { fmt.Fprint(os.Stdout) }
func assembled()
func calling()               { assembled() }
`

func TestFindsEveryWayToAnEffect(t *testing.T) {
	program := fixture.Load(t, fixture.Files{
		"a/a.go":         source,
		"a/a.s":          "",
		"b/b.go":         "package b\nimport _ \"example.com/p/b/setup\"\nfunc pure() {}",
		"b/setup/set.go": "package setup\nimport \"os\"\nvar _ = os.Mkdir(\"x\", 0)",
	}.Write(t), "./a", "./b")
	check := func(pkg int, name string) error {
		return Check(program, []outcome.Call{fixture.Call(t, program.Packages[pkg], name)})
	}
	assert.NoError(t, check(0, "pure"))
	for name, culprit := range map[string]string{
		"direct": "os.Remove", "deferred": "os.Remove", "asValue": "os.Remove", "printed": "os.Remove", "written": "os.Stdout", "calling": "assembled",
	} {
		assert.ErrorContains(t, check(0, name), culprit, name)
	}
	assert.ErrorContains(t, check(1, "pure"), "os.Mkdir")
}
