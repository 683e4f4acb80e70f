package bridge

import (
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
)

func init() {
	door.Node = func(t door.Term) *expr.Node { return t.(interface{ node() *expr.Node }).node() }
	door.Sort = func(t door.Term) expr.Sort { return t.(Term).sort() }
	door.Fill = func(pointer door.Term, n *expr.Node) { pointer.(interface{ set(*expr.Node) }).set(n) }
}
