package rewrite

// Very long text stays a concatenation of constants; see maxJoinedRunes. This file
// spells it out for a function whose arguments are all known, so that the function folds.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// maxSpelledRunes, 64 MB of letters, bounds the text that is spelled out.
const maxSpelledRunes = 1 << 24

// foldLongText returns t applied to constants, if its arguments are known and some are long text.
func (r *Rewriter) foldLongText(t *term.Term) *term.Term {
	isConcat := func(arg *term.Term) bool { return arg.Op() == term.OpConcat && arg.Sort() == term.String }
	if !t.IsGround() || t.Op() == term.OpConcat || t.Op() == term.OpLen || !slices.ContainsFunc(t.Args(), isConcat) {
		return nil
	}
	args := slices.Clone(t.Args())
	for i, arg := range args {
		if !isConcat(arg) {
			continue
		}
		size, ok := r.Length(arg).Int64()
		if !ok || size > maxSpelledRunes {
			return nil
		}
		text, ok := r.appendText(make([]rune, 0, size), arg)
		if !ok {
			return nil
		}
		args[i] = r.Str(text)
	}
	return r.Simplify(r.With(t, args))
}

// appendText appends the letters of s, if it consists of constants.
func (r *Rewriter) appendText(text []rune, s *term.Term) (_ []rune, ok bool) {
	if s.Op() != term.OpConcat {
		if !s.IsConst() {
			return nil, false
		}
		r.Meter.Tick(1 + len(s.Runes())/8)
		return append(text, s.Runes()...), true
	}
	for _, part := range s.Args() {
		text, ok = r.appendText(text, part)
		if !ok {
			return nil, false
		}
	}
	return text, true
}
