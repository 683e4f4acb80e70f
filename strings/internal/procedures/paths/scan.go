package paths

// A loop may also read a word, one position in each step. This file runs the automaton of each
// membership of that word alongside: a lemma leads from the suffix at one position to that at
// the next. So the SAT core can learn which states of the loop go with which of the automaton.

import (
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var ruleNextLetter = &theory.Rule{Name: "letter-of-step", Why: "a word of this language starts with such a letter and goes on in such a way"}

// minScanned is the number of positions from which reading them counts as a loop.
const minScanned = 12

// letterAt returns the term for the letter at a position, in the form that the rewriter gives it.
func (p *program) letterAt(word *term.Term, position int64) *term.Term {
	return p.maker.App(term.OpSubstr, word, p.maker.Int(position), p.maker.Int(1))
}

// scanned returns how many positions of a word the facts read, from its start on.
func (p *program) scanned(word *term.Term) (positions int64) {
	for p.signs[p.letterAt(word, positions)] != 0 {
		p.maker.Meter.Tick(8)
		positions++
	}
	return positions
}

func (s *survey) followScans() {
	for _, l := range s.scannedMemberships {
		f := s.Signed(l.atom, l.positive)
		if word, language := s.membershipIn(f, 0); word != nil {
			s.followScan(target{goal: goal{word, s.automaton(language)}, formula: f})
		}
	}
}

func (s *survey) followScan(t target) {
	a := t.language
	if a.IsAll() || a.IsEmpty() {
		return
	}
	s.stateTarget(t)
	states := []nfa.State{0}
	for position := range s.scanned(t.word) {
		var next []nfa.State
		isNext := map[nfa.State]bool{}
		for _, q := range states {
			s.stateLetter(t.goal, position, q)
			for _, e := range a.Edges(q) {
				if !isNext[e.To] {
					isNext[e.To] = true
					next = append(next, e.To)
				}
			}
		}
		states = next
	}
}

// stateLetter says how the run for a goal goes on, if it is in state q at a position.
func (s *survey) stateLetter(g goal, position int64, q nfa.State) {
	a := g.language
	rest := func(position int64, q nfa.State) *term.Term {
		return s.in(s.Suffix(g.word, linear.Int(position)), s.pool.Between(a, q, nfa.AnyFinal))
	}
	var cases []*term.Term
	if a.Final(q) {
		cases = append(cases, s.Le(s.Length(g.word), linear.Int(position)))
	}
	var targets []nfa.State
	letters := map[nfa.State]charset.Set{}
	for _, e := range a.Edges(q) {
		if letters[e.To] == nil {
			targets = append(targets, e.To)
		}
		letters[e.To] = letters[e.To].Union(charset.Of(e.Label))
	}
	for _, to := range targets {
		cases = append(cases, s.And(s.isAmong(s.letterAt(g.word, position), letters[to]), rest(position+1, to)))
	}
	s.state(ruleNextLetter, s.Or(cases...), grounds{}, rest(position, q))
}

// isAmong returns the formula that a word is one of some letters. It also speaks of its code if the facts do.
func (s *survey) isAmong(letter *term.Term, letters charset.Set) *term.Term {
	spelled := s.Member(letter, s.Regexes.Class(letters))
	code := s.App(term.OpToCode, letter)
	if s.signs[code] == 0 {
		return s.And(spelled, s.Not(s.IsEmpty(letter)))
	}
	var ranges []*term.Term
	for _, r := range letters {
		ranges = append(ranges, s.Between(linear.Int(int64(r.Lo)), linear.Leaf(code), linear.Int(int64(r.Hi))))
	}
	return s.And(spelled, s.Simplify(s.Or(ranges...)))
}
