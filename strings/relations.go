package strings

import (
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/fst"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/regex"
	"github.com/weftsolver/weft/theory/term"
)

// A transduction is a term or a call that an automaton decides.
type transduction struct {
	machine *fst.Automaton // nil for a reversal
	tracks  []*term.Term
	call    *constraint.Call
}

// transductions returns those of a set. What is missing is unfolded lazily.
func (p *plugin) transductions(set *constraint.Set) (all []transduction) {
	for _, t := range set.Words {
		switch {
		case t.Op() == term.OpRev:
			all = append(all, transduction{tracks: []*term.Term{t.Arg(0), t}})
		case constraint.IsTransduction(t) && t.Sort() == term.String:
			if machine := p.machines.Function(t); machine != nil {
				all = append(all, transduction{machine: machine, tracks: []*term.Term{t.Arg(0), t}})
			}
		}
	}
	for i, c := range set.Calls {
		if machine, tracks := p.machines.Predicate(c.App, c.Lit.Positive()); machine != nil {
			all = append(all, transduction{machine, tracks, &set.Calls[i]})
		}
	}
	return all
}

func (t *translation) addRelations() {
	for _, d := range t.transductions(t.set) {
		r := problem.Relation{Machine: d.machine, Reversed: d.machine == nil}
		for _, track := range d.tracks {
			r.Tracks = append(r.Tracks, t.word(track))
		}
		if d.call != nil {
			r.Why = t.because(d.call.Lit)
		}
		t.problem.Relations = append(t.problem.Relations, r)
	}
}

// transductionsHold reports whether the texts of a set's words satisfy its transductions.
func (p *plugin) transductionsHold(set *constraint.Set, text func(*term.Term) []rune) bool {
	for _, d := range p.transductions(set) {
		r := problem.Relation{Machine: d.machine, Reversed: d.machine == nil}
		for _, track := range d.tracks {
			r.Tracks = append(r.Tracks, problem.Letters(text(track)))
		}
		if !r.Holds(&problem.Env{Meter: p.Meter}, nil) {
			return false
		}
	}
	return true
}

// checkCall unfolds a call unless an automaton shows that the candidate model has it right.
func (p *plugin) checkCall(t *term.Term) (wrong, news bool) {
	if machine, tracks := p.machines.Predicate(t, true); machine != nil {
		wrong = machine.Accepts(p.Meter, p.texts(tracks...)...) != p.holds(t)
		return wrong, wrong && p.unfoldCall(t)
	}
	news = p.unfoldCall(t)
	return news, news
}

// image returns a language that holds the values of a transduction on the given one, or nil.
func (p *plugin) image(t *term.Term, argument *regex.Regex) *regex.Regex {
	if t.Op() == term.OpRev {
		return p.Regexes.Reverse(argument)
	}
	return nil
}
