package cells

// Two facts of one region must name equal elements. Where they do not, the first remedy
// is to spell out a read by the writes right under it. If that was done before, the
// index is carried along the path between the two: one lemma for each run of writes, and
// one for each step between equal tables. Short lemmas, unlike one for the whole path,
// serve again on the other branches of a program.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleReadOverWrite = &theory.Rule{Name: "read-over-write", Why: "a cell holds what was last written to it, or else what it held before"}
	ruleSameCell      = &theory.Rule{Name: "same-cell", Why: "equal arrays or sequences hold equal elements at equal indices"}
)

// lookahead is the number of writes by which a read is spelled out at once. Fewer
// cost more final checks, and more cost atoms that a long history may never need.
const lookahead = 32

// Refine states lemmas against the reads and writes that disagree. It reports whether there were any.
func (f *Family) Refine() (disagree bool) {
	f.survey()
	// Arithmetic starts with all indices equal. Set against the first of their region, the
	// others could all move to one new place. Set against their neighbours, they spread out.
	latest := map[region]*fact{}
	crowds := make([][]*term.Term, len(f.indices))
	for i := range f.facts {
		known := &f.facts[i]
		previous := latest[known.region]
		latest[known.region] = known
		if previous != nil && f.Numbers.Of(previous.element) != f.Numbers.Of(known.element) {
			disagree = true
			f.reconcile(known, previous)
			crowds[known.cell] = append(crowds[known.cell], known.index)
		}
	}
	for _, crowd := range crowds {
		f.Host.PreferApart(crowd)
	}
	return disagree
}

func (f *Family) reconcile(a, b *fact) {
	f.spellOut(a)
	f.spellOut(b)
	if !a.isSpelledOut && !b.isSpelledOut {
		f.carry(a, f.path(a.table, b.table, a.cell), b)
	}
}

// spellOut defines a read by the next writes under it, if it still depends on those that were left out.
// It goes as far again as it has come, so that a long history takes few final checks.
func (f *Family) spellOut(known *fact) {
	if known.isSpelledOut {
		return
	}
	read, passed := known.source, 0
	for ; isReadOfWrite(read) && f.Host.Needs(read) && !known.isSpelledOut; passed++ {
		read, known.isSpelledOut = spellOut(f.Host, read)
	}
	for ; isReadOfWrite(read) && known.isSpelledOut && passed > 1; passed-- {
		read, _ = spellOut(f.Host, read)
	}
}

func isReadOfWrite(t *term.Term) bool { return isRead(t) && IsWrite(t.Arg(0)) }

// SpellOut defines a read of a write by the latest writes under it, and reports whether that is news.
func SpellOut(host *hosting.Host, read *term.Term) bool {
	_, isNews := spellOut(host, read)
	return isNews
}

// spellOut also returns what the read is if it passes all those writes.
func spellOut(host *hosting.Host, read *term.Term) (rest *term.Term, isNews bool) {
	b := Builder{host.Maker()}
	table, index := read.Arg(0), read.Arg(1)
	var writes []*term.Term
	older := table
	for ; IsWrite(older) && len(writes) < lookahead; older = older.Arg(0) {
		writes = append(writes, older)
	}
	isNews = host.Define(ruleReadOverWrite, read, b.readOverWrites(table, read, index, writes))
	return b.Read(older, index), isNews
}

// Move states that a read is also one of a table that is equal to its own.
func Move(host *hosting.Host, read, table *term.Term) {
	c := carrier{host: host, build: Builder{host.Maker()}, owner: read, table: read.Arg(0), index: read.Arg(1), element: read}
	c.approach(table)
	c.cross(table)
}

// readOverWrites is [Builder.cases] where a table of the run has the cell.
func (b Builder) readOverWrites(table, element, index *term.Term, writes []*term.Term) *term.Term {
	formula := b.Implies(b.hasCell(table, index), b.cases(element, index, writes))
	if b.Hints != nil {
		for _, write := range writes {
			b.citeWrite(formula, write, index)
		}
	}
	return formula
}

// cases says what element is, given that it is read at index from a run of writes, the last of them first.
func (b Builder) cases(element, index *term.Term, writes []*term.Term) *term.Term {
	formula := b.Same(element, b.Read(writes[len(writes)-1].Arg(0), index))
	for _, write := range slices.Backward(writes) {
		b.Meter.Tick(4)
		if hit := b.Same(index, write.Arg(1)); hit != b.Bool(false) {
			formula = b.Ite(hit, b.Same(element, written(write)), formula)
		}
	}
	return formula
}

