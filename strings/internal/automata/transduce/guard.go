package transduce

// This file turns guards into labels, by dividing a label into the parts on which
// a guard holds and those on which it does not.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/theory/term"
)

type guards struct {
	*Compiler
	heads    []*term.Term // by tape
	width    rune         // the most letters of one head that a table may list
	formulas map[*term.Term]*formula
	choices  map[choice][]piece
	computes map[*term.Term]bool
	failed   bool // a guard was beyond labels
}

// A test divides a label into disjoint parts.
type test func(*fst.Label) (yes, no []*fst.Label)

func (g *guards) fail() (yes, no []*fst.Label) {
	g.failed = true
	return nil, nil
}

func decided(holds bool, l *fst.Label) (yes, no []*fst.Label) {
	if holds {
		return []*fst.Label{l}, nil
	}
	return nil, []*fst.Label{l}
}

// onEach applies a test to several labels.
func onEach(labels []*fst.Label, f test) (yes, no []*fst.Label) {
	for _, l := range labels {
		y, n := f(l)
		yes, no = append(yes, y...), append(no, n...)
	}
	return yes, no
}

func (g *guards) test(t *term.Term) test {
	return func(l *fst.Label) (yes, no []*fst.Label) { return g.split(t, l) }
}

func (g *guards) split(t *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	g.meter.Tick(16)
	if g.failed {
		return nil, nil
	}
	if value, ok := g.constant(t); ok {
		return decided(value.Bool(), l)
	}
	switch args := t.Args(); t.Op() {
	case term.OpNot:
		no, yes = g.split(args[0], l)
		return yes, no
	case term.OpAnd, term.OpOr:
		return g.junction(t, l)
	case term.OpImplies:
		return g.choose(args[0], args[1], g.store.Bool(true), l)
	case term.OpIte:
		return g.choose(args[0], args[1], args[2], l)
	case term.OpXor:
		return g.choose(args[0], g.store.App(term.OpNot, args[1]), args[1], l)
	case term.OpDistinct:
		return g.split(g.pairwiseDifferent(args), l)
	case term.OpEq:
		if args[0].Sort() == term.Bool {
			return g.choose(args[0], args[1], g.store.App(term.OpNot, args[1]), l)
		}
		return g.compare(args[0], args[1], l, 0, 0)
	case term.OpLe, term.OpLexLe:
		return g.compare(args[0], args[1], l, -far, 0)
	case term.OpLt, term.OpLexLt:
		return g.compare(args[0], args[1], l, -far, -1)
	case term.OpIsDigit:
		return g.compare(args[0], g.store.Int(0), l, '0', '9')
	case term.OpInRe:
		return g.member(args[0], args[1], l)
	}
	return g.lookUp(t, l)
}

// lookUp tests a formula by its table.
func (g *guards) lookUp(t *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	for _, p := range g.tabulate(t, l) {
		if p.value.Is(1) {
			yes = append(yes, p.label)
		} else {
			no = append(no, p.label)
		}
	}
	return yes, no
}

// mayNeedTable reports whether t does more with a head than to add, compare and choose.
func (g *guards) mayNeedTable(t *term.Term) bool {
	if t.IsGround() || len(t.Args()) == 0 {
		return false
	}
	computes, known := g.computes[t]
	if known {
		return computes
	}
	g.meter.Tick(4 + len(t.Args()))
	switch t.Op() {
	case term.OpNot, term.OpAnd, term.OpOr, term.OpImplies, term.OpXor, term.OpIte, term.OpEq, term.OpDistinct,
		term.OpLe, term.OpLt, term.OpLexLe, term.OpLexLt, term.OpIsDigit, term.OpInRe, term.OpContains,
		term.OpToCode, term.OpFromCode, term.OpAdd, term.OpSub, term.OpNeg:
		computes = slices.ContainsFunc(t.Args(), g.mayNeedTable)
	default:
		computes = true
	}
	g.computes[t] = computes
	return computes
}

// boundsFirst returns the operands of a junction and of those like it inside. The ones
// that may need a table come last, since the others may leave them fewer letters.
func (g *guards) boundsFirst(t *term.Term) []*term.Term {
	if !g.mayNeedTable(t) {
		return t.Args()
	}
	var bounds, tables []*term.Term
	for todo := slices.Clone(t.Args()); len(todo) > 0; todo = todo[1:] {
		g.meter.Tick(4)
		switch arg := todo[0]; {
		case !g.mayNeedTable(arg):
			bounds = append(bounds, arg)
		case arg.Op() == t.Op() && g.width > 0:
			todo = append(todo, arg.Args()...)
		default:
			tables = append(tables, arg)
		}
	}
	return append(bounds, tables...)
}

func (g *guards) junction(t *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	var settled []*fst.Label
	open := []*fst.Label{l}
	for _, arg := range g.boundsFirst(t) {
		yes, no = onEach(open, g.test(arg))
		if t.Op() == term.OpOr {
			yes, no = no, yes
		}
		open, settled = yes, append(settled, no...)
	}
	if t.Op() == term.OpOr {
		return settled, open
	}
	return open, settled
}

func (g *guards) choose(condition, then, otherwise *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	holds, fails := g.split(condition, l)
	yes, no = onEach(holds, g.test(then))
	moreYes, moreNo := onEach(fails, g.test(otherwise))
	return append(yes, moreYes...), append(no, moreNo...)
}

func (g *guards) pairwiseDifferent(args []*term.Term) *term.Term {
	pairs := []*term.Term{g.store.Bool(true)}
	for i, x := range args {
		g.meter.Tick(16 * i)
		for _, y := range args[:i] {
			pairs = append(pairs, g.store.App(term.OpNot, g.store.App(term.OpEq, x, y)))
		}
	}
	return g.store.App(term.OpAnd, pairs...)
}

func (g *guards) member(word, language *term.Term, l *fst.Label) (yes, no []*fst.Label) {
	r := g.regexes.FromTerm(language)
	if r == nil {
		return g.fail()
	}
	codes := slices.Clone(g.regexes.Automaton(g.regexes.Inter(r, g.regexes.Any)).Letters())
	if r.Nullable() {
		codes = append(codes, charset.Range{Lo: -1, Hi: -1})
	}
	no = []*fst.Label{l}
	for _, c := range codes {
		inside, outside := onEach(no, func(l *fst.Label) (yes, no []*fst.Label) {
			return g.compare(word, g.store.Int(0), l, int64(c.Lo), int64(c.Hi))
		})
		yes, no = append(yes, inside...), outside
	}
	return yes, no
}
