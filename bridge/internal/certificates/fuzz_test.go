package certificates

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/proof/format"
	"github.com/weftsolver/weft/internal/proof/script"
)

// FuzzCheck looks for a text on which the checker panics or hangs; Go's fuzzer fails an input that takes 10 seconds.
func FuzzCheck(f *testing.F) {
	scripts := refutedScripts(f)
	for i, r := range scripts {
		text := format.Write(format.Header{Check: 1}, r.assertions, r.certificate)
		_, err := script.Check(strings.NewReader(r.text), strings.NewReader(text))
		require.NoError(f, err, r.text)
		f.Add(uint(i), text)
	}
	f.Fuzz(func(t *testing.T, number uint, certificate string) {
		source := scripts[number%uint(len(scripts))].text
		reports, err := script.Check(strings.NewReader(source), strings.NewReader(certificate))
		require.True(t, err != nil || len(reports) == 1, "one check has one report")
		if err != nil {
			require.NotContains(t, err.Error(), "runtime error")
		}
	})
}
