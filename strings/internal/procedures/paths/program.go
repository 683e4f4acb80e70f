package paths

// This file reads a program off the formulas. A step gives a word or an integer its value on one of
// several branches. It may be a conditional term, a function of a word, or some equations (equations.go).

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// minChoices is the number of choices in a row below which the search is quick to try all paths.
	minChoices = 4
	// maxConditions bounds those of one branch, which a long nest of conditionals would make quadratic.
	maxConditions = 8
	// maxHeight keeps the count of choices from overflowing where a word is doubled again and again.
	maxHeight = 1 << 30
)

// A step says that one of its branches is taken.
type step struct {
	branches []*branch
	cover    []*term.Term // the formulas that say so, unless the term itself does
}

func (st *step) grounds() grounds { return grounds{facts: slices.Clone(st.cover)} }

// A branch is one case of a step.
type branch struct {
	when  []*term.Term // the formulas that hold on it
	value *term.Term
	// A branch may take a subject apart into a pattern, and make its value of the same variables,
	// as in s = l·"ab"·r and result = l·"ba"·r. In s = result·"/", the value is the result itself.
	subject, pattern *term.Term
}

// operands returns the terms that the value is computed from.
func (b *branch) operands() []*term.Term {
	if b.subject == nil {
		return []*term.Term{b.value}
	}
	isMatched := func(part *term.Term) bool { return slices.Contains(b.pattern.Args(), part) }
	return append(slices.DeleteFunc(slices.Clone(rewrite.Parts(b.value)), isMatched), b.subject)
}

// A program is the steps of some facts, which form no cycle.
type program struct {
	rewriter *rewrite.Rewriter
	isFact   map[*term.Term]bool
	steps    map[*term.Term]*step
	uses     map[*term.Term]int // how often each conditional is an argument
	heights  map[*term.Term]int
	choices  []*term.Term // the terms that have several branches

	occurs   map[*term.Term]bool // by formula: it occurs with this sign
	literals []*term.Term        // that are no part of a step, and speak of the results of at least minChoices choices
}

func isCarried(sort term.Sort) bool { return sort.IsWord() || sort == term.Int }

func readProgram(r *rewrite.Rewriter, facts []*term.Term) *program {
	p := &program{
		rewriter: r, isFact: map[*term.Term]bool{}, steps: map[*term.Term]*step{},
		uses: map[*term.Term]int{}, heights: map[*term.Term]int{}, occurs: map[*term.Term]bool{},
	}
	for _, f := range facts {
		p.isFact[f] = true
	}
	isDefining := map[*term.Term]bool{}
	for _, d := range orient(r.Meter, definitionsIn(r, facts)) {
		p.steps[d.variable] = &d.step
		for _, f := range d.equations {
			isDefining[f] = true
		}
	}
	p.literals = slices.DeleteFunc(p.scan(facts), func(literal *term.Term) bool {
		atom, _ := formula.Atom(literal)
		return isDefining[atom] || p.heightOfAll(atom.Args()) < minChoices
	})
	return p
}

// scan returns the literals on words and integers, with the signs that they occur in. It counts the uses of conditionals.
func (p *program) scan(facts []*term.Term) (literals []*term.Term) {
	for pending := slices.Clone(facts); len(pending) > 0; {
		signed := pop(&pending)
		t, isPositive := formula.Atom(signed)
		if len(t.Args()) == 0 || t.Sort() == term.RegLan || t.IsBinder() || p.occurs[signed] {
			continue
		}
		p.rewriter.Meter.Tick(4 * len(t.Args()))
		isFirstVisit := t.Sort() != term.Bool || !p.occurs[p.rewriter.Not(signed)]
		p.occurs[signed] = true
		for i, arg := range t.Args() {
			switch op := t.Op(); {
			case arg.Sort() != term.Bool:
				pending = append(pending, arg)
			case op == term.OpAnd || op == term.OpOr || op == term.OpIte && i > 0:
				pending = append(pending, p.rewriter.Signed(arg, isPositive))
			default:
				pending = append(pending, arg, p.rewriter.Not(arg))
			}
			if isFirstVisit && arg.Op() == term.OpIte {
				p.uses[arg]++
			}
		}
		if t.Sort() == term.Bool && isCarried(t.Arg(0).Sort()) {
			literals = append(literals, signed)
		}
	}
	return literals
}

// step returns how t gets its value, or nil if it is an input. A string that is
// computed from others without a choice has one branch, whose value is the term itself.
func (p *program) step(t *term.Term) *step {
	st := p.steps[t]
	switch {
	case st != nil:
		return st
	case t.Op() == term.OpIte && isCarried(t.Sort()):
		st = &step{branches: p.branchesOf(t, nil)}
	case image.HasRelation(t):
		st = &step{branches: []*branch{{value: t}}}
	default:
		return nil
	}
	p.steps[t] = st
	return st
}

// branchesOf looks through a few nested conditionals that nothing else uses.
func (p *program) branchesOf(conditional *term.Term, when []*term.Term) (branches []*branch) {
	for i, value := range conditional.Args()[1:] {
		further := append(slices.Clip(when), p.rewriter.Signed(conditional.Arg(0), i == 0))
		if value.Op() == term.OpIte && p.uses[value] <= 1 && len(further) < maxConditions {
			branches = append(branches, p.branchesOf(value, further)...)
		} else {
			branches = append(branches, &branch{when: further, value: value})
		}
	}
	return branches
}

// isChoice reports whether t has a step whose branches have other terms as their values.
func (p *program) isChoice(t *term.Term) bool {
	return (t.Op() == term.OpVar || t.Op() == term.OpIte) && p.step(t) != nil
}

// height returns about how many choices in a row lead to the value of t.
func (p *program) height(t *term.Term) int {
	bottomUp(p.rewriter.Meter, t, p.hasHeight, p.dependencies, p.findHeight)
	return p.heights[t]
}

func (p *program) heightOfAll(terms []*term.Term) (sum int) {
	for _, t := range terms {
		sum = min(sum+p.height(t), maxHeight)
	}
	return sum
}

func (p *program) hasHeight(t *term.Term) bool {
	_, isKnown := p.heights[t]
	return isKnown || t.IsConst() || !isCarried(t.Sort())
}

func (p *program) dependencies(t *term.Term) (operands []*term.Term) {
	if !p.isChoice(t) {
		return t.Args()
	}
	for _, b := range p.step(t).branches {
		operands = append(operands, b.operands()...)
	}
	return operands
}

func (p *program) findHeight(t *term.Term) {
	p.rewriter.Meter.Tick(16)
	if !p.isChoice(t) {
		p.heights[t] = p.heightOfAll(t.Args())
		return
	}
	height := 0
	for _, operand := range p.dependencies(t) {
		height = max(height, p.heights[operand])
	}
	if len(p.step(t).branches) > 1 {
		p.choices = append(p.choices, t)
		height++
	}
	p.heights[t] = height
}
