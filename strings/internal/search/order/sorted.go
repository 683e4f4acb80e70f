package order

// Comparisons without a cycle can be walked from the bottom up, giving each word the first value of its
// language that lies above those of the words below it. That leaves the most room for the words above.
//
// Among short and readable words, the walk proposes a model. Among all words it gives
// lower bounds, and refutes the comparisons if one of them passes a whole language.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleNoRoom = &theory.Rule{Name: "order-room", Why: "even with each word as early as it can be, none is left for the last"}

const (
	// leastProposed comparisons get a proposal. The search at fixed lengths finds words for fewer.
	leastProposed = 3
	// boundLetters is how far a lower bound is spelled out.
	boundLetters = 64
	// proposalChecks is how many final checks a proposed model lasts.
	proposalChecks = 3
)

// A style narrows the languages for a proposal.
type style struct {
	letters charset.Range
	spare   int64 // the letters that a word may have beyond the fewest that it needs
}

// styles go from what reads best to what leaves the most room.
var styles = [...]style{
	{charset.Range{Lo: 'a', Hi: 'z'}, 1},
	{charset.Range{Lo: 'a', Hi: 'z'}, 3},
	{charset.Range{Lo: '!', Hi: '~'}, 3},
	{charset.Range{Lo: 0, Hi: charset.Max}, 3},
	{charset.Range{Lo: 0, Hi: charset.Max}, boundLetters},
}

// A lowerBound says that a key lies above another.
type lowerBound struct {
	below   *key
	strict  bool
	formula *term.Term
}

// A key is a word that is compared.
type key struct {
	word   *term.Term
	index  int
	facts  []premise.Fact
	bounds []lowerBound
	rivals []*key // the keys that it must differ from

	// The rest lasts for one walk.
	value  []rune      // nil until it has one
	lifted *lowerBound // the one that its value rests on, if any
}

// A sorter holds all the keys.
type sorter struct {
	*Graph
	reader      *premise.Reader
	comparisons int
	keys        []*key
	byWord      map[*term.Term]*key
	groups      [][]*key // of keys that must be equal, from the bottom up
}

// Comparisons returns the number of atoms that compare words lexically.
func (g *Graph) Comparisons() int64 { return int64(g.comparisons) }

// HasChain reports whether [Graph.Sort] applies.
func (g *Graph) HasChain(*row.Problem) bool { return g.comparisons > 0 }

// Sort is the row that refutes the comparisons, or else prefers the words of a walk.
func (g *Graph) Sort(_ *row.Problem, out *row.Reply) {
	s := g.newSorter()
	if !s.refute(out) && s.comparisons >= leastProposed {
		s.propose(out)
	}
}

func (g *Graph) newSorter() *sorter {
	s := &sorter{Graph: g, reader: &premise.Reader{Regexes: g.Regexes}, byWord: map[*term.Term]*key{}}
	premises := premise.Chosen(g.State, s.reader.IsFact)
	for _, f := range premises {
		t, positive := formula.Atom(f)
		if t.Op() != term.OpLexLt {
			continue
		}
		s.comparisons++
		low, high := s.key(t.Arg(0)), s.key(t.Arg(1))
		if !positive {
			low, high = high, low
		}
		high.bounds = append(high.bounds, lowerBound{low, positive, f})
	}
	for _, f := range premises {
		s.note(f)
	}
	s.group()
	return s
}

func (s *sorter) key(word *term.Term) *key {
	if s.byWord[word] == nil {
		s.byWord[word] = &key{word: word, index: len(s.keys)}
		s.keys = append(s.keys, s.byWord[word])
	}
	return s.byWord[word]
}

// note takes in a fact about a key, or an equation or disequation between two.
func (s *sorter) note(f *term.Term) {
	if fact, ok := s.reader.Fact(f); ok {
		if k := s.byWord[fact.Word]; k != nil {
			k.facts = append(k.facts, fact)
		}
		return
	}
	t, positive := formula.Atom(f)
	if t.Op() != term.OpEq {
		return
	}
	switch a, b := s.byWord[t.Arg(0)], s.byWord[t.Arg(1)]; {
	case a == nil || b == nil:
	case positive:
		a.bounds = append(a.bounds, lowerBound{below: b, formula: f})
		b.bounds = append(b.bounds, lowerBound{below: a, formula: f})
	default:
		a.rivals = append(a.rivals, b)
		b.rivals = append(b.rivals, a)
	}
}

