package rewrite

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/word"
	"github.com/weftsolver/weft/theory/term"
)

// isShortText picks the constants whose factors are few enough to be listed.
func isShortText(s *term.Term) bool {
	return s.IsConst() && s.Sort() == term.String && len(s.Runes()) <= 40
}

// MaxPattern bounds the constants to search for by automata. Longer ones are better placed by equations.
const MaxPattern = 1000

func isPattern(s *term.Term) bool { return s.IsConst() && len(s.Runes()) <= MaxPattern }

func (r *Rewriter) prefixes(text []rune) *regex.Regex {
	p, language := r.Regexes, r.Regexes.Epsilon
	for _, c := range slices.Backward(text) {
		language = p.Loop(p.Concat(p.Letter(c), language), 0, 1)
	}
	return language
}

// suffixes returns the union of what each suffix of text stands for.
func (r *Rewriter) suffixes(text []rune, each func([]rune) *regex.Regex) *regex.Regex {
	var options []*regex.Regex
	for i := range len(text) + 1 {
		options = append(options, each(text[i:]))
	}
	return r.Regexes.Union(options...)
}

func (r *Rewriter) contains(s, needle *term.Term) *term.Term {
	switch {
	case isEmpty(needle) || r.isFactor(needle, s):
		return r.Bool(true)
	case r.atLeast(r.Length(needle), r.Length(s)):
		return r.Same(s, needle)
	case s.Op() == term.OpRev && needle.Op() == term.OpRev:
		return r.Make(term.OpContains, s.Arg(0), needle.Arg(0))
	case DelimiterOf(s) == needle:
		return r.IsEmpty(needle)
	case s.IsConst() && needle.IsConst():
		r.Meter.Tick(len(s.Runes()) / 4)
		return r.Bool(word.Index(s.Runes(), needle.Runes(), 0) >= 0)
	case isPattern(needle):
		return r.Member(s, r.Regexes.Containing(r.Regexes.Word(needle.Runes())))
	case isShortText(s):
		return r.Member(needle, r.suffixes(s.Runes(), r.prefixes))
	case s.IsConst() && !r.constantsFit(needle, s.Runes()):
		return r.Bool(false)
	case r.IsShort(s):
		return r.Or(r.IsEmpty(needle), r.Same(s, needle))
	case s.Op() == term.OpConcat && r.IsShort(needle):
		cases := make([]*term.Term, len(s.Args()))
		for i, part := range s.Args() {
			cases[i] = r.Make(term.OpContains, part, needle)
		}
		return r.Or(cases...)
	}
	return nil
}

// isFactor reports that part can be seen to occur in whole.
func (r *Rewriter) isFactor(part, whole *term.Term) bool {
	if part.Op() == term.OpSubstr && r.isFactor(part.Arg(0), whole) {
		return true
	}
	small, large := Parts(part), Parts(whole)
	for ; len(large) >= len(small); large = large[1:] {
		r.Meter.Tick(2)
		if r.isFactorOfRun(small, large[:len(small)]) {
			return true
		}
	}
	return false
}

// isFactorOfRun is [Rewriter.isFactor] for equally many parts.
func (r *Rewriter) isFactorOfRun(small, large []*term.Term) bool {
	switch len(small) {
	case 0:
		return true
	case 1:
		part, whole := small[0], large[0]
		return part == whole || part.IsConst() && whole.IsConst() && word.Index(whole.Runes(), part.Runes(), 0) >= 0
	}
	last := len(small) - 1
	return r.isAffix(small[0], large[0], false) && slices.Equal(small[1:last], large[1:last]) && r.isAffix(small[last], large[last], true)
}

func (r *Rewriter) isAffix(part, whole *term.Term, isPrefix bool) bool {
	switch {
	case part == whole:
		return true
	case part.Op() == term.OpSubstr && part.Arg(0) == whole && isPrefix:
		return part.Arg(1) == r.Int(0)
	case part.Op() == term.OpSubstr && part.Arg(0) == whole:
		return r.atLeast(linear.Of(part.Arg(1)).Add(linear.Of(part.Arg(2))), r.Length(whole))
	case !part.IsConst() || !whole.IsConst() || len(part.Runes()) > len(whole.Runes()):
		return false
	case isPrefix:
		return slices.Equal(part.Runes(), whole.Runes()[:len(part.Runes())])
	}
	return slices.Equal(part.Runes(), whole.Runes()[len(whole.Runes())-len(part.Runes()):])
}

func (r *Rewriter) absent(s, needle *term.Term) bool {
	return r.Make(term.OpContains, s, needle) == r.Bool(false)
}

