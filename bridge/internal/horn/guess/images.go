package guess

// This file guesses a regular language for each string in each cell, by widened images (Bouajjani, Habermehl and Vojnar, "Abstract regular
// model checking"). A state that lies outside brings in all the words that its way through its rule can make from those of the premises.

import (
	"github.com/weftsolver/weft/bridge/internal/horn/clause"
	"github.com/weftsolver/weft/bridge/internal/horn/cube"
	"github.com/weftsolver/weft/bridge/internal/horn/state"
	"github.com/weftsolver/weft/internal/observer"
	"github.com/weftsolver/weft/theory/term"
)

// images is one domain for all predicates, since the language of each comes from those of the others.
type images struct {
	*Planner
	lookahead int
	words     map[*clause.Predicate][]*term.Term
	steering  map[*clause.Predicate][]control
	covers    map[subject]observer.Cover
	isAdded   map[*state.State]bool
}

// A subject is a word in the states of one cell.
type subject struct{ cell, word *term.Term }

func newImages(g *Planner, lookahead int) *images {
	d := &images{
		Planner: g, lookahead: lookahead, words: map[*clause.Predicate][]*term.Term{}, steering: map[*clause.Predicate][]control{},
		covers: map[subject]observer.Cover{}, isAdded: map[*state.State]bool{},
	}
	for _, p := range g.Predicates {
		d.words[p] = g.subjects(p, g.before, g.after)
		d.steering[p] = g.controls(p)
	}
	return d
}

func (d *images) subjectsOf(s *state.State) (subjects []subject) {
	cell := d.And(d.cell(d.steering[s.Predicate], s)...)
	for _, word := range d.words[s.Predicate] {
		subjects = append(subjects, subject{cell, word})
	}
	return subjects
}

func (d *images) lacks(at subject, s *state.State) bool {
	value, err := s.Eval(at.word)
	return err == nil && (d.covers[at] == nil || !d.covers[at].Has(value.Runes()))
}

func (d *images) Add(s *state.State) {
	if d.isAdded[s] || s.Rule == nil {
		return
	}
	d.isAdded[s] = true
	for _, premise := range s.Premises {
		d.Add(premise)
	}
	for _, at := range d.subjectsOf(s) {
		if !d.lacks(at, s) {
			continue
		}
		if d.covers[at] == nil {
			d.covers[at] = d.automata().Cover(d.lookahead)
		}
		d.covers[at].Grow(d.path(at, s))
	}
}

// path returns the way by which the rule of s makes the word of a subject.
func (d *images) path(at subject, s *state.State) observer.Path {
	way := cube.New(d.System, s.Values, s.Rule.Constraints...)
	inwards := s.Rule.Head.Inwards()
	way.Take(d.Substitute(at.cell, inwards))
	path := observer.Path{Word: way.Resolve(d.Substitute(at.word, inwards)), Model: s.Values, Literals: way.Literals}
	for i, premise := range s.Premises {
		passed := s.Rule.Body[i].Inwards()
		for _, from := range d.subjectsOf(premise) {
			if d.covers[from] != nil && !d.lacks(from, premise) {
				path.Sources = append(path.Sources, observer.Covered{Word: d.Substitute(from.word, passed), Cover: d.covers[from]})
			}
		}
	}
	return path
}

func (d *images) Broken(s *state.State) (broken []*term.Term) {
	for _, at := range d.subjectsOf(s) {
		switch {
		case !d.lacks(at, s):
		case d.covers[at] == nil:
			broken = append(broken, d.Not(at.cell))
		default:
			if f := d.covers[at].Holds(at.word); s.Breaks(f) {
				broken = append(broken, d.Implies(at.cell, f))
			}
		}
	}
	return broken
}
