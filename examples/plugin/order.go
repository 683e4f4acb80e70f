package main

import (
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// before is the theory's one symbol. To weft alone it is any relation; the plugin
// makes it a strict order on constant names.
const before bridge.Func2[bridge.String, bridge.String, bridge.Bool] = "before"

var (
	ruleCycle      = &theory.Rule{Name: "cycle", Why: "nothing comes before itself"}
	ruleTransitive = &theory.Rule{Name: "transitive", Why: "what comes before an earlier thing comes before a later one"}
)

type order struct {
	host   theory.Host
	symbol *term.Func
	atoms  map[sat.Var]*term.Term
	trail  []sat.Lit // the literals assigned
	levels []int     // the length of trail where each level starts
}

func newOrder(host theory.Host) theory.Plugin {
	return &order{host: host, symbol: before.Symbol(host), atoms: map[sat.Var]*term.Term{}}
}

func (o *order) Register(t *term.Term, lit sat.Lit) bool {
	if t.Func() != o.symbol {
		return false
	}
	o.atoms[lit.Var()] = t
	return true
}

func (o *order) Assign(lit sat.Lit) { o.trail = append(o.trail, lit) }

func (o *order) Push() { o.levels = append(o.levels, len(o.trail)) }

func (o *order) Pop(levels int) {
	depth := len(o.levels) - levels
	o.trail, o.levels = o.trail[:o.levels[depth]], o.levels[:depth]
}

func (o *order) ends(lit sat.Lit) (first, second *term.Term) {
	atom := o.atoms[lit.Var()]
	return atom.Arg(0), atom.Arg(1)
}

// Propagate reports a true atom with a path back, or a false one with a path across.
func (o *order) Propagate() {
	for _, lit := range o.trail {
		from, to := o.ends(lit)
		rule := ruleTransitive
		if lit.Positive() {
			from, to, rule = to, from, ruleCycle
		}
		if path := o.path(from, to, map[*term.Term]bool{}); path != nil {
			o.host.Conflict(rule, append(path, lit)...)
			return
		}
	}
}

// path returns one or more true atoms that lead from one name to another, or nil.
func (o *order) path(from, to *term.Term, seen map[*term.Term]bool) []sat.Lit {
	o.host.Tick(len(o.trail))
	seen[from] = true
	for _, lit := range o.trail {
		switch first, second := o.ends(lit); {
		case !lit.Positive() || first != from:
		case second == to:
			return []sat.Lit{lit}
		case !seen[second]:
			if rest := o.path(second, to, seen); rest != nil {
				return append(rest, lit)
			}
		}
	}
	return nil
}

// FinalCheck gives up on variables, since two of them might be the same name.
func (o *order) FinalCheck() theory.Outcome {
	if slices.ContainsFunc(o.host.Relevant(), func(t *term.Term) bool {
		return t.Func() == o.symbol && (!t.Arg(0).IsConst() || !t.Arg(1).IsConst())
	}) {
		return o.host.GiveUp("before is applied to a variable")
	}
	return theory.Accepted
}
