// Package numerals proves what the solver says of str.to_int and str.from_int.
//
// Arithmetic proposes values and lengths, and this package objects to those that no numerals have. It
// finds what holds of one numeral with the solver's expressions, and asks the checker about several.
package numerals

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/proofs/languages"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Prover belongs to one refutation.
type Prover struct {
	*certify.Prover
	languages *languages.Prover
	rewriter  *rewrite.Rewriter
	regexes   *regex.Pool
	isVain    map[string]bool // the sheets that have not been refuted
	// isOwnClause allows the objections that may never end, and so would keep other provers from their turn.
	isOwnClause bool
}

// New returns a prover for the plugin that has the rewriter.
func New(p *certify.Prover, regular *languages.Prover, rewriter *rewrite.Rewriter) *Prover {
	return &Prover{Prover: p, languages: regular, rewriter: rewriter, regexes: rewriter.Regexes, isVain: map[string]bool{}}
}

// ProveClause implements [certify.ClauseProver]. The solver cites the entries for its identities.
func (p *Prover) ProveClause(clause theory.Clause) *certify.Fact {
	switch clause.Rule.Name {
	case "numerals", "numeral", "from-int", "magnitude", "spelling", "digits", "digit-count", "printed-length",
		"part-value", "joined-value", "numeral-order", "equal-values", "equal-fields", "field-order":
	default:
		return nil
	}
	defer func(before bool) { p.isOwnClause = before }(p.isOwnClause)
	p.isOwnClause = true
	return p.DeriveSimplified(clause.Literals, p.Hinted(clause.Conclusion)...)
}

// ProveRewrite implements [certify.RewriteProver] for the results whose conditions the rewriter leaves as comparisons.
func (p *Prover) ProveRewrite(from, to *term.Term) *certify.Fact {
	if from.Op() != term.OpToInt {
		return nil
	}
	if f := p.RewriteByTable(from, to); f != nil && !f.HasHole {
		return f
	}
	var step *certify.Fact
	switch word, last := from.Arg(0), len(from.Arg(0).Args())-1; {
	case word.Op() == term.OpFromInt:
		step = p.Step("value-of-printed", word.Arg(0))
	case word.Op() == term.OpConcat && word.Arg(last).IsConst():
		step = p.Step("value-before-digits", p.App(term.OpConcat, word.Args()[:last]...), word.Arg(last))
	default:
		return nil
	}
	g := p.Goal(p.Eq(from, to))
	g.Use(step)
	g.RelateParts(step.Written[len(step.Written)-1].Arg(1))
	return g.Prove()
}

// A numeral is a word of digits, with what the assignment says of it.
type numeral struct {
	*languages.Bound
	language *regex.Regex
	value    *term.Term // nil unless the assignment speaks of it
	number   num.Rat
	length   int64 // or -1, if the assignment does not speak of it
}

func (n *numeral) isWorth(leaf *term.Term) bool {
	return n.value == leaf || n.value != nil && n.Word.Op() == term.OpFromInt && n.Word.Arg(0) == leaf
}

// An inquiry is about one assignment.
type inquiry struct {
	*Prover
	assignment *certify.Assignment
	refinement *languages.Refinement
	isRelevant map[*term.Term]bool
	isPart     map[*term.Term]bool // of a concatenation
	numerals   []*numeral          // parts first
	solutions  []solution          // each without the leaves of those before it
}

// Object implements [certify.Objector].
func (p *Prover) Object(a *certify.Assignment) []*certify.Fact {
	if !slices.ContainsFunc(a.Terms(), func(t *term.Term) bool { return t.Op() == term.OpToInt }) {
		return nil
	}
	q := &inquiry{Prover: p, assignment: a, isRelevant: map[*term.Term]bool{}, isPart: map[*term.Term]bool{}}
	for _, t := range a.Terms() {
		q.isRelevant[t] = true
		for _, arg := range t.Args() {
			q.isPart[arg] = q.isPart[arg] || t.Op() == term.OpConcat
		}
	}
	if facts := append(q.signs(), q.printQuotients()...); facts != nil {
		return facts
	}
	q.findNumerals()
	sheets := q.sheets()
	for _, s := range sheets {
		if facts := s.ranges(); facts != nil {
			return facts
		}
		if f := s.refute(s.pure); f != nil {
			return []*certify.Fact{f}
		}
	}
	if !p.isOwnClause {
		return nil
	}
	// Each of these may go on for ever where another would end the search, so all have their say.
	var facts []*certify.Fact
	for _, s := range sheets {
		facts = append(facts, s.boundDifferences()...)
		facts = append(facts, s.refuteAsProposed()...)
	}
	for _, n := range q.numerals {
		if n.value != nil {
			facts = append(facts, q.correct(n)...)
		}
	}
	return facts
}

// signs says which words have a value, unless the assignment knows that.
func (q *inquiry) signs() (facts []*certify.Fact) {
	for _, t := range q.assignment.Terms() {
		if t.Op() != term.OpToInt {
			continue
		}
		hasNone := q.Normal.Of(q.App(term.OpLe, t, q.Store.Int(-1)))
		isNumeral := q.member(t.Arg(0), q.rewriter.Numerals())
		if !q.isRelevant[hasNone] {
			facts = append(facts, q.Step("regular", t.Arg(0), q.Eq(q.Not(hasNone), isNumeral)))
		}
		if q.assignment.Number(t).Cmp(num.Int(-1)) < 0 {
			facts = append(facts, q.Step("to-int-least", t.Arg(0)))
		}
	}
	return facts
}

// printQuotients gives each quotient of values a numeral of its own, unless it only serves a remainder.
func (q *inquiry) printQuotients() (facts []*certify.Fact) {
	isComputed := map[*term.Term]bool{}
	for _, t := range q.assignment.Terms() {
		isComputed[t] = t.Op() == term.OpToInt || slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return isComputed[arg] })
		if t.Op() != term.OpDiv || !isComputed[t] || q.isRelevant[q.App(term.OpMod, t.Args()...)] {
			continue
		}
		if !q.isRelevant[q.App(term.OpFromInt, t)] {
			facts = append(facts, q.Step("printed", t))
		}
	}
	return facts
}

func (p *Prover) member(word *term.Term, language *regex.Regex) *term.Term {
	return p.App(term.OpInRe, word, p.regexes.Term(p.Store, language))
}

func (q *inquiry) findNumerals() {
	q.refinement = q.languages.Refine(q.assignment)
	for _, word := range q.assignment.Terms() {
		if word.Sort() != term.String || word.IsConst() {
			continue
		}
		n := &numeral{Bound: q.refinement.Of(word), length: -1}
		n.language = q.regexes.FromTerm(n.Language)
		if !q.regexes.Subset(n.language, q.rewriter.Numerals()) {
			continue
		}
		if value := q.App(term.OpToInt, word); q.isRelevant[value] {
			n.value = value
			n.number = q.assignment.Number(value)
		}
		if length, fits := q.assignment.Number(q.App(term.OpLen, word)).Int64(); fits && length < regex.Infinite && q.isMeasured(word) {
			n.length = length
		}
		q.numerals = append(q.numerals, n)
	}
}

func (q *inquiry) isMeasured(word *term.Term) bool {
	return slices.ContainsFunc(rewrite.Parts(word), func(part *term.Term) bool { return q.isRelevant[q.App(term.OpLen, part)] })
}
