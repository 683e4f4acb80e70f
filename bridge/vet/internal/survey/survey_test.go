package survey

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/decide"
	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

type deciderFunc func(*ssa.Function, decide.Options) outcome.Outcome

func (d deciderFunc) Function(_ context.Context, f *ssa.Function, options decide.Options) outcome.Outcome {
	return d(f, options)
}

func (deciderFunc) Further(context.Context, *ssa.Function, decide.Options) {}

func newSurvey(t *testing.T, decider deciderFunc, finished *[]string) *Survey {
	t.Helper()
	dir := fixture.Files{"a/a.go": "package a\nfunc crash() {}\nfunc claim() {}\nfunc huge(b []byte) {}", "b/b.go": "package b\nfunc fine() {}"}.Write(t)
	return &Survey{
		Program: fixture.Load(t, dir, "./..."), Decider: decider,
		Wants: func(load.Function) bool { return true }, Decided: func(Result) {},
		Finished: func(results []Result) {
			for _, r := range results {
				*finished = append(*finished, r.Name+" "+string(r.Verdict)+": "+r.Reason)
			}
		},
	}
}

func TestTrustsNoCrashAndNoFailureThatWasNotRun(t *testing.T) {
	var finished []string
	s := newSurvey(t, func(f *ssa.Function, options decide.Options) outcome.Outcome {
		switch f.Name() {
		case "crash":
			panic("broken")
		case "claim":
			return outcome.Outcome{Verdict: outcome.Fails}
		case "huge":
			const size = 1 << 30
			input := outcome.Slice{Array: &outcome.Array{Len: size}, Len: size, Cap: size}
			assert.False(t, options.Confirm(outcome.Failure{Kind: outcome.Index, Call: outcome.Call{Function: f, Arguments: []outcome.Value{input}}}))
			return outcome.Outcome{Verdict: outcome.Unknown}
		}
		return outcome.Outcome{Verdict: outcome.Proved}
	}, &finished)
	require.NoError(t, s.Run(t.Context()))
	assert.Equal(t, []string{
		"crash unknown: internal error: broken",
		"claim unknown: a failure was predicted, but not run",
		"huge unknown: huge(make([]byte, 1073741824)) may fail (index out of range), but the input is too large to run",
		"fine proved: ",
	}, finished)
}

func TestDropsWhatAnInterruptionHasCutShort(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	var finished []string
	s := newSurvey(t, func(*ssa.Function, decide.Options) outcome.Outcome {
		interrupt()
		return outcome.Outcome{Verdict: outcome.Unknown}
	}, &finished)
	assert.ErrorIs(t, s.Run(ctx), context.Canceled)
	assert.Empty(t, finished)
}
