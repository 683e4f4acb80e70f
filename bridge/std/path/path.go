// Package path is Go's package path on terms. On Unix, path/filepath has the same Clean, Join, Split, Base, Dir, Ext and IsAbs.
//
// [Clean], [Join] and [Dir] are exact, so both answers of a check can be trusted. A check of what
// holds only because the ".." of a path balance its names, at every depth, may not end. It
// does end where that follows from the parts: pass the same term to filepath.IsLocal or
// Clean and to Join, or concatenate it between constant slashes.
package path

import (
	"path"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/std/internal/glob"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
	"github.com/weftsolver/weft/bridge/std/internal/route"
)

var slash, empty = bridge.BytesOf("/"), bridge.BytesOf("")

// IsAbs returns the formula that p is absolute.
func IsAbs(p bridge.Bytes) bridge.Bool { return p.HasPrefix(slash) }

// Clean returns the shortest path that is lexically equivalent to p.
func Clean(p bridge.Bytes) bridge.Bytes {
	return helper.Called(route.Of(p).Clean(route.IsAbs(p)), "Clean", p)
}

// Join returns the clean path of the elements that are not empty, or "" if all are.
func Join(elem ...bridge.Bytes) bridge.Bytes {
	if len(elem) == 0 {
		return empty
	}
	return helper.Called(join(elem), "Join", elem...)
}

func join(elem []bridge.Bytes) bridge.Bytes {
	if first, _ := helper.Constant(elem[0]); first != "" {
		return route.Of(elem...).Clean(route.IsAbs(elem[0]))
	}
	isAbs, areEmpty := bridge.BoolOf(false), bridge.BoolOf(true)
	for _, e := range elem {
		isAbs = bridge.Or(isAbs, bridge.And(areEmpty, route.IsAbs(e)))
		areEmpty = bridge.And(areEmpty, helper.Is(e, ""))
	}
	return bridge.If(areEmpty, empty, route.Of(elem...).Clean(isAbs))
}

// Split cuts p after its last slash.
func Split(p bridge.Bytes) (dir, file bridge.Bytes) {
	parts := lastSlash.Call(p)
	return bridge.If(p.Contains(slash), parts[0].Concat(slash), empty), parts[1]
}

// Dir returns the clean path of all but the last element of p.
func Dir(p bridge.Bytes) bridge.Bytes {
	return helper.Called(route.Of(lastSlash.Call(p)[0]).Clean(route.IsAbs(p)), "Dir", p)
}

var lastSlash = helper.Function{
	Name: "Split", Results: []string{"before", "file"},
	Holds: func(args, results []bridge.Bytes) bridge.Bool {
		p, before, file := args[0], results[0], results[1]
		cut := bridge.If(p.Contains(slash), p.Eq(before.Concat(slash, file)), bridge.And(helper.Is(before, ""), file.Eq(p)))
		return bridge.And(cut, file.In(helper.Without("/")))
	},
	Compute: func(args []string) []string {
		dir, file := path.Split(args[0])
		return []string{strings.TrimSuffix(dir, "/"), file}
	},
}

// Base returns the last element of p that is not empty. Without one it returns "/", or "." if p is empty.
func Base(p bridge.Bytes) bridge.Bytes { return lastElement.Call(p)[0] }

var lastElement = helper.Function{
	Name: "Base", Results: []string{"base", "dir", "slashes"},
	Holds: func(args, results []bridge.Bytes) bridge.Bool {
		p, base, dir, slashes := args[0], results[0], results[1], results[2]
		onlySlashes := helper.Text("/").Repeat(0, -1)
		found := bridge.And(p.Eq(dir.Concat(base, slashes)), base.In(helper.ByteBut("/").Repeat(1, -1)),
			bridge.Or(helper.Is(dir, ""), dir.HasSuffix(slash)), slashes.In(onlySlashes))
		missing := bridge.And(base.Eq(bridge.If(helper.Is(p, ""), bridge.BytesOf("."), slash)), helper.Is(dir, ""), helper.Is(slashes, ""))
		return bridge.If(p.In(onlySlashes), missing, found)
	},
	Compute: func(args []string) []string { return []string{path.Base(args[0])} },
}

// Ext returns the last element of p from its last dot on, or "" if it has none.
func Ext(p bridge.Bytes) bridge.Bytes { return extension.Call(p)[0] }

var extension = helper.Function{
	Name: "Ext", Results: []string{"ext", "stem"},
	Holds: func(args, results []bridge.Bytes) bridge.Bool {
		p, ext, stem := args[0], results[0], results[1]
		dotted := helper.Text(".").Concat(helper.Without("./"))
		return bridge.And(p.Eq(stem.Concat(ext)), bridge.If(p.In(helper.Without("").Concat(dotted)), ext.In(dotted), helper.Is(ext, "")))
	},
	Compute: func(args []string) []string { return []string{path.Ext(args[0])} },
}

// Match returns the formula that name matches a shell pattern. For a malformed pattern it returns false
// and [path.ErrBadPattern], as Go does. If the pattern needs too large an automaton, the formula holds the error too.
func Match(pattern string, name bridge.Bytes) (bridge.Bool, error) {
	if _, err := path.Match(pattern, ""); err != nil {
		return bridge.BoolOf(false), err
	}
	language, err := glob.Translate(pattern)
	if err != nil {
		refused := door.Wrap[bridge.Bool](expr.Invalid("shell pattern %.60q: %w", pattern, err))
		return refused, refused.Err()
	}
	return name.In(door.Wrap[bridge.Regexp[bridge.Bytes]](expr.FromTerm(language))), nil
}
