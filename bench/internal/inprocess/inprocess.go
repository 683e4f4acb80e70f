// Package inprocess runs a script without starting a process, and reads its answers and statistics.
package inprocess

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/weftsolver/weft/bridge/smtlib"
)

// A Script is the text of a file.
type Script struct{ Name, Text string }

// A Result is what came of one script.
type Result struct {
	Verdicts []string
	Elapsed  time.Duration
	// Counts and Times hold the statistics, by name.
	Counts map[string]int64
	Times  map[string]time.Duration
}

// IsSolved reports whether no check gave unknown.
func (r Result) IsSolved() bool { return !slices.Contains(r.Verdicts, "unknown") }

// Run returns an error if a command of the script gets one.
func Run(ctx context.Context, script Script, options smtlib.Options) (Result, error) {
	options.PrintStats = true
	interpreter, err := smtlib.New(options)
	if err != nil {
		return Result{}, err
	}
	var output, diagnostics strings.Builder
	start := time.Now()
	if err := interpreter.Run(ctx, script.Name, strings.NewReader(script.Text), &output, &diagnostics); err != nil {
		return Result{}, err
	}
	r := Result{Elapsed: time.Since(start), Counts: map[string]int64{}, Times: map[string]time.Duration{}}
	for line := range strings.SplitSeq(output.String(), "\n") {
		if line == "sat" || line == "unsat" || line == "unknown" {
			r.Verdicts = append(r.Verdicts, line)
		}
	}
	for line := range strings.Lines(diagnostics.String()) {
		r.readStatistic(strings.Fields(line))
	}
	return r, ctx.Err()
}

// readStatistic takes "NAME COUNT [TIME ms]". Other diagnostics count nothing.
func (r Result) readStatistic(fields []string) {
	if len(fields) > 1 {
		r.Counts[fields[0]], _ = strconv.ParseInt(fields[1], 10, 64)
	}
	if len(fields) == 4 {
		r.Times[fields[0]], _ = time.ParseDuration(fields[2] + fields[3])
	}
}
