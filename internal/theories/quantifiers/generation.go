package quantifiers

import (
	"github.com/weftsolver/weft/internal/paged"
	"github.com/weftsolver/weft/theory/term"
)

// generations says of each term how many instances lie between it and the assertions, on the shortest way that is known.
type generations struct {
	byID    paged.Table[int16] // 1 + the generation; 0 if the term has none yet
	current int                // of the formula being stated
}

func (g *generations) of(t *term.Term) int { return max(0, int(g.byID.Get(t.ID()))-1) }

func (g *generations) highest(terms []*term.Term) int {
	highest := 0
	for _, t := range terms {
		highest = max(highest, g.of(t))
	}
	return highest
}

// lower gives a generation to t and its parts, unless they have an earlier one.
func (g *generations) lower(t *term.Term, generation int) {
	stored := g.byID.At(t.ID())
	if t.IsConst() || *stored != 0 && int(*stored) <= generation+1 {
		return
	}
	*stored = int16(generation + 1)
	if !t.IsBinder() {
		for _, arg := range t.Args() {
			g.lower(arg, generation)
		}
	}
}

// note is for a term that is being registered. What other theories build on a term is as late as that.
func (g *generations) note(t *term.Term) {
	generation := max(g.current, g.highest(t.Args()))
	if stored := g.byID.At(t.ID()); *stored == 0 && generation > 0 && !t.IsConst() {
		*stored = int16(generation + 1)
	}
}
