package final

// Strings that each have only a few values make a puzzle, which package domain hands to a SAT core.

import (
	"github.com/weftsolver/weft/strings/internal/procedures/domain"
	"github.com/weftsolver/weft/theory/term"
)

// puzzleSteps solve a crossword of a few hundred cells. A component that is no puzzle is declined after one walk over the assertions.
const puzzleSteps = 100 * proverSteps

func puzzleShare(*component) share { return share{steps: puzzleSteps, slowdown: firstChoice} }

func mayBePuzzle(c *component) bool {
	return isNotJoint(c) && c.Relevant.Sort == term.String && len(c.Relevant.Words) > 2 && c.selection.Only == ""
}

func solvePuzzle(c *component, steps int64) result {
	var news bool
	ended := c.within(steps, func() {
		puzzle := domain.Find(c.host, c.Rewriter)
		news = puzzle.Covers(c.Relevant.Words) && !puzzle.IsSettled() && puzzle.Solve()
	})
	if ended != finished {
		return ended.failure()
	}
	return lemmaIf(news)
}
