package rewrites

// This file has the steps on searches and replacements.

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

func (s *step) contains(text, needle *term.Term) bool {
	if s.to == s.Store.Bool(true) {
		if facts := s.factor(needle, text); facts != nil {
			return s.finish(s.goal(facts...))
		}
	}
	switch {
	case s.byOneOf("contains-long"):
		return true
	case text.Op() == term.OpRev && needle.Op() == term.OpRev:
		return s.by("reverse-contains", text.Arg(0), needle.Arg(0))
	case text.Op() == term.OpSubstr && s.by("field-lacks-delimiter", text.Arg(0), needle, text.Arg(1)):
		return true
	case text.IsConst() && s.to.IsConst() && s.keep(s.goal(s.misfit(text, needle)...).ProveBoolean()):
		return true
	case needle.IsConst() && len(needle.Runes()) <= rewrite.MaxPattern: // it has become a membership
		return false
	}
	return s.byOneOf("short-contains") || s.bySpreading("contains-short")
}

// factor returns facts by which a part occurs in a word, or nil if that cannot be seen.
func (s *step) factor(part, whole *term.Term) []*certify.Fact {
	if part.Op() == term.OpSubstr {
		if facts := s.factor(part.Arg(0), whole); facts != nil {
			return append(facts, s.Step("contains-window", part.Args()...), s.Step("factor-transitive", part, part.Arg(0), whole))
		}
	}
	small, large := rewrite.Parts(part), rewrite.Parts(whole)
	if len(small) == 0 {
		return []*certify.Fact{s.Step("contains-part", part, part, whole)}
	}
	for start := 0; start+len(small) <= len(large); start++ {
		end := start + len(small)
		if facts := s.factorOfRun(small, large[start:end]); facts != nil {
			run := s.joined(large[start:end])
			runOccurs := s.Step("contains-part", s.joined(large[:start]), run, s.joined(large[end:]))
			return append(facts, runOccurs, s.Step("factor-transitive", part, run, whole))
		}
	}
	return nil
}

// factorOfRun is [step.factor] for equally many parts.
func (s *step) factorOfRun(small, large []*term.Term) []*certify.Fact {
	s.Tick(len(small))
	last := len(small) - 1
	switch {
	case slices.Equal(small, large):
		return []*certify.Fact{s.Step("contains-part", s.empty(), s.joined(small), s.empty())}
	case last == 0 && s.Same(s.App(term.OpContains, large[0], small[0]), s.Store.Bool(true)):
		return []*certify.Fact{}
	case last == 0 || !slices.Equal(small[1:last], large[1:last]):
		return nil
	}
	front, back := s.isAffix(term.OpSuffixOf, small[0], large[0]), s.isAffix(term.OpPrefixOf, small[last], large[last])
	if front == nil || back == nil {
		return nil
	}
	return []*certify.Fact{front, back, s.Step("contains-across", large[0], s.joined(small[1:last]), large[last], small[0], small[last])}
}

// isAffix returns a fact by which a part is a prefix or a suffix of a word, or nil if that cannot be seen.
func (s *step) isAffix(op term.Op, part, whole *term.Term) *certify.Fact {
	isWindow := part.Op() == term.OpSubstr && part.Arg(0) == whole
	switch {
	case part == whole:
		return s.Step("equal-is-affix", part, whole)
	case part.IsConst() && whole.IsConst():
		return s.always(s.App(op, part, whole))
	case isWindow && op == term.OpSuffixOf:
		return s.fact("window-at-back", part.Args()...)
	case isWindow && part.Arg(1) == s.Store.Int(0):
		return s.Step("window-at-front", whole, part.Arg(2))
	}
	return nil
}

// misfit returns facts by which a constant text holds no word whose constant parts do not occur in it in order.
func (s *step) misfit(text, word *term.Term) (facts []*certify.Fact) {
	parts := rewrite.Parts(word)
	start := 0
	for i, part := range parts {
		if part.IsConst() {
			facts = append(facts, s.Step("contains-in-order", text, s.joined(parts[start:i]), part, s.joined(parts[i+1:])))
			text = s.value("after", text, part)
			start = i + 1
		}
	}
	return facts
}

// value returns that of an abbreviation of the table at constants.
func (s *step) value(name string, args ...*term.Term) *term.Term {
	return s.Normal.Of(table.Abbreviation(name).Instance(s.Context, args))
}

// head returns the first part of a word, and the others.
func (s *step) head(text *term.Term) (first, rest *term.Term) {
	if text.Op() != term.OpConcat {
		return text, s.empty()
	}
	return text.Arg(0), s.joined(text.Args()[1:])
}

func (s *step) indexOf(text, needle, from *term.Term) bool {
	first, rest := s.head(text)
	return s.to == s.Store.Int(-1) && s.byOneOf("indexof-misses") ||
		s.by("indexof-empty", text, from) || s.byOneOf("indexof-long") ||
		first.IsConst() && s.by("indexof-in-front", first, rest, needle, from)
}

func (s *step) replace(text, pattern, by *term.Term) bool {
	if s.to == text && s.byOneOf("replace-nothing") || pattern != s.empty() && s.byOneOf("replace-long") {
		return true
	}
	parts := rewrite.Parts(text)
	count := len(rewrite.Parts(pattern))
	if count <= len(parts) && s.by("replace-prefix", pattern, s.joined(parts[count:]), by) {
		return true
	}
	first, rest := s.head(text)
	return first.IsConst() && pattern.IsConst() && s.by("replace-in-front", first, rest, pattern, by) ||
		s.by("replace-in-back", first, rest, pattern, by)
}

func (s *step) replaceAll(text, pattern, by *term.Term) bool {
	if s.to == text && s.byOneOf("replace-all-nothing") {
		return true
	}
	if text.IsConst() && pattern.IsConst() {
		return s.by("replace-all-first", text, pattern, by, s.value("before", text, pattern), s.value("after", text, pattern))
	}
	return s.byOneOf("replace-all-long") || s.bySpreading("replace-letter-parts")
}

func (s *step) replaceRegex(text, language, by *term.Term) bool {
	literal, first := "replace-re-word", "replace-re"
	if s.from.Op() == term.OpReplaceReAll {
		literal, first = "replace-re-all-word", "replace-re-all"
	}
	switch {
	case s.byOnlyWord(literal), s.byCases(language), s.byOneOf("replace-re-empty"):
		return true
	case !language.IsGround():
		return false
	case s.to == text && s.byOneOf(first+"-none"):
		return true
	case text.IsConst():
		return s.by(first, text, language, by, s.value("before-replaced", text, language), s.value("after-replaced", text, language))
	}
	return s.from.Op() == term.OpReplaceReAll && s.bySpreading("replace-class-parts")
}

// byOnlyWord tries an entry for an expression, the second argument, that has just one word.
func (s *step) byOnlyWord(entry string) bool {
	language := s.from.Arg(1)
	with := func(word *term.Term) bool { return s.by(entry, append(slices.Clone(s.from.Args()), word)...) }
	if language.Op() == term.OpToRe {
		return with(language.Arg(0))
	}
	known := s.rules.Regexes.FromTerm(language)
	if known == nil {
		return false
	}
	text, ok := known.OnlyWord()
	return ok && with(s.Store.Str(text))
}
