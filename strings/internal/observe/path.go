package observe

// This file guesses the language of a word on one path. It may leave words out, since a later path brings them in. What
// it has too many stays for good. So where it knows no better it takes the model's value, and the model's positions.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

type path struct {
	Tools
	pool  *nfa.Pool
	model *term.Model
	word  *term.Term

	stated    map[*term.Term]*nfa.NFA
	subjects  []*term.Term // the keys of stated, in order
	equations [][2]*term.Term
	bounds    map[*term.Term]linear.Range // of leaves
	isOpen    map[*term.Term]bool         // its language is being computed
}

func newPath(tools Tools, way observer.Path) *path {
	p := &path{
		Tools: tools, pool: tools.Regexes.Automata(), model: way.Model, word: tools.Simplify(way.Word),
		stated: map[*term.Term]*nfa.NFA{}, bounds: map[*term.Term]linear.Range{}, isOpen: map[*term.Term]bool{},
	}
	for _, source := range way.Sources {
		if from, ok := source.Cover.(*cover); ok {
			p.state(tools.Simplify(source.Word), from.language)
		}
	}
	facts := &premise.Reader{Regexes: tools.Regexes}
	for _, literal := range way.Literals {
		p.read(facts, tools.Simplify(literal))
	}
	return p
}

func (p *path) read(facts *premise.Reader, f *term.Term) {
	atom, holds := formula.Atom(f)
	fact, isFact := facts.Fact(f)
	switch op := atom.Op(); {
	case op == term.OpAnd && holds, op == term.OpOr && !holds:
		for _, arg := range atom.Args() {
			p.read(facts, p.Signed(arg, holds))
		}
	case isFact && fact.Language.LargestCount() <= image.MaxPlainStates:
		p.state(fact.Word, p.Regexes.Automaton(fact.Language))
	case op == term.OpEq && holds && atom.Arg(0).Sort() == term.String:
		p.equations = append(p.equations, [2]*term.Term{atom.Arg(0), atom.Arg(1)}, [2]*term.Term{atom.Arg(1), atom.Arg(0)})
	case (op == term.OpLe || op == term.OpEq && holds) && atom.Arg(0).Sort() == term.Int && atom.Arg(1).IsConst():
		p.readBound(atom, holds)
	}
}

func (p *path) state(word *term.Term, language *nfa.NFA) {
	if p.stated[word] == nil {
		p.subjects = append(p.subjects, word)
		p.stated[word] = p.pool.All()
	}
	p.stated[word] = p.pool.Intersect(p.stated[word], language)
}

// image always holds the model's value.
func (p *path) image() *nfa.NFA {
	return p.pool.Union(p.language(p.word), p.pool.Word(p.value(p.word)))
}

func (p *path) value(word *term.Term) []rune { return p.eval(word).Runes() }

func (p *path) eval(t *term.Term) term.Value {
	value, err := p.model.Eval(t)
	if err != nil {
		p.pool.Meter().Abandon()
	}
	return value
}

func (p *path) language(word *term.Term) *nfa.NFA {
	if word.IsConst() {
		return p.pool.Word(word.Runes())
	}
	language := p.pool.All()
	if p.stated[word] != nil {
		language = p.stated[word]
	}
	if p.isOpen[word] {
		return language
	}
	p.isOpen[word] = true
	defer delete(p.isOpen, word)
	language = p.pool.Intersect(language, p.computed(word))
	for _, sides := range p.equations {
		source, pattern := sides[0], sides[1]
		if !p.isOpen[source] && (pattern == word || !p.isOpen[pattern]) {
			language = p.pool.Intersect(language, p.rewritten(source, pattern, word))
		}
	}
	return language
}

// computed returns the language that the operator of a word gives it.
func (p *path) computed(word *term.Term) *nfa.NFA {
	switch op := word.Op(); {
	case op == term.OpVar:
		return p.whole(word)
	case op == term.OpNth:
		return p.pool.All()
	case op == term.OpSubstr:
		return p.window(word)
	case op == term.OpFromCode:
		return p.letterIn(p.rangeOf(linear.Of(word.Arg(0))))
	case op == term.OpFromInt:
		return p.numeralIn(p.rangeOf(linear.Of(word.Arg(0))))
	case image.HasRelation(word):
		return p.Images.Image(p.Images.Relation(word, 0, p.language), p.language(word.Arg(0)))
	}
	return p.pool.Word(p.value(word))
}

// rewritten returns the language of a word that shares parts with a pattern, which is equal to a source.
func (p *path) rewritten(source, pattern, word *term.Term) *nfa.NFA {
	if pattern == word {
		return p.language(source)
	}
	from, to := rewrite.Parts(pattern), rewrite.Parts(word)
	isShared := func(part *term.Term) bool { return !part.IsConst() && slices.Contains(to, part) }
	if source.Op() == term.OpConcat || !slices.ContainsFunc(from, isShared) {
		return p.pool.All()
	}
	p.isOpen[pattern] = true
	defer delete(p.isOpen, pattern)
	return p.spliced(image.Rearrangement(from, to, p.language).Pieces, p.language(source))
}

func (p *path) spliced(pieces []image.Piece, sources *nfa.NFA) *nfa.NFA {
	return p.Images.Image(image.Relation{Splices: []image.Splice{{Pieces: pieces}}}, sources)
}
