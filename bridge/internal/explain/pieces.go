package explain

// This file speaks of the solver's own variables. One that stands for a piece of a word is named after that word.

import (
	"maps"
	"slices"
	"strconv"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// namePieces phrases each fresh variable into which a definition cuts an older word.
func (e *Explanation) namePieces() {
	phrases, isTaken := map[*term.Term]Phrase{}, map[string]bool{}
	e.cuts = map[*term.Term]*term.Term{}
	cut := func(equation, whole, parts *term.Term) {
		if parts.Op() != term.OpConcat {
			return
		}
		older := variablesOf([]*term.Term{whole}, (*term.Term).IsFresh)
		for i, piece := range parts.Args() {
			isYounger := func(v *term.Term) bool { return v.ID() >= piece.ID() }
			if !piece.IsFresh() || e.cuts[piece] != nil || slices.ContainsFunc(older, isYounger) {
				continue
			}
			phrase := byNeighbour(whole, parts.Args(), i)
			for number := 1; phrase.Format == "" || isTaken[phrase.key()]; number++ {
				phrase = Phrase{Format: "%v.part" + strconv.Itoa(number), Args: []*term.Term{whole}}
			}
			isTaken[phrase.key()] = true
			phrases[piece] = phrase
			e.cuts[piece] = equation
		}
	}
	var definitions []*term.Term
	for _, c := range e.Clauses {
		if c.Kind == theory.Definition {
			definitions = append(definitions, c.Literals...)
		}
	}
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpEq {
			cut(t, t.Arg(0), t.Arg(1))
			cut(t, t.Arg(1), t.Arg(0))
		}
	}, definitions...)
	maps.Copy(phrases, e.wording.Phrases)
	e.wording.Phrases = phrases
}

// byNeighbour names the first or last part after the one beside it, if the reader knows that. Else its phrase is empty.
func byNeighbour(whole *term.Term, parts []*term.Term, i int) Phrase {
	switch {
	case i == 0 && !holdsFresh(parts[1:2]):
		return Phrase{Format: "%v.before(%v)", Args: []*term.Term{whole, parts[1]}}
	case i == len(parts)-1 && !holdsFresh(parts[i-1:i]):
		return Phrase{Format: "%v.after(%v)", Args: []*term.Term{whole, parts[i-1]}}
	}
	return Phrase{}
}

// origins says, of the solver's own variables in the text so far, which cut or rule has named them.
func (e *Explanation) origins(t teller) (entries []string) {
	var rules []*theory.Rule
	named := map[*theory.Rule][]string{}
	isTold := map[*term.Term]bool{}
	for _, c := range e.Clauses {
		if c.Kind != theory.Definition || len(t.strangers) == 0 {
			continue
		}
		term.Walk(func(v *term.Term) {
			if !t.strangers[v] || isTold[v] {
				return
			}
			isTold[v] = true
			switch cut := e.cuts[v]; {
			case cut == nil:
				if named[c.Rule] == nil {
					rules = append(rules, c.Rule)
				}
				named[c.Rule] = append(named[c.Rule], readable(t.ofVariable[v]))
			case !isTold[cut]:
				isTold[cut] = true
				entries = append(entries, t.show(claimOf(cut))+", where the solver cuts it")
			}
		}, c.Literals...)
	}
	for _, rule := range rules {
		entries = append(entries, enumerate(named[rule])+": named by the solver, since "+printable(rule.Why))
	}
	return entries
}
