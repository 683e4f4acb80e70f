package witness

// A failure of an unexported function, or of a receiver with any contents, may or may not be one that users can meet.
// This file guesses how they would: through the nearest exported callers, with receivers from a constructor and
// one more method, and with the texts and numbers of the known input as arguments.

import (
	"go/types"
	"math/big"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

// These keep the guesses for one failure to a few thousand, which run in one process.
const (
	maxEntries       = 12
	maxCallsPerEntry = 300
	maxCallsPerStep  = 8
)

// findCallers files the declared functions under each function that they or their literals mention.
// A call through an interface counts for each method of that name.
func (f *Finder) findCallers() map[*ssa.Function][]*ssa.Function {
	methods := map[string][]*ssa.Function{}
	for _, function := range f.functions() {
		if function.Signature.Recv() != nil {
			methods[function.Name()] = append(methods[function.Name()], function)
		}
	}
	callers := map[*ssa.Function][]*ssa.Function{}
	for _, caller := range f.functions() {
		for _, callee := range mentioned(caller, methods) {
			callers[callee] = append(callers[callee], caller)
		}
	}
	return callers
}

func mentioned(function *ssa.Function, methods map[string][]*ssa.Function) []*ssa.Function {
	var list []*ssa.Function
	for _, literal := range function.AnonFuncs {
		list = append(list, mentioned(literal, methods)...)
	}
	for _, block := range function.Blocks {
		for _, instruction := range block.Instrs {
			if call, isCall := instruction.(ssa.CallInstruction); isCall && call.Common().IsInvoke() {
				list = append(list, methods[call.Common().Method.Name()]...)
			}
			for _, operand := range instruction.Operands(nil) {
				// An instance or a method value leads to its declaration.
				if callee, isFunction := (*operand).(*ssa.Function); isFunction && callee.Object() != nil {
					list = append(list, function.Prog.FuncValue(callee.Object().(*types.Func).Origin()))
				}
			}
		}
	}
	return list
}

func (f *Finder) functions() []*ssa.Function {
	var list []*ssa.Function
	for _, function := range f.pkg.Functions {
		if function.SSA != nil && !function.IsFuzz {
			list = append(list, function.SSA)
		}
	}
	return list
}

// offered lists the exported functions and methods that need no type arguments.
func (f *Finder) offered() []*ssa.Function {
	return slices.DeleteFunc(f.functions(), func(function *ssa.Function) bool {
		return !f.isExported(function) || function.TypeParams().Len() > 0
	})
}

// constructors lists the exported functions whose first result is a t or points to one.
func (f *Finder) constructors(t types.Type) []*ssa.Function {
	return slices.DeleteFunc(f.offered(), func(function *ssa.Function) bool {
		results := function.Signature.Results()
		return function.Signature.Recv() != nil || results.Len() == 0 || !types.Identical(pointee(results.At(0).Type()), t)
	})
}

// pointee returns what a pointer points to, and any other type as it is.
func pointee(t types.Type) types.Type {
	if pointer, isPointer := types.Unalias(t).(*types.Pointer); isPointer {
		return pointer.Elem()
	}
	return t
}

// entries lists the exported callers of a function, the nearest first.
func (f *Finder) entries(function *ssa.Function) []*ssa.Function {
	reaching := []*ssa.Function{function}
	for i := 0; i < len(reaching); i++ {
		for _, caller := range f.callers()[reaching[i]] {
			if !slices.Contains(reaching, caller) {
				reaching = append(reaching, caller)
			}
		}
	}
	offered := f.offered()
	entries := slices.DeleteFunc(reaching[1:], func(caller *ssa.Function) bool { return !slices.Contains(offered, caller) })
	return entries[:min(len(entries), maxEntries)]
}

// IsReachable reports whether a function is exported, or has an exported caller.
func (f *Finder) IsReachable(function *ssa.Function) bool {
	return f.isExported(function) || len(f.entries(function)) > 0
}

// fromOutside returns public scripts that may fail as the known one does.
func (f *Finder) fromOutside(known script.Script) []script.Script {
	g := guesser{Finder: f, known: known.Slots()}
	last := known.Last()
	var guesses []script.Script
	if f.isExported(last.Function) {
		guesses = g.calls(last, true, maxCallsPerEntry)
	}
	for _, entry := range f.entries(last.Function) {
		guesses = append(guesses, g.calls(outcome.Call{Function: entry}, true, maxCallsPerEntry)...)
	}
	for i, guess := range guesses {
		guesses[i] = slices.Concat(known[:len(known)-1], guess)
	}
	return slices.DeleteFunc(guesses, func(guess script.Script) bool { return !f.isPublic(guess) })
}

type guesser struct {
	*Finder
	known []script.Slot
}

// An option is a value for one parameter, with the calls that prepare it.
type option struct {
	value  outcome.Value
	before script.Script
}

// calls varies the arguments of a call. It keeps those that the call has, if another package can write them.
// Only a deep guess calls constructors.
func (g guesser) calls(call outcome.Call, isDeep bool, limit int) []script.Script {
	var options [][]option
	for i, t := range script.Parameters(call) {
		switch {
		case i < len(call.Arguments) && g.areWritable(script.Parts(t, call.Arguments[i])):
			options = append(options, []option{{value: call.Arguments[i]}})
		case isDeep && hidesFields(pointee(t)):
			options = append(options, g.objects(t))
		default:
			options = append(options, g.literals(t))
		}
	}
	var scripts []script.Script
	for _, chosen := range combinations(options, limit) {
		var s script.Script
		call.Arguments = nil
		for _, o := range chosen {
			s = append(s, o.before...)
			call.Arguments = append(call.Arguments, o.value)
		}
		aimCallbacks(call.Arguments)
		scripts = append(scripts, append(s, call))
	}
	return scripts
}

// aimCallbacks makes the callbacks that cleared the known pointers clear the new ones.
func aimCallbacks(arguments []outcome.Value) {
	var pointers []*outcome.Pointer
	for _, argument := range arguments {
		if pointer, isPointer := argument.(*outcome.Pointer); isPointer {
			pointers = append(pointers, pointer)
		}
	}
	for i, argument := range arguments {
		if callback, isCallback := argument.(outcome.Callback); isCallback && len(callback.Clears) > 0 {
			arguments[i] = outcome.Callback{Clears: pointers, Results: callback.Results}
		}
	}
}

// literals returns the known values that suit a type, and then its simplest ones.
func (g guesser) literals(t types.Type) []option {
	var options []option
	for _, slot := range g.known {
		number, isNumber := slot.Value.(outcome.Int)
		switch {
		case script.IsZero(slot.Value):
		case script.IsText(t) && script.IsText(slot.Type):
			options = append(options, option{value: script.Text(t, script.TextOf(slot.Value), 0)})
		case isNumber && script.Is(t, types.IsInteger) && fits(t, number.Int),
			types.Identical(t, slot.Type) && g.areWritable(script.Parts(t, slot.Value)):
			options = append(options, option{value: slot.Value})
		}
	}
	switch t.Underlying().(type) {
	case *types.Signature:
		options = append(options, option{value: outcome.Callback{}})
	case *types.Pointer:
		options = append(options, option{value: &outcome.Pointer{}})
	}
	options = append(options, option{})
	switch {
	case script.Is(t, types.IsBoolean):
		options = append(options, option{value: outcome.Bool(true)})
	case script.Is(t, types.IsInteger):
		options = append(options, option{value: outcome.Int{Int: big.NewInt(1)}})
		// As a set of flags, this switches on all features.
		if all := big.NewInt(-1); fits(t, all) {
			options = append(options, option{value: outcome.Int{Int: all}})
		}
	}
	return options
}

// objects returns the values of a struct type, or pointers to them, that a constructor and one more method can make.
func (g guesser) objects(t types.Type) []option {
	var fresh []outcome.Value
	for _, constructor := range g.constructors(pointee(t)) {
		for _, s := range g.calls(outcome.Call{Function: constructor}, false, maxCallsPerStep) {
			fresh = append(fresh, script.Made{Call: s.Last()})
		}
	}
	if fresh == nil {
		fresh = []outcome.Value{nil}
	}
	var plain, changed []option
	for _, v := range fresh {
		if pointee(t) == t {
			plain = append(plain, option{value: v})
			continue
		}
		pointer := &outcome.Pointer{Target: v}
		plain = append(plain, option{value: pointer})
		for _, s := range g.methodCalls(t, pointer) {
			changed = append(changed, option{pointer, s})
		}
	}
	return append(plain, changed...)
}

func (g guesser) methodCalls(t types.Type, receiver *outcome.Pointer) []script.Script {
	var scripts []script.Script
	for _, method := range g.offered() {
		if load.Receiver(method.Object().(*types.Func)) != nil && types.Identical(method.Signature.Recv().Type(), t) {
			call := outcome.Call{Function: method, Arguments: []outcome.Value{receiver}}
			scripts = append(scripts, g.calls(call, false, maxCallsPerStep)...)
		}
	}
	return scripts
}

// combinations picks an option from each list, in order of the sum of their positions, so that no list is favoured.
func combinations(options [][]option, limit int) [][]option {
	var all [][]option
	var extend func(chosen []option, sum int)
	extend = func(chosen []option, sum int) {
		rest := options[len(chosen):]
		if len(all) == limit || sum > largestSum(rest) {
			return
		}
		if len(rest) == 0 {
			all = append(all, slices.Clone(chosen))
			return
		}
		for i, o := range rest[0][:min(len(rest[0]), sum+1)] {
			extend(append(chosen, o), sum-i)
		}
	}
	for sum := range largestSum(options) + 1 {
		extend(nil, sum)
	}
	return all
}

func largestSum(options [][]option) int {
	sum := 0
	for _, list := range options {
		sum += len(list) - 1
	}
	return sum
}
