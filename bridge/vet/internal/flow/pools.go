package flow

// This file finds slices of integers whose arrays a function makes and keeps to itself, such as a stack of offsets.
// All that such an array holds is zero, or was stored by that function.

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
)

// A Pool is arrays between which elements may move, given by all addresses of those elements.
type Pool []*ssa.IndexAddr

func pools(fn *ssa.Function) (all []Pool) {
	seen := map[ssa.Value]bool{}
	for _, b := range fn.Blocks {
		for _, instruction := range b.Instrs {
			address, ok := instruction.(*ssa.IndexAddr)
			if !ok || seen[address.X] || !isReadNumber(address) {
				continue
			}
			web := webOf(address.X, elementSources)
			for _, v := range web {
				seen[v] = true
			}
			if !slices.ContainsFunc(web, mayHoldOthers) {
				all = append(all, addressesIn(web))
			}
		}
	}
	return all
}

// isReadNumber leaves out bytes, which are the contents of texts.
func isReadNumber(address *ssa.IndexAddr) bool {
	kind := layout.KindOf(layout.Elem(address.Type()))
	isRead := func(use ssa.Instruction) bool { _, ok := use.(*ssa.UnOp); return ok }
	return kind.IsInteger() && kind != layout.Uint8 && address.X.Referrers() != nil && slices.ContainsFunc(*address.Referrers(), isRead)
}

// elementSources returns the slices and arrays whose elements a value may have.
func elementSources(v ssa.Value) []ssa.Value {
	switch v := v.(type) {
	case *ssa.Slice:
		return []ssa.Value{v.X}
	case *ssa.Call:
		if BuiltinName(v) == "append" {
			return slices.Clone(v.Call.Args)
		}
	}
	return memorySources(v)
}

// mayHoldOthers reports whether a member of a web may get an element other than by a store to one of the web's addresses.
func mayHoldOthers(v ssa.Value) bool {
	_, isMade := v.(*ssa.MakeSlice)
	_, isArray := v.(*ssa.Alloc)
	isGlobal := func(source ssa.Value) bool { _, ok := source.(*ssa.Global); return ok }
	sources := elementSources(v)
	if len(sources) == 0 && !isMade && !isArray || slices.ContainsFunc(sources, isGlobal) {
		return true
	}
	return slices.ContainsFunc(*v.Referrers(), mayLetOthersIn)
}

func mayLetOthersIn(use ssa.Instruction) bool {
	switch use := use.(type) {
	case *ssa.Phi, *ssa.Slice, *ssa.BinOp, *ssa.Return, *ssa.DebugRef:
		return false
	case *ssa.IndexAddr:
		return slices.ContainsFunc(*use.Referrers(), func(access ssa.Instruction) bool { return !isPlainAccess(access, use) })
	case *ssa.Call:
		return !slices.Contains([]string{"append", "len", "cap"}, BuiltinName(use))
	}
	return true
}

func isPlainAccess(access ssa.Instruction, address ssa.Value) bool {
	switch access := access.(type) {
	case *ssa.UnOp, *ssa.DebugRef:
		return true
	case *ssa.Store:
		return access.Val != address
	}
	return false
}

func addressesIn(web []ssa.Value) (pool Pool) {
	for _, v := range web {
		for _, use := range *v.Referrers() {
			if address, ok := use.(*ssa.IndexAddr); ok {
				pool = append(pool, address)
			}
		}
	}
	return pool
}
