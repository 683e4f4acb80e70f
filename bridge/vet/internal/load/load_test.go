package load_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
)

func TestListsFunctionsAndFuzzTargets(t *testing.T) {
	program := fixture.Load(t, fixture.Files{
		"p.go": `package p
import "path"
type List[T any] []T
func (l *List[T]) Head() T { return (*l)[0] }
func _() {}
func Base(s string) string { return path.Base(s) }
func assembled()`,
		"p.s":           "",
		"p_test.go":     "package p\nimport \"testing\"\nfunc helper() {}\nfunc Fuzzy(f *testing.F) {}\nfunc FuzzIn(f *testing.F) {}",
		"outer_test.go": "package p_test\nimport \"testing\"\nfunc FuzzOut(f *testing.F) {}",
	}.Write(t), "./...")
	require.Len(t, program.Packages, 1)
	obstacles := map[string]string{}
	for _, f := range program.Packages[0].Functions {
		obstacles[f.Name] = f.Obstacle
	}
	assert.Equal(t, map[string]string{"List.Head": "", "Base": "", "assembled": "it has no body in Go", "FuzzIn": "", "FuzzOut": ""}, obstacles)
	assert.True(t, program.IsStandard("path"))
	assert.False(t, program.IsStandard("example.com/p"))

	path, os := program.SSA.ImportedPackage("path"), program.SSA.ImportedPackage("os")
	assert.Nil(t, path.Func("Base").Blocks, "an import is built on demand")
	path.Build()
	os.Build()
	assert.NotNil(t, path.Func("Base").Blocks)
	assert.Nil(t, os.Func("Open").Blocks)
}

func TestKeepsThePackagesThatCompile(t *testing.T) {
	dir := fixture.Files{
		"good/good.go":     "package good",
		"syntax/syntax.go": "package syntax\nfunc f() { 1 + }",
		"types/types.go":   "package types\nvar X int = missing",
		"user/user.go":     "package user\nimport _ \"example.com/p/types\"",
	}.Write(t)
	program, err := load.Load(t.Context(), load.Config{Dir: dir, Patterns: []string{"./..."}})
	require.NoError(t, err)
	require.Len(t, program.Packages, 1)
	assert.Equal(t, "good", program.Packages[0].Name)
	assert.Contains(t, program.Errors[0], "syntax.go:2:16: expected operand")
	assert.Contains(t, program.Errors[len(program.Errors)-1], "types.go:2:13: undefined: missing")

	_, err = load.Load(t.Context(), load.Config{Dir: fixture.Files{}.Write(t), Patterns: []string{"./..."}})
	assert.EqualError(t, err, "no package matches ./...")
}

func TestRefusesNarrowIntegers(t *testing.T) {
	t.Setenv("GOARCH", "386")
	_, err := load.Load(t.Context(), load.Config{Dir: fixture.Files{"p.go": "package p"}.Write(t), Patterns: []string{"."}})
	assert.EqualError(t, err, "GOARCH=386 is not supported: int must have 64 bits")
}
