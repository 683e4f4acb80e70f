package strings

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/word"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// The extended functions are defined lazily: only where they are relevant, and
// only once the candidate model gets them wrong.

type definition struct {
	term  *term.Term
	truth bool
}

func (p *plugin) holds(atom *term.Term) bool { return p.host.Value(atom).Bool() }

// defineOnce states the definition of t, and reports whether that is news.
func (p *plugin) defineOnce(t *term.Term) bool {
	key := definition{t, t.Sort() == term.Bool && p.holds(t)}
	axiom, ok := p.defined[key]
	if !ok {
		axiom = p.Definition(t, key.truth)
		p.defined[key] = axiom
		if last := p.LastMatch(t); last != nil { // else the search may unfold for ever beside a small model
			p.host.Prefer(last, 12)
		}
	}
	return p.define(t, axiom)
}

// defineAll defines the relevant functions whose definitions bring no new term of their kind.
func (p *plugin) defineAll() (news bool) {
	for _, t := range p.host.Relevant() {
		switch t.Op() {
		case term.OpContains, term.OpIndexOf, term.OpReplace, term.OpUpdate, term.OpLexLt:
			news = p.defineOnce(t) || news
		}
	}
	return news
}

func (p *plugin) checkFunctions() theory.Outcome {
	var undecided *term.Term
	refined, unfolding := false, false
	for i, t := range p.host.Needed() {
		// What a transduction was unfolded into matters only while it is wrong itself.
		if i >= len(p.host.Relevant()) && !unfolding {
			break
		}
		wrong, news := p.checkFunction(t)
		if refined = refined || news; wrong {
			undecided, unfolding = t, unfolding || constraint.IsTransduction(t) || constraint.IsCall(t)
		}
	}
	switch {
	case refined:
		return theory.Refined
	case undecided != nil:
		return p.host.GiveUp("cannot decide this use of " + undecided.Op().String())
	}
	return theory.Accepted
}

// checkFunction reports whether the candidate model is wrong about t, and whether something was stated about it.
func (p *plugin) checkFunction(t *term.Term) (wrong, news bool) {
	switch t.Op() {
	case term.OpContains, term.OpIndexOf, term.OpReplace, term.OpReplaceAll, term.OpUpdate, term.OpLexLt:
		wrong = !p.isRight(t)
		return wrong, wrong && p.defineOnce(t)
	case term.OpToInt:
		return p.checkConversion(t)
	case term.OpRev, term.OpToLower, term.OpToUpper:
		return p.checkPointwise(t)
	case term.OpReplaceRe, term.OpReplaceReAll:
		return p.checkRegularReplacement(t)
	case term.OpInRe:
		return p.checkOpenMembership(t)
	case term.OpEq:
		return t.Arg(0).Sort() == term.RegLan, false
	case term.OpApply:
		if constraint.IsCall(t) {
			return p.checkCall(t)
		}
	}
	return false, false
}

// texts returns the values of words of one sort as letters.
func (p *plugin) texts(words ...*term.Term) [][]rune {
	alphabet, texts := constraint.NewAlphabet(words[0].Sort()), make([][]rune, len(words))
	for i, w := range words {
		texts[i] = alphabet.Text(p.host.Value(w))
		p.Meter.Tick(4 + len(texts[i])/2)
	}
	return texts
}

// position returns an integer's value, or -1 if no word is that long.
func (p *plugin) position(x linear.Expr) int {
	if n, ok := p.host.Number(x).Int64(); ok && 0 <= n && n <= term.MaxWordLen {
		return int(n)
	}
	return -1
}

// isJoin reports whether text consists of the pieces with the separator between them.
func isJoin(text []rune, pieces [][]rune, separator []rune) bool {
	for i, piece := range pieces {
		if i > 0 {
			piece = slices.Concat(separator, piece)
		}
		if len(text) < len(piece) || !slices.Equal(text[:len(piece)], piece) {
			return false
		}
		text = text[len(piece):]
	}
	return len(text) == 0
}

func (p *plugin) isRight(t *term.Term) bool {
	switch t.Op() {
	case term.OpContains:
		w := p.texts(t.Args()...)
		return p.holds(t) == (word.Index(w[0], w[1], 0) >= 0)
	case term.OpLexLt:
		w := p.texts(t.Args()...)
		return p.holds(t) == (slices.Compare(w[0], w[1]) < 0)
	case term.OpIndexOf:
		w := p.texts(t.Arg(0), t.Arg(1))
		return p.host.Number(linear.Leaf(t)).Is(int64(word.Index(w[0], w[1], p.position(linear.Of(t.Arg(2))))))
	case term.OpUpdate:
		w := p.texts(t, t.Arg(0), t.Arg(2))
		want := slices.Clone(w[1])
		if at := p.position(linear.Of(t.Arg(1))); 0 <= at && at < len(want) {
			copy(want[at:], w[2])
		}
		return slices.Equal(w[0], want)
	}
	w, all := p.texts(t, t.Arg(0), t.Arg(1), t.Arg(2)), t.Op() == term.OpReplaceAll
	if all && len(w[2]) == 0 {
		return slices.Equal(w[0], w[1])
	}
	return isJoin(w[0], word.Split(w[1], word.Literal(w[2]), all), w[3])
}

