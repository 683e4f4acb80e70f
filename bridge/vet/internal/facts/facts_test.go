package facts

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
)

const source = `package p

var (
	fixed, shallow, changed = []int{1}, []int{2}, []int{3}
	Exported                = []int{4}
	kept                    *int
)

type T struct{ a, b int }

func Change()          { shallow[0], changed = fixed[0], nil }
func setB(t *T)        { t.b = 1 }
func callsSetB(t *T)   { local := []int{0}; local[0]++; setB(t) }
func callsBack(f func()) { f() }
func passes()          { var t T; setB(&t) }
func keeps()           { var t T; kept = &t.a }
`

func TestFacts(t *testing.T) {
	pkg := fixture.Load(t, fixture.Files{"p.go": source}.Write(t), ".").Packages[0].Functions[0].SSA.Pkg
	var p Program
	for name, want := range map[string][2]bool{"fixed": {true, true}, "shallow": {true, false}, "changed": {}, "Exported": {}} {
		got := p.Global(pkg.Var(name))
		assert.Equal(t, want, [2]bool{got.IsFixed, got.IsDeeplyFixed}, name)
	}
	assert.Equal(t, []*ssa.Function{pkg.Func("Change")}, p.Global(pkg.Var("changed")).Setters)

	assert.Equal(t, Effects{Leaves: []layout.Leaf{{Kind: layout.Int64, Field: "b"}}}, p.Effects(pkg.Func("callsSetB")))
	assert.True(t, p.Effects(pkg.Func("callsBack")).IsAnything)

	for name, want := range map[string]bool{"passes": true, "keeps": false} {
		assert.Equal(t, want, p.Stays(pkg.Func(name).Blocks[0].Instrs[0].(*ssa.Alloc)), name)
	}
}
