package fixed

import (
	"cmp"
	"slices"
	"sort"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// A Layout is one attempt: the words of a set, laid over each other.
type Layout struct {
	*Solver
	out      *row.Reply
	set      *constraint.Set
	alphabet *constraint.Alphabet

	nodes   []node
	index   map[*term.Term]int32
	links   []link
	pins    []pin
	blocks  []block
	classes []class

	tooLong, failed bool
	lemmas          int
}

// A node is a word. A constant has a node for each of its occurrences.
type node struct {
	term    *term.Term
	size    int64
	above   []int32 // the links that lay it over another
	parts   []int32 // the links of a concatenation, in order
	slits   []int32 // the links of short words over it, sorted by position
	windows []int32 // the other links that lay a word over it
	cuts    []int64
	first   int32 // its blocks are blocks[first:first+len(cuts)]

	allowed      charset.Set
	restrictions []restriction
	patterns     []constraint.Membership // those that restrictions do not cover
}

type linkKind uint8

const (
	isPart linkKind = iota
	isWindow
	isEqual
)

// A link lays the child, which is not empty, over the parent from a position on.
type link struct {
	parent, child int32
	at            int64
	kind          linkKind
	part          int32 // which argument the child is
	lit           sat.Lit
}

// A pin puts the value of an element term at one position of a word.
type pin struct {
	node    int32
	at      int64
	element *term.Term
	reads   bool // the element is a to_code or nth of the word, which is not its unit
}

type cut struct {
	node int32
	at   int64
}

// maxSize keeps sums of lengths from overflowing.
const maxSize = 1 << 56

// value returns the length of a word, or the value of an integer.
func (l *Layout) value(t *term.Term) (int64, bool) {
	n, ok := l.State.Number(l.expr(t)).Int64()
	return n, ok && n <= maxSize
}

func (l *Layout) node(t *term.Term) int32 {
	if i, ok := l.index[t]; ok {
		return i
	}
	l.Meter.Tick(20)
	size, ok := l.value(t)
	l.tooLong = l.tooLong || !ok
	i := int32(len(l.nodes))
	l.nodes = append(l.nodes, node{term: t, size: size})
	if !t.IsConst() {
		l.index[t] = i
	}
	return i
}

// maxSlit is the length up to which the words over a position can be found by where they start.
const maxSlit = 8

func (l *Layout) link(k link) {
	parent, child := &l.nodes[k.parent], &l.nodes[k.child]
	if child.size == 0 || l.tooLong {
		return
	}
	id := int32(len(l.links))
	l.links = append(l.links, k)
	child.above = append(child.above, id)
	switch {
	case k.kind == isPart:
		parent.parts = append(parent.parts, id)
	case k.kind == isWindow && child.size <= maxSlit:
		parent.slits = append(parent.slits, id)
	default:
		parent.windows = append(parent.windows, id)
	}
}

// measure builds the nodes, links and pins, and reports whether all sizes are in range.
func (l *Layout) measure() bool {
	l.nodes = make([]node, 0, 2*len(l.set.Words))
	for _, t := range l.set.Words {
		switch i := l.node(t); t.Op() {
		case term.OpConcat:
			at := int64(0)
			for j, arg := range t.Args() {
				child := l.node(arg)
				l.link(link{parent: i, child: child, at: at, kind: isPart, part: int32(j)})
				at += l.nodes[child].size
			}
		case term.OpSubstr:
			at, _ := l.value(t.Arg(1))
			l.link(link{parent: l.node(t.Arg(0)), child: i, at: at, kind: isWindow})
		case term.OpUnit:
			l.pins = append(l.pins, pin{node: i, element: t.Arg(0)})
		}
	}
	for _, e := range l.set.Equations {
		l.link(link{parent: l.node(e.A), child: l.node(e.B), kind: isEqual, lit: e.Lit})
	}
	for _, t := range l.set.Readings {
		p := pin{node: l.node(t.Arg(0)), element: t, reads: true}
		inside := l.nodes[p.node].size == 1
		if t.Op() == term.OpNth {
			p.at, inside = l.value(t.Arg(1))
			inside = inside && 0 <= p.at && p.at < l.nodes[p.node].size
		}
		if inside {
			l.pins = append(l.pins, p)
		}
	}
	for _, n := range l.nodes {
		slices.SortStableFunc(n.slits, func(a, b int32) int { return cmp.Compare(l.links[a].at, l.links[b].at) })
	}
	return !l.tooLong
}

// cut divides the nodes into blocks that every link maps onto each other.
func (l *Layout) cut() {
	clear(l.cuts)
	var pending []cut
	add := func(i int32, at int64) {
		c, n := cut{i, at}, &l.nodes[i]
		if at <= 0 || at >= n.size {
			return
		}
		l.Meter.Tick(4)
		if _, ok := l.cuts[c]; !ok {
			l.cuts[c] = struct{}{}
			n.cuts = append(n.cuts, at)
			pending = append(pending, c)
		}
	}
	for _, k := range l.links {
		add(k.parent, k.at)
		add(k.parent, k.at+l.nodes[k.child].size)
	}
	for _, p := range l.pins {
		add(p.node, p.at)
		add(p.node, p.at+1)
	}
	for len(pending) > 0 {
		if len(l.cuts) > maxCuts {
			l.Meter.Abandon()
		}
		c := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		l.neighbours(c.node, c.at, func(_, other int32, at int64) { add(other, at) })
	}
	l.blocks = make([]block, 0, len(l.cuts)+len(l.nodes))
	for i := range l.nodes {
		l.divide(int32(i))
	}
}

// maxCuts bounds the memory of one layout.
const maxCuts = 1 << 20

func (l *Layout) divide(i int32) {
	n := &l.nodes[i]
	n.first = int32(len(l.blocks))
	if n.size == 0 {
		return
	}
	n.cuts = append(n.cuts, 0)
	slices.Sort(n.cuts)
	for j, start := range n.cuts {
		end := n.size
		if j+1 < len(n.cuts) {
			end = n.cuts[j+1]
		}
		l.blocks = append(l.blocks, block{node: i, start: start, size: end - start, class: -1})
	}
}

// neighbours calls visit for each position that a link joins to the given one.
func (l *Layout) neighbours(i int32, at int64, visit func(link, other int32, at int64)) {
	n := &l.nodes[i]
	l.Meter.Tick(2 + len(n.above))
	for _, id := range n.above {
		visit(id, l.links[id].parent, at+l.links[id].at)
	}
	if len(n.parts) > 0 {
		id := n.parts[sort.Search(len(n.parts), func(j int) bool { return l.links[n.parts[j]].at > at })-1]
		visit(id, l.links[id].child, at-l.links[id].at)
	}
	slitsAfter := func(at int64) int {
		return sort.Search(len(n.slits), func(j int) bool { return l.links[n.slits[j]].at > at })
	}
	for _, ids := range [2][]int32{n.windows, n.slits[slitsAfter(at-maxSlit):slitsAfter(at)]} {
		l.Meter.Tick(len(ids))
		for _, id := range ids {
			if k := &l.links[id]; k.at <= at && at < k.at+l.nodes[k.child].size {
				visit(id, k.child, at-k.at)
			}
		}
	}
}

// blockAt returns the block that holds a position.
func (l *Layout) blockAt(i int32, at int64) int32 {
	j, found := slices.BinarySearch(l.nodes[i].cuts, at)
	if !found {
		j--
	}
	return l.nodes[i].first + int32(j)
}

func (l *Layout) blocksOf(i int32) []block {
	n := &l.nodes[i]
	return l.blocks[n.first : int(n.first)+len(n.cuts)]
}

// fits reports whether the words can be written down.
func (l *Layout) fits() bool {
	total := int64(0)
	for _, n := range l.nodes {
		total += n.size
		if n.size > term.MaxWordLen || total > 4*term.MaxWordLen {
			return false
		}
	}
	return true
}

// chunkSize is how many letters are written between two chances to be cancelled.
const chunkSize = 1 << 14

// text returns the word of a node once all classes have theirs.
func (l *Layout) text(i int32) []rune {
	blocks := l.blocksOf(i)
	if len(blocks) == 1 {
		return l.classes[blocks[0].class].text
	}
	text := make([]rune, 0, l.nodes[i].size)
	for _, b := range blocks {
		for chunk := range slices.Chunk(l.classes[b.class].text, chunkSize) {
			l.Meter.Tick(1 + len(chunk)/8)
			text = append(text, chunk...)
		}
	}
	return text
}
