package run

import (
	"archive/zip"
	"go/types"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/sandbox"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

const source = `package p

import (
	"encoding/binary"
	"os"
	"time"
)

type cursor struct {
	text  string
	at    uint8
	table [3]int
}

var reflect, strconv = 0, 0

func (c *cursor) peek() byte { return c.text[int(c.at)+c.table[2]] }

func alias(a, b []byte) int { a[1] = 0; return 1 / int(b[0]) }

func last[T any](list ...T) T { return list[len(list)-1] }

func word(b []byte) uint16 { return binary.BigEndian.Uint16(b) }

func pretend(p *cursor, s string) byte {
	if s == "" { panic("runtime error: index out of range") }; return s[p.at]
}

func hang() { time.Sleep(time.Hour) }

func save(name string) byte {
	os.WriteFile(name, nil, 0o600)
	return name[len(name)]
}
`

const tests = `package p

import (
	"os"
	"testing"
)

func FuzzSize(f *testing.F) {
	limit, err := os.ReadFile("testdata/limit")
	if err != nil {
		f.Fatal(err)
	}
	f.Add([]byte("a failing seed"), 'x', byte(0), 1.5, true)
	f.Fuzz(func(t *testing.T, b []byte, r rune, c byte, x float64, is bool) {
		if len(b) > len(limit) {
			t.Errorf("%q %d %d %v %v", b, r, c, x, is)
		}
		_ = b[0]
	})
}
`

func newRunner(t *testing.T, dir, pattern string) (*Runner, *load.Package) {
	t.Helper()
	program := fixture.Load(t, dir, pattern)
	runner := New(program, program.Packages[0])
	t.Cleanup(func() {
		assert.NoError(t, runner.Close())
		assert.NoDirExists(t, runner.scratch)
	})
	return runner, program.Packages[0]
}

func TestRunsCallsAndFuzzTargets(t *testing.T) {
	t.Parallel()
	dir := fixture.Files{"p.go": source, "p_test.go": tests, "testdata/limit": "ab"}.Write(t)
	runner, pkg := newRunner(t, dir, ".")
	call := func(name string, arguments ...outcome.Value) script.Script {
		return script.Script{fixture.Call(t, pkg, name, arguments...)}
	}
	first := func(kind outcome.Kind, line string, scripts ...script.Script) (Failure, error) {
		return runner.First(t.Context(), Expected{kind, fixture.Place(t, pkg, line)}, scripts...)
	}
	table := &outcome.Array{Len: 3, Elements: map[int]outcome.Value{2: fixture.Int(-300)}}
	peek := call("cursor.peek", fixture.Object(outcome.String("\xff\n "), fixture.Int(255), table))

	t.Run("unexported fields", func(t *testing.T) {
		failure, err := first(outcome.Index, "peek()", call("cursor.peek", fixture.Object(outcome.String("a"))), peek)
		require.NoError(t, err)
		assert.Equal(t, Failure{peek, "index out of range [-45]", fixture.Place(t, pkg, "peek()")}, failure)
	})
	t.Run("slices that share memory", func(t *testing.T) {
		whole := fixture.Bytes("ab")
		_, err := first(outcome.Division, "func alias", call("alias", whole, fixture.Bytes("b")))
		assert.ErrorIs(t, err, ErrNotConfirmed)
		_, err = first(outcome.Division, "func alias", call("alias", whole, outcome.Slice{Array: whole.Array, Offset: 1, Len: 1, Cap: 1}))
		assert.NoError(t, err)
	})
	t.Run("generic and variadic", func(t *testing.T) {
		s := call("last", nil)
		s[0].TypeArguments = []types.Type{types.Typ[types.Int]}
		_, err := first(outcome.Index, "func last", s)
		assert.NoError(t, err)
		assert.Len(t, runner.harnesses, 1, "this instance was foreseen")
		s[0].TypeArguments = []types.Type{pkg.Functions[0].SSA.Signature.Recv().Type()}
		_, err = first(outcome.Index, "func last", s)
		assert.NoError(t, err)
	})
	t.Run("in another package", func(t *testing.T) {
		files := runner.program.SSA.Fset
		callee, _, _ := types.LookupFieldOrMethod(runner.program.SSA.ImportedPackage("encoding/binary").Var("BigEndian").Type(), true, nil, "Uint16")
		place := files.Position(callee.Pos())
		place.Line++
		failure, err := runner.First(t.Context(), Expected{outcome.Index, place}, call("word", nil))
		require.NoError(t, err)
		assert.Equal(t, fixture.Place(t, pkg, "func word"), failure.Place)
	})
	t.Run("other failures do not count", func(t *testing.T) {
		_, err := first(outcome.Index, "return s[p.at]", call("pretend", nil, nil), call("pretend", nil, outcome.String("a")), peek)
		assert.ErrorIs(t, err, ErrNotConfirmed)
		_, err = first(outcome.Bounds, "peek()", peek)
		assert.ErrorIs(t, err, ErrNotConfirmed)
	})
	t.Run("outside effects", func(t *testing.T) {
		save := call("save", outcome.String(filepath.Join(dir, "saved")))
		_, err := first(outcome.Index, "name[len(name)]", save)
		assert.ErrorContains(t, err, "os.WriteFile")
		_, err = first(outcome.Index, "peek()", save, peek)
		assert.NoError(t, err, "the batch goes on")
		assert.NoFileExists(t, filepath.Join(dir, "saved"))
	})
	t.Run("a hang", func(t *testing.T) {
		if !sandbox.Confines() {
			t.Skip("only the sandbox ends it soon")
		}
		_, err := first(outcome.Index, "peek()", call("hang"), peek)
		assert.ErrorIs(t, err, ErrExhausted, "the batch ends")
	})
	t.Run("fuzz target", func(t *testing.T) {
		if !sandbox.Confines() {
			t.Skip("a target that reads files needs the sandbox")
		}
		passing := call("FuzzSize", fixture.Bytes("ab"))
		failing := call("FuzzSize", fixture.Bytes("ab\xff"), fixture.Int(-1), fixture.Int(200))
		_, err := runner.First(t.Context(), Expected{}, passing)
		assert.ErrorIs(t, err, ErrNotConfirmed)
		failure, err := runner.First(t.Context(), Expected{}, passing, failing)
		require.NoError(t, err)
		assert.Equal(t, Failure{Script: failing, Message: `"ab\xff" -1 200 0 false`}, failure)
		failure, err = runner.First(t.Context(), Expected{}, call("FuzzSize"))
		require.NoError(t, err)
		assert.Equal(t, "panic: runtime error: index out of range [0] with length 0", failure.Message)
	})
}

// The module has no go.mod, as old ones do, and a test that must not be built.
func TestRunsAModuleInTheCache(t *testing.T) {
	const served = "proxy/example.com/old/@v/v1.0.0"
	dir := fixture.Files{
		"go.mod":         "module example.com/p\n\ngo 1.25\n\nrequire example.com/old v1.0.0\n",
		served + ".mod":  "module example.com/old\n",
		served + ".info": `{"Version": "v1.0.0"}`,
		served + ".zip": zipped(t, fixture.Files{
			"example.com/old@v1.0.0/old.go":      "package old\n\nfunc head(s string) byte { return s[0] }\n",
			"example.com/old@v1.0.0/old_test.go": "package old\n\nimport _ \"example.com/missing\"\n",
		}),
	}.Write(t)
	t.Setenv("GOMODCACHE", t.TempDir())
	t.Setenv("GOPROXY", "file://"+filepath.ToSlash(filepath.Join(dir, "proxy")))
	t.Setenv("GOSUMDB", "off")
	t.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -mod=mod -modcacherw")

	runner, pkg := newRunner(t, dir, "example.com/old")
	failure, err := runner.First(t.Context(), Expected{outcome.Index, fixture.Place(t, pkg, "s[0]")}, script.Script{fixture.Call(t, pkg, "head")})
	require.NoError(t, err)
	assert.Equal(t, "index out of range [0] with length 0", failure.Message)
	entries, err := os.ReadDir(pkg.Dir)
	require.NoError(t, err)
	assert.Len(t, entries, 2)
}

func zipped(t *testing.T, files fixture.Files) string {
	t.Helper()
	var archive strings.Builder
	writer := zip.NewWriter(&archive)
	for name, text := range files {
		file, err := writer.Create(name)
		require.NoError(t, err)
		_, err = file.Write([]byte(text))
		require.NoError(t, err)
	}
	require.NoError(t, writer.Close())
	return archive.String()
}

func TestRunsTheStandardLibrary(t *testing.T) {
	t.Parallel()
	runner, pkg := newRunner(t, t.TempDir(), "encoding/hex")
	want := Expected{outcome.Index, fixture.Place(t, pkg, "dst[j] = hextable")}
	failure, err := runner.First(t.Context(), want, script.Script{fixture.Call(t, pkg, "Encode", nil, fixture.Bytes("a"))})
	require.NoError(t, err)
	assert.Equal(t, "index out of range [0] with length 0", failure.Message)
}