// A carrier states the lemmas along a path. Each belongs to the read before it, and so
// is relevant only while the search stays on this path.
type carrier struct {
	host                         *hosting.Host
	build                        Builder
	owner, table, index, element *term.Term
}

// carry states that the element of one fact is that of the other, if the index passes all writes on the path.
func (f *Family) carry(from *fact, path []run, to *fact) {
	c := carrier{host: f.Host, build: f.build, owner: from.source, table: from.table, index: from.index, element: from.element}
	for _, r := range path {
		c.approach(r.from)
		c.cross(r.from)
		c.pass(r)
	}
	c.approach(to.table)
	index := to.index
	if to.source.Op() == term.OpConstArray {
		index = c.index
	}
	c.equate(to.table, index, to.element)
}

// approach follows the equations that lead to an equal table, all but the last. A lemma
// for the whole chain would have to be found again for each choice of branches.
func (c *carrier) approach(goal *term.Term) {
	neighbours := map[*term.Term][]*term.Term{}
	for _, lit := range c.host.Equalities().Why(c.table, goal) {
		c.host.Tick(4)
		if f := c.host.Formula(lit); f.Op() == term.OpEq && f.Arg(0).Sort() == goal.Sort() {
			neighbours[f.Arg(0)] = append(neighbours[f.Arg(0)], f.Arg(1))
			neighbours[f.Arg(1)] = append(neighbours[f.Arg(1)], f.Arg(0))
		}
	}
	for {
		ahead := neighbours[c.table]
		delete(neighbours, c.table)
		i := slices.IndexFunc(ahead, func(table *term.Term) bool { return neighbours[table] != nil })
		if i < 0 || ahead[i] == goal {
			return
		}
		c.cross(ahead[i])
	}
}

// cross steps to an equal table.
func (c *carrier) cross(table *term.Term) {
	element := c.build.Read(table, c.index)
	c.equate(table, c.index, element)
	c.arrive(table, element)
}

// equate says that the element at hand is that of an equal table, if the indices are equal.
func (c *carrier) equate(table, index, element *term.Term) {
	b := c.build
	if element == c.element {
		return
	}
	premises := []*term.Term{b.Same(c.index, index), b.hasCell(c.table, c.index)}
	for _, lit := range c.host.Equalities().Why(c.table, table) {
		premises = append(premises, c.host.Formula(lit))
	}
	clause := []*term.Term{b.Same(c.element, element)}
	for _, premise := range premises {
		clause = append(clause, b.Not(premise))
	}
	rule := ruleSameCell
	if !isRead(element) || !isRead(c.element) {
		rule = ruleReadOverWrite
	}
	formula := b.Or(clause...)
	if b.Hints != nil {
		b.citeCell(formula, [2]*term.Term{c.table, table}, [2]*term.Term{c.index, index})
	}
	c.host.Define(rule, c.owner, formula)
}

func (c *carrier) pass(r run) {
	b := c.build
	element := b.Read(r.to, c.index)
	newest, writes := c.element, r.writes
	if !r.isUndone {
		newest = element
		slices.Reverse(writes)
	}
	c.host.Define(ruleReadOverWrite, c.owner, b.readOverWrites(c.table, newest, c.index, writes))
	c.arrive(r.to, element)
}

func (c *carrier) arrive(table, element *term.Term) {
	c.table = table
	c.element = element
	if isRead(element) {
		c.owner = element
	}
}

// Compare states that two constant arrays of the family hold the same element, unless a
// write between them is to the given index.
func (f *Family) Compare(a, b, index *term.Term) {
	from := &fact{source: a, table: a, index: index, element: a.Arg(0)}
	to := &fact{source: b, table: b, index: index, element: b.Arg(0)}
	f.carry(from, f.path(a, b, anyCell), to)
}

// Bring states what a table holds at one of the [Family.Indices], if the family knows.
func (f *Family) Bring(table, index *term.Term) {
	c := f.cell(index)
	r, ok := f.regionsAt(f.node(table))[c]
	if !ok {
		r = region(c)
	}
	if holder := f.holders[f.whole(r)]; holder != nil {
		read := f.build.Read(table, holder.index)
		to := &fact{source: read, table: table, index: holder.index, element: read}
		f.carry(holder, f.path(holder.table, table, c), to)
	}
}
