package strings

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/internal/lifting"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/final"
	"github.com/weftsolver/weft/strings/internal/observe"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/search/order"
	"github.com/weftsolver/weft/strings/internal/search/refine"
	"github.com/weftsolver/weft/strings/internal/solutions"
	"github.com/weftsolver/weft/strings/internal/terms/derive"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/scans"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type plugin struct {
	*reduce.Reducer
	host      *hosting.Host
	selection strategy.Selection
	facts     *row.Reply
	images    *image.Engine
	classes   *refine.Classes
	checker   *final.Checker
	orders    *order.Graph
	deriver   *derive.Deriver // nil until a call needs it
	isUsed    bool            // some term is a word or a language, or has one as an argument

	lengthEquations map[*term.Term]*term.Term
	proofs          proofs
}

var ruleEqualLengths = &theory.Rule{Name: "equal-lengths", Why: "equal words have the same length"}

func (p *plugin) Register(t *term.Term, lit sat.Lit) bool {
	p.isUsed = p.isUsed || isOwn(t) || slices.ContainsFunc(t.Args(), isOwn)
	if gainsFromCongruence(t) {
		p.host.Equalities().AddDefined(t)
	}
	p.facts.Axiom(t, p.Facts(t))
	p.checker.Register(t)
	followed := p.refines() && p.classes.Register(t, lit)
	isOrder := p.selection.Runs(strategy.Order) && p.orders.Register(t, lit)
	return followed || isOrder || t.Op() == term.OpEq && t.Arg(0).Sort().IsWord()
}

func isOwn(t *term.Term) bool { return t.Sort().IsWord() || t.Sort() == term.RegLan }

// gainsFromCongruence picks the functions whose definitions would show only after
// much search that equal arguments have equal results.
func gainsFromCongruence(t *term.Term) bool {
	switch t.Op() {
	case term.OpContains, term.OpIndexOf, term.OpLastIndexOf, term.OpReplace, term.OpUpdate, term.OpLexLt, term.OpToInt:
		return true
	}
	return constraint.IsTransduction(t)
}

func (p *plugin) refines() bool { return p.selection.Runs(strategy.Refinement) }

// Assign tells arithmetic of an equation only once it is true: many never are.
func (p *plugin) Assign(lit sat.Lit) {
	if t := p.host.Formula(lit &^ 1); lit.Positive() && t.Op() == term.OpEq {
		p.host.Lemma(ruleEqualLengths, p.equalLengths(t), lit)
	}
	p.orders.Assign(lit)
	if p.refines() {
		p.classes.Assign(lit)
	}
}

func (p *plugin) equalLengths(equation *term.Term) *term.Term {
	if p.lengthEquations[equation] == nil {
		p.lengthEquations[equation] = p.Equal(p.Length(equation.Arg(0)), p.Length(equation.Arg(1)))
	}
	return p.lengthEquations[equation]
}

func (p *plugin) Push() {
	p.classes.Push()
	p.orders.Push()
}

func (p *plugin) Pop(levels int) {
	p.classes.Pop(levels)
	p.orders.Pop(levels)
}

func (p *plugin) Propagate() { p.checker.Propagate() }

func (p *plugin) FinalCheck() theory.Outcome {
	if !p.isUsed {
		return theory.Accepted
	}
	return p.checker.Check()
}

// Survey only marks the start of a search: nothing costly runs before it.
func (p *plugin) Survey([]*term.Term) *theory.Guess {
	p.checker.Restart()
	return nil
}

func (p *plugin) Merged(kept, absorbed *term.Term) {
	if kept.Sort() == term.String && p.refines() {
		p.classes.Merged(kept, absorbed)
	}
}

// Observer implements [observer.Source].
func (p *plugin) Observer(question observer.Question) observer.Observer {
	return observe.New(p.host.Store(), p.Regexes, question)
}

// Cover implements [observer.Source].
func (p *plugin) Cover(lookahead int) observer.Cover {
	tools := observe.Tools{Builder: p.host.Build(), Regexes: p.Regexes, Images: p.images, Simplify: p.host.Simplify}
	return observe.NewCover(tools, lookahead)
}

// Language implements [language.Source].
func (p *plugin) Language(word *term.Term, formulas []*term.Term, newOracle func() language.Oracle) (language.Set, func() *term.Term) {
	return solutions.Find(p.host.Store(), p.host.Meter(), word, formulas, newOracle)
}

var _ lifting.Lifter = (*plugin)(nil)

func (p *plugin) Scan(forall *term.Term) lifting.Scan { return scans.Of(p.host, forall) }

func (p *plugin) Transduce(call *term.Term) (isBytes, isTransduced *term.Term) {
	if p.deriver == nil {
		p.deriver = derive.New(p.host.Maker())
	}
	return p.deriver.Transduce(call)
}
