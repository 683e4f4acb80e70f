// Package contest runs solver commands on the same files, one right after the
// other so that they meet the same machine, and reports how they compare.
package contest

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

// A Contest is filled in by Enter, Find and Run, in that order.
type Contest struct {
	Limit   time.Duration
	Jobs    int
	Solvers []Solver
	Files   []File

	root string
}

// A Solver is called with a file name after its command.
type Solver struct {
	Name    string
	Command []string
}

// A File has a run for each solver.
type File struct {
	Path string // from the folder, with slashes
	Runs []Run
}

// A Run is how one solver did on one file.
type Run struct {
	Answer    string // sat, unsat, unknown, timeout or error
	Time      time.Duration
	Megabytes int64 // 0 where the system does not tell
}

// Solved reports whether the run gave a verdict.
func (r Run) Solved() bool { return r.Answer == "sat" || r.Answer == "unsat" }

// Family returns the folder of the file that is right below the root.
func (f File) Family() string {
	if family, _, ok := strings.Cut(f.Path, "/"); ok {
		return family
	}
	return "."
}

// Enter adds a solver.
func (c *Contest) Enter(name string, command []string) error {
	if len(command) == 0 {
		return fmt.Errorf("solver %q has no command: write NAME=COMMAND", name)
	}
	if _, err := exec.LookPath(command[0]); err != nil {
		return fmt.Errorf("solver %q: %w", name, err)
	}
	c.Solvers = append(c.Solvers, Solver{name, command})
	return nil
}

// Find lists the .smt2 files below root.
func (c *Contest) Find(root string) error {
	c.root = root
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && filepath.Ext(path) == ".smt2" {
			path, err = filepath.Rel(root, path)
			c.Files = append(c.Files, File{Path: filepath.ToSlash(path)})
		}
		return err
	})
	if err == nil && len(c.Files) == 0 {
		return fmt.Errorf("no .smt2 file in %s", root)
	}
	return err
}

// Run runs every solver on every file, and tells progress how many files are done.
func (c *Contest) Run(ctx context.Context, progress func(done int)) error {
	var mu sync.Mutex
	var workers sync.WaitGroup
	started, done := 0, 0
	next := func(finished int) *File {
		mu.Lock()
		defer mu.Unlock()
		done += finished
		progress(done)
		if started == len(c.Files) || ctx.Err() != nil {
			return nil
		}
		started++
		return &c.Files[started-1]
	}
	for range c.Jobs {
		workers.Go(func() {
			for file := next(0); file != nil; file = next(1) {
				for _, s := range c.Solvers {
					file.Runs = append(file.Runs, c.attempt(ctx, s, filepath.Join(c.root, file.Path)))
				}
			}
		})
	}
	workers.Wait()
	return ctx.Err()
}

func (c *Contest) attempt(ctx context.Context, s Solver, path string) Run {
	ctx, cancel := context.WithTimeout(ctx, c.Limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, s.Command[0], slices.Concat(s.Command[1:], []string{path})...)
	cmd.WaitDelay = time.Second // a wrapper script's children may hold the pipe open
	start := time.Now()
	output, _ := cmd.Output() // solvers differ in their exit status; the answer is what counts
	run := Run{Answer: firstAnswer(string(output)), Time: min(time.Since(start), c.Limit), Megabytes: peakMegabytes(cmd.ProcessState)}
	if ctx.Err() != nil {
		run.Answer = "timeout"
	}
	return run
}

func firstAnswer(output string) string {
	for line := range strings.Lines(output) {
		switch line = strings.TrimSpace(line); line {
		case "success", "unsupported":
		case "sat", "unsat", "unknown":
			return line
		default:
			return "error"
		}
	}
	return "error"
}

// Disagreements returns an error for each file that one solver calls sat and another unsat.
func (c *Contest) Disagreements() error {
	var all []error
	for _, f := range c.Files {
		yes := slices.IndexFunc(f.Runs, func(r Run) bool { return r.Answer == "sat" })
		no := slices.IndexFunc(f.Runs, func(r Run) bool { return r.Answer == "unsat" })
		if yes >= 0 && no >= 0 {
			all = append(all, fmt.Errorf("%s: %s says sat, %s says unsat", f.Path, c.Solvers[yes].Name, c.Solvers[no].Name))
		}
	}
	return errors.Join(all...)
}
