package facts

// This file follows a pointer or a function through its uses.

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/flow"
	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/library"
)

// mostFollowed bounds the values through which one is followed.
const mostFollowed = 2000

// A trace holds the values that have been reached. What is asked of one a second time is taken to hold.
type trace map[ssa.Value]bool

// all reports whether every use of v is as allowed.
func (t trace) all(v ssa.Value, allows func(ssa.Value, ssa.Instruction) bool) bool {
	if t[v] {
		return true
	}
	t[v] = true
	return len(t) <= mostFollowed && !slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool { return !allows(v, use) })
}

// passed reports whether a call is to a function with source, all of whose parameters that get v are as allowed.
func (t trace) passed(v ssa.Value, call *ssa.Call, allows func(ssa.Value, ssa.Instruction) bool) bool {
	for i, arg := range call.Call.Args {
		if callee := call.Call.StaticCallee(); arg == v && (callee == nil || !HasSource(callee) || !t.all(callee.Params[i], allows)) {
			return false
		}
	}
	return true
}

// Stays reports whether a variable's address, or a closure, is only passed down to calls, and never kept.
// A closure that is kept may still read the variable.
func (p *Program) Stays(v ssa.Value) bool {
	return p.stays.Get(v, func(v ssa.Value) bool {
		t := trace{}
		return t.all(v, t.keepsNot)
	})
}

// IsOnlyArgument reports whether the one use of a value is to be passed to a function.
func IsOnlyArgument(v ssa.Value) bool {
	uses := *v.Referrers()
	if len(uses) != 1 {
		return false
	}
	call, isCall := uses[0].(*ssa.Call)
	return isCall && call.Call.Value != v && flow.BuiltinName(call) == ""
}

// IsOnlyReturned reports whether a value is used only as the one result of its function.
func IsOnlyReturned(v ssa.Value) bool {
	return !slices.ContainsFunc(*v.Referrers(), func(use ssa.Instruction) bool {
		if renamed, ok := use.(*ssa.ChangeType); ok {
			return !IsOnlyReturned(renamed)
		}
		exit, ok := use.(*ssa.Return)
		return !ok || len(exit.Results) != 1
	})
}

func (t trace) keepsNot(v ssa.Value, use ssa.Instruction) bool {
	switch use := use.(type) {
	case *ssa.DebugRef, *ssa.BinOp:
		return true
	case *ssa.UnOp:
		return !holdsBuffer(use.Type())
	case *ssa.Store:
		_, isZero := use.Val.(*ssa.Const)
		return use.Val != v && (isZero || !holdsBuffer(use.Val.Type()))
	case *ssa.FieldAddr:
		return !layout.IsBuffer(layout.Elem(v.Type())) && t.all(use, t.keepsNot)
	case *ssa.IndexAddr:
		return t.all(use, t.keepsNot)
	case *ssa.ChangeType:
		return t.all(use, t.keepsNot)
	case *ssa.MakeInterface:
		return isOnlyPrintedTo(use)
	case *ssa.MakeClosure:
		free := use.Fn.(*ssa.Function).FreeVars[slices.Index(use.Bindings, v)]
		return IsOnlyLoaded(free) || t.all(use, t.keepsNot) && t.all(free, t.keepsNot)
	case *ssa.Call:
		if entry, ok := Modelled(use); ok {
			return library.IsBufferMethod(use.Call.StaticCallee()) && entry.Model != nil && (!entry.Shares || isLastLook(v, use))
		}
		return t.passed(v, use, t.keepsNot)
	}
	return false
}

// isOnlyPrintedTo reports whether an interface holds a buffer, and is used only as the writer of fmt.Fprintf.
func isOnlyPrintedTo(writer *ssa.MakeInterface) bool {
	isOtherUse := func(use ssa.Instruction) bool { return !isCallOf(use, "fmt.Fprintf") }
	return layout.IsBufferPointer(writer.X.Type()) && !slices.ContainsFunc(*writer.Referrers(), isOtherUse)
}

// isCallOf reports whether an instruction calls the function with a full name.
func isCallOf(instruction ssa.Instruction, name string) bool {
	call, isCall := instruction.(*ssa.Call)
	return isCall && call.Call.StaticCallee() != nil && call.Call.StaticCallee().String() == name
}

// holdsBuffer reports whether a copy of a value may share the memory of a buffer.
func holdsBuffer(t types.Type) bool {
	return slices.Contains(layout.Leaves(t, layout.Leaf{}), layout.Leaf{Kind: layout.Contents})
}

