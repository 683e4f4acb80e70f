//go:build unix

package std_test

import (
	gourl "net/url"
	gopath "path"
	gofilepath "path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/filepath"
	"github.com/weftsolver/weft/bridge/std/path"
	"github.com/weftsolver/weft/bridge/std/url"
)

const root = "/var/lib/uploads"

var slash = lit("/")

// stays returns the formula that some names, joined to the root, lie below it.
func stays(names ...bridge.Bytes) bridge.Bool {
	return path.Join(append([]bridge.Bytes{lit(root)}, names...)...).Concat(slash).HasPrefix(lit(root + "/"))
}

func staysInGo(names ...string) bool {
	return strings.HasPrefix(gopath.Join(append([]string{root}, names...)...)+"/", root+"/")
}

func fileProperties() []property {
	name, isEscaped := url.PathUnescape(s)
	hidden, _ := bridge.Compile[bridge.Bytes](`^\.`)
	joined, clean := path.Join(lit(root), s), path.Clean(s)
	rel, hasRel := filepath.Rel(lit(root), joined)
	isPhoto, _ := path.Match("*/*.jpg", s)
	relGuards := func(prefix string) func(s, _ string) bool {
		return func(s, _ string) bool {
			rel, err := gofilepath.Rel(root, gopath.Join(root, s))
			return err != nil || strings.HasPrefix(rel, prefix) || staysInGo(s)
		}
	}
	return []property{
		proved("a rooted name is cleaned first", stays(path.Clean(slash.Concat(s))),
			func(s, _ string) bool { return staysInGo(gopath.Clean("/" + s)) }),
		fails("a prefix is checked", joined.HasPrefix(lit(root)).Implies(stays(s)),
			func(s, _ string) bool { return !strings.HasPrefix(gopath.Join(root, s), root) || staysInGo(s) }),
		fails("dots are looked for before unescaping", or(s.Contains(lit("..")), not(isEscaped), stays(name)), func(s, _ string) bool {
			name, err := gourl.PathUnescape(s)
			return strings.Contains(s, "..") || err != nil || staysInGo(name)
		}),
		proved("no element is hidden", or(not(isEscaped), name.Split(slash).Any(hidden), stays(name)), func(s, _ string) bool {
			name, err := gourl.PathUnescape(s)
			isHidden := func(e string) bool { return strings.HasPrefix(e, ".") }
			return err != nil || slices.ContainsFunc(strings.Split(name, "/"), isHidden) || staysInGo(name)
		}),
		proved("two local names", and(filepath.IsLocal(s), filepath.IsLocal(u)).Implies(stays(s, u)),
			func(s, u string) bool { return !gofilepath.IsLocal(s) || !gofilepath.IsLocal(u) || staysInGo(s, u) }),
		fails("dots and a slash are removed", stays(s.ReplaceAll(lit("../"), lit(""))),
			func(s, _ string) bool { return staysInGo(strings.ReplaceAll(s, "../", "")) }),
		fails("only the base is used", stays(path.Base(s)), func(s, _ string) bool { return staysInGo(gopath.Base(s)) }),
		fails("a pattern is matched", isPhoto.Implies(stays(s)), func(s, _ string) bool {
			isPhoto, _ := gopath.Match("*/*.jpg", s)
			return !isPhoto || staysInGo(s)
		}),
		proved("Rel does not start with dots", or(not(hasRel), rel.HasPrefix(lit("..")), stays(s)), relGuards("..")),
		fails("Rel does not start with dots and a slash", or(not(hasRel), rel.HasPrefix(lit("../")), stays(s)), relGuards("../")),
		proved("Clean twice is Clean", path.Clean(clean).Eq(clean), func(s, _ string) bool { return gopath.Clean(gopath.Clean(s)) == gopath.Clean(s) }),
	}
}

func TestAnInvariantMaySpeakOfRoutes(t *testing.T) {
	left := bridge.Var[bridge.Int]("left")
	result, err := bridge.Loop{
		Start: filepath.IsLocal(s).Eq(left.Gt(num(0))),
		Step:  and(left.Gt(num(1)), bridge.Next(left).Eq(left.Sub(num(1)))),
		Safe:  or(left.Le(num(0)), not(s.HasPrefix(slash))),
	}.Prove(t.Context(), bridge.Options{Steps: enough})
	require.NoError(t, err)
	require.True(t, result.IsSafe)
}
