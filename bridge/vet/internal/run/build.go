package run

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/bridge/vet/internal/load"
)

// A build is one call of the go command.
type build struct {
	// scratch is the build's own directory.
	scratch       string
	command       string
	verb, targets []string
	dir           string
	env           []string
	// files holds texts by their names below packageDir. An empty one hides a file.
	files      map[string]string
	packageDir string
	// overlay maps each file to the one that is read in its place.
	overlay map[string]string
}

// build makes the package's test binary, or whatever plan turns the build into.
func (r *Runner) build(ctx context.Context, plan func(*build) error) *binary {
	b, err := r.newBuild()
	if err != nil {
		return &binary{err: err}
	}
	err = plan(b)
	if err == nil && len(b.files) > 0 {
		err = b.leaveModuleCache(ctx, r.pkg.Module)
	}
	path := filepath.Join(b.scratch, "run.exe")
	if err == nil {
		err = b.compile(ctx, path, r.program.BuildFlags)
	}
	if err != nil {
		return &binary{err: fmt.Errorf("it cannot be built: %w", err)}
	}
	return &binary{path: path}
}

func (r *Runner) newBuild() (b *build, err error) {
	if r.scratch == "" {
		r.scratch, err = os.MkdirTemp("", "weftvet")
		if err != nil {
			return nil, err
		}
	}
	b = &build{
		command: "go", verb: []string{"test", "-c", "-vet=off"}, targets: []string{r.pkg.PkgPath}, dir: r.program.Dir,
		files: map[string]string{}, packageDir: r.pkg.Dir, overlay: map[string]string{},
	}
	switch {
	case r.pkg.PkgPath == load.LooseFiles:
		b.targets = r.program.Patterns
	case strings.HasPrefix(r.pkg.PkgPath, "_/"): // outside any module
		b.dir = r.pkg.Dir
		b.targets = []string{"."}
	}
	b.scratch, err = os.MkdirTemp(r.scratch, "build")
	return b, err
}

func (b *build) compile(ctx context.Context, path string, flags []string) error {
	for name, text := range b.files {
		replacement := ""
		if text != "" {
			replacement = filepath.Join(b.scratch, "file"+strconv.Itoa(len(b.overlay)))
			if err := os.WriteFile(replacement, []byte(text), 0o600); err != nil {
				return err
			}
		}
		b.overlay[filepath.Join(b.packageDir, name)] = replacement
	}
	text, err := json.Marshal(struct{ Replace map[string]string }{b.overlay})
	if err != nil {
		return err
	}
	overlay := filepath.Join(b.scratch, "overlay.json")
	if err := os.WriteFile(overlay, text, 0o600); err != nil {
		return err
	}
	// Without debugging data, linking takes half the time.
	// The harness's link name is unknown to the linker's list for the standard library.
	own := []string{"-o", path, "-overlay", overlay, "-buildvcs=false", "-ldflags=-s -w -checklinkname=0"}
	_, err = b.goCommand(ctx, slices.Concat(b.verb, flags, own, b.targets)...)
	return err
}

// goCommand returns the output of the go command, or an error with its first message.
func (b *build) goCommand(ctx context.Context, arguments ...string) ([]byte, error) {
	command := exec.CommandContext(ctx, b.command, arguments...)
	command.Dir = b.dir
	// Its own temporary files go with ours, even if it is killed.
	command.Env = slices.Concat(command.Environ(), b.env, []string{"GOTMPDIR=" + b.scratch})
	output, err := command.Output()
	var exit *exec.ExitError
	if !errors.As(err, &exit) {
		return output, err
	}
	for line := range strings.Lines(string(exit.Stderr)) {
		if !strings.HasPrefix(line, "#") {
			return nil, errors.New(strings.TrimSpace(line))
		}
	}
	return nil, err
}
