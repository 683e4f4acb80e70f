// Package released checks that a program written against the last release still
// compiles. testdata/api.txt has a line for each fact that such a program may
// rely on, and each must still hold. At a release, run this test with -write.
// The tests of cmd/weft do the same for flags and commands, and those of bridge/smtlib for stored explanations.
package released

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	module   = "github.com/weftsolver/weft/"
	listFile = "testdata/api.txt"
)

var write = flag.Bool("write", false, "replace "+listFile+" with today's facts")

// exempt holds the starts of the facts that were never promised.
var exempt = []string{
	// Their parameters were internal, so no other module could call them.
	"strings.New func", "arith.New func",
	// Its doc says that it may gain methods.
	"theory.Host has only",
}

func TestReleasedNamesAreKept(t *testing.T) {
	var today []string
	for _, pkg := range publicPackages(t) {
		today = append(today, factsOf(pkg)...)
	}
	if *write {
		require.NoError(t, os.WriteFile(listFile, []byte(strings.Join(today, "\n")+"\n"), 0o644))
	}
	text, err := os.ReadFile(listFile)
	require.NoError(t, err)
	released := strings.Split(strings.TrimSpace(string(text)), "\n")
	for _, fact := range released {
		fact = strings.TrimSpace(fact)
		assert.True(t, slices.Contains(today, fact), "no longer true: %s", fact)
	}
}

// publicPackages reads the types that the compiler has exported, which is quicker than checking the source.
func publicPackages(t *testing.T) []*types.Package {
	t.Helper()
	var paths []string
	for _, path := range goList(t, "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, module+"...") {
		if !strings.Contains(path+"/", "/internal/") {
			paths = append(paths, path)
		}
	}
	files := map[string]string{}
	for _, line := range goList(t, append([]string{"-export", "-f", "{{.ImportPath}} {{.Export}}"}, paths...)...) {
		path, file, _ := strings.Cut(line, " ")
		files[path] = file
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(files[path]) }
	exports := importer.ForCompiler(token.NewFileSet(), "gc", open)
	var packages []*types.Package
	for _, path := range paths {
		pkg, err := exports.Import(path)
		require.NoError(t, err)
		packages = append(packages, pkg)
	}
	return packages
}

func goList(t *testing.T, args ...string) []string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...)
	command.Stderr = t.Output()
	out, err := command.Output()
	require.NoError(t, err)
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

func factsOf(pkg *types.Package) []string {
	var facts []string
	for _, name := range pkg.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		for _, fact := range describe(pkg.Scope().Lookup(name)) {
			facts = append(facts, pathOf(pkg)+"."+name+" "+fact)
		}
	}
	return slices.DeleteFunc(facts, func(fact string) bool {
		return slices.ContainsFunc(exempt, func(start string) bool { return strings.HasPrefix(fact, start) })
	})
}

func pathOf(pkg *types.Package) string { return strings.TrimPrefix(pkg.Path(), module) }

func describe(object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		sort := spell(object.Type())
		if sort == "theory/term.Op" || object.Name() == "Version" { // their docs let the values change
			return []string{"const " + sort}
		}
		return []string{"const " + sort + " = " + object.Val().ExactString()}
	case *types.Var:
		return []string{"var " + spell(object.Type())}
	case *types.TypeName:
		return append(describeType(object.Type()), describeMethods(object.Type())...)
	}
	return []string{spell(object.Type())}
}

func describeType(t types.Type) []string {
	var facts []string
	if named, ok := t.(*types.Named); ok && named.TypeParams().Len() > 0 {
		facts = append(facts, "takes "+spellTypeParameters(named.TypeParams()))
	}
	if types.Comparable(t) {
		facts = append(facts, "is comparable")
	}
	switch under := t.Underlying().(type) {
	case *types.Struct:
		facts = append(facts, "is a struct")
		for field := range under.Fields() {
			if field.Exported() {
				facts = append(facts, "has field "+field.Name()+" "+spell(field.Type()))
			}
		}
	case *types.Interface:
		facts = append(facts, "is an interface")
		var names []string
		for method := range under.Methods() {
			names = append(names, method.Name())
		}
		if len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return !token.IsExported(name) }) {
			facts = append(facts, "has only "+strings.Join(names, ", ")) // others implement it
		}
	default:
		facts = append(facts, "is "+spell(under))
	}
	return facts
}

// describeMethods lists the method of a value for its pointer too, so that it may move from there to the value.
func describeMethods(t types.Type) []string {
	var facts []string
	add := func(what string, receiver types.Type) {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				facts = append(facts, what+method.Obj().Name()+" "+spell(method.Type()))
			}
		}
	}
	add("has method ", t)
	add("has pointer method ", types.NewPointer(t))
	return facts
}

// spell leaves out the names of a function's parameters, which no caller depends on.
func spell(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, pathOf)
	}
	params := spellTuple(signature.Params())
	if signature.Variadic() {
		params += "..."
	}
	return fmt.Sprintf("func%s(%s) (%s)", spellTypeParameters(signature.TypeParams()), params, spellTuple(signature.Results()))
}

func spellTuple(tuple *types.Tuple) string {
	var parts []string
	for v := range tuple.Variables() {
		parts = append(parts, spell(v.Type()))
	}
	return strings.Join(parts, ", ")
}

func spellTypeParameters(list *types.TypeParamList) string {
	var text string
	for param := range list.TypeParams() {
		text += "[" + param.Obj().Name() + " " + spell(param.Constraint()) + "]"
	}
	return text
}
