package languages

// This file finds what memberships say against an assignment. As the search does, it gives
// each class of equal strings a language, and refines that by the concatenations in the class.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxRounds bounds how often a cycle of equations is gone through.
	maxRounds = 4
	// questionSteps bounds one question about a language.
	questionSteps = 4_000_000
	// maxCountedLength is the largest bound on a length that becomes a language. Arithmetic is better with larger ones.
	maxCountedLength = 64
)

// A Bound says that, under the assignment, a word lies in a language.
type Bound struct {
	Word, Language *term.Term

	from []*Bound
	// steps lead, by unit propagation, from those bounds and the assignment's literals to this one.
	steps func() []*certify.Fact
}

type class struct {
	stated    []*Bound // by literals
	compounds []*term.Term
	bound     *Bound // nil while nothing is known
	round     int
	isOpen    bool // its parts are being refined
}

// A Refinement holds the languages of an assignment's strings.
type Refinement struct {
	*Prover
	assignment *certify.Assignment
	classes    map[*term.Term]*class // by root
	words      []*term.Term
	round      int
	isCyclic   bool
	empty      *Bound
}

// Object implements [certify.Objector].
func (p *Prover) Object(a *certify.Assignment) []*certify.Fact {
	r := p.Refine(a)
	if r.empty != nil {
		return r.Conclude(r.empty)
	}
	if facts := r.cover(); facts != nil {
		return facts
	}
	return r.lengthFacts()
}

// Refine computes the languages, until one is empty.
func (p *Prover) Refine(a *certify.Assignment) *Refinement {
	r := &Refinement{Prover: p, assignment: a, classes: map[*term.Term]*class{}}
	for _, literal := range a.Literals {
		if b := r.read(literal); b != nil {
			r.classOf(b.Word).stated = append(r.classOf(b.Word).stated, b)
		}
	}
	for _, t := range a.Terms() {
		if t.Sort() != term.String || t.IsConst() {
			continue
		}
		r.words = append(r.words, t)
		if t.Op() == term.OpConcat || t.Op() == term.OpRev {
			r.classOf(t).compounds = append(r.classOf(t).compounds, t)
		}
	}
	for r.round == 0 || r.isCyclic && r.round < maxRounds {
		r.round++
		for _, word := range r.words {
			r.refine(r.classOf(word))
		}
	}
	return r
}

func (r *Refinement) classOf(word *term.Term) *class {
	root := r.assignment.Root(word)
	if r.classes[root] == nil {
		r.classes[root] = &class{}
	}
	return r.classes[root]
}

// read returns what a literal says of one word, or nil.
func (r *Refinement) read(literal *term.Term) *Bound {
	atom, isPositive := formula.Atom(literal)
	word := r.subject(atom)
	if word == nil {
		return nil
	}
	language := r.languageOf(atom, word)
	if language == nil {
		return nil
	}
	if !isPositive {
		language = r.App(term.OpReComp, language)
	}
	return &Bound{Word: word, Language: language, steps: func() []*certify.Fact {
		return []*certify.Fact{Clause(r.Prover.Prover, word, r.Not(literal), r.member(word, language))}
	}}
}

// languageOf returns the values of its subject that make an atom true, or nil.
func (p *Prover) languageOf(atom, word *term.Term) *term.Term {
	n, isNumeral := atom.Arg(1).Int64()
	switch op := atom.Arg(0).Op(); {
	case atom.Op() == term.OpInRe:
		return atom.Arg(1)
	case op == term.OpLen && (!isNumeral || n > maxCountedLength):
		return nil
	case op == term.OpToCode && isNumeral:
		return p.spell(p.withCodes(atom.Op(), n))
	}
	reader := premise.Reader{Regexes: p.regexes}
	fact, ok := reader.Fact(p.Simplify(p.withCore(atom, word)))
	if !ok {
		return nil
	}
	return p.spell(fact.Language)
}

// withCodes returns the words whose code equals n, or is at most n.
func (p *Prover) withCodes(op term.Op, n int64) *regex.Regex {
	switch {
	case op == term.OpLe:
		return p.rewriter.CodesUpTo(num.Int(n))
	case n == -1:
		return p.regexes.Comp(p.regexes.Any)
	case n < 0 || n > term.MaxChar:
		return p.regexes.None
	}
	return p.regexes.Letter(rune(n))
}

func (r *Refinement) refine(c *class) {
	r.isCyclic = r.isCyclic || c.isOpen
	if c.round == r.round || r.empty != nil {
		return
	}
	c.round = r.round
	if c.bound == nil {
		c.bound = r.intersection(c.stated)
	}
	c.isOpen = true
	bounds := slices.Clone(c.stated)
	for _, compound := range c.compounds {
		for _, part := range compound.Args() {
			if !part.IsConst() {
				r.refine(r.classOf(part))
			}
		}
		bounds = append(bounds, r.ofParts(compound))
	}
	c.isOpen = false
	c.bound = r.intersection(bounds)
	if c.bound == nil || r.empty != nil {
		return
	}
	r.Meter.Try(questionSteps, func() {
		if r.regexes.IsEmpty(r.regexes.FromTerm(c.bound.Language)) {
			r.empty = c.bound
		}
	})
}

