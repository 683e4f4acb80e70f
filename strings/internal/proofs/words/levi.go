package words

// This file splits equations by Levi's lemma: of two prefixes of one word, one is a prefix of the other.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// An edge is one end of an equation, at which the left side has a variable.
type edge struct {
	sides
	from end
}

func (s *search) edgeOf(literal *term.Term, from end) (e edge, isSplittable bool) {
	e = edge{s.sidesOf(literal), from}
	if len(e.left) == 0 || len(e.right) == 0 {
		return e, false
	}
	if !s.isWord[e.left.at(0, from)] {
		e.left, e.right = e.right, e.left
	}
	return e, s.isWord[e.left.at(0, from)] && !isTransduction(e.right.at(0, from))
}

// width is the number of cases that do not fail at once.
func (e edge) width() int {
	opposite := e.right.at(0, e.from)
	switch {
	case !isLetter(opposite):
		return 4
	case len(e.left) > 1 && e.left.at(1, e.from).IsConst() && opposite.IsConst() && e.left.at(1, e.from) != opposite:
		return 1
	}
	return 2
}

func (s *search) splitEquation(literals []*term.Term) *split {
	return s.splitAmong(s.ofKind(equation, literals), literals)
}

// splitAmong keeps to the front of the smallest equation of a quadratic system, whose graph is finite. Elsewhere it
// first takes an equation with a side whose variables occur nowhere else, which ends, and then the one with the fewest cases.
func (s *search) splitAmong(equations, literals []*term.Term) *split {
	uses := map[*term.Term]int{}
	isQuadratic := true
	for _, literal := range equations {
		for _, symbol := range slices.Concat(s.tracks(literal)...) {
			uses[symbol]++
			isQuadratic = isQuadratic && (isLetter(symbol) || uses[symbol] <= 2)
		}
	}
	isShared := func(symbol *term.Term) bool { return !isLetter(symbol) && uses[symbol] > 1 }
	var best edge
	var bestRank []int
	for _, literal := range equations {
		for _, from := range []end{front, back} {
			e, isSplittable := s.edgeOf(literal, from)
			if !isSplittable {
				continue
			}
			var width, looseSide int
			switch {
			case isQuadratic:
			case !slices.ContainsFunc(e.left, isShared):
				looseSide = len(e.left)
			case !slices.ContainsFunc(e.right, isShared):
				looseSide = len(e.right)
			default:
				width = e.width()
			}
			rank := []int{width, looseSide, len(e.left) + len(e.right)}
			if bestRank == nil || slices.Compare(rank, bestRank) < 0 {
				best, bestRank = e, rank
			}
		}
	}
	if bestRank == nil {
		return nil
	}
	return s.levi(literals, best)
}

// levi splits on which of the two symbols at an edge is longer.
func (s *search) levi(literals []*term.Term, e edge) *split {
	x, y := e.left.at(0, e.from), e.right.at(0, e.from)
	_, u := e.left.cut(1, e.from)
	_, v := e.right.cut(1, e.from)
	againstLetter, againstVariable := "levi-first-letter", "levi-prefixes"
	if e.from == back {
		againstLetter, againstVariable = "levi-last-letter", "levi-suffixes"
	}
	args := []*term.Term{x, s.join(e.sort, u), y, s.join(e.sort, v)}
	result := &split{}
	s.addMove(result, &sequel{moves: []move{{variable: x}}}, literals)
	if isLetter(y) {
		result.lemmas = append(result.lemmas, s.cite(againstLetter, args...))
		s.addMove(result, s.peeling(x, y, e.from), literals)
		return result
	}
	result.lemmas = append(result.lemmas, s.cite(againstVariable, args...))
	s.addMove(result, &sequel{moves: []move{{variable: y}}, guards: []*term.Term{s.hasLetters(x)}}, literals)
	s.addMove(result, s.peeling(x, y, e.from), literals)
	longer := s.peeling(y, x, e.from)
	longer.guards = append(longer.guards, s.hasLetters(y))
	s.addMove(result, longer, literals)
	return result
}

func (s *search) hasLetters(x *term.Term) *term.Term {
	return s.build(term.OpLt, s.number(0), s.length(x))
}

// peeling is the case that x has a symbol at one end, and from then on stands for the rest.
func (s *search) peeling(x, symbol *term.Term, from end) *sequel {
	q := &sequel{}
	size := s.size(word{symbol})
	if !isLetter(symbol) {
		q.guards = []*term.Term{s.hasLetters(symbol)}
	}
	if from == front {
		q.moves = []move{{x, word{symbol, x}}}
		q.values = assignment{x: s.allAfter(x, size)}
		return q
	}
	rest := s.build(term.OpSubstr, x, s.number(0), s.App(term.OpSub, s.length(x), size))
	q.moves = []move{{x, word{x, symbol}}}
	q.values = assignment{x: rest}
	return q
}
