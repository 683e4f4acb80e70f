package pipeline

// This row is for words that chains of replacements make from one input. Two that are the
// same function of it are equal. Otherwise the query is likely to ask where they differ, so
// the search is led to such inputs, and to all the words that the chains make of them.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleSameFunction = &theory.Rule{Name: "same-function", Why: "both chains of replacements make the same of every input"}

const (
	// maxChains bounds the chains from one input that are compared in pairs.
	maxChains = 8
	// maxGuesses is how many values are tried for one input. The first nearly always does.
	maxGuesses = 8
	// guessChecks is how many final checks a guess lasts. It fixes all words, so those are cheap,
	// but a disjunction on the words may take a few for each of its cases.
	guessChecks = 1024
	// minGuessedStages leaves short chains to the complete procedures, which are quick on them.
	minGuessedStages = 4
)

// A chain computes its end from its input.
type chain struct {
	input, end *term.Term
	terms      []*term.Term // one for each stage
	stages     Pipeline
	because    []sat.Lit // the equations that give names to some of the terms
}

// A comparison is what is known of the chains from one input.
type comparison struct {
	same    [][2]int // the pairs that are one function
	guesses [][]rune // inputs on which some differ, and that have not been tried
}

// A Comparer remembers the comparisons of one engine. Its zero value has made none.
type Comparer struct{ comparisons map[string]*comparison }

// A turn is a comparer at work on one component.
type turn struct {
	*Comparer
	*row.Problem
	out *row.Reply
}

// Compare is the row for a draft.
func (c *Comparer) Compare(p *row.Problem, out *row.Reply) {
	if c.comparisons == nil {
		c.comparisons = map[string]*comparison{}
	}
	t := &turn{c, p, out}
	for _, chains := range t.chainsByInput() {
		if t.compareAll(chains) {
			return
		}
	}
}

// HasCompared reports whether the search may be following a guess.
func (c *Comparer) HasCompared() bool { return len(c.comparisons) > 0 }

// LimitWindows is the row that tells the substrings of guessed words their letters. The search would else try each letter at each position.
func LimitWindows(p *row.Problem, out *row.Reply) {
	for _, w := range p.Relevant.Words {
		if w.Op() != term.OpSubstr {
			continue
		}
		if text := p.State.Equalities().Constant(w.Arg(0)); text != nil {
			out.Hint(p.WindowLetters(w, text))
		}
	}
}

// stageOf returns the stage that computes t from its first argument, if there is one.
func (c *turn) stageOf(t *term.Term) (Stage, bool) {
	switch t.Op() {
	case term.OpToLower:
		return Stage{Letters: charset.Set{{Lo: 'A', Hi: 'Z'}}, Shift: 'a' - 'A'}, true
	case term.OpToUpper:
		return Stage{Letters: charset.Set{{Lo: 'a', Hi: 'z'}}, Shift: 'A' - 'a'}, true
	case term.OpReplaceAll:
		if t.Arg(1).IsConst() && t.Arg(2).IsConst() {
			return Stage{Word: t.Arg(1).Runes(), By: t.Arg(2).Runes()}, true
		}
	case term.OpReplaceReAll:
		if pattern := c.Regexes.FromTerm(t.Arg(1)); pattern != nil && pattern.Kind() == regex.Class && t.Arg(2).IsConst() {
			return Stage{Letters: pattern.Set(), By: t.Arg(2).Runes()}, true
		}
	}
	return Stage{}, false
}

func (c *turn) isStage(t *term.Term) bool {
	_, ok := c.stageOf(t)
	return ok
}

