package ematch

// This file finds the terms that may have come to match. A new term may match the patterns with its
// head. A merge matters where an argument now equals what a pattern asks for in that place: an
// application, a closed term, or another occurrence of a variable. Each such demand has a label, and
// each class knows which labels its users want and which it offers. So most merges end with one AND.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hashing"
	"github.com/weftsolver/weft/theory/term"
)

// A labels is a set of demands, each hashed to a bit.
type labels uint64

func labelOf(number int) labels {
	const placeBits = 6 // name one of the 64 bits
	return 1 << (hashing.Mix(0, uint64(number)) >> (64 - placeBits))
}

// A headKey is all of an application but its arguments. The sorts tell the uses of a polymorphic operator apart.
type headKey struct {
	op          term.Op
	fn          *term.Func
	arity       int
	first, last term.Sort // of the arguments
}

type head struct {
	number       int
	label        labels
	applications []*application
	patterns     []*pattern // that start with it
	places       []place    // by argument
}

// A place is an argument of a head.
type place struct{ sites []site }

// A site is an argument in a pattern that not every term matches.
type site struct {
	owner *node
	wants labels
	// These are of all sites of the place up to this one.
	allWant, allOffer labels
}

func (p *place) summary() (wants, offers labels) {
	if len(p.sites) == 0 {
		return 0, 0
	}
	last := &p.sites[len(p.sites)-1]
	return last.allWant, last.allOffer
}

type application struct {
	term    *term.Term
	head    *head
	climbed []*node // the parts of patterns that this run has tried it for
}

// A use is an application with the position of one of its arguments.
type use struct {
	*application
	position int
}

type class struct {
	members       []*application
	uses          []use
	wants, offers labels
}

// A meeting says that the arguments of some uses have become equal to terms that offer something.
type meeting struct {
	uses   []use
	offers labels
}

// A candidate is an application that may match a pattern.
type candidate struct {
	pattern     *pattern
	application *application
}

func (m *Matcher) headOf(t *term.Term) *head {
	args := t.Args()
	key := headKey{op: t.Op(), fn: t.Func(), arity: len(args)}
	if t.Op() != term.OpApply {
		key.first = args[0].Sort()
		key.last = args[len(args)-1].Sort()
	}
	h := m.heads[key]
	if h == nil {
		h = &head{number: len(m.heads), label: labelOf(len(m.heads)), places: make([]place, len(args))}
		m.heads[key] = h
	}
	return h
}

func (m *Matcher) classAt(t *term.Term) *class { return m.classes.At(m.classOf(t)) }

// admit lists a new term, unless an equal application of equal arguments has brought all its matches.
func (m *Matcher) admit(t *term.Term) {
	m.Meter.Tick(4 + 2*len(t.Args()))
	known := m.applications.At(t.ID())
	if *known == nil {
		*known = &application{term: t, head: m.headOf(t)}
	}
	a := *known
	if m.hasCongruent(a) {
		return
	}
	h := a.head
	h.applications = append(h.applications, a)
	m.listed = append(m.listed, h)
	own := m.change(m.classOf(t))
	m.meet(own, h.label)
	own.members = append(own.members, a)
	own.offers |= h.label
	for i, arg := range t.Args() {
		wants, offers := h.places[i].summary()
		c := m.change(m.classOf(arg))
		c.uses = append(c.uses, use{a, i})
		c.wants |= wants
		c.offers |= offers
	}
	for _, p := range h.patterns {
		m.candidates = append(m.candidates, candidate{p, a})
	}
}

// hasCongruent searches the shortest list that would hold such an application.
func (m *Matcher) hasCongruent(a *application) bool {
	members := m.classAt(a.term).members
	uses := m.classAt(a.term.Arg(0)).uses
	for _, arg := range a.term.Args()[1:] {
		if others := m.classAt(arg).uses; len(others) < len(uses) {
			uses = others
		}
	}
	m.Meter.Tick(min(len(members), len(uses)) / 4)
	if len(members) <= len(uses) {
		for _, other := range members {
			if m.areCongruent(a, other) {
				return true
			}
		}
		return false
	}
	for _, u := range uses {
		if m.areCongruent(a, u.application) {
			return true
		}
	}
	return false
}

