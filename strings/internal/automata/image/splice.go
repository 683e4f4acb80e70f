package image

// Concatenations, substrings, replacements and rewriting by a pair of equations are all splices.
// The image under one is a product of the given automaton with those of the pieces, in turn.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/automaton"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory/term"
)

// A Splice is a row of pieces. The source is those that are kept or dropped, and the result those that are kept or added.
type Splice struct {
	Pieces  []Piece
	Repeats bool // after the first piece, the row may end or go round again
}

// A Piece is any word of a language.
type Piece struct {
	Role     Role
	Language *nfa.NFA
	Word     *term.Term // that it stands for, if any
}

// A Role says in which of the two words a piece lies.
type Role uint8

// The roles.
const (
	Dropped Role = 1 << iota // in the source
	Added                    // in the result
	Kept    = Dropped | Added
)

// Rearrangement returns the splice that turns one concatenation into another. It keeps the parts, other than
// constants, that both have in the same order.
func Rearrangement(source, result []*term.Term, languageOf Languages) (s Splice) {
	put := func(role Role, parts ...*term.Term) {
		for _, part := range parts {
			s.Pieces = append(s.Pieces, Piece{Role: role, Language: languageOf(part), Word: part})
		}
	}
	for _, part := range source {
		i := slices.Index(result, part)
		if i < 0 || part.IsConst() {
			put(Dropped, part)
			continue
		}
		put(Added, result[:i]...)
		put(Kept, part)
		result = result[i+1:]
	}
	put(Added, result...)
	return s
}

// A splicing is the key of one image under a splice.
type splicing struct {
	shape string
	given *nfa.NFA
}

func (s Splice) shape(d direction) string {
	key := []byte{byte(d), 0}
	if s.Repeats {
		key[1] = 1
	}
	for _, p := range s.Pieces {
		key = binary.AppendUvarint(append(key, byte(p.Role)), uint64(p.Language.ID()))
	}
	return string(key)
}

// A place is a state of the automaton of an image.
type place struct {
	piece  int
	inside nfa.State // of the piece's language
	given  nfa.State
}

type explorer = automaton.Explorer[place, charset.Range]

func (e *Engine) splice(s Splice, given *nfa.NFA, d direction) *nfa.NFA {
	e.meter.Tick(4 + len(s.Pieces))
	key := splicing{s.shape(d), given}
	if image := e.spliced[key]; image != nil {
		return image
	}
	graph, _ := automaton.Explore(e.meter, place{}, func(x *explorer, at place) bool {
		if at.piece == len(s.Pieces) {
			return given.Final(at.given)
		}
		e.crossPiece(x, s, given, d, at)
		return false
	})
	image := e.pool.Reduce(e.pool.WithoutEmptyMoves(graph))
	e.spliced[key] = image
	return image
}

// crossPiece adds the edges that leave a place.
func (e *Engine) crossPiece(x *explorer, s Splice, given *nfa.NFA, d direction, at place) {
	p := s.Pieces[at.piece]
	if p.Role == d { // only the given word has it
		for _, q := range e.pool.After(given, []nfa.State{at.given}, p.Language) {
			s.leave(x, at.piece, q)
		}
		return
	}
	if p.Language.Final(at.inside) {
		s.leave(x, at.piece, at.given)
	}
	for _, own := range p.Language.Edges(at.inside) {
		if p.Role != Kept {
			x.Edge(own.Label, place{at.piece, own.To, at.given})
			continue
		}
		for _, other := range given.Edges(at.given) {
			if letters, meet := own.Label.Meet(other.Label); meet {
				x.Edge(letters, place{at.piece, own.To, other.To})
			}
		}
	}
}

// leave adds the edges from the end of a piece.
func (s Splice) leave(x *explorer, piece int, given nfa.State) {
	next := piece + 1
	if s.Repeats {
		next %= len(s.Pieces)
	}
	x.Edge(nfa.NoLetter, place{piece: next, given: given})
	if s.Repeats && piece == 0 {
		x.Edge(nfa.NoLetter, place{piece: len(s.Pieces), given: given})
	}
}
