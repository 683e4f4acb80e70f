package run

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

//go:embed harness/harness.go
var harnessSource string

// The generated files name their version of Go, since the module's may be older.
// They meet through a link name, which also works for a package that cannot be imported.
const (
	languageLine = "//go:build go1.21\n\n"
	tableSource  = languageLine + `package %s

import _ "unsafe"
%s
//go:linkname weftvetFunctions weftvet.functions
func weftvetFunctions() []interface{} {
	return []interface{}{
%s	}
}
`
	entrySource = languageLine + `package %s

import (
	"os"
	_ "unsafe"
	%s
)

//go:linkname functions weftvet.functions
func functions() []any

func %s {
	Serve(functions(), os.Stdin, os.Stdout)
	os.Exit(0)
}
`
)

// A binary is the result of a build.
type binary struct {
	path string
	err  error
	// table lists the functions of a harness.
	table table
}

func (b *binary) number(call outcome.Call) int {
	return slices.Index(b.table.entries, b.table.expression(call))
}

// A table lists functions as Go expressions, for a file of the package.
type table struct {
	path    string
	entries []string
}

// alias is the name under which the table imports a package.
func alias(path string) string { return fmt.Sprintf("weftvet%x", path) }

func (t *table) expression(call outcome.Call) string { return t.noting(call, map[string]bool{}) }

// noting writes an entry, and notes the imports that it needs.
func (t *table) noting(call outcome.Call, imports map[string]bool) string {
	return script.Expression(call, func(p *types.Package) string {
		if p.Path() == t.path {
			return ""
		}
		imports[p.Path()] = true
		return alias(p.Path())
	})
}

// harness returns a binary that can make the scripts' calls. Each has all functions, the generic ones with their likely
// type arguments. So most packages need one build, which the go command has cached when nothing has changed.
func (r *Runner) harness(ctx context.Context, scripts []script.Script) (*binary, error) {
	t := table{path: r.pkg.PkgPath}
	imports := map[string]bool{}
	for _, f := range r.pkg.Functions {
		if f.SSA == nil || f.IsFuzz || f.Name == "init" {
			continue
		}
		call := outcome.Call{Function: f.SSA, TypeArguments: layout.TypeArguments(f.SSA.TypeParams())}
		if isForeseeable(call) {
			t.entries = append(t.entries, t.noting(call, imports))
		}
	}
	plain := len(t.entries)
	for _, s := range scripts {
		for _, call := range s.Calls() {
			if entry := t.noting(call, imports); !slices.Contains(t.entries, entry) {
				t.entries = append(t.entries, entry)
			}
		}
	}
	if slices.Contains(t.entries, "init") {
		return nil, errors.New("an init function cannot be called")
	}
	key := strings.Join(t.entries[plain:], "\n")
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.harnesses[key] == nil {
		r.harnesses[key] = r.build(ctx, func(b *build) error { return r.planHarness(b, t, imports) })
		r.harnesses[key].table = t
	}
	return r.harnesses[key], r.harnesses[key].err
}

// isForeseeable reports whether a call's type arguments, if it has any, are made of basic types and meet their constraints.
func isForeseeable(call outcome.Call) bool {
	if len(call.TypeArguments) == 0 {
		return true
	}
	generic := script.Object(call).Type()
	if receiver := load.Receiver(script.Object(call)); receiver != nil {
		generic = receiver.Origin()
	}
	_, err := types.Instantiate(nil, generic, call.TypeArguments, true)
	return err == nil && !slices.ContainsFunc(call.TypeArguments, func(t types.Type) bool { return !isBuiltIn(t) })
}

func isBuiltIn(t types.Type) bool {
	switch t := t.(type) {
	case *types.Slice:
		return isBuiltIn(t.Elem())
	case *types.Map:
		return isBuiltIn(t.Key()) && isBuiltIn(t.Elem())
	}
	_, isBasic := t.(*types.Basic)
	return isBasic
}

// planHarness makes the harness the package's only test. In the standard library it is a command
// instead, since a test would have much of what package testing imports compiled again.
func (r *Runner) planHarness(b *build, t table, imports map[string]bool) error {
	var importLines, entryLines strings.Builder
	for _, path := range slices.Sorted(maps.Keys(imports)) {
		fmt.Fprintf(&importLines, "import %s %q\n", alias(path), path)
	}
	for _, entry := range t.entries {
		fmt.Fprintf(&entryLines, "\t\t%s,\n", entry)
	}
	tableText := fmt.Sprintf(tableSource, r.pkg.Name, &importLines, &entryLines)
	harnessIn := func(name string) string {
		return languageLine + strings.Replace(harnessSource, "\npackage harness\n", "\npackage "+name+"\n", 1)
	}
	if r.program.IsStandard(r.pkg.PkgPath) && r.pkg.Name != "main" {
		b.verb = []string{"build"}
		b.targets = []string{r.pkg.PkgPath + "/weftvet"}
		b.files["weftvet_table.go"] = tableText
		b.files[filepath.Join("weftvet", "harness.go")] = harnessIn("main")
		b.files[filepath.Join("weftvet", "entry.go")] = fmt.Sprintf(entrySource, "main", fmt.Sprintf("_ %q", r.pkg.PkgPath), "main()")
		return nil
	}
	entries, err := os.ReadDir(r.pkg.Dir)
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), "_test.go") {
			b.files[entry.Name()] = ""
		}
	}
	added := map[string]string{
		"weftvet_table_test.go":   tableText,
		"weftvet_harness_test.go": harnessIn(r.pkg.Name + "_test"),
		"weftvet_entry_test.go":   fmt.Sprintf(entrySource, r.pkg.Name+"_test", `"testing"`, "TestMain(*testing.M)"),
	}
	maps.Copy(b.files, added)
	if r.pkg.PkgPath == load.LooseFiles {
		b.targets = slices.Clone(r.pkg.GoFiles)
		for name := range added {
			b.targets = append(b.targets, filepath.Join(r.pkg.Dir, name))
		}
	}
	return err
}

// testBinary returns the package's own tests, as they are.
func (r *Runner) testBinary(ctx context.Context) (*binary, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.tests == nil {
		r.tests = r.build(ctx, func(*build) error { return nil })
	}
	return r.tests, r.tests.err
}
