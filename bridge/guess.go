package bridge

// This file varies the models of a listing under a seed. It guesses a value for one term at a time, until the guesses bring nothing new.

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxVainGuesses in a row show that most values have been seen, or that guesses do not find them.
	maxVainGuesses = 12
	// guessesPerSolver keeps the atoms of old guesses from slowing the new ones down.
	guessesPerSolver = 64
	// languageSteps, about a second, bound the search for the language of one term.
	languageSteps = 50_000_000
	// spareLetters is how much longer than the shortest value a guess may be.
	spareLetters = 8
	// maxLeapBits bounds the distance from one number to the next.
	maxLeapBits = 16
)

func (l *listing) guess(ctx context.Context) {
	model, last := l.check(ctx)
	if model == nil {
		return
	}
	random := rand.New(rand.NewPCG(l.query.options.Seed, 0))
	words := make([][]language.List, len(l.observed))
	for i, value := range last {
		if value.Sort() == term.String {
			words[i] = l.likelyWords(ctx, l.observed[i])
		}
	}
	vain := 0 // guesses in a row
	for vain < maxVainGuesses && !l.isOver {
		vain++
		i := random.IntN(len(l.observed))
		model, point := l.check(ctx, guessFor(l.observed[i], last[i], words[i], random))
		if model == nil {
			continue
		}
		last = point
		if l.guessed[point.String()] {
			continue
		}
		vain = 0
		l.guessed[point.String()] = true
		l.isOver = !l.yield(model, nil)
		if len(l.guessed)%guessesPerSolver == 0 {
			l.search = l.query.solver()
		}
	}
}

// likelyWords returns short values of a string, up to each of several lengths. They are printable if any are.
func (l *listing) likelyWords(ctx context.Context, text *expr.Node) (lists []language.List) {
	q := l.query
	q.options.Certify = false
	// Without a language, the guesses are just poorer.
	_ = q.withValues(ctx, text, func(ctx context.Context, values solver.Values) error {
		set, _, err := values.Language(ctx, languageSteps)
		if err != nil {
			return err
		}
		var meter budget.Meter
		return meter.Run(ctx, languageSteps, func() {
			if printable := set.Over(&meter, [2]rune{' ', '~'}); printable.MinLen() >= 0 {
				set = printable
			}
			for spare := int64(spareLetters); spare > 1 && set.MinLen() >= 0; spare-- {
				lists = append(lists, set.List(&meter, set.MinLen()+spare))
			}
		})
	})
	return lists
}

// guessFor returns a formula that leads a term away from its last value.
func guessFor(n *expr.Node, last term.Value, words []language.List, random *rand.Rand) Bool {
	leap := big.NewInt(1 + random.Int64N(1<<random.IntN(maxLeapBits)))
	isAbove := random.IntN(2) == 0
	if !isAbove {
		leap.Neg(leap)
	}
	switch sort := last.Sort(); {
	case len(words) > 0:
		return app[Bool](term.OpEq, n, expr.Const(term.StringValue(solver.Draw(words[random.IntN(len(words))], random))))
	case sort.IsNumeric():
		far := expr.Const(term.NumberValue(sort, new(big.Rat).Add(last.Rat(), new(big.Rat).SetInt(leap))))
		if isAbove {
			return app[Bool](term.OpLe, far, n)
		}
		return app[Bool](term.OpLe, n, far)
	case sort.IsBitVec():
		return app[Bool](term.OpEq, n, expr.Const(term.BitVecValue(sort.Width(), leap.Add(leap, last.Unsigned()))))
	}
	return app[Bool](term.OpEq, n, expr.Const(last)).Eq(BoolOf(isAbove))
}
