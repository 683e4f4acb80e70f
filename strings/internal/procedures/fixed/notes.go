package fixed

// This file notes, where certificates are wanted, the checker's steps that follow a trace.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// IsTraced reports whether a rule's lemmas have the steps of their traces cited.
func IsTraced(rule *theory.Rule) bool {
	return rule == ruleClash || rule == ruleForbidden || rule == ruleNoLetter || rule == rulePattern || rule == ruleOverlap
}

func (t *trace) note(rule string, args ...*term.Term) {
	t.steps = append(t.steps, hint.Hint{Rule: rule, Terms: args})
}

func (l *Layout) citeSteps(t trace, conclusion *term.Term) {
	if l.Hints == nil {
		return
	}
	clause := l.Clause(conclusion, t.lits...)
	for _, step := range t.steps {
		l.Hints.Cite(clause, step.Rule, step.Terms...)
	}
}

// noteCrossing is for a trace that is about to cross a link into a node.
func (l *Layout) noteCrossing(t *trace, id, into int32) {
	if l.Hints == nil {
		return
	}
	k := l.links[id]
	parent, child := l.nodes[k.parent].term, l.nodes[k.child].term
	inChild := t.at
	if into != k.parent {
		inChild = t.at.Sub(l.offset(id))
	}
	switch k.kind {
	case isEqual:
		t.note("element-of-equal", parent, child, l.Integer(inChild))
	case isWindow:
		t.note("element-of-window", parent, child.Arg(1), child.Arg(2), l.Integer(inChild))
	case isPart:
		before, after := l.Concat(parent.Sort(), parent.Args()[:k.part]...), l.Concat(parent.Sort(), parent.Args()[k.part+1:]...)
		t.note("element-of-part", before, child, after, l.Integer(inChild), l.Integer(inChild.Add(l.offset(id))))
	}
}

func (l *Layout) notePin(t *trace, p *pin) {
	switch {
	case l.Hints == nil:
	case !p.reads:
		t.note("element-of-unit", p.element)
	case p.element.Op() == term.OpToCode:
		t.note("element-of-letter", p.element.Arg(0))
	}
}

// noteMeeting is for a trace that has reached one of the positions from lo to hi of a word.
func (l *Layout) noteMeeting(t *trace, word *term.Term, lo, hi linear.Expr) {
	if l.Hints == nil {
		return
	}
	for at := lo; hi.Sub(at).Const.Sign() >= 0; at = at.Plus(1) {
		t.note("element-at-same", word, l.Integer(t.at), l.Integer(at))
	}
}

// noteStretch is for a trace that has reached the stretch from lo to hi of a text, which has only the given letters.
func (l *Layout) noteStretch(t *trace, text []rune, lo, hi int, letters charset.Set) {
	if l.Hints == nil {
		return
	}
	stretch, at := l.Str(text[lo:hi+1]), t.at.Plus(-int64(lo))
	t.note("element-of-part", l.Str(text[:lo]), stretch, l.Str(text[hi+1:]), l.Integer(at), l.Integer(t.at))
	l.noteOthers(t, stretch, at, letters)
}

func (l *Layout) noteRestriction(t *trace, word *term.Term, r restriction) {
	if l.Hints == nil {
		return
	}
	all := l.App(term.OpReAll)
	denials := l.denials(word, l.App(term.OpReConcat, all, l.noteOthers(t, word, t.at, r.letters), all), r.lit)
	if r.single {
		denials = append(denials, l.App(term.OpLt, l.Int(1), l.App(term.OpLen, word)))
	}
	t.note("regular", denials...)
}

// noteOthers says that an element is among the letters, or else its word holds one of the others. It returns their class.
func (l *Layout) noteOthers(t *trace, word *term.Term, at linear.Expr, letters charset.Set) *term.Term {
	others := l.Regexes.Term(l.Store, l.Regexes.Class(letters.Complement()))
	letter, hasCode := l.letterAt(word, at, letters)
	isOutside := l.Lt(linear.Leaf(l.App(term.OpToCode, letter)), linear.Int(0))
	t.note("element-is-code", word, l.Integer(at))
	t.note("regular", letter, isOutside, hasCode, l.App(term.OpInRe, letter, others))
	t.note("letter-occurs", word, l.Integer(at), others)
	return others
}

// letterAt returns a letter of a word, and the formula that its code is that of one of the given ones.
func (l *Layout) letterAt(word *term.Term, at linear.Expr, letters charset.Set) (letter, hasCode *term.Term) {
	letter = l.App(term.OpSubstr, word, l.Integer(at), l.Int(1))
	ranges := make([]*term.Term, len(letters))
	for i, r := range letters {
		ranges[i] = l.inRange(l.App(term.OpToCode, letter), r)
	}
	return letter, l.Or(ranges...)
}

// denials returns the arguments of the step by which the literals keep a word out of a language.
func (l *Layout) denials(word, language *term.Term, lits ...sat.Lit) []*term.Term {
	args := []*term.Term{word, l.Not(l.App(term.OpInRe, word, language))}
	for _, lit := range lits {
		args = append(args, l.State.Formula(lit.Not()))
	}
	return args
}

