package bridge_test

import (
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

// limitStack makes a runaway recursion end the tests at once, and not after a gigabyte.
func limitStack(t *testing.T) {
	before := debug.SetMaxStack(64 << 20)
	t.Cleanup(func() { debug.SetMaxStack(before) })
}

func afterFirst(s, sep string) string {
	_, after, _ := strings.Cut(s, sep)
	return after
}

func TestTheValueOfAQueryParameter(t *testing.T) {
	limitStack(t)
	raw := text("raw")
	s := raw.Slice(raw.LastIndex(lit("/")).Add(num(1)), raw.Len())
	_, s, _ = s.Cut(lit("&"))
	_, s, _ = s.Cut(lit("="))
	for _, cleaned := range []bridge.Bytes{s.ToLower(), s.ReplaceAll(lit("+"), lit(" "))} {
		witness := value(t, expect(t, bridge.Sat, cleaned.Eq(lit("x"))), raw)
		last := witness[strings.LastIndex(witness, "/")+1:]
		require.Equal(t, "x", strings.ToLower(afterFirst(afterFirst(last, "&"), "=")))
	}
}

func TestThePortOfAURL(t *testing.T) {
	limitStack(t)
	cuts := []struct {
		sep        string
		takesAfter bool
	}{{"#", false}, {"://", true}, {"?", false}, {"/", false}, {"@", true}, {":", true}}
	raw := text("raw")
	s := raw
	for _, cut := range cuts {
		before, after, _ := s.Cut(lit(cut.sep))
		s = bridge.If(bridge.BoolOf(cut.takesAfter), after, before)
	}
	port, ok := bridge.Atoi(s)
	witness := value(t, expect(t, bridge.Sat, ok, port.Lt(num(1024))), raw)
	for _, cut := range cuts {
		before, after, _ := strings.Cut(witness, cut.sep)
		witness = before
		if cut.takesAfter {
			witness = after
		}
	}
	n, err := strconv.Atoi(witness)
	require.NoError(t, err)
	require.Less(t, n, 1024)
}
