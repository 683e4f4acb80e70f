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
	window, language := n.readTest(atom)
	if window == nil {
		return nil
	}
	whole, start, width := window.Arg(0), window.Arg(1), window.Arg(2)
	letters, isConst := width.Int64()
	if !isFree(whole) || !isConst || letters < 1 || letters > maxAffixWidth {
		return nil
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

// readTest reads an atom as a membership of a window of a string. If it is none, the window is nil.
func (n *Normalizer) readTest(atom *term.Term) (window, language *term.Term) {
	isWindow := func(t *term.Term) bool { return t.Op() == term.OpSubstr && t.Sort() == term.String }
	if len(atom.Args()) != 2 || !atom.Arg(1).IsGround() {
		return nil, nil
	}
	x, y := atom.Arg(0), atom.Arg(1)
	switch {
	case atom.Op() == term.OpInRe && isWindow(x):
		return x, y
	case atom.Op() == term.OpEq && isWindow(x):
		return x, n.App(term.OpToRe, y)
	case x.Op() != term.OpToCode || !isWindow(x.Arg(0)) || x.Arg(0).Arg(2) != n.Int(1):
		return nil, nil
	}
	code, fits := y.Int64()
	if !fits || code < 0 || code > term.MaxChar {
		return nil, nil
	}
	letter := n.Str([]rune{rune(code)})
	switch atom.Op() {
	case term.OpEq:
		return x.Arg(0), n.App(term.OpToRe, letter)
	case term.OpLe: // the code of an empty window is -1
		return x.Arg(0), n.App(term.OpReOpt, n.App(term.OpReRange, n.Str([]rune{0}), letter))
	}
	return nil, nil
}

func (n *Normalizer) ofLength(least, most int64) *term.Term {
	return n.App(term.OpReLoop, n.App(term.OpReAllChar), n.Int(least), n.Int(most))
}
