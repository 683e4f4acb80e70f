package url_test

import (
	"context"
	"fmt"
	gourl "net/url"
	"testing"

	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/stdtest"
	"github.com/weftsolver/weft/bridge/std/url"
)

func TestMain(m *testing.M) { stdtest.Main(m, 10) }

func Example() {
	raw := bridge.Var[bridge.Bytes]("raw")
	name, ok := url.PathUnescape(raw)

	var s bridge.Solver
	s.Assert(ok, name.Eq(bridge.BytesOf("..")), bridge.Not(raw.ContainsAny(".e")))
	found, _ := raw.Eval(s.Check(context.Background()).Model)
	fmt.Println(found)
	// Output: %2E%2E
}

func TestEscapes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := string(rapid.SliceOfN(rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte(" +%/:@~az"))), 0, 6).Draw(t, "s"))
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			return bridge.And(stdtest.Is(url.PathEscape(x[0]), gourl.PathEscape(s)), stdtest.Is(url.QueryEscape(x[0]), gourl.QueryEscape(s)))
		}, s)
	})
}

func TestUnescapes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := stdtest.Joined(5, "%2f", "%Fa", "%00", "%9C", "+", "%", "4", "g", "\xff", "%2B").Draw(t, "s")
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			wantPath, pathErr := gourl.PathUnescape(s)
			wantQuery, queryErr := gourl.QueryUnescape(s)
			path, isPath := url.PathUnescape(x[0])
			query, isQuery := url.QueryUnescape(x[0])
			return bridge.And(stdtest.Is(path, wantPath), isPath.Eq(bridge.BoolOf(pathErr == nil)),
				stdtest.Is(query, wantQuery), isQuery.Eq(bridge.BoolOf(queryErr == nil)))
		}, s)
	})
}
