package route

import (
	"path"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/stdtest"
)

func TestMain(m *testing.M) { stdtest.Main(m, 200) }

// A model computes the route of each part, so this tests how routes compose and costs no search.
func TestRoutesCompose(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOfN(stdtest.Paths(), 1, 4).Draw(t, "texts")
		var parts []bridge.Bytes
		for _, text := range texts {
			part := bridge.BytesOf(text)
			if rapid.Bool().Draw(t, "isHidden") {
				part = bridge.If(bridge.BoolOf(true), part, empty)
			}
			parts = append(parts, part)
		}
		m := stdtest.Expect(t, bridge.Sat)
		for start, isAbs := range map[string]bool{".": false, "/": true} {
			got, err := Of(parts...).Clean(bridge.BoolOf(isAbs)).Eval(m)
			require.NoError(t, err)
			require.Equal(t, path.Join(append([]string{start}, texts...)...), got)
		}
	})
}