// isLastLook reports whether the bytes of a local buffer are only returned, or copied to a string at once.
func isLastLook(buffer ssa.Value, bytes *ssa.Call) bool {
	_, isLocal := buffer.(*ssa.Alloc)
	return isLocal && !slices.ContainsFunc(*bytes.Referrers(), func(use ssa.Instruction) bool {
		_, isReturn := use.(*ssa.Return)
		_, isConversion := use.(*ssa.Convert)
		next := bytes.Block().Instrs[slices.Index(bytes.Block().Instrs, ssa.Instruction(bytes))+1]
		return use != next || !isReturn && !isConversion
	})
}

// IsOnlyLoaded reports whether a closure, and those in it, do nothing with a captured variable but load it.
func IsOnlyLoaded(free *ssa.FreeVar) bool {
	if free.Parent().Synthetic != "" && free.Parent().Parent() == nil { // the receiver of a method value is no variable
		return false
	}
	return !slices.ContainsFunc(*free.Referrers(), func(use ssa.Instruction) bool {
		if inner, ok := use.(*ssa.MakeClosure); ok {
			return !IsOnlyLoaded(inner.Fn.(*ssa.Function).FreeVars[slices.Index(inner.Bindings, ssa.Value(free))])
		}
		load, ok := use.(*ssa.UnOp)
		return !ok || holdsBuffer(load.Type())
	})
}

// IsOnlyRead reports whether nothing is written through v, however many pointers are followed, and nothing keeps it.
func IsOnlyRead(v ssa.Value) bool {
	r := reading{trace{}, true}
	return r.all(v, r.writesNot)
}

// A reading follows an address to see that its cells are not written, nor, if it is deep, what they point to.
type reading struct {
	trace
	isDeep bool
}

func (r reading) writesNot(v ssa.Value, use ssa.Instruction) bool {
	switch use := use.(type) {
	case *ssa.DebugRef, *ssa.BinOp:
		return true
	case *ssa.UnOp:
		return !r.isDeep || r.value(use)
	case *ssa.FieldAddr, *ssa.IndexAddr, *ssa.Slice, *ssa.Phi, *ssa.ChangeType:
		return r.all(use.(ssa.Value), r.writesNot)
	case *ssa.Field, *ssa.Index, *ssa.Extract, *ssa.Next:
		return r.value(use.(ssa.Value))
	case *ssa.Lookup:
		return use.X == v && r.value(use)
	case *ssa.Range:
		return r.all(use, r.writesNot)
	case *ssa.Convert:
		return layout.KindOf(use.Type()) == layout.Text
	case *ssa.Store:
		local, isLocal := use.Addr.(*ssa.Alloc)
		return isLocal && r.isDeep && r.all(local, r.writesNot) // a copy, such as the variable of a range loop
	case *ssa.Call:
		return r.callWritesNot(v, use)
	}
	return false
}

// value reports whether a value that was read leads nowhere, or is only read in turn.
func (r reading) value(v ssa.Value) bool { return !leadsOn(v.Type()) || r.all(v, r.writesNot) }

func leadsOn(t types.Type) bool {
	return slices.ContainsFunc(layout.Parts(t, layout.Leaf{}), func(part layout.Part) bool {
		_, isMap := part.Type.Underlying().(*types.Map)
		mayPoint := isMap || part.Kind == layout.Object || part.Kind == layout.Parameter
		return mayPoint || part.Kind == layout.Array && leadsOn(layout.Elem(part.Type))
	})
}

func (r reading) callWritesNot(v ssa.Value, call *ssa.Call) bool {
	switch flow.BuiltinName(call) {
	case "len", "cap":
		return true
	case "append", "copy":
		return call.Call.Args[0] != v && layout.IsSlice(v.Type()) && !leadsOn(layout.Elem(v.Type()))
	}
	entry, ok := Modelled(call)
	if !ok {
		return r.passed(v, call, r.writesNot)
	}
	callee := call.Call.StaticCallee()
	if receiver := callee.Signature.Recv(); receiver != nil && call.Call.Args[0] == v && IsCompiled(receiver.Type()) {
		return callee.Name() != "Longest" && callee.Name() != "UnmarshalText"
	}
	return entry.OnlyLooks()
}

// IsCompiled reports whether a type is a pointer to a regexp or a replacer.
func IsCompiled(t types.Type) bool {
	return t.String() == "*regexp.Regexp" || t.String() == "*strings.Replacer"
}
