package fixed

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
)

// A block is a stretch of a node between two cuts.
type block struct {
	start, size int64
	node, class int32
	from, link  int32 // the block that it was reached from and how, or -1 for the root of its class
	hops        int32
}

// A class is a tree of blocks that read the same. Its root is a constant or a
// pin, which force its text, or else has a position that can be named.
type class struct {
	text    []rune
	forced  bool
	pin     *pin
	origin  func() linear.Expr // of a free class: the position of its root
	allowed charset.Set
	limited []int32       // the blocks whose nodes restrict it
	cells   []charset.Set // by position, once a pattern has narrowed it
	base    int32         // the number of its first cell in the current search
}

// A restriction limits the letters of a whole word, or those of a word of one letter.
type restriction struct {
	letters charset.Set
	lit     sat.Lit
	single  bool
}

// restrict sorts the memberships into restrictions and patterns.
func (l *Layout) restrict() {
	for _, m := range l.set.Memberships {
		n := &l.nodes[l.node(m.Word)]
		letters, simple := onlyLetters(m.Language)
		switch {
		case !mayHaveLength(m.Language, n.size):
			axiom := l.LengthBounds(m.Word, m.Language)
			l.out.Lemma(axiom.Rule, axiom.Formula, m.Lit)
			l.lemmas++
		case n.size == 0:
		case simple:
			n.restrict(restriction{letters, m.Lit, false})
		case n.size == 1:
			n.restrict(restriction{l.Regexes.OneLetter(m.Language), m.Lit, true})
		default:
			l.addPattern(n, m)
		}
	}
	// To differ from a constant is to be in a language, which explains clashes better.
	for _, d := range l.set.Disequations {
		if i, ok := l.index[d.A]; ok && d.B.IsConst() && l.nodes[i].size == int64(len(d.B.Runes())) && l.nodes[i].size > 0 {
			if n, text := &l.nodes[i], d.B.Runes(); len(text) == 1 {
				n.restrict(restriction{charset.Single(text[0]).Complement(), d.Lit, true})
			} else {
				others := l.Regexes.Comp(l.Regexes.Word(text))
				n.patterns = append(n.patterns, constraint.Membership{Word: d.A, Language: others, Lit: d.Lit})
			}
		}
	}
}

// mayHaveLength reports whether a size keeps to the bounds and the period of a language.
func mayHaveLength(language *regex.Regex, size int64) bool {
	least, most := language.Bounds()
	if size < least || size > most || size == 0 && !language.Nullable() {
		return false
	}
	stride := language.Stride()
	return stride == 0 || (size-least)%stride == 0
}

// onlyLetters returns the letters of a language that holds every word of them for
// which mayHaveLength is true, such as [a-f]{2,8} or ([a-f]{4})+.
func onlyLetters(language *regex.Regex) (charset.Set, bool) {
	if language.Kind() == regex.Loop {
		group := language.Parts()[0]
		if least, most := group.Bounds(); least == most {
			return group.Repeats()
		}
	}
	return language.Repeats()
}

func (l *Layout) addPattern(n *node, m constraint.Membership) {
	if axiom, ok := l.unfolded[m.Lit]; ok {
		l.learn(axiom.Rule, axiom.Formula, m.Lit) // news only if a scope was popped since
	} else if least, _ := m.Language.Bounds(); least < quickSteps || !l.unfold([]constraint.Membership{m}) {
		n.patterns = append(n.patterns, m)
	}
}

func (n *node) restrict(r restriction) {
	n.restrictions = append(n.restrictions, r)
	if len(n.restrictions) == 1 {
		n.allowed = r.letters
	} else {
		n.allowed = n.allowed.Intersect(r.letters)
	}
}

// unify builds the classes: first, breadth first, from all that forces a letter, so that clashes have short paths.
func (l *Layout) unify() {
	queue := make([]int32, 0, len(l.blocks))
	for i, n := range l.nodes {
		if !n.term.IsConst() {
			continue
		}
		for j, b := range l.blocksOf(int32(i)) {
			queue = append(queue, l.plant(n.first+int32(j), class{text: n.term.Runes()[b.start : b.start+b.size], forced: true}))
		}
	}
	for i := range l.pins {
		p := &l.pins[i]
		b, letter := l.blockAt(p.node, p.at), l.alphabet.Letter(l.State.Value(p.element))
		if l.blocks[b].class < 0 {
			queue = append(queue, l.plant(b, class{text: []rune{letter}, forced: true, pin: p}))
		} else if l.classes[l.blocks[b].class].text[0] != letter {
			l.clashOfPin(b, p)
		}
	}
	l.spread(queue)
	if l.failed {
		return
	}
	for i := range l.nodes {
		l.seed(queue, int32(i), 0, func() linear.Expr { return linear.Int(0) })
	}
	for id, k := range l.links {
		child := l.nodes[k.child]
		l.seed(queue, k.parent, k.at+child.size, func() linear.Expr { return l.offset(int32(id)).Add(l.expr(child.term)) })
	}
	for i, p := range l.pins {
		l.seed(queue, p.node, p.at+1, func() linear.Expr { return l.pinned(&l.pins[i]).at.Plus(1) })
	}
}

func (l *Layout) plant(root int32, c class) int32 {
	b := &l.blocks[root]
	b.class = int32(len(l.classes))
	b.from = -1
	l.classes = append(l.classes, c)
	return root
}

// seed starts a free class at a cut that has a name. Every cut is the image of one.
func (l *Layout) seed(queue []int32, i int32, at int64, origin func() linear.Expr) {
	if at >= l.nodes[i].size {
		return
	}
	if b := l.blockAt(i, at); l.blocks[b].class < 0 {
		l.spread(append(queue[:0], l.plant(b, class{origin: origin, allowed: l.alphabet.Letters()})))
		if c := &l.classes[len(l.classes)-1]; len(c.allowed) == 0 {
			l.noLetterLeft(c)
		}
	}
}

func (l *Layout) spread(queue []int32) {
	for ; len(queue) > 0 && l.lemmas < maxLemmas; queue = queue[1:] {
		from := queue[0]
		b := &l.blocks[from]
		c := &l.classes[b.class]
		l.limit(from, c)
		l.neighbours(b.node, b.start, func(link, other int32, at int64) {
			to := l.blockAt(other, at)
			switch next := &l.blocks[to]; {
			case next.class < 0:
				next.class = b.class
				next.from = from
				next.link = link
				next.hops = b.hops + 1
				queue = append(queue, to)
			case next.class > b.class: // each pair is met from both sides
				if i := firstDifference(c.text, l.classes[next.class].text); i >= 0 {
					l.clash(from, link, to, int64(i))
				}
			}
		})
	}
}

func firstDifference(a, b []rune) int {
	for i, c := range a {
		if c != b[i] {
			return i
		}
	}
	return -1
}

// limit applies the restrictions of a block's node to its class.
func (l *Layout) limit(b int32, c *class) {
	n := &l.nodes[l.blocks[b].node]
	switch {
	case len(n.restrictions) == 0:
	case c.forced:
		l.Meter.Tick(len(c.text))
		if i := slices.IndexFunc(c.text, func(letter rune) bool { return !n.allowed.Has(letter) }); i >= 0 {
			l.forbidden(b, int64(i))
		}
	default:
		c.allowed = c.allowed.Intersect(n.allowed)
		c.limited = append(c.limited, b)
	}
}
