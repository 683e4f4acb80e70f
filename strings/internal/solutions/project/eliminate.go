package project

// This file holds the recursion. Each rule brings a problem to smaller ones, and what no rule takes goes to a tape.

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/solutions/census"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/theory/term"
)

type (
	fact  = tape.Fact
	bound = tape.Bound
)

// A problem asks for the values of a string under a conjunction of facts.
type problem struct {
	target *term.Term
	facts  []fact
}

// with returns the problem with further formulas.
func (q problem) with(formulas ...*term.Term) problem {
	q.facts = slices.Clip(q.facts)
	for _, f := range formulas {
		q.facts = append(q.facts, fact{Term: f})
	}
	return q
}

func (q problem) without(index int) problem {
	q.facts = slices.Delete(slices.Clone(q.facts), index, index+1)
	return q
}

func (q problem) terms() []*term.Term { return append([]*term.Term{q.target}, termsOf(q.facts)...) }

func termsOf(facts []fact) []*term.Term {
	terms := make([]*term.Term, len(facts))
	for i, f := range facts {
		terms[i] = f.Term
	}
	return terms
}

func (q problem) key() string {
	key := binary.AppendUvarint(nil, uint64(q.target.ID()))
	for _, f := range q.facts {
		language := 0
		if f.In != nil {
			language = 1 + f.In.ID()
		}
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(f.Term.ID())), uint64(language))
	}
	return string(key)
}

// A rule reports whether it applies, and then the answer.
type rule func(*projector, problem) (bound, bool)

// rules lists first those that take a problem apart, and then those that may make it larger.
func rules() []rule {
	return []rule{
		(*projector).dropUnrelated,
		(*projector).splitAtTarget,
		(*projector).imageOfTarget,
		(*projector).splitAtVariable,
		(*projector).solveEquation,
		(*projector).splitAtLink,
		(*projector).nameNumeral,
		(*projector).splitCases,
		(*projector).openLink,
		(*projector).eliminateInteger,
		(*projector).readTape,
	}
}

// maxDepth ends a recursion that the stack could not hold.
const maxDepth = 10_000

func (p *projector) solve(q problem) bound {
	q, isConsistent := p.normalize(q)
	if !isConsistent {
		return p.nothing()
	}
	key := q.key()
	if known, isKnown := p.solved[key]; isKnown {
		return known
	}
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxDepth {
		p.Meter.Abandon()
	}
	for _, apply := range rules() {
		if b, applies := apply(p, q); applies {
			b.IsExact = b.IsExact || b.Words.IsEmpty()
			p.solved[key] = b
			break
		}
	}
	return p.solved[key]
}

// normalize simplifies a problem, and splits its conjunctions. It reports false if a fact is false.
func (p *projector) normalize(q problem) (problem, bool) {
	normal := problem{target: p.Simplify(q.target)}
	isSeen := map[fact]bool{{Term: p.Bool(true)}: true}
	var add func(fact)
	add = func(f fact) {
		p.Meter.Tick(8)
		f.Term = p.Simplify(f.Term)
		if f.In != nil && (f.Term.IsConst() || f.In.IsAll() || f.In.IsEmpty()) {
			f = fact{Term: p.Bool(f.In.IsAll() || f.Term.IsConst() && f.In.Accepts(f.Term.Runes()))}
		}
		if isSeen[f] {
			return
		}
		isSeen[f] = true
		atom, isPositive := formula.Atom(f.Term)
		switch op := atom.Op(); {
		case op == term.OpAnd && isPositive, op == term.OpOr && !isPositive:
			for _, arg := range atom.Args() {
				add(fact{Term: p.Signed(arg, isPositive)})
			}
		case op == term.OpExists && isPositive, op == term.OpForall && !isPositive:
			add(fact{Term: p.Signed(p.Open(atom), isPositive)})
		default:
			normal.facts = append(normal.facts, f)
		}
	}
	for _, f := range q.facts {
		add(f)
	}
	return normal, !isSeen[fact{Term: p.Bool(false)}]
}

// substitute replaces a term throughout a problem.
func (p *projector) substitute(q problem, old, by *term.Term) problem {
	done := map[*term.Term]*term.Term{old: by}
	replaced := problem{p.Substitute(q.target, done), slices.Clone(q.facts)}
	for i, f := range q.facts {
		replaced.facts[i].Term = p.Substitute(f.Term, done)
	}
	p.Meter.Tick(8 * len(done))
	return replaced
}

func (p *projector) nothing() bound { return bound{Words: p.Automata.Empty(), IsExact: true} }

func (p *projector) union(a, b bound) bound {
	switch {
	case a.IsExact && !b.IsExact && p.Automata.Subset(b.Words, a.Words):
		return a
	case b.IsExact && !a.IsExact && p.Automata.Subset(a.Words, b.Words):
		return b
	}
	return bound{Words: p.Automata.Union(a.Words, b.Words), IsExact: a.IsExact && b.IsExact}
}

// solveAny returns the union of the answers to some problems.
func (p *projector) solveAny(cases ...problem) bound {
	bounds := make([]bound, len(cases))
	for i, q := range cases {
		bounds[i] = p.solve(q)
		if bounds[i].IsExact && bounds[i].Words.IsAll() {
			return bounds[i]
		}
	}
	return tape.Fold(bounds, p.nothing(), p.union)
}

// solveGiven solves a problem in which a string lies within a bound that other facts have given it.
func (p *projector) solveGiven(q problem, word *term.Term, given bound) bound {
	q.facts = append(slices.Clip(q.facts), fact{Term: word, In: given.Words})
	b := p.solve(q)
	b.IsExact = b.IsExact && given.IsExact
	return b
}

// readTape applies to every problem. Where the tape is not exact, it tries to get rid of a variable.
func (p *projector) readTape(q problem) (bound, bool) {
	b := p.Language(q.target, q.facts)
	for _, apply := range []rule{(*projector).splitAtTerm, (*projector).splitAtIndex, (*projector).keepLength, (*projector).tryEachValue} {
		if b.IsExact {
			break
		}
		if other, applies := apply(p, q); applies {
			return bound{Words: p.Automata.Intersect(b.Words, other.Words), IsExact: other.IsExact}, true
		}
	}
	return b, true
}

// listed returns the words of a language, unless they are more than a limit.
func (p *projector) listed(a *nfa.NFA, limit int64) (words [][]rune, areFew bool) {
	if p.isInfinite(a) {
		return nil, false
	}
	list := census.NewList(p.Meter, &p.Automata.Determinize(a).Graph, term.MaxWordLen)
	if list.Len().Cmp(big.NewInt(limit)) > 0 {
		return nil, false
	}
	for i := range list.Len().Int64() {
		words = append(words, list.At(big.NewInt(i)))
	}
	return words, true
}

// isInfinite reports whether a language has words of ever greater length.
func (p *projector) isInfinite(a *nfa.NFA) bool {
	return slices.ContainsFunc(p.Automata.Lengths(a), func(l nfa.Progression) bool { return l.Last == nfa.Unbounded })
}
