package released

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// layers ranks the top-level folders. Code may import its own folder and lower ones.
// The root's internal holds what theory is built on and what is built on theory, so they share a rank.
var layers = map[string]int{
	"sat": 0, "theory": 1, "internal": 1, "arith": 2, "strings": 3, "bridge": 4, "cmd": 5, "bench": 5, "examples": 5,
}

func topFolder(path string) string {
	folder, _, _ := strings.Cut(filepath.ToSlash(path), "/")
	return folder
}

func TestImportsRunOneWay(t *testing.T) {
	const root = "../.."
	imports := 0
	require.NoError(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		inModule, err := filepath.Rel(root, path)
		if err != nil {
			return err
		}
		from := topFolder(inModule)
		// Tests may drive their package from above, but the root's internal must stand alone.
		if strings.HasSuffix(path, "_test.go") && from != "internal" {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if imported, isOurs := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); isOurs {
				assert.LessOrEqual(t, layers[topFolder(imported)], layers[from], "%s imports %s", inModule, imported)
				imports++
			}
		}
		return nil
	}))
	require.Positive(t, imports)
}

// weftvet shows that the public library is enough for a verifier.
func TestVetUsesOnlyThePublicLibrary(t *testing.T) {
	imports := goList(t, "-f", `{{join .Imports "\n"}}`, module+"bridge/vet/...")
	require.NotEmpty(t, imports)
	for _, path := range imports {
		imported, isOurs := strings.CutPrefix(path, module)
		if isOurs && !strings.HasPrefix(imported+"/", "bridge/vet/") {
			assert.Equal(t, "bridge", topFolder(imported))
			assert.NotContains(t, imported+"/", "/internal/")
		}
	}
	command := goList(t, "-f", `{{join .Imports "\n"}}`, module+"cmd/weftvet")
	assert.ElementsMatch(t, []string{"flag", "fmt", "os", module + "bridge/vet", module + "internal/version"}, command)
}
