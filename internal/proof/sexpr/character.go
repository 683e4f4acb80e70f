package sexpr

import "github.com/weftsolver/weft/theory/term"

// isCode reports whether an integer is plainly a code point where a condition holds. Only those make
// values of [term.Character]: an instance at any other would refute a true quantifier.
func (b *Builder) isCode(n, condition *term.Term) bool {
	b.Tick(16)
	isNatural := b.App(term.OpLe, b.Store.Int(0), n)
	inRange := b.Normal.Of(b.App(term.OpAnd, isNatural, b.App(term.OpLe, n, b.Store.Int(term.MaxChar))))
	switch {
	case inRange == b.Store.Bool(true) || inRange == b.Normal.Of(condition):
		return true
	case n.Op() == term.OpToCode:
		return b.Normal.Of(isNatural) == b.Normal.Of(condition)
	case n.Op() == term.OpIte:
		return b.isCode(n.Arg(1), n.Arg(0)) && b.isCode(n.Arg(2), b.Not(n.Arg(0)))
	}
	return n.Op() == term.OpField && n.Arg(0).Sort() == term.Character()
}
