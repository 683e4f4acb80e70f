package final

// A call that computes with its letters is a finite transducer if they are few; package transduce makes
// its table. Where no constraint bounds them, the search is led to words of bytes first.

import (
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// stepsPerTableEdge pay for one product of two tables, in which an edge meets some hundred others.
// Turns that are too short for that would only be thrown away.
const stepsPerTableEdge = 1 << 13

// With fewer than tableEdges, the usual turns soon suffice.
const tableEdges = 256

func (c *component) stepsForTables() int64 {
	var edges int64
	for _, call := range c.Relevant.Calls {
		if a, _ := c.machines.Automaton(call); a != nil {
			edges += int64(len(a.AllEdges()))
		}
	}
	if edges < tableEdges {
		return 0
	}
	return stepsPerTableEdge * edges
}

var ruleBytes = &theory.Rule{Name: "bytes", Why: "a word consists of bytes, or holds a larger letter"}

// tryBytes makes the search decide whether the tracks of such calls are words of bytes, and prefer that they are.
func (c *component) tryBytes() (news bool) {
	p := c.Regexes
	bytes := charset.Set{{Lo: 0, Hi: transduce.MaxByte}}
	var preferred []*term.Term
	for _, call := range c.machines.WantingBytes(&c.Relevant) {
		for _, track := range parametric.Tracks(call.App) {
			small := c.App(term.OpInRe, track, p.Term(c.Store, p.Star(p.Class(bytes))))
			large := c.App(term.OpInRe, track, p.Term(c.Store, p.Containing(p.Class(bytes.Complement()))))
			news = c.host.Define(ruleBytes, call.App, c.Or(small, large)) || news
			preferred = append(preferred, small)
		}
	}
	if news {
		c.host.Prefer(c.And(preferred...), witnessChecks)
	}
	return news
}