// Of returns what is known of a string.
func (r *Refinement) Of(word *term.Term) *Bound {
	if word.IsConst() {
		return &Bound{Word: word, Language: r.App(term.OpToRe, word)}
	}
	if b := r.classOf(word).bound; b != nil {
		return r.moved(b, word)
	}
	if word.Op() == term.OpConcat {
		return r.ofParts(word)
	}
	all := r.App(term.OpReAll)
	return &Bound{Word: word, Language: all, steps: func() []*certify.Fact {
		return []*certify.Fact{r.Step("regular", word, r.member(word, all))}
	}}
}

// moved carries a bound over to an equal word.
func (r *Refinement) moved(b *Bound, word *term.Term) *Bound {
	if b.Word == word {
		return b
	}
	return &Bound{Word: word, Language: b.Language, from: []*Bound{b}, steps: func() []*certify.Fact {
		before, after := r.member(b.Word, b.Language), r.member(word, b.Language)
		return []*certify.Fact{r.assignment.Connect(b.Word, word), r.Step("congruence", before, after), r.carrying(before, after)}
	}}
}

// carrying proves that a formula entails one that it equals.
func (p *Prover) carrying(before, after *term.Term) *certify.Fact {
	return p.Step("connective", p.Eq(before, after), p.Store.Int(0))
}

// intersection joins bounds on equal words. It returns nil if there are none.
func (r *Refinement) intersection(bounds []*Bound) *Bound {
	switch len(bounds) {
	case 0:
		return nil
	case 1:
		return bounds[0]
	}
	all := &Bound{Word: bounds[0].Word}
	var languages []*term.Term
	for _, b := range bounds {
		all.from = append(all.from, r.moved(b, all.Word))
		languages = append(languages, b.Language)
	}
	all.Language = r.App(term.OpReInter, languages...)
	all.steps = func() []*certify.Fact {
		var clause []*term.Term
		for _, language := range languages {
			clause = append(clause, r.Not(r.member(all.Word, language)))
		}
		return []*certify.Fact{Clause(r.Prover.Prover, all.Word, append(clause, r.member(all.Word, all.Language))...)}
	}
	return all
}

// ofParts returns what the languages of its parts say of a concatenation or a reversal.
func (r *Refinement) ofParts(compound *term.Term) *Bound {
	parts := compound.Args()
	b := r.Of(parts[len(parts)-1])
	if compound.Op() == term.OpRev {
		reversed := r.spell(r.regexes.Reverse(r.regexes.FromTerm(b.Language)))
		return &Bound{Word: compound, Language: reversed, from: []*Bound{b}, steps: func() []*certify.Fact {
			return []*certify.Fact{Clause(r.Prover.Prover, b.Word, r.Not(r.member(b.Word, b.Language)), r.member(compound, reversed))}
		}}
	}
	for i := len(parts) - 2; i >= 0; i-- {
		r.Tick(len(parts) - i)
		b = r.joined(r.Of(parts[i]), b)
	}
	return b
}

func (r *Refinement) joined(head, tail *Bound) *Bound {
	word := r.Normal.Of(r.App(term.OpConcat, head.Word, tail.Word))
	language := r.App(term.OpReConcat, head.Language, tail.Language)
	return &Bound{Word: word, Language: language, from: []*Bound{head, tail}, steps: func() []*certify.Fact {
		return []*certify.Fact{r.Step("in-concatenation", head.Word, tail.Word, head.Language, tail.Language)}
	}}
}

// Conclude proves that the assignment is false or one of the conclusions true, if they
// speak only of the bound's word, and follow from its language. It returns one fact or none.
func (r *Refinement) Conclude(b *Bound, conclusions ...*term.Term) []*certify.Fact {
	last := Clause(r.Prover.Prover, b.Word, append([]*term.Term{r.Not(r.member(b.Word, b.Language))}, conclusions...)...)
	steps := append(r.Steps(b), last)
	if slices.Contains(steps, nil) {
		return nil
	}
	return []*certify.Fact{r.assignment.Conclude(conclusions, steps...)}
}

// Steps returns facts that lead, by unit propagation, from the assignment's literals to a bound. One that has failed is nil.
func (r *Refinement) Steps(goal *Bound) (steps []*certify.Fact) {
	done := map[*Bound]bool{}
	var visit func(b *Bound)
	visit = func(b *Bound) {
		if done[b] || b.steps == nil {
			return
		}
		done[b] = true
		for _, premise := range b.from {
			visit(premise)
		}
		steps = append(steps, b.steps()...)
	}
	visit(goal)
	return steps
}
