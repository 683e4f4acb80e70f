package reduce

// This file is about open memberships: those whose expression holds variables.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	rulePeel     = &theory.Rule{Name: "peel", Why: "a factor of known length at one end of an expression matches that end of the word"}
	rulePower    = &theory.Rule{Name: "power", Why: "a word repeats another exactly if they commute and its length is a multiple"}
	ruleEarliest = &theory.Rule{Name: "earliest-match", Why: "between two wildcards, the first occurrence of a word is as good as any"}
)

// openFacts returns what is cheap to say of an open membership.
func (r *Reducer) openFacts(t *term.Term) Axiom {
	if r.Regexes.FromTerm(t.Arg(1)) != nil {
		return Axiom{}
	}
	if peeled := r.Peel(t.Arg(0), t.Arg(1)); peeled != nil {
		return Axiom{rulePeel, r.Eq(t, peeled)}
	}
	if p := r.asPower(t); p != nil {
		return Axiom{rulePower, r.Implies(t, p.commutesWithinBounds())}
	}
	return Axiom{}
}

// openDefinition returns the meaning of one truth value of an open membership, if that is finite.
func (r *Reducer) openDefinition(t *term.Term, truth bool) Axiom {
	if peeled := r.Peel(t.Arg(0), t.Arg(1)); peeled != nil {
		return Axiom{rulePeel, r.Eq(t, peeled)}
	}
	if p := r.asPower(t); p != nil {
		return Axiom{rulePower, r.Eq(t, r.And(p.commutesWithinBounds(), p.isMultiple()))}
	}
	if truth {
		return Axiom{ruleUnfold, r.unfoldOpen(t)}
	}
	if match := r.earliestMatch(t.Arg(0), t.Arg(1)); match != nil {
		return Axiom{ruleEarliest, r.Hints.Cite(r.Implies(match, t), hint.Also, match)}
	}
	return Axiom{}
}

// earliestMatch returns the meaning of a membership whose expression starts with a word between two wildcards, or nil.
func (r *Reducer) earliestMatch(s, language *term.Term) *term.Term {
	if language.Op() != term.OpReConcat {
		return nil
	}
	factors := language.Args()
	end := 1
	var words []*term.Term
	for ; end < len(factors) && factors[end].Op() == term.OpToRe; end++ {
		words = append(words, factors[end].Arg(0))
	}
	if end == 1 || end == len(factors) || !r.isWildcard(factors[0]) || !r.isWildcard(factors[end]) {
		return nil
	}
	skipped, _ := r.Regexes.FromTerm(factors[0]).Bounds()
	needle := r.Concat(term.String, words...)
	at := linear.Of(r.Make(term.OpIndexOf, s, needle, r.Int(skipped)))
	middle, after := r.App(term.OpReConcat, factors[1:end]...), r.App(term.OpReConcat, factors[end:]...)
	rest := r.Make(term.OpInRe, r.Suffix(s, at.Add(r.Length(needle))), after)
	return r.Hints.Cite(r.And(r.Le(zero, at), rest), "earliest-match", s, needle, r.Int(skipped), factors[0], middle, after)
}

// isWildcard reports whether an expression matches all words from some length on, and no others.
func (r *Reducer) isWildcard(expression *term.Term) bool {
	language := r.Regexes.FromTerm(expression)
	if language == nil {
		return false
	}
	least, _ := language.Bounds()
	return language == r.Regexes.Loop(r.Regexes.Any, least, regex.Infinite)
}

// A power says that a word repeats a base.
type power struct {
	*Reducer
	word, base  *term.Term
	least, most int64
}

func (r *Reducer) asPower(t *term.Term) *power {
	language := t.Arg(1)
	if !slices.Contains([]term.Op{term.OpReStar, term.OpRePlus, term.OpReLoop}, language.Op()) || language.Arg(0).Op() != term.OpToRe {
		return nil
	}
	// The same loop around one letter has the counts as its lengths.
	least, most := r.Regexes.Apply(language, []*regex.Regex{r.Regexes.Any}).Bounds()
	if least > most {
		return nil
	}
	return &power{Reducer: r, word: t.Arg(0), base: language.Arg(0).Arg(0), least: least, most: most}
}

