package facts

// This file finds what a call through an interface or a variable may reach, as rapid type analysis does (Bacon and
// Sweeney). Only what the code itself has made counts. What a caller supplies answers for itself.

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/library"
)

// supply is what some code turns into values that can be called.
type supply struct {
	functions []*ssa.Function
	boxed     []types.Type
	globals   []*ssa.Global
}

func (s *supply) read(instruction ssa.Instruction) {
	if box, ok := instruction.(*ssa.MakeInterface); ok {
		s.boxed = append(s.boxed, box.X.Type())
	}
	for _, operand := range valueOperands(instruction) {
		switch v := (*operand).(type) {
		case *ssa.Function:
			if v.Parent() == nil { // a literal is decided with its parent
				s.functions = append(s.functions, v)
			}
		case *ssa.Global:
			s.globals = append(s.globals, v)
		}
	}
}

// valueOperands leaves out the function that an instruction calls or closes.
func valueOperands(instruction ssa.Instruction) []*ssa.Value {
	switch instruction.(type) {
	case ssa.CallInstruction, *ssa.MakeClosure:
		return instruction.Operands(nil)[1:]
	}
	return instruction.Operands(nil)
}

// IsIndirect reports whether an instruction calls an interface or a variable, or a library function that may.
func IsIndirect(call ssa.CallInstruction) bool {
	if _, isBuiltin := call.Common().Value.(*ssa.Builtin); isBuiltin {
		return false
	}
	entry, _ := Modelled(call)
	return call.Common().StaticCallee() == nil || entry.Effect == library.Anything
}

// Targets returns the functions that some indirect calls may reach, among those that the given ones supply.
func (p *Program) Targets(calls []ssa.CallInstruction, suppliers []*ssa.Function) (targets []Use) {
	if len(calls) == 0 {
		return nil
	}
	var all supply
	for _, fn := range suppliers {
		own := p.Body(fn).supply
		all.add(own)
		for _, g := range own.globals {
			all.add(p.supplies.Get(g, p.supplyOf))
		}
	}
	for _, call := range calls {
		for _, target := range all.targets(call) {
			if entry, isModelled := library.Find(target, call.Parent()); !isModelled || entry.IsPartial {
				targets = append(targets, Use{target, call.Pos()})
			}
		}
	}
	return targets
}

func (s *supply) add(other supply) {
	s.functions = append(s.functions, other.functions...)
	s.boxed = append(s.boxed, other.boxed...)
}

func (s *supply) targets(instruction ssa.CallInstruction) (targets []*ssa.Function) {
	call, program := instruction.Common(), instruction.Parent().Prog
	switch {
	case call.IsInvoke():
		return s.methods(program, call.Method)
	case call.StaticCallee() == nil:
		return s.like(call.Signature())
	}
	for _, arg := range call.Args {
		switch t := arg.Type().Underlying().(type) {
		case *types.Signature:
			targets = append(targets, s.like(t)...)
		case *types.Interface:
			for method := range t.Methods() {
				targets = append(targets, s.methods(program, method)...)
			}
		}
	}
	return targets
}

// like goes by the numbers of parameters and results, since either signature may hold type parameters.
func (s *supply) like(wanted *types.Signature) []*ssa.Function {
	return slices.DeleteFunc(slices.Clone(s.functions), func(fn *ssa.Function) bool {
		return fn.Signature.Params().Len() != wanted.Params().Len() || fn.Signature.Results().Len() != wanted.Results().Len()
	})
}

func (s *supply) methods(program *ssa.Program, wanted *types.Func) (methods []*ssa.Function) {
	for _, t := range s.boxed {
		selection := program.MethodSets.MethodSet(t).Lookup(wanted.Pkg(), wanted.Name())
		if selection == nil {
			continue
		}
		method := program.MethodValue(selection)
		if method == nil { // the type holds a type parameter
			method = program.FuncValue(selection.Obj().(*types.Func).Origin())
		}
		if method != nil {
			methods = append(methods, method)
		}
	}
	return methods
}

// supplyOf returns what a variable's package stores in it, or in what it leads to.
func (p *Program) supplyOf(g *ssa.Global) supply {
	s := storing{seen: map[ssa.Value]bool{}}
	s.into(g, p.uses.Get(g.Pkg, usesOfGlobals)[g])
	return s.supply
}

type storing struct {
	supply
	seen map[ssa.Value]bool
}

func (s *storing) into(place ssa.Value, uses []ssa.Instruction) {
	for _, use := range uses {
		switch use := use.(type) {
		case *ssa.Store:
			if use.Addr == place {
				s.value(use.Val)
			}
		case *ssa.MapUpdate:
			s.value(use.Value)
		case *ssa.FieldAddr, *ssa.IndexAddr, *ssa.UnOp:
			part := use.(ssa.Value)
			s.into(part, *part.Referrers())
		}
	}
}

func (s *storing) value(v ssa.Value) {
	if v == nil || s.seen[v] {
		return
	}
	s.seen[v] = true
	switch v := v.(type) {
	case *ssa.Function:
		s.functions = append(s.functions, v)
	case *ssa.MakeClosure:
		s.value(v.Fn)
	case *ssa.MakeInterface:
		s.boxed = append(s.boxed, v.X.Type())
	case *ssa.Alloc, *ssa.MakeMap, *ssa.MakeSlice:
		s.into(v, *v.Referrers())
	}
	if instruction, ok := v.(ssa.Instruction); ok {
		for _, operand := range valueOperands(instruction) {
			s.value(*operand)
		}
	}
}
