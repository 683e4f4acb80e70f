package elab

// This file takes Brzozowski's derivatives of constant regular expressions without
// ranges. Unions and intersections are kept flat and sorted, so there are finitely many.

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

type deriver struct {
	*term.Store
	tick      func(steps int)
	derived   map[derivative]*term.Term
	nullables map[*term.Term]bool
}

type derivative struct {
	language *term.Term
	letter   rune
}

// nullable reports whether a language holds the empty word.
func (d *deriver) nullable(r *term.Term) bool {
	holds, known := d.nullables[r]
	if known {
		return holds
	}
	d.tick(1 + len(r.Args()))
	switch r.Op() {
	case term.OpReAll, term.OpReStar, term.OpReOpt:
		holds = true
	case term.OpToRe:
		holds = len(r.Arg(0).Runes()) == 0
	case term.OpReUnion:
		holds = slices.ContainsFunc(r.Args(), d.nullable)
	case term.OpReConcat, term.OpReInter, term.OpRePlus:
		holds = !slices.ContainsFunc(r.Args(), func(part *term.Term) bool { return !d.nullable(part) })
	case term.OpReComp:
		holds = !d.nullable(r.Arg(0))
	case term.OpReDiff:
		holds = d.nullable(r.Arg(0)) && !d.nullable(r.Arg(1))
	case term.OpReLoop:
		holds = !hasCrossedBounds(r) && (r.Arg(1) == d.Int(0) || d.nullable(r.Arg(0)))
	}
	d.nullables[r] = holds
	return holds
}

func hasCrossedBounds(loop *term.Term) bool {
	return len(loop.Args()) == 3 && loop.Arg(1).Value().Compare(loop.Arg(2).Value()) > 0
}

// derive returns what may follow a letter in the words of r that start with it.
func (d *deriver) derive(r *term.Term, letter rune) *term.Term {
	key := derivative{r, letter}
	if d.derived[key] == nil {
		d.tick(4 + len(r.Args()))
		d.derived[key] = d.compute(r, letter)
	}
	return d.derived[key]
}

func (d *deriver) compute(r *term.Term, letter rune) *term.Term {
	switch args := r.Args(); r.Op() {
	case term.OpReAll:
		return r
	case term.OpReAllChar:
		return d.word(nil)
	case term.OpToRe:
		if text := args[0].Runes(); len(text) > 0 && text[0] == letter {
			return d.word(text[1:])
		}
	case term.OpReUnion, term.OpReInter:
		parts := make([]*term.Term, len(args))
		for i, part := range args {
			parts[i] = d.derive(part, letter)
		}
		return d.set(r.Op(), parts...)
	case term.OpReConcat:
		rest := d.App(term.OpReConcat, args[1:]...)
		inFirst := d.then(d.derive(args[0], letter), rest)
		if !d.nullable(args[0]) {
			return inFirst
		}
		return d.set(term.OpReUnion, inFirst, d.derive(rest, letter))
	case term.OpReStar, term.OpRePlus:
		return d.then(d.derive(args[0], letter), d.App(term.OpReStar, args[0]))
	case term.OpReOpt:
		return d.derive(args[0], letter)
	case term.OpReComp:
		return d.App(term.OpReComp, d.derive(args[0], letter))
	case term.OpReDiff:
		return d.derive(d.set(term.OpReInter, args[0], d.App(term.OpReComp, args[1])), letter)
	case term.OpReLoop:
		return d.deriveLoop(r, letter)
	}
	return d.App(term.OpReNone)
}

func (d *deriver) deriveLoop(r *term.Term, letter rune) *term.Term {
	if hasCrossedBounds(r) || len(r.Args()) == 3 && r.Arg(2) == d.Int(0) {
		return d.App(term.OpReNone)
	}
	rest := slices.Clone(r.Args())
	for i := 1; i < len(rest); i++ {
		if bound := rest[i].Value().Rat(); bound.Sign() > 0 {
			rest[i] = d.Number(term.Int, bound.Sub(bound, big.NewRat(1, 1)))
		}
	}
	return d.then(d.derive(r.Arg(0), letter), d.App(term.OpReLoop, rest...))
}

func (d *deriver) word(letters []rune) *term.Term {
	d.tick(len(letters) / 8)
	return d.App(term.OpToRe, d.Str(letters))
}

func (d *deriver) then(first, second *term.Term) *term.Term {
	switch {
	case first.Op() == term.OpReNone:
		return first
	case first == d.word(nil):
		return second
	}
	return d.App(term.OpReConcat, first, second)
}

// set returns a union or an intersection.
func (d *deriver) set(op term.Op, parts ...*term.Term) *term.Term {
	neutral, absorbing := d.App(term.OpReNone), d.App(term.OpReAll)
	if op == term.OpReInter {
		neutral, absorbing = absorbing, neutral
	}
	var flat []*term.Term
	for _, part := range parts {
		switch {
		case part == absorbing:
			return part
		case part.Op() == op:
			flat = append(flat, part.Args()...)
		case part != neutral:
			flat = append(flat, part)
		}
	}
	if len(flat) == 0 {
		return neutral
	}
	d.tick(len(flat))
	slices.SortFunc(flat, func(a, b *term.Term) int { return cmp.Compare(a.ID(), b.ID()) })
	return d.App(op, slices.Compact(flat)...)
}
