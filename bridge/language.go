package bridge

// This file gives all the values of a text at once.

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/language"
	"github.com/weftsolver/weft/theory/term"
)

// A Language is a regular set that holds the values of a text over all models of a query.
// It stays valid whatever its solver does next, and goroutines may share it.
type Language[T Text] struct {
	set    language.Set
	regexp Regexp[T]
	text   T
	query  query
}

// LanguageOf returns the values that a text takes under the assertions of s and the assumptions. It needs no check
// first, changes nothing, and keeps to the limits of one check. With [Options.Certify], a certificate shows that no value is missing.
func LanguageOf[T Text](ctx context.Context, s *Solver, text T, assumptions ...Bool) (*Language[T], error) {
	if s == nil {
		return nil, fmt.Errorf("%w: nil solver", ErrInvalid)
	}
	if s.broken != nil {
		return nil, s.broken
	}
	l := &Language[T]{text: text, query: s.query(assumptions)}
	valid := Term(text).sort().Valid(Term(text).node())
	if valid != nil { // true anyway, but an upper bound might not see it
		l.query.assumptions = append(l.query.assumptions, wrap[Bool](valid))
	}
	err := l.query.withValues(ctx, Term(text).node(), func(ctx context.Context, values solver.Values) error {
		set, expression, err := values.Language(ctx, l.query.options.Steps)
		if err == nil {
			l.set, l.regexp = set, regexpOf[T](expr.FromTerm(expression))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return l, nil
}

// solver returns a new one that asserts the assertions and the assumptions.
func (q query) solver() *Solver {
	s := NewSolver(q.options)
	s.init()
	for _, a := range q.assertions() {
		s.Assert(a.formula)
	}
	s.Assert(q.assumptions...)
	return s
}

// withValues calls use with the values of a text, and with a context that ends at the limits.
func (q query) withValues(ctx context.Context, text *expr.Node, use func(context.Context, solver.Values) error) error {
	s := q.solver()
	if err := s.unusable(ctx); err != nil {
		return err
	}
	word, err := s.importer.Import(text)
	if err != nil {
		return err
	}
	ctx, stop := q.options.limit(ctx)
	defer stop()
	return reason(use(ctx, s.backend.Values(word, s.importer.Conditions()...)))
}

var errNoLanguage = fmt.Errorf("%w: the language does not come from LanguageOf", ErrInvalid)

func (l *Language[T]) isMissing() bool { return l == nil || l.set == nil }

// Exact reports that each text of l is a value. Otherwise l may hold more than the values, but never less.
func (l *Language[T]) Exact() bool { return !l.isMissing() && l.set.IsExact() }

// Regexp returns l for use in further queries.
func (l *Language[T]) Regexp() Regexp[T] {
	if l.isMissing() {
		return regexpOf[T](expr.Invalid("the language does not come from LanguageOf"))
	}
	return l.regexp
}

// Pattern returns l as an anchored pattern of package regexp, or [ErrIncomplete] if it finds none that the package
// compiles. The pattern is right for all valid UTF-8; package regexp cannot tell invalid bytes from U+FFFD.
func (l *Language[T]) Pattern() (pattern string, err error) {
	if l.isMissing() {
		return "", errNoLanguage
	}
	var meter budget.Meter
	err = meter.Run(context.Background(), 0, func() { pattern = l.set.Pattern(&meter, Term(l.text).sort().Bytes) })
	return pattern, reason(err)
}

// String returns the pattern of l, or without one its SMT-LIB syntax.
func (l *Language[T]) String() string {
	if pattern, err := l.Pattern(); err == nil {
		return pattern
	}
	return l.Regexp().String()
}

func (l *Language[T]) checkLength(maxLen int) error {
	switch {
	case l.isMissing():
		return errNoLanguage
	case maxLen < 0:
		return fmt.Errorf("%w: the length %d is negative", ErrInvalid, maxLen)
	}
	return nil
}

// Count returns the number of values whose Len is at most maxLen or, unless it is exact, a larger number.
// It is often exact even if l is not.
func (l *Language[T]) Count(ctx context.Context, maxLen int) (count *big.Int, exact bool, err error) {
	if err := l.checkLength(maxLen); err != nil {
		return nil, false, err
	}
	err = l.query.withValues(ctx, Term(l.text).node(), func(ctx context.Context, values solver.Values) (err error) {
		values.Known = l.set
		count, exact, err = values.Count(ctx, l.query.options.Steps, int64(maxLen))
		return err
	})
	return count, exact, err
}

// spellable lists the code points of a [String] that UTF-8 has.
var spellable = [][2]rune{{0, 0xD7FF}, {0xE000, term.MaxChar}}

// Sample draws count values whose Len is at most maxLen, uniformly and independently, under [Options.Seed]. A checked
// model confirms each, even if l is not exact. If there are no such values, it returns none. It leaves out
// the values of a [String] that hold a surrogate half.
func (l *Language[T]) Sample(ctx context.Context, maxLen, count int) (texts []string, err error) {
	if err := l.checkLength(maxLen); err != nil {
		return nil, err
	}
	if count < 0 {
		return nil, fmt.Errorf("%w: the count %d is negative", ErrInvalid, count)
	}
	q, text := l.query, Term(l.text)
	if !text.sort().Bytes {
		q.assumptions = append(slices.Clip(q.assumptions), wrap[String](text.node()).In(textsOver(spellable)))
	}
	var words [][]rune
	err = q.withValues(ctx, text.node(), func(ctx context.Context, values solver.Values) (err error) {
		var meter budget.Meter
		if err := meter.Run(ctx, q.options.Steps, func() { values.Known = l.set.Over(&meter, spellable...) }); err != nil {
			return err
		}
		words, err = values.Sample(ctx, q.options.Steps, int64(maxLen), int64(count), rand.New(rand.NewPCG(q.options.Seed, 0)))
		return err
	})
	for _, word := range words {
		if text.sort().Bytes {
			texts = append(texts, expr.ByteString(term.StringValue(word)))
		} else {
			texts = append(texts, string(word))
		}
	}
	return texts, err
}

func textsOver(ranges [][2]rune) Regexp[String] {
	letters := regexpApp[String](term.OpReNone)
	for _, r := range ranges {
		letters = letters.Union(regexpApp[String](term.OpReRange, expr.Const(term.StringValue(r[:1])), expr.Const(term.StringValue(r[1:]))))
	}
	return letters.Repeat(0, -1)
}
