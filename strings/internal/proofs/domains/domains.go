// Package domains proves the conflicts of package domain.
//
// It states which values each word has. The general prover then tries those, unless the words are
// too many for their values: that would take it exponential time, so it is left to arithmetic.
package domains

import (
	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/procedures/domain"
	"github.com/weftsolver/weft/strings/internal/proofs/languages"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// maxValues of one word are listed. With more, only the reasoning on its language is left.
const maxValues = 1024

// A Prover belongs to one refutation.
type Prover struct {
	*certify.Prover
	Rules *rewrite.Rewriter
}

// A choice is a word with the values that the denial of a clause leaves it.
type choice struct {
	word   *term.Term
	values []*term.Term
	why    *certify.Fact
}

// ProveClause implements [certify.ClauseProver].
func (p Prover) ProveClause(clause theory.Clause) *certify.Fact {
	if clause.Rule != domain.RuleNoChoice && clause.Rule != domain.RuleTooFew {
		return nil
	}
	g := p.Goal(clause.Literals...)
	choices := p.choices(clause.Literals)
	for _, c := range choices {
		g.Use(c.why)
	}
	if clause.Rule == domain.RuleTooFew {
		p.count(g, choices)
	}
	return g.Prove()
}

func (p Prover) choices(clause []*term.Term) (choices []choice) {
	reader := premise.Reader{Regexes: p.Rules.Regexes}
	var words []*term.Term
	facts := map[*term.Term][]premise.Fact{}
	for _, literal := range clause {
		if fact, ok := reader.Fact(p.Normal.Not(literal)); ok && fact.Word.Op() == term.OpVar {
			if facts[fact.Word] == nil {
				words = append(words, fact.Word)
			}
			facts[fact.Word] = append(facts[fact.Word], fact)
		}
	}
	for _, word := range words {
		language := reader.Language(facts[word])
		if _, most := language.Bounds(); most > domain.MaxLetters {
			continue
		}
		if values, areAll := domain.Words(p.Rules, language, charset.All(), maxValues); areAll {
			denials := append(premise.Formulas(facts[word]), p.Rules.Not(p.Rules.Or(p.equations(word, values)...)))
			choices = append(choices, choice{word, values, languages.Disjoint(p.Prover, word, denials...)})
		}
	}
	return choices
}

func (p Prover) equations(word *term.Term, others []*term.Term) []*term.Term {
	equations := make([]*term.Term, len(others))
	for i, other := range others {
		equations[i] = p.Rules.Eq(word, other)
	}
	return equations
}

// count adds that each word takes at least one value, and that each value is taken at most once if the words differ.
func (p Prover) count(g *certify.Goal, choices []choice) {
	var values []*term.Term
	takers := map[*term.Term][]*term.Term{}
	for _, c := range choices {
		g.Use(p.atLeastOne(p.equations(c.word, c.values)))
		for _, value := range c.values {
			if takers[value] == nil {
				values = append(values, value)
			}
			takers[value] = append(takers[value], c.word)
		}
	}
	for _, value := range values {
		g.Use(p.atMostOnce(value, takers[value]))
	}
}

// tally returns how many of the formulas are true, and what gives that its value.
func (p Prover) tally(formulas []*term.Term) (sum *term.Term, facts []*certify.Fact) {
	summands := []*term.Term{p.Store.Int(0)}
	for _, f := range formulas {
		summands = append(summands, p.App(term.OpIte, f, p.Store.Int(1), p.Store.Int(0)))
		facts = append(facts, p.Step("indicator", f))
	}
	return p.App(term.OpAdd, summands...), facts
}

func (p Prover) atLeastOne(formulas []*term.Term) *certify.Fact {
	sum, facts := p.tally(formulas)
	return p.Derive([]*term.Term{p.Not(p.Rules.Or(formulas...)), p.App(term.OpLe, p.Store.Int(1), sum)}, facts...)
}

func (p Prover) atMostOnce(value *term.Term, words []*term.Term) *certify.Fact {
	sum, facts := p.tally(p.equations(value, words))
	clause := []*term.Term{p.App(term.OpLe, sum, p.Store.Int(1))}
	for i, word := range words {
		clause = append(clause, p.equations(word, words[:i])...)
	}
	return p.Derive(clause, facts...)
}
