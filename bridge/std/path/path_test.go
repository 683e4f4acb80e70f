package path_test

import (
	"context"
	"fmt"
	gopath "path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/stdtest"
	"github.com/weftsolver/weft/bridge/std/path"
)

func TestMain(m *testing.M) { stdtest.Main(m, 8) }

func Example() {
	name := bridge.Var[bridge.Bytes]("name")
	file := path.Join(bridge.BytesOf("/srv"), path.Clean(bridge.BytesOf("/").Concat(name)))

	var s bridge.Solver
	s.Assert(bridge.Not(file.Concat(bridge.BytesOf("/")).HasPrefix(bridge.BytesOf("/srv/"))))
	fmt.Println("a name that leaves /srv:", s.Check(context.Background()).Verdict)
	// Output: a name that leaves /srv: unsat
}

func agrees(t require.TestingT, ours func(bridge.Bytes) bridge.Bytes, theirs func(string) string, p string) {
	stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool { return stdtest.Is(ours(x[0]), theirs(p)) }, p)
}

func TestFunctionsOfOnePath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := stdtest.Paths().Draw(t, "p")
		agrees(t, path.Clean, gopath.Clean, p)
		agrees(t, path.Dir, gopath.Dir, p)
		agrees(t, path.Base, gopath.Base, p)
		agrees(t, path.Ext, gopath.Ext, p)
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			dir, file := path.Split(x[0])
			wantDir, wantFile := gopath.Split(p)
			return bridge.And(stdtest.Is(dir, wantDir), stdtest.Is(file, wantFile), path.IsAbs(x[0]).Eq(bridge.BoolOf(gopath.IsAbs(p))))
		}, p)
	})
}

func TestCleanCountsBeyondItsTransducer(t *testing.T) {
	for _, p := range []string{
		"a/b/c/d/../../../../x", "a/b/c/d/e/../../../..", "/a/b/c/../d/../../../../f",
	} {
		agrees(t, path.Clean, gopath.Clean, p)
	}
}

// Constants take other ways than variables, so each part is either.
func TestJoinAndCleanOfConcatenations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOfN(stdtest.Joined(3, "/", "a/", "../", "..", ".", "b"), 0, 3).Draw(t, "texts")
		isKnown := rapid.SliceOfN(rapid.Bool(), len(texts), len(texts)).Draw(t, "isKnown")
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			for i := range x {
				if isKnown[i] {
					x[i] = bridge.BytesOf(texts[i])
				}
			}
			return bridge.And(stdtest.Is(path.Join(x...), gopath.Join(texts...)),
				stdtest.Is(path.Clean(bridge.BytesOf("").Concat(x...)), gopath.Clean(strings.Join(texts, ""))))
		}, texts...)
	})
}

var (
	patterns = stdtest.Joined(5, "*", "?", "a", "/", "[^a]", "[/-a]", "[é-€]", `\*`, "é", "\x82", "[\uFFFD]", "*", `[\]]`)
	names    = stdtest.Joined(4, "a", "/", "*", "é", "€", "\xe2\x82", "😀", "\xa9", "b", "]")
)

func TestMatch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pattern, name := patterns.Draw(t, "pattern"), names.Draw(t, "name")
		claim := func(x bridge.Bytes, name string) bridge.Bool {
			want, _ := gopath.Match(pattern, name)
			got, err := path.Match(pattern, x)
			require.NoError(t, err)
			return got.Eq(bridge.BoolOf(want))
		}
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool { return claim(x[0], name) }, name)
		x := bridge.Var[bridge.Bytes]("x")
		matches, _ := path.Match(pattern, x)
		var s bridge.Solver
		if r := s.Check(t.Context(), matches); r.Verdict == bridge.Sat {
			found, err := x.Eval(r.Model)
			require.NoError(t, err)
			isMatch, _ := gopath.Match(pattern, found)
			require.True(t, isMatch, "%q", found)
		}
	})
}

func TestMatchRefuses(t *testing.T) {
	x := bridge.Var[bridge.Bytes]("x")
	matches, err := path.Match("a[", x)
	require.ErrorIs(t, err, gopath.ErrBadPattern)
	stdtest.Expect(t, bridge.Unsat, matches)
	assert.ErrorIs(t, path.Join(x, bridge.Bytes{}).Err(), bridge.ErrInvalid)
}

func TestAPathThatSharesItsPartsIsNotSpelledOut(t *testing.T) {
	p := bridge.Var[bridge.Bytes]("p")
	for range 60 {
		p = p.Concat(p)
	}
	assert.NoError(t, path.Clean(p).Err())
}
