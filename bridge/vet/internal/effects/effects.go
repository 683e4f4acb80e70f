// Package effects shows, without running them, that calls can have no effect outside their process.
// It stands in for the sandbox where there is none.
//
// It visits all code that could run: the calls, the initialisers of every package outside the standard library,
// each function that such code mentions, and each method that a value in an interface could lead to.
// Of the standard library it admits only listed packages. Those call back only what they are given.
package effects

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

// harmless are the packages, with those below them, that at most read files or print. What is printed is captured.
var harmless = strings.Fields(`bufio bytes cmp compress container context encoding errors fmt hash html index iter maps math
	path reflect regexp slices sort strconv strings sync text time unicode unique
	crypto/hmac crypto/md5 crypto/sha1 crypto/sha256 crypto/sha512 crypto/subtle go/ast go/scanner go/token net/netip net/url`)

// harmlessAlone are such packages, without those below them.
var harmlessAlone = strings.Fields("io log mime net/mail")

// harmlessFunctions are the starts of such functions' names in other packages.
var harmlessFunctions = strings.Fields(`net.JoinHostPort net.ParseCIDR net.ParseIP net.SplitHostPort os.Exit os.Getenv os.LookupEnv
	(*testing.F).Add (*testing.F).Fuzz (*testing.M).Run (*testing.T).Run (*testing.T).Parallel testing.Short testing.Verbose
	(*testing.common).Error (*testing.common).Fail (*testing.common).Fatal (*testing.common).Helper (*testing.common).Log
	(*testing.common).Name (*testing.common).Skip (*testing.F).Fail (*testing.F).Helper (*testing.F).Skip`)

// Check returns an error that names a possible effect of the calls, or nil if they can have none.
func Check(program *load.Program, calls []outcome.Call) error {
	v := visitor{program: program, functions: map[*ssa.Function]bool{}}
	for _, call := range calls {
		v.function(call.Function)
		v.function(call.Function.Pkg.Func("init"))
		for _, t := range call.TypeArguments {
			v.boxed(t)
		}
		if script.IsFuzz(call) {
			v.tests(call.Function.Pkg)
		}
	}
	if v.culprit != "" {
		return fmt.Errorf("it was not run, since %s may have an effect outside the process", v.culprit)
	}
	return nil
}

type visitor struct {
	program   *load.Program
	functions map[*ssa.Function]bool
	types     typeutil.Map
	// culprit is the first thing found that is not known to be harmless.
	culprit string
}

func isHarmless(path string) bool {
	isBelow := func(root string) bool { return path == root || strings.HasPrefix(path, root+"/") }
	return slices.ContainsFunc(harmless, isBelow) || slices.Contains(harmlessAlone, path)
}

// tests visits what a test binary runs before a fuzz target.
func (v *visitor) tests(p *ssa.Package) {
	halves, areKnown := v.program.Tests(p)
	if !areKnown {
		v.culprit = "a test file that was not read"
	}
	for _, half := range halves {
		v.function(half.Func("init"))
		v.function(half.Func("TestMain"))
	}
}

func (v *visitor) function(f *ssa.Function) {
	if f == nil || v.functions[f] || v.culprit != "" {
		return
	}
	v.functions[f] = true
	home := f.Pkg
	if f.Origin() != nil {
		home = f.Origin().Pkg
	}
	if home != nil && v.program.IsStandard(home.Pkg.Path()) {
		v.standard(f, home)
		return
	}
	if home != nil {
		home.Build()
	}
	if f.Blocks == nil {
		v.culprit = f.String()
	}
	for _, block := range f.Blocks {
		for _, instruction := range block.Instrs {
			v.instruction(instruction)
		}
	}
}

func (v *visitor) standard(f *ssa.Function, home *ssa.Package) {
	isListed := slices.ContainsFunc(harmlessFunctions, func(start string) bool { return strings.HasPrefix(f.String(), start) })
	if !isListed && !isHarmless(home.Pkg.Path()) && f != home.Func("init") {
		v.culprit = f.String()
	}
	for _, t := range f.TypeArgs() {
		v.boxed(t)
	}
}

func (v *visitor) instruction(instruction ssa.Instruction) {
	if box, isBox := instruction.(*ssa.MakeInterface); isBox {
		v.boxed(box.X.Type())
	}
	for _, operand := range instruction.Operands(nil) {
		switch value := (*operand).(type) {
		case *ssa.Function:
			v.function(value)
		case *ssa.Global:
			// It could hold a function or an interface that no visited code has made.
			path := value.Pkg.Pkg.Path()
			if v.program.IsStandard(path) && !isHarmless(path) && v.culprit == "" {
				v.culprit = value.String()
			}
		}
	}
}

// boxed visits the methods of a type, and of all that reflection can reach from it.
func (v *visitor) boxed(t types.Type) {
	t = types.Unalias(t)
	if v.types.Set(t, true) != nil || types.IsInterface(t) || v.culprit != "" {
		return
	}
	switch t := t.(type) {
	case *types.Named:
		v.methods(t)
		v.boxed(t.Underlying())
	case *types.Struct:
		for field := range t.Fields() {
			v.boxed(field.Type())
		}
	case *types.Signature:
		for result := range t.Results().Variables() {
			v.boxed(result.Type())
		}
	case *types.Map:
		v.boxed(t.Key())
		v.boxed(t.Elem())
	case interface{ Elem() types.Type }:
		v.boxed(t.Elem())
	}
}

func (v *visitor) methods(t *types.Named) {
	for selection := range v.program.SSA.MethodSets.MethodSet(types.NewPointer(t)).Methods() {
		method := v.program.SSA.MethodValue(selection)
		if method == nil { // the receiver has type parameters
			method = v.program.SSA.FuncValue(selection.Obj().(*types.Func).Origin())
		}
		v.function(method)
		v.boxed(selection.Type())
	}
}
