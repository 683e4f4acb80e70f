package scanner

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// unescaper copies a text up to a quote. A backslash stands for the byte after it, if there is one.
func unescaper(s *term.Store, text *term.Term) Loop {
	i, out := s.Var("i", term.Int, term.Lengths, 1), s.Var("out", term.Text, term.Lengths, 1)
	hasByte, isQuote := i.Lt(text.Len()), text.At(i).Equals('"')
	isEscape := text.At(i).Equals('\\').And(i.Plus(1).Lt(text.Len()))
	return Loop{
		State: []*term.Term{i, out}, First: []*term.Term{s.Int(0), s.Text(">")},
		Next:  []*term.Term{isEscape.Ite(i.Plus(2), i.Plus(1)), s.Concat(out, isEscape.Ite(text.At(i.Plus(1)), text.At(i)).Byte())},
		Exits: []*term.Term{hasByte.Not(), hasByte.And(isQuote)}, Continues: hasByte.And(isQuote.Not()), Epoch: 1,
	}
}

// run returns the exit that a loop takes, and its last state.
func run(loop Loop, values map[*term.Term]term.Value) (exit int, last *term.Assignment) {
	for next := loop.First; ; next = loop.Next {
		before := term.Assign(values)
		for i, x := range loop.State {
			values[x] = before.Of(next[i])
		}
		last = term.Assign(values)
		for exit, f := range loop.Exits {
			if last.Holds(f) {
				return exit, last
			}
		}
	}
}

func TestSummaryAgreesWithRunning(t *testing.T) {
	s := term.NewStore()
	text := s.Var("s", term.Text, term.Lengths, 0)
	loop := unescaper(s, text)
	exits := Summarise(loop, func() bool { return true })
	require.Len(t, exits, 2)
	for input := range strings.SplitSeq(`,a,\,\\,\",a"b,\\"a,a\b\,"`, ",") {
		taken, last := run(loop, map[*term.Term]term.Value{text: {Text: input}})
		assert.True(t, last.Holds(exits[taken].Premise.And(exits[taken].Fact, exits[1-taken].Fact.Not())), input)
		assert.Equal(t, last.Of(exits[taken].Results[0].Of), last.Of(exits[taken].Results[0].Value), input)
	}
}

func TestOtherLoopsAreNoScanners(t *testing.T) {
	s := term.NewStore()
	loop := unescaper(s, s.Var("s", term.Text, term.Lengths, 0))
	assert.Nil(t, Summarise(loop, func() bool { return false }))
	loop.Continues = loop.Continues.And(loop.State[0].Lt(s.Var("limit", term.Int, term.Lengths, 0)))
	assert.Nil(t, Summarise(loop, func() bool { return true }))
}
