package facts

// This file finds the package variables that nothing changes, and the values that they start with.

import (
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
)

// A Global is what is known of a package variable.
type Global struct {
	// Cells are its first contents. They are nil if those are not known.
	Cells Cells
	// IsFixed says that it never changes, and IsDeeplyFixed that what it points to does not either.
	IsFixed, IsDeeplyFixed bool
	// Setters are the exported functions that assign to it.
	Setters []*ssa.Function
}

// Cells has, by their offsets, the cells that a composite literal sets. The others are zero.
type Cells map[int64]Cell

// A Cell is one leaf of a value.
type Cell struct {
	Value ssa.Value
	Part  int
}

// Global returns what is known of a package variable. Any importer may change one that is exported,
// unless it is an error.
func (p *Program) Global(g *ssa.Global) Global { return p.globals.Get(g, p.readGlobal) }

func (p *Program) readGlobal(g *ssa.Global) Global {
	var global Global
	var initial, later []ssa.Instruction
	isSetByInit := false
	for _, use := range p.uses.Get(g.Pkg, usesOfGlobals)[g] {
		fn := use.Parent()
		if fn == g.Pkg.Func("init") && isInitialiser(g, use) {
			initial = append(initial, use)
			continue
		}
		later = append(later, use)
		isSetByInit = isSetByInit || strings.HasPrefix(fn.Name(), "init#") && !isOnlyReadBy(g, true, use)
		if !isOnlyReadBy(g, false, use) && isExportedFunction(fn) && !slices.Contains(global.Setters, fn) {
			global.Setters = append(global.Setters, fn)
		}
	}
	isError := types.Identical(layout.Elem(g.Type()), types.Universe.Lookup("error").Type())
	// The linker or the runtime may set a variable without a first value.
	global.IsFixed = len(initial) > 0 && (isError || !token.IsExported(g.Name())) && isOnlyReadBy(g, false, later...)
	global.IsDeeplyFixed = global.IsFixed && isOnlyReadBy(g, true, later...)
	if cells := (Cells{}); (global.IsFixed || !isSetByInit) && cells.read(g, 0, initial) {
		global.Cells = cells
	}
	return global
}

func isExportedFunction(fn *ssa.Function) bool {
	return fn.Object() != nil && fn.Object().Exported() && fn.Signature.Recv() == nil && fn.TypeParams().Len() == 0
}

func isOnlyReadBy(v ssa.Value, isDeep bool, uses ...ssa.Instruction) bool {
	r := reading{trace{}, isDeep}
	return !slices.ContainsFunc(uses, func(use ssa.Instruction) bool { return !r.writesNot(v, use) })
}

// isInitialiser reports whether a use of an address only stores to it, or to its parts.
func isInitialiser(address ssa.Value, use ssa.Instruction) bool {
	switch use := use.(type) {
	case *ssa.Store:
		return use.Val != address
	case *ssa.FieldAddr, *ssa.IndexAddr:
		part := use.(ssa.Value)
		return !slices.ContainsFunc(*part.Referrers(), func(next ssa.Instruction) bool { return !isInitialiser(part, next) })
	}
	return false
}

// Literal returns the contents that a composite literal gives a variable, or nil if they are not known.
func Literal(variable *ssa.Alloc) Cells {
	cells := Cells{}
	if !cells.readLiteral(variable, 0) {
		return nil
	}
	return cells
}

func (c Cells) readLiteral(variable *ssa.Alloc, offset int64) bool {
	initial := slices.DeleteFunc(slices.Clone(*variable.Referrers()), func(use ssa.Instruction) bool { return !isInitialiser(variable, use) })
	others := slices.DeleteFunc(slices.Clone(*variable.Referrers()), func(use ssa.Instruction) bool { return isInitialiser(variable, use) })
	return len(others) == 1 && precede(initial, others[0]) && c.read(variable, offset, initial)
}

// precede reports whether the stores of some initialisers have all been made once a use is reached.
func precede(initialisers []ssa.Instruction, use ssa.Instruction) bool {
	return !slices.ContainsFunc(initialisers, func(i ssa.Instruction) bool {
		if part, isAddress := i.(ssa.Value); isAddress {
			return !precede(*part.Referrers(), use)
		}
		block := use.Block().Instrs
		return i.Block() != use.Block() || slices.Index(block, i) > slices.Index(block, use)
	})
}

// read notes the stores to an address, which is at an offset. It reports whether it could tell them all.
func (c Cells) read(address ssa.Value, offset int64, uses []ssa.Instruction) bool {
	return !slices.ContainsFunc(uses, func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.FieldAddr:
			return !c.read(use, offset+layout.FieldOffset(layout.Elem(address.Type()), use.Field), *use.Referrers())
		case *ssa.IndexAddr:
			i, ok := use.Index.(*ssa.Const)
			return !ok || !c.read(use, offset+i.Int64()*layout.Size(layout.Elem(use.Type())), *use.Referrers())
		}
		return !c.set(offset, use.(*ssa.Store).Val)
	})
}

func (c Cells) set(offset int64, v ssa.Value) bool {
	if load, ok := v.(*ssa.UnOp); ok && load.Op == token.MUL {
		if literal, ok := load.X.(*ssa.Alloc); ok {
			return c.readLiteral(literal, offset)
		}
	}
	_, isConst := v.(*ssa.Const)
	for i, part := range layout.Parts(v.Type(), layout.Leaf{}) {
		switch {
		case part.Kind != layout.Array:
			c[offset+part.Offset] = Cell{v, i}
		case !isConst:
			return false
		}
	}
	return true
}

func usesOfGlobals(pkg *ssa.Package) map[*ssa.Global][]ssa.Instruction {
	pkg.Build()
	uses := map[*ssa.Global][]ssa.Instruction{}
	var operands []*ssa.Value
	for todo := declaredFunctions(pkg); len(todo) > 0; todo = append(todo[1:], todo[0].AnonFuncs...) {
		for _, block := range todo[0].Blocks {
			for _, instruction := range block.Instrs {
				operands = instruction.Operands(operands[:0])
				for _, operand := range operands {
					if g, ok := (*operand).(*ssa.Global); ok {
						uses[g] = append(uses[g], instruction)
					}
				}
			}
		}
	}
	return uses
}

func declaredFunctions(pkg *ssa.Package) (functions []*ssa.Function) {
	for _, name := range slices.Sorted(maps.Keys(pkg.Members)) {
		switch member := pkg.Members[name].(type) {
		case *ssa.Function:
			functions = append(functions, member)
		case *ssa.Type:
			if named, ok := member.Type().(*types.Named); ok {
				for method := range named.Methods() {
					functions = append(functions, pkg.Prog.FuncValue(method))
				}
			}
		}
	}
	return slices.DeleteFunc(functions, func(fn *ssa.Function) bool { return fn == nil })
}
