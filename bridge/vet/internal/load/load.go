// Package load turns patterns of Go packages into SSA, and lists the functions to decide.
//
// It keeps the work small in three ways. Test files are read only where they hold a fuzz target.
// The packages that talk to the operating system are checked without their functions' bodies, as
// is all that only they import. And no SSA is built until someone calls Build on a package.
package load

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa"
)

// LooseFiles is the path of a package that was named by its files.
const LooseFiles = "command-line-arguments"

// Config says what to load.
type Config struct {
	// Dir is where the go command runs; empty means the current directory.
	Dir      string
	Patterns []string
	// BuildFlags are given to the go command.
	BuildFlags []string
	Mode       ssa.BuilderMode
}

// Program is the result of loading.
type Program struct {
	Config
	SSA *ssa.Program
	// Packages are those that match the patterns and compile, sorted by path.
	Packages []*Package
	// Errors are the messages for those that do not compile.
	Errors []string

	standard map[string]bool
	// tests files both halves of a package's tests, the internal and the external one, under each of them.
	// A half that does not compile is nil.
	tests map[*ssa.Package][]*ssa.Package
}

// IsStandard reports whether a path is that of a loaded package of the Go distribution.
func (p *Program) IsStandard(path string) bool { return p.standard[path] }

// Tests returns the packages with test files that share a binary with a fuzz target's, and whether they all compile.
func (p *Program) Tests(of *ssa.Package) ([]*ssa.Package, bool) {
	return p.tests[of], p.tests[of] != nil && !slices.Contains(p.tests[of], nil)
}

// Package is a package that was asked for.
type Package struct {
	*packages.Package
	// Functions are in the order of the source, with the fuzz targets last.
	Functions []Function
}

// Function is a declared function or method, or a fuzz target.
type Function struct {
	// Name is Name, Type.Method or FuzzName.
	Name   string
	Place  token.Position
	IsFuzz bool
	// SSA is nil if Obstacle is set.
	SSA *ssa.Function
	// Obstacle says why there is nothing to analyse.
	Obstacle string
}

// Load loads the packages. Code that does not compile is no error here; see [Program.Errors].
func Load(ctx context.Context, config Config) (*Program, error) {
	listed, err := list(ctx, config, false)
	if err == nil && slices.ContainsFunc(listed, mentionsFuzzTarget) {
		listed, err = list(ctx, config, true)
	}
	if err != nil {
		return nil, err
	}
	plain, tests := divide(listed)
	if len(plain) == 0 {
		return nil, fmt.Errorf("no package matches %s", strings.Join(config.Patterns, " "))
	}
	roots := slices.Clone(plain)
	for _, p := range plain {
		roots = append(roots, tests[p.PkgPath]...)
	}
	goroot, err := checkPlatform(ctx, config.Dir)
	if err != nil {
		return nil, err
	}
	program := &Program{
		Config: config, SSA: ssa.NewProgram(token.NewFileSet(), config.Mode),
		standard: standardPaths(goroot, roots), tests: map[*ssa.Package][]*ssa.Package{},
	}
	units := check(ctx, program.SSA, roots)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	for _, p := range plain {
		program.add(units, p, tests[p.PkgPath])
	}
	return program, nil
}

func list(ctx context.Context, config Config, withTests bool) ([]*packages.Package, error) {
	const mode = packages.NeedName | packages.NeedFiles | packages.NeedCompiledGoFiles | packages.NeedImports |
		packages.NeedDeps | packages.NeedModule | packages.NeedTypesSizes | packages.NeedForTest
	listed, err := packages.Load(&packages.Config{
		Context: ctx, Mode: mode, Dir: config.Dir, BuildFlags: config.BuildFlags, Tests: withTests,
	}, config.Patterns...)
	if err != nil {
		// go/packages wraps the go command's own words, which are all that a user needs.
		_, said, isWrapped := strings.Cut(err.Error(), "stderr: ")
		if isWrapped {
			return nil, errors.New(strings.TrimSpace(said))
		}
	}
	return listed, err
}

// checkPlatform refuses a target on which the models of integers or of file paths would be wrong.
func checkPlatform(ctx context.Context, dir string) (goroot string, err error) {
	command := exec.CommandContext(ctx, "go", "env", "-json", "GOROOT", "GOOS", "GOARCH")
	command.Dir = dir
	text, err := command.Output()
	if err != nil {
		return "", err
	}
	var env struct{ GOROOT, GOOS, GOARCH string }
	if err := json.Unmarshal(text, &env); err != nil {
		return "", err
	}
	const bytesOfInt = 8
	if sizes := types.SizesFor("gc", env.GOARCH); sizes == nil || sizes.Sizeof(types.Typ[types.Int]) != bytesOfInt {
		return "", fmt.Errorf("GOARCH=%s is not supported: int must have 64 bits", env.GOARCH)
	}
	if env.GOOS == "windows" && runtime.GOOS != "windows" {
		return "", errors.New("GOOS=windows is supported only on Windows")
	}
	return env.GOROOT, nil
}

// standardPaths finds the packages that lie in GOROOT.
func standardPaths(goroot string, roots []*packages.Package) map[string]bool {
	paths := map[string]bool{}
	for p := range packages.Postorder(roots) {
		if p.Dir == filepath.Join(goroot, "src", p.PkgPath) {
			paths[p.PkgPath] = true
		}
	}
	return paths
}

// divide separates the packages proper from their test variants. It files those by path, if they hold a fuzz target.
func divide(listed []*packages.Package) (plain []*packages.Package, tests map[string][]*packages.Package) {
	tests = map[string][]*packages.Package{}
	slices.SortFunc(listed, func(a, b *packages.Package) int { return cmp.Compare(a.ID, b.ID) })
	for _, p := range listed {
		isTestMain := p.Name == "main" && strings.HasSuffix(p.ID, ".test")
		switch {
		case isTestMain:
		case p.ForTest == "":
			plain = append(plain, p)
		default:
			tests[p.ForTest] = append(tests[p.ForTest], p)
		}
	}
	hasTarget := func(p *packages.Package) bool { return slices.ContainsFunc(p.GoFiles, isFuzzFile) }
	maps.DeleteFunc(tests, func(_ string, halves []*packages.Package) bool { return !slices.ContainsFunc(halves, hasTarget) })
	return plain, tests
}

func (p *Program) add(units map[*packages.Package]*unit, plain *packages.Package, tests []*packages.Package) {
	if units[plain].errors != nil {
		p.addErrors(units[plain].errors)
		return
	}
	added := &Package{Package: plain, Functions: units[plain].declared}
	var halves []*ssa.Package
	for _, test := range tests {
		halves = append(halves, p.SSA.Package(units[test].types))
		// The tests of a downloaded module often need modules that nobody has asked for.
		isDownloaded := plain.Module != nil && !plain.Module.Main
		if !isDownloaded {
			p.addErrors(units[test].errors)
		}
		added.Functions = append(added.Functions, units[test].declared...)
	}
	for _, half := range halves {
		p.tests[half] = halves
	}
	p.Packages = append(p.Packages, added)
}

func (p *Program) addErrors(messages []string) {
	for _, message := range messages {
		if !slices.Contains(p.Errors, message) {
			p.Errors = append(p.Errors, message)
		}
	}
}
