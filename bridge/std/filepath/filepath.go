// Package filepath is Go's package path/filepath on terms, as it is on Unix, whatever system
// the solver runs on. For Clean, Join, Split, Base, Dir, Ext and IsAbs, use package path beside this one.
package filepath

import (
	"strings"
	"sync"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
	"github.com/weftsolver/weft/bridge/std/internal/route"
)

var slash, empty = bridge.BytesOf("/"), bridge.BytesOf("")

// IsLocal returns the formula that p is not empty, not absolute, and never climbs above where it starts.
func IsLocal(p bridge.Bytes) bridge.Bool {
	return bridge.And(bridge.Not(helper.Is(p, "")), bridge.Not(route.IsAbs(p)), helper.Is(route.Of(p).Ups, ""))
}

// Rel returns the clean relative path that leads from base to target. If there is none, it returns "" and false.
func Rel(base, target bridge.Bytes) (rel bridge.Bytes, ok bridge.Bool) {
	isBaseAbs, isTargetAbs := route.IsAbs(base), route.IsAbs(target)
	parts := fork.Call(route.Of(base).Elements(isBaseAbs), route.Of(target).Elements(isTargetAbs))
	left, down := parts[0], parts[1]
	ok = bridge.And(isBaseAbs.Eq(isTargetAbs), bridge.Not(left.Concat(slash).HasPrefix(bridge.BytesOf("../"))))
	up := bridge.BytesOf("..").Concat(furtherUps.Call(left)[0])
	rel = bridge.If(helper.Is(left, ""), route.OrDot(down), bridge.If(helper.Is(down, ""), up, up.Concat(slash, down)))
	return helper.Called(bridge.If(ok, rel, empty), "Rel", base, target), ok
}

// fork returns what is left of two lists of elements, with slashes between them, after those that they start with alike.
var fork = helper.Function{Name: "Fork", Results: []string{"left", "down", "common", "first", "others"}, Holds: isFork, Compute: forked}

func isFork(args, results []bridge.Bytes) bridge.Bool {
	base, target := args[0], args[1]
	left, down, common, first, others := results[0], results[1], results[2], results[3], results[4]
	areEmpty := func(texts ...bridge.Bytes) bridge.Bool {
		var all []bridge.Bool
		for _, text := range texts {
			all = append(all, helper.Is(text, ""))
		}
		return bridge.And(all...)
	}
	apart := bridge.And(
		base.Eq(common.Concat(left)), target.Eq(common.Concat(down)), bridge.Or(areEmpty(common), common.HasSuffix(slash)),
		left.Eq(first.Concat(others)), first.In(helper.Without("/")), bridge.Or(areEmpty(others), others.HasPrefix(slash)),
		bridge.Not(areEmpty(left)), bridge.Not(down.Concat(slash).HasPrefix(first.Concat(slash))))
	isBelow, isAbove := target.HasPrefix(base.Concat(slash)), base.HasPrefix(target.Concat(slash))
	inLine := bridge.If(bridge.Or(areEmpty(base), areEmpty(target)), bridge.And(left.Eq(base), down.Eq(target)),
		bridge.If(base.Eq(target), areEmpty(left, down),
			bridge.If(isBelow, bridge.And(areEmpty(left), target.Eq(base.Concat(slash, down))),
				bridge.And(areEmpty(down), base.Eq(target.Concat(slash, left))))))
	isInLine := bridge.Or(areEmpty(base), areEmpty(target), base.Eq(target), isBelow, isAbove)
	return bridge.If(isInLine, bridge.And(inLine, areEmpty(common, first, others)), apart)
}

func forked(args []string) []string {
	left, down := args[0], args[1]
	for left != "" && down != "" {
		first, leftRest, _ := strings.Cut(left, "/")
		other, downRest, _ := strings.Cut(down, "/")
		if first != other {
			break
		}
		left, down = leftRest, downRest
	}
	return []string{left, down}
}

// furtherUps returns "/.." for each slash.
var furtherUps = helper.Unary("Ups",
	func(p string) string { return strings.Repeat("/..", strings.Count(p, "/")) },
	func(p, ups bridge.Bytes) bridge.Bool { return upsWriter().Relates(p, ups) })

var upsWriter = sync.OnceValue(func() *bridge.Transducer[bridge.Bytes, bridge.Int] {
	var t bridge.Transducer[bridge.Bytes, bridge.Int]
	t.Edge(0, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) { return c.Eq(bridge.IntOf('/')), helper.Codes("/..") })
	t.Edge(0, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) { return c.Ne(bridge.IntOf('/')), nil })
	t.Final(0)
	return &t
})
