// Package facts finds out, without running anything, what functions may write, which variables no other code can
// reach, and which never change. It builds the packages that it looks into.
package facts

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/flow"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
)

// A Memo computes each value once. It is safe for concurrent use, but a computation must not ask for itself.
type Memo[K comparable, V any] struct{ values sync.Map }

// Get returns the value for a key.
func (m *Memo[K, V]) Get(key K, compute func(K) V) V {
	value, ok := m.values.Load(key)
	if !ok {
		value, _ = m.values.LoadOrStore(key, sync.OnceValue(func() V { return compute(key) }))
	}
	return value.(func() V)()
}

// A Program remembers the facts. Its zero value is ready, and goroutines may share it.
type Program struct {
	graphs   Memo[*ssa.Function, *flow.Graph]
	bodies   Memo[*ssa.Function, *Body]
	effects  Memo[*ssa.Function, Effects]
	stays    Memo[ssa.Value, bool]
	uses     Memo[*ssa.Package, map[*ssa.Global][]ssa.Instruction]
	globals  Memo[*ssa.Global, Global]
	supplies Memo[*ssa.Global, supply]
}

// HasSource builds a function, and reports whether it has a body.
func HasSource(fn *ssa.Function) bool {
	if fn.Pkg != nil {
		fn.Pkg.Build()
	}
	return len(fn.Blocks) > 0
}

// Graph returns the control flow of a function with a body.
func (p *Program) Graph(fn *ssa.Function) *flow.Graph { return p.graphs.Get(fn, flow.Of) }

// A Body is what a function does by itself.
type Body struct {
	// HasChecks says that it indexes, slices, divides or makes something of a size.
	HasChecks bool
	// Uses lists the functions that it calls by name, but for those of the library, and its function literals.
	Uses []Use
	// Indirect lists the calls whose targets it does not name.
	Indirect []ssa.CallInstruction
	// IsOpaque says that it cannot stand in for a call: it uses package unsafe, may recover from a panic,
	// or gets deferred calls from the body of a loop over a function.
	IsOpaque bool
	// OpensBuffer says that it uses the fields of a strings.Builder or a bytes.Buffer.
	OpensBuffer bool

	effects Effects
	supply  supply
}

// A Use is a function that may be called from some place.
type Use struct {
	Function *ssa.Function
	Pos      token.Pos
}

// Body returns what a function does by itself.
func (p *Program) Body(fn *ssa.Function) *Body { return p.bodies.Get(fn, readBody) }

func readBody(fn *ssa.Function) *Body {
	b := &Body{}
	b.effects.IsAnything = !HasSource(fn)
	b.IsOpaque = slices.ContainsFunc(fn.AnonFuncs, defersForParent)
	for _, block := range fn.Blocks {
		for _, instruction := range block.Instrs {
			b.HasChecks = b.HasChecks || isCheck(instruction)
			b.read(instruction)
			b.effects.read(instruction)
			b.supply.read(instruction)
		}
	}
	return b
}

func isCheck(instruction ssa.Instruction) bool {
	switch i := instruction.(type) {
	case *ssa.Index, *ssa.IndexAddr, *ssa.Slice, *ssa.SliceToArrayPointer, *ssa.MultiConvert, *ssa.MakeSlice, *ssa.MakeChan:
		return true
	case *ssa.BinOp:
		return i.Op == token.QUO || i.Op == token.REM
	}
	return flow.BuiltinName(instruction) == "Slice" || flow.BuiltinName(instruction) == "String"
}

