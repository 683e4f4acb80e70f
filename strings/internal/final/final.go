// Package final runs the procedures of the string theory, most of them in the final check: given a
// value for every atom and every number, it finds words for them, or a lemma that changes the search.
//
// One table (table.go) lists the procedures by stage. The constraints are split into components
// (component.go), and one loop (loop.go) offers those to the rows, as package schedule allows.
package final

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/procedures/domain"
	"github.com/weftsolver/weft/strings/internal/procedures/paths"
	"github.com/weftsolver/weft/strings/internal/procedures/regular"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/search/order"
	"github.com/weftsolver/weft/strings/internal/search/refine"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Checker runs the table for one engine.
type Checker struct {
	host      *hosting.Host
	view      *row.View
	selection strategy.Selection
	splitter  constraint.Splitter
	scheduler *schedule.Scheduler
	rows      [stages][]*scheduled

	// These follow the search.
	classes  *refine.Classes
	orders   *order.Graph
	patterns *regular.Patterns
	lists    *domain.Lists
	paths    paths.Rows
	search   *component // what the rows see during it

	waste      row.Memo[int64]
	components map[*row.Problem]*component // of the current final check, with the joints
	checks     int                         // final checks since the last model
	setbacks   int                         // final checks in a row that left a component without words
}

// A scheduled is a row with its accounts. Joints have their own, or their parts, which come first, would take every turn.
type scheduled struct {
	entry
	alone, joint schedule.Account
}

func newChecker(view *row.View, orders *order.Graph, classes *refine.Classes) *Checker {
	return &Checker{
		view: view, orders: orders, classes: classes, patterns: regular.NewPatterns(view), lists: &domain.Lists{},
		components: map[*row.Problem]*component{},
	}
}

// New returns a checker for the string plugin of host, which keeps orders and classes up to date.
func New(host *hosting.Host, view *row.View, orders *order.Graph, classes *refine.Classes, selection strategy.Selection) *Checker {
	k := newChecker(view, orders, classes)
	k.host = host
	k.selection = selection
	k.splitter = constraint.Splitter{Host: host, Regexes: view.Regexes}
	k.scheduler = schedule.New(view.Meter)
	k.search = whole(&row.Check{View: view}, nil)
	for _, e := range k.table(host) {
		if selection.Runs(e.name) || e.isEssential() {
			k.rows[e.stage] = append(k.rows[e.stage], &scheduled{entry: e})
		}
	}
	return k
}

// whole returns what a row sees of the assignment, or of several components.
func whole(check *row.Check, parts []*row.Problem) *component {
	return &component{Problem: &row.Problem{Check: check, Component: &constraint.Component{}, Parts: parts}}
}

// Register takes note of a term.
func (k *Checker) Register(t *term.Term) {
	k.patterns.Register(t)
	k.lists.Register(t)
	k.paths.Register(t)
}

// Restart says that another search begins.
func (k *Checker) Restart() {
	k.scheduler.Restart()
	k.paths.Restart()
}

// Propagate is [theory.Plugin.Propagate].
func (k *Checker) Propagate() { k.runStage(searching, k.search) }

// Check is [theory.Plugin.FinalCheck].
func (k *Checker) Check() theory.Outcome {
	k.checks++
	check := &row.Check{View: k.view, Count: k.checks}
	all := whole(check, nil)
	if outcome := k.runStage(assigned, all); outcome != theory.Accepted {
		return outcome
	}
	defer clear(k.components)
	k.split(check)
	if outcome := k.findWords(check); outcome != theory.Accepted {
		return k.afterSetback(all, outcome)
	}
	k.setbacks = 0
	outcome := k.runStage(afterWords, all)
	if outcome == theory.Accepted {
		k.checks = 0
	}
	return outcome
}

// findWords takes one depth of nesting at a time: the letters of a sequence
// of words are the values of those words, so these must be known first.
func (k *Checker) findWords(check *row.Check) theory.Outcome {
	for rest := check.Components; len(rest) > 0; {
		end := 1
		for end < len(rest) && rest[end].Depth == rest[0].Depth {
			end++
		}
		if outcome := k.solveLayer(whole(check, rest[:end])); outcome != theory.Accepted {
			return outcome
		}
		rest = rest[end:]
	}
	return theory.Accepted
}

func (k *Checker) solveLayer(layer *component) theory.Outcome {
	if outcome := k.runStage(beforeLayer, layer); outcome != theory.Accepted {
		k.setbacks = 0 // these lemmas are few, and no sign that a definition is missing
		return outcome
	}
	if outcome := k.solveComponents(layer.Parts); outcome != theory.Accepted {
		return outcome
	}
	return k.runStage(afterLayer, layer)
}

func (k *Checker) afterSetback(all *component, outcome theory.Outcome) theory.Outcome {
	k.setbacks++
	isOverdue := k.setbacks >= schedule.SetbacksBeforeDefining || outcome == theory.GaveUp
	if isOverdue && k.runStage(afterSetbacks, all) == theory.Refined {
		return theory.Refined
	}
	return outcome
}
