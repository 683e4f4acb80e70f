// Package sandbox runs a program so that it can have no effect outside its own process.
//
// On Linux for amd64 and arm64, a seccomp filter lets the program compute, start threads, read files
// and write to the pipes that it was given. Any other system call ends it before the call is made.
// The filter is in place before the program's first instruction, so it covers initialisers, assembly and C.
// It guards against accidents, and is no defence against code that attacks the kernel.
//
// Elsewhere [Confines] is false, and only the limit on time holds.
package sandbox

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"strings"
	"time"
)

const (
	// wallLimit ends a program that nothing else does. It is generous, so that a busy machine changes no verdict.
	wallLimit = 30 * time.Second
	// outputLimit is how much of the end of each stream is kept.
	outputLimit = 1 << 20
)

// Command is a program to run.
type Command struct {
	Path      string
	Arguments []string
	Dir       string
	Input     string
}

// Result is how a run went.
type Result struct {
	Stdout, Stderr string
	// Stopped is set if the program was about to have an outside effect.
	Stopped bool
	// Exhausted is set if it ran out of time or memory.
	Exhausted bool
}

// Run runs a program to its end. Its exit status is no error.
func Run(ctx context.Context, c Command) (Result, error) {
	limited, cancel := context.WithTimeout(ctx, wallLimit)
	defer cancel()
	var stdout, stderr tail
	process := exec.CommandContext(limited, c.Path, c.Arguments...)
	process.Dir = c.Dir
	process.Env = append(os.Environ(), "GOTRACEBACK=single", "PWD="+c.Dir)
	process.Stdin = strings.NewReader(c.Input)
	process.Stdout = &stdout
	process.Stderr = &stderr
	if Confines() {
		confine(process)
	}
	err := process.Start()
	if err == nil {
		go whenIdle(limited, process.Process.Pid, cancel)
		err = process.Wait()
	}
	if ctx.Err() != nil {
		return Result{}, ctx.Err()
	}
	var exit *exec.ExitError
	if err != nil && !errors.As(err, &exit) {
		return Result{}, err
	}
	result := Result{Stdout: string(stdout), Stderr: string(stderr)}
	if exit != nil {
		result.Stopped = bytes.Contains(stderr, []byte("SIGSYS: bad system call")) || wasStopped(exit.ProcessState)
		result.Exhausted = !result.Stopped && (!exit.Exited() || ranOutOfMemory(result.Stderr))
	}
	return result, nil
}

func ranOutOfMemory(stderr string) bool {
	for _, words := range []string{"out of memory", "cannot allocate memory", "fatal error: stack overflow"} {
		if strings.Contains(stderr, words) {
			return true
		}
	}
	return false
}

// tail is a writer that keeps at least the last outputLimit bytes.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	*t = append(*t, p...)
	if len(*t) > 2*outputLimit {
		*t = bytes.Clone((*t)[len(*t)-outputLimit:])
	}
	return len(p), nil
}
