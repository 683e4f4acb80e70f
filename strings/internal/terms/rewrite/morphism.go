package rewrite

// A morphism treats each letter by itself. So it distributes over concatenation, and keeps prefixes, suffixes and factors.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// isMorphism reports whether t applies a morphism to its first argument.
func (r *Rewriter) isMorphism(t *term.Term) bool {
	switch t.Op() {
	case term.OpToLower, term.OpToUpper:
		return true
	case term.OpReplaceAll:
		return r.Length(t.Arg(1)).Is(1)
	case term.OpReplaceReAll:
		pattern := r.Regexes.FromTerm(t.Arg(1))
		return pattern != nil && pattern.Kind() == regex.Class
	}
	return false
}

// distribute applies a morphism to each part of a concatenation. It returns nil if t is anything else.
func (r *Rewriter) distribute(t *term.Term) *term.Term {
	if t.Arg(0).Op() != term.OpConcat || !r.isMorphism(t) {
		return nil
	}
	var parts []*term.Term
	for _, part := range t.Arg(0).Args() {
		parts = append(parts, r.Make(t.Op(), append([]*term.Term{part}, t.Args()[1:]...)...))
	}
	return r.Concat(t.Sort(), parts...)
}

// Preimages takes off the morphisms that two words both apply last, and reports whether there were any.
func (r *Rewriter) Preimages(a, b *term.Term) (x, y *term.Term, ok bool) {
	x, y = a, b
	for x.Op() == y.Op() && r.isMorphism(x) && slices.Equal(x.Args()[1:], y.Args()[1:]) {
		r.Meter.Tick(2)
		x = x.Arg(0)
		y = y.Arg(0)
	}
	return x, y, x != a
}

// KeptPlaces returns, for each morphism that [Rewriter.Preimages] takes off, the entry
// of the checker's table by which it keeps the one word inside the other.
func (r *Rewriter) KeptPlaces(part, whole *term.Term) (steps []hint.Hint) {
	for innermost, _, _ := r.Preimages(part, whole); part != innermost; part, whole = part.Arg(0), whole.Arg(0) {
		args := append([]*term.Term{part.Arg(0)}, whole.Args()...)
		steps = append(steps, hint.Hint{Rule: keepsPlace[part.Op()], Terms: args})
	}
	return steps
}

var keepsPlace = map[term.Op]string{
	term.OpToLower: "lower-keeps", term.OpToUpper: "upper-keeps",
	term.OpReplaceAll: "replace-letter-keeps", term.OpReplaceReAll: "replace-class-keeps",
}
