package paths

// This file guesses a model. It follows a goal back to an input, picks a word there, and
// carries it forwards by branches that keep it inside the pre-images. Languages do not see
// all that ties the choices together, so the search has to confirm the guess.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// maxOperandDepth bounds how many words, each a further operand of the last, are guessed.
const maxOperandDepth = 8

// A guesser holds a guess in the making.
type guesser struct {
	*search
	parts   []*term.Term        // the conditions of the branches taken, and the values of inputs
	visited map[*term.Term]bool // the words that have been given a value
	depth   int
}

// guess returns a formula that leads to the targets that are facts, or else to one of the others. It may return nil.
func (s *search) guess(targets []target) *term.Term {
	g := &guesser{search: s, visited: map[*term.Term]bool{}}
	for _, t := range targets {
		isOptional, isGuard := !s.isFact[t.literal], s.occurs[s.Not(t.literal)]
		if g.visited[t.word] || isOptional && (isGuard || len(g.parts) > 0) {
			continue
		}
		if _, found := g.reach(t.goal); found {
			g.parts = append(g.parts, t.literal)
		} else if !isOptional {
			return nil
		}
	}
	if guess := s.And(g.parts...); !guess.IsConst() {
		return guess
	}
	return nil
}

// reach returns a value in the goal's language that its word can take. If it finds none, it adds nothing to the guess.
func (g *guesser) reach(wanted goal) (text []rune, found bool) {
	path := g.pathTo(wanted)
	if path == nil || g.depth > maxOperandDepth {
		return nil, false
	}
	// Other substrings may read the same input, so one of them gets a value, and the input none.
	isWindowOfInput := func(at goal) bool { return at.word.Op() == term.OpSubstr && g.height(at.word) == 0 }
	if i := slices.IndexFunc(path, isWindowOfInput); i >= 0 {
		path = path[:i+1]
	}
	before := len(g.parts)
	text, found = g.start(path[len(path)-1])
	for i := len(path) - 2; i >= 0 && found; i-- {
		text, found = g.advance(path[i+1].word, text, path[i])
	}
	if !found {
		g.parts = g.parts[:before]
	}
	return text, found
}

// start picks the value of an input.
func (g *guesser) start(input goal) ([]rune, bool) {
	possible := g.pool.Intersect(input.language, g.operand(input.word, nil, &grounds{}))
	if possible.IsEmpty() {
		return nil, false
	}
	text := possible.ShortestWord()
	isForced := possible == g.pool.Word(text) // such as the digits of a number that the goal spells
	if isForced || input.word.Op() == term.OpVar || input.word.Op() == term.OpSubstr {
		g.assign(input.word, text)
	}
	g.visited[input.word] = true
	return text, true
}

func (g *guesser) assign(word *term.Term, text []rune) {
	g.parts = append(g.parts, g.Same(word, g.Str(text)))
}

// advance takes a branch from the given value of a source into a goal. It tries those
// first whose operands it can set, since the values of the others are only hoped for.
func (g *guesser) advance(source *term.Term, text []rune, next goal) ([]rune, bool) {
	g.visited[next.word] = true
	for _, wantsPlain := range [...]bool{true, false} {
		for _, b := range g.step(next.word).branches {
			m := g.moveOf(b)
			if m.source != source || g.isPlain(m) != wantsPlain || !g.allows(b, source, text) {
				continue
			}
			if result, found := g.apply(m.relation, text, g.pool.Intersect(next.language, m.results)); found {
				g.parts = append(g.parts, b.when...)
				if image.HasRelation(b.value) && b.value.Op() != term.OpConcat { // this spares the search its definition
					g.assign(b.value, result)
				}
				return result, true
			}
		}
	}
	return nil, false
}

func (g *guesser) allows(b *branch, source *term.Term, text []rune) bool {
	language := g.known(source, b.when, &grounds{})
	return language.IsAll() || language.Accepts(text)
}

func (g *guesser) isPlain(m *move) bool {
	isSettable := func(p image.Piece) bool { return p.Word == nil || len(p.Word.Args()) == 0 || g.step(p.Word) != nil }
	return constraint.All(m.relation.Splices, func(splice image.Splice) bool { return constraint.All(splice.Pieces, isSettable) })
}

// apply returns a result of a relation on a text that lies in the wanted language.
func (g *guesser) apply(r image.Relation, text []rune, wanted *nfa.NFA) ([]rune, bool) {
	if len(r.Splices) == 0 || r.Splices[0].Repeats {
		results := g.pool.Intersect(g.Images.Image(r, g.pool.Word(text)), wanted)
		if results.IsEmpty() {
			return nil, false
		}
		return results.ShortestWord(), true
	}
	isReachable := func(word *term.Term, language *nfa.NFA) bool { return g.pathTo(goal{word, language}) != nil }
	for _, splice := range r.Splices {
		if factors := g.Images.Factorize(splice, text, wanted, isReachable); factors != nil {
			return g.assemble(factors)
		}
	}
	return nil, false
}

// assemble gives the words of some factors their values, and returns the result of their splice.
func (g *guesser) assemble(factors []image.Factor) (result []rune, found bool) {
	g.depth++
	defer func() { g.depth-- }()
	for _, f := range factors {
		text := f.Text
		switch {
		case f.Role == image.Added:
			text, found = g.reach(goal{f.Word, f.Language})
			if !found {
				return nil, false
			}
		case f.Word != nil && f.Word.Op() == term.OpVar:
			g.assign(f.Word, text)
		}
		if f.Role != image.Dropped {
			result = append(result, text...)
		}
	}
	return result, true
}
