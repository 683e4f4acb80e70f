package rewrites

// This file has the steps on lengths, substrings, elements, updates and single letters.

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

var keepsLength = map[term.Op]string{
	term.OpRev: "reverse-length", term.OpUpdate: "update-length", term.OpToLower: "lower-length", term.OpToUpper: "upper-length",
	term.OpReplace: "replace-keeps-length", term.OpReplaceAll: "replace-all-keeps-length",
}

func (s *step) length(w *term.Term) bool {
	if entry, ok := keepsLength[w.Op()]; ok {
		return s.by(entry, w.Args()...)
	}
	if w.Op() != term.OpConcat {
		return s.byCases(w)
	}
	sizes := make([]*term.Term, len(w.Args()))
	for i, part := range w.Args() {
		sizes[i] = s.size(part)
	}
	return s.via(s.App(term.OpAdd, sizes...), s.Step("transitivity", s.from))
}

func (s *step) substr(w, i, n *term.Term) bool {
	if s.to == s.empty() && s.byOneOf("substr-outside") || s.to == w && s.by("substr-whole", w, n) {
		return true
	}
	if i != s.Store.Int(0) && s.rules.IsShort(w) && s.byOneOf("substr-of-short") {
		return true
	}
	switch inner := w.Args(); w.Op() {
	case term.OpUpdate:
		if s.by("letter-of-update", inner[0], inner[1], inner[2], i) {
			return true
		}
	case term.OpConcat:
		if s.substrOfConcat(inner, i, n) {
			return true
		}
	case term.OpSubstr:
		args := []*term.Term{inner[0], inner[1], inner[2], i, n}
		if s.by("substr-to-inner-end", args...) || s.by("substr-within-inner", args...) {
			return true
		}
	}
	return s.byOneOf("substr-to-end")
}

func (s *step) substrOfConcat(parts []*term.Term, i, n *term.Term) bool {
	split := func(entry string, count int, others ...*term.Term) bool {
		return s.by(entry, append([]*term.Term{s.joined(parts[:count]), s.joined(parts[count:])}, others...)...)
	}
	if skipped := s.partsWithin(parts, linear.Of(i)); skipped > 0 {
		return split("substr-skips", skipped, i, n)
	}
	if from, ok := i.Int64(); ok && from > 0 && parts[0].IsConst() && from < int64(len(parts[0].Runes())) {
		skipped, rest := s.cutFront(parts, int(from))
		return s.by("substr-skips", skipped, s.joined(rest), i, n)
	}
	room := s.rules.Length(s.from.Arg(0)).Sub(linear.Of(i)).Sub(linear.Of(n))
	if dropped := s.partsWithin(word.Reversed(parts), room); dropped > 0 {
		return split("substr-stops", len(parts)-dropped, i, n)
	}
	taken := s.partsWithin(parts, linear.Of(n))
	return taken > 0 && split("substr-covers", taken, n)
}

// partsWithin counts the first parts that are known to fit into a length.
func (s *step) partsWithin(parts []*term.Term, room linear.Expr) int {
	for i, part := range parts {
		room = room.Sub(s.rules.Length(part))
		if !s.atMost(linear.Int(0), room) {
			return i
		}
	}
	return len(parts)
}

func (s *step) nth(w, i *term.Term) bool {
	parts := rewrite.Parts(w)
	for at, part := range parts {
		if part.Op() == term.OpUnit && part.Arg(0) == s.to && s.by("nth-of-unit", s.joined(parts[:at]), s.to, s.joined(parts[at+1:]), i) {
			return true
		}
	}
	return false
}

func (s *step) update(w, i, patch *term.Term) bool {
	if s.byOneOf("update-outside", "update-inside") {
		return true
	}
	return w.Sort().IsSeq() && patch.Op() == term.OpSubstr && s.by("update-by-letter", w, i, patch.Arg(0), patch.Arg(1))
}

func (s *step) splice() bool {
	parts := rewrite.Parts(s.Normal.Of(s.from))
	if len(parts) != 3 || parts[0].Op() != term.OpSubstr {
		return false
	}
	equation, f := s.instance("splice", parts[0].Arg(0), parts[0].Arg(2), parts[1])
	if f == nil {
		return false
	}
	// The last part is a suffix, but the rewriter may have spelled it otherwise.
	left, right := equation.Arg(0), equation.Arg(1)
	suffix := left.Arg(2)
	why := s.Derive([]*term.Term{s.Eq(s.from, right)}, f, s.Simplified(suffix), s.Step("replace", left, suffix, s.Simplify(suffix)))
	return why != nil && s.via(right, why)
}

func (s *step) reverse(w *term.Term) bool {
	return s.byOneOf("reverse-short") || w.Op() == term.OpRev && s.by("reverse-twice", w.Arg(0)) || s.bySpreading("reverse-parts")
}

func (s *step) changeCase(w *term.Term) bool {
	switch op := w.Op(); {
	case op == term.OpFromInt:
		return s.finish(s.goal(s.Step("case-of-digits", w.Arg(0))))
	case op == term.OpToLower || op == term.OpToUpper:
		once := s.App(s.from.Op(), w.Arg(0))
		return s.via(once, s.Derive([]*term.Term{s.Eq(s.from, once)}, s.Step("case-twice", w.Arg(0))))
	case s.from.Op() == term.OpToLower:
		return s.bySpreading("lower-parts")
	}
	return s.bySpreading("upper-parts")
}

func (s *step) code(w *term.Term) bool {
	return s.byCases(w) || w.Op() == term.OpFromCode && s.by("code-of-code", w.Arg(0)) || s.byOneOf("code-of-long")
}

// comparison proves a step on an atom that compares one call with a constant.
func (s *step) comparison(call *term.Term) bool {
	var facts []*certify.Fact
	switch op := call.Op(); {
	case op == term.OpIndexOf:
		facts = append(facts, s.Step("indexof-bounds", call.Args()...), s.Step("indexof-finds", call.Arg(0), call.Arg(1)))
	case op == term.OpToInt && s.to.IsConst():
		facts = append(facts, s.Step("to-int-least", call.Arg(0)))
	default:
		return false
	}
	g := s.goal(facts...)
	if call.Op() == term.OpIndexOf && call.Arg(2) == s.Store.Int(0) {
		g.Relate(s.App(term.OpContains, call.Arg(0), call.Arg(1)))
	}
	return s.finish(g)
}
