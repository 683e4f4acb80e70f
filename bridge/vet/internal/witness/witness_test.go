package witness

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/run"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

const source = `package p

func Tag(s string, n int) byte {
	if len(s) < 2 || s[0] != '<' || n == 0 { return 0 }
	return s[len(s)] // tag
}

func Grow(b []byte) []byte { if len(b) == 0 || b[0] != 'g' { return b }; return b[:len(b)+1] }

type Scanner struct { text string; at int }

func NewScanner(text string) (*Scanner, error) { return &Scanner{text: text}, nil }

func (s *Scanner) Next() byte {
	if s.text == "" || s.text[0] != '!' { return 0 }
	return s.text[s.at+1] // next
}

func (s *Scanner) Back() string { return s.text[:s.at] }

type Ring struct{ items []int }

func NewRing() *Ring { return &Ring{make([]int, 4)} }

func (r *Ring) Slot(i uint) uint { return i % uint(len(r.items)) }

type Stream struct{ held []byte }

func (s *Stream) Feed(p []byte) { s.held = append(s.held, p...) }

func (s *Stream) Drain(handle func(n int) bool) {
	if len(s.held) > 0 { handle(1); s.held = s.held[1:] }
}

func unwrap(s string) string { if s == "{" { return s[1 : len(s)-1] }; return s }

func Parse(strict bool, text []byte) string { if strict { return unwrap(string(text)) }; return "" }

func head(s string) byte { return s[0] }

func Head(s string) byte { return head(s + " ") }

var width = 1

func SetWidth(n int) { width = n }

func Columns(n int) int { return n / width }
`

func TestFindsShortCallsFromOutside(t *testing.T) {
	program := fixture.Load(t, fixture.Files{"p.go": source}.Write(t), ".")
	pkg := program.Packages[0]
	runner := run.New(program, pkg)
	defer runner.Close()
	finder := New(pkg, runner)
	call := func(name string, arguments ...outcome.Value) outcome.Call {
		return fixture.Call(t, pkg, name, arguments...)
	}
	stream := fixture.Object(fixture.Bytes("xyz"))
	for _, tt := range []struct {
		kind   outcome.Kind
		line   string
		known  script.Script
		source string
	}{
		{outcome.Index, "// tag", script.Script{call("Tag", outcome.String("<\x00\x01\xff\xfe\x02"), fixture.Int(1<<40))}, `p.Tag("<a", 1)`},
		{outcome.Bounds, "func Grow", script.Script{call("Grow", fixture.Bytes("grow"))}, `p.Grow([]byte("g")[:1:1])`},
		{outcome.Index, "// next", script.Script{call("Scanner.Next", fixture.Object(outcome.String("!ab"), fixture.Int(7)))}, `v1, _ := p.NewScanner("!"); v1.Next()`},
		{outcome.Bounds, "Back()", script.Script{call("Scanner.Back", fixture.Object(nil, fixture.Int(7)))}, `(&Scanner{at: 1}).Back()`},
		{outcome.Division, "Slot(", script.Script{call("Ring.Slot", fixture.Object(), nil)}, `new(Ring).Slot(0)`},
		{
			outcome.Bounds, "handle(1)", script.Script{call("Stream.Drain", stream, outcome.Callback{Clears: []*outcome.Pointer{stream}})},
			`v1 := new(p.Stream); v1.Feed([]byte("z")); v1.Drain(func(int) bool { *v1 = p.Stream{}; return false })`,
		},
		{outcome.Bounds, "func unwrap", script.Script{call("unwrap", outcome.String("{"))}, `p.Parse(true, []byte("{"))`},
		{outcome.Index, "func head", script.Script{call("head", nil)}, `head("")`},
		{outcome.Division, "func Columns", script.Script{call("SetWidth", nil), call("Columns", fixture.Int(5))}, `p.SetWidth(0); p.Columns(0)`},
	} {
		want := run.Expected{Kind: tt.kind, Place: fixture.Place(t, pkg, tt.line)}
		failure, err := runner.First(t.Context(), want, tt.known)
		require.NoError(t, err, tt.source)
		witness := finder.Improve(t.Context(), want, failure)
		assert.Equal(t, tt.source, witness.Source)
		assert.Equal(t, strings.Contains(tt.source, "p."), witness.IsPublic, tt.source)
		if witness.IsPublic {
			assert.NoError(t, compile(witness.Script.Last().Function.Pkg.Pkg, witness.Source))
		}
	}
}

type only struct{ *types.Package }

func (o only) Import(string) (*types.Package, error) { return o.Package, nil }

// compile checks statements as part of another package.
func compile(imported *types.Package, statements string) error {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "user.go", "package user\nimport \"p\"\nfunc _() { "+statements+" }", 0)
	if err == nil {
		_, err = (&types.Config{Importer: only{imported}}).Check("user", files, []*ast.File{file}, nil)
	}
	return err
}
