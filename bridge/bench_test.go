package bridge_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

// A handler is code with some checks that every path passes, and then ten branches in a row.
type handler struct {
	checks   []bridge.Bool
	branches []bridge.Bool
}

// requestHandler looks at several fields of a request.
func requestHandler() handler {
	method, host, path, query, agent := text("method"), text("host"), text("path"), text("query"), text("agent")
	key, value, found := query.Cut(lit("="))
	limit, ok := bridge.Atoi(value)
	return handler{
		[]bridge.Bool{
			method.Matches(`^(GET|HEAD|POST|PUT)$`), host.Matches(`^[a-z0-9-]+(\.[a-z0-9-]+)+$`), host.Len().Le(num(253)),
			path.Matches(`^(/[\w.-]+)+/?$`), bridge.Not(path.Contains(lit(".."))), agent.Matches(`^\w+/\d+\.\d+`), found, ok,
		},
		[]bridge.Bool{
			method.Eq(lit("GET")), host.HasSuffix(lit(".internal")), host.HasPrefix(lit("www.")), path.HasPrefix(lit("/api/")),
			path.HasSuffix(lit(".json")), key.Eq(lit("limit")), limit.Gt(num(100)), agent.Contains(lit("bot")),
			path.Len().Gt(num(20)), agent.HasPrefix(lit("curl/")),
		},
	}
}

// lineScanner looks at single bytes of one input.
func lineScanner() (h handler) {
	line := text("line")
	h.checks = []bridge.Bool{line.Len().Ge(num(30))}
	for i := range int64(20) {
		h.checks = append(h.checks, line.At(num(i)).Ge(num(' ')), line.At(num(i)).Le(num('~')))
	}
	for i := range int64(10) {
		h.branches = append(h.branches, line.At(num(2*i)).Eq(num(',')))
	}
	return h
}

func (h handler) branch(path, level int) bridge.Bool {
	if path>>(len(h.branches)-1-level)&1 == 0 {
		return bridge.Not(h.branches[level])
	}
	return h.branches[level]
}

const paths = 1000

func (h handler) afresh() (verdicts []bridge.Verdict) {
	for path := range paths {
		var s bridge.Solver
		s.Assert(h.checks...)
		for level := range h.branches {
			s.Assert(h.branch(path, level))
		}
		verdicts = append(verdicts, s.Check(context.Background()).Verdict)
	}
	return verdicts
}

func (h handler) incrementally() (verdicts []bridge.Verdict) {
	var s bridge.Solver
	s.Assert(h.checks...)
	for path, level := 0, 0; path < paths; path++ {
		for ; level < len(h.branches); level++ {
			s.Push()
			s.Assert(h.branch(path, level))
		}
		verdicts = append(verdicts, s.Check(context.Background()).Verdict)
		for changed := path ^ (path + 1); changed > 0; changed, level = changed>>1, level-1 {
			s.Pop()
		}
	}
	return verdicts
}

// BenchmarkPathConditions reports how many times faster Push and Pop are than a new solver for each path.
func BenchmarkPathConditions(b *testing.B) {
	for _, tt := range []struct {
		name string
		handler
	}{{"request", requestHandler()}, {"scanner", lineScanner()}} {
		b.Run(tt.name, func(b *testing.B) {
			var fresh, incremental time.Duration
			for b.Loop() {
				start := time.Now()
				want := tt.afresh()
				middle := time.Now()
				got := tt.incrementally()
				fresh, incremental = fresh+middle.Sub(start), incremental+time.Since(middle)
				require.Equal(b, want, got)
				require.NotContains(b, got, bridge.Unknown)
			}
			b.ReportMetric(float64(fresh.Microseconds())/float64(b.N*paths), "µs/fresh")
			b.ReportMetric(float64(incremental.Microseconds())/float64(b.N*paths), "µs/pushed")
			b.ReportMetric(float64(fresh)/float64(incremental), "speed-up")
		})
	}
}

// BenchmarkMemory reports the peak of the live heap in the first and the last fifth of 100,000 rounds.
func BenchmarkMemory(b *testing.B) {
	const rounds, sampleEvery = 100_000, 500
	for _, tt := range []struct {
		name   string
		period int
	}{{"new-terms", rounds}, {"same-terms", 10}} {
		b.Run(tt.name, func(b *testing.B) {
			var live []uint64
			for b.Loop() {
				var s bridge.Solver
				s.Assert(text("x").Matches(`^[a-z0-9=]+$`))
				live = live[:0]
				for i := range rounds {
					n := i % tt.period
					s.Push()
					s.Assert(text("x").HasPrefix(lit(fmt.Sprint("k", n, "="))), text("x").Len().Lt(integer(fmt.Sprint("n", n))))
					require.Equal(b, bridge.Sat, s.Check(context.Background()).Verdict)
					if s.Pop(); i%sampleEvery == 0 {
						var stats runtime.MemStats
						runtime.GC()
						runtime.ReadMemStats(&stats)
						live = append(live, stats.HeapAlloc)
					}
				}
			}
			b.ReportMetric(float64(slices.Max(live[:len(live)/5]))/(1<<20), "MiB-early")
			b.ReportMetric(float64(slices.Max(live[len(live)*4/5:]))/(1<<20), "MiB-late")
		})
	}
}

func hardQueries() map[string]bridge.Bool {
	x, y, z := text("x"), text("y"), text("z")
	a, b, c := integer("a"), integer("b"), integer("c")
	cube := func(n bridge.Int) bridge.Int { return n.Mul(n).Mul(n) }
	return map[string]bridge.Bool{
		"pigeons": pigeons(),
		"cubes":   cube(a).Add(cube(b)).Add(cube(c)).Eq(num(33)),
		"regexp":  bridge.And(x.Matches(`a[ab]{30}c|b[ab]{30}c`), bridge.Not(x.Matches(`a[ab]{29}[ab]c`)), bridge.Not(x.Matches(`b[ab][ab]{29}c`))),
		"words": bridge.And(x.Concat(x, y, y).Eq(z.Concat(z, z)), bridge.Not(x.Concat(y).Eq(y.Concat(x))),
			x.Len().Gt(num(0)), y.Len().Gt(num(0))),
		"replace": bridge.And(x.ReplaceAll(y, z).Eq(x.Concat(x, lit("a"))), z.Len().Le(y.Len().Add(y.Len()))),
	}
}

// BenchmarkCancel reports the time from cancelling a hard check, at various points, to its return.
func BenchmarkCancel(b *testing.B) {
	queries := hardQueries()
	for _, name := range slices.Sorted(maps.Keys(queries)) {
		b.Run(name, func(b *testing.B) {
			var delays []time.Duration
			for b.Loop() {
				ctx, cancel := context.WithCancel(context.Background())
				cancelled := make(chan time.Time, 1)
				time.AfterFunc(time.Duration(1+len(delays)*97%500)*time.Millisecond, func() {
					cancelled <- time.Now()
					cancel()
				})
				r := new(bridge.Solver).Check(ctx, queries[name])
				if !errors.Is(r.Err, context.Canceled) {
					b.Skipf("no longer hard: %v %v", r.Verdict, r.Err)
				}
				delays = append(delays, time.Since(<-cancelled))
			}
			slices.Sort(delays)
			b.ReportMetric(delays[len(delays)/2].Seconds()*1000, "ms-median")
			b.ReportMetric(delays[len(delays)-1].Seconds()*1000, "ms-worst")
		})
	}
}
