//go:build unix

package filepath_test

import (
	"context"
	"fmt"
	gopath "path"
	gofilepath "path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/filepath"
	"github.com/weftsolver/weft/bridge/std/internal/stdtest"
	"github.com/weftsolver/weft/bridge/std/path"
)

func TestMain(m *testing.M) { stdtest.Main(m, 6) }

func ExampleIsLocal() {
	name := bridge.Var[bridge.Bytes]("name")
	isSecret := path.Join(bridge.BytesOf("/srv/www"), name).Eq(bridge.BytesOf("/etc/passwd"))

	s := bridge.NewSolver(bridge.Options{Certify: true})
	fmt.Println("any name:", s.Check(context.Background(), isSecret).Verdict)
	fmt.Println("a local one:", s.Check(context.Background(), isSecret, filepath.IsLocal(name)).Verdict)
	// Output:
	// any name: sat
	// a local one: unsat
}

func TestIsLocal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := stdtest.Paths().Draw(t, "p")
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			return filepath.IsLocal(x[0]).Eq(bridge.BoolOf(gofilepath.IsLocal(p)))
		}, p)
	})
}

func relAgrees(t require.TestingT, base, target string) {
	want, err := gofilepath.Rel(base, target)
	want = strings.TrimSuffix(want, "/.") // as older versions of Go give for the target "."
	stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
		rel, ok := filepath.Rel(x[0], x[1])
		return bridge.And(stdtest.Is(rel, want), ok.Eq(bridge.BoolOf(err == nil)))
	}, base, target)
}

func TestRel(t *testing.T) {
	for _, pair := range [][2]string{{"a/b/c", "a/bc/d"}, {"..", "a"}, {"/a/b", "/a"}, {"/a", "/a/b"}} {
		relAgrees(t, pair[0], pair[1])
	}
	rapid.Check(t, func(t *rapid.T) {
		parts := stdtest.Joined(3, "a", "/", "a/", "../", "b/", ".", "\xff")
		common := parts.Draw(t, "common")
		relAgrees(t, common+parts.Draw(t, "base"), common+parts.Draw(t, "target"))
	})
}

var slash = bridge.BytesOf("/")

func isBelow(p, root bridge.Bytes) bridge.Bool {
	return bridge.Or(root.Eq(slash), p.Concat(slash).HasPrefix(root.Concat(slash)))
}

func TestALocalNameStaysBelowItsRoot(t *testing.T) {
	name := bridge.Var[bridge.Bytes]("name")
	for _, root := range []bridge.Bytes{bridge.BytesOf("/var/lib/uploads"), bridge.Var[bridge.Bytes]("root")} {
		s := bridge.NewSolver(bridge.Options{Certify: true, Steps: 100_000_000})
		joined := path.Join(root, name)
		s.Assert(path.IsAbs(root), path.Clean(root).Eq(root), bridge.Not(isBelow(joined, root)))
		local := s.Check(t.Context(), filepath.IsLocal(name))
		require.Equal(t, bridge.Unsat, local.Verdict, local.Err)
		why, err := local.Explain(t.Context())
		require.NoError(t, err)
		require.Contains(t, why.String(), "Join(")

		prefixed := s.Check(t.Context(), joined.HasPrefix(root))
		require.Equal(t, bridge.Sat, prefixed.Verdict, prefixed.Err)
		foundRoot, err := root.Eval(prefixed.Model)
		require.NoError(t, err)
		foundName, err := name.Eval(prefixed.Model)
		require.NoError(t, err)
		escaped := gopath.Join(foundRoot, foundName)
		require.True(t, strings.HasPrefix(escaped, foundRoot), escaped)
		require.False(t, strings.HasPrefix(escaped+"/", foundRoot+"/"), escaped)
	}
}
