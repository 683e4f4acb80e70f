// Package phases times solving, making certificates and checking them apart. All scripts run
// within one process, since starting one takes longer than most of them.
package phases

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/weftsolver/weft/bench/internal/inprocess"
	"github.com/weftsolver/weft/bridge/smtlib"
)

// A Timing is that of one script. Solving includes reading it, and the check of a model.
type Timing struct {
	Name                          string
	IsRefuted, IsCertified        bool
	Solving, Certifying, Checking time.Duration
}

// Measure solves a script, and if a check is refuted, solves it again with certificates.
func Measure(ctx context.Context, script inprocess.Script, options smtlib.Options) (Timing, error) {
	plain, err := inprocess.Run(ctx, script, options)
	timing := Timing{Name: script.Name, IsRefuted: slices.Contains(plain.Verdicts, "unsat"), Solving: plain.Elapsed}
	if err != nil || !timing.IsRefuted {
		return timing, err
	}
	options.Certify = true
	certified, err := inprocess.Run(ctx, script, options)
	timing.IsCertified = slices.Equal(plain.Verdicts, certified.Verdicts)
	timing.Certifying = certified.Times["make-certificate"]
	timing.Checking = certified.Times["check-certificate"]
	return timing, err
}

// slowestShown keeps the report to one screen.
const slowestShown = 5

// A phase is a column of the report.
type phase struct {
	name      string
	appliesTo func(Timing) bool
	time      func(Timing) time.Duration
}

var phases = []phase{
	{"solving", func(Timing) bool { return true }, func(t Timing) time.Duration { return t.Solving }},
	{"certifying", func(t Timing) bool { return t.IsRefuted }, func(t Timing) time.Duration { return t.Certifying }},
	{"checking", func(t Timing) bool { return t.IsCertified }, func(t Timing) time.Duration { return t.Checking }},
}

// Report writes a row for each phase, then its slowest scripts, and then those without a certificate.
func Report(w io.Writer, timings []Timing) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "phase\tscripts\tmedian\ttotal")
	for _, p := range phases {
		sorted := p.slowestFirst(timings)
		var median, total time.Duration
		for _, t := range sorted {
			total += p.time(t)
		}
		if len(sorted) > 0 {
			median = p.time(sorted[len(sorted)/2])
		}
		fmt.Fprintf(table, "%s\t%d\t%v\t%v\n", p.name, len(sorted), median.Round(time.Microsecond), total.Round(time.Millisecond))
	}
	fmt.Fprintln(table)
	for _, p := range phases {
		sorted := p.slowestFirst(timings)
		for _, t := range sorted[:min(slowestShown, len(sorted))] {
			fmt.Fprintf(table, "slow %s:\t%v\t%s\n", p.name, p.time(t).Round(time.Millisecond), t.Name)
		}
	}
	for _, t := range timings {
		if t.IsRefuted && !t.IsCertified {
			fmt.Fprintf(table, "no certificate: %s\n", t.Name)
		}
	}
	return table.Flush()
}

func (p phase) slowestFirst(timings []Timing) []Timing {
	kept := slices.DeleteFunc(slices.Clone(timings), func(t Timing) bool { return !p.appliesTo(t) })
	slices.SortStableFunc(kept, func(a, b Timing) int { return cmp.Compare(p.time(b), p.time(a)) })
	return kept
}
