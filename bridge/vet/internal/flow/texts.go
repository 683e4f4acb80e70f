package flow

// This file finds byte slices that are built as a strings.Builder is. They start new, grow by append, and
// each is dead once it is appended to. Whether an append moves such a slice cannot be seen.

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
)

func texts(fn *ssa.Function) map[ssa.Value]bool {
	isText, seen := map[ssa.Value]bool{}, map[ssa.Value]bool{}
	for _, b := range fn.Blocks {
		for _, instruction := range b.Instrs {
			call, ok := instruction.(*ssa.Call)
			if !ok || seen[call] || BuiltinName(call) != "append" || !layout.IsBytes(call.Type()) {
				continue
			}
			web := webOf(call, memorySources)
			isUnshared := !slices.ContainsFunc(web, func(v ssa.Value) bool { return !isUnsharedMember(v, web) })
			for _, v := range web {
				seen[v] = true
				isText[v] = isUnshared
			}
		}
	}
	return isText
}

// webOf returns the values that are joined to v through their sources. Constants and package variables are left out.
func webOf(v ssa.Value, sources func(ssa.Value) []ssa.Value) []ssa.Value {
	web := []ssa.Value{v}
	for i := 0; i < len(web); i++ {
		joined := sources(web[i])
		for _, use := range *web[i].Referrers() {
			if made, ok := use.(ssa.Value); ok && slices.Contains(sources(made), web[i]) {
				joined = append(joined, made)
			}
		}
		for _, other := range joined {
			if other.Referrers() != nil && !slices.Contains(web, other) {
				web = append(web, other)
			}
		}
	}
	return web
}

// memorySources returns the slices whose memory a φ-node or an append may take over.
func memorySources(v ssa.Value) []ssa.Value {
	switch v := v.(type) {
	case *ssa.Phi:
		return slices.Clone(v.Edges)
	case *ssa.Call:
		if BuiltinName(v) == "append" {
			return []ssa.Value{v.Call.Args[0]}
		}
	}
	return nil
}

func isUnsharedMember(v ssa.Value, web []ssa.Value) bool {
	mayKeep := func(use ssa.Instruction) bool { return !keepsNothing(use, web) }
	if len(memorySources(v)) == 0 && !isNew(v) || slices.ContainsFunc(*v.Referrers(), mayKeep) {
		return false
	}
	call, isAppend := v.(*ssa.Call)
	return !isAppend || !slices.ContainsFunc(web, func(other ssa.Value) bool { return other != v && isLiveAfter(other, call) })
}

func isNew(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.MakeSlice:
		return true
	case *ssa.Convert:
		return layout.KindOf(v.X.Type()) == layout.Text
	case *ssa.Slice:
		array, ok := v.X.(*ssa.Alloc)
		return ok && (array.Comment == "makeslice" || array.Comment == "slicelit")
	}
	return false
}

// keepsNothing reports whether a use of a member leaves no second way to its memory.
func keepsNothing(use ssa.Instruction, web []ssa.Value) bool {
	switch use := use.(type) {
	case *ssa.Phi, *ssa.DebugRef:
		return true
	case *ssa.Convert:
		return layout.KindOf(use.Type()) == layout.Text
	case *ssa.Return:
		others := slices.DeleteFunc(slices.Clone(use.Results), func(v ssa.Value) bool { return !slices.Contains(web, v) })
		return len(others) == 1
	case *ssa.Call:
		return BuiltinName(use) == "append" || BuiltinName(use) == "len" || onlyLooks(use)
	}
	return false
}

// onlyLooks reports whether a call is to a library function that neither changes nor returns the memory of its arguments.
func onlyLooks(call *ssa.Call) bool {
	callee := call.Call.StaticCallee()
	if callee == nil {
		return false
	}
	entry, isModelled := library.Find(callee, call.Parent())
	return isModelled && entry.OnlyLooks() && !entry.IsPartial
}

// isLiveAfter reports whether v may be used after an instruction, before it is made anew.
func isLiveAfter(v ssa.Value, after ssa.Instruction) bool {
	seen := map[*ssa.BasicBlock]bool{}
	var isLive func(b *ssa.BasicBlock, from int) bool
	isLive = func(b *ssa.BasicBlock, from int) bool {
		for _, instruction := range b.Instrs[from:] {
			if _, isPhi := instruction.(*ssa.Phi); !isPhi && slices.Contains(*v.Referrers(), instruction) {
				return true
			}
			if made, ok := instruction.(ssa.Value); ok && made == v {
				return false
			}
		}
		return slices.ContainsFunc(b.Succs, func(next *ssa.BasicBlock) bool {
			edge := slices.Index(next.Preds, b)
			if slices.ContainsFunc(Phis(next), func(phi *ssa.Phi) bool { return phi.Edges[edge] == v }) {
				return true
			}
			wasSeen := seen[next]
			seen[next] = true
			return !wasSeen && isLive(next, 0)
		})
	}
	return isLive(after.Block(), slices.Index(after.Block().Instrs, after)+1)
}
