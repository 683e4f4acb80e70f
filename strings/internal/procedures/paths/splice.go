package paths

// A splice relates a source word to a result. It is a row of pieces, each of which
// is kept, dropped from the source, or added to the result. Concatenation, substrings,
// replacement and rewriting by a pair of equations are all splices.

import (
	"encoding/binary"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// A role says in which of the two words a piece lies.
type role uint8

const (
	dropped role = 1 << iota // in the source
	added                    // in the result
	kept    = dropped | added
)

type piece struct {
	role     role
	language *nfa.NFA
	word     *term.Term // that it stands for, if any
}

type splice struct {
	pieces  []piece
	repeats bool // after the first piece, the row may end or go round again
}

// A direction names the word whose language is given.
type direction = role

const (
	forwards  direction = dropped
	backwards direction = added
)

// A splicing is the key of one image. The steps of a loop are alike, so most images are asked for many times.
type splicing struct {
	shape string
	given *nfa.NFA
}

func (sp *splice) shape(d direction) string {
	key := []byte{byte(d), 0}
	if sp.repeats {
		key[1] = 1
	}
	for _, p := range sp.pieces {
		key = binary.AppendUvarint(append(key, byte(p.role)), uint64(p.language.ID()))
	}
	return string(key)
}

// A place is a state of the automaton of an image.
type place struct {
	piece  int
	inside nfa.State // of the piece's language
	given  nfa.State
}

// spliceImage returns the words that a splice relates to those of the given language.
func (s *survey) spliceImage(sp *splice, given *nfa.NFA, d direction) *nfa.NFA {
	s.Meter.Tick(4 + len(sp.pieces))
	key := splicing{sp.shape(d), given}
	if image := s.spliced[key]; image != nil {
		return image
	}
	graph, _ := automaton.Explore(s.Meter, place{}, func(x *automaton.Explorer[place, charset.Range], at place) bool {
		if at.piece == len(sp.pieces) {
			return given.Final(at.given)
		}
		s.crossPiece(x, sp, given, d, at)
		return false
	})
	graph = automaton.Project(s.Meter, graph, func(r charset.Range) (charset.Range, bool) { return r, r != noLetter })
	image := s.pool.Reduce(graph)
	s.spliced[key] = image
	return image
}

// noLetter labels a move that reads nothing.
var noLetter = charset.Range{Lo: -1}

// crossPiece adds the edges that leave a place.
func (s *survey) crossPiece(x *automaton.Explorer[place, charset.Range], sp *splice, given *nfa.NFA, d direction, at place) {
	p := sp.pieces[at.piece]
	leave := func(q nfa.State) {
		next := at.piece + 1
		if sp.repeats {
			next %= len(sp.pieces)
		}
		x.Edge(noLetter, place{piece: next, given: q})
		if sp.repeats && at.piece == 0 {
			x.Edge(noLetter, place{piece: len(sp.pieces), given: q})
		}
	}
	if p.role == d { // only the given word has it
		for _, q := range s.pool.After(given, []nfa.State{at.given}, p.language) {
			leave(q)
		}
		return
	}
	if p.language.Final(at.inside) {
		leave(at.given)
	}
	for _, e := range p.language.Edges(at.inside) {
		if p.role != kept {
			x.Edge(e.Label, place{at.piece, e.To, at.given})
			continue
		}
		for _, f := range given.Edges(at.given) {
			if letters, meet := e.Label.Meet(f.Label); meet {
				x.Edge(letters, place{at.piece, e.To, f.To})
			}
		}
	}
}
