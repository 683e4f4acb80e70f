package fixed

// Once all choices of a long loop are made, its equations may leave each word one value.
// Computing those takes a copy for each equation, where a layout would cut every word
// at the borders of all the others.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// manyEquations is the number from which a layout is costly enough to try this first.
const manyEquations = 64

// HasManyEquations reports whether [Evaluate] applies.
func HasManyEquations(p *row.Problem) bool {
	set := &p.Relevant
	return set.Sort == term.String && len(set.Equations) >= manyEquations && len(set.Calls) == 0
}

// Evaluate is the row that computes those values.
func Evaluate(p *row.Problem, out *row.Reply) {
	set := &p.Relevant
	f := forcing{View: p.View, equals: map[*term.Term][]*term.Term{}, words: row.Words{}, visited: map[*term.Term]bool{}}
	for _, e := range p.Equations { // those of a guess are only auxiliary
		f.equals[e.A] = append(f.equals[e.A], e.B)
		f.equals[e.B] = append(f.equals[e.B], e.A)
	}
	if slices.ContainsFunc(set.Words, constraint.IsTransduction) || !constraint.All(set.Words, f.force) {
		return
	}
	if p.Matches(f.words) && p.Fits(f.words) {
		out.Words(p, f.words)
	}
}

type forcing struct {
	*row.View
	equals  map[*term.Term][]*term.Term
	words   row.Words
	visited map[*term.Term]bool // the words that have a value, are being given one, or have none
	letters int
}

func (f *forcing) text(t *term.Term) []rune {
	if t.IsConst() {
		return t.Runes()
	}
	return f.words[t].Runes()
}

// force gives t the value of its parts or of a word that equals it, and reports whether it has one.
func (f *forcing) force(t *term.Term) bool {
	if _, known := f.words[t]; known || t.IsConst() {
		return true
	}
	if f.visited[t] {
		return false
	}
	f.Meter.Tick(8)
	f.visited[t] = true
	parts := t.Args()
	if t.Op() != term.OpConcat {
		i := slices.IndexFunc(f.equals[t], f.force)
		if i < 0 {
			return false
		}
		parts = f.equals[t][i : i+1]
	}
	if !constraint.All(parts, f.force) {
		return false
	}
	var text []rune
	for _, part := range parts {
		f.letters += len(f.text(part))
		if f.letters > term.MaxWordLen {
			return false
		}
		text = append(text, f.text(part)...)
	}
	f.Meter.Tick(len(text) / 16)
	f.words[t] = term.StringValue(text)
	return true
}
