package facts

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// IsFuzzTarget reports whether a function is one that go test calls with a *testing.F.
func IsFuzzTarget(fn *ssa.Function) bool {
	params := fn.Signature.Params()
	takesF := params.Len() == 1 && params.At(0).Type().String() == "*testing.F"
	return strings.HasPrefix(fn.Name(), "Fuzz") && fn.Signature.Recv() == nil && takesF
}

// A Property is the function that a fuzz target gives to f.Fuzz.
type Property struct {
	Function *ssa.Function
	// Captured has the value of each free variable, or nil where that may change.
	Captured []ssa.Value
}

// PropertyOf returns the property of a fuzz target, if the target itself names just one.
func PropertyOf(target *ssa.Function) (Property, bool) {
	var given []ssa.Value
	for _, block := range target.Blocks {
		for _, instruction := range block.Instrs {
			if isCallOf(instruction, "(*testing.F).Fuzz") {
				given = append(given, instruction.(*ssa.Call).Call.Args[1])
			}
		}
	}
	if len(given) != 1 {
		return Property{}, false
	}
	boxed, ok := given[0].(*ssa.MakeInterface)
	if !ok {
		return Property{}, false
	}
	switch f := boxed.X.(type) {
	case *ssa.Function:
		return Property{Function: f}, HasSource(f) && len(f.Params) > 0
	case *ssa.MakeClosure:
		property := Property{Function: f.Fn.(*ssa.Function)}
		for i, variable := range f.Bindings {
			property.Captured = append(property.Captured, onlyValue(variable, f, property.Function.FreeVars[i]))
		}
		return property, len(property.Function.Params) > 0
	}
	return Property{}, false
}

// onlyValue returns the one value that a variable has in a closure, or nil.
func onlyValue(variable ssa.Value, closure *ssa.MakeClosure, free *ssa.FreeVar) ssa.Value {
	if _, isLocal := variable.(*ssa.Alloc); !isLocal || !IsOnlyLoaded(free) || !IsOnlyRead(free) {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(*variable.Referrers()), func(use ssa.Instruction) bool { return use == closure })
	if len(others) != 1 {
		return nil
	}
	store, ok := others[0].(*ssa.Store)
	if !ok || store.Addr != variable || !store.Block().Dominates(closure.Block()) {
		return nil
	}
	if uses := store.Val.Referrers(); uses != nil && len(*uses) > 1 {
		return nil
	}
	return store.Val
}
