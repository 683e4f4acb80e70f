package explain

// This file prints regular expressions in their usual notation, with & for
// intersection, ~ for complement, and other terms between ⟨ and ⟩.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// How tightly regular operators bind, loosest first.
const (
	bindsUnion = iota
	bindsInter
	bindsSequence
	bindsRepeat
	bindsLetter
)

func (p *infix) regex(t *term.Term, context int) {
	switch {
	case p.full():
	case p.phrased(t):
	case p.shorthand(t) != "":
		p.write("⟨" + p.shorthands[t] + "⟩")
	default:
		p.spellRegex(t, context)
	}
}

func (p *infix) spellRegex(t *term.Term, context int) {
	if p.class(t) {
		return
	}
	switch op := t.Op(); {
	case op == term.OpReNone:
		p.write("∅")
	case op == term.OpReAllChar:
		p.write(".")
	case op == term.OpReAll:
		p.group(bindsRepeat, context, func() { p.write(".*") })
	case op == term.OpToRe && t.Arg(0).IsConst():
		p.word(t.Arg(0).Runes(), context)
	case op == term.OpToRe:
		p.enclose("⟨", t, "⟩", bindsIte)
	case op == term.OpReConcat:
		p.regexes(t, "", bindsSequence, context)
	case op == term.OpReUnion:
		p.regexes(t, "|", bindsUnion, context)
	case op == term.OpReInter:
		p.regexes(t, " & ", bindsInter, context)
	case op == term.OpReDiff:
		p.group(bindsInter, context, func() {
			p.regex(t.Arg(0), bindsInter)
			p.write(" & ~")
			p.regex(t.Arg(1), bindsLetter)
		})
	case op == term.OpReComp:
		p.group(bindsRepeat, context, func() {
			p.write("~")
			p.regex(t.Arg(0), bindsLetter)
		})
	case p.repetition(t) != "":
		p.group(bindsRepeat, context, func() {
			p.regex(t.Arg(0), bindsLetter)
			p.write(p.repetition(t))
		})
	default:
		p.write("⟨")
		p.spell(t, bindsIte)
		p.write("⟩")
	}
}

func (p *infix) regexes(t *term.Term, separator string, binds, context int) {
	p.group(binds, context, func() {
		for i, arg := range t.Args() {
			if i > 0 && !p.full() {
				p.write(separator)
			}
			p.regex(arg, binds)
		}
	})
}

func (p *infix) repetition(t *term.Term) string {
	switch op, args := t.Op(), t.Args(); {
	case op == term.OpReStar:
		return "*"
	case op == term.OpRePlus:
		return "+"
	case op == term.OpReOpt:
		return "?"
	case op != term.OpReLoop:
		return ""
	case len(args) == 2:
		return "{" + p.constant(args[1]) + ",}"
	case args[1] == args[2]:
		return "{" + p.constant(args[1]) + "}"
	default:
		return "{" + p.constant(args[1]) + "," + p.constant(args[2]) + "}"
	}
}

// word quotes all but short runs of ASCII letters and digits.
func (p *infix) word(letters []rune, context int) {
	isSpecial := func(r rune) bool { return (r < '0' || r > '9') && (r|0x20 < 'a' || r|0x20 > 'z') }
	switch {
	case len(letters) == 0:
		p.write("ε")
	case len(letters) > maxWord || slices.ContainsFunc(letters, isSpecial):
		p.write(p.quoted(letters))
	case len(letters) == 1:
		p.write(string(letters))
	default:
		p.group(bindsSequence, context, func() { p.write(string(letters)) })
	}
}

// class writes t in brackets if it is a range, a union of ranges and letters, or all letters but those.
func (p *infix) class(t *term.Term) bool {
	open, args := "[", t.Args()
	switch op, ofAny := t.Op(), len(args) == 2 && args[0].Op() == term.OpReAllChar; {
	case op == term.OpReDiff && ofAny:
		open, t = "[^", args[1]
	case op == term.OpReInter && ofAny && args[1].Op() == term.OpReComp:
		open, t = "[^", args[1].Arg(0)
	case op == term.OpToRe:
		return false
	}
	left := maxWidth
	members, ok := p.classMembers(t, &left)
	if ok {
		p.write(open + members + "]")
	}
	return ok
}

func (p *infix) classMembers(t *term.Term, left *int) (members string, ok bool) {
	*left--
	if *left < 0 || t.Op() != term.OpReUnion && t.Op() != term.OpReRange && t.Op() != term.OpToRe {
		return "", false
	}
	for i, arg := range t.Args() {
		switch {
		case t.Op() == term.OpReUnion:
			more, ok := p.classMembers(arg, left)
			if !ok {
				return "", false
			}
			members += more
			continue
		case !arg.IsConst() || len(arg.Runes()) != 1:
			return "", false
		case i > 0 && arg == t.Arg(0):
			continue
		case i > 0:
			members += "-"
		}
		members += p.letter(arg.Runes()[0], `\]^-`)
	}
	return members, true
}
