package transduce

// "Decoding does not give back x" denies a function. Beside the encoder, its complement forms a chain, which no
// procedure is sure to decide. Stated as "decoding gives some z, and z is not x", it is a disequation, which is decided.

import "github.com/weftsolver/weft/strings/internal/automata/fst"

// A denial is what is known of the automaton that a complement was made from.
type denial struct {
	denied  *fst.Automaton
	total   *fst.Automaton
	isKnown bool // whether it has a total form
}

// complement returns the tuples that a rejects, or nil; see [fst.Automaton.Complement].
func (c *Compiler) complement(a *fst.Automaton) *fst.Automaton {
	complement := a.Complement(c.regexes.Automata())
	if complement != nil {
		c.denials[complement] = &denial{denied: a}
	}
	return complement
}

// DeniedFunction returns, for the automaton of a negated call of a function from
// the first track to the second, that function's [fst.Automaton.Total]; and else nil.
func (c *Compiler) DeniedFunction(complement *fst.Automaton) *fst.Automaton {
	d := c.denials[complement]
	if d == nil {
		return nil
	}
	if !d.isKnown && d.denied.Tapes() == 2 && d.denied.IsFunction(c.meter) {
		d.total = d.denied.Total(c.regexes.Automata())
	}
	d.isKnown = true
	return d.total
}
