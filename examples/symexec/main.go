// Symexec is a symbolic executor for a subset of Go. It looks for an argument
// that makes a function of targets.go panic, and calls the function to confirm it.
//
// The subset has strings, ints and bools, assignments, if and return, slicing
// and indexing, and the functions in library.go. Ints are taken never to overflow.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
)

//go:embed targets.go
var source string

var compiled = map[string]func(string) string{"unquote": unquote, "rangeSize": rangeSize, "extension": extension}

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer) error {
	p, err := load("targets.go", source)
	if err != nil {
		return err
	}
	for _, f := range p.funcs {
		name := f.Name.Name
		found, err := p.findPanic(ctx, f)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if found == nil {
			fmt.Fprintf(w, "%s never panics\n", name)
			continue
		}
		cause := panicOf(compiled[name], found.input)
		if cause == nil {
			return fmt.Errorf("%s(%q) was to panic, and did not", name, found.input)
		}
		fmt.Fprintf(w, "%s(%q) panics on line %d; calling it confirms: %v\n", name, found.input, found.line, cause)
	}
	return nil
}

func panicOf(f func(string) string, input string) (cause any) {
	defer func() { cause = recover() }()
	f(input)
	return nil
}

// A program is a file that has passed the type checker.
type program struct {
	files *token.FileSet
	info  *types.Info
	funcs []*ast.FuncDecl
}

func load(name, text string) (*program, error) {
	p := &program{files: token.NewFileSet(), info: &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
	}}
	file, _, err := p.check(name, text)
	if err != nil {
		return nil, err
	}
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok {
			p.funcs = append(p.funcs, f)
		}
	}
	return p, nil
}

func (p *program) check(path, text string) (*ast.File, *types.Package, error) {
	file, err := parser.ParseFile(p.files, path, text, 0)
	if err != nil {
		return nil, nil, err
	}
	pkg, err := (&types.Config{Importer: p}).Check(path, p.files, []*ast.File{file}, p.info)
	return file, pkg, err
}

// Import implements [types.Importer], so that the example needs no Go installation to run.
func (p *program) Import(path string) (*types.Package, error) {
	text, ok := declarations[path]
	if !ok {
		return nil, fmt.Errorf("package %s is outside the subset", path)
	}
	_, pkg, err := p.check(path, text)
	return pkg, err
}
