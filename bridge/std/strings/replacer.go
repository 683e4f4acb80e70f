// Package strings holds the functions of Go's package strings that are no methods of bridge.Bytes.
// To write one byte or rune, as a strings.Builder does, concatenate bridge.FromByte or bridge.FromRune.
package strings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
	"github.com/weftsolver/weft/internal/automaton"
)

// A Replacer replaces several texts in one pass. Goroutines may share it.
type Replacer struct {
	function *helper.Function
	err      error
}

// maxOldBytes keeps the transducer, which has a state for each prefix of an old text, within what a check can use.
const maxOldBytes = 2048

// NewReplacer takes pairs of an old and a new text. At each place the first pair that matches is used, and matches
// do not overlap. If a text has no partner, or the old ones have over 2,048 bytes, the results hold an error.
func NewReplacer(oldnew ...string) *Replacer {
	if len(oldnew)%2 != 0 {
		return &Replacer{err: fmt.Errorf("%q has no new text", oldnew[len(oldnew)-1])}
	}
	var all pairs
	for both := range slices.Chunk(oldnew, 2) {
		all = append(all, pair{both[0], both[1]})
	}
	if len(all.oldBytes()) > maxOldBytes {
		return &Replacer{err: fmt.Errorf("the old texts have over %d bytes", maxOldBytes)}
	}
	function := helper.Unary("Replace", strings.NewReplacer(oldnew...).Replace, all.transducer().Relates)
	function.Key = fmt.Sprintf("%q", oldnew)
	return &Replacer{function: function}
}

// Replace returns s with all replacements made.
func (r *Replacer) Replace(s bridge.Bytes) bridge.Bytes {
	switch {
	case r != nil && r.err != nil:
		return door.Wrap[bridge.Bytes](expr.Invalid("NewReplacer: %w", r.err))
	case r == nil || r.function == nil:
		return door.Wrap[bridge.Bytes](expr.Invalid("a Replacer was not made by NewReplacer"))
	}
	return r.function.Call(s)[0]
}

type pair struct{ old, new string }

type pairs []pair

func (ps pairs) oldBytes() (all []byte) {
	for _, p := range ps {
		all = append(all, p.old...)
	}
	return all
}

// A backlog is the text that has been read, but may yet turn out to start a match.
type backlog struct {
	text       string
	afterEmpty bool // an empty old text has matched in front of it, and cannot match there again
}

// settle returns what can be written of a backlog whatever follows, or all of it at the end, and what is left.
func (ps pairs) settle(b backlog, atEnd bool) (written string, left backlog) {
	for {
		i := slices.IndexFunc(ps, func(p pair) bool {
			mayMatch := strings.HasPrefix(b.text, p.old) || !atEnd && strings.HasPrefix(p.old, b.text)
			return mayMatch && (p.old != "" || !b.afterEmpty)
		})
		switch {
		case i >= 0 && len(ps[i].old) <= len(b.text):
			written += ps[i].new
			b = backlog{b.text[len(ps[i].old):], ps[i].old == ""}
		case i >= 0 || b.text == "":
			return written, b
		default:
			written += b.text[:1]
			b = backlog{text: b.text[1:]}
		}
	}
}

// An effect is what a byte does to a backlog.
type effect struct {
	before, after string // what is written around the byte
	copies        bool
	left          backlog
}

func (ps pairs) effect(b backlog, next byte) effect {
	written, left := ps.settle(backlog{b.text + string([]byte{next}), b.afterEmpty}, false)
	return effect{before: written, left: left}
}

// passing returns the effect of a byte that is in no old text.
func (ps pairs) passing(b backlog) effect {
	before, _ := ps.settle(b, true)
	after, left := ps.settle(backlog{}, false)
	return effect{before, after, true, left}
}

func (ps pairs) transducer() *bridge.Transducer[bridge.Bytes, bridge.Int] {
	const ended = -1
	var t bridge.Transducer[bridge.Bytes, bridge.Int]
	var states automaton.Index[backlog]
	states.Number(backlog{})
	special := slices.Compact(slices.Sorted(slices.Values(ps.oldBytes())))
	for from := 0; from < len(states.Keys); from++ {
		at := states.Keys[from]
		passing := ps.passing(at)
		edge := func(e effect, in func(byte) bool) {
			t.Edge(from, int(states.Number(e.left)), func(c bridge.Int) (bridge.Bool, []bridge.Int) { return helper.Among(c, in), e.output(c) })
		}
		var hasEdge [0x100]bool
		for _, b := range special {
			if e := ps.effect(at, b); !e.isLike(passing, b) {
				hasEdge[b] = true
				edge(e, func(c byte) bool { return c == b })
			}
		}
		edge(passing, func(c byte) bool { return !hasEdge[c] })
		if passing.before == "" {
			t.Final(from)
		} else {
			t.Emit(from, ended, helper.Codes(passing.before)...)
			t.Final(ended)
		}
	}
	return &t
}

// isLike reports whether e is what an effect that copies has on a byte.
func (e effect) isLike(copying effect, b byte) bool {
	return e.left == copying.left && e.before == copying.before+string([]byte{b})+copying.after
}

func (e effect) output(read bridge.Int) []bridge.Int {
	codes := helper.Codes(e.before)
	if e.copies {
		codes = append(codes, read)
	}
	return append(codes, helper.Codes(e.after)...)
}
