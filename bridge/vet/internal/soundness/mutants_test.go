package soundness

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
)

// maxLetters keeps the texts of four letters in the thousands.
const maxLetters = 6

var (
	packageClause = regexp.MustCompile(`(?m)^package \w+$`)
	// roundStart matches where a loop may start another round.
	roundStart = regexp.MustCompile(`(?m)^(\t+for\b.*\{$)|(goto )`)
)

// neighbours are the operators that a slip of the pen makes of each.
var neighbours = map[token.Token]string{
	token.LSS: "<= !=", token.LEQ: "< ==", token.GTR: ">= !=", token.GEQ: "> ==", token.EQL: "!=", token.NEQ: "==",
	token.LAND: "||", token.LOR: "&&", token.ADD: "-", token.SUB: "+",
}

// A declaration is a function with its source.
type declaration struct {
	*ast.FuncDecl
	file, text string
}

// inOnePackage returns files as parts of package p, and their functions.
func inOnePackage(t *testing.T, pattern string) (fixture.Files, []declaration) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	files := fixture.Files{}
	var declarations []declaration
	for _, path := range paths {
		name := filepath.Base(filepath.Dir(path)) + "_" + filepath.Base(path)
		files[name] = packageClause.ReplaceAllString(read(t, path), "package p")
		file, err := parser.ParseFile(token.NewFileSet(), name, files[name], parser.SkipObjectResolution)
		require.NoError(t, err)
		for _, decl := range file.Decls {
			if f, isFunction := decl.(*ast.FuncDecl); isFunction {
				declarations = append(declarations, declaration{f, name, files[name][f.Pos()-1 : f.End()-1]})
			}
		}
	}
	return files, declarations
}

// mutants returns the function's text with one operator, constant or step changed.
func (d declaration) mutants() []string {
	var texts []string
	replace := func(from token.Pos, length int, with string) {
		start := int(from - d.Pos())
		texts = append(texts, d.text[:start]+with+d.text[start+length:])
	}
	ast.Inspect(d.Body, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BinaryExpr:
			for operator := range strings.FieldsSeq(neighbours[node.Op]) {
				replace(node.OpPos, len(node.Op.String()), operator)
			}
		case *ast.BasicLit:
			if n, err := strconv.Atoi(node.Value); err == nil {
				replace(node.Pos(), len(node.Value), strconv.Itoa(n+1))
				replace(node.Pos(), len(node.Value), strconv.Itoa(max(n-1, 0)))
			}
			if node.Kind == token.CHAR {
				replace(node.Pos(), len(node.Value), "'a'")
			}
			if node.Kind == token.STRING {
				replace(node.Pos(), len(node.Value), `"a"`)
			}
		case *ast.IncDecStmt:
			replace(node.TokPos, len("++"), node.Tok.String()[:1]+"= 2")
		}
		return true
	})
	return texts
}

// letters returns the texts that a function mentions, and three others.
func letters(random *rand.Rand, text string) []string {
	found := map[string]bool{}
	for _, quoted := range regexp.MustCompile("'[^']+'|\"[^\"% ]+\"|`[^`]+`").FindAllString(text, -1) {
		if letter, err := strconv.Unquote(quoted); err == nil {
			found[letter] = true
		}
	}
	list := slices.Sorted(maps.Keys(found))
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return append(list[:min(len(list), maxLetters-3)], "a", "\x01", pick(random, []string{"\xff", "é", " ", "0", "."}))
}

// subject names a function after a suffix was added to its name.
func (d declaration) subject(suffix string, letters []string) subject {
	name := d.Name.Name + suffix
	switch {
	case d.Recv != nil:
		receiver := types.ExprString(d.Recv.List[0].Type)
		base, _, _ := strings.Cut(strings.TrimPrefix(receiver, "*"), "[")
		return subject{base + "." + name, "(" + strings.Replace(receiver, "[T]", "[int]", 1) + ")." + name, letters}
	case d.Type.TypeParams != nil:
		return subject{name, name + "[int]", letters}
	}
	return subject{name, name, letters}
}

func (d declaration) rename(text, suffix string) string {
	return regexp.MustCompile(`([^.\w])`+d.Name.Name+`([(\[])`).ReplaceAllString(text, "${1}"+d.Name.Name+suffix+"$2")
}

// compiles checks a mutant in place of its original.
func (d declaration) compiles(imports types.Importer, files fixture.Files, mutant string) bool {
	fset := token.NewFileSet()
	var parsed []*ast.File
	for name, text := range files {
		file, err := parser.ParseFile(fset, name, strings.Replace(text, d.text, mutant, 1), parser.SkipObjectResolution)
		if err != nil {
			return false
		}
		parsed = append(parsed, file)
	}
	_, err := (&types.Config{Importer: imports}).Check("p", fset, parsed, nil)
	return err == nil
}

type importer struct{ *ssa.Program }

func (i importer) Import(path string) (*types.Package, error) {
	return i.ImportedPackage(path).Pkg, nil
}

// A mutant is decided itself, and also through a copy of each fuzz target that calls it.
func TestMutants(t *testing.T) {
	t.Parallel()
	for name, pattern := range map[string]string{"cases": "../../testdata/cases/*/*.go", "scanners": "../../testdata/scanners/*.go"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			judgeMutants(t, pattern)
		})
	}
}

func judgeMutants(t *testing.T, pattern string) {
	t.Helper()
	random := rand.New(rand.NewPCG(*seed, 1))
	originals, declarations := inOnePackage(t, pattern)
	imports := importer{fixture.Load(t, originals.Write(t), ".").SSA}
	files := maps.Clone(originals)
	sources := map[string]string{}
	var subjects []subject
	for i := 0; len(subjects) < *draws; i++ {
		d, suffix := pick(random, declarations), fmt.Sprint("Mutant", i)
		mutants := d.mutants()
		if len(mutants) == 0 || !d.Name.IsExported() {
			continue
		}
		mutant := pick(random, mutants)
		if !d.compiles(imports, originals, mutant) {
			continue
		}
		mutant = d.rename(mutant, suffix)
		add := func(to declaration, text string) {
			s := to.subject(suffix, letters(random, mutant+text))
			subjects = append(subjects, s)
			sources[s.name] = mutant + "\n" + text
			files[to.file] += "\n" + text + "\n"
		}
		add(d, mutant)
		for _, target := range declarations {
			calling := d.rename(target.text, suffix)
			if strings.HasPrefix(target.Name.Name, "Fuzz") && target != d && calling != target.text && d.Recv == nil {
				add(target, target.rename(calling, suffix))
			}
		}
	}
	fuelled := fixture.Files{}
	for name, text := range files {
		fuelled[name] = roundStart.ReplaceAllString(text, "$1 burn(); $2")
	}
	claims := map[string]claim{}
	for name, a := range consult(t, fuelled, subjects) {
		claims[name] = claim{sources[name], a.Failure}
	}
	assert.Positive(t, judge(t, files, claims), "without a proof, nothing was tested")
}
