package facts

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/flow"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
)

// Effects say which cells, of those that there are before a call, it may write.
type Effects struct {
	IsAnything bool
	Leaves     []layout.Leaf
}

// mostCallees bounds the search for a function's effects. One that reaches more can hardly be without any.
const mostCallees = 200

// Effects returns those of a function and of all that it calls.
func (p *Program) Effects(fn *ssa.Function) Effects {
	return p.effects.Get(fn, func(fn *ssa.Function) (all Effects) {
		reached := []*ssa.Function{fn}
		for i := 0; i < len(reached) && !all.IsAnything; i++ {
			body := p.Body(reached[i])
			all.add(body.effects.Leaves...)
			all.IsAnything = body.effects.IsAnything || len(reached) > mostCallees
			for _, use := range body.Uses {
				if !slices.Contains(reached, use.Function) {
					reached = append(reached, use.Function)
				}
			}
		}
		return all
	})
}

// EffectsOf returns the effects of an entry of the library.
func EffectsOf(entry library.Entry) Effects {
	bytes := layout.Leaf{Kind: layout.Uint8, Field: layout.Element}
	switch entry.Effect {
	case library.Appends:
		return Effects{Leaves: []layout.Leaf{bytes}}
	case library.OnBuffer:
		return Effects{Leaves: []layout.Leaf{bytes, {Kind: layout.Contents}}}
	}
	return Effects{IsAnything: entry.Effect == library.Anything}
}

func (e *Effects) add(leaves ...layout.Leaf) {
	for _, leaf := range leaves {
		leaf.Of = nil // it is another function's type parameter
		if !slices.Contains(e.Leaves, leaf) {
			e.Leaves = append(e.Leaves, leaf)
		}
	}
}

func (e *Effects) read(instruction ssa.Instruction) {
	switch i := instruction.(type) {
	case *ssa.Store:
		if !isOwn(i.Addr) {
			e.add(layout.Leaves(i.Val.Type(), layout.PlaceOf(i.Addr))...)
		}
	case *ssa.FieldAddr:
		if layout.IsBuffer(layout.Elem(i.X.Type())) {
			e.add(layout.Leaf{Kind: layout.Contents})
		}
	case *ssa.Go, *ssa.Send, *ssa.Select:
		e.IsAnything = true
	case *ssa.UnOp:
		e.IsAnything = e.IsAnything || i.Op == token.ARROW
	case ssa.CallInstruction:
		e.readCall(i)
	}
	e.IsAnything = e.IsAnything || IsUnsafe(instruction)
}

func (e *Effects) readCall(call ssa.CallInstruction) {
	args := call.Common().Args
	switch flow.BuiltinName(call) {
	case "":
		entry, _ := Modelled(call)
		effects := EffectsOf(entry)
		if entry.Effect == library.OnBuffer && isOwn(args[0]) && layout.BufferPackage(layout.Elem(args[0].Type())) == "strings" {
			return
		}
		e.add(effects.Leaves...)
		e.IsAnything = e.IsAnything || effects.IsAnything || call.Common().StaticCallee() == nil
	case "append", "copy", "clear":
		switch elem := layout.Elem(args[0].Type()); {
		case elem == nil:
			e.add(layout.Leaf{Kind: layout.Parameter})
		case !isOwn(args[0]):
			e.add(layout.Leaves(elem, layout.Leaf{Field: layout.Element})...)
		}
	}
}

// isOwn reports whether a pointer or a slice leads to memory that the function has allocated.
func isOwn(v ssa.Value) bool {
	seen := map[ssa.Value]bool{}
	var isForeign func(ssa.Value) bool
	isForeign = func(v ssa.Value) bool {
		if seen[v] {
			return false
		}
		seen[v] = true
		switch v := v.(type) {
		case *ssa.Alloc, *ssa.MakeSlice, *ssa.Const:
			return false
		case *ssa.Convert:
			return layout.KindOf(v.X.Type()) != layout.Text
		case *ssa.FieldAddr:
			return isForeign(v.X)
		case *ssa.IndexAddr:
			return isForeign(v.X)
		case *ssa.Slice:
			return isForeign(v.X)
		case *ssa.Phi:
			return slices.ContainsFunc(v.Edges, isForeign)
		case *ssa.Call:
			return flow.BuiltinName(v) != "append" || isForeign(v.Call.Args[0])
		}
		return true
	}
	return !isForeign(v)
}
