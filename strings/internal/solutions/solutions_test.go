package solutions_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/solutions"
	"github.com/weftsolver/weft/strings/internal/solutions/solutionstest"
	"github.com/weftsolver/weft/theory/term"
)

func TestASetOutlivesItsSearch(t *testing.T) {
	store, x, f := solutionstest.Read(t, `(str.in_re x (re.+ (re.range "a" "c")))`)
	set, _ := solutions.Find(store, &budget.Meter{}, x, []*term.Term{f}, solutionstest.NoOracle)

	meter := &budget.Meter{}
	require.True(t, set.IsExact())
	require.EqualValues(t, 1, set.MinLen())
	require.EqualValues(t, 3+9, set.Count(meter, 2).Int64())
	require.EqualValues(t, 2+4, set.Over(meter, [2]rune{'b', 'z'}).List(meter, 2).Len().Int64())
	require.EqualValues(t, -1, set.Over(meter).MinLen())
	require.True(t, regexp.MustCompile(set.Pattern(meter, false)).MatchString("cab"))
}