func (p *plugin) checkConversion(t *term.Term) (wrong, news bool) {
	claimed := p.host.Number(linear.Leaf(t))
	actual, ok := word.Number(p.texts(t.Arg(0))[0])
	if !ok {
		return true, false
	}
	if claimed.Cmp(actual) == 0 {
		return false, false
	}
	news = p.compareNumerals(t, claimed)
	// Spelling the number is far cheaper than a sum of many digits, if it works.
	if claimed.Cmp(num.Int(manyDigits)) >= 0 && p.spellings[t] < maxSpellings {
		p.spellings[t]++
		news = p.define(t, p.Spelling(t, claimed)) || news
		if p.host.Prefer(p.And(p.Equal(linear.Leaf(t), linear.Expr{Const: claimed}), p.Same(t.Arg(0), p.Str(word.Numeral(claimed)))), 64) {
			return true, true
		}
	}
	for _, axiom := range p.Conversion(t, claimed, actual) {
		news = p.define(t, axiom) || news
	}
	return true, news
}

// compareNumerals relates a conversion to the others that have the same value or
// the same word. Their digit sums would show as much, but only by a search through the digits.
func (p *plugin) compareNumerals(t *term.Term, value num.Rat) (news bool) {
	for _, other := range p.host.Relevant() {
		if p.Meter.Tick(1); other.Op() != term.OpToInt || other == t {
			continue
		}
		sameWord := p.host.Value(t.Arg(0)).Equal(p.host.Value(other.Arg(0)))
		if sameNumber := p.host.Number(linear.Leaf(other)).Cmp(value) == 0; sameWord != sameNumber {
			axiom := p.SameNumber(t, other)
			news = p.host.Lemma(axiom.Rule, axiom.Formula) || news
		}
	}
	return news
}

const (
	manyDigits   = 10_000
	maxSpellings = 3
)

// maxPositions bounds the positions of one word that a final check corrects.
const maxPositions = 16

func (p *plugin) checkPointwise(t *term.Term) (wrong, news bool) {
	w := p.texts(t, t.Arg(0))
	if len(w[0]) != len(w[1]) { // t is auxiliary, and the procedures spell only the relevant words
		return true, false
	}
	want := word.Reversed(w[1])
	if t.Op() != term.OpRev {
		want = word.Fold(w[1], t.Op() == term.OpToUpper)
	}
	for i, corrected := 0, 0; i < len(want) && corrected < maxPositions; i++ {
		if w[0][i] != want[i] {
			wrong, news = true, p.define(t, p.Pointwise(t, p.namePosition(t, int64(i), int64(len(want))))) || news
			corrected++
		}
	}
	return wrong, news
}

// namePosition spells a position of a pointwise function by whatever forces its element, on either side.
func (p *plugin) namePosition(t *term.Term, at, size int64) linear.Expr {
	layout := p.layouts[t]
	if layout == nil {
		return linear.Int(at)
	}
	named, forced := layout.Position(t, at)
	switch {
	case forced:
		return named
	case t.Op() != term.OpRev:
		named, _ = layout.Position(t.Arg(0), at)
		return named
	}
	named, _ = layout.Position(t.Arg(0), size-1-at)
	return p.Length(t).Sub(named).Plus(-1)
}

func (p *plugin) checkRegularReplacement(t *term.Term) (wrong, news bool) {
	pattern := p.Regexes.FromTerm(t.Arg(1))
	if pattern == nil {
		return p.checkAtValues(t)
	}
	w, all := p.texts(t, t.Arg(0), t.Arg(2)), t.Op() == term.OpReplaceReAll
	pieces := word.Split(w[1], func(text []rune) (int, int) { return p.Regexes.FirstMatch(pattern, text, true) }, all)
	if isJoin(w[0], pieces, w[2]) {
		return false, false
	}
	if p.defineOnce(t) {
		return true, true
	}
	late := p.position(p.MatchStart(t)) - len(pieces[0])
	return true, late > 0 && p.define(t, p.NoEarlierMatch(t, int64(late)))
}

func (p *plugin) checkOpenMembership(t *term.Term) (wrong, news bool) {
	if p.Regexes.FromTerm(t.Arg(1)) != nil {
		return false, false
	}
	closed, _ := p.atValues(t.Arg(1))
	language := p.Regexes.FromTerm(closed)
	switch {
	case language == nil:
		return true, false
	case p.Regexes.Matches(language, p.texts(t.Arg(0))[0]) == p.holds(t):
		return false, false
	case p.defineOnce(t):
		return true, true
	case p.holds(t): // the fault lies in a membership that it was unfolded into
		return true, false
	}
	return p.checkAtValues(t)
}

// atValues puts the strings' values into a regular expression, and says that they have them.
func (p *plugin) atValues(language *term.Term) (closed, condition *term.Term) {
	values := map[*term.Term]*term.Term{}
	var same []*term.Term
	term.Walk(func(t *term.Term) {
		for _, arg := range t.Args() {
			if t.Sort() == term.RegLan && arg.Sort() == term.String && !arg.IsConst() {
				values[arg] = p.Const(p.host.Value(arg))
				same = append(same, p.Same(arg, values[arg]))
			}
		}
	}, language)
	return p.Simplify(p.Substitute(language, values)), p.And(same...)
}

var ruleInstance = &theory.Rule{Name: "instance", Why: "with these values the expression is this constant one"}

// checkAtValues is the last resort for an expression with variables: it speaks of their current values only.
func (p *plugin) checkAtValues(t *term.Term) (wrong, news bool) {
	args := slices.Clone(t.Args())
	var condition *term.Term
	if args[1], condition = p.atValues(args[1]); p.Regexes.FromTerm(args[1]) == nil {
		return true, false
	}
	news = p.host.Define(ruleInstance, t, p.Implies(condition, p.Eq(t, p.Make(t.Op(), args...))))
	if news {
		p.host.Prefer(condition, 12)
	}
	return news, news
}
