package fst

import (
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

// Total returns a reduced function of tape 0, with two outputs for each input outside its domain. So the
// function rejects (x, y) exactly if the result accepts (x, z) for some z other than y.
func (a *Automaton) Total(pool *nfa.Pool) *Automaton {
	meter := pool.Meter()
	outside := pool.Complement(a.Language(pool, 0))
	outputs := pool.Union(pool.Epsilon(), pool.Char(charset.Single('a')))
	rest := Sequence(meter, FromNFA(meter, outside), FromNFA(meter, outputs))
	return union(meter, a, rest.View(meter, Tapes(1, 2)))
}