func (b *Body) read(instruction ssa.Instruction) {
	switch i := instruction.(type) {
	case *ssa.MakeClosure:
		b.Uses = append(b.Uses, Use{i.Fn.(*ssa.Function), i.Fn.Pos()})
	case *ssa.FieldAddr:
		b.OpensBuffer = b.OpensBuffer || layout.IsBuffer(layout.Elem(i.X.Type()))
	case *ssa.Defer:
		b.IsOpaque = b.IsOpaque || mayRecover(i)
	}
	b.IsOpaque = b.IsOpaque || IsUnsafe(instruction)
	if call, ok := instruction.(ssa.CallInstruction); ok && call.Common().StaticCallee() != nil {
		if _, isModelled := Modelled(call); !isModelled {
			b.Uses = append(b.Uses, Use{call.Common().StaticCallee(), call.Pos()})
		}
	}
	if call, ok := instruction.(ssa.CallInstruction); ok && IsIndirect(call) {
		b.Indirect = append(b.Indirect, call)
	}
	for _, literal := range PlainLiterals(instruction) {
		b.Uses = append(b.Uses, Use{literal, literal.Pos()})
	}
}

// PlainLiterals returns the function literals without free variables that an instruction uses other than by a call.
func PlainLiterals(instruction ssa.Instruction) (literals []*ssa.Function) {
	operands := instruction.Operands(nil)
	if _, isCall := instruction.(ssa.CallInstruction); isCall {
		operands = operands[1:]
	}
	for _, operand := range operands {
		if fn, ok := (*operand).(*ssa.Function); ok && fn.Parent() != nil && len(fn.FreeVars) == 0 {
			literals = append(literals, fn)
		}
	}
	return literals
}

// Modelled returns the entry of the library that stands for a call, whatever its arguments are.
func Modelled(call ssa.CallInstruction) (library.Entry, bool) {
	callee := call.Common().StaticCallee()
	if callee == nil {
		return library.Entry{}, false
	}
	entry, ok := library.Find(callee, call.Parent())
	return entry, ok && !entry.IsPartial
}

// IsUnsafe reports whether an instruction makes a pointer, a slice or a string by package unsafe.
func IsUnsafe(instruction ssa.Instruction) bool {
	if conversion, ok := instruction.(*ssa.Convert); ok {
		return types.Identical(conversion.X.Type().Underlying(), types.Typ[types.UnsafePointer]) && layout.Elem(conversion.Type()) != nil
	}
	return slices.Contains([]string{"Slice", "String", "StringData", "SliceData"}, flow.BuiltinName(instruction))
}

// defersForParent reports whether a function is the body of a loop over a function, and holds a defer statement.
func defersForParent(body *ssa.Function) bool {
	isDefer := func(i ssa.Instruction) bool { _, ok := i.(*ssa.Defer); return ok }
	hasDefer := slices.ContainsFunc(body.Blocks, func(b *ssa.BasicBlock) bool { return slices.ContainsFunc(b.Instrs, isDefer) })
	return body.Synthetic != "" && (hasDefer || slices.ContainsFunc(body.AnonFuncs, defersForParent))
}

func mayRecover(deferred *ssa.Defer) bool {
	callee := deferred.Call.StaticCallee()
	if _, isModelled := Modelled(deferred); isModelled || flow.BuiltinName(deferred) != "" {
		return false
	}
	if callee == nil || callee.Synthetic != "" || !HasSource(callee) {
		return true
	}
	return slices.ContainsFunc(callee.Blocks, func(b *ssa.BasicBlock) bool {
		return slices.ContainsFunc(b.Instrs, func(i ssa.Instruction) bool { return flow.BuiltinName(i) == "recover" })
	})
}

// IsGeneric reports whether the body of a function may speak of type parameters.
func IsGeneric(fn *ssa.Function) bool {
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	return fn.TypeParams().Len() > 0 && (len(fn.TypeArgs()) == 0 || fn.Synthetic != "" && isWrapper(fn))
}

// isWrapper reports whether an instance only calls its generic function, as it does if its type arguments are parameters.
func isWrapper(instance *ssa.Function) bool {
	return len(instance.Blocks) == 1 && slices.ContainsFunc(instance.Blocks[0].Instrs, func(i ssa.Instruction) bool {
		call, ok := i.(*ssa.Call)
		return ok && call.Call.StaticCallee() == cmp.Or(instance.Origin(), instance)
	})
}
