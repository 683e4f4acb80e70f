// Weft is an SMT solver for strings and sequences.
//
// Usage:
//
//	weft [flags] [FILE...]
//
// It runs each file as an SMT-LIB 2.6 script, or with no file, standard input.
// See weft --help and docs/command.md.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"time"

	"github.com/weftsolver/weft/bridge/smtlib"
)

// The exit statuses.
const (
	exitOK          = 0
	exitError       = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// interruptsAfter is when a batch starts to catch Ctrl-C. That takes threads, which a small script need not pay for.
const interruptsAfter = 20 * time.Millisecond

func main() {
	growStack(false)
	os.Exit(run(os.Args[1:]))
}

func run(args []string) int {
	c, err := parseFlags(os.Args[0], args)
	if err != nil {
		return usageError(err)
	}
	if c.help {
		fmt.Print(usage)
		return exitOK
	}
	c.options.Progress = (c.jobs == 1 || len(c.files) == 1) && isTerminal(os.Stderr)
	interpreter, err := smtlib.New(c.options)
	if err != nil {
		return usageError(err)
	}
	if c.version {
		fmt.Println(interpreter.VersionLine())
		return exitOK
	}
	// Some of z3's clients take any text on standard error for a failure.
	if len(c.ignored) > 0 && !c.quiet && c.options.Dialect != "z3" {
		fmt.Fprintln(os.Stderr, "weft: warning: ignoring", strings.Join(c.ignored, " "))
	}
	if err := c.createOutputs(); err != nil {
		return usageError(err)
	}
	tuneCollector(c.options.Memory)
	if isBatch := len(c.files) > 1 || c.files[0] != "-"; isBatch {
		time.AfterFunc(interruptsAfter, func() { handleInterrupts(interpreter, true) })
	} else {
		go handleInterrupts(interpreter, false)
	}
	ok := runFiles(interpreter, c.files, c.jobs, os.Stdout, os.Stderr)
	if err := errors.Join(c.explanations.close(c.files), c.proofs.close(c.files)); err != nil {
		fmt.Fprintln(os.Stderr, "weft:", err)
		return exitError
	}
	if !ok {
		return exitError
	}
	return exitOK
}

func usageError(err error) int {
	_, _ = io.WriteString(os.Stderr, "weft: "+err.Error()+"\nRun weft --help for the flags.\n")
	return exitUsage
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

// handleInterrupts lets Ctrl-C end the running checks. Outside a check it ends
// the process. In a batch, where the next check starts at once, so does a quick second one.
func handleInterrupts(interpreter *smtlib.Interpreter, batch bool) {
	const quick = 500 * time.Millisecond
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	var last time.Time
	for range signals {
		if batch && time.Since(last) < quick || !interpreter.Interrupt() {
			os.Exit(exitInterrupted)
		}
		last = time.Now()
	}
}
