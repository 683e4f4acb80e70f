// Package final is the final check of the string theory: given a value for every
// atom and every number, it finds words for them, or a lemma that changes the search.
//
// It splits the constraints into components (component.go, linked.go). One loop
// (loop.go) offers each component to the rows of one table of procedures (table.go),
// with budgets that grow (schedule.go). So far the extended functions count as
// variables. Once every component has words, the functions that those words get
// wrong are defined (functions.go). The other files hold the rows.
package final

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/fixed"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Checker runs the final checks of one engine, and keeps what they share.
type Checker struct {
	*reduce.Reducer
	numeralState
	host      *hosting.Host
	selection strategy.Selection
	machines  *transduce.Compiler
	images    *image.Engine
	splitter  constraint.Splitter
	fixed     *fixed.Solver
	sequences *parametric.Solver // nil until a query needs it

	schedule    schedule
	histories   map[string]*history
	comparisons map[string]*comparison // of chains of replacements
	defined     map[definition]reduce.Axiom
	parameters  map[*term.Term]*term.Term // a fresh variable for each parameter that no assertion holds
	checks      int                       // final checks since the last model
	setbacks    int                       // final checks in a row that left a component without words

	// The rest lasts for one final check.
	components []*component
	entangled  []*term.Term                 // the writes that may need word equations
	atoms      atomsByLeaf                  // nil until a row needs it
	layouts    map[*term.Term]*fixed.Layout // of the transductions, whose lemmas name positions

	triedInclusion bool
}

// New returns a checker for the string plugin of host.
func New(host *hosting.Host, reducer *reduce.Reducer, machines *transduce.Compiler, images *image.Engine, selection strategy.Selection) *Checker {
	return &Checker{
		Reducer:      reducer,
		numeralState: newNumeralState(),
		host:         host,
		selection:    selection,
		machines:     machines,
		images:       images,
		splitter:     constraint.Splitter{Host: host, Regexes: reducer.Regexes},
		fixed:        fixed.New(host, reducer),
		schedule:     newSchedule(reducer.Meter),
		histories:    map[string]*history{},
		comparisons:  map[string]*comparison{},
		defined:      map[definition]reduce.Axiom{},
		parameters:   map[*term.Term]*term.Term{},
		layouts:      map[*term.Term]*fixed.Layout{},
	}
}

// Check is [theory.Plugin.FinalCheck].
func (k *Checker) Check() theory.Outcome {
	k.checks++
	k.findConversions()
	if k.relateNumerals() || k.preferSmallModel() {
		return theory.Refined
	}
	if outcome := k.checkSize(); outcome != theory.Accepted {
		return outcome
	}
	k.atoms = nil
	k.entangled = nil
	k.triedInclusion = false
	clear(k.layouts)
	k.components = k.split()
	if outcome := k.findWords(); outcome != theory.Accepted {
		return k.afterSetback(outcome)
	}
	k.setbacks = 0
	outcome := k.checkFunctions()
	if outcome == theory.Accepted {
		k.checks = 0
	}
	return outcome
}

// maxSetbacks is how long the search may go without words before all relevant
// functions are defined: what is missing may be what refutes it.
const maxSetbacks = 4

func (k *Checker) afterSetback(outcome theory.Outcome) theory.Outcome {
	k.setbacks++
	overdue := k.setbacks >= maxSetbacks || outcome == theory.GaveUp
	if overdue && k.defineAll() {
		return theory.Refined
	}
	return outcome
}

// checksPerLetter sets how fast the bound of preferSmallModel grows. Most queries
// end in fewer than twice as many final checks, and so never meet it.
const checksPerLetter = 16

// preferSmallModel bounds all words whenever the number of final checks has doubled, each
// time more loosely. Lemmas lead towards ever longer words, and may so run past a small model.
func (k *Checker) preferSmallModel() bool {
	isPowerOfTwo := k.checks&(k.checks-1) == 0
	if k.checks <= checksPerLetter || !isPowerOfTwo {
		return false
	}
	most := linear.Int(int64(k.checks / checksPerLetter))
	var bounds []*term.Term
	for _, t := range k.host.Relevant() {
		if t.Op() == term.OpVar && t.Sort().IsWord() && !t.IsAuxiliary() {
			bounds = append(bounds, k.Le(k.Length(t), most))
		}
	}
	return k.host.Prefer(k.And(bounds...), k.checks/2)
}
