package phases

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bench/internal/inprocess"
	"github.com/weftsolver/weft/bridge/smtlib"
)

func TestOnlyRefutationsAreCertified(t *testing.T) {
	for bound, isRefuted := range map[string]bool{"(< x 9)": false, "(< x 0)": true} {
		script := inprocess.Script{Text: "(declare-const x Int)(assert (> x 0))(assert " + bound + ")(check-sat)"}
		got, err := Measure(t.Context(), script, smtlib.Options{})
		require.NoError(t, err)
		assert.Equal(t, isRefuted, got.IsRefuted, bound)
		assert.Equal(t, isRefuted, got.IsCertified, bound)
	}
}

func TestReport(t *testing.T) {
	const ms = time.Millisecond
	var out strings.Builder
	require.NoError(t, Report(&out, []Timing{
		{Name: "model", Solving: 2 * ms},
		{Name: "proved", IsRefuted: true, IsCertified: true, Solving: 9 * ms, Certifying: 4 * ms, Checking: ms},
		{Name: "hole", IsRefuted: true, Solving: 3 * ms, Certifying: 5 * ms},
	}))
	assert.Equal(t, `phase       scripts  median  total
solving     3        3ms     14ms
certifying  2        4ms     9ms
checking    1        1ms     1ms

slow solving:     9ms  proved
slow solving:     3ms  hole
slow solving:     2ms  model
slow certifying:  5ms  hole
slow certifying:  4ms  proved
slow checking:    1ms  proved
no certificate: hole
`, out.String())
}
