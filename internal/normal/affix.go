package normal

// A fact about the first or the last few letters of a string is a membership of the string itself, as
// prefixof and suffixof are. Only facts change. Inside a formula, such a window is mostly one of a row that reads each position.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleAffix = &theory.Rule{Name: "affix", Why: "what is said of the first or last letters of a word is said of the word"}

// maxAffixWidth keeps the automaton for a suffix, which may have to remember a set of positions, small.
const maxAffixWidth = 8

func (n *Normalizer) liftAffixes(facts []*term.Term) []*term.Term {
	lifted := slices.Clone(facts)
	for i, f := range facts {
		atom, positive := formula.Atom(f)
		membership := n.membershipOfWhole(atom)
		if membership != nil {
			lifted[i] = n.Signed(membership, positive)
			n.record(ruleAffix, n.Not(f), lifted[i])
		}
	}
	return lifted
}

// membershipOfWhole returns nil unless the atom compares a window at one end of a variable with constants.
func (n *Normalizer) membershipOfWhole(atom *term.Term) *term.Term {
	isTest := atom.Op() == term.OpInRe || atom.Op() == term.OpEq
	if !isTest || !atom.Arg(1).IsGround() || atom.Arg(0).Op() != term.OpSubstr || atom.Arg(0).Sort() != term.String {
		return nil
	}
	window := atom.Arg(0)
	whole, start, width := window.Arg(0), window.Arg(1), window.Arg(2)
	letters, isConst := width.Int64()
	if !isFree(whole) || !isConst || letters < 1 || letters > maxAffixWidth {
		return nil
	}
	language := atom.Arg(1)
	if atom.Op() == term.OpEq {
		language = n.App(term.OpToRe, language)
	}
	full := n.App(term.OpReInter, language, n.ofLength(letters, letters))
	short := n.ofLength(0, letters-1)
	anything := n.App(term.OpReAll)
	switch {
	case start == n.Int(0): // a shorter word is its own window
		cases := n.App(term.OpReUnion, n.App(term.OpReConcat, full, anything), n.App(term.OpReInter, language, short))
		return n.App(term.OpInRe, whole, cases)
	case linear.Of(start).Plus(letters).Sub(linear.Leaf(n.App(term.OpLen, whole))).Is(0): // a shorter word has an empty one
		isShortMatch := n.And(n.App(term.OpInRe, whole, short), n.App(term.OpInRe, n.Empty(term.String), language))
		return n.Or(n.App(term.OpInRe, whole, n.App(term.OpReConcat, anything, full)), isShortMatch)
	}
	return nil
}

func (n *Normalizer) ofLength(least, most int64) *term.Term {
	return n.App(term.OpReLoop, n.App(term.OpReAllChar), n.Int(least), n.Int(most))
}
