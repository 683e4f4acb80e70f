// Package tape finds the values of a string term under facts that a finite automaton can test.
//
// The string variables lie side by side on one tape, and an integer variable is a position on it. The value of
// a term is then, case by case, a row of factors and constants, or a sum of positions. So searches and slices
// only add marks, and each formula is a relation of package marked. All terms must be simplified.
//
// What is not regular there, such as an equation between two factors, is taken to hold. No result ever lacks a word.
package tape

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/marked"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A Fact is a formula or, with In, says that a string lies in a language.
type Fact struct {
	Term *term.Term
	In   *nfa.NFA
}

// A Bound is a language that holds all the words in question.
type Bound struct {
	Words   *nfa.NFA
	IsExact bool // it holds no others
}

// A Compiler holds what tapes share. It belongs to one goroutine.
type Compiler struct {
	*rewrite.Rewriter
	Automata *nfa.Pool
	Machines *transduce.Compiler
	Images   *image.Engine
	// HasRelaxed says that some tape has met what it could not test.
	HasRelaxed bool

	eliminate  func(word, formula *term.Term) Bound
	hole       *term.Term // the variable of a fact about one word
	languages  map[Fact]Bound
	dominators map[*term.Term]*term.Term
}

// NewCompiler returns a compiler. Eliminate gives the values of a string variable under a formula that has others too.
func NewCompiler(rewriter *rewrite.Rewriter, eliminate func(word, formula *term.Term) Bound) *Compiler {
	machines := transduce.New(rewriter.Regexes, rewriter.Store, rewriter.Meter)
	return &Compiler{
		Rewriter:   rewriter,
		Automata:   rewriter.Regexes.Automata(),
		Machines:   machines,
		Images:     image.New(rewriter.Regexes, machines, rewriter.Length),
		eliminate:  eliminate,
		hole:       rewriter.Fresh("word", term.String),
		languages:  map[Fact]Bound{},
		dominators: map[*term.Term]*term.Term{},
	}
}

// A tape has a place for each variable of some facts.
type tape struct {
	*Compiler
	layout
	relations *marked.Pool
	marks     map[*term.Term]marked.Mark // by the variable that stands for each in sums
	positions map[marked.Mark]*term.Term

	known     *marked.Relation // holds wherever all facts do; nil on the first reading
	isRelaxed bool

	formulas map[*term.Term]marked.Relation
	words    map[*term.Term][]wordCase
	numbers  map[*term.Term][]numberCase
}

// Language returns the values of a string under the facts.
func (c *Compiler) Language(target *term.Term, facts []Fact) Bound {
	roots := []*term.Term{target}
	for _, f := range facts {
		roots = append(roots, f.Term)
	}
	t := &tape{Compiler: c, layout: c.layOut(roots), marks: map[*term.Term]marked.Mark{}, positions: map[marked.Mark]*term.Term{}}
	t.relations = marked.NewPool(c.Automata, t.borders)
	all, words := t.read(target, facts)
	if t.isRelaxed {
		// One fact may bound what another has to count.
		t.known = &all
		c.Meter.Fits(func() { _, words = t.read(target, facts) })
	}
	return words
}

func (t *tape) read(target *term.Term, facts []Fact) (marked.Relation, Bound) {
	t.isRelaxed = false
	t.formulas = map[*term.Term]marked.Relation{}
	t.words = map[*term.Term][]wordCase{}
	t.numbers = map[*term.Term][]numberCase{}
	all := t.relations.Constant(true)
	if t.known != nil {
		all = *t.known
	}
	for _, f := range facts {
		if all.IsEmpty() {
			break
		}
		fits := t.Meter.Fits(func() { all = t.relations.And(all, t.fact(f)) })
		t.isRelaxed = t.isRelaxed || !fits
	}
	words := t.image(target, all)
	return all, Bound{words, !t.isRelaxed || words.IsEmpty()}
}

func (t *tape) fact(f Fact) marked.Relation {
	if f.In != nil {
		return t.member(f.Term, f.In)
	}
	return t.formula(f.Term)
}

// relax returns a guard in place of its part in which something holds that the tape cannot test.
func (t *tape) relax(guard marked.Relation) marked.Relation {
	if !guard.IsEmpty() {
		t.isRelaxed = true
		t.HasRelaxed = true
	}
	return guard
}

func (t *tape) always() marked.Relation { return t.relations.Constant(true) }

func (t *tape) anyOf(cases []marked.Relation) marked.Relation {
	return Fold(cases, t.relations.Constant(false), t.relations.Or)
}

// newMark returns a mark for the value of one term.
func (t *tape) newMark() marked.Mark {
	t.nextMark++
	return t.nextMark - 1
}

// keep drops the marks of terms from a guard, except some. Those of variables stay.
func (t *tape) keep(guard marked.Relation, marks ...marked.Mark) marked.Relation {
	return t.relations.Keep(guard, func(m marked.Mark) bool { return m < t.firstLocal || slices.Contains(marks, m) })
}

// Fold joins items in a balanced tree, so that few of the intermediate results are large.
func Fold[T any](items []T, neutral T, join func(a, b T) T) T {
	switch len(items) {
	case 0:
		return neutral
	case 1:
		return items[0]
	}
	half := len(items) / 2
	return join(Fold(items[:half], neutral, join), Fold(items[half:], neutral, join))
}
