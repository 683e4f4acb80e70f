package route

// This file builds the transducer from a path to its route. It guesses for each name whether a later ".."
// cancels it, and counts the names that wait for theirs. Beyond what it can count it writes brackets.

import (
	"slices"
	"strings"
	"sync"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/theory/term"
)

// The tracks.
const pathTrack, upsTrack, namesTrack, bracketsTrack, tracks = 0, 1, 2, 3, 4

// deep is the number of waiting names from which on they are not counted. Each
// level costs 15 states, and few questions are about more than two of "..".
const deep = 2

// The letters of the last track: a name that is deeper still, its "..", and the ".." that leaves the deep.
const opened, closed, surfaced = '(', ')', '|'

// A phase says what has been written.
type phase uint8

const (
	nothingWritten phase = iota
	upsWritten
	namesWritten
)

// A place says what has been read of an element.
type place uint8

const (
	atStart place = iota
	afterDot
	afterDots
	inName
	afterUp // a "..", which must end here
)

type state struct {
	phase   phase
	waiting int
	place   place
	keeps   bool // the element is a name that is copied
}

type walk struct {
	*expr.Builder
	states  automaton.Index[state]
	numbers []int // in the builder
}

var walker = sync.OnceValue(func() *expr.Machine {
	w := walk{Builder: expr.NewBuilder("route", term.String, term.String, term.String, term.String), numbers: []int{0}}
	w.states.Number(state{})
	for i := 0; i < len(w.states.Keys); i++ {
		if at := w.states.Keys[i]; at.keeps {
			w.keep(at)
		} else {
			w.pass(at)
		}
	}
	return w.Machine()
})

func (w *walk) number(s state) int {
	i := int(w.states.Number(s))
	if i == len(w.numbers) {
		w.numbers = append(w.numbers, w.State())
	}
	return w.numbers[i]
}

func (s state) at(p place) state {
	s.place = p
	return s
}

// keep adds the edges within a name that stays.
func (w *walk) keep(s state) {
	switch s.place {
	case atStart, afterDot:
		w.copy(s, only('.'), s.at(s.place+1))
		w.copy(s, but("./"), s.at(inName))
	case inName:
		w.end(s)
		fallthrough
	default:
		w.copy(s, but("/"), s.at(inName))
	}
}

// pass adds the edges within any other element.
func (w *walk) pass(s state) {
	switch s.place {
	case atStart:
		w.end(s)
		w.read(s, only('.'), w.number(s.at(afterDot)))
		w.drop(s, but("./"))
		w.startName(s)
	case afterDot:
		w.end(s)
		w.read(s, only('.'), w.number(s.at(afterDots)))
		w.drop(s, but("./"))
		w.climb(s)
	case afterDots:
		w.drop(s, but("/"))
	case inName:
		w.end(s)
		w.read(s, but("/"), w.number(s))
	case afterUp:
		w.end(s)
	}
}

// end lets the element end here, and the path too unless a name waits.
func (w *walk) end(s state) {
	w.read(s, only('/'), w.number(state{phase: s.phase, waiting: s.waiting}))
	if s.waiting == 0 {
		w.Accept(w.number(s))
	}
}

// startName guesses that the element is a name that stays.
func (w *walk) startName(s state) {
	kept := state{phase: namesWritten, keeps: true}
	if s.waiting > 0 {
		return
	}
	start := w.number(kept)
	if s.phase == namesWritten {
		start = w.write(namesTrack, "/", start)
	}
	w.edge(w.number(s), start, bridge.BoolOf(true))
}

// drop reads the byte that shows the element to be a name, and guesses that it will be cancelled.
func (w *walk) drop(s state, in func(byte) bool) {
	if s.waiting < deep {
		w.read(s, in, w.number(state{phase: s.phase, waiting: s.waiting + 1, place: inName}))
	} else {
		w.read(s, in, w.write(bracketsTrack, string(opened), w.number(s.at(inName))))
	}
}

// climb reads the second dot of an element "..".
func (w *walk) climb(s state) {
	lower := state{phase: s.phase, waiting: s.waiting - 1, place: afterUp}
	switch {
	case s.waiting == deep:
		w.read(s, only('.'), w.write(bracketsTrack, string(closed), w.number(s.at(afterUp))))
		w.read(s, only('.'), w.write(bracketsTrack, string(surfaced), w.number(lower)))
	case s.waiting > 0:
		w.read(s, only('.'), w.number(lower))
	case s.phase == nothingWritten:
		w.read(s, only('.'), w.write(upsTrack, "..", w.number(state{phase: upsWritten, place: afterUp})))
	case s.phase == upsWritten:
		w.read(s, only('.'), w.write(upsTrack, "/..", w.number(s.at(afterUp))))
	}
}

func only(b byte) func(byte) bool { return func(c byte) bool { return c == b } }

func but(excluded string) func(byte) bool {
	return func(c byte) bool { return strings.IndexByte(excluded, c) < 0 }
}

func (w *walk) head(track int) bridge.Int { return door.Wrap[bridge.Int](w.Head(track)) }

// edge adds one that takes a letter off each of the given tracks.
func (w *walk) edge(from, to int, guard bridge.Bool, read ...int) {
	moves := make([]expr.Move, tracks)
	for _, track := range read {
		moves[track] = expr.Read
	}
	w.Edge(from, to, door.Node(guard), moves...)
}

func (w *walk) read(from state, in func(byte) bool, to int) {
	w.edge(w.number(from), to, helper.Among(w.head(pathTrack), in), pathTrack)
}

func (w *walk) copy(from state, in func(byte) bool, to state) {
	guard := bridge.And(helper.Among(w.head(pathTrack), in), w.head(namesTrack).Eq(w.head(pathTrack)))
	w.edge(w.number(from), w.number(to), guard, pathTrack, namesTrack)
}

// write returns a state that writes a text and goes on to another. No state chooses between
// writing and not writing, which would make a certificate guess the next letter of each track ahead.
func (w *walk) write(track int, text string, to int) int {
	for _, code := range slices.Backward(helper.Codes(text)) {
		from := w.State()
		w.edge(from, to, w.head(track).Eq(code), track)
		to = from
	}
	return to
}