// chainsByInput returns, for each input, the chain without stages and those that end in an outermost replacement.
func (c *turn) chainsByInput() [][]chain {
	names := map[*term.Term]constraint.Pair{} // A is the name of B
	for _, e := range c.Relevant.Equations {
		if c.isStage(e.A) {
			e.A, e.B = e.B, e.A
		}
		if e.A.Op() == term.OpVar && c.isStage(e.B) {
			names[e.A] = e
		}
	}
	isInner := map[*term.Term]bool{}
	var groups [][]chain
	for _, w := range slices.Backward(c.Relevant.Words) {
		if !c.isStage(w) {
			continue
		}
		isInner[w.Arg(0)] = true
		if isInner[w] {
			continue
		}
		found := c.chainTo(w, names)
		i := slices.IndexFunc(groups, func(group []chain) bool { return group[0].input == found.input })
		if i < 0 {
			groups = append(groups, []chain{{input: found.input, end: found.input}, found})
		} else if len(groups[i]) < maxChains {
			groups[i] = append(groups[i], found)
		}
	}
	return groups
}

func (c *turn) chainTo(end *term.Term, names map[*term.Term]constraint.Pair) chain {
	found := chain{input: end, end: end}
	for {
		c.Meter.Tick(4 + len(found.because))
		if stage, ok := c.stageOf(found.input); ok {
			found.stages = append(found.stages, stage)
			found.terms = append(found.terms, found.input)
			found.input = found.input.Arg(0)
			continue
		}
		name, ok := names[found.input]
		if !ok || name.B == end || slices.Contains(found.because, name.Lit) {
			break
		}
		found.because = append(found.because, name.Lit)
		found.input = name.B
	}
	slices.Reverse(found.stages)
	slices.Reverse(found.terms)
	return found
}

// compareAll reports whether the chains from one input yield a new lemma or a new guess.
func (c *turn) compareAll(chains []chain) (news bool) {
	var key []byte
	for _, ch := range chains {
		for _, t := range append(slices.Clip(ch.terms), ch.input) {
			key = binary.AppendUvarint(key, uint64(t.ID()))
		}
	}
	known := c.comparisons[string(key)]
	if known == nil {
		known = c.compare(chains)
		c.comparisons[string(key)] = known
	}
	for _, pair := range known.same {
		a, b := chains[pair[0]], chains[pair[1]]
		news = c.out.Lemma(ruleSameFunction, c.Same(a.end, b.end), slices.Concat(a.because, b.because)...) || news
	}
	for ; !news && len(known.guesses) > 0; known.guesses = known.guesses[1:] {
		news = c.guess(chains, known.guesses[0])
	}
	return news
}

func (c *turn) compare(chains []chain) *comparison {
	found := &comparison{}
	variety := map[string]int{} // of the results of a guess
	for i, a := range chains {
		for j, b := range chains[:i] {
			differences := Differences(c.Meter, a.stages, b.stages, maxGuesses)
			if len(differences) == 0 {
				found.same = append(found.same, [2]int{i, j})
			}
			for _, input := range differences {
				if variety[string(input)] == 0 && len(a.stages)+len(b.stages) >= minGuessedStages {
					variety[string(input)] = c.countResults(chains, input)
					found.guesses = append(found.guesses, input)
				}
			}
		}
	}
	// Which pair the query is about is not known, so inputs that tell most pairs apart go first.
	slices.SortStableFunc(found.guesses, func(a, b []rune) int { return variety[string(b)] - variety[string(a)] })
	found.guesses = found.guesses[:min(len(found.guesses), maxGuesses)]
	return found
}

// countResults returns how many different words the chains make of an input.
func (c *turn) countResults(chains []chain, input []rune) int {
	results := map[string]bool{}
	for _, ch := range chains {
		results[string(ch.stages.Apply(c.Meter, input))] = true
	}
	return len(results)
}

// guess prefers an input and all that the chains make of it, and reports whether that is news.
func (c *turn) guess(chains []chain, input []rune) bool {
	equations := []*term.Term{c.Same(chains[0].input, c.Str(input))}
	for _, ch := range chains {
		text := input
		for i, t := range ch.terms {
			text = ch.stages[i].Apply(c.Meter, text)
			equations = append(equations, c.Same(t, c.Str(text)))
		}
	}
	return c.out.Prefer(c.And(equations...), guessChecks)
}
