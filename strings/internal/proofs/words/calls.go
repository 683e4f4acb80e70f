package words

// This file unfolds the calls of transducers, once it is known how each track starts.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// A rewriting collects terms and their equal replacements, for one step "replace".
type rewriting struct {
	*draft
	pairs  []*term.Term
	images assignment
}

func (r *rewriting) note(old, image *term.Term) {
	if r.images[old] == nil {
		r.images[old] = image
		r.pairs = append(r.pairs, old, image)
	}
}

// rewritten replaces the parts of a formula that visit notes.
func (d *draft) rewritten(f *term.Term, visit func(r *rewriting)) *term.Term {
	r := rewriting{draft: d, images: assignment{}}
	visit(&r)
	if r.pairs != nil {
		d.lemmas = append(d.lemmas, d.cite("replace", append([]*term.Term{f}, r.pairs...)...))
	}
	return d.under(r.images, f)
}

func (d *draft) unfold(literal *term.Term) bool {
	if slices.ContainsFunc(d.tracks(literal), func(w word) bool { return len(w) > 0 && !isLetter(w[0]) }) {
		return false
	}
	app, isPositive := formula.Atom(literal)
	arguments := assignment{}
	for i, parameter := range app.Func().Params {
		arguments[parameter] = app.Arg(i)
	}
	body := d.rewritten(d.Substitute(app.Func().Body, arguments), func(r *rewriting) {
		term.Walk(func(t *term.Term) { r.observe(t, arguments) }, app.Func().Body)
	})
	body = d.rewritten(body, func(r *rewriting) { term.Walk(r.readLetters, body) })
	if !isPositive {
		body = d.Normal.Not(body)
	}
	why := []lemma{d.cite("unfold", app)}
	for _, w := range d.tracks(literal) {
		if len(w) > 0 {
			why = append(why, d.cite("head-and-tail", w[0], d.join(w[0].Sort(), w[1:])))
		}
	}
	return d.trade(literal, []*term.Term{body}, why...)
}

// observe notes the value of a part of a body that looks at the head of a track, takes its tail, or asks if it is empty.
func (r *rewriting) observe(t *term.Term, arguments assignment) {
	r.Tick(4)
	parameter := observed(t, arguments)
	if parameter == nil || len(r.spell(arguments[parameter])) == 0 {
		return
	}
	w := r.spell(arguments[parameter])
	head, tail := w[0], r.join(parameter.Sort(), w[1:])
	instance := r.Substitute(t, arguments)
	switch op := t.Op(); {
	case op == term.OpAt || op == term.OpSubstr && r.Same(t.Arg(1), r.number(0)):
		r.note(instance, head)
	case op == term.OpSubstr:
		r.note(instance, tail)
	case op == term.OpNth:
		r.lemmas = append(r.lemmas, r.cite("head-as-element", head.Arg(0), tail))
		r.note(instance, head.Arg(0))
	case op == term.OpPrefixOf:
		r.lemmas = append(r.lemmas, r.cite("head-as-prefix", head, tail, instance.Arg(0)))
		r.note(instance, r.Eq(instance.Arg(0), head))
	case op == term.OpDistinct:
		r.lemmas = append(r.lemmas, r.cite("distinct", instance))
		r.note(instance, r.Store.Bool(true))
	case op == term.OpEq:
		r.note(instance, r.Store.Bool(false))
	default:
		r.note(instance, r.Store.Bool(t.Arg(1).Op() == term.OpLen))
	}
}

// observed returns the track at which a term looks, or nil. The reader lets a transducer look at nothing but heads.
func observed(t *term.Term, arguments assignment) *term.Term {
	switch t.Op() {
	case term.OpAt, term.OpSubstr, term.OpNth, term.OpPrefixOf, term.OpDistinct, term.OpEq, term.OpLe, term.OpLt:
		for _, arg := range t.Args() {
			if arg.Op() == term.OpLen && t.Sort() == term.Bool {
				arg = arg.Arg(0)
			}
			if arguments[arg] != nil && arg.Sort().IsWord() {
				return arg
			}
		}
	}
	return nil
}

// readLetters notes how a guard on letters is one on their codes or elements.
func (r *rewriting) readLetters(t *term.Term) {
	r.Tick(2)
	isOne := func(t *term.Term) bool {
		return t.Sort().IsWord() && isLetter(t) && len(r.spell(t)) == 1 && r.isPlain(t)
	}
	switch {
	case t.Op() == term.OpToCode && isOne(t.Arg(0)):
		r.lemmas = append(r.lemmas, r.cite("letter-has-code", t.Arg(0).Arg(0)))
		r.note(t, t.Arg(0).Arg(0))
	case t.Op() == term.OpEq && isOne(t.Arg(0)) && isOne(t.Arg(1)):
		same, why := r.sameLetter(t.Arg(0), t.Arg(1))
		r.lemmas = append(r.lemmas, why)
		r.note(t, same)
	}
}

// isPlain is false for a str.from_code that may be empty.
func (d *draft) isPlain(letter *term.Term) bool {
	return letter.Op() != term.OpFromCode || slices.Contains(d.literals, d.isOneLetter(letter))
}
