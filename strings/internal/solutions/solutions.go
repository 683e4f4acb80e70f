// Package solutions holds the language of a string in the form that a solver hands on.
//
// Below it, project finds the language with the help of tape, census counts and numbers its words, and spell writes it down.
package solutions

import (
	"math/big"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/solutions/census"
	"github.com/weftsolver/weft/strings/internal/solutions/project"
	"github.com/weftsolver/weft/strings/internal/solutions/spell"
	"github.com/weftsolver/weft/theory/term"
)

// Find implements [language.Source].
func Find(
	store *term.Store, meter *budget.Meter, word *term.Term, formulas []*term.Term, newOracle func() language.Oracle,
) (language.Set, func() *term.Term) {
	found := project.Project(store, meter, word, formulas, newOracle)
	return set{found.Words.Graph, found.IsExact}, found.Expression
}

// A set implements [language.Set]. It belongs to no pool, so goroutines may share it.
type set struct {
	graph   nfa.Graph
	isExact bool
}

func (s set) IsExact() bool { return s.isExact }

func (s set) in(pool *nfa.Pool) *nfa.NFA {
	var b nfa.Builder
	b.Copy(&s.graph)
	return pool.Finish(&b)
}

func (s set) deterministic(meter *budget.Meter) *nfa.Graph {
	pool := nfa.NewPool(meter)
	return &pool.Determinize(s.in(pool)).Graph
}

func (s set) Count(meter *budget.Meter, maxLen int64) *big.Int {
	return census.Count(meter, s.deterministic(meter), maxLen)
}

func (s set) List(meter *budget.Meter, maxLen int64) language.List {
	return census.NewList(meter, s.deterministic(meter), maxLen)
}

func (s set) MinLen() int64 { return int64(s.graph.DistancesToFinal()[0]) }

func (s set) Over(meter *budget.Meter, ranges ...[2]rune) language.Set {
	var letters charset.Set
	for _, r := range ranges {
		letters = letters.Union(charset.Set{{Lo: r[0], Hi: r[1]}})
	}
	p := regex.NewPool(meter)
	words := p.Automata().Intersect(s.in(p.Automata()), p.Automaton(p.Star(p.Class(letters))))
	return set{words.Graph, s.isExact}
}

func (s set) Pattern(meter *budget.Meter, isUTF8 bool) string {
	p := regex.NewPool(meter)
	return spell.Pattern(p, s.in(p.Automata()), isUTF8)
}
