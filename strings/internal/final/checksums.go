package final

// A checksum is the remainder of a numeral. This file relates those of numerals that share their parts.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// maxCycledModulus bounds the divisors for which a remainder is put together from those
// of parts. The powers of ten have up to that many remainders, and each takes a lemma.
const maxCycledModulus = 128

// relateRemainders looks at a quotient by a constant. The automaton of one concatenation finds its
// remainder alone, but cannot tell that another, of the same parts, has the same digits.
func (k *Checker) relateRemainders(quotient *term.Term) {
	dividend, divisor, isConstant := linear.Division(quotient)
	modulus, fits := divisor.Int64()
	if !isConstant || !fits || modulus < 2 || modulus > maxCycledModulus {
		return
	}
	for _, m := range dividend.Monomials {
		if m.Leaf.Op() != term.OpToInt || !k.sharesPart(m.Leaf) {
			continue
		}
		parts := rewrite.Parts(m.Leaf.Arg(0))
		shifts := make([]int64, len(parts))
		for i := range parts {
			shifts[i] = int64(k.position(k.Length(k.Concat(term.String, parts[i+1:]...))))
		}
		if slices.Min(shifts) >= 0 {
			k.hint(k.JoinedRemainder(m.Leaf, shifts, word.CycleOfTen(modulus)))
		}
	}
}

// sharesPart reports whether the words of t and of another conversion are concatenations with a variable part in common.
func (k *Checker) sharesPart(t *term.Term) bool {
	if t.Arg(0).Op() != term.OpConcat {
		return false
	}
	isShared := func(part *term.Term) bool { return !part.IsConst() && slices.Contains(t.Arg(0).Args(), part) }
	for w := range k.conversions {
		if w != t.Arg(0) && w.Op() == term.OpConcat && slices.ContainsFunc(w.Args(), isShared) {
			return true
		}
	}
	return false
}
