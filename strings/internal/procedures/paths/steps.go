package paths

// This file reads a program off the formulas. A step gives a word or an integer its
// value in one of several ways. It may be written as a conditional term, as a disjunction
// or conditional of equations, or as several implications.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/theory/term"
)

// A step says that one of the ways is taken.
type step struct {
	ways  []*way
	cover []*term.Term // the formulas that say so, unless the term itself does
}

func (st *step) grounds() grounds { return grounds{facts: slices.Clone(st.cover)} }

// A way is one case of a step.
type way struct {
	when  []*term.Term // the formulas that hold on it
	value *term.Term
}

// A program is the steps of some facts, and the atoms that speak of their results.
type program struct {
	maker       *hosting.Maker
	facts       []*term.Term
	depth       int // of the deepest fact
	isFact      map[*term.Term]bool
	steps       map[*term.Term]*step
	presumed    map[*term.Term]bool // the parts of covers that are no facts, but are likely to follow from them
	defining    map[*term.Term]bool // the equations that are part of a step
	heights     map[*term.Term]int
	firstChoice map[*term.Term]int  // nil until needed; see noteFirstChoices
	parents     map[*term.Term]int  // of conditionals
	choices     []*term.Term        // the terms that have several ways
	atoms       []literal           // about the results of at least minChoices choices
	signs       map[*term.Term]sign // of all terms with arguments

	scannedMemberships []literal // of the words that a loop reads
}

// A sign says in which polarities a formula occurs.
type sign uint8

const (
	positive sign = 1 << iota
	negative
	bothSigns = positive | negative
)

func (s sign) flipped() sign { return s&positive<<1 | s&negative>>1 }

// A literal is an atom or its negation, as it occurs in the facts.
type literal struct {
	atom     *term.Term
	positive bool
}

const (
	// maxWays bounds the ways of one step.
	maxWays = 64
	// maxNesting bounds the connectives that are looked through: shared parts are visited once for each path.
	maxNesting = 8
	// maxHeight keeps the count of choices from overflowing where a word is doubled again and again.
	maxHeight = 1 << 30
)

func isCarried(sort term.Sort) bool { return sort.IsWord() || sort == term.Int }

func isConditional(t *term.Term) bool { return t.Op() == term.OpIte && isCarried(t.Sort()) }

func isBranching(f *term.Term) bool {
	atom, isPositive := formula.Atom(f)
	return atom.Op() == term.OpIte || atom.Op() == term.OpOr && isPositive || atom.Op() == term.OpAnd && !isPositive
}

func countBranching(facts []*term.Term) (count int) {
	for _, f := range facts {
		if isBranching(f) {
			count++
		}
	}
	return count
}

func readProgram(maker *hosting.Maker, facts []*term.Term) *program {
	p := &program{
		maker: maker, facts: facts, isFact: map[*term.Term]bool{},
		steps: map[*term.Term]*step{}, presumed: map[*term.Term]bool{}, defining: map[*term.Term]bool{},
		heights: map[*term.Term]int{}, parents: map[*term.Term]int{}, signs: map[*term.Term]sign{},
	}
	p.readNamedSteps()
	var atoms []*term.Term
	for _, f := range facts {
		p.isFact[f] = true
		p.depth = max(p.depth, f.Depth())
		p.scan(f, positive, &atoms)
	}
	for _, atom := range atoms {
		if !p.defining[atom] && p.heightOfAll(atom.Args()) >= minChoices {
			p.atoms = append(p.atoms, p.literalsOf(atom)...)
		}
	}
	if len(p.atoms) == 0 && !slices.ContainsFunc(facts, isDeep) {
		return p
	}
	for _, atom := range atoms {
		if atom.Op() == term.OpInRe && p.scanned(atom.Arg(0)) >= minScanned {
			p.scannedMemberships = append(p.scannedMemberships, p.literalsOf(atom)...)
		}
	}
	return p
}

// isDeep picks the facts that may be a loop whose state is Boolean, and so has no steps.
func isDeep(f *term.Term) bool { return f.Depth() >= 2*minScanned }

func (p *program) literalsOf(atom *term.Term) (literals []literal) {
	for _, polarity := range [...]sign{positive, negative} {
		if p.signs[atom]&polarity != 0 {
			literals = append(literals, literal{atom, polarity == positive})
		}
	}
	return literals
}

// scan notes the polarities of the atoms in t, and how often each conditional is used.
func (p *program) scan(t *term.Term, polarity sign, atoms *[]*term.Term) {
	if isConditional(t) {
		p.parents[t]++
	}
	before := p.signs[t]
	if len(t.Args()) == 0 || t.Sort() == term.RegLan || t.IsBinder() || before|polarity == before {
		return
	}
	p.maker.Meter.Tick(4)
	p.signs[t] = before | polarity
	for i, arg := range t.Args() {
		switch op := t.Op(); {
		case op == term.OpNot:
			p.scan(arg, polarity.flipped(), atoms)
		case op == term.OpAnd || op == term.OpOr || op == term.OpIte && i > 0:
			p.scan(arg, polarity, atoms)
		case before == 0:
			p.scan(arg, bothSigns, atoms)
		}
	}
	if before == 0 && t.Sort() == term.Bool && isCarried(t.Arg(0).Sort()) {
		*atoms = append(*atoms, t)
	}
}

