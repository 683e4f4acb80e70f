// Package glob translates the patterns of path.Match into regular expressions over bytes.
//
// Go lets a star skip bytes up to the first place where the items after it match, and never comes back; and it decodes
// a rune wherever it stands, even within another. So the states of the automaton are derivatives of that very procedure.
package glob

import (
	"encoding/binary"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge/internal/pattern"
	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/theory/term"
)

// An item is a star, one literal byte, or else a pattern for one rune: "?" or a class.
type item struct {
	text      string
	isLiteral bool
}

var star = item{text: "*"}

// itemsOf takes apart a pattern that is well formed.
func itemsOf(glob string) (items []item) {
	for glob != "" {
		next, size := item{text: glob[:1]}, 1
		switch glob[0] {
		case '*', '?':
		case '[':
			size = classSize(glob)
			next.text = glob[:size]
		case '\\':
			next, size = item{glob[1:2], true}, 2
		default:
			next.isLiteral = true
		}
		if next != star || len(items) == 0 || items[len(items)-1] != star {
			items = append(items, next)
		}
		glob = glob[size:]
	}
	return items
}

func classSize(glob string) int {
	for i := 0; ; i++ {
		switch glob[i] {
		case '\\':
			i++
		case ']':
			return i + 1
		}
	}
}

// A test judges the rest of a name. Tests are numbered, and equal ones have one number.
type test int32

// A check is what a test does with the bytes.
type check struct {
	kind testKind
	// Of matching and probing: the next item, and the bytes that have been read of an unfinished rune.
	item    int
	pending string
	// Of choosing.
	condition, then, otherwise test
}

type testKind uint8

const (
	failing  testKind = iota
	passing           // whatever follows
	matching          // all further items
	probing           // only those up to the next star
	choosing
)

const fails, passes test = 0, 1

type matcher struct {
	items []item
	tests automaton.Index[check]
}

func (m *matcher) test(t check) test { return test(m.tests.Number(t)) }

func (m *matcher) from(kind testKind, next int) test {
	if kind == probing && (next == len(m.items) || m.items[next] == star) {
		return passes
	}
	return m.test(check{kind: kind, item: next})
}

func (m *matcher) choose(condition, then, otherwise test) test {
	switch {
	case condition == passes || then == otherwise:
		return then
	case condition == fails:
		return otherwise
	}
	return m.test(check{kind: choosing, condition: condition, then: then, otherwise: otherwise})
}

// after returns the test of what follows the bytes.
func (m *matcher) after(at test, bytes string) test {
	for i := range len(bytes) {
		at = m.derive(at, bytes[i:i+1])
	}
	return at
}

func (m *matcher) derive(at test, b string) test {
	switch t := m.tests.Keys[at]; {
	case t.kind == failing || t.kind == passing:
		return at
	case t.kind == choosing:
		return m.choose(m.derive(t.condition, b), m.derive(t.then, b), m.derive(t.otherwise, b))
	case t.item == len(m.items):
		return fails
	case m.items[t.item] == star:
		skipped := at
		if b == "/" {
			skipped = fails
		}
		return m.derivedStar(t.item+1, b, skipped)
	case m.items[t.item].isLiteral && m.items[t.item].text != b:
		return fails
	case m.items[t.item].isLiteral:
		return m.from(t.kind, t.item+1)
	default:
		t.pending += b
		if !utf8.FullRuneInString(t.pending) {
			return m.test(t)
		}
		return m.decode(t)
	}
}

// derivedStar tries the items after a star here. Only the last run of items may be tried again after it has matched.
func (m *matcher) derivedStar(next int, b string, skipped test) test {
	rest := m.derive(m.from(matching, next), b)
	if !slices.Contains(m.items[next:], star) {
		return m.choose(rest, passes, skipped)
	}
	return m.choose(m.derive(m.from(probing, next), b), rest, skipped)
}

// decode gives the first rune of the pending bytes to the next item, and the other bytes to those after it.
func (m *matcher) decode(t check) test {
	r, size := utf8.DecodeRuneInString(t.pending)
	if isMatch, _ := path.Match(m.items[t.item].text, string(r)); !isMatch {
		return fails
	}
	return m.after(m.from(t.kind, t.item+1), t.pending[size:])
}

// passesAtEnd reports whether a test passes if nothing follows.
func (m *matcher) passesAtEnd(at test) bool {
	switch t := m.tests.Keys[at]; {
	case t.kind == failing || t.kind == passing:
		return t.kind == passing
	case t.kind == choosing && m.passesAtEnd(t.condition):
		return m.passesAtEnd(t.then)
	case t.kind == choosing:
		return m.passesAtEnd(t.otherwise)
	case t.pending != "":
		return m.passesAtEnd(m.decode(t))
	default:
		return t.item == len(m.items) || t.item == len(m.items)-1 && m.items[t.item] == star
	}
}

type span = pattern.ByteRange

// spansOf divides the bytes into spans that neither the pattern nor UTF-8 tells apart. Runes compare as their
// spellings do, so it is enough that each byte of the pattern is alone.
func spansOf(glob string) (spans []span) {
	const decoderBorders = "\x80\x90\xa0\xc0\xc2\xe0\xe1\xed\xee\xf0\xf1\xf4\xf5"
	isAlone := func(b rune) bool { return b == '/' || strings.IndexByte(glob, byte(b)) >= 0 }
	for b := range rune(0x100) {
		if b == 0 || isAlone(b) || isAlone(b-1) || strings.IndexByte(decoderBorders, byte(b)) >= 0 {
			spans = append(spans, span{Lo: b})
		}
		spans[len(spans)-1].Hi = b
	}
	return spans
}

// maxTests bounds the work on a pattern such as "*a????????????????????", which needs a state for each set of places.
const maxTests = 20_000

// Translate returns the language of the bytes that path.Match matches with a well-formed pattern, in a store of its own.
func Translate(glob string) (*term.Term, error) {
	m := matcher{items: itemsOf(glob)}
	m.test(check{kind: failing})
	m.test(check{kind: passing})
	spans, meter := spansOf(glob), &budget.Meter{}
	all, _ := automaton.Explore(meter, m.from(matching, 0), func(e *automaton.Explorer[test, span], at test) bool {
		for _, s := range spans {
			if len(m.tests.Keys) <= maxTests {
				e.Edge(s, m.derive(at, string([]byte{byte(s.Lo)})))
			}
		}
		return m.passesAtEnd(at)
	})
	if len(m.tests.Keys) > maxTests {
		return nil, pattern.ErrTooLarge
	}
	inOrder := func(edges []automaton.Edge[span]) []automaton.Edge[span] { return edges } // all states list the spans alike
	return pattern.FromAutomaton(all.Trim(nil).Minimize(meter, automaton.NormalForm[span]{Tidy: inOrder, AppendKey: appendSpans}))
}

func appendSpans(key []byte, edges []automaton.Edge[span]) []byte {
	for _, e := range edges {
		key = binary.AppendUvarint(append(key, byte(e.Label.Lo)), uint64(e.To))
	}
	return key
}
