package route

// This file defines the route of a path of which nothing is known.

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
	"github.com/weftsolver/weft/theory/term"
)

func resolve(p bridge.Bytes) Route {
	results := resolution.Call(p)
	return Route{results[0], results[1]}
}

var resolution = helper.Function{
	Name: "Route", Results: []string{"ups", "names", "brackets"},
	Holds: func(args, results []bridge.Bytes) bridge.Bool {
		return Route{results[0], results[1]}.resolves(args[0], results[2])
	},
	Compute: func(args []string) []string {
		elements := strings.Split(path.Clean("./"+args[0]), "/")
		elements = slices.DeleteFunc(elements, func(e string) bool { return e == "." })
		ups := 0
		for ups < len(elements) && elements[ups] == ".." {
			ups++
		}
		return []string{upsOf(ups), strings.Join(elements[ups:], "/")}
	},
}

// languages holds the sets of paths that the definition speaks of.
type languages struct{ ups, names, clean, climbing bridge.Regexp[bridge.Bytes] }

var sets = sync.OnceValue(func() languages {
	separator, dot, up := helper.Text("/"), helper.Text("."), helper.Text("..")
	name := dot.Repeat(0, 1).Concat(helper.ByteBut("./")).Union(up.Concat(helper.ByteBut("/"))).Concat(helper.Without("/"))
	ups, names := up.Concat(separator.Concat(up).Repeat(0, -1)), name.Concat(separator.Concat(name).Repeat(0, -1))
	anything := helper.Without("")
	return languages{
		ups: ups.Repeat(0, 1), names: names.Repeat(0, 1),
		clean:    dot.Union(ups, ups.Concat(separator).Repeat(0, 1).Concat(names), separator.Concat(names.Repeat(0, 1))),
		climbing: anything.Concat(separator).Repeat(0, 1).Concat(up, separator.Concat(anything).Repeat(0, 1)),
	}
})

// resolves returns the formula that r is the route of p. The transducer and the recursion
// would do; the rest spares the solver them for the commonest questions.
func (r Route) resolves(p, brackets bridge.Bytes) bridge.Bool {
	run := door.Wrap[bridge.Bool](walker().Call(door.Node(p), door.Node(r.Ups), door.Node(r.Names), door.Node(brackets)))
	isBalanced := bridge.If(isShallow(brackets), bridge.BoolOf(true), door.Wrap[bridge.Bool](balanced().Call(door.Node(brackets))))
	stays := bridge.And(p.Eq(r.Clean(IsAbs(p))), IsAbs(p).Implies(helper.Is(r.Ups, "")), helper.Is(brackets, ""))
	return bridge.And(
		r.Ups.In(sets().ups), r.Names.In(sets().names), bridge.Or(p.In(sets().climbing), helper.Is(r.Ups, "")),
		bridge.If(p.In(sets().clean), stays, bridge.And(run, isBalanced)))
}

// balanced holds if no bracket is left once all pairs have been taken out, from the inside.
var balanced = sync.OnceValue(func() *expr.Recursion {
	text := door.Wrap[bridge.Bytes](expr.Bound("text", expr.Sort{Sort: term.String}))
	r := &expr.Recursion{Name: "balanced", Params: []*expr.Node{door.Node(text)}, Range: term.Bool, General: true}
	pair := bridge.BytesOf(string([]rune{opened, closed}))
	shorter := door.Wrap[bridge.Bool](r.Call(door.Node(text.ReplaceAll(pair, empty))))
	r.Body = door.Node(bridge.If(text.Contains(pair), shorter, isShallow(text)))
	return r
})

func isShallow(brackets bridge.Bytes) bridge.Bool {
	return brackets.In(helper.Text(string(surfaced)).Repeat(0, -1))
}
