package load

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa"
)

// maxErrors is how many of a package's errors are shown, as by the compiler.
const maxErrors = 10

// A unit is a package on its way through the type checker.
type unit struct {
	*packages.Package
	isRoot, needsBodies bool
	// done is closed once the fields below it are set.
	done  chan struct{}
	files []*ast.File
	types *types.Package
	info  *types.Info
	// errors are its own, or else those of the first import that has some.
	errors   []string
	declared []Function
}

// isOpaque reports whether following calls into a package would only lead to the kernel or to unsafe code.
func isOpaque(path string) bool {
	switch path {
	case "os", "reflect", "runtime", "syscall", "testing", "internal/poll", "internal/reflectlite":
		return true
	}
	return strings.HasPrefix(path, "runtime/") || strings.HasPrefix(path, "internal/runtime/")
}

// check checks the roots and all that they import, in parallel, and adds those that compile to the program.
func check(ctx context.Context, program *ssa.Program, roots []*packages.Package) map[*packages.Package]*unit {
	units := map[*packages.Package]*unit{}
	var ordered []*unit
	for p := range packages.Postorder(roots) {
		units[p] = &unit{Package: p, done: make(chan struct{})}
		ordered = append(ordered, units[p])
	}
	for _, p := range roots {
		units[p].isRoot = true
		units[p].needsBodies = true
	}
	for _, u := range slices.Backward(ordered) {
		for _, imported := range u.Imports {
			if u.needsBodies && !isOpaque(imported.PkgPath) {
				units[imported].needsBodies = true
			}
		}
	}
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	var group sync.WaitGroup
	for _, u := range ordered {
		group.Go(func() {
			defer close(u.done)
			inherited := u.awaitImports(units)
			cores <- struct{}{}
			defer func() { <-cores }()
			if ctx.Err() == nil {
				u.check(program.Fset, units, inherited)
			}
		})
	}
	group.Wait()
	for _, u := range ordered {
		if ctx.Err() == nil {
			u.create(program)
		}
	}
	return units
}

// awaitImports returns the errors of the first import that has some.
func (u *unit) awaitImports(units map[*packages.Package]*unit) (inherited []string) {
	for _, path := range slices.Sorted(maps.Keys(u.Imports)) {
		imported := units[u.Imports[path]]
		<-imported.done
		if inherited == nil {
			inherited = imported.errors
		}
	}
	return inherited
}

func (u *unit) check(fset *token.FileSet, units map[*packages.Package]*unit, inherited []string) {
	if u.PkgPath == "unsafe" {
		u.types = types.Unsafe
		return
	}
	u.parse(fset)
	if u.errors == nil {
		for _, err := range u.Errors {
			u.errors = append(u.errors, strings.TrimPrefix(err.Error(), "-: "))
		}
	}
	if u.errors == nil {
		u.errors = inherited
	}
	if u.errors == nil {
		u.checkTypes(fset, units)
	}
	if !u.needsBodies {
		u.files = nil
	}
}

func (u *unit) parse(fset *token.FileSet) {
	for _, name := range u.CompiledGoFiles {
		file, err := parser.ParseFile(fset, name, nil, parser.SkipObjectResolution)
		var inSyntax scanner.ErrorList
		switch {
		case errors.As(err, &inSyntax):
			for _, err := range inSyntax {
				u.addError(err)
			}
		case err != nil:
			u.addError(err)
		default:
			u.files = append(u.files, file)
		}
	}
}

func (u *unit) addError(err error) {
	if len(u.errors) < maxErrors {
		u.errors = append(u.errors, err.Error())
	}
}

type importer func(path string) (*types.Package, error)

func (f importer) Import(path string) (*types.Package, error) { return f(path) }

func (u *unit) checkTypes(fset *token.FileSet, units map[*packages.Package]*unit) {
	config := types.Config{IgnoreFuncBodies: !u.needsBodies, Sizes: u.TypesSizes, Error: u.addError}
	config.Importer = importer(func(path string) (*types.Package, error) {
		if path == "unsafe" {
			return types.Unsafe, nil
		}
		if u.Imports[path] == nil {
			return nil, fmt.Errorf("the go command does not list %s", path)
		}
		return units[u.Imports[path]].types, nil
	})
	if u.Module != nil {
		config.GoVersion = "go" + languageOf(u.Module)
	}
	if u.needsBodies {
		u.info = &types.Info{
			Types:        map[ast.Expr]types.TypeAndValue{},
			Defs:         map[*ast.Ident]types.Object{},
			Uses:         map[*ast.Ident]types.Object{},
			Implicits:    map[ast.Node]types.Object{},
			Instances:    map[*ast.Ident]types.Instance{},
			Selections:   map[*ast.SelectorExpr]*types.Selection{},
			FileVersions: map[*ast.File]string{},
		}
	}
	u.types, _ = config.Check(u.PkgPath, fset, u.files, u.info) // Error has collected them
}

// languageOf returns a module's version of Go, which decides whether the rounds of a loop share its variable.
func languageOf(module *packages.Module) string {
	if module.GoVersion == "" {
		return "1.16" // what the go command assumes
	}
	return module.GoVersion
}

// create hands the syntax over to the program, which drops it once the package is built.
func (u *unit) create(program *ssa.Program) {
	if u.errors == nil {
		program.CreatePackage(u.types, u.files, u.info, u.ForTest == "")
	}
	if u.isRoot {
		u.declared = u.functions(program)
	}
	u.files = nil
	u.info = nil
}