// firstInHead returns where a constant needle first occurs, if that is within the constant that s starts with.
func (r *Rewriter) firstInHead(s, needle *term.Term, from int) int {
	if parts := Parts(s); len(parts) > 0 && parts[0].IsConst() && needle.IsConst() {
		r.Meter.Tick(len(parts[0].Runes()) / 4)
		return word.Index(parts[0].Runes(), needle.Runes(), from)
	}
	return -1
}

func (r *Rewriter) indexOf(s, needle *term.Term, from linear.Expr) *term.Term {
	missing := r.Int(-1)
	switch {
	case r.positive(from.Neg()) || r.positive(from.Add(r.Length(needle)).Sub(r.Length(s))):
		return missing
	case isEmpty(needle):
		return r.Ite(r.Between(linear.Int(0), from, r.Length(s)), r.Integer(from), missing)
	case r.atLeast(r.Length(needle), r.Length(s)):
		return r.Ite(r.And(r.Same(r.Integer(from), r.Int(0)), r.Same(s, needle)), r.Int(0), missing)
	}
	if start, ok := from.Int64(); ok && start <= term.MaxWordLen {
		if at := r.firstInHead(s, needle, int(start)); at >= 0 || s.IsConst() && needle.IsConst() {
			return r.Int(int64(at))
		}
	}
	if r.absent(s, needle) {
		return missing
	}
	return nil
}

func (r *Rewriter) replace(s, pattern, by *term.Term) *term.Term {
	sort, parts := s.Sort(), Parts(s)
	switch {
	case pattern == by:
		return s
	case isEmpty(pattern):
		return r.Concat(sort, by, s)
	case r.atLeast(r.Length(pattern), r.Length(s)):
		return r.Ite(r.Same(s, pattern), by, s)
	case r.absent(s, pattern):
		return s
	case len(parts) >= len(Parts(pattern)) && slices.Equal(parts[:len(Parts(pattern))], Parts(pattern)):
		return r.Concat(sort, by, r.Concat(sort, parts[len(Parts(pattern)):]...))
	}
	if at := r.firstInHead(s, pattern, 0); at >= 0 {
		text := parts[0].Runes()
		return r.Concat(sort, r.Str(text[:at]), by, r.Str(text[at+len(pattern.Runes()):]), r.Concat(sort, parts[1:]...))
	}
	if len(parts) > 1 && r.Length(pattern).Is(1) && r.absent(parts[0], pattern) {
		return r.Concat(sort, parts[0], r.Make(term.OpReplace, r.Concat(sort, parts[1:]...), pattern, by))
	}
	return nil
}

func (r *Rewriter) replaceAll(t *term.Term) *term.Term {
	s, pattern, by := t.Arg(0), t.Arg(1), t.Arg(2)
	switch {
	case pattern == by || isEmpty(pattern) || isEmpty(s):
		return s
	case s.IsConst() && pattern.IsConst():
		return r.joined(word.Split(s.Runes(), word.Literal(pattern.Runes()), true), by)
	case r.atLeast(r.Length(pattern), r.Length(s)):
		return r.Ite(r.And(r.Same(s, pattern), r.Not(r.IsEmpty(s))), by, s)
	case r.absent(s, pattern):
		return s
	}
	return r.distribute(t)
}

func (r *Rewriter) joined(pieces [][]rune, separator *term.Term) *term.Term {
	var parts []*term.Term
	for _, piece := range pieces {
		r.Meter.Tick(4 + len(piece)/4)
		parts = append(parts, separator, r.Str(piece))
	}
	return r.Concat(term.String, parts[1:]...)
}

func (r *Rewriter) replaceRegex(t *term.Term) *term.Term {
	s, by, all := t.Arg(0), t.Arg(2), t.Op() == term.OpReplaceReAll
	literalOp := term.OpReplace
	if all {
		literalOp = term.OpReplaceAll
	}
	if t.Arg(1).Op() == term.OpToRe {
		return r.Make(literalOp, s, t.Arg(1).Arg(0), by)
	}
	pattern := r.Regexes.FromTerm(t.Arg(1))
	switch {
	case pattern == nil:
		return r.liftLanguageIte(t)
	case pattern == r.Regexes.None:
		return s
	case pattern.Nullable() && !all:
		return r.Concat(term.String, by, s)
	case s.IsConst():
		return r.joined(word.Split(s.Runes(), func(text []rune) (int, int) { return r.Regexes.FirstMatch(pattern, text, all) }, all), by)
	}
	if text, ok := pattern.OnlyWord(); ok {
		return r.Make(literalOp, s, r.Str(text), by)
	}
	return r.distribute(t)
}