func (s *sorter) group() {
	strong := graph.Strong(len(s.keys), func(node int) (below []int) {
		for _, r := range s.keys[node].bounds {
			below = append(below, r.below.index)
		}
		return below
	})
	for _, members := range strong.Members {
		group := make([]*key, len(members))
		for i, node := range members {
			group[i] = s.keys[node]
		}
		s.groups = append(s.groups, group)
	}
}

func (s *sorter) language(k *key) *regex.Regex {
	if k.word.IsConst() {
		return s.Regexes.Word(k.word.Runes())
	}
	return s.reader.Language(k.facts)
}

// successor returns the word that sorts right after the given one.
func successor(word []rune) []rune { return append(slices.Clip(word), 0) }

// floor returns the first word that the bounds allow, and the one that sets it.
func (s *sorter) floor(group ...*key) (floor []rune, highest *lowerBound) {
	for _, k := range group {
		for i, r := range k.bounds {
			bound := r.below.value
			s.Meter.Tick(2 + len(bound))
			if bound != nil && r.strict {
				bound = successor(bound)
			}
			if slices.Compare(bound, floor) > 0 {
				floor = bound
				highest = &k.bounds[i]
			}
		}
	}
	return floor, highest
}

func (s *sorter) forgetValues() {
	for _, k := range s.keys {
		k.value = nil
	}
}

func (s *sorter) propose(out *row.Reply) {
	isJoined := func(k *key) bool { return k.word.Op() == term.OpConcat } // its parts tie it to other keys
	if slices.ContainsFunc(s.keys, isJoined) || !slices.ContainsFunc(styles[:], s.walk) {
		return
	}
	claims := make([]*term.Term, len(s.keys))
	for i, k := range s.keys {
		claims[i] = s.Same(k.word, s.Str(k.value))
	}
	out.Prefer(s.And(claims...), proposalChecks)
}

// walk gives all keys values in a style, if it can.
func (s *sorter) walk(look style) bool {
	s.forgetValues()
	for _, group := range s.groups {
		value, ok := s.valueFor(group, look)
		if !ok {
			return false
		}
		for _, k := range group {
			k.value = append([]rune{}, value...)
		}
	}
	return true
}

func (s *sorter) valueFor(group []*key, look style) ([]rune, bool) {
	p := s.Regexes
	language := p.All
	taken := map[string]bool{}
	for _, k := range group {
		language = p.Inter(language, s.language(k))
		s.Meter.Tick(2 * len(k.rivals))
		for _, rival := range k.rivals {
			if rival.value != nil {
				taken[string(rival.value)] = true
			}
		}
	}
	shortest, ok := p.Witness(language)
	if !ok {
		return nil, false
	}
	longest := int64(len(shortest)) + look.spare
	if _, most := language.Bounds(); most <= boundLetters {
		longest = most
	}
	language = p.Inter(language, p.Loop(p.Class(charset.Set{look.letters}), 0, longest))
	floor, _ := s.floor(group...)
	for {
		value, ok := least(p, language, floor, int(longest))
		if !ok || !taken[string(value)] {
			return value, ok
		}
		floor = successor(value)
	}
}

// refute walks the lower bounds, and reports whether it has stated a new conflict.
func (s *sorter) refute(out *row.Reply) bool {
	s.forgetValues()
	for _, k := range slices.Concat(s.groups...) {
		floor, highest := s.floor(k)
		k.lifted = highest
		bound, ok := least(s.Regexes, s.language(k), floor, boundLetters)
		if !ok {
			reasons := k.reasons()
			if s.Hints != nil {
				s.citeBounds(s.Denial(reasons), k)
			}
			return out.Refute(ruleNoRoom, reasons)
		}
		if unaided, _ := least(s.Regexes, s.language(k), nil, boundLetters); slices.Equal(bound, unaided) {
			k.lifted = nil
		}
		k.value = append([]rune{}, bound...)
	}
	return false
}

// reasons returns the formulas that the bound of a key rests on.
func (k *key) reasons() []*term.Term {
	formulas := premise.Formulas(k.facts)
	for at := k; at.lifted != nil; at = at.lifted.below {
		formulas = append(formulas, at.lifted.formula)
		formulas = append(formulas, premise.Formulas(at.lifted.below.facts)...)
	}
	return formulas
}
