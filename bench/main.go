// Command bench compares solvers on benchmark files, measures what each procedure adds and what each phase costs,
// tests weft on random scripts, and prints scripts for other solvers: the checker's table of rules, or the checks of a symbolic executor.
//
//	bench run [flags] FOLDER NAME=COMMAND...
//	bench fuzz [flags]
//	bench ablate [flags] FOLDER
//	bench phases [flags] FOLDER
//	bench rules
//	bench paths request|scanner|frames
//
// It exits with 1 if solvers disagree or a script fails, and with 2 on bad usage.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/weftsolver/weft/bench/internal/executor"
	"github.com/weftsolver/weft/bench/internal/rules"
)

var errUsage = errors.New("usage: bench run [flags] FOLDER NAME=COMMAND... | fuzz [flags] | " +
	"ablate [flags] FOLDER | phases [flags] FOLDER | rules | paths request|scanner|frames; -h lists the flags")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := dispatch(ctx, os.Args[1:], os.Stdout)
	stop()
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return
	}
	fmt.Fprintln(os.Stderr, "bench:", err)
	if errors.Is(err, errUsage) {
		os.Exit(2)
	}
	os.Exit(1)
}

func dispatch(ctx context.Context, args []string, out io.Writer) error {
	switch {
	case len(args) > 0 && args[0] == "run":
		return run(ctx, args[1:], out)
	case len(args) > 0 && args[0] == "fuzz":
		return fuzz(ctx, args[1:], out)
	case len(args) > 0 && args[0] == "ablate":
		return ablate(ctx, args[1:], out)
	case len(args) > 0 && args[0] == "phases":
		return timePhases(ctx, args[1:], out)
	case len(args) == 1 && args[0] == "rules":
		return rules.Write(out)
	case len(args) == 2 && args[0] == "paths":
		return printPaths(args[1], out)
	}
	return errUsage
}

func printPaths(program string, out io.Writer) error {
	script, isKnown := executor.Dialogue(program)
	if !isKnown {
		return errUsage
	}
	_, err := io.WriteString(out, script)
	return err
}

func parse(flags *flag.FlagSet, args []string) error {
	err := flags.Parse(args)
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		return errUsage
	}
	return err
}

// progress returns a function that keeps one line up to date on a terminal, and erases it when done.
func progress(total int) func(done int) {
	if info, err := os.Stderr.Stat(); err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return func(int) {}
	}
	return func(done int) {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		if done < total {
			fmt.Fprintf(os.Stderr, "%d of %d", done, total)
		}
	}
}
