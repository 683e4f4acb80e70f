package datatypes_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/datatypes"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// A sampler draws small trees, with selectors that may have the wrong constructor and indices that may lie outside.
type sampler struct {
	*kernel.Context
	*rand.Rand
	leaf, node, fork *term.Constructor
}

func newSampler() sampler {
	d := term.NewDatatype("Tree", 0)
	tree := d.Sort()
	d.AddConstructor("leaf")
	d.AddConstructor("node", term.Field{Name: "left", Sort: tree}, term.Field{Name: "right", Sort: tree})
	d.AddConstructor("fork", term.Field{Name: "children", Sort: term.Seq(tree)})
	all := tree.Constructors()
	return sampler{kernel.NewContext(term.NewStore(), func(int) {}), rand.New(rand.NewPCG(1, 2)), all[0], all[1], all[2]}
}

func (s sampler) tree(depth int) *term.Term {
	switch s.IntN(1 + min(4, 4*depth)) {
	case 0:
		return s.Store.Construct(s.leaf)
	case 1:
		return s.Store.Construct(s.node, s.tree(depth-1), s.tree(depth-1))
	case 2:
		return s.Store.Construct(s.fork, s.App(term.OpUnit, s.tree(depth-1)))
	case 3:
		return s.Store.Field(s.node, s.IntN(2), s.tree(depth-1))
	}
	return s.App(term.OpNth, s.Store.Field(s.fork, 0, s.tree(depth-1)), s.Store.Int(s.Int64N(3)-1))
}

func (s sampler) argument() *term.Term {
	t := s.tree(3)
	switch s.IntN(4) {
	case 0:
		return s.Store.Is(t.Sort().Constructors()[s.IntN(3)], t)
	case 1:
		return s.Store.Field(s.fork, 0, t)
	}
	return t
}

func TestAcceptedStepsAreTrue(t *testing.T) {
	s := newSampler()
	for _, name := range []string{"selector", "tester", "cases", "rebuild", "acyclic"} {
		rule, accepted := datatypes.Rules(s.Context)[name], 0
		for range 4000 {
			var clause kernel.Clause
			args := kernel.NewArgs(kernel.Terms([]*term.Term{s.argument(), s.argument()}[:1+s.IntN(2)]...))
			if kernel.Catch(func() { clause = rule(args, nil) }) != nil {
				continue
			}
			accepted++
			value, err := term.NewModel().Eval(s.App(term.OpOr, clause...))
			require.NoError(t, err)
			require.True(t, value.Bool(), "%s: %v", name, clause)
		}
		assert.Greater(t, accepted, 50, name)
	}
}
