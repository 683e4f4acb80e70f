package fixed

import (
	"slices"

	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleClash     = &theory.Rule{Name: "same-position", Why: "at these offsets, the equations put both elements at the same position"}
	ruleForbidden = &theory.Rule{Name: "forbidden-letter", Why: "at these offsets, the letter falls into a word whose language excludes it"}
	ruleNoLetter  = &theory.Rule{Name: "no-letter", Why: "at these offsets, words overlap whose languages share no letter"}
)

// maxHops is the length past which a path says little more than these lengths do.
const maxHops = 48

// A trace follows one element through the links. If its conditions and literals
// hold, the element stands at the given position of the word it has reached.
type trace struct {
	at         linear.Expr
	conditions []*term.Term
	lits       []sat.Lit
	steps      []hint.Hint // only for certificates
}

func (t *trace) join(other trace) {
	t.conditions = append(t.conditions, other.conditions...)
	t.lits = append(t.lits, other.lits...)
	t.steps = append(t.steps, other.steps...)
}

func (l *Layout) conclude(rule *theory.Rule, t trace, conclusion *term.Term) {
	cases := []*term.Term{conclusion}
	for _, condition := range t.conditions {
		cases = append(cases, l.Not(condition))
	}
	lemma := l.Or(cases...)
	l.citeSteps(t, lemma)
	l.learn(rule, lemma, t.lits...)
}

func (l *Layout) offset(id int32) linear.Expr {
	switch k := l.links[id]; k.kind {
	case isWindow:
		return l.expr(l.nodes[k.child].term.Arg(1))
	case isPart:
		before := make([]linear.Expr, k.part)
		for i := range before {
			before[i] = l.expr(l.nodes[k.parent].term.Arg(i))
		}
		l.Meter.Tick(4 * len(before))
		return linear.Sum(before)
	}
	return linear.Int(0)
}

// cross takes a trace over a link, into the given node. A position of a child is
// always one of its parent; the other way takes conditions, unless the caller has stronger ones.
func (l *Layout) cross(t *trace, id, into int32, check bool) {
	l.Meter.Tick(40)
	l.noteCrossing(t, id, into)
	k := l.links[id]
	switch offset := l.offset(id); {
	case k.kind == isEqual:
		t.lits = append(t.lits, k.lit)
	case into == k.parent:
		t.at = t.at.Add(offset)
	default:
		t.at = t.at.Sub(offset)
		if check && !offset.Is(0) {
			t.conditions = append(t.conditions, l.Le(linear.Int(0), t.at))
		}
		if isLast := k.kind == isPart && int(k.part) == len(l.nodes[k.parent].term.Args())-1; check && !isLast {
			t.conditions = append(t.conditions, l.Lt(t.at, l.expr(l.nodes[into].term)))
		}
	}
}

func (l *Layout) inside(at linear.Expr, i int32) *term.Term {
	return l.Between(linear.Int(0), at, l.expr(l.nodes[i].term).Plus(-1))
}

func (l *Layout) pinned(p *pin) (t trace) {
	l.notePin(&t, p)
	switch {
	case !p.reads:
	case p.element.Op() == term.OpToCode:
		t.conditions = []*term.Term{l.Le(linear.Int(0), linear.Leaf(p.element))}
	default:
		t.at = l.expr(p.element.Arg(1))
		t.conditions = []*term.Term{l.inside(t.at, p.node)}
	}
	return t
}

// follow traces element number delta of a block from the root of its class.
func (l *Layout) follow(to int32, delta int64) trace {
	b := l.blocks[to]
	switch c := l.classes[b.class]; {
	case b.from >= 0:
		t := l.follow(b.from, delta)
		l.cross(&t, b.link, b.node, true)
		return t
	case c.pin != nil:
		return l.pinned(c.pin)
	case c.forced:
		return trace{at: linear.Int(b.start + delta)}
	default:
		at := c.origin().Plus(delta)
		return trace{at: at, conditions: []*term.Term{l.inside(at, b.node)}}
	}
}

// tooFar notes a failure, and reports whether it should go without a lemma.
func (l *Layout) tooFar(hops int32) bool {
	l.failed = true
	return hops > maxHops || l.lemmas >= maxLemmas
}

// clash explains why two linked blocks, which differ at delta, cannot be equal.
// The first class is the older one, so it is a constant unless both are pins.
func (l *Layout) clash(older, link, newer int32, delta int64) {
	if l.tooFar(l.blocks[older].hops + l.blocks[newer].hops) {
		return
	}
	t, at := l.follow(newer, delta), older
	for ; l.blocks[at].from >= 0; link, at = l.blocks[at].link, l.blocks[at].from {
		l.cross(&t, link, l.blocks[at].node, true)
	}
	l.cross(&t, link, l.blocks[at].node, false)
	source := l.classes[l.blocks[newer].class]
	l.meet(t, source.pin, source.text[delta], at, delta)
}

func (l *Layout) clashOfPin(root int32, p *pin) {
	if !l.tooFar(0) {
		l.meet(l.pinned(p), p, 0, root, 0)
	}
}

