package rewrite

// This file simplifies the searches that are beyond the standard.

import (
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

func (r *Rewriter) lastIndexOf(s, needle *term.Term) *term.Term {
	switch {
	case s == needle:
		return r.Int(0)
	case needle == r.Empty(needle.Sort()):
		return r.Make(term.OpLen, s)
	case s.IsConst() && needle.IsConst() && s.Sort() == term.String:
		r.Meter.Tick(len(s.Runes()))
		return r.Int(int64(word.LastIndex(s.Runes(), needle.Runes())))
	}
	return nil
}

func (r *Rewriter) indexOfRegex(t *term.Term) *term.Term {
	s, from := t.Arg(0), t.Arg(2)
	if t.Arg(1).Op() == term.OpToRe {
		return r.Make(term.OpIndexOf, s, t.Arg(1).Arg(0), from)
	}
	pattern := r.Regexes.FromTerm(t.Arg(1))
	switch {
	case pattern == nil:
		return r.liftLanguageIte(t)
	case pattern == r.Regexes.None:
		return r.Int(-1)
	case pattern.Nullable():
		return r.Make(term.OpIndexOf, s, r.Empty(term.String), from)
	case !s.IsConst() || !from.IsConst():
		return nil
	}
	start, fits := from.Int64()
	if !fits || start < 0 || start > int64(len(s.Runes())) {
		return r.Int(-1)
	}
	at, _ := r.Regexes.FirstMatch(pattern, s.Runes()[start:], false)
	if at < 0 {
		return r.Int(-1)
	}
	return r.Int(start + int64(at))
}
