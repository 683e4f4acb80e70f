package explain

// This file picks the inferences that a reader needs to see. The others are
// folded away: whatever cites one of them cites its reasons instead.

import (
	"context"
	"maps"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// An argument is what the text and the picture show. A citation is an index in
// the parts, or beyond them, in the lines.
type argument struct {
	parts []part
	lines []line
	// listed says that there were too many cases, so the lines just state the clauses.
	listed bool
	folded folded
}

// A part is conjunct number nth, from 0, of a premise.
type part struct {
	formula      *term.Term
	premise, nth int
	isMeaning    bool // of a helper, and not the user's own
}

// A claim is a formula or its negation. Without a formula it is a contradiction.
type claim struct {
	formula  *term.Term
	positive bool
}

type line struct {
	claim
	ground ground
	clause *Clause
	depth  int // of cases
	cites  []int
	chain  []link // for the clause's steps, or its literals
	// isStandalone says that the line states its whole clause, and so cites nothing.
	isStandalone bool
}

// A link cites what one step of a clause rests on.
type link struct {
	stated, equations []int
	contrary          bool // it also supposes the opposite of its line's claim
}

const (
	// deriveSteps bounds the search for an argument by cases.
	deriveSteps = 10_000_000
	// lateSteps bounds it after the context has ended, to a few milliseconds.
	lateSteps = 300_000
	// An argument may take linesPerMember lines for each part and clause, and spareLines more.
	linesPerMember, spareLines = 3, 40
)

// arrange finds the argument, and puts the clauses in its order.
func (e *Explanation) arrange(ctx context.Context) {
	var parts []part
	for i, p := range e.Premises {
		for nth, f := range p.Parts {
			parts = append(parts, part{f, i, nth, p.Defines != nil})
		}
	}
	var meter budget.Meter
	var n narrator
	derive := func() {
		d := newDeriver(newCNF(&meter), parts, e.Clauses)
		n = narrator{cnf: d.cnf, argument: argument{parts: parts}, clauses: e.Clauses, cites: map[*inference][]int{}}
		n.narrate(d.refute())
	}
	err := meter.Run(ctx, deriveSteps, derive)
	if err != nil && ctx.Err() != nil {
		err = meter.Run(context.WithoutCancel(ctx), lateSteps, derive)
	}
	if err != nil || len(n.lines) > linesPerMember*(len(parts)+len(e.Clauses))+spareLines {
		e.argument = list(parts, e.Clauses)
		return
	}
	e.argument, e.Clauses = n.argument, n.ordered()
}

// list states the clauses in the order in which the search found them.
func list(parts []part, clauses []Clause) argument {
	a := argument{parts: parts, listed: true}
	var meter budget.Meter
	for _, c := range clauses {
		hidden := isArithmeticBookkeeping(c.Rule)
		if left := lateSteps - meter.Used(); !hidden && left > 0 {
			meter.Try(left, func() { hidden = isRespelling(&meter, &c) })
		}
		if !hidden {
			a.lines = append(a.lines, line{ground: byRule, clause: &c, isStandalone: true})
		}
	}
	return a
}

type narrator struct {
	*cnf
	argument
	clauses []Clause
	cases   map[*inference][]*inference // what follows under each supposition, and under nil
	cites   map[*inference][]int
	used    []int // clauses
}

func (n *narrator) narrate(end *inference) {
	n.cases = map[*inference][]*inference{}
	seen := map[*inference]bool{}
	var gather func(*inference)
	gather = func(in *inference) {
		n.meter.Tick(2)
		if seen[in] {
			return
		}
		seen[in] = true
		for _, from := range in.from {
			gather(from)
		}
		n.cases[in.scope] = append(n.cases[in.scope], in)
	}
	gather(end)
	n.tell(nil, 0)
}

func (n *narrator) tell(supposition *inference, depth int) {
	for _, in := range n.cases[supposition] {
		if in.ground == byCase {
			n.tell(in.from[0], depth+1)
		}
		l := line{ground: in.ground, depth: depth, cites: n.citesOf(in.from)}
		if in.lit != absurd {
			l.claim = claim{n.terms[in.lit.Var()], in.lit.Positive()}
		}
		if in.ground == byRule {
			l.clause = &n.clauses[in.source.index]
			n.used = append(n.used, in.source.index)
			l.chain = n.chain(in, l.clause.Steps)
			if l.clause.showsWeights() || l.clause.runsTransducers() {
				l.chain = n.denials(in, l.clause)
			}
		}
		switch {
		case in.ground == given:
			n.cites[in] = []int{in.source.index}
		case n.isObvious(in, l):
			n.cites[in] = l.cites
		default:
			n.cites[in], n.lines = []int{len(n.parts) + len(n.lines)}, append(n.lines, l)
		}
	}
}

func (n *narrator) citesOf(inferences []*inference) []int {
	var cites []int
	for _, in := range inferences {
		n.meter.Tick(2 + 2*len(n.cites[in]))
		cites = append(cites, n.cites[in]...)
	}
	slices.Sort(cites)
	return slices.Compact(cites)
}

func (n *narrator) chain(in *inference, steps []theory.Step) []link {
	if len(steps) == 0 {
		return nil
	}
	reasons := map[sat.Lit]*inference{}
	for _, from := range in.from {
		reasons[from.lit] = from
	}
	links := make([]link, len(steps))
	for i, step := range steps {
		var stated, equations []*inference
		for _, f := range step.From {
			switch reason := reasons[n.literal(f)]; {
			case reason == nil: // the line denies it, or the rules of a shortened clause derive it
				links[i].contrary = links[i].contrary || in.lit != absurd && n.literal(f) == in.lit.Not()
			case f.Op() == term.OpEq:
				equations = append(equations, reason)
			default:
				stated = append(stated, reason)
			}
		}
		links[i].stated, links[i].equations = n.citesOf(stated), n.citesOf(equations)
	}
	return links
}

// denials cites, for each literal of a clause, why its negation holds.
func (n *narrator) denials(in *inference, c *Clause) []link {
	reasons := map[sat.Lit]*inference{}
	for _, from := range in.from {
		reasons[from.lit] = from
	}
	links := make([]link, len(c.Literals))
	for i, literal := range c.Literals {
		if reason := reasons[n.literal(literal).Not()]; reason != nil {
			links[i].stated = n.cites[reason]
		} else {
			links[i].contrary = true
		}
	}
	return links
}

func (n *narrator) isObvious(in *inference, l line) bool {
	switch {
	case in.lit == absurd:
		return false
	case in.ground == byLogic: // only picking the last disjunct that is left is a step of thought
		return in.lit == in.source.head || len(l.cites) < 2
	case in.ground != byRule:
		return false
	}
	return isArithmeticBookkeeping(l.clause.Rule) || isRespelling(n.meter, l.clause)
}

// isArithmeticBookkeeping picks the rules that restate a comparison.
func isArithmeticBookkeeping(rule *theory.Rule) bool {
	return rule.Name == "equation-bounds" || rule.Name == "arith-weaker-bound"
}

// A word is a leaf of a formula, or one of its operators on words.
type word struct {
	leaf *term.Term
	op   term.Op
}

// isRespelling picks the simplifications that keep what a formula speaks of,
// and so have only rearranged logic, sums or regular expressions.
func isRespelling(meter *budget.Meter, c *Clause) bool {
	return c.Rule.Name == "simplify" && len(c.Literals) == 2 && maps.Equal(vocabulary(meter, c.Literals[0]), vocabulary(meter, c.Literals[1]))
}

func vocabulary(meter *budget.Meter, f *term.Term) map[word]bool {
	words, seen := map[word]bool{}, map[*term.Term]bool{}
	var visit func(*term.Term)
	visit = func(t *term.Term) {
		meter.Tick(4)
		if seen[t] || t.IsGround() && !t.Sort().IsWord() {
			return
		}
		switch seen[t] = true; {
		case len(t.Args()) == 0:
			words[word{leaf: t}] = true
		case t.Op() == term.OpLexLe:
			words[word{op: term.OpLexLt}] = true
		case t.Op() >= term.OpConcat:
			words[word{op: t.Op()}] = true
		}
		for _, arg := range t.Args() {
			visit(arg)
		}
	}
	visit(f)
	return words
}

// ordered returns the clauses by their first use. If shrinking was cut short, some have none, and go.
func (n *narrator) ordered() []Clause {
	var clauses []Clause
	taken := make([]bool, len(n.clauses))
	for _, i := range n.used {
		if !taken[i] {
			taken[i], clauses = true, append(clauses, n.clauses[i])
		}
	}
	return clauses
}

func claimOf(f *term.Term) claim {
	atom, positive := formula.Atom(f)
	return claim{atom, positive}
}

func (c claim) not() claim { return claim{c.formula, !c.positive} }
