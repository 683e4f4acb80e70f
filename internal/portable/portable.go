// Package portable respells what other solvers refuse: variables of sort RegLan, equations
// and conditionals on it, odd ranges, the last index, and the values of uninterpreted sorts.
package portable

import (
	"fmt"
	"strings"

	"github.com/weftsolver/weft/theory/term"
)

// A Speller rewrites the terms of one script.
type Speller struct {
	*term.Store
	newSymbol func(stem string) string
	defined   map[*term.Term]*term.Term // variables of sort RegLan
	done      map[*term.Term]*term.Term
	resolving map[*term.Term]bool
	searched  map[*term.Term]bool
	equations []string     // the commands that define the equations of languages
	values    []*term.Term // the variables that stand for abstract values
}

// New returns a speller that gets unused symbols from newSymbol.
func New(store *term.Store, newSymbol func(stem string) string) *Speller {
	return &Speller{
		Store: store, newSymbol: newSymbol, defined: map[*term.Term]*term.Term{}, done: map[*term.Term]*term.Term{},
		resolving: map[*term.Term]bool{}, searched: map[*term.Term]bool{},
	}
}

// Learn notes the languages that an asserted formula defines.
func (p *Speller) Learn(f *term.Term) {
	if p.searched[f] {
		return
	}
	p.searched[f] = true
	switch {
	case f.Op() == term.OpAnd:
		for _, arg := range f.Args() {
			p.Learn(arg)
		}
	case f.Op() == term.OpNot && f.Arg(0).Op() == term.OpNot:
		p.Learn(f.Arg(0).Arg(0))
	case f.Op() == term.OpEq && f.Arg(0).Sort() == term.RegLan:
		for i, side := range f.Args() {
			if other := f.Arg(1 - i); side.Op() == term.OpVar && p.defined[side] == nil && p.defined[other] != side {
				p.defined[side] = other
				return
			}
		}
	}
}

// Rewrite returns a term that means the same, given [Speller.Definitions].
func (p *Speller) Rewrite(t *term.Term) *term.Term {
	made := p.done[t]
	switch {
	case made != nil:
		return made
	case p.resolving[t]: // it occurs in its own definition, and stays a variable
		made = t
	case p.defined[t] != nil:
		p.resolving[t] = true
		made = p.Rewrite(p.defined[t])
		if p.done[t] != nil {
			return t
		}
	default:
		args := make([]*term.Term, len(t.Args()))
		for i, arg := range t.Args() {
			args[i] = p.Rewrite(arg)
		}
		made = p.respell(p.With(t, args))
	}
	p.done[t] = made
	return made
}

func (p *Speller) respell(t *term.Term) *term.Term {
	switch op := t.Op(); {
	case op == term.OpConst && t.Sort().IsUninterpreted():
		p.values = append(p.values, p.Var(p.newSymbol(t.Sort().Name()), t.Sort()))
		return p.values[len(p.values)-1]
	case op == term.OpLastIndexOf:
		return p.lastIndexOf(t.Arg(0), t.Arg(1))
	case op == term.OpReRange && (isNoLetter(t.Arg(0)) || isNoLetter(t.Arg(1))):
		return p.App(term.OpReNone)
	case op == term.OpInRe && t.Arg(1).Op() == term.OpReRange && !t.Arg(1).IsGround():
		return p.inRange(t.Arg(0), t.Arg(1).Arg(0), t.Arg(1).Arg(1))
	case op == term.OpIte && t.Sort() == term.RegLan:
		return p.App(term.OpReUnion, p.onlyIf(t.Arg(0), t.Arg(1)), p.onlyIf(p.App(term.OpNot, t.Arg(0)), t.Arg(2)))
	case op == term.OpEq && t.Arg(0).Sort() == term.RegLan:
		return p.equal(t.Arg(0), t.Arg(1))
	case op == term.OpDistinct && t.Arg(0).Sort() == term.RegLan:
		var pairs []*term.Term
		for i, x := range t.Args() {
			for _, y := range t.Args()[:i] {
				pairs = append(pairs, p.App(term.OpNot, p.equal(y, x)))
			}
		}
		return p.App(term.OpAnd, pairs...)
	}
	return t
}

// lastIndexOf searches the reversed word.
func (p *Speller) lastIndexOf(s, needle *term.Term) *term.Term {
	fromEnd := p.App(term.OpIndexOf, p.App(term.OpRev, s), p.App(term.OpRev, needle), p.Int(0))
	found := p.App(term.OpSub, p.App(term.OpLen, s), p.App(term.OpLen, needle), fromEnd)
	return p.App(term.OpIte, p.App(term.OpContains, s, needle), found, p.Int(-1))
}

func isNoLetter(t *term.Term) bool { return t.IsConst() && len(t.Runes()) != 1 }

// inRange compares codes. Only a single letter has one that is not negative.
func (p *Speller) inRange(s, lo, hi *term.Term) *term.Term {
	s, lo, hi = p.App(term.OpToCode, s), p.App(term.OpToCode, lo), p.App(term.OpToCode, hi)
	return p.App(term.OpAnd, p.App(term.OpLe, p.Int(0), lo), p.App(term.OpLe, lo, s), p.App(term.OpLe, s, hi))
}

// onlyIf returns the language if the condition holds, and else the empty one.
func (p *Speller) onlyIf(condition, language *term.Term) *term.Term {
	empty := p.Empty(term.String)
	word := p.App(term.OpIte, condition, empty, p.Str([]rune{'a'}))
	return p.App(term.OpReConcat, p.App(term.OpReInter, p.App(term.OpToRe, word), p.App(term.OpToRe, empty)), language)
}

func (p *Speller) equal(x, y *term.Term) *term.Term {
	if x == y {
		return p.Bool(true)
	}
	equation := p.App(term.OpEq, x, y)
	if p.done[equation] == nil {
		name, w := p.Var(p.newSymbol("same-language"), term.Bool), p.Var(p.newSymbol("word"), term.String)
		agree := p.App(term.OpEq, p.App(term.OpInRe, w, x), p.App(term.OpInRe, w, y))
		p.equations = append(p.equations, fmt.Sprintf("(define-fun %v () Bool (forall ((%v String)) %v))\n", name, w, agree))
		p.done[equation] = name
	}
	return p.done[equation]
}

// Definitions returns the commands that the rewritten terms rely on.
func (p *Speller) Definitions() string {
	var b strings.Builder
	bySort := map[term.Sort][]*term.Term{}
	for _, v := range p.values {
		fmt.Fprintf(&b, "(declare-fun %v () %v)\n", v, v.Sort())
		bySort[v.Sort()] = append(bySort[v.Sort()], v)
	}
	for _, v := range p.values {
		if all := bySort[v.Sort()]; len(all) > 1 && all[0] == v {
			fmt.Fprintf(&b, "(assert %v)\n", p.App(term.OpDistinct, all...))
		}
	}
	return b.String() + strings.Join(p.equations, "")
}
