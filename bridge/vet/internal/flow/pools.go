package flow

// This file finds slices of numbers whose arrays a function makes and keeps to itself, such as a stack of offsets.
// All that such an array holds is zero, or was stored by that function.

import (
	"go/types"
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
			if !ok || seen[address.X] || !isWorthBounding(address) {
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

// isWorthBounding reports whether numbers are read at an address, from an array that is no package variable.
func isWorthBounding(address *ssa.IndexAddr) bool {
	return address.X.Referrers() != nil && IsLoadedFrom(address) && holdsFewNumbers(layout.Elem(address.Type()))
}

// mostNumbers admits a span with a kind. Each gives an invariant two more variables.
const mostNumbers = 3

// holdsFewNumbers leaves out single bytes, which are the contents of texts.
func holdsFewNumbers(elem types.Type) bool {
	numbers := 0
	for _, part := range layout.Parts(elem, layout.Leaf{}) {
		if part.Kind == layout.Array || part.Kind == layout.Contents {
			return false
		}
		if part.Kind.IsInteger() && part.Kind != layout.Uint8 {
			numbers++
		}
	}
	return 0 < numbers && numbers <= mostNumbers
}

// IsStoredTo reports whether a value is stored at an address, as a whole.
func IsStoredTo(address ssa.Value) bool {
	return slices.ContainsFunc(*address.Referrers(), func(use ssa.Instruction) bool { return isStore(use, address) })
}

// IsLoadedFrom reports whether an address has any other use.
func IsLoadedFrom(address ssa.Value) bool {
	return slices.ContainsFunc(*address.Referrers(), func(use ssa.Instruction) bool { return !isStore(use, address) })
}

func isStore(use ssa.Instruction, address ssa.Value) bool {
	store, ok := use.(*ssa.Store)
	return ok && store.Addr == address && store.Val != address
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
		return slices.ContainsFunc(*use.Referrers(), func(access ssa.Instruction) bool { return !isStore(access, use) && !onlyLoads(access) })
	case *ssa.Call:
		return !slices.Contains([]string{"append", "len", "cap"}, BuiltinName(use))
	}
	return true
}

// onlyLoads reports whether the use of an address loads from it, or from its fields.
func onlyLoads(use ssa.Instruction) bool {
	switch use := use.(type) {
	case *ssa.UnOp, *ssa.DebugRef:
		return true
	case *ssa.FieldAddr:
		return !slices.ContainsFunc(*use.Referrers(), func(inner ssa.Instruction) bool { return !onlyLoads(inner) })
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
