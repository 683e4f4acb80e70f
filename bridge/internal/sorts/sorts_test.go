package sorts_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/sorts"
	"github.com/weftsolver/weft/theory/term"
)

func TestDatatypesThatRecurThroughEachOther(t *testing.T) {
	name := term.Uninterpreted("Name")
	label := term.NewDatatype("Label", 0)
	label.AddConstructor("label", term.Field{Name: "names", Sort: term.Seq(name)})
	require.NoError(t, term.DefineDatatypes(label))
	tree, forest := term.NewDatatype("Tree", 0), term.NewDatatype("Forest", 0)
	tree.AddConstructor("node", term.Field{Name: "root", Sort: label.Sort()}, term.Field{Name: "children", Sort: forest.Sort()})
	forest.AddConstructor("bare")
	forest.AddConstructor("grown", term.Field{Name: "first", Sort: tree.Sort()}, term.Field{Name: "rest", Sort: forest.Sort()})
	require.NoError(t, term.DefineDatatypes(tree, forest))

	assert.True(t, sorts.Holds(forest.Sort(), term.Sort.IsUninterpreted))
	assert.False(t, sorts.Holds(forest.Sort(), term.Sort.IsNumeric))

	var needs sorts.Declarations
	needs.Add(term.Array(term.Int, forest.Sort()))
	assert.Equal(t, []term.Sort{name}, needs.Uninterpreted)
	assert.Equal(t, [][]*term.Datatype{{label}, {forest, tree}}, needs.Groups())
}
