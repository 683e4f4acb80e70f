package final

// A word that must hold n constants has an automaton of 2^n states. This row asks instead how
// far the constants can overlap. That bounds the word's length, and gives a text to start from.

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/superstring"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleOverlaps = &theory.Rule{Name: "overlaps", Why: "the required substrings need this many letters, however they overlap"}

const (
	// minNeedles is the number of required substrings from which their product is too large.
	minNeedles = 5
	// overlapSteps order a few dozen words.
	overlapSteps = 8 * proverSteps
)

// A wishList holds the memberships of one word, sorted by what they ask.
type wishList struct {
	word           *term.Term
	prefix, suffix regex.Stretch
	needles        []regex.Stretch
	because        []sat.Lit               // of those three
	required       []constraint.Membership // of the needles
	others         []constraint.Membership // all but the needles
}

func overlapShare(*component) share { return share{steps: overlapSteps, slowdown: firstChoice} }

func hasManyNeedles(c *component) bool { return isNotJoint(c) && len(c.crowdedWords()) > 0 }

// crowdedWords returns the words that must hold many constants.
func (c *component) crowdedWords() (words []*term.Term) {
	memberships := constraint.Conjuncts(c.Relevant.Memberships)
	if len(memberships) < minNeedles {
		return nil
	}
	needles := map[*term.Term]int{}
	for _, m := range memberships {
		if m.Language.Kind() != regex.Concat || m.Language.Parts()[0] != c.Regexes.All {
			continue
		}
		if _, before, after := c.Regexes.AroundStretch(m.Language); before && after {
			needles[m.Word]++
			if needles[m.Word] == minNeedles {
				words = append(words, m.Word)
			}
		}
	}
	return words
}

func (c *component) wishListOf(w *term.Term) *wishList {
	list := &wishList{word: w}
	for _, m := range constraint.Conjuncts(c.Relevant.About(c.Regexes, w)) {
		text, before, after := c.Regexes.AroundStretch(m.Language)
		switch {
		case before && after:
			list.needles = append(list.needles, text)
			list.required = append(list.required, m)
		case after && len(text) > len(list.prefix):
			list.prefix = text
		case before && len(text) > len(list.suffix):
			list.suffix = text
		}
		if before || after {
			list.because = append(list.because, m.Lit)
		}
		if !before || !after {
			list.others = append(list.others, m)
		}
	}
	return list
}

func searchOverlaps(c *component, steps int64) result {
	for _, w := range c.crowdedWords() {
		var outcome result
		if ended := c.within(steps, func() { outcome = c.arrange(c.wishListOf(w)) }); ended != finished {
			return ended.failure()
		}
		if outcome != notMine {
			return outcome
		}
	}
	return notMine
}

func (c *component) arrange(list *wishList) result {
	puzzle := superstring.New(c.Meter, list.prefix, list.suffix, list.needles)
	if puzzle == nil {
		return notMine
	}
	size := c.Length(list.word)
	room := math.MaxInt
	if !isOneWord(c) {
		room = c.position(size)
	}
	var tightest []sat.Lit // the membership that leaves less room, if any
	for _, m := range list.others {
		if _, most := m.Language.Bounds(); most < min(int64(room), regex.Infinite) {
			room = int(most)
			tightest = []sat.Lit{m.Lit}
		}
	}
	solution, least := puzzle.Greedy(), puzzle.Least()
	switch {
	case room < 0:
		return notMine
	case room < least:
		solution = nil
	case room >= solution.Length:
	case tightest == nil && c.host.Prefer(c.Le(linear.Int(int64(solution.Length)), size), witnessChecks):
		return lemma // the shortest solution is hard to find, and may not be needed
	default:
		solution, least = puzzle.Within(room)
	}
	switch {
	case solution != nil:
		return c.complete(list, solution.Body)
	case tightest != nil:
		c.host.Conflict(ruleOverlaps, append(list.because, tightest...)...)
		return lemma
	}
	return lemmaIf(c.host.Lemma(ruleOverlaps, c.Le(linear.Int(int64(least)), size), list.because...))
}

// complete looks for a model that holds body.
func (c *component) complete(list *wishList, body regex.Stretch) result {
	set, p := &c.Relevant, c.Regexes
	if len(set.Words) > 1 || len(set.Calls) > 0 || isSpelled(list.word) || constraint.IsTransduction(list.word) {
		return c.preferOrder(list, body)
	}
	rest := constraint.Intersection(p, list.others)
	if !isOneWord(c) {
		size := int64(c.position(c.Length(list.word)))
		rest = p.Inter(rest, p.Loop(p.Any, size, size))
	}
	apart := p.All // the last resort, if the other memberships want something between the needles
	for _, needle := range slices.Backward(list.needles) {
		apart = p.Concat(p.All, p.Stretch(needle), apart)
	}
	for _, shape := range []*regex.Regex{p.Concat(p.Stretch(body), p.All), p.Containing(p.Stretch(body)), apart} {
		text, found := p.Witness(p.Inter(rest, shape))
		if found && c.holdsAll(text, list.needles) && c.adopt(set, witness{list.word: term.StringValue(text)}) {
			return model
		}
	}
	return lemmaIf(c.refuteOneNeedle(list))
}

func (c *component) holdsAll(text []rune, needles []regex.Stretch) bool {
	return all(needles, func(needle regex.Stretch) bool {
		return c.Regexes.Matches(c.Regexes.Containing(c.Regexes.Stretch(needle)), text)
	})
}

// refuteOneNeedle reports a conflict if the other memberships leave no room for some needle by itself.
func (c *component) refuteOneNeedle(list *wishList) bool {
	for _, m := range list.required {
		memberships := append(slices.Clip(list.others), m)
		if c.Regexes.IsEmpty(constraint.Intersection(c.Regexes, memberships)) {
			c.refuteMemberships(memberships, proverSteps)
			return true
		}
	}
	return false
}

// orderChecks is how many final checks the search keeps to one order of the needles.
const orderChecks = 200

// preferOrder spares the search at fixed lengths from trying all ways in which the needles can collide.
func (c *component) preferOrder(list *wishList, body regex.Stretch) result {
	if c.hasPlaced(list) {
		return notMine
	}
	if c.host.Prefer(c.InOrder(list.word, picks(list.needles...)), orderChecks) {
		return lemma
	}
	return lemmaIf(c.host.Prefer(c.InOrder(list.word, picks(body)), orderChecks))
}

func picks(stretches ...regex.Stretch) [][]rune {
	texts := make([][]rune, len(stretches))
	for i, s := range stretches {
		texts[i] = s.Pick()
	}
	return texts
}

// hasPlaced reports whether the needles are in order now.
func (c *component) hasPlaced(list *wishList) bool {
	inOrder := c.InOrder(list.word, picks(list.needles...))
	return slices.ContainsFunc(c.Equations, func(e constraint.Pair) bool { return c.host.Formula(e.Lit) == inOrder })
}
