package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"time"

	"github.com/weftsolver/weft/bench/internal/phases"
	"github.com/weftsolver/weft/bridge/smtlib"
)

func timePhases(ctx context.Context, args []string, out io.Writer) error {
	var options smtlib.Options
	flags := flag.NewFlagSet("bench phases", flag.ContinueOnError)
	flags.DurationVar(&options.Timeout, "limit", 5*time.Second, "the time for each check")
	flags.StringVar(&options.Dialect, "dialect", "", "read the scripts as this `solver` does")
	if err := parse(flags, args); err != nil {
		return err
	}
	if flags.NArg() != 1 {
		return errUsage
	}
	scripts, err := readScripts(flags.Arg(0))
	if err != nil {
		return err
	}
	var timings []phases.Timing
	show := progress(len(scripts))
	for i, script := range scripts {
		timing, err := phases.Measure(ctx, script, options)
		var refused *smtlib.Error
		switch {
		case errors.As(err, &refused):
			fmt.Fprintln(out, "left out:", refused)
		case err != nil:
			return err
		default:
			timings = append(timings, timing)
		}
		show(i + 1)
	}
	return phases.Report(out, timings)
}
