package fixed_test

// An engine whose only procedure for words is the search at fixed lengths, and which keeps that search's lemmas.

import (
	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/fixed"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A lemma is an implication, with the rule that claims it.
type lemma struct {
	rule    *theory.Rule
	formula *term.Term
}

// A recorder is a host that notes each lemma.
type recorder struct {
	theory.Host
	lemmas []lemma
}

func (r *recorder) Lemma(rule *theory.Rule, conclusion *term.Term, premises ...sat.Lit) bool {
	formula := conclusion
	for _, premise := range premises {
		formula = r.Store().App(term.OpImplies, r.Formula(premise), formula)
	}
	r.lemmas = append(r.lemmas, lemma{rule, formula})
	return r.Host.Lemma(rule, conclusion, premises...)
}

// A plugin gives arithmetic the lengths that [fixed.Solver.Attempt] expects, and calls it on each component.
type plugin struct {
	*reduce.Reducer
	host     *hosting.Host
	recorder *recorder
	view     *row.View
	solver   *fixed.Solver
	outcomes []fixed.Outcome
}

func (p *plugin) attach(host theory.Host) theory.Plugin {
	p.host = hosting.Of(host)
	p.Reducer = reduce.New(rewrite.For(p.host.Maker()))
	p.recorder = &recorder{Host: host}
	p.view = &row.View{Reducer: p.Reducer, State: p.host}
	p.solver = fixed.New(p.view, nil)
	return p
}

func (p *plugin) Register(t *term.Term, _ sat.Lit) bool {
	if facts := p.Facts(t); facts.Formula != nil {
		p.host.Define(facts.Rule, t, facts.Formula)
	}
	return t.Op() == term.OpEq && t.Arg(0).Sort().IsWord()
}

var ruleEqualLengths = &theory.Rule{Name: "equal-lengths", Why: "equal words have the same length"}

func (p *plugin) Assign(lit sat.Lit) {
	if lit.Positive() {
		equation := p.host.Formula(lit)
		p.host.Lemma(ruleEqualLengths, p.Equal(p.Length(equation.Arg(0)), p.Length(equation.Arg(1))), lit)
	}
}

func (*plugin) Push()      {}
func (*plugin) Pop(int)    {}
func (*plugin) Propagate() {}

func (p *plugin) FinalCheck() theory.Outcome {
	splitter := constraint.Splitter{Host: p.host, Regexes: p.Regexes}
	for _, c := range splitter.Components() {
		out := row.NewReply(p.recorder, p.view)
		layout, outcome := p.solver.Attempt(&c.Set, out)
		p.outcomes = append(p.outcomes, outcome)
		switch outcome {
		case fixed.Solved:
			out.Draft(&row.Problem{Component: c}, layout.Words())
		case fixed.Learned:
			return theory.Refined
		default:
			return p.host.GiveUp("nothing was learned")
		}
	}
	return theory.Accepted
}

// A run is what came of one formula.
type run struct {
	verdict  sat.Verdict
	model    *term.Model
	lemmas   []lemma
	outcomes []fixed.Outcome
}

func solve(store *term.Store, formula *term.Term, steps int64) run {
	p := &plugin{}
	meter := &budget.Meter{}
	e := engine.New(engine.Config{Store: store, Meter: meter, Stats: &stats.Table{}, Plugins: []engine.Factory{arith.New, p.attach}})
	r := run{model: term.NewModel()}
	meter.Try(steps, func() {
		e.Assert(e.Simplify(formula))
		r.verdict = e.Solve().Verdict
	})
	if r.verdict == sat.Sat {
		e.FillModel(r.model)
	}
	r.lemmas = p.recorder.lemmas
	r.outcomes = p.outcomes
	return r
}