// step returns how t gets its value, or nil if it is an input. A term that is
// computed from others without a choice has one way, whose value is the term itself.
func (p *program) step(t *term.Term) *step {
	st, known := p.steps[t]
	switch {
	case known:
		return st
	case isConditional(t):
		st = &step{}
		p.addBranches(st, t, nil)
	case isComputed(t):
		st = &step{ways: []*way{{value: t}}}
	default:
		return nil
	}
	p.steps[t] = st
	return st
}

func isComputed(t *term.Term) bool {
	switch t.Op() {
	case term.OpConcat, term.OpSubstr, term.OpRev, term.OpToLower, term.OpToUpper,
		term.OpReplace, term.OpReplaceAll, term.OpReplaceRe, term.OpReplaceReAll:
		return true
	}
	return false
}

// maxFlattened bounds the conditions of one way, which a long nest of conditionals would make quadratic.
const maxFlattened = 8

// addBranches looks through the nested conditionals that nothing else uses.
func (p *program) addBranches(st *step, t *term.Term, when []*term.Term) {
	for i, branch := range t.Args()[1:] {
		further := append(slices.Clip(when), p.maker.Signed(t.Arg(0), i == 0))
		if branch.Op() == term.OpIte && p.parents[branch] <= 1 && len(further) < maxFlattened {
			p.addBranches(st, branch, further)
		} else {
			st.ways = append(st.ways, &way{when: further, value: branch})
		}
	}
}

// beingMeasured stands for the height of a variable while its ways are looked at.
const beingMeasured = -1

// height returns about how many choices in a row lead to the value of t. It drops
// the step of a variable that depends on itself, so the steps that it has seen form no cycle.
func (p *program) height(t *term.Term) int {
	if t.IsConst() || !isCarried(t.Sort()) {
		return 0
	}
	height, known := p.heights[t]
	switch {
	case height == beingMeasured:
		p.steps[t] = nil
		return 0
	case known:
		return height
	}
	p.maker.Meter.Tick(8)
	if t.Op() == term.OpVar {
		p.heights[t] = beingMeasured
	}
	if t.Op() == term.OpVar || t.Op() == term.OpIte {
		height = p.heightOfChoice(t)
	} else {
		height = p.heightOfAll(t.Args())
	}
	p.heights[t] = height
	return height
}

func (p *program) heightOfAll(terms []*term.Term) (sum int) {
	for _, t := range terms {
		sum = min(sum+p.height(t), maxHeight)
	}
	return sum
}

func (p *program) heightOfChoice(t *term.Term) (height int) {
	st := p.step(t)
	if st == nil {
		return 0
	}
	for _, w := range st.ways {
		subject, parts := p.pattern(w, t)
		if subject != nil {
			height = max(height, p.height(subject))
		}
		if w.value == t {
			continue
		}
		height = max(height, p.height(w.value))
		if subject != nil {
			height = max(height, p.height(parts))
		}
	}
	switch {
	case p.steps[t] == nil:
		return 0
	case len(st.ways) == 1:
		return height
	}
	p.choices = append(p.choices, t)
	return height + 1
}

// isChosen reports whether t is the result of a step whose ways have other terms as their values.
func (p *program) isChosen(t *term.Term) bool {
	return (t.Op() == term.OpVar || t.Op() == term.OpIte) && p.height(t) > 0
}

// chosenIn returns the result of a step that t is made from by functions that distribute over concatenation, or nil.
func (p *program) chosenIn(t *term.Term) *term.Term {
	switch t.Op() {
	case term.OpLen, term.OpReplaceAll, term.OpRev, term.OpToLower, term.OpToUpper:
		return p.chosenIn(t.Arg(0))
	}
	if p.isChosen(t) {
		return t
	}
	return nil
}

// wayUnder returns the way to chosen that the conditions entail, or nil.
func (p *program) wayUnder(chosen *term.Term, when []*term.Term) *way {
	if chosen == nil {
		return nil
	}
	st := p.step(chosen)
	for _, w := range st.ways {
		if all(w.when, func(f *term.Term) bool { return slices.Contains(when, f) }) {
			return w
		}
	}
	return nil
}

// replaceSubject puts value in place of chosen, at the end of the first arguments of t.
func replaceSubject(store *term.Store, t, chosen, value *term.Term) *term.Term {
	if t == chosen {
		return value
	}
	args := slices.Clone(t.Args())
	args[0] = replaceSubject(store, args[0], chosen, value)
	return store.With(t, args)
}
