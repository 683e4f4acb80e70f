package words

// This file unfolds the calls of transducers, once it is known how each track starts.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

func (d *draft) unfold(literal *term.Term) bool {
	if slices.ContainsFunc(d.watchedTracks(literal), isWaiting) {
		return false
	}
	app, isPositive := formula.Atom(literal)
	if _, isKnown := d.unfoldings[app]; !isKnown {
		d.unfoldings[app] = d.unfolding(app)
	}
	body := d.unfoldings[app].result
	if !isPositive {
		body = d.Normal.Not(body)
	}
	return d.trade(literal, []*term.Term{body}, d.unfoldings[app].lemmas...)
}

// isWaiting reports whether it is still open how a word starts.
func isWaiting(w word) bool { return len(w) > 0 && !isLetter(w[0]) }

// watchedTracks returns those at whose heads the state of a call looks. A string that it only passes on, or asks
// to be empty, need not be split yet, and each letter that is not guessed ahead saves a factor in the number of situations.
func (s *search) watchedTracks(literal *term.Term) (tracks []word) {
	app, _ := formula.Atom(literal)
	state := app.Func()
	if len(s.tracks(literal)) < 2 {
		return s.tracks(literal)
	}
	if s.watched[state] == nil {
		s.watched[state] = s.watchedBy(state)
	}
	for i, arg := range app.Args() {
		if s.isSpelled(arg) && (arg.Sort() != term.String || s.watched[state][state.Params[i]]) {
			tracks = append(tracks, s.spell(arg))
		}
	}
	return tracks
}

func (s *search) watchedBy(state *term.Func) map[*term.Term]bool {
	parameters := assignment{}
	for _, p := range state.Params {
		parameters[p] = p
	}
	isWatched := map[*term.Term]bool{}
	empty := s.Store.Empty(term.String)
	term.Walk(func(t *term.Term) {
		s.Tick(2)
		track := observed(t, parameters)
		asksIfEmpty := t.Op() == term.OpEq && slices.Contains(t.Args(), empty)
		if track != nil && !asksIfEmpty {
			isWatched[track] = true
		}
	}, state.Body)
	return isWatched
}

// unfolding returns the body of a call, with calls on the tails of its tracks and guards on their first letters.
func (s *search) unfolding(app *term.Term) reading {
	r := rewriting{search: s, images: assignment{}}
	r.lemmas = []lemma{s.cite("unfold", app)}
	for _, w := range s.tracks(app) {
		if w.lead() > 0 {
			r.heads = append(r.heads, w[0])
			r.lemmas = append(r.lemmas, s.cite("head-and-tail", w[0], s.join(w[0].Sort(), w[1:])))
		}
	}
	arguments := assignment{}
	for i, parameter := range app.Func().Params {
		arguments[parameter] = app.Arg(i)
	}
	term.Walk(func(t *term.Term) { r.observe(t, arguments) }, app.Func().Body)
	body := r.apply(s.Substitute(app.Func().Body, arguments))
	term.Walk(r.readLetters, body)
	body = r.apply(body)
	return reading{result: body, lemmas: r.lemmas}
}

// A rewriting collects terms and their equal replacements, for a step "replace".
type rewriting struct {
	*search
	heads  word
	pairs  []*term.Term
	images assignment
	lemmas []lemma
}

func (r *rewriting) note(old, image *term.Term) {
	if r.images[old] == nil {
		r.images[old] = image
		r.pairs = append(r.pairs, old, image)
	}
}

// apply replaces what has been noted, and starts again.
func (r *rewriting) apply(f *term.Term) *term.Term {
	if r.pairs != nil {
		r.lemmas = append(r.lemmas, r.cite("replace", append([]*term.Term{f}, r.pairs...)...))
	}
	result := r.under(r.images, f)
	r.pairs = nil
	r.images = assignment{}
	return result
}

// observe notes the value of a part of a body that looks at the head of a track, takes its tail, or asks if it is empty.
func (r *rewriting) observe(t *term.Term, arguments assignment) {
	r.Tick(4)
	parameter := observed(t, arguments)
	if parameter == nil || r.spell(arguments[parameter]).lead() == 0 {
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
		return slices.Contains(r.heads, t) || t.Op() == term.OpUnit || t.IsConst() && t.Sort() == term.String && len(t.Runes()) == 1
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