// areCongruent also asks for equal results, since not every operator is subject to congruence.
func (m *Matcher) areCongruent(a, b *application) bool {
	if a.head != b.head {
		return false
	}
	for i, arg := range a.term.Args() {
		if !m.areEqual(arg, b.term.Arg(i)) {
			return false
		}
	}
	return m.areEqual(a.term, b.term)
}

func (m *Matcher) areEqual(a, b *term.Term) bool { return a == b || m.classOf(a) == m.classOf(b) }

// Merge is told the former numbers of two classes, of which the first is that of both now.
func (m *Matcher) Merge(kept, absorbed int) {
	from := m.classes.At(absorbed)
	if from.offers == 0 && len(from.uses) == 0 {
		return
	}
	m.Meter.Tick(2 + (len(from.members)+len(from.uses))/8)
	into := m.change(kept)
	m.meet(into, from.offers)
	m.meet(from, into.offers)
	into.members = append(into.members, from.members...)
	into.uses = append(into.uses, from.uses...)
	into.wants |= from.wants
	into.offers |= from.offers
}

// MayMatchIfEqual reports whether the equality of two terms may bring a new match.
func (m *Matcher) MayMatchIfEqual(a, b *term.Term) bool {
	x, y := m.classAt(a), m.classAt(b)
	return x.wants&y.offers != 0 || y.wants&x.offers != 0
}

func (m *Matcher) meet(c *class, offers labels) {
	if c.wants&offers != 0 {
		m.news.meetings.Add(meeting{c.uses, offers})
	}
}

func (m *Matcher) follow(met meeting) {
	m.Meter.Tick(2 + len(met.uses)/4)
	for _, u := range met.uses {
		p := &u.head.places[u.position]
		if wants, _ := p.summary(); wants&met.offers == 0 {
			continue
		}
		m.Meter.Tick(len(p.sites) / 8)
		for i := range p.sites {
			if p.sites[i].wants&met.offers != 0 {
				m.climb(p.sites[i].owner, u.application)
			}
		}
	}
}

// climb goes from a part of a pattern to its top, through the applications that use a.
func (m *Matcher) climb(n *node, a *application) {
	m.Meter.Tick(len(a.climbed) / 32)
	if slices.Contains(a.climbed, n) {
		return
	}
	if len(a.climbed) == 0 {
		m.climbed = append(m.climbed, a)
	}
	a.climbed = append(a.climbed, n)
	if n.parent == nil {
		m.candidates = append(m.candidates, candidate{n.pattern, a})
		return
	}
	uses := m.classAt(a.term).uses
	m.Meter.Tick(4 + len(uses)/4)
	for _, u := range uses {
		if u.head == n.parent.head && u.position == n.position {
			m.climb(n.parent, u.application)
		}
	}
}

// index enters a trigger. Its pattern with the fewest terms finds all the matches that it has already.
func (m *Matcher) index(tr *Trigger) {
	m.enabled = append(m.enabled, tr)
	rarest := tr.patterns[0]
	for _, p := range tr.patterns {
		h := p.root.head
		h.patterns = append(h.patterns, p)
		if len(h.applications) < len(rarest.root.head.applications) {
			rarest = p
		}
	}
	for _, d := range tr.demands {
		m.addSite(d)
	}
	for _, a := range rarest.root.head.applications {
		m.candidates = append(m.candidates, candidate{rarest, a})
	}
}

func (m *Matcher) addSite(d demand) {
	m.Meter.Tick(4)
	if d.closed != nil {
		m.change(m.classOf(d.closed)).offers |= d.wants
	}
	h := d.owner.head
	p := &h.places[d.position]
	wants, offers := p.summary()
	p.sites = append(p.sites, site{d.owner, d.wants, wants | d.wants, offers | d.offers})
	m.indexed = append(m.indexed, p)
	if d.wants&^wants == 0 && d.offers&^offers == 0 {
		return
	}
	m.Meter.Tick(len(h.applications))
	for _, a := range h.applications {
		c := m.change(m.classOf(a.term.Arg(d.position)))
		c.wants |= d.wants
		c.offers |= d.offers
	}
}
