package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/weftsolver/weft/bench/internal/contest"
)

func run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("bench run", flag.ContinueOnError)
	var c contest.Contest
	flags.DurationVar(&c.Limit, "limit", 5*time.Second, "the time for each file")
	flags.IntVar(&c.Jobs, "jobs", 1, "how many files run at once")
	csvPath := flags.String("csv", "", "write every run to this `file`")
	svgPath := flags.String("svg", "", "draw a cactus plot in this `file`")
	if err := parse(flags, args); err != nil {
		return err
	}
	if flags.NArg() < 2 || c.Jobs < 1 || c.Limit <= 0 {
		return errUsage
	}
	for _, arg := range flags.Args()[1:] {
		name, command, _ := strings.Cut(arg, "=")
		if err := c.Enter(name, strings.Fields(command)); err != nil {
			return err
		}
	}
	if err := c.Find(flags.Arg(0)); err != nil {
		return err
	}
	if err := c.Run(ctx, progress(len(c.Files))); err != nil {
		return err
	}
	c.Table(out)
	return errors.Join(save(*csvPath, c.CSV), save(*svgPath, c.Cactus), c.Disagreements())
}

func save(path string, write func(io.Writer)) error {
	if path == "" {
		return nil
	}
	var text strings.Builder
	write(&text)
	if err := os.WriteFile(path, []byte(text.String()), 0o644); err != nil {
		return fmt.Errorf("cannot save the results: %w", err)
	}
	return nil
}
