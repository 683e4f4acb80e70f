package reduce

import (
	"slices"
	"strconv"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleUnfold    = &theory.Rule{Name: "unfold", Why: "a match of a compound expression is made of matches of its parts", Defines: true}
	rulePointwise = &theory.Rule{Name: "pointwise", Why: "each element of the result is determined by one element of the argument"}
)

// maxUnfolded bounds the parts that one expression is unfolded into.
const maxUnfolded = 32

// Unfold returns what follows if s is in a language: an equation, if the
// language is a pattern of words and runs of letters, or a choice among patterns.
func (r *Reducer) Unfold(s *term.Term, language *regex.Regex) Axiom {
	if s.Op() == term.OpFromInt { // memberships define it, and the rewriter would turn their parts back into numbers
		return Axiom{}
	}
	if language.Kind() == regex.Union && len(language.Parts()) <= maxUnfolded && !slices.ContainsFunc(language.Parts(), r.isNoPattern) {
		cases := make([]*term.Term, len(language.Parts()))
		step := []*term.Term{s, r.Not(r.App(term.OpInRe, s, r.Regexes.Term(r.Store, language)))}
		for i, part := range language.Parts() {
			cases[i] = r.Member(s, part)
			step = append(step, r.App(term.OpInRe, s, r.Regexes.Term(r.Store, part)))
		}
		return Axiom{ruleUnfold, r.Hints.Cite(r.Or(cases...), "regular", step...)}
	}
	if language.Kind() != regex.Concat || r.isNoPattern(language) {
		return Axiom{}
	}
	segments := r.Regexes.Segments(language)
	if all := r.Regexes.All; len(segments) == 3 && segments[0] == all && segments[2] == all {
		if needle, ok := segments[1].OnlyWord(); ok {
			c := r.cut(s, r.Str(needle))
			return Axiom{ruleOccurrence, r.citeCut(c.equation, c)}
		}
	}
	factors := make([]*term.Term, len(segments))
	for i, segment := range segments {
		factors[i] = r.Regexes.Term(r.Store, segment)
	}
	spelled := r.Regexes.Term(r.Store, language)
	return Axiom{ruleUnfold, r.citePieces(r.pieces(s, spelled, factors), s, spelled, factors)}
}

func (r *Reducer) isNoPattern(language *regex.Regex) bool {
	segments := r.Regexes.Segments(language)
	return len(segments) > maxUnfolded || slices.ContainsFunc(segments, isIntricate)
}

func isIntricate(segment *regex.Regex) bool {
	_, simple := segment.Repeats()
	_, fixed := segment.OnlyWord()
	return !simple && !fixed
}

// pieces cuts s, a match of language, into a match of each factor.
func (r *Reducer) pieces(s, language *term.Term, factors []*term.Term) *term.Term {
	var parts, claims []*term.Term
	for i, factor := range factors {
		if factor.Op() == term.OpToRe {
			parts = append(parts, factor.Arg(0))
			continue
		}
		piece := r.piece(s, language, i)
		parts = append(parts, piece)
		claims = append(claims, r.Make(term.OpInRe, piece, factor))
	}
	return r.And(append(claims, r.Same(s, r.Concat(term.String, parts...)))...)
}

// citePieces makes the pieces of s the witnesses that it can be cut up if it matches. In a loop, the first is not empty.
func (r *Reducer) citePieces(formula, s, language *term.Term, factors []*term.Term) *term.Term {
	if r.Hints == nil {
		return formula
	}
	var variables, witnesses, parts, claims []*term.Term
	for i, factor := range factors {
		if factor.Op() == term.OpToRe {
			parts = append(parts, factor.Arg(0))
		} else {
			parts = append(parts, r.BoundVar("piece", term.String))
			variables = append(variables, parts[i])
			witnesses = append(witnesses, r.piece(s, language, i))
		}
		claims = append(claims, r.App(term.OpInRe, parts[i], factor))
	}
	claims = append(claims, r.App(term.OpEq, s, r.App(term.OpConcat, parts...)))
	cut := r.App(term.OpAnd, claims...)
	if language.Op() != term.OpReConcat {
		cut = r.App(term.OpOr, r.IsEmpty(s), r.App(term.OpAnd, cut, r.Not(r.IsEmpty(parts[0]))))
	}
	cut = r.App(term.OpImplies, r.App(term.OpInRe, s, language), cut)
	return r.Hints.Cite(formula, hint.Witness, append([]*term.Term{r.Quantify(term.OpExists, variables, cut)}, witnesses...)...)
}

// InOrder returns an equation that can be met exactly if s holds the texts one after the other. It is for a preference.
func (r *Reducer) InOrder(s *term.Term, texts [][]rune) *term.Term {
	var factors []*term.Term
	for _, text := range texts {
		factors = append(factors, r.App(term.OpReAll), r.App(term.OpToRe, r.Str(text)))
	}
	factors = append(factors, r.App(term.OpReAll))
	return r.pieces(s, r.App(term.OpReConcat, factors...), factors)
}

func (r *Reducer) piece(s, language *term.Term, i int) *term.Term {
	return r.variable("piece"+strconv.Itoa(i), term.String, s, language)
}

// Pointwise says what a reversal or a change of case has at one position.
func (r *Reducer) Pointwise(t *term.Term, at linear.Expr) Axiom {
	s := t.Arg(0)
	size, result := r.Length(s), r.Element(t, at)
	var want *term.Term
	var entry string
	switch t.Op() {
	case term.OpRev:
		want, entry = r.Element(s, size.Sub(at).Plus(-1)), "reverse-element"
	case term.OpToLower:
		want, entry = r.shifted(linear.Of(r.Element(s, at)), 'A', 'a'), "lower-element"
	default:
		want, entry = r.shifted(linear.Of(r.Element(s, at)), 'a', 'A'), "upper-element"
	}
	f := r.Implies(r.Between(zero, at, size.Plus(-1)), r.Eq(result, want))
	return Axiom{rulePointwise, r.cite(f, entry, t, r.Integer(at))}
}

func (r *Reducer) shifted(code linear.Expr, from, to int64) *term.Term {
	return r.Ite(r.Between(linear.Int(from), code, linear.Int(from+25)), r.Integer(code.Plus(to-from)), r.Integer(code))
}

var ruleBounds = &theory.Rule{Name: "language-bounds", Why: "all words of the language have such a length"}

// LengthBounds returns the bounds and the period of the length of s, if s is in a language.
func (r *Reducer) LengthBounds(s *term.Term, language *regex.Regex) Axiom {
	least, most := language.Bounds()
	size := r.Length(s)
	claims := []*term.Term{r.Le(linear.Int(least), size)}
	if !language.Nullable() && least == 0 {
		claims[0] = r.Le(one, size)
	}
	if most < regex.Infinite {
		claims = append(claims, r.Le(size, linear.Int(most)))
	}
	if stride := language.Stride(); stride > 1 {
		claims = append(claims, r.Divides(linear.Int(stride), size.Plus(-least%stride)))
	}
	return Axiom{ruleBounds, r.And(claims...)}
}
