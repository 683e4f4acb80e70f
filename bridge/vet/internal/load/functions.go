package load

import (
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa"
)

var (
	fuzzDeclaration = regexp.MustCompile(`(?m)^func\s+Fuzz`)
	fuzzName        = regexp.MustCompile(`^Fuzz($|\P{Ll})`)
)

func isTestFile(name string) bool { return strings.HasSuffix(name, "_test.go") }

// isFuzzFile reports whether a file is a test that may hold a fuzz target.
func isFuzzFile(name string) bool {
	if !isTestFile(name) {
		return false
	}
	text, err := os.ReadFile(name)
	return err == nil && fuzzDeclaration.Match(text)
}

func mentionsFuzzTarget(p *packages.Package) bool {
	entries, _ := os.ReadDir(p.Dir) // a package without a directory has an error of its own
	for _, entry := range entries {
		if isFuzzFile(filepath.Join(p.Dir, entry.Name())) {
			return true
		}
	}
	return false
}

// isFuzzTarget goes by the syntax, since tests that do not compile have no types.
func isFuzzTarget(decl *ast.FuncDecl) bool {
	parameters := decl.Type.Params
	if decl.Recv != nil || !fuzzName.MatchString(decl.Name.Name) || parameters.NumFields() != 1 {
		return false
	}
	written := types.ExprString(parameters.List[0].Type)
	return written == "*F" || strings.HasSuffix(written, ".F")
}

// functions lists what a package declares, or for a test variant its fuzz targets.
func (u *unit) functions(program *ssa.Program) []Function {
	var functions []Function
	for _, file := range u.files {
		for _, decl := range file.Decls {
			decl, isFunction := decl.(*ast.FuncDecl)
			if !isFunction || decl.Name.Name == "_" {
				continue
			}
			f := Function{Name: decl.Name.Name, Place: program.Fset.Position(decl.Name.Pos())}
			f.IsFuzz = isTestFile(f.Place.Filename) && isFuzzTarget(decl)
			if u.ForTest != "" && !f.IsFuzz || isFromCgo(decl) {
				continue
			}
			u.resolve(program, decl, &f)
			functions = append(functions, f)
		}
	}
	return functions
}

func isFromCgo(decl *ast.FuncDecl) bool {
	name := decl.Name.Name
	return strings.HasPrefix(name, "_cgo") || strings.HasPrefix(name, "_Cgo") || strings.HasPrefix(name, "_Cfunc_") ||
		strings.HasPrefix(name, "_C2func_") || strings.HasPrefix(name, "_Cmacro_")
}

func (u *unit) resolve(program *ssa.Program, decl *ast.FuncDecl, f *Function) {
	if u.errors != nil {
		first, _, _ := strings.Cut(u.errors[0], "\n")
		f.Obstacle = "it does not compile: " + first
		return
	}
	object := u.info.Defs[decl.Name].(*types.Func)
	f.Name = NameOf(object)
	if decl.Body == nil {
		f.Obstacle = "it has no body in Go"
		return
	}
	f.SSA = program.FuncValue(object)
}

// NameOf returns Name or Type.Method.
func NameOf(f *types.Func) string {
	receiver := Receiver(f)
	if receiver == nil {
		return f.Name()
	}
	return receiver.Obj().Name() + "." + f.Name()
}

// Receiver returns the type that declares a method, and nil for a function.
func Receiver(f *types.Func) *types.Named {
	if f.Signature().Recv() == nil {
		return nil
	}
	t := types.Unalias(f.Signature().Recv().Type())
	if pointer, isPointer := t.(*types.Pointer); isPointer {
		t = types.Unalias(pointer.Elem())
	}
	named, _ := t.(*types.Named)
	return named
}