// notePattern matches a word against marks and gaps, which the literals rule out. Gap number j ends at ends[j].
func (l *Layout) notePattern(t *trace, word *term.Term, marks []mark, gaps []gap, ends []linear.Expr, lits []sat.Lit) {
	if l.Hints == nil {
		return
	}
	at := linear.Int(0)
	matched := l.App(term.OpToRe, l.Str(nil))
	t.note("match-nothing", word)
	for j, g := range gaps {
		matched = l.noteGap(t, g, word, l.Integer(at), matched, l.Integer(ends[j]))
		at = ends[j]
		if j < len(marks) {
			class := l.Regexes.Term(l.Store, l.Regexes.Class(marks[j].letters))
			letter, hasCode := l.letterAt(word, at, marks[j].letters)
			t.note("regular", letter, l.Not(hasCode), l.App(term.OpInRe, letter, class))
			t.note("match-letter", word, l.Integer(at), matched, class)
			at = at.Plus(1)
			matched = l.App(term.OpReConcat, matched, class)
		}
	}
	t.note("match-all", word, l.Integer(at), matched)
	t.note("regular", l.denials(word, matched, lits...)...)
}

// noteGap returns the pattern that is matched up to the end of the gap.
func (l *Layout) noteGap(t *trace, g gap, word, start, matched, end *term.Term) *term.Term {
	anyLetters := func(least, most int64) *term.Term {
		return l.App(term.OpReLoop, l.App(term.OpReAllChar), l.Int(least), l.Int(most))
	}
	args := []*term.Term{word, start, matched, end, l.Int(g.least)}
	switch {
	case g.period > 0:
		t.note("match-periodic-gap", append(args, l.Int(g.period))...)
		return l.App(term.OpReConcat, matched, anyLetters(g.least, g.least), l.App(term.OpReStar, anyLetters(g.period, g.period)))
	case g.most == regex.Infinite:
		t.note("match-open-gap", args...)
		return l.App(term.OpReConcat, matched, anyLetters(g.least, g.least), l.App(term.OpReAll))
	}
	t.note("match-gap", append(args, l.Int(g.most))...)
	return l.App(term.OpReConcat, matched, anyLetters(g.least, g.most))
}

// maxRunSteps bounds the notes on the runs of one lemma. Past it, a search must prove the lemma.
const maxRunSteps = 2000

// noteRun traces each letter of a demand's word, and reads them through the derivatives of its language.
func (l *Layout) noteRun(t *trace, d demand) {
	n := l.nodes[d.node]
	if l.Hints == nil || n.size > maxRunSteps {
		return
	}
	defer l.Meter.Resume(l.Meter.Suspend()) // the lemma must not be lost to the cost of its notes
	word := n.term
	states := []*regex.Regex{d.language}
	whole := l.App(term.OpInRe, word, l.Regexes.Term(l.Store, d.language))
	t.note("regular", slices.Replace(l.denials(word, whole.Arg(1), constraint.Reasons(n.patterns)...), 1, 2, whole)...)
	t.note("substr-whole", word, l.App(term.OpLen, word))
	t.note("congruence", whole, l.App(term.OpInRe, l.rest(word, 0), whole.Arg(1)))
	for at := int64(0); at < n.size && len(t.steps) < maxRunSteps; at++ {
		traced, _ := l.traceMark(mark{block: l.blockAt(d.node, at), at: at, letters: charset.All()})
		l.noteMeeting(&traced, word, linear.Int(at), linear.Int(at))
		t.steps = append(t.steps, traced.steps...)
		states = l.noteLetter(t, word, at, states)
	}
	end := l.rest(word, n.size)
	t.note("substr-within-rest", end.Args()...)
	for _, state := range states {
		if !state.Nullable() {
			t.note("regular", append(l.denials(end, l.Regexes.Term(l.Store, state)), l.App(term.OpLt, l.Int(0), l.App(term.OpLen, end)))...)
		}
	}
}

// rest returns a word from a position on, as the checker's table spells that.
func (l *Layout) rest(word *term.Term, at int64) *term.Term {
	return l.App(term.OpSubstr, word, l.Int(at), l.App(term.OpSub, l.App(term.OpLen, word), l.Int(at)))
}

// noteLetter says where each letter leads from each of the states, and returns those states.
func (l *Layout) noteLetter(t *trace, word *term.Term, at int64, states []*regex.Regex) (next []*regex.Regex) {
	p := l.Regexes
	t.note("element-is-code", word, l.Int(at))
	for _, state := range states {
		borders := slices.Compact(slices.Sorted(slices.Values(slices.Concat(p.Borders(state), []rune{0, charset.Max + 1}))))
		for i, lo := range borders[:len(borders)-1] {
			letters := charset.Set{{Lo: lo, Hi: borders[i+1] - 1}}
			after := p.After(state, []rune{lo})
			class, target := p.Term(l.Store, p.Class(letters)), p.Term(l.Store, after)
			letter, hasCode := l.letterAt(word, linear.Int(at), letters)
			astray := l.App(term.OpInRe, l.rest(word, at), l.App(term.OpReConcat, class, l.App(term.OpReComp, target)))
			t.note("code-range", letter)
			t.note("regular", letter, l.Not(hasCode), l.App(term.OpInRe, letter, class))
			t.note("read-letter", word, l.Int(at), class, target)
			t.note("regular", append(l.denials(l.rest(word, at), p.Term(l.Store, state)), l.Not(astray))...)
			if after == p.None {
				t.note("regular", l.denials(l.rest(word, at+1), target)...)
			} else if !slices.Contains(next, after) {
				next = append(next, after)
			}
		}
	}
	return next
}
