package explain

// This file lets the text speak of terms as their author wrote them.

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/theory/term"
)

// A Wording says how the author of a query sees its terms. Its zero value is SMT-LIB's view.
type Wording struct {
	// Phrases spell terms that stand for something with a name of its own.
	Phrases map[*term.Term]Phrase
	// Bytes says that the letters below 256 are bytes.
	Bytes bool
	// Mark, unless it is 0, is the letter that stands between the parts of a text.
	Mark rune
}

// A Phrase is a text in which each %v stands for the next argument, and %% for a percent sign.
type Phrase struct {
	Format string
	Args   []*term.Term
	Member string // follows the text, to pick one of several results, as ".before" does
}

// key is the same for all results of one call.
func (p Phrase) key() string {
	key := p.Format
	for _, arg := range p.Args {
		key += " " + strconv.Itoa(arg.ID())
	}
	return key
}

// rewordSteps bounds the simplification of all phrased terms.
const rewordSteps = 5_000_000

// withSimplified returns w with phrases for the forms that the solver gives those terms, since clauses hold only these.
func (w Wording) withSimplified(ctx context.Context, q Query) Wording {
	if len(w.Phrases) == 0 {
		return w
	}
	written := slices.SortedFunc(maps.Keys(w.Phrases), formula.ByID)
	subject := q.Store.Fresh("subject", term.String)
	asked := slices.Clone(written)
	for i, t := range asked {
		if t.Sort() == term.RegLan { // a language is rewritten only as part of a membership
			asked[i] = q.Store.App(term.OpInRe, subject, t)
		}
	}
	w.Phrases = maps.Clone(w.Phrases)
	// The form of a language depends on the order in which its parts are met. So start as the solver did.
	var inputs []*term.Term
	for _, input := range q.Inputs {
		inputs = append(inputs, input.Formula)
	}
	results := solver.New(q.Store, q.Options).Simplified(ctx, rewordSteps, slices.Concat(inputs, asked))
	for i, simplified := range results[min(len(inputs), len(results)):] {
		if written[i].Sort() == term.RegLan {
			if simplified.Op() != term.OpInRe || simplified.Arg(0) != subject {
				continue
			}
			simplified = simplified.Arg(1)
		}
		if _, taken := w.Phrases[simplified]; !taken && simplified.Depth() > 1 {
			w.Phrases[simplified] = w.Phrases[written[i]]
		}
	}
	return w
}

// terms returns what the phrases speak of, in a fixed order.
func (w Wording) terms() []*term.Term {
	var terms []*term.Term
	for _, phrase := range w.Phrases {
		terms = append(terms, phrase.Args...)
	}
	slices.SortFunc(terms, formula.ByID)
	return terms
}