var rulePowersCommute = &theory.Rule{Name: "powers-commute", Why: "two words that repeat the same word commute"}

// PowersCommute returns what follows from two memberships that both repeat one word, or an axiom without a formula.
func (r *Reducer) PowersCommute(first, second *term.Term) Axiom {
	p, q := r.asPower(first), r.asPower(second)
	if p == nil || q == nil || p.base != q.base {
		return Axiom{}
	}
	return Axiom{rulePowersCommute, r.Implies(r.And(first, second), r.commute(p.word, q.word))}
}

func (r *Reducer) commute(x, y *term.Term) *term.Term {
	return r.Same(r.Concat(term.String, x, y), r.Concat(term.String, y, x))
}

// lengthOf returns the length of some repetitions.
func (p *power) lengthOf(count int64) linear.Expr {
	return p.Length(p.base).Scale(linear.Int(count).Const)
}

func (p *power) commutesWithinBounds() *term.Term {
	size := p.Length(p.word)
	notTooLong := p.Implies(p.IsEmpty(p.base), p.IsEmpty(p.word))
	if p.most < regex.Infinite {
		notTooLong = p.Le(size, p.lengthOf(p.most))
	}
	return p.And(p.commute(p.word, p.base), p.Le(p.lengthOf(p.least), size), notTooLong)
}

// ListedCounts is how many counts are spelled as linear cases. Divisibility by a term, which arithmetic decides less often, does the rest.
const ListedCounts = 8

func (p *power) isMultiple() *term.Term {
	size := p.Length(p.word)
	var cases []*term.Term
	beyond := p.least + ListedCounts
	for count := p.least; count <= p.most && count < beyond; count++ {
		cases = append(cases, p.Equal(size, p.lengthOf(count)))
	}
	if beyond <= p.most {
		cases = append(cases, p.And(p.Le(p.lengthOf(beyond), size), p.Divides(p.Length(p.base), size)))
	}
	return p.Or(cases...)
}

// unfoldOpen takes one step into a membership whose expression holds variables.
func (r *Reducer) unfoldOpen(t *term.Term) *term.Term {
	s, language := t.Arg(0), t.Arg(1)
	if language.Op() == term.OpReConcat {
		return r.citePieces(r.Implies(t, r.pieces(s, language, language.Args())), s, language, language.Args())
	}
	least, rest := linear.Int(0), language
	switch language.Op() {
	case term.OpReStar:
	case term.OpRePlus:
		least = one
		rest = r.App(term.OpReStar, language.Arg(0))
	case term.OpReLoop:
		least = linear.Of(language.Arg(1))
		args := []*term.Term{language.Arg(0), r.Int(0)}
		if !least.Is(0) {
			args[1] = r.Integer(least.Plus(-1))
		}
		if len(language.Args()) == 3 {
			most := linear.Of(language.Arg(2))
			if most.Is(0) || most.Const.Cmp(least.Const) < 0 {
				return r.Implies(t, r.And(r.Bool(least.Is(0)), r.IsEmpty(s)))
			}
			args = append(args, r.Integer(most.Plus(-1)))
		}
		rest = r.App(term.OpReLoop, args...)
	default:
		return nil
	}
	// Empty repetitions can go last, so the first is empty only if all are.
	body := language.Arg(0)
	first := r.piece(s, language, 0)
	factors := []*term.Term{body, rest}
	unfolded := r.Ite(r.IsEmpty(s),
		r.Or(r.Bool(least.Is(0)), r.Make(term.OpInRe, r.Empty(term.String), body)),
		r.And(r.Not(r.IsEmpty(first)), r.pieces(s, language, factors)))
	return r.citePieces(r.Implies(t, unfolded), s, language, factors)
}
