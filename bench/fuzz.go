package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/weftsolver/weft/bench/internal/differential"
	"github.com/weftsolver/weft/sat"
)

func fuzz(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("bench fuzz", flag.ContinueOnError)
	var tester differential.Tester
	first := flags.Uint64("seed", 0, "the seed of the first script; the others follow it")
	count := flags.Int("n", 10_000, "the number of scripts")
	showUnknown := flags.Bool("unknown", false, "print the scripts that stay undecided, or whose certificates have holes")
	flags.DurationVar(&tester.Timeout, "timeout", 200*time.Millisecond, "the limit for each check")
	flags.Int64Var(&tester.Steps, "steps", 0, "a limit in steps for each check, which repeats exactly")
	flags.Func("peer", "the `command` of a solver to put each unsat to; may be repeated", func(command string) error {
		tester.Peers = append(tester.Peers, &differential.Peer{Command: command})
		return nil
	})
	if err := parse(flags, args); err != nil {
		return err
	}
	verdicts, causes, failures := map[sat.Verdict]int{}, map[string]int{}, 0
	certified, holes := 0, map[string]int{}
	show := progress(*count)
	for i := 0; i < *count && ctx.Err() == nil; i++ {
		report := tester.Test(ctx, *first+uint64(i))
		verdicts[report.Verdict]++
		certified += report.Certified
		for _, rule := range report.Holes {
			holes[rule]++
		}
		switch {
		case report.Failure != nil:
			failures++
			fmt.Fprintf(out, "; seed %d FAILS: %v\n%v\n", report.Seed, report.Failure, report.Script)
		case report.Verdict == sat.Unknown:
			causes[report.Cause]++
			if *showUnknown {
				fmt.Fprintf(out, "; seed %d is unknown: %v\n%v\n", report.Seed, report.Cause, report.Script)
			}
		case *showUnknown && len(report.Holes) > 0:
			fmt.Fprintf(out, "; seed %d has the holes %v\n%v\n", report.Seed, report.Holes, report.Script)
		}
		show(i + 1)
	}
	for _, peer := range tester.Peers {
		for _, script := range peer.Mistaken {
			fmt.Fprintf(out, "; %s says sat, with a model that does not hold:\n%v\n", peer.Command, script)
		}
		fmt.Fprintf(out, "%s: %d confirmed, %d open, %d with a false model\n", peer.Command, peer.Agreed, peer.Open, len(peer.Mistaken))
	}
	for _, cause := range slices.Sorted(maps.Keys(causes)) {
		fmt.Fprintf(out, "%d unknown: %s\n", causes[cause], cause)
	}
	for _, rule := range slices.Sorted(maps.Keys(holes)) {
		fmt.Fprintf(out, "%d holes: %s\n", holes[rule], rule)
	}
	fmt.Fprintf(out, "%d certificates are valid, of all checks in both ways\n", certified)
	fmt.Fprintf(out, "%d sat, %d unsat, %d unknown, %d failures\n", verdicts[sat.Sat], verdicts[sat.Unsat], verdicts[sat.Unknown], failures)
	if failures > 0 {
		return fmt.Errorf("%d scripts failed", failures)
	}
	return ctx.Err()
}
