package strings

import (
	"slices"

	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/fixed"
	"github.com/weftsolver/weft/strings/internal/reduce"
	"github.com/weftsolver/weft/strings/internal/refine"
	"github.com/weftsolver/weft/strings/internal/transduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type plugin struct {
	*reduce.Reducer
	host      *engine.Engine
	selection strategy.Selection
	machines  *transduce.Compiler
	classes   *refine.Classes
	fixed     *fixed.Solver
	splitter  constraint.Splitter
	schedule  schedule

	defined  map[definition]bool
	layouts  map[*term.Term]*fixed.Layout // of this final check, for the words that lemmas may need positions in
	setbacks int                          // final checks in a row that found no candidate model
}

var ruleEqualLengths = &theory.Rule{Name: "equal-lengths", Why: "equal words have the same length"}

func (p *plugin) Register(t *term.Term, lit sat.Lit) bool {
	if t.Op() == term.OpEq && t.Arg(0).Sort().IsWord() {
		p.host.Lemma(ruleEqualLengths, p.Equal(p.Length(t.Arg(0)), p.Length(t.Arg(1))), lit)
	}
	p.define(t, p.Facts(t))
	return !slices.Contains(p.selection.Without, strategy.Refinement) && p.classes.Register(t, lit)
}

func (p *plugin) define(owner *term.Term, axiom reduce.Axiom) bool {
	return axiom.Formula != nil && p.host.Define(axiom.Rule, owner, axiom.Formula)
}

func (p *plugin) Assign(lit sat.Lit) { p.classes.Assign(lit) }
func (p *plugin) Push()              { p.classes.Push() }
func (p *plugin) Pop(levels int)     { p.classes.Pop(levels) }
func (p *plugin) Propagate()         { p.classes.Propagate() }

// maxSetbacks is how long the search may go without a candidate model before all
// relevant functions are defined: what is missing may be what refutes it.
const maxSetbacks = 4

// FinalCheck first finds words for each component, taking the extended functions
// as variables, and then defines the functions that those words get wrong.
func (p *plugin) FinalCheck() theory.Outcome {
	clear(p.layouts)
	outcome, sort := theory.Accepted, term.String
	for _, c := range p.splitter.Components() {
		if outcome != theory.Accepted && c.Sort != sort { // its elements may have no values yet
			break
		}
		sort = c.Sort
		if result := p.decide(c, outcome != theory.Accepted); outcome != theory.Refined && result != theory.Accepted {
			outcome = result
		}
	}
	if outcome == theory.Accepted {
		p.setbacks = 0
		return p.checkFunctions()
	}
	if p.setbacks++; (p.setbacks >= maxSetbacks || outcome == theory.GaveUp) && p.defineAll() {
		return theory.Refined
	}
	return outcome
}
