// Package route says where a slash-separated path leads: up some levels, and then down through some names.
//
// Cancelling ".." takes a stack, so no transducer computes a route. Three things together make it exact:
//
//   - Routes compose. That of a/b follows from those of a and b, so a name that is known not to climb stays below
//     whatever it is joined to, at any depth.
//   - A transducer relates each path to its route, and to no other unless cancelled names nest deeply. It proves
//     what does not depend on counting them.
//   - It writes the deep ones as brackets, and a recursion that is unfolded on demand says that they balance.
package route

import (
	"path"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
)

// A Route is what is left of a path without its empty elements, "." and the names that ".." cancels.
// Both parts are elements with a slash between each two, or empty.
type Route struct {
	Ups   bridge.Bytes // each is ".."
	Names bridge.Bytes // none is
}

var slash, empty = bridge.BytesOf("/"), bridge.BytesOf("")

// IsAbs returns the formula that p starts at the root.
func IsAbs(p bridge.Bytes) bridge.Bool {
	text, isConstant := helper.Constant(door.Wrap[bridge.Bytes](door.Node(p).Factors()[0]))
	if isConstant && text != "" {
		return bridge.BoolOf(text[0] == '/')
	}
	return p.HasPrefix(slash)
}

// Of returns the route of the elements of some paths, one after the other. A slash in front counts for nothing.
func Of(paths ...bridge.Bytes) Route {
	whole := Route{empty, empty}
	for _, p := range paths {
		for _, segment := range segments(p) {
			whole = whole.then(resolve(segment))
		}
	}
	return whole
}

// segments cuts p at the slashes of its constants, so that the parts share their routes with other terms.
func segments(p bridge.Bytes) (all []bridge.Bytes) {
	last := empty
	for _, node := range door.Node(p).Factors() {
		factor := door.Wrap[bridge.Bytes](node)
		text, _ := helper.Constant(factor)
		first, final := strings.Index(text, "/"), strings.LastIndex(text, "/")
		if first < 0 {
			last = concat(last, factor)
			continue
		}
		all = append(all, concat(last, bridge.BytesOf(text[:first])), bridge.BytesOf(text[first:final]))
		last = bridge.BytesOf(text[final+1:])
	}
	return append(all, last)
}

// then returns the route that follows r and then next.
func (r Route) then(next Route) Route {
	back := r.climb(next.Ups)
	return Route{back.Ups, Glue(back.Names, next.Names)}
}

func (r Route) climb(ups bridge.Bytes) Route {
	if isEmpty(ups) {
		return r
	}
	if isEmpty(r.Names) {
		return Route{Glue(r.Ups, ups), empty}
	}
	_, areUpsKnown := helper.Constant(ups)
	names, areNamesKnown := helper.Constant(r.Names)
	var back Route
	switch {
	case areUpsKnown:
		back = resolve(concat(concat(r.Names, slash), ups))
	case areNamesKnown:
		back = climbConstant(strings.Split(names, "/"), ups)
	default:
		stays := helper.Is(ups, "")
		back = resolve(bridge.If(stays, empty, r.Names.Concat(slash, ups)))
		back.Names = bridge.If(stays, r.Names, back.Names)
	}
	return Route{Glue(r.Ups, back.Ups), back.Names}
}

// climbConstant has a case for each number of names that is left.
func climbConstant(names []string, ups bridge.Bytes) Route {
	left := empty
	for kept := 1; kept <= len(names); kept++ {
		left = bridge.If(helper.Is(ups, upsOf(len(names)-kept)), bridge.BytesOf(path.Join(names[:kept]...)), left)
	}
	used := bridge.IntOf(int64(len(names) * len("../")))
	return Route{ups.Slice(used, ups.Len()), left}
}

func upsOf(levels int) string { return strings.TrimSuffix(strings.Repeat("../", levels), "/") }

// Elements returns the clean path without a slash in front, and "" in place of ".". Nothing climbs above the root.
func (r Route) Elements(isAbs bridge.Bool) bridge.Bytes {
	return choose(isAbs, r.Names, Glue(r.Ups, r.Names))
}

// Clean returns the shortest path with this route.
func (r Route) Clean(isAbs bridge.Bool) bridge.Bytes {
	return choose(isAbs, concat(slash, r.Names), OrDot(Glue(r.Ups, r.Names)))
}

// OrDot returns p, or "." if it is empty.
func OrDot(p bridge.Bytes) bridge.Bytes {
	if text, isConstant := helper.Constant(p); isConstant && text != "" {
		return p
	}
	return bridge.If(helper.Is(p, ""), bridge.BytesOf("."), p)
}

// Glue returns a and b, with a slash between them unless one is empty.
func Glue(a, b bridge.Bytes) bridge.Bytes {
	return choose(emptiness(a), b, choose(emptiness(b), a, concat(concat(a, slash), b)))
}

func emptiness(s bridge.Bytes) bridge.Bool {
	if text, isConstant := helper.Constant(s); isConstant {
		return bridge.BoolOf(text == "")
	}
	return helper.Is(s, "")
}

func isEmpty(s bridge.Bytes) bool {
	text, isConstant := helper.Constant(s)
	return isConstant && text == ""
}

// choose is bridge.If, but a constant condition leaves only its branch, so that constants stay constants.
func choose(condition bridge.Bool, then, otherwise bridge.Bytes) bridge.Bytes {
	v, isConstant := door.Node(condition).Constant()
	switch {
	case !isConstant:
		return bridge.If(condition, then, otherwise)
	case v.Bool():
		return then
	}
	return otherwise
}

// concat joins constants, and leaves out empty ones.
func concat(a, b bridge.Bytes) bridge.Bytes {
	left, isLeftConstant := helper.Constant(a)
	right, isRightConstant := helper.Constant(b)
	switch {
	case isLeftConstant && isRightConstant:
		return bridge.BytesOf(left + right)
	case isEmpty(a):
		return b
	case isEmpty(b):
		return a
	}
	return a.Concat(b)
}