// meet ends a trace that carries a pin, or else a letter, at the root of a class that has another element.
func (l *Layout) meet(t trace, carried *pin, letter rune, root int32, delta int64) {
	b := l.blocks[root]
	if target := l.classes[b.class].pin; target != nil {
		there := l.pinned(target)
		t.join(there)
		l.noteMeeting(&t, l.nodes[b.node].term, there.at, there.at)
		t.conditions = append(t.conditions, l.Equal(t.at, there.at))
		l.conclude(ruleClash, t, l.Eq(carried.element, target.element))
		return
	}
	if carried != nil && l.meetRun(t, carried, b, delta) {
		return
	}
	// The whole stretch of the constant that would do the same harm is ruled in.
	text, lo := l.nodes[b.node].term.Runes(), int(b.start+delta)
	found, hi := text[lo], lo
	alike, conclusion := charset.Single(letter).Complement(), l.Bool(false)
	if carried != nil {
		alike = charset.Single(found)
		conclusion = l.Eq(carried.element, l.Int(int64(found)))
	}
	for lo > 0 && alike.Has(text[lo-1]) {
		lo--
	}
	for hi+1 < len(text) && alike.Has(text[hi+1]) {
		hi++
	}
	l.noteStretch(&t, text, lo, hi, alike)
	t.conditions = append(t.conditions, l.Between(linear.Int(int64(lo)), t.at, linear.Int(int64(hi))))
	l.conclude(ruleClash, t, conclusion)
}

// meetRun reports whether the trace of a pin has ended in a run of consecutive letters, such
// as "0123456789". One lemma then gives the code as a function of the position, for the whole run.
func (l *Layout) meetRun(t trace, carried *pin, b block, delta int64) bool {
	text, at := l.nodes[b.node].term.Runes(), int(b.start+delta)
	lo, hi := at, at
	for lo > 0 && text[lo-1]+1 == text[lo] {
		lo--
	}
	for hi+1 < len(text) && text[hi]+1 == text[hi+1] {
		hi++
	}
	if lo == hi || t.at.IsConst() {
		return false
	}
	l.noteMeeting(&t, l.nodes[b.node].term, linear.Int(int64(lo)), linear.Int(int64(hi)))
	t.conditions = append(t.conditions, l.Between(linear.Int(int64(lo)), t.at, linear.Int(int64(hi))))
	l.conclude(ruleClash, t, l.Equal(linear.Of(carried.element), t.at.Plus(int64(text[at])-int64(at))))
	return true
}

func (l *Layout) obey(t *trace, i int32, r restriction) {
	t.lits = append(t.lits, r.lit)
	l.noteRestriction(t, l.nodes[i].term, r)
	if r.single {
		t.conditions = append(t.conditions, l.Le(l.expr(l.nodes[i].term), linear.Int(1)))
	}
}

func (l *Layout) inRange(element *term.Term, r charset.Range) *term.Term {
	return l.Between(linear.Int(int64(r.Lo)), linear.Leaf(element), linear.Int(int64(r.Hi)))
}

// maxRanges is the size up to which a lemma spells out a whole set of letters.
const maxRanges = 3

// forbidden explains why the letter at delta of a forced block is not allowed there.
func (l *Layout) forbidden(at int32, delta int64) {
	b := l.blocks[at]
	if l.tooFar(b.hops) {
		return
	}
	c, restrictions := l.classes[b.class], l.nodes[b.node].restrictions
	r := restrictions[slices.IndexFunc(restrictions, func(r restriction) bool { return !r.letters.Has(c.text[delta]) })]
	t := l.follow(at, delta)
	l.obey(&t, b.node, r)
	var options []*term.Term
	switch {
	case c.pin == nil:
	case len(r.letters) <= maxRanges:
		for _, allowed := range r.letters {
			options = append(options, l.inRange(c.pin.element, allowed))
		}
	default:
		gap, _ := r.letters.Complement().Around(c.text[0])
		options = append(options, l.Not(l.inRange(c.pin.element, gap)))
	}
	l.conclude(ruleForbidden, t, l.Or(options...))
}

// A limit is one restriction on one block of a free class.
type limit struct {
	block int32
	restriction
}

func (l *Layout) limits(c *class) []limit {
	var all []limit
	for _, b := range c.limited {
		for _, r := range l.nodes[l.blocks[b].node].restrictions {
			all = append(all, limit{b, r})
		}
	}
	return all
}

func allowedBy(limits []limit) charset.Set {
	letters := charset.All()
	for _, m := range limits {
		letters = letters.Intersect(m.letters)
	}
	return letters
}

// underLimits traces element number delta of a free class into each of the limits.
func (l *Layout) underLimits(limits []limit, delta int64) (t trace, hops int32) {
	for _, m := range limits {
		hops += l.blocks[m.block].hops
		if hops <= maxHops {
			limited := l.follow(m.block, delta)
			l.obey(&limited, l.blocks[m.block].node, m.restriction)
			t.join(limited)
		}
	}
	return t, hops
}

func (l *Layout) noLetterLeft(c *class) {
	t, hops := l.underLimits(constraint.Shrink(l.limits(c), func(rest []limit) bool {
		l.Meter.Tick(len(rest))
		return len(allowedBy(rest)) == 0
	}), 0)
	if !l.tooFar(hops) {
		l.conclude(ruleNoLetter, t, l.Bool(false))
	}
}

// Position names a position of a word by the offsets that lead to it, so that a
// lemma about it holds for other lengths too. It reports whether the element there is forced.
func (l *Layout) Position(word *term.Term, at int64) (linear.Expr, bool) {
	i, ok := l.index[word]
	if !ok {
		return linear.Int(at), true
	}
	id := l.blockAt(i, at)
	b := l.blocks[id]
	if b.hops > maxHops {
		return linear.Int(at), false
	}
	return l.follow(id, at-b.start).at, l.classes[b.class].forced
}
