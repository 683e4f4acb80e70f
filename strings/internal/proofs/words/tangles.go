package words

// This file deals with tangles: transducers that read the same variables in different orders, or one of them twice.
// Reading a letter for one then leaves it in the middle of another's track, where letters would pile up without end.

import (
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/theory/term"
)

// A tanglePolicy says what to do with a tangle that has no exact way out. They are tried in turn.
type tanglePolicy uint8

const (
	giveUp tanglePolicy = iota // once no equation is left to solve
	loosen                     // put a copy in the place of a variable, which may lose the refutation
	readOn                     // hope that few letters pile up
)

// untangle returns nil if the search should read on.
func (s *search) untangle(literals []*term.Term, isTangled bool) *split {
	for _, literal := range s.ofKind(call, literals) {
		tracks := s.tracks(literal)
		if len(tracks) != 1 || len(tracks[0]) < 2 || s.isFrozen(tracks[0][1]) {
			continue
		}
		// A reversal leaves its letters behind it, and so does a variable that is read from its back.
		if isTangled || isReversal(tracks[0][0]) || s.readsBackwards(literals) {
			return s.freeze(literals, literal)
		}
	}
	if !isTangled {
		return nil
	}
	s.hasMetTangle = true
	switch s.onTangle {
	case giveUp:
		hasTransduction := func(literal *term.Term) bool { return s.transductions(s.tracks(literal)...) != nil }
		if plain := slices.DeleteFunc(s.ofKind(equation, literals), hasTransduction); len(plain) > 0 {
			return s.splitAmong(plain, literals)
		}
		s.hasGivenUp = true
		return &split{isOpen: true}
	case loosen:
		return s.loosen(literals)
	}
	return nil
}

func (s *search) readsBackwards(literals []*term.Term) bool {
	return slices.ContainsFunc(literals, func(literal *term.Term) bool { return s.readingEnd(literal) == back })
}

// freeze splits a call with one track after its first symbol. All that the call
// needs of the rest is which states accept it, so a variable with just those takes its place.
func (s *search) freeze(literals []*term.Term, literal *term.Term) *split {
	app, isPositive := formula.Atom(literal)
	at := slices.IndexFunc(app.Args(), s.isSpelled)
	sort := app.Arg(at).Sort()
	track := s.spell(app.Arg(at))
	rest := s.join(sort, track[1:])
	frozen := s.newWord(s.frozen, sort, literals)
	on := func(state *term.Func, w *term.Term) *term.Term {
		return s.Normal.Of(s.Store.Apply(state, slices.Replace(slices.Clone(app.Args()), at, at+1, w)...))
	}
	formulas := []*term.Term{s.equal(on(app.Func(), s.join(sort, word{track[0], frozen})), s.Store.Bool(isPositive))}
	for _, state := range machine.Reached(app) {
		if slices.EqualFunc(state.Params, app.Args(), func(x, y *term.Term) bool { return x.Sort() == y.Sort() }) {
			formulas = append(formulas, s.equal(on(state, rest), on(state, frozen)))
		}
	}
	result := &split{}
	s.add(result, &sequel{values: assignment{frozen: rest}}, without(literals, literal), formulas)
	return result
}

// releaseFrozen drops the calls on a frozen variable once no track leads up to it.
func (d *draft) releaseFrozen() {
	frozenIn := func(literal *term.Term) *term.Term {
		if x := d.ownerOf(literal); x != nil && d.isFrozen(x) {
			return x
		}
		return nil
	}
	if len(d.frozen) == 0 {
		return
	}
	all := slices.Clone(d.literals)
	d.literals = slices.DeleteFunc(d.literals, func(literal *term.Term) bool {
		x := frozenIn(literal)
		return x != nil && !slices.ContainsFunc(all, func(other *term.Term) bool { return mentions(other, x) && frozenIn(other) == nil })
	})
}

// loosen replaces one late occurrence of a variable that is read elsewhere. The copy keeps its length, and what holds of it alone.
func (s *search) loosen(literals []*term.Term) *split {
	uses := map[*term.Term]int{}
	for _, literal := range literals {
		if s.ownerOf(literal) == nil && s.kindOf(literal) != condition {
			tracks := s.tracks(literal)
			for _, t := range s.transductions(tracks...) {
				tracks = append(tracks, s.spell(t.Arg(0)))
			}
			for _, symbol := range slices.Concat(tracks...) {
				uses[symbol]++
			}
		}
	}
	for _, literal := range literals {
		if s.kindOf(literal) == condition {
			continue
		}
		var original, duplicate *term.Term
		loose := s.replaceLate(literal, func(x *term.Term) *term.Term {
			if original != nil || uses[x] < 2 {
				return x
			}
			original, duplicate = x, s.newWord(s.copies, x.Sort(), literals)
			return duplicate
		})
		if original != nil {
			return s.withCopy(append(without(literals, literal), s.Normal.Of(loose)), original, duplicate)
		}
	}
	return nil
}

// ownerOf returns the variable that is the only track of a literal, or nil.
func (s *search) ownerOf(literal *term.Term) *term.Term {
	if tracks := s.tracks(literal); len(tracks) == 1 && len(tracks[0]) == 1 && s.isWord[tracks[0][0]] {
		return tracks[0][0]
	}
	return nil
}

// replaceLate passes each variable that stands behind another symbol than a letter through a function.
func (s *search) replaceLate(t *term.Term, replace func(*term.Term) *term.Term) *term.Term {
	if t.Loose() == nil || len(t.Args()) == 0 {
		return t
	}
	args := slices.Clone(t.Args())
	isLate := false
	for i, arg := range args {
		if isLate && s.isWord[arg] {
			args[i] = replace(arg)
		} else {
			args[i] = s.replaceLate(arg, replace)
		}
		isLate = isLate || t.Op() == term.OpConcat && !isLetter(arg)
	}
	return s.Store.With(t, args)
}

func (s *search) withCopy(literals []*term.Term, original, duplicate *term.Term) *split {
	var copied []*term.Term
	for _, literal := range literals {
		if s.ownerOf(literal) == original {
			copied = append(copied, s.under(assignment{original: duplicate}, literal))
		}
	}
	result := &split{}
	tie := s.equal(s.length(duplicate), s.length(original))
	s.add(result, &sequel{values: assignment{duplicate: original}, tie: tie}, literals, copied)
	return result
}
